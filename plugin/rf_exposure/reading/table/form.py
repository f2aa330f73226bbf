"""A form, with its labels down the side, turned into a header and rows."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from rf_exposure.model import input_limits
from rf_exposure.model.problems import quoted
from rf_exposure.reading.table.grid import EMPTY, GridCell, GridRow, TableError, check_width
from rf_exposure.reading.table.header import is_figure
from rf_exposure.reading.table.headings import is_spread, is_unit, read_heading
from rf_exposure.reading.table.roles import KINDS, Role

_SIGN = re.compile(r"[=:]+|-? ?or ?-?|[A-Za-z]{1,2} ?=")  # between a label and its value
_CAPTIONS = re.compile(r"values?|units?|notes?|remarks?|comments?|symbols?|data|input", re.I)


class Form(NamedTuple):
    header: GridRow
    rows: list[GridRow]
    others: list[GridRow]  # titles and remarks


class _Line(NamedTuple):
    label: GridCell
    values: list[tuple[GridCell, str]]  # each with the unit that stands beside it
    remarks: GridRow


def read_form(rows: list[GridRow]) -> Form | None:
    """None unless two labels name quantities, one of them a power. Raises TableError."""
    if len(rows) > input_limits.ROWS_ABOVE_HEADER + input_limits.TABLE_COLUMNS:
        return None
    rows = [part for row in _spreads_as_ranges(rows) for part in _side_by_side(row)]
    lines = [_line(row) for row in rows]
    figures = [line for line in lines if _has_figure(line)]
    inputs = [each for each in figures if _role(each) in (*KINDS, Role.BAND) or _may_be_power(each)]
    if len(inputs) < 2 or not any(map(_may_be_power, inputs)):
        return None
    _check_once(inputs)
    # Where a label may have several values, they are transmitters only if each has a frequency.
    places = max((_places(line) for line in inputs if _role(line) is Role.FREQUENCY), default=[])
    if len(places) < 2:
        places = []
    header: list[GridCell] = []
    columns: list[list[GridCell]] = []
    others = []
    for row, line in zip(rows, lines, strict=True):
        if not line.values or _CAPTIONS.fullmatch(line.values[0][0].text):
            others.append(row)
            continue
        if places:
            groups = [(_under(places, line), line.values[0][1])]
        else:
            twins = [each for each in line.values[1:] if is_figure(each[0])]
            groups = [([cell], unit) for cell, unit in (line.values[0], *twins)]
            others += [line.remarks] * bool(line.remarks.cells)
        for cells, unit in groups:
            header.append(line.label._replace(text=f"{line.label.text} {unit}".strip()))
            columns.append(cells)
    check_width(rows[-1].line, len(header))
    first = inputs[0].remarks.line
    body = [GridRow(first, list(cells)) for cells in zip(*columns, strict=True)]
    return Form(GridRow(first, header), body, others)


def _spreads_as_ranges(rows: list[GridRow]) -> Iterator[GridRow]:
    """A datasheet's figures under `Min`, `Typ` and `Max` are one range, beside their label."""
    captions: dict[int, str] = {}
    for row in rows:
        found = {at: cell.text.lower() for at, cell in enumerate(row.cells) if is_spread(cell.text)}
        filled = [at for at in captions if not row.cell(at).is_empty]
        if len(found) > 1:
            captions = found
            yield row._replace(cells=[GridCell(row.text)])
        elif filled and row.cell(0).text:
            cells = [row.cell(at) for at in filled]
            text = " to ".join(dict.fromkeys((cells[0].text, cells[-1].text)))
            spread = GridCell(
                f"≥ {text}" if captions[filled[-1]].startswith("min") else text,
                fault=next((cell.fault for cell in cells if cell.fault), ""),
                is_struck=any(cell.is_struck for cell in cells),
            )
            rest = [cell for at, cell in enumerate(row.cells[1:], 1) if at not in captions]
            rest.sort(key=lambda cell: not is_unit(cell.text))
            yield row._replace(cells=[row.cells[0], spread, *rest])
        else:
            yield row


def _side_by_side(row: GridRow) -> list[GridRow]:
    """A line may hold several labels, each before its figure."""
    filled = [index for index, cell in enumerate(row.cells) if cell.text]
    starts = [
        index
        for index, following in pairwise(filled[1:])
        if is_figure(row.cells[following]) and _is_label(row.cells[index])
    ]
    bounds = pairwise([0, *starts, len(row.cells)])
    return [row._replace(cells=[EMPTY] * start + row.cells[start:stop]) for start, stop in bounds]


def _is_label(cell: GridCell) -> bool:
    return not (
        is_figure(cell) or is_unit(cell.text) or _SIGN.fullmatch(cell.text) or cell.is_empty
    )


def _check_once(inputs: list[_Line]) -> None:
    seen = set()
    for line in inputs:
        label = line.label.text, line.values[0][1], re.sub(r"[\W\d]", "", line.values[0][0].text)
        if label in seen:
            raise TableError(
                line.remarks.line,
                f"{quoted(line.label.text)} starts a second form. Give each transmitter a column "
                "of values, or a file of its own.",
            )
        seen.add(label)


def _role(line: _Line) -> Role | None:
    return read_heading(f"{line.label.text} {line.values[0][1]}").role if line.values else None


def _may_be_power(line: _Line) -> bool:
    return read_heading(f"{line.label.text} {line.values[0][1]}").may_be_power


def _has_figure(line: _Line) -> bool:
    return any(is_figure(cell) for cell, _ in line.values)


def _places(line: _Line) -> list[int]:
    """The columns of its figures, if they are all in one unit."""
    figures = [(cell, unit) for cell, unit in line.values if is_figure(cell)]
    if len({unit for _, unit in figures}) > 1:
        return []
    return [cell.place[1] for cell, _ in figures if cell.place]


def _under(places: list[int], line: _Line) -> list[GridCell]:
    by_place = {cell.place[1]: cell for cell, _ in line.values if cell.place}
    figures = {place for place, cell in by_place.items() if is_figure(cell)}
    if _role(line) is not Role.RESULT and figures and figures != set(_places(line)) & set(places):
        raise TableError(
            line.remarks.line,
            "The figures of this line do not stand under the frequencies, in one unit. Align them.",
        )
    return [
        by_place.get(place, EMPTY._replace(place=(line.remarks.line, place))) for place in places
    ]


def _line(row: GridRow) -> _Line:
    placed = (cell._replace(place=(row.line, index)) for index, cell in enumerate(row.cells))
    label, *cells = [c for c in placed if c.text and not _SIGN.fullmatch(c.text)] or [EMPTY]
    label = label._replace(text=label.text.rstrip(":= "))
    values = [cell for cell in cells if not is_unit(cell.text)]
    units = [(i, f"({c.text.strip('()[]')})") for i, c in enumerate(cells) if is_unit(c.text)]
    paired = []
    for index, cell in enumerate(cells):
        if cell in values:
            # One unit is for the whole line; of several, each is for the value on its side.
            side = -1 if units and units[0][0] == 0 else 1
            own = [unit for at, unit in units if len(units) == 1 or at == index + side]
            paired.append(
                (cell._replace(is_struck=cell.is_struck or _any_struck(cells)), "".join(own))
            )
    if not paired and (units or read_heading(label.text).unit) and read_heading(label.text).role:
        paired = [(EMPTY._replace(place=(row.line, len(row.cells))), "")]  # left blank
    return _Line(label, paired, GridRow(row.line, [c for c in values[1:] if not is_figure(c)]))


def _any_struck(cells: list[GridCell]) -> bool:
    return any(cell.is_struck and is_unit(cell.text) for cell in cells)
