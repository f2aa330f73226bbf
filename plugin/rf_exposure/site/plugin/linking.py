"""Where one page finds the other pages and files of its site."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from mkdocs.structure.files import File

from rf_exposure.reading.assets import Asset
from rf_exposure.render.html import Links, data_url
from rf_exposure.site.outputs import asset_path
from rf_exposure.site.plugin.site_files import SiteFiles


@dataclass
class Linking:
    """It notes what the page was told, and what it linked to."""

    site: SiteFiles
    file: File
    answers: list[tuple[Callable[[], bool], bool]] = field(default_factory=list)
    linked: set[str] = field(default_factory=set)

    @property
    def is_outdated(self) -> bool:
        """Only when a page is read does it turn out whether a plugin encrypts or excludes it."""
        return any(question() != answer for question, answer in self.answers)

    def ask(self, question: Callable[[], bool]) -> bool:
        self.answers.append((question, answer := question()))
        return answer

    def page_url(self, page_id: str) -> str | None:
        file = self.site.pages.get(page_id)
        return self._url(file) if file and self.site.publicity.has_page(page_id) else None

    def downloads(self, device_id: str) -> Links:
        links: Links = {}
        for download, file in self.site.downloads.get(device_id, ()):
            if self._has_files(device_id) and (url := self._url(file)):
                links.setdefault(download.rule_set_id, []).append((download.ending.upper(), url))
        return links

    def asset_url(self, owner_id: str, asset: Asset) -> str:
        if not self._has_files(owner_id):
            return data_url(asset)  # encrypted with the page
        file = self.site.files.get_file_from_path(asset_path(asset))
        return (file and self._url(file)) or ""

    def _has_files(self, page_id: str) -> bool:
        return self.ask(partial(self.site.publicity.shows, page_id))

    def _url(self, file: File) -> str | None:
        if not self.ask(partial(self.site.is_built, file)):
            return None
        self.linked.add(file.src_uri)
        return file.url_relative_to(self.file)
