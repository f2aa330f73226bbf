"""The standards' tables. A cell is written as the standard prints it, and computed from that text,
so the table on a page is the table that was used.
"""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from rf_exposure.methods.source import Exposure

_NUMBER = r"[\d.]+(?:e-\d+)?"
_CELL = re.compile(
    rf"(?P<factor>{_NUMBER})? ?(?P<r2>R\^2)? ?(?:(?P<over>/)?(?P<f>f)(?:\^(?P<power>{_NUMBER}))?)?"
    rf"(?:/(?P<divisor>{_NUMBER}))?\*?"
)


@dataclass(frozen=True)
class Citation:
    document: str
    edition: str
    clause: str

    def __str__(self) -> str:
        return f"{self.document} ({self.edition}), {self.clause}"


class Row:
    """A range of frequencies in MHz, and one cell for each column; an empty cell lists nothing."""

    def __init__(self, low_mhz: float, high_mhz: float, *cells: str, confirmed: bool = True):
        self.low_mhz = low_mhz
        self.high_mhz = high_mhz
        self.cells = cells
        self.confirmed = confirmed

    def touches(self, exposure: Exposure) -> bool:
        return self.low_mhz <= exposure.high_mhz and exposure.low_mhz <= self.high_mhz


class Strictest(NamedTuple):
    """The lowest value that a table gives anywhere in a band."""

    frequency_mhz: float
    value: float
    cell: str
    confirmed: bool


@dataclass(frozen=True, eq=False)
class RuleTable:
    title: str
    citation: Citation
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    note: str = ""

    @property
    def confirmed(self) -> bool:
        return all(row.confirmed for row in self.rows)

    def span_mhz(self, column: str) -> tuple[float, float]:
        """The frequencies for which the column lists something."""
        rows = [row for row in self.rows if row.cells[self.columns.index(column)]]
        return rows[0].low_mhz, rows[-1].high_mhz

    def strictest(self, column: str, exposure: Exposure) -> Strictest | None:
        """Each cell rises or falls steadily with f, so only the ends of each row need a look.

        An edge that two rows share is read in both, and the stricter holds.
        """
        index = self.columns.index(column)
        rows = [row for row in self.rows if row.cells[index] and row.touches(exposure)]
        confirmed = all(row.confirmed for row in rows)
        readings = [
            Strictest(
                f, evaluate(row.cells[index], f, exposure.distance_cm), row.cells[index], confirmed
            )
            for row in rows
            for f in (max(row.low_mhz, exposure.low_mhz), min(row.high_mhz, exposure.high_mhz))
        ]
        if not readings:
            return None
        return readings[_first_lowest([reading.value for reading in readings])]


@dataclass(frozen=True, eq=False)
class RuleGrid:
    """Thresholds in mW by frequency (rows, MHz) and distance (columns, mm)."""

    title: str
    citation: Citation
    distances_mm: tuple[int, ...]
    rows: dict[int, tuple[int, ...]]
    confirmed: bool
    note: str

    def column(self, distance_cm: float) -> int:
        """The column at or below the distance; the first one for anything closer."""
        return max(sum(mm / 10 <= distance_cm for mm in self.distances_mm) - 1, 0)

    def rows_around(self, frequency_mhz: float) -> tuple[int, int]:
        """The rows to interpolate between; one row twice, on it or outside the grid."""
        for below, above in pairwise(self.rows):
            if below < frequency_mhz < above:
                return below, above
        nearest = min(self.rows, key=lambda row: abs(row - frequency_mhz))
        return nearest, nearest

    def threshold_mw(self, frequency_mhz: float, distance_cm: float) -> float:
        below, above = self.rows_around(frequency_mhz)
        start, end = (self.rows[row][self.column(distance_cm)] for row in (below, above))
        if below == above:
            return start
        return start + (end - start) * (frequency_mhz - below) / (above - below)


def worst_frequency_mhz(
    limit_at: Callable[[float], float], exposure: Exposure, turning_points_mhz: Iterable[float] = ()
) -> float:
    """Where in the band a limit is lowest, given every point at which it can change direction."""
    inside = sorted(f for f in turning_points_mhz if exposure.low_mhz < f < exposure.high_mhz)
    frequencies = [exposure.low_mhz, *inside, exposure.high_mhz]
    return frequencies[_first_lowest([limit_at(f) for f in frequencies])]


def evaluate(cell: str, frequency_mhz: float, distance_cm: float) -> float:
    """A cell such as `614`, `824/f`, `f/1500`, `0.02619 f^0.6834` or `3450 R^2/f^2`; R is in m."""
    factor, divisor, power_of_f, has_r_squared = _parse(cell)
    r_squared = (distance_cm / 100) ** 2 if has_r_squared else 1
    return factor * r_squared * math.pow(frequency_mhz, power_of_f) / divisor


@cache
def _parse(cell: str) -> tuple[float, float, float, bool]:
    found = _CELL.fullmatch(cell)
    if not found:
        raise ValueError(f"The table cell {cell!r} is not of a known form.")
    power_of_f = float(found["power"] or 1) * (-1 if found["over"] else 1) if found["f"] else 0
    return float(found["factor"] or 1), float(found["divisor"] or 1), power_of_f, bool(found["r2"])


def _first_lowest(values: list[float]) -> int:
    """On a tie, the lowest frequency; rounding noise does not break one."""
    lowest = min(values)
    return next(index for index, value in enumerate(values) if value <= lowest * (1 + 1e-12))
