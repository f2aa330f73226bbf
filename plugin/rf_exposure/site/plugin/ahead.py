"""A fleet's own pages and data, made on other cores before MkDocs asks for them.

A worker runs the build's own code on what an order holds, and neither reads nor writes a file.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from mkdocs.structure.files import File

from rf_exposure.exhibit.context import Context
from rf_exposure.exhibit.document import Document
from rf_exposure.exhibit.exhibit import exhibit
from rf_exposure.model.problems import InputError
from rf_exposure.reading.assets import Asset
from rf_exposure.reading.device_file import DeviceFile
from rf_exposure.render.html import Links, Title
from rf_exposure.site.downloads import Download, Downloads, packed_data
from rf_exposure.site.library import Library
from rf_exposure.site.plugin.linking import Linking
from rf_exposure.site.plugin.site_files import SiteFiles
from rf_exposure.site.workers import Workers, workers_possible

FEWEST_DEVICES = 50  # with fewer, workers cost as much as they save
Target = Asset | str  # of a link: a file, or the id of a page


class Order(NamedTuple):
    device: DeviceFile
    context: Context
    downloads: Links
    urls: dict[Target, str | None]  # of all that its page could link to


class Made(NamedTuple):
    parts: list[Title | str]
    linked: list[int]  # places in the order's `urls`, in the sequence of their use
    data: dict[Download, bytes]


class Ahead:
    def __init__(self, library: Library, downloads: Downloads) -> None:
        """Before the devices are read, so that a worker starts small."""
        self._library = library
        self._downloads = downloads
        self._deliveries: Iterator[tuple[Order, Made | None]] = iter(())
        self.pages_taken = 0
        self._due: dict[File, str] = {}  # ids
        is_fleet = library.project.settings.pages and len(library.entries) >= FEWEST_DEVICES
        self._count = workers_possible() if is_fleet else 0
        self._workers = Workers(self._count, library.templates.compile, partial(_make, library))

    def start(self, site: SiteFiles) -> None:
        """For the generated pages, in the sequence in which MkDocs reads them."""
        if self._count:
            ids = {file: page_id for page_id, file in site.generated.items()}
            self._due = {
                file: ids[file]
                for file in site.files.documentation_pages()
                if file in ids and self._library.is_device(ids[file])
            }
            self._deliveries = self._workers.start_on(self._orders(site, dict(self._due)))

    def take(self, device_id: str, linking: Linking) -> list[Title | str] | None:
        """The device's whole exhibit, unless this page's links are not the ones that were foreseen.

        They can differ, since a plugin may exclude or encrypt a page while it is being read.
        """
        if self._due.get(linking.file) != device_id:
            return None
        del self._due[linking.file]
        order, made = next(
            (d for d in self._deliveries if d[0].device.id == device_id), (None, None)
        )
        if not (order and made):
            return None
        self._downloads.keep(made.data)
        urls = list(order.urls.items())
        holds = linking.downloads(device_id) == order.downloads and all(
            _url(linking, device_id, target) == url
            for target, url in (urls[i] for i in made.linked)
        )
        self.pages_taken += holds
        return made.parts if holds else None

    def close(self) -> None:
        self._due = {}
        self._workers.close()

    def _orders(self, site: SiteFiles, ids: dict[File, str]) -> Iterator[Order]:
        library = self._library
        for file, device_id in ids.items():
            with suppress(InputError):  # its page says what is wrong, and asks for no exhibit
                device, linking = library.result(device_id).device, Linking(site, file)
                targets: list[Target] = [
                    *device.assets,
                    *(each.part.id for each in device.contained),
                ]
                yield Order(
                    device,
                    library.context(device_id, library.project.settings.sections),
                    linking.downloads(device_id),
                    {target: _url(linking, device_id, target) for target in targets},
                )


def _url(linking: Linking, device_id: str, target: Target) -> str | None:
    if isinstance(target, Asset):
        return linking.asset_url(device_id, target)
    return linking.page_url(target)


def _make(library: Library, orders: list[Order]) -> list[Made]:
    """Each step for the whole batch, which is a fifth faster than each device from end to end."""
    project, settings = library.project, library.project.settings
    results = [project.assess(order.device) for order in orders]
    documents = [
        exhibit(result, order.context, library.templates, settings.sections)
        for result, order in zip(results, orders, strict=True)
    ]
    pages = list(map(partial(_laid_out, library), documents, orders))
    data = [packed_data(result, settings) for result in results]
    return [Made(*page, its) for page, its in zip(pages, data, strict=True)]


def _laid_out(
    library: Library, document: Document, order: Order
) -> tuple[list[Title | str], list[int]]:
    places = {target: place for place, target in enumerate(order.urls)}
    linked: list[int] = []

    def url(target: Target) -> str:
        linked.append(places[target])
        return order.urls[target] or ""

    return list(library.html.parts(document, order.downloads, url, url)), linked
