"""What the directives are told under MkDocs."""

import os
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from mkdocs.structure.files import File
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import AnchorLink

from rf_exposure.model.problems import InputError
from rf_exposure.reading.assets import Asset
from rf_exposure.render.html import Layout, Links, anchor, title_html
from rf_exposure.site.ahead import Ahead
from rf_exposure.site.host import Host
from rf_exposure.site.outputs import asset_path
from rf_exposure.site.plugin.neighbours import lock_of
from rf_exposure.site.plugin.site_files import SiteFiles


@dataclass
class Rendering:
    """What the directives of one page were told, and what they linked to."""

    page: Page
    answers: list[tuple[Callable[[], bool], bool]] = field(default_factory=list)
    linked: set[str] = field(default_factory=set)
    named: set[str] = field(default_factory=set)  # ids
    common_headings: set[str] = field(default_factory=set)  # their ids
    has_catalog: bool = False

    @property
    def is_outdated(self) -> bool:
        """Only when a page is read does it turn out whether a plugin encrypts or excludes it."""
        return any(question() != answer for question, answer in self.answers)


@dataclass
class SiteHost(Host):
    site: SiteFiles
    ahead: Ahead
    report: Callable[[InputError], None]
    brings_assets = True

    def __post_init__(self) -> None:
        self.renderings: dict[str, Rendering] = {}  # by path
        self._now: Rendering

    def start(self, page: Page) -> None:
        self._now = self.renderings[page.file.src_uri] = Rendering(page)

    def retitle_encrypted_pages(self) -> None:
        """A page's title and table of contents stay in clear, so there an id stands for a name."""
        for rendering in self.renderings.values():
            page = rendering.page
            for page_id in rendering.named if lock_of(page) else ():
                if page.meta.get("title") == title_html(self.library.name(page_id)):
                    page.meta["title"] = title_html(page_id)
                _retitle(page.toc, page_id)

    def may_show(self, page_id: str) -> bool:
        page = self._now.page
        self._now.named.add(page_id)
        self.site.note_showing(page_id, page.file)
        if page.file is self.site.pages.get(page_id) and (lock := lock_of(page)):
            self.publicity.locks[page_id] = lock  # known at once, so the page is rendered once
        return self._ask(partial(self.publicity.has_page, page_id))

    def may_list(self, page_id: str) -> bool:
        return self._ask(partial(self.publicity.shows, page_id, lock_of(self._now.page)))

    def page_url(self, page_id: str) -> str | None:
        file = self.site.pages.get(page_id)
        return self._url(file) if file and self.publicity.has_page(page_id) else None

    def downloads(self, device_id: str) -> Links:
        links: Links = {}
        for download, file in self.site.downloads.get(device_id, ()):
            if self._has_files(device_id) and (url := self._url(file)):
                links.setdefault(download.rule_set_id, []).append((download.ending.upper(), url))
        return links

    def asset_url(self, owner_id: str, asset: Asset) -> str:
        if not self._has_files(owner_id):
            return super().asset_url(owner_id, asset)  # encrypted with the page
        file = self.site.files.get_file_from_path(asset_path(asset))
        return (file and self._url(file)) or ""

    def made_ahead(self, device_id: str) -> Layout | None:
        is_its_turn = self._now.page.file is self.site.generated.get(device_id)
        return self.ahead.take(device_id) if is_its_turn else None

    def note_catalog(self) -> None:
        self._now.has_catalog = True

    def note_common_heading(self, heading_id: str) -> None:
        self._now.common_headings.add(heading_id)

    def page_source(self) -> tuple[str, str]:
        file = self._now.page.file
        name = file.abs_src_path or file.src_uri
        with suppress(ValueError):  # on another drive
            name = os.path.relpath(name)
        return name, file.content_string

    def set_page_title(self, escaped_title: str) -> None:
        # Material undoes the escaping of a title that comes from a heading, but not of this one.
        self._now.page.meta.setdefault("title", escaped_title)

    def show_problems(self, error: InputError) -> str:
        self.report(error)
        return self.library.html.problems(error.problems)

    def refuse_verdicts(self, error: InputError) -> None:
        self.report(error)

    def _has_files(self, page_id: str) -> bool:
        return self._ask(partial(self.publicity.shows, page_id))

    def _url(self, file: File) -> str | None:
        if not self._ask(partial(self.site.is_built, file)):
            return None
        self._now.linked.add(file.src_uri)
        return file.url_relative_to(self._now.page.file)

    def _ask(self, question: Callable[[], bool]) -> bool:
        self._now.answers.append((question, answer := question()))
        return answer


def _retitle(contents: Iterable[AnchorLink], page_id: str) -> None:
    for entry in contents:
        # A second exhibit of one device has a number after its anchor.
        if re.fullmatch(rf"{re.escape(anchor(page_id))}(_\d+)?", entry.id):
            entry.title = title_html(page_id)
        _retitle(entry.children, page_id)
