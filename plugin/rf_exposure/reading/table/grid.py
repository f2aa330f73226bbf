"""A table's cells before they are understood, whatever kind of file held them."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from rf_exposure.model import input_limits

# Each continues a sentence that starts with the cell.
STRUCK = "has struck-out text, which may or may not count. Delete it, or the line through it."
DATE = (
    "is stored as a date, which spreadsheets make of entries such as 1/4 or 2.4. "
    "Format the cell as text and type the value again."
)
# LibreOffice keeps a placeholder when it merely opens and saves a workbook.
RECALCULATE = (
    "force a hard recalculation (Ctrl+Shift+F9 in LibreOffice, Ctrl+Alt+F9 in Excel) and save it"
)
ZERO_FORMULA = (
    "holds a formula that gives exactly 0, as one does that was never calculated. "
    f"Unless 0 is meant, {RECALCULATE}."
)
_STROKES = dict.fromkeys(range(0x335, 0x339))  # how plain text strikes out the sign before
_NOTHING = re.compile(r"[-–—−/\\_]*|n[./]?a\.?|not applicable", re.IGNORECASE)
_RULE = re.compile(r":?[-–—=]*:?")


class TableError(Exception):
    """A fault in a table, on a line of it. The message names the fix."""

    def __init__(
        self, line: int, message: str, key: str = "", adds: dict[str, Any] | None = None
    ) -> None:
        super().__init__(message)
        self.line = line
        self.key = key  # of the transmitter
        self.adds = adds  # the keys of the table's item that would mend it


class GridCell(NamedTuple):
    text: str = ""
    is_number: bool = False  # a workbook's own number, so its point is a decimal point
    fault: str = ""  # why it cannot be read; continues a sentence that starts with the text
    from_above: bool = False  # filled in from a merged cell
    is_wide: bool = False  # merged across columns
    is_struck: bool = False  # all of it, or a part
    is_formula: bool = False
    place: tuple[int, int] | None = None  # its line and column, if it was moved out of a form

    @property
    def is_empty(self) -> bool:
        """Nothing, or what people write for nothing: N/A, a dash."""
        return not self.fault and _NOTHING.fullmatch(self.text) is not None

    @property
    def is_zero_formula(self) -> bool:
        return self.is_formula and self.text.partition(" ")[0] == "0"


EMPTY = GridCell()


def typed_cell(text: str) -> GridCell:
    plain = text if text.isascii() else text.translate(_STROKES)
    return GridCell(plain.strip(), is_struck=plain != text)


class GridRow(NamedTuple):
    line: int
    cells: list[GridCell]  # up to the last that holds anything
    typed_cells: int | None = None  # with the empty ones; a workbook's rows have no end
    is_hidden: bool = False

    def cell(self, index: int) -> GridCell:
        return self.cells[index] if index < len(self.cells) else EMPTY

    @property
    def text(self) -> str:
        return ", ".join(cell.text for cell in self.cells if cell.text)


@dataclass
class Grid:
    """The rows that hold anything."""

    delimiter: str = ""  # none in a workbook
    sheet: str = ""
    rows: list[GridRow] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    remarks: list[str] = field(default_factory=list)  # each continues the table's name
    error: TableError | None = None  # of a sheet that is too large to be read
    _cells: int = 0
    _characters: int = 0

    def add(self, row: GridRow) -> None:
        while row.cells and not row.cells[-1].text:
            row.cells.pop()
        check_width(row.line, len(row.cells))
        self.count(row.line, row.cells)
        if not all(_RULE.fullmatch(cell.text) for cell in row.cells):
            self.rows.append(row)
        if len(self.rows) > input_limits.TABLE_ROWS:
            raise over_limit(row.line, input_limits.TABLE_ROWS, "rows")

    def count(self, line: int, cells: list[GridCell]) -> None:
        """A workbook can repeat one long text in every cell, so its size says little."""
        self._cells += len(cells)
        self._characters += sum(len(cell.text) for cell in cells)
        if self._cells > input_limits.TABLE_CELLS:
            raise over_limit(line, input_limits.TABLE_CELLS, "cells")
        if self._characters > input_limits.FILE_BYTES:
            raise over_limit(line, input_limits.FILE_BYTES, "characters")


def check_width(line: int, columns: int) -> None:
    if columns > input_limits.TABLE_COLUMNS:
        raise over_limit(line, input_limits.TABLE_COLUMNS, "columns")


def over_limit(line: int, most: int, what: str) -> TableError:
    return TableError(
        line, f"The table is over the limit of {most} {what}. Keep only the transmitters in it."
    )


def column_letters(index: int) -> str:
    """As a spreadsheet names the column: A for 0, AA for 26."""
    above, letter = divmod(index, 26)
    return (column_letters(above - 1) if above else "") + chr(ord("A") + letter)
