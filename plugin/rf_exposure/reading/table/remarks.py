"""Sentences on what was passed over in a table, so that nothing is dropped in silence.

Each continues the table's name. Public pages print them, so they name no key.
"""

from collections import defaultdict
from collections.abc import Iterator

from rf_exposure.model.problems import listed, quoted
from rf_exposure.model.units import POWER_MW, unit_key
from rf_exposure.reading.table.body import TableBody
from rf_exposure.reading.table.columns import Columns, GridColumn
from rf_exposure.reading.table.grid import ZERO_FORMULA, Grid, column_letters
from rf_exposure.reading.table.power import are_chains
from rf_exposure.reading.table.roles import KINDS, SOURCES, Role
from rf_exposure.reading.table.row_keys import RowKeys


def remarks(
    grid: Grid, body: TableBody, columns: Columns, rows: list[RowKeys], filled: list[GridColumn]
) -> Iterator[str]:
    yield from grid.remarks
    for row, taken_for in body.passed_over:
        yield f"line {row.line} was read as {taken_for}: {quoted(row.text)}."
    yield from _hidden(grid, body, columns)
    yield from _columns(columns)
    yield from _doubts(columns, body, rows)
    if filled:
        names = listed(column.name for column in filled)
        yield f"has blanks in column {names}. Each was read as the cell above, as if merged."
    by_remark = defaultdict(list)
    for each in rows:
        for remark in each.remarks:
            by_remark[remark].append(str(each.keys.line))
    for remark, lines in by_remark.items():
        yield f"line {listed(lines)}: {remark}"
    for column in columns.of(*SOURCES, Role.GAIN):
        if zeros := [
            column.cell_name(r) for r in body.rows if r.cell(column.position).is_zero_formula
        ]:
            yield f"cell {listed(zeros)} {ZERO_FORMULA}"


def _hidden(grid: Grid, body: TableBody, columns: Columns) -> Iterator[str]:
    cells = [(row, row.cell(c.position), c) for row in body.rows for c in columns.of(*KINDS)]
    places = {cell.place or (row.line, column.position) for row, cell, column in cells if cell.text}
    lines = {line for line, _ in places}
    for row in grid.rows:
        if row.is_hidden and row.line in lines:
            yield f"line {row.line} is hidden, and was read like any other."
    for position in sorted(grid.hidden_columns & {position for _, position in places}):
        yield f"column {column_letters(position)} is hidden, and was read like any other."


def _columns(columns: Columns) -> Iterator[str]:
    for column, why in columns.spare:
        yield f"column {column.name} was passed over, {why}."
    if are_chains(chains := [c for c in columns.of(*SOURCES) if c.heading.is_of_one_chain]):
        names = listed(column.name for column in chains)
        yield f"gives the powers of chains in column {names}. They were added up."
    elif several := [c.name for c in columns.of(*SOURCES) if c.heading.is_one_reading]:
        yield f"gives readings of one power in column {listed(several)}. The highest was read."
    for column in columns.of(Role.WORDS):
        what = "gave the rows their names" if column == columns.naming else "was passed over"
        yield f"column {column.name} is not known and holds no figure, so it {what}."
    for column in columns.of(Role.RESULT):
        unit, words = unit_key(column.heading.unit), column.heading.words
        may_be_input = unit in POWER_MW.conversions or words & {"distance", "sar"}
        if may_be_input and words & {"result", "calculated", "mpe", "compliance"}:
            yield f"column {column.name} was taken for a result, and passed over."
    for column in columns.of(Role.CHAIN):
        yield f"column {column.name} was passed over, as the total holds it."


def _doubts(columns: Columns, body: TableBody, rows: list[RowKeys]) -> Iterator[str]:
    for column in columns.of(Role.TUNE_UP):
        if any(
            column in each.cells.filled(Role.TUNE_UP)
            and "tune_up" not in each.keys
            and column.title not in each.keys.labels.values()
            for each in rows
        ):
            yield f"column {column.name} was not added to the tune-up power, which holds it."
    for each in rows:
        if len(rows) > 1 and each.name.casefold() in ("total", "sum"):
            yield f"line {each.keys.line}, {quoted(each.name)}, was read as one more transmitter."
    for column in columns.of(Role.DUTY_CYCLE):
        if column.heading.unit == "%" and _could_be_fractions(body, column.position):
            yield f"column {column.name} was read in percent, so 1 is 1 %, not 100 %."


def _could_be_fractions(body: TableBody, position: int) -> bool:
    cells = (row.cell(position) for row in body.rows)
    texts = [cell.text.replace(",", ".") for cell in cells if not cell.is_empty]
    return bool(texts) and all(t.replace(".", "", 1).isdecimal() and float(t) <= 1 for t in texts)
