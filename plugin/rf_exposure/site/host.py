"""What the directives need to know of the site generator that runs them."""

from dataclasses import dataclass
from functools import cached_property

from rf_exposure.model.problems import InputError
from rf_exposure.reading.assets import Asset
from rf_exposure.render.html import Layout, Links
from rf_exposure.render.html_cells import data_url
from rf_exposure.site.library import Library
from rf_exposure.site.publicity import Publicity


@dataclass
class Host:
    """Python-Markdown alone: no other pages and no files, so everything goes into the page."""

    publicity: Publicity
    brings_assets = False

    @cached_property
    def library(self) -> Library:
        return self.publicity.library

    def may_show(self, page_id: str) -> bool:
        """Whether a directive on this page may name the device or part."""
        return self.publicity.has_page(page_id)

    def may_list(self, page_id: str) -> bool:
        """Whether this page may list it unasked, as a catalog does."""
        return self.publicity.shows(page_id)

    def page_url(self, page_id: str) -> str | None:
        return None

    def downloads(self, device_id: str) -> Links:
        return {}

    def asset_url(self, owner_id: str, asset: Asset) -> str:
        """Empty for a document that cannot be linked."""
        return data_url(asset)

    def made_ahead(self, device_id: str) -> Layout | None:
        """The device's exhibit as the settings have it, if the host has it already."""
        return None

    def note_catalog(self) -> None:
        """Told when the page holds a catalog."""

    def note_common_heading(self, heading_id: str) -> None:
        """Told of a heading that every device has, which would crowd a search's results."""

    def page_source(self) -> tuple[str, str] | None:
        """The file of the page being built, as messages name it, and its text."""
        return None

    def set_page_title(self, escaped_title: str) -> None:
        """Told when a directive gives the page its first-level heading."""

    def show_problems(self, error: InputError) -> str:
        """HTML that stands in for a directive that failed, unless that must stop the build."""
        raise error

    def refuse_verdicts(self, error: InputError) -> None:
        raise error
