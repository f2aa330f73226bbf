"""MkDocs holds the content of all pages at once, which for a fleet is half of its memory."""

from mkdocs.structure.pages import Page


class CompactPage(Page):
    """Its content is held as UTF-8. As text, one minus sign makes each character take two bytes."""

    _encoded: bytearray | None = None

    @property
    def content(self) -> str | None:
        return None if self._encoded is None else self._encoded.decode("utf-8", "surrogatepass")

    @content.setter
    def content(self, html: str | None) -> None:
        # `encode` would leave gaps in memory, as it first takes room for the worst case.
        self._encoded = None if html is None else bytearray(html, "utf-8", "surrogatepass")


def make_compact(page: Page) -> None:
    """Once it is rendered. A page of another plugin's own kind stays as it is."""
    if type(page) is Page:
        html = vars(page).pop("content")
        page.__class__ = CompactPage
        page.content = html
