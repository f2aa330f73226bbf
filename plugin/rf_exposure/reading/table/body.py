"""Telling a table's transmitters from its titles, section headings and footnotes."""

import re
from dataclasses import dataclass, field

from rf_exposure.model import input_limits
from rf_exposure.model.problems import listed, quoted
from rf_exposure.reading.table.columns import Columns
from rf_exposure.reading.table.grid import Grid, GridCell, GridRow, TableError, column_letters
from rf_exposure.reading.table.header import is_figure, is_header
from rf_exposure.reading.table.roles import FREQUENCIES, KINDS, POWERS, Role

WORDS_IN_A_SENTENCE = 4
_VERDICTS = frozenset(("result", "verdict", "conclusion", "pass", "status"))
_NOTE = re.compile(
    r"(?:(?:foot)?note|remark|comment|total|sum|simultaneous)s?\b|table \d|[*#†‡¹²³]"
    r"|[(\[][#*\w][)\]]|.*:$",
    re.IGNORECASE,
)
_WORD = re.compile(r"(?<!\S)[^\W\d]?[a-zà-ÿ]+[.,;:]?(?!\S)")  # not Wi-Fi, GHz or 802.11ac
_FOOTNOTE = re.compile(r"\w[.)] |.* (?:by|of|the|is|are|was|were|per|from) |see ", re.IGNORECASE)
_RADIO = re.compile(
    r"\b(?:LTE|NR|GSM|Wi-?Fi|WLAN|BLE|BT|Bluetooth|Zigbee|LoRa|NFC|UWB|802)\b", re.I
)
_LABELS = (
    *(*FREQUENCIES, Role.NAME, Role.MODE, Role.PART, Role.DETAIL, Role.BAND, Role.RADIO),
    *(Role.MARKETS, Role.BODY, Role.DISTANCE),
)
_SUMMARY = re.compile(
    r"(?:test )?(?:limit|result|verdict|conclusion)s?\b(?: ?\(\w+\))?:?", re.IGNORECASE
)
_SECTION = re.compile(r"(?:(?:test )?(?:mode|modulation|band) ?: ?)?([^:=]{1,80})", re.IGNORECASE)
_LONE_FIGURE = re.compile(r"[^a-zA-Z]*(?:[kM]?Hz|dB\w?|[mM]?W)?")
_MODE = re.compile(r"\bmode\b|[GQ][FP]SK|DPSK|OFDM", re.IGNORECASE)


@dataclass
class TableBody:
    rows: list[GridRow] = field(default_factory=list)
    sections: list[int] = field(default_factory=list)  # for each row, the line that opens its part
    passed_over: list[tuple[GridRow, str]] = field(
        default_factory=list
    )  # with what it was taken for
    errors: list[TableError] = field(default_factory=list)
    section_names: dict[int, str] = field(default_factory=dict)  # by that line


def read_body(grid: Grid, header: slice, columns: Columns, is_item: bool) -> TableBody:
    body = TableBody()
    for row in grid.rows[: header.start]:
        if _has_figure(row, columns, *FREQUENCIES) and _has_figure(row, columns, *POWERS):
            _refuse(body, row, "looks like a transmitter, but is above the header. Move it down.")
        body.passed_over.append((row, "a title"))
    headings = [row.cells for row in grid.rows[header]]
    below = grid.rows[header.stop :]
    last = max((row.line for row in below if _has_figure(row, columns, *POWERS)), default=None)
    section = 0
    lone: list[GridRow] = []  # each may head a section, or be a transmitter without figures
    for row in below:
        if len(body.errors) > input_limits.PROBLEMS_IN_ONE_DEVICE:
            break
        lines_under = 0 if last is None else row.line - last
        if row.cells in headings:
            is_under_a_heading = section and section not in body.sections[-1:]
            section = section if is_under_a_heading else row.line
            body.passed_over.append((row, "the header again"))
        elif not _has_figure(row, columns, *KINDS) and is_header(row):
            _refuse(body, row, "starts a second table. Put all transmitters under one header.")
            break
        elif _is_note(row, columns, lines_under):
            section = row.line
            body.passed_over.append((row, "a note"))
        elif _is_lone(row, columns):
            section = row.line
            lone.append(row)
        elif fault := _misfit(row, grid, grid.rows[header], columns):
            _refuse(body, row, fault)
        else:
            body.rows.append(row)
            body.sections.append(section)
    _name_sections(body, grid.rows[: header.start], lone, columns, is_item)
    return body


def _is_lone(row: GridRow, columns: Columns) -> bool:
    is_alone = sum(bool(cell.text) for cell in row.cells) == 1
    needs_more = columns.of(*FREQUENCIES, Role.GAIN)
    return is_alone and (bool(needs_more) or not _has_figure(row, columns, *POWERS))


