"""The cells of a PDF's or Word file's table, as a CSV file would have them."""

import re
from typing import NamedTuple

from rf_exposure.reading.table.grid import GridCell
from rf_exposure.reading.table.header import is_figure
from rf_exposure.reading.table.headings import read_heading

_NUMBER = re.compile(r"[-+−–]?\d+(?:[.,]\d+)?(?: ?(?:±|-|–|~) ?[\d.,]+)?(?: ?[a-zA-Z%]{1,3})?")


class RuledCell(NamedTuple):
    """A cell, in each row that it spans but only in its first column."""

    lines: tuple[str, ...] = ()
    from_above: bool = False


def has_figure(text: str) -> bool:
    return is_figure(GridCell(text)) and not text.startswith(("802.11", "802.15"))


def plain_rows(boxes: list[list[RuledCell]]) -> list[list[str]]:
    """Without the empty rows, and with merged cells repeated."""
    rows: list[list[str]] = []
    for row in boxes:
        own = [box.lines for box in row if box.lines and not box.from_above]
        if any(has_figure(lines[0]) for lines in own):
            rows += _unstacked([box.lines for box in row])
        elif own:  # a heading that spans rows is not said twice
            rows.append(["" if box.from_above else heading_of(box.lines) for box in row])
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows]


def _unstacked(cells: list[tuple[str, ...]]) -> list[list[str]]:
    """Several rows, where the table has no rule between them."""
    stacks = [lines for lines in cells if len(lines) > 1]
    of_figures = sum(all(map(_NUMBER.fullmatch, lines)) for lines in stacks)
    if of_figures < 2 or len(set(map(len, stacks))) > 1:
        return [[_joined(lines) for lines in cells]]
    return [
        [lines[index] if lines[1:] else "".join(lines) for lines in cells]
        for index in range(len(stacks[0]))
    ]


def _joined(lines: tuple[str, ...]) -> str:
    """`20` over `100` must not become 20 100, which is one number."""
    text = ""
    for line in lines:
        if text[-1:].isdigit() and line[:1].isdigit():
            text += "; "
        elif text and not re.search(r"\w[-–~/]$", text):
            text += " "
        text += line
    return text


def heading_of(lines: tuple[str, ...]) -> str:
    """A narrow column breaks its heading inside a word, or inside its unit."""
    text = re.sub(r"(\([^\s()]+) ([^\s()]{0,3}\))", r"\1\2", _joined(lines))
    mended = re.sub(r" (?=[a-z,)])", "", text)
    return (
        mended if lines[1:] and not read_heading(text).role and read_heading(mended).role else text
    )
