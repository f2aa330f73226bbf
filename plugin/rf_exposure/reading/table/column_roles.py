"""Giving each column its role, by its heading or by what the device file says."""

import re
from collections.abc import Iterator

from rf_exposure.model import input_limits, units
from rf_exposure.model.problems import listed, quoted, suggestion
from rf_exposure.reading.table.columns import Columns, GridColumn
from rf_exposure.reading.table.grid import STRUCK, GridRow, TableError, column_letters
from rf_exposure.reading.table.header import ColumnTitle, is_figure, titles
from rf_exposure.reading.table.headings import ColumnHeading, read_heading
from rf_exposure.reading.table.request import BLANK, Request
from rf_exposure.reading.table.roles import KINDS, SOURCES, USUAL_HEADINGS, Role
from rf_exposure.reading.table.unknown import add_unheaded, add_unknown

_ONLY_ONE = (Role.NAME, Role.RADIO, Role.ANTENNA, Role.MIMO, Role.BODY, Role.MARKETS)


def read_columns(
    header: list[GridRow], rows: list[GridRow], request: Request, delimiter: str = ""
) -> Columns:
    """`rows` are all that lie under the header."""
    found = list(titles(header))
    columns = Columns(header[0].line, len(found))
    beyond = max((len(row.cells) for row in rows), default=0) - len(found)
    found += [ColumnTitle("", ColumnHeading(None))] * beyond
    ignored = set(map(_key, request.ignored))
    meanings = _meanings(found, request, columns)
    columns.unheaded = {
        position
        for position in range(input_limits.TABLE_COLUMNS)
        if (position >= len(found) or not found[position].text)
        and _key(column_letters(position)) not in ignored
        and position not in meanings
    }
    # Notes and a repeated header say nothing of what a column holds.
    rows = [row for row in rows if sum(bool(c.text) for c in row.cells) > 1]
    rows = [row for row in rows if any(map(is_figure, row.cells))]
    unknowns = []
    for position, title in enumerate(found):
        place = header[0].cell(position).place
        column = GridColumn(position, title.text, title.heading, place[0] if place else 0)
        cells = [row.cell(position) for row in rows]
        if title.text and _keys(title) & ignored:
            columns.spare.append((column, "on request"))
        elif position in meanings:
            _add_as(columns, column, meanings[position])
        elif not title.text:
            # Between commas, words beyond the last heading show that a comma split a cell.
            add_unheaded(columns, column, cells, delimiter != "," or position < columns.width)
        elif title.heading.role is not Role.RESULT and any(
            row.cell(position).is_struck for row in header
        ):
            columns.refuse(column, STRUCK)
        elif title.heading.role is None:
            unknowns.append((column, cells))
        else:
            columns.by_role[title.heading.role].append(column)
    for column, cells in unknowns:
        add_unknown(columns, column, cells)
    if not request.has_antennas:
        # With nothing to refer to, `PCB` or `Ant 1` only describes the row.
        columns.by_role[Role.PART] += columns.by_role.pop(Role.ANTENNA, [])
    _check_units(columns)
    columns.errors += (TableError(columns.line, message, key) for key, message in _faults(columns))
    _check_power(columns, rows)
    columns.naming = _naming(columns, rows)
    return columns


def _key(text: str) -> str:
    return re.sub(r"[\s_()\[\]-]+", "", text).casefold()


def _keys(title: ColumnTitle) -> set[str]:
    """The ways in which the device file may name a column."""
    without_unit = re.split(r"[(\[]", title.text)[0]
    return {_key(text) for text in (title.text, without_unit, *title.parts[:1])}


def _meanings(found: list[ColumnTitle], request: Request, columns: Columns) -> dict[int, str]:
    """What `columns` says, by position."""
    meanings = {}
    for typed, meaning in request.meanings.items():
        key = _key(typed)
        exact = [p for p, title in enumerate(found) if _key(title.text or column_letters(p)) == key]
        positions = exact or [p for p, title in enumerate(found) if key in _keys(title)]
        meanings.update({p: meaning for p in positions if exact or p not in meanings})
        if not positions:
            advice = suggestion(typed, filter(None, (title.text for title in found)))
            message = f"'columns' names {quoted(typed)}, which heads no column. {advice}"
            columns.errors.append(TableError(columns.line, message))
    return meanings


