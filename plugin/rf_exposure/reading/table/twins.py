"""One quantity in several columns, such as dBm and mW, which must agree."""

import math
from collections.abc import Callable

from rf_exposure.model.units import FREQUENCY_MHZ, GAIN_DBI, Dimension, from_db
from rf_exposure.reading.table.columns import GridColumn
from rf_exposure.reading.table.grid import TableError
from rf_exposure.reading.table.readings import Cells, Reading

_MOST_ROUNDING = 1.012  # 0.05 dB: a whole number of dBm is more likely exact than 12 % out


def covers(reading: Reading, value: float, kind: Dimension, digits: float = 1.001) -> bool:
    """Whether the reading is the value, to so many units of its last digit."""
    low, high = reading.span(kind, digits)
    return low <= value <= high or math.isclose(value, reading.value, abs_tol=1e-30)


def agree(first: Reading, second: Reading, kind: Dimension) -> bool:
    return covers(first, second.value, kind) or covers(second, first.value, kind)


def one_of(
    cells: Cells, readings: list[Reading], kind: Dimension, risk: Callable[[Reading], float]
) -> Reading:
    """The figure in decibels if the others are roundings of it; else the one with most risk."""
    first, *others = sorted(readings, key=lambda reading: not reading.in_decibels)
    for other in others:
        if not agree(first, other, kind):
            error = disagreement(cells, other.column, first.column)
            if other.column != first.column and kind is not FREQUENCY_MHZ:
                error.adds = min(first, other, key=risk).column.ignoring
            raise error
    own = (r for r in others if r.unit == first.unit or not covers(r, first.value, kind, 0.5))
    return max([first, *own], key=risk)


def rounding(chosen: Reading, figures: list[Reading], kind: Dimension) -> tuple[float, float]:
    """By what factors the lab's value may differ: it had more digits, or took a rounded twin."""

    def ratio(value: float) -> float:
        return from_db(value - chosen.value) if kind is GAIN_DBI else value / chosen.value

    low, high = map(ratio, chosen.span(kind, 0.5))
    twins = [r for r in figures if r.unit != chosen.unit and covers(r, chosen.value, kind)]
    ratios = [max(low, 1 / _MOST_ROUNDING), min(high, _MOST_ROUNDING)]
    ratios += (ratio(twin.value) for twin in twins)
    return min(ratios), max(ratios)


def disagreement(cells: Cells, column: GridColumn, other: GridColumn) -> TableError:
    return cells.error(
        column,
        f"does not agree with {cells.named(other)}. Correct one of them, "
        "or leave out the column that gives less exposure.",
    )
