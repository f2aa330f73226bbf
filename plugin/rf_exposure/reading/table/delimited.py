"""CSV and TSV files to a grid."""

import csv
import io
import re
from contextlib import suppress

from rf_exposure.model import input_limits
from rf_exposure.reading.encoding import decode
from rf_exposure.reading.table.grid import Grid, GridCell, GridRow, TableError, typed_cell
from rf_exposure.reading.table.header import is_figure, known_headings

DELIMITERS = "\t;,|"
_SEP_LINE = re.compile(r'"?sep=([^\w\n".])"?[,;\t ]*\n', re.IGNORECASE)


def read_delimited(data: bytes) -> Grid:
    """Raises TableError."""
    try:
        text = decode(data)
    except ValueError as error:
        raise TableError(1, str(error)) from None
    if declared := _SEP_LINE.match(text):
        return _grid(text[declared.end() - 1 :], declared[1])
    start = text[: input_limits.TEXT_CHARACTERS]
    return _grid(text, max(DELIMITERS, key=lambda delimiter: _fit(start, delimiter)))


def _fit(text: str, delimiter: str) -> tuple[int, int, int]:
    """Headings decide, since decimal commas and titles mislead csv.Sniffer, which only counts."""
    best = labels = 0
    with suppress(csv.Error):
        for texts in csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True):
            if len(texts) > 1:
                best = max(best, len(known_headings([GridCell(text.strip()) for text in texts])))
                labels += is_figure(GridCell(texts[1])) and bool(
                    known_headings([GridCell(texts[0])])
                )
    # A form has one heading a line.
    return best, labels * (best < 2), text.count(delimiter)


def _grid(text: str, delimiter: str) -> Grid:
    grid = Grid(delimiter)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for texts in reader:
            typed_cells = len(texts)
            while texts and not texts[-1].strip():
                texts.pop()
            if texts:
                # One cell over the limit is enough to be refused.
                del texts[input_limits.TABLE_COLUMNS : -1]
                _check_quotes(texts, delimiter, line)
                grid.add(GridRow(line, [typed_cell(text) for text in texts], typed_cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise TableError(
            line,
            f"The cells of this row cannot be told apart ({error}). Close each quotation mark at "
            "the end of its cell, and double one that is part of the text.",
        ) from None
    return grid


def _check_quotes(texts: list[str], delimiter: str, line: int) -> None:
    """Two stray quotation marks make one cell of everything between them."""
    for text in texts:
        if "\n" in text and len(re.findall(rf"{re.escape(delimiter)} ?-?\d", text)) > 1:
            raise TableError(line, "A quotation mark here has taken in the next row. Remove it.")
