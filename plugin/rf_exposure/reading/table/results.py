"""The results that a table prints: set beside ours, they check the lab and our reading alike."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from rf_exposure.model import quantities, units
from rf_exposure.model.printed import TableResults
from rf_exposure.model.quantities import Printed
from rf_exposure.reading.table.columns import Columns, GridColumn
from rf_exposure.reading.table.grid import GridRow, TableError
from rf_exposure.reading.table.readings import Cells
from rf_exposure.reading.table.roles import Role
from rf_exposure.reading.table.row_keys import RowKeys

_NOT_THE_ROWS_OWN = frozenset(
    ("limit", "margin", "ratio", "total", "sum", "allowed", "permissible", "no", "item", "distance")
)
_CALCULATED = frozenset(("calculated", "calculation", "computed", "result"))
_SAR_THRESHOLD = re.compile(r"[<≤]? ?(?:3|7[.,]5)(?:[.,]?0+)?")
_USUAL_LIMIT = re.compile(r"(?:1|5|10|50)(?:[.,]0+)?")
_MOST_DIGITS = 5  # a workbook's formula has fifteen, of which few are meant


class ResultColumns(NamedTuple):
    density: GridColumn | None
    field: GridColumn | None
    exclusion: GridColumn | None


def find_results(columns: Columns, rows: list[GridRow]) -> ResultColumns:
    def all_match(pattern: re.Pattern[str], column: GridColumn) -> bool:
        texts = [text for row in rows if (text := row.cell(column.position).text)]
        return bool(texts) and all(map(pattern.fullmatch, texts))

    def unit(column: GridColumn) -> str:
        in_cell = re.sub(r"^[^a-zA-Zµ]*", "", rows[0].cell(column.position).text)
        return units.unit_key(column.heading.unit or in_cell)

    results = columns.of(Role.RESULT)
    own = [column for column in results if not column.heading.words & _NOT_THE_ROWS_OWN]
    has_limit = any("limit" in column.heading.words for column in results)
    densities = (
        column
        for column in own
        if unit(column) in units.DENSITY_MW_CM2.conversions and not all_match(_USUAL_LIMIT, column)
        # `MPE` alone is the limit, unless another column is.
        if has_limit or column.heading.words & {*_CALCULATED, "density", "pd", "s"}
        if not column.heading.words & {"threshold", "exemption"}
    )
    fields = (c for c in own if unit(c) == "v/m" and c.heading.words & {*_CALCULATED, "e"})
    thresholds = [c for c in results if not unit(c) and all_match(_SAR_THRESHOLD, c)]
    exclusions = (
        column
        for column in own
        if not unit(column) and column not in thresholds and rows[0].cell(column.position).text
        if thresholds
        or ("exclusion" in column.heading.words and "threshold" not in column.heading.words)
    )
    return ResultColumns(next(densities, None), next(fields, None), next(exclusions, None))


def read_results(row: RowKeys, columns: ResultColumns) -> TableResults | None:
    """A result that cannot be read is left out, since it is no input."""
    field = row.printed_field or columns.field
    figures = {
        "power_density": _printed(row.cells, columns.density, quantities.printed_density),
        "electric_field": _printed(row.cells, field, quantities.printed_field),
        "sar_exclusion": _printed(row.cells, columns.exclusion, quantities.printed_number),
    }
    if not any(figures.values()):
        return None
    distance_cm = None
    for column in filter(None, (columns.density, field, columns.exclusion)):
        with suppress(ValueError):
            distance_cm = quantities.distance_cm(column.heading.measured_at)
    return TableResults.model_construct(
        None, **figures, distance_cm=distance_cm, power_ratios=row.power_ratios
    )


def _printed(
    cells: Cells, column: GridColumn | None, reader: Callable[[str], Printed]
) -> Printed | None:
    if column is None:
        return None
    with suppress(TableError, ValueError):
        text = cells.quantity(column)
        if cells.row.cell(column.position).is_number:
            figure, _, unit = text.partition(" ")
            text = f"{float(figure):.{_MOST_DIGITS}g} {unit}"
        return reader(text)
    return None
