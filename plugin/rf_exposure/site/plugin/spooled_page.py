"""MkDocs holds the content of all pages at once, which for a fleet is half of its memory."""

from collections.abc import Callable

from mkdocs.structure.pages import Page

from rf_exposure.site.spool import Spool


class SpooledPage(Page):
    """Its content is in a spool, until a plugin gives it another."""

    read_content: Callable[[], str | None]

    @property
    def content(self) -> str | None:
        return self.read_content()

    @content.setter
    def content(self, html: str | None) -> None:
        self.read_content = lambda: html


def spool_content(page: Page, spool: Spool[str]) -> None:
    """Once it is rendered. A page of another plugin's own kind stays as it is."""
    path, html = page.file.src_uri, page.content
    if type(page) is Page and html and spool.put(path, html.encode("utf-8", "surrogatepass")):
        del page.content
        page.__class__ = SpooledPage
        vars(page)["read_content"] = lambda: spool[path].decode("utf-8", "surrogatepass")
