"""One worksheet to a grid."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from rf_exposure.model import input_limits
from rf_exposure.model.problems import quoted
from rf_exposure.reading.table.grid import (
    DATE,
    EMPTY,
    RECALCULATE,
    Grid,
    GridCell,
    GridRow,
    check_width,
    over_limit,
)
from rf_exposure.reading.table.number_formats import formatted_text, number_cell
from rf_exposure.reading.table.rich_text import Font, is_on, read_runs, text_cell

_UNSAVED = f"is a formula with no saved value. Open the workbook, {RECALCULATE}; or type the value."
_CONDITIONAL = "has a conditional format that may show it in another unit. Remove that format."


class Style(NamedTuple):
    number_format: str = ""
    font: Font = Font()


class Shared(NamedTuple):
    """What a workbook's sheets have in common."""

    text: Callable[[int, Font], GridCell]  # by its index
    styles: dict[int, Style]
    conditional_styles: dict[int, Style]
    awaits_calculation: bool


def read_sheet(sheet: Element, name: str, shared: Shared) -> Grid:
    """The declared dimensions are never trusted: only cells that hold something count."""
    grid = Grid(sheet=name)
    line = 0
    for row in sheet.iterfind("sheetData/row"):
        above, line = line, int(row.get("r", line + 1))
        if line <= above:
            raise ValueError("its rows are out of order")
        if len(row) and (cells := _cells(row, line, shared)):
            grid.add(GridRow(line, cells, is_hidden=_is_hidden(row, "ht")))
    for columns in sheet.iterfind("cols/col"):
        if _is_hidden(columns, "width"):
            stop = min(int(columns.attrib["max"]), input_limits.TABLE_COLUMNS)
            grid.hidden_columns.update(range(max(int(columns.attrib["min"]) - 1, 0), stop))
    _apply_conditional_styles(grid, sheet, shared)
    lines = [row.line for row in grid.rows]
    ranges = sheet.findall("mergeCells/mergeCell")
    if len(ranges) > input_limits.MERGED_RANGES:
        raise over_limit(1, input_limits.MERGED_RANGES, "merged ranges")
    for merged in ranges:
        first, _, last = merged.attrib["ref"].partition(":")
        (top, left), (bottom, right) = _place(first), _place(last or first)
        rows = grid.rows[bisect_left(lines, top) : bisect_right(lines, bottom)]
        if rows and left <= input_limits.TABLE_COLUMNS:
            _merge(grid, rows, top, left - 1, min(right, input_limits.TABLE_COLUMNS))
    return grid


def _is_hidden(element: Element, size: str) -> bool:
    return is_on(element.get("hidden")) or not float(element.get(size, 1))


def _apply_conditional_styles(grid: Grid, sheet: Element, shared: Shared) -> None:
    """Their conditions are formulas, which are never run, so it is unknown where they hold."""
    lines = [row.line for row in grid.rows]
    for area, style in _conditional_styles(sheet, shared):
        grid.count(1, [EMPTY])
        if style.font.is_struck and not grid.remarks:
            grid.remarks.append(
                f"has a conditional format that may strike out cells in {quoted(area)}. "
                "They were read like any others."
            )
        if number_cell("1", style.number_format).text == "1":
            continue
        left, top, right, bottom = range_boundaries(area)
        within = slice(bisect_left(lines, top or 1), bisect_right(lines, bottom or math.inf))
        for row in grid.rows[within]:
            grid.count(row.line, row.cells)  # areas can overlap without end
            for index in range(len(row.cells))[(left or 1) - 1 : right]:
                cell = row.cells[index]
                if cell.is_number and not cell.fault and not _keeps_unit(cell, style):
                    row.cells[index] = cell._replace(fault=_CONDITIONAL)


def _keeps_unit(cell: GridCell, style: Style) -> bool:
    return number_cell("1", style.number_format).text.split()[1:] == cell.text.split()[1:]


def _conditional_styles(sheet: Element, shared: Shared) -> Iterator[tuple[str, Style]]:
    for formatting in sheet.iterfind("conditionalFormatting"):
        used = (int(rule.get("dxfId", -1)) for rule in formatting.iterfind("cfRule"))
        styles = dict.fromkeys(shared.conditional_styles.get(index, Style()) for index in used)
        styles.pop(Style(), None)
        yield from product(formatting.get("sqref", "").split(), styles)


def _place(reference: str) -> tuple[int, int]:
    if not reference[-1:].isdigit():
        raise ValueError("a cell has no address")
    return coordinate_to_tuple(reference)


def _cells(row: Element, line: int, shared: Shared) -> list[GridCell]:
    cells: list[GridCell] = []
    column = 0
    for element in row.iterfind("c"):
        reference = element.get("r")
        column = _place(reference)[1] if reference else column + 1
        if len(element) and (cell := _cell(element, shared)).text:
            check_width(line, column)
            if column <= len(cells):
                raise ValueError("its cells are out of order")
            cells += [EMPTY] * (column - len(cells) - 1) + [cell]
    return cells


def _cell(element: Element, shared: Shared) -> GridCell:
    kind, stored, formula = element.get("t", "n"), element.findtext("v"), element.findtext("f")
    if formula is not None:
        is_saved = stored is not None if kind == "str" else bool(stored)
        # Programs that cannot calculate save 0, and ask the spreadsheet to do it on opening.
        if not is_saved or (stored in ("0", "0.0") and shared.awaits_calculation):
            return GridCell(f"={formula}", fault=_UNSAVED)
    style = shared.styles.get(int(element.get("s", 0)), Style())
    if kind == "inlineStr":
        runs = tuple(run for each in element.iterfind("is") for run in read_runs(each))
        return formatted_text(text_cell(runs, style.font), style.number_format)
    if not stored:
        return EMPTY
    match kind:
        case "s":
            return formatted_text(shared.text(int(stored), style.font), style.number_format)
        case "n":
            cell = number_cell(stored, style.number_format)
        case "b":
            cell = GridCell("FALSE" if stored == "0" else "TRUE")
        case "str":
            cell = formatted_text(GridCell(stored.strip()), style.number_format)
        case _:
            cell = GridCell(stored.strip(), fault=DATE if kind == "d" else "")
    return cell._replace(is_struck=style.font.is_struck, is_formula=formula is not None)


def _merge(grid: Grid, rows: list[GridRow], top: int, start: int, stop: int) -> None:
    """A merged cell counts in each of its rows, but only in its first column, as in a CSV."""
    shown = rows[0].cell(start) if rows[0].line == top else EMPTY
    for row in rows:
        cell = shown._replace(from_above=row.line > top, is_wide=stop - start > 1)
        covered = [cell] + [EMPTY] * (min(stop, len(row.cells)) - start - 1)
        grid.count(row.line, covered)  # ranges can overlap without end
        row.cells.extend([EMPTY] * (start - len(row.cells)))
        row.cells[start : start + len(covered)] = covered
