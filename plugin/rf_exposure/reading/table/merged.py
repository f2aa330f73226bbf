"""The blanks that a merged cell leaves under itself when a table is copied or saved as text."""

from collections.abc import Iterator
from itertools import groupby

from rf_exposure.reading.table.body import TableBody
from rf_exposure.reading.table.columns import Columns, GridColumn
from rf_exposure.reading.table.grid import EMPTY, GridRow
from rf_exposure.reading.table.header import is_figure
from rf_exposure.reading.table.roles import SOURCES, Role

_LABELS = (Role.MODE, Role.BAND, Role.PART)


def fill_blanks(body: TableBody, columns: Columns, is_item: bool) -> list[GridColumn]:
    """Changes the rows, and gives the columns that it filled.

    Only a blank name shows that cells were merged: any other blank may be meant as one.
    """
    name = columns.naming
    if name is None:
        return []
    parts = [
        [row for row, _ in part]
        for _, part in groupby(zip(body.rows, body.sections, strict=True), lambda each: each[1])
    ]
    filled = []
    if is_item or any(not row.cell(name.position).text for row in body.rows):
        for column in (c for c in columns.of(*_LABELS) if c != name):
            filled += [
                column for part in parts for run in _runs(part, column) if _fill(run, column)
            ]
    merged = [run for part in parts for run in _runs(part, name) if len(run) > 1]
    others = [c for role in Role if role is not Role.RESULT for c in columns.of(role)]
    for run in merged:
        if all(_has_power(row, columns) for row in run):
            filled += [column for column in others if _fill(run, column)]
        elif _fill(run, name):
            filled.append(name)
    if merged:  # these are often merged over several names
        for column in columns.of(Role.GAIN, Role.TUNE_UP, Role.DISTANCE):
            filled += [column for part in parts if _fill(part, column)]
    return sorted(set(filled), key=lambda column: column.position)


def _runs(rows: list[GridRow], column: GridColumn) -> Iterator[list[GridRow]]:
    """Each filled cell's row, with the rows of the blanks under it."""
    starts = [index for index, row in enumerate(rows) if row.cell(column.position).text]
    for start, stop in zip(starts, [*starts[1:], len(rows)], strict=False):
        yield rows[start:stop]


def _has_power(row: GridRow, columns: Columns) -> bool:
    return any(is_figure(row.cell(column.position)) for column in columns.of(*SOURCES))


def _fill(run: list[GridRow], column: GridColumn) -> bool:
    """Only if all the rows under the first are blank, as they are under a merged cell."""
    first, *rest = (row.cell(column.position) for row in run)
    if first.is_empty or not rest or any(cell.text for cell in rest):
        return False
    for row in run[1:]:
        row.cells.extend([EMPTY] * (column.position + 1 - len(row.cells)))
        row.cells[column.position] = first._replace(from_above=True)
    return True
