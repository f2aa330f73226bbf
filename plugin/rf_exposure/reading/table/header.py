"""Finding a table's header, which may lie under a title and take several rows."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from rf_exposure.model import input_limits
from rf_exposure.reading.table.grid import GridCell, GridRow
from rf_exposure.reading.table.headings import ColumnHeading, is_condition, is_unit, read_heading
from rf_exposure.reading.table.roles import KINDS, Role

MOST_HEADER_ROWS = 4
_FIGURE = re.compile(r"[-+−–±<>≤≥~ ]{0,3}[.,]?\d(?!\d?[- ]?g\b)")


class ColumnTitle(NamedTuple):
    """What stands over one column."""

    text: str
    heading: ColumnHeading
    parts: tuple[str, ...] = ()  # of the text, by row


def is_figure(cell: GridCell) -> bool:
    return bool(cell.fault or _FIGURE.match(cell.text))


def known_headings(cells: list[GridCell]) -> list[Role]:
    texts = (cell.text for cell in cells[: input_limits.TABLE_COLUMNS])
    roles = (read_heading(text).role for text in texts if len(text) > 1)  # a letter proves little
    return [role for role in roles if role]


def is_header(row: GridRow) -> bool:
    """Whether a header can start here. `Gain:, 3 dBi` above a table is no header."""
    figures = sum(map(is_figure, row.cells))
    if figures * 2 >= sum(bool(cell.text) for cell in row.cells):
        return False
    if figures and any(cell.text == "=" for cell in row.cells):  # a line of a form
        return False
    roles = known_headings(row.cells)
    return len(roles) > max(1, figures) and any(role in KINDS for role in roles)


def find_header(rows: list[GridRow]) -> slice | None:
    top = rows[: input_limits.ROWS_ABOVE_HEADER + 1]
    first = next((index for index, row in enumerate(top) if is_header(row)), None)
    return None if first is None else _header_from(first, rows)


def find_sparse_header(rows: list[GridRow], mapped: Collection[str]) -> slice | None:
    """One that shows little but a power's unit, or has a heading which the device file maps."""
    for index, row in enumerate(rows[: input_limits.ROWS_ABOVE_HEADER + 1]):
        texts = [cell.text for cell in row.cells if cell.text]
        is_words = len(texts) > 1 and not any(map(is_figure, row.cells))
        if is_words and any(text in mapped or read_heading(text).may_be_power for text in texts):
            is_units = index and all(map(is_unit, texts))
            return _header_from(index - 1 if is_units else index, rows)
    return None


def _header_from(first: int, rows: list[GridRow]) -> slice:
    stop = first + 1
    while stop < min(len(rows), first + MOST_HEADER_ROWS) and _continues(rows[stop], rows[first]):
        stop += 1
    return slice(first - 1 if first and _heads_groups(rows[first - 1]) else first, stop)


def titles(header: list[GridRow]) -> Iterator[ColumnTitle]:
    spanning: list[str] = []
    for index in range(max(len(row.cells) for row in header)):
        cells = (row.cell(index) for row in header)
        own = ["" if cell.from_above or cell.is_empty else cell.text for cell in cells]
        alone = _title(own)
        # A heading that spans columns stands only over the first of them.
        depth = next((depth for depth, text in enumerate(own) if text), 0)
        spanning = spanning[:depth] + own[depth:]
        spanned = _title(spanning)
        yield alone if _stands_alone(alone.heading, spanned.heading) else spanned


def _stands_alone(alone: ColumnHeading, spanned: ColumnHeading) -> bool:
    """Whether a heading is safer without what its left neighbour has above it."""
    if alone.role in (None, Role.RESULT) or (spanned.is_one_reading and not alone.unit):
        return False
    # `Power` beside `Tune-up` over `(dB)` would otherwise lose that tolerance.
    borrows_tolerance = spanned.includes_tolerance and not alone.includes_tolerance
    return spanned.role in (None, Role.RESULT) or (borrows_tolerance and "power" in alone.words)


def _title(texts: list[str]) -> ColumnTitle:
    parts = tuple(" ".join(text.split()) for text in texts if text)
    return ColumnTitle(" ".join(parts), read_heading(" ".join(parts)), parts)


def _continues(row: GridRow, first: GridRow) -> bool:
    """Whether the row holds units, or the rest of the headings."""
    cells = [cell for cell in row.cells if not cell.from_above and not cell.is_empty]
    if len(cells) > 1 and all(is_condition(cell.text) for cell in cells):
        return True
    if any(map(is_figure, cells)) or row.cells == first.cells:
        return False
    headings = [read_heading(cell.text) for cell in cells]
    if any(heading.unit and not heading.words for heading in headings):
        return True
    return len(cells) > 1 and sum(bool(h.unit or h.role in KINDS) for h in headings) > 1


def _heads_groups(row: GridRow) -> bool:
    """Whether a row above the header holds a heading, such as `EIRP` over `Power`."""
    texts = [cell.text for cell in row.cells if cell.text]
    return not row.cell(0).text and all(read_heading(text).role for text in texts)
