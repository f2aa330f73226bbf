"""A workbook or CSV file to blocks, through the table reader's own grids."""

from collections.abc import Iterator

from rf_exposure.reading.report.contents import Block, BlockKind, ReportError, struck
from rf_exposure.reading.table.delimited import read_delimited
from rf_exposure.reading.table.grid import ZERO_FORMULA, Grid, GridCell, GridRow, TableError
from rf_exposure.reading.table.workbook import read_workbook


def read_spreadsheet(data: bytes, is_workbook: bool) -> list[Block]:
    try:
        grids = read_workbook(data, "")[1] if is_workbook else [read_delimited(data)]
    except TableError as error:
        raise ReportError(f"Line {error.line}: " * (error.line > 1) + str(error)) from None
    return [block for grid in grids for block in _blocks(grid)]


def _blocks(grid: Grid) -> Iterator[Block]:
    place = f"sheet {grid.sheet}" if grid.sheet else "the file"
    if grid.error:
        yield Block(BlockKind.UNREAD, place, [["Sheets that are too large or damaged"]])
    if grid.rows:
        for remark in grid.remarks:
            lost = f"A doubt that no CSV file can hold (the workbook {remark.rstrip('.')})"
            yield Block(BlockKind.UNREAD, place, [[lost]])
        width = max(len(row.cells) for row in grid.rows)
        rows = [_texts(row, width) for row in grid.rows]
        yield Block(BlockKind.TABLE, place, rows, grid.delimiter or ",")


def _texts(row: GridRow, width: int) -> list[str]:
    """A CSV file's row keeps its length, by which the table reader finds shifted cells."""
    cells = (row.cell(index) for index in range(min(row.typed_cells or width, width + 1)))
    return [_text(cell) for cell in cells]


def _text(cell: GridCell) -> str:
    """A CSV file cannot mark a cell as faulty, so the cell itself must say it."""
    if fault := cell.fault or ZERO_FORMULA * cell.is_zero_formula:
        return f"? {cell.text} {fault}"
    return struck(cell.text) if cell.is_struck else cell.text