def _name_sections(
    body: TableBody, titles: list[GridRow], lone: list[GridRow], columns: Columns, is_item: bool
) -> None:
    """A lone cell names the rows under it. The first may stand above the header."""
    opening = {row.line: row for row in (*lone, *(row for row, _ in body.passed_over))}
    opening |= {0: titles[-1]} if titles else {}
    names = {line: _section_name(opening[line]) for line in set(body.sections) & opening.keys()}
    names = {line: name for line, name in names.items() if name}
    if names.keys() == {0} and not (_RADIO.search(names[0]) or _MODE.search(names[0])):
        names = {}  # a mere title
    # Among named rows a lone name is a section's only if the whole table is laid out so.
    if columns.naming and (len(names) < 2 or body.sections[0] not in names):
        names = {}
    # Filed exhibits quote the names of rows that a plain path gives without these.
    labels = [tuple(row.cell(c.position).text for c in columns.of(*_LABELS)) for row in body.rows]
    if is_item or lone or len(set(labels)) < len(labels):
        body.section_names = names
    for row in lone:
        if row.line in names:
            body.passed_over.append((row, "the heading of a section"))
        else:
            _refuse(
                body,
                row,
                "may be a section heading or a transmitter without figures. "
                "Fill it in, delete it, or start it with 'Note:'.",
            )
    body.passed_over.sort(key=lambda each: each[0].line)


def _section_name(row: GridRow) -> str:
    cells = [cell for cell in row.cells if cell.text]
    text = " ".join(cells[0].text.split())
    found = _SECTION.fullmatch(text)
    if len(cells) > 1 or not found or cells[0].is_struck or cells[0].fault:
        return ""
    is_prose = len(_WORD.findall(text)) >= WORDS_IN_A_SENTENCE
    return "" if is_prose or _NOTE.match(text) or _LONE_FIGURE.fullmatch(text) else found[1]


def _refuse(body: TableBody, row: GridRow, fault: str) -> None:
    body.errors.append(TableError(row.line, f"The row {quoted(row.text)} {fault}"))


def _has_figure(row: GridRow, columns: Columns, *roles: Role) -> bool:
    return any(is_figure(row.cell(column.position)) for column in columns.of(*roles))


def _is_note(row: GridRow, columns: Columns, lines_under: int) -> bool:
    """A short name alone is no note: it may be a transmitter whose figures are still to come.

    `lines_under` counts from the last transmitter.
    """
    cells = [cell for cell in row.cells if cell.text and not cell.from_above]
    if not cells:
        return True
    first = cells[0]
    if sum(is_figure(GridCell(part)) for part in re.split("[;\t|]", first.text)[1:]) > 1:
        return False  # a row with another table's delimiter
    is_prose = len(_WORD.findall(first.text)) >= WORDS_IN_A_SENTENCE
    if len(cells) == 1 and (is_prose or (first.is_wide and not first.is_number)):
        return not first.fault
    if _SUMMARY.fullmatch(first.text) and not _has_figure(row, columns, *FREQUENCIES):
        return True
    figures = sum(is_figure(row.cell(column.position)) for column in columns.of(*KINDS))
    if _NOTE.match(first.text[:80]):
        named = len(first.text.split()) == 1 and _has_figure(row, columns, *FREQUENCIES)
        return figures < 2 and not named and not _has_figure(row, columns, *POWERS)
    if figures:
        return False
    if len(cells) == 1:
        is_footnote = lines_under > 1 or (lines_under == 1 and _FOOTNOTE.match(first.text[:80]))
        names_no_radio = is_footnote and not _RADIO.search(first.text)
        return bool(names_no_radio) or any(sign in first.text for sign in ":=")
    # A sentence that its own commas cut into cells.
    return (is_prose or ":" in first.text) and (
        row.text.endswith(".") or row.typed_cells not in (None, columns.width)
    )


def _misfit(row: GridRow, grid: Grid, header: list[GridRow], columns: Columns) -> str:
    """Why the row's cells may not lie under their own headings."""
    is_comma = grid.delimiter == ","
    for position, cell in enumerate(row.cells):
        if position in columns.unheaded and not cell.is_empty:
            letters = column_letters(position)
            commas = " Put a number or a name that holds a comma in quotes." * is_comma
            return (
                f"has {quoted(cell.text)} in column {letters}, which has no heading.{commas} "
                f"Give the column a heading, or list {letters} under ignore_columns."
            )
    if row.typed_cells is None:
        return ""
    # A decimal comma pushes the cells along, and an empty last cell would hide that.
    needed = columns.of(*FREQUENCIES, *POWERS, Role.GAIN)
    may_be_pushed = is_comma and all(column.position < columns.width - 1 for column in needed)
    most = max(each.typed_cells or 0 for each in header)
    is_long = row.typed_cells > most and may_be_pushed and not any(c.text for c in row.cells[most:])
    # A verdict is a word, so it shows whether the figures before it are in their places.
    verdicts = {c.position for c in columns.of(Role.RESULT) if c.heading.words & _VERDICTS}
    last = row.cell(columns.width - 1)
    is_long &= not (columns.width - 1 in verdicts and last.text and not is_figure(last))
    lacking = [p for p in range(row.typed_cells, columns.width) if p not in verdicts]
    if lacking or is_long:
        titles = [c.name for c in columns.of(*columns.by_role) if c.position in lacking]
        short = f" It ends before column {listed(titles)}." if titles else ""
        return (
            f"has {row.typed_cells} cells, but the header has {columns.width}, so its values may "
            f"be in the wrong columns.{short} Give it one cell for each column, empty or not."
        )
    return ""
