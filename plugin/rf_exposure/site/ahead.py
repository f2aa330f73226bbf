"""A fleet's exhibits and data, made on other cores before MkDocs asks for them.

A worker runs the build's own code on a device that the build has read. It writes no file and knows
no address, so what is public is still decided in one place.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from rf_exposure.exhibit.context import Context
from rf_exposure.exhibit.exhibit import exhibit
from rf_exposure.model.problems import InputError
from rf_exposure.reading.device_file import DeviceFile
from rf_exposure.render.html import Layout
from rf_exposure.site.downloads import Download, data_of
from rf_exposure.site.library import Library
from rf_exposure.site.spool import Spool
from rf_exposure.site.workers import Workers, workers_possible

FEWEST_DEVICES = 50  # with fewer, workers cost as much as they save
# A worker gets through about this share of a fleet while the build reads the rest.
FIRST_SHARE = 0.1


class Order(NamedTuple):
    device: DeviceFile
    context: Context


class Made(NamedTuple):
    layout: Layout
    data: dict[Download, bytes]


class Ahead:
    def __init__(self, library: Library, spool: Spool[Download]) -> None:
        """Before the devices are read, so that a worker starts small."""
        self.exhibits_taken = 0
        self._spool = spool
        self._passed: set[str] = set()
        devices = len(library.entries) if library.project.settings.pages else 0
        count = workers_possible() if devices >= FEWEST_DEVICES else 0
        self._workers = Workers(count, library.templates.compile, partial(_make, library))
        self._deliveries = self._workers.start_on(_orders(library), int(devices * FIRST_SHARE))

    def take(self, device_id: str) -> Layout | None:
        """For a generated page. Those come in the devices' sequence, with some left out."""
        for order, made in () if device_id in self._passed else self._deliveries:
            self._passed.add(order.device.id)
            if order.device.id != device_id:
                continue
            if made is None:
                break
            self.exhibits_taken += 1
            for download, data in made.data.items():
                self._spool.put(download, data)
            return made.layout
        return None

    def close(self) -> None:
        self._deliveries = iter(())
        self._workers.close()


def _orders(library: Library) -> Iterator[Order]:
    for entry in library.entries:
        with suppress(InputError):  # its page says what is wrong, and asks for no exhibit
            context = library.context(entry.id, library.project.settings.sections)
            yield Order(library.result(entry.id).device, context)


def _make(library: Library, orders: list[Order]) -> list[Made]:
    """Each step for the whole batch, which is a fifth faster than each device from end to end."""
    project, settings = library.project, library.project.settings
    results = [project.assess(order.device) for order in orders]
    documents = [
        exhibit(result, order.context, library.templates, settings.sections)
        for result, order in zip(results, orders, strict=True)
    ]
    layouts = list(map(library.html.layout, documents))
    data = [data_of(result, settings) for result in results]
    return list(map(Made, layouts, data))