def _add_as(columns: Columns, column: GridColumn, meaning: str) -> None:
    own, said = column.heading, read_heading(meaning)
    role = said.role
    if role is None:
        advice = suggestion(meaning, (usual.lower() for usual in USUAL_HEADINGS))
        columns.refuse(column, f"is said to hold {quoted(meaning)}, which is not known. {advice}")
        return
    units_of = KINDS[role].conversions if role in KINDS else {}
    stated, other = units.unit_key(own.unit), units.unit_key(said.unit)
    if stated and other and stated != other and stated in units_of and not own.has_two_units:
        columns.refuse(column, f"is in {own.unit}, not in {said.unit}. Correct 'columns'.", role)
    # That a power is an average guards against counting the duty cycle twice.
    kept = own.words & {"average", "burst"}
    heading = said._replace(
        words=said.words | kept,
        unit=said.unit or ("" if own.has_two_units else own.unit),
        measured_at=said.measured_at or own.measured_at,
        is_of_one_chain=own.is_of_one_chain,
    )
    columns.by_role[role].append(column._replace(heading=heading))


def _check_units(columns: Columns) -> None:
    for role, kind in KINDS.items():
        for column in columns.of(role):
            unit = column.heading.unit
            key = units.unit_key(unit)
            is_tune_up_power = role is Role.TUNE_UP and key in units.POWER_MW.conversions
            if unit in units.MEGA_OR_MILLI:
                adds = column.meaning(f"{column.heading.meaning} (mW)")
                columns.refuse(column, "may be in megawatts or milliwatts. Say mW.", role, adds)
            elif role is Role.GAIN and key == "db":
                adds = column.meaning("gain (dBi)")
                columns.refuse(column, "may be in dBi or dBd. Say which.", role, adds)
            elif unit and key not in kind.conversions and not is_tune_up_power:
                adds = column.meaning(f"{column.heading.meaning} ({BLANK})")
                columns.refuse(column, kind.about_unit(unit), role, adds)


def _faults(columns: Columns) -> Iterator[tuple[str, str]]:
    for role, alike in columns.by_role.items():
        most = 1 if role in _ONLY_ONE else input_limits.COLUMNS_OF_ONE_KIND
        counted = [c for c in alike if not (c.heading.is_one_reading or c.heading.is_of_one_chain)]
        if role not in (Role.RESULT, Role.WORDS, Role.CHAIN) and len(counted) > most:
            names = listed(column.name for column in alike)
            yield (
                role,
                f"Columns {names} all give the {role}, which is over the limit of {most}. "
                "Remove some, or list them under ignore_columns.",
            )
    if bool(columns.of(Role.LOW_EDGE)) != bool(columns.of(Role.HIGH_EDGE)):
        yield "frequency", "Only one edge of the band has a column. Add one for the other edge."


def _check_power(columns: Columns, rows: list[GridRow]) -> None:
    if columns.of(*SOURCES):
        return
    message = "No column gives a power. Say under 'columns' which does, or add 'Power (dBm)'."
    adds = None
    for column in columns.of(Role.RESULT):
        is_power = units.unit_key(column.heading.unit) in units.POWER_MW.conversions
        if is_power and "result" in column.heading.words and rows and not adds:
            message = f"No column gives a power. If {column.name} does, say which under 'columns'."
            adds = column.meaning(f"power ({column.heading.unit})")
    columns.errors.append(TableError(columns.line, message, "power", adds))


def _naming(columns: Columns, rows: list[GridRow]) -> GridColumn | None:
    bands = columns.of(Role.BAND)
    if bands and not columns.of(Role.FREQUENCY, Role.LOW_EDGE):
        edges = max(reversed(bands), key=lambda column: bool(column.heading.unit))
        if any(is_figure(row.cell(edges.position)) for row in rows):
            columns.edges = edges
            bands.remove(edges)
    technologies = [c for c in columns.of(Role.PART) if not c.heading.words & {"antenna", "chain"}]
    modulations = [c for c in columns.of(Role.DETAIL) if "modulation" in c.heading.words]
    words = [
        column
        for column in columns.of(Role.WORDS)
        if not any(
            r.cell(column.position).is_empty for r in rows[: None if column.holds_remarks else 1]
        )
    ]
    words.sort(key=lambda column: column.holds_remarks)
    return next(
        iter(columns.of(Role.NAME, Role.MODE) + technologies + bands + modulations + words), None
    )
