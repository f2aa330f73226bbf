"""A row's frequency, from one column, from the two edges of a band, or from a `Band` column."""

import re
from contextlib import suppress
from typing import NamedTuple

from rf_exposure.model import band_names, input_limits, quantities
from rf_exposure.model.quantities import Band
from rf_exposure.model.units import FREQUENCY_MHZ
from rf_exposure.reading.table.columns import GridColumn
from rf_exposure.reading.table.grid import TableError
from rf_exposure.reading.table.readings import Cells, Reading
from rf_exposure.reading.table.roles import Role
from rf_exposure.reading.table.twins import disagreement, one_of

_FIGURES = r"(?P<figures>[0-9][0-9., ~–/;-]*(?:(?:[kmg]hz|to)[0-9., ~–/;-]*)*)"
_LABEL = r"(?P<label>[^()]*[a-z][^()]*)"
_LABELLED = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"{_FIGURES}(?:\(|for ){_LABEL}\)?",  # 2402-2480MHz(EDR)
        rf"{_LABEL}[:(] ?{_FIGURES}\)?",  # BLE: 2402-2480, CH1 (2412)
        rf"(?P<label>low|mid|middle|high) {_FIGURES}",
        r"(?P<label>[0-9]{1,3}) ?[/(] ?(?P<figures>[0-9]{4}(?: ?mhz)?)\)?",  # a channel's number
    )
]
_A_FREQUENCY = re.compile(r"[0-9]{3} ?(?:mhz|[-~–])|\b(?:rx|receiv)", re.IGNORECASE)
_GIGAHERTZ = re.compile(r"([0-9]+(?:\.[0-9]+)?) ?ghz", re.IGNORECASE)
_WIDEST_CHANNEL_MHZ = 400
_LINE_OF_RANGES = re.compile(r"(?<=[0-9z]) *\n\s*(?=[0-9.]+ ?(?:[mg]hz)? ?[-~–])", re.IGNORECASE)


class Frequency(NamedTuple):
    column: GridColumn
    band: Band
    label: str = ""  # words that stood beside it in its cell


def band_text(band: Band) -> str:
    """As a device file would have it: by name, by ranges, or of very many bands by their span."""
    texts = (band.name, edges_text(band), edges_text(Band(band.low_mhz, band.high_mhz)))
    return next(text for text in texts if 0 < len(text) <= input_limits.QUANTITY_CHARACTERS)


def edges_text(band: Band) -> str:
    ranges = (dict.fromkeys(f"{mhz:.13g}" for mhz in edges) for edges in band.ranges_mhz)
    return f"{', '.join(map('-'.join, ranges))} MHz"


def read_frequency(cells: Cells) -> Frequency | None:
    """None where the row gives none. Raises TableError."""
    found = [_read(cells, column) for column in cells.filled(Role.FREQUENCY)]
    if cells.filled(Role.LOW_EDGE, Role.HIGH_EDGE):
        found.append(_from_edges(cells))
    if not cells.columns.of(Role.FREQUENCY, Role.LOW_EDGE):
        found = _from_band_columns(cells) or _from_channels(cells)
    return _agreed(cells, found) if found else None


def _read(cells: Cells, column: GridColumn) -> Frequency:
    text = cells.text(column)
    try:
        with cells.reading(column):
            lines = _LINE_OF_RANGES.sub("; ", cells.row.cell(column.position).text)
            return Frequency(column, quantities.band(cells.quantity(column, lines)))
    except TableError:
        for pattern in _LABELLED if len(text) < 100 else ():
            if (found := pattern.fullmatch(text)) and not _A_FREQUENCY.search(found["label"]):
                with cells.reading(column):
                    band = quantities.band(cells.quantity(column, found["figures"].strip()))
                # The 900 of `UMTS B8 (900 MHz)` is the band's nickname, and no frequency of it.
                is_round = all(low == high and not low % 50 for low, high in band.ranges_mhz)
                if is_round and (named := band_names.mentioned_in(found["label"])):
                    band = quantities.named_band(named)
                named_mhz = (1000 * float(ghz) for ghz in _GIGAHERTZ.findall(found["label"]))
                if all(0.8 * band.low_mhz <= mhz <= 1.05 * band.high_mhz for mhz in named_mhz):
                    return Frequency(column, band, found["label"].strip())
        raise


def _from_edges(cells: Cells) -> Frequency:
    edges = []
    for role in (Role.LOW_EDGE, Role.HIGH_EDGE):
        if not cells.filled(role):
            column = cells.columns.of(role) or cells.filled(Role.LOW_EDGE, Role.HIGH_EDGE)
            raise cells.missing(column[0], "Give both edges of the band.")
        edges.append(_agreed(cells, [_read(cells, column) for column in cells.filled(role)]))
    low, high = edges
    if low.band.high_mhz > high.band.low_mhz:
        raise cells.error(low.column, f"is above {cells.named(high.column)}. Swap them.")
    return Frequency(low.column, Band(low.band.low_mhz, high.band.high_mhz))


def _from_band_columns(cells: Cells) -> list[Frequency]:
    """One figure under `Band` is a name: the 2.4 GHz band does not hold 2400 MHz."""
    found = []
    for column in cells.filled(Role.BAND):
        cells.quantity(column)  # a fault of the cell is one whatever the cell holds
        try:
            frequency = _read(cells, column)
        except TableError:
            continue
        band = frequency.band
        # Bands are named by round figures; 2402 under `Frequency band` is a channel.
        has_channels = "frequency" in column.heading.words
        pieces = (low < high or (has_channels and low % 50) for low, high in band.ranges_mhz)
        if not band.name and all(pieces):
            found.append(frequency)
    return found


def _from_channels(cells: Cells) -> list[Frequency]:
    """`Lowest (2402 MHz)` under `Channel`. A bare number is no frequency, nor is a bandwidth."""
    found = []
    for column in cells.filled(Role.DETAIL):
        if column.heading.words - {"test"} == {"channel"} and "hz" in cells.text(column).lower():
            with suppress(TableError):
                found.append(_read(cells, column)._replace(label=""))
    return [each for each in found if each.band.low_mhz > _WIDEST_CHANNEL_MHZ]


def _agreed(cells: Cells, found: list[Frequency]) -> Frequency:
    widest = max(found, key=lambda each: each.band.high_mhz - each.band.low_mhz)
    low_mhz, high_mhz = widest.band
    if len({each.band for each in found}) == 1:
        return found[0]
    if low_mhz < high_mhz:  # a test frequency beside its band adds nothing
        for each in found:
            if each.band.low_mhz < low_mhz or each.band.high_mhz > high_mhz:
                raise disagreement(cells, each.column, widest.column)
        return widest
    readings = [Reading(f.column, cells.quantity(f.column), f.band.low_mhz) for f in found]
    finest = one_of(cells, readings, FREQUENCY_MHZ, lambda r: r.value - r.span(FREQUENCY_MHZ)[1])
    return Frequency(finest.column, Band(finest.value, finest.value))
