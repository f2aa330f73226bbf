"""A report's blocks as whole tables: joined across pages, and cut where a new header starts."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from rf_exposure.reading.report.cells import has_figure, heading_of
from rf_exposure.reading.report.contents import Block, BlockKind, Rows
from rf_exposure.reading.table.grid import GridCell, GridRow
from rf_exposure.reading.table.header import is_header

_PAGE_NUMBER = re.compile(r"\bpage\W*\d+|\b\d+ ?(?:of|/) ?\d+\b|^\W*\d+\W*$", re.IGNORECASE)
_CONTINUED = re.compile(r"\bcont(?:inued|'d|d)\b", re.IGNORECASE)


def whole_tables(blocks: list[Block]) -> list[Block]:
    return [_trimmed(part) for block in _joined(blocks) for part in _parts(block)]


def is_data(row: list[str]) -> bool:
    """A lone cell is a title or a note, even if it starts with a figure, as `2.4 GHz band` does."""
    return sum(map(bool, row)) > 1 and any(map(has_figure, row))


def starts_header(row: list[str]) -> bool:
    return is_header(GridRow(0, [GridCell(text) for text in row]))


def head(rows: Rows) -> Rows:
    """The titles and headings."""
    return list(takewhile(lambda row: not is_data(row), rows))


def titles(rows: Rows) -> list[str]:
    """What stands over each column."""
    headings = [row for row in head(rows) if sum(map(bool, row)) > 1]
    return [" ".join(filter(None, column)) for column in zip(*headings, strict=False)]


def is_headless(rows: Rows) -> bool:
    """Whether these are rows of figures with no headings over them."""
    titles = head(rows)
    is_form = all(sum(map(has_figure, row)) < 2 for row in rows) and len(rows[0]) < 3
    return not is_form and titles != rows and all(sum(map(bool, row)) < 2 for row in titles)


def _joined(blocks: list[Block]) -> list[Block]:
    joined: list[Block] = []
    is_furniture = _furniture(blocks)
    last: Block | None = None  # the table that nothing has followed yet
    last_page = ""
    for block, repeats in zip(blocks, is_furniture, strict=True):
        if last and block.place != last_page and (rows := _continued(last, block)):
            last.rows = rows
            first_page = last.place.split()[1]
            last.place = f"pages {first_page} to {block.place.split()[1]}"
            last_page = block.place
            continue
        joined.append(replace(block, rows=list(block.rows)))
        if not repeats:
            is_open = block.kind is BlockKind.TABLE and block.place.startswith("page ")
            last, last_page = joined[-1] if is_open else None, block.place
    return joined


def _furniture(blocks: list[Block]) -> list[bool]:
    """Whether each block is a page's header or footer, or says that a table goes on."""
    texts = [_PAGE_NUMBER.sub("", block.text) for block in blocks]
    pages = Counter(text for text, _ in set(zip(texts, (b.place for b in blocks), strict=True)))
    least = max(2, len({block.place for block in blocks}) // 2)
    return [
        pages[text] >= least or (block.kind is BlockKind.TEXT and (not text or _is_continued(text)))
        for text, block in zip(texts, blocks, strict=True)
    ]


def _is_continued(text: str) -> bool:
    return _CONTINUED.search(text) is not None


def _continued(table: Block, block: Block) -> Rows:
    """The rows of both, if they are one table."""
    if block.kind is not BlockKind.TABLE or len(block.rows[0]) != len(table.rows[0]):
        return []
    headings = head(block.rows)
    if headings and headings == head(table.rows)[-len(headings) :]:
        return table.rows + block.rows[len(headings) :]
    if is_headless(block.rows):
        return table.rows + block.rows
    if headings and head(table.rows) == table.rows and not all(headings[0]):
        # The page ends inside the header.
        halves = zip(table.rows[-1], headings[0], strict=True)
        whole = [heading_of(tuple(filter(None, lines))) for lines in halves]
        return [*table.rows[:-1], whole, *block.rows[1:]]
    return []


def _parts(block: Block) -> Iterator[Block]:
    """A sheet, or one frame, can hold several tables, each under its own titles."""
    rows, start = block.rows, 0
    has_header = has_data = False
    for index, row in enumerate(rows):
        if not is_data(row) and (has_data or not has_header) and starts_header(row):
            titles = len(list(takewhile(_is_title, reversed(rows[start:index]))))
            # Stray figures over the first header stay with it, for the table reader to judge.
            if has_data and (has_header or not is_headless(rows[:index])):
                yield replace(block, rows=rows[start : index - titles])
                start = index - titles
            has_header, has_data = True, False
        else:
            has_data |= is_data(row)
    if rows:
        yield replace(block, rows=rows[start:])


def _is_title(row: list[str]) -> bool:
    return sum(map(bool, row)) == 1 and not re.match(r"note|\*", "".join(row), re.IGNORECASE)


def _trimmed(block: Block) -> Block:
    """Without empty columns. Rows of several lengths stay so, for the table reader to judge."""
    if len(set(map(len, block.rows))) > 1:
        return block
    used = [column for column in zip(*block.rows, strict=True) if any(column)]
    return replace(block, rows=[list(row) for row in zip(*used, strict=True)])
