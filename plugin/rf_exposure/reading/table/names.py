"""Giving each row a name of its own, and a radio.

Rows of one radio never add up, so rows are one radio only where the table says so.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from rf_exposure.model import quantities
from rf_exposure.model.problems import quoted
from rf_exposure.reading.table.body import TableBody
from rf_exposure.reading.table.columns import Columns, GridColumn
from rf_exposure.reading.table.grid import TableError
from rf_exposure.reading.table.request import Request
from rf_exposure.reading.table.roles import Role
from rf_exposure.reading.table.row_keys import RowKeys

_NOMINAL_BAND = re.compile(r"[0-9.,]+ ?(?:[MG]Hz|G)(?: band)?", re.IGNORECASE)
_PORT = re.compile(r"\b(?:ant(?:enna)?|chain|port)\.?[ _#-]?([0-9]|[a-d])\b(?![+.])", re.IGNORECASE)
_BARE_PORT = re.compile(r"[0-9A-D]|main|aux|primary|secondary|(?:tx|rf|j) ?[0-9]+", re.IGNORECASE)
_MAIN_OR_AUX = re.compile(r"main|aux", re.IGNORECASE)
_BAND_NUMBER = re.compile(r"[0-9]{1,2}|[IVX]+")
_WIDEST_BAND = 1.2  # highest over lowest channel


@dataclass
class _Naming:
    row: RowKeys
    section: int
    name: str
    parts: list[str]  # labels in which radios differ
    details: list[str]  # labels in which a radio's alternatives differ
    words: list[str]  # of columns that are not known
    is_named: bool  # by more than its frequency

    @property
    def frequency(self) -> str:
        return str(self.row.keys.get("frequency", ""))


def name_rows(rows: list[RowKeys], body: TableBody, columns: Columns, request: Request) -> None:
    """Sets `name`, `radio` and the port, or adds to the row's errors."""
    entries = []
    for row, section in zip(rows, body.sections, strict=False):
        try:
            entries.append(_entry(row, section, body.section_names.get(section, ""), columns))
        except TableError as error:
            row.errors.append(error)
    column = columns.naming
    _tell_apart(entries, lambda entry: entry.parts)
    if len({(e.name, e.frequency, *e.details) for e in entries}) < len(entries):
        _tell_apart(entries, lambda entry: entry.words)
    if not (column and column.holds_remarks and column in columns.of(Role.WORDS)):
        is_certain = column is not None and column not in columns.of(Role.WORDS)
        _share_radios(entries, is_certain, "radio" in request.given())
    for entry in entries:
        entry.name = entry.name or ", ".join(filter(None, entry.details))
    _tell_apart(entries, lambda entry: [entry.frequency], "{} {}")
    _tell_apart(entries, lambda entry: entry.details)
    for alike in _alike(entries):
        may_repeat = not alike[0].name or "radio" in request.given()
        for number, entry in enumerate(alike, 1):
            if may_repeat:
                entry.name = (entry.name or "TX") + f" #{number}" * (len(alike) > 1)
            elif number > 1:
                _refuse(
                    entry, alike[0], "at the same frequency, so the two may be chains that add up"
                )
            _put_name(entry, column)


def _entry(row: RowKeys, section: int, section_name: str, columns: Columns) -> _Naming:
    def texts(*roles: Role) -> list[str]:
        return [row.cells.text(each) for each in columns.of(*roles)]

    column = columns.naming
    name = row.cells.text(column) if column else row.label or section_name
    if column and not name:
        raise row.cells.missing(column, "Name every row, or the first under a merged cell.")
    parts = texts(Role.PART)
    has_edges = "frequency" in row.keys
    parts += (
        "" if has_edges and c == columns.edges else row.cells.text(c) for c in columns.of(Role.BAND)
    )
    details = texts(Role.MODE, Role.DETAIL, Role.RADIO, Role.MARKETS, Role.BODY)
    words = [
        " ".join(row.cells.row.cell(c.position).text.split())[:60] for c in columns.of(Role.WORDS)
    ]
    bands = [f"band {text}" if _BAND_NUMBER.fullmatch(text) else text for text in texts(Role.BAND)]
    labels = [section_name, row.label, *texts(Role.MODE, Role.RADIO), name]
    row.keys.port = _port(row, columns, labels + parts + words)
    labels += (row.cells.text(c) for c in columns.of(Role.PART) if "antenna" not in c.heading.words)
    labels += bands
    labels += (w for w, c in zip(words, columns.of(Role.WORDS), strict=True) if not c.holds_remarks)
    row.infer_frequency(labels)
    parts.append("" if columns.of(Role.RADIO) else section_name)
    # A column of ports tells radios apart whatever its heading.
    parts += (word if _PORT.fullmatch(word) or word == row.keys.port else "" for word in words)
    stated = row.keys["frequency"] if has_edges else " ".join(filter(None, texts(Role.BAND)))
    # A distance may tell rows apart, but is no name.
    details += (text if name or stated else "" for text in texts(Role.DISTANCE))
    return _Naming(row, section, name or stated, parts, [*details, row.label], words, bool(name))


def _port(row: RowKeys, columns: Columns, labels: list[str]) -> str:
    if found := next(filter(None, map(_PORT.search, labels)), None):
        return found[1].upper()
    for column in columns.of(Role.PART):
        words, text = column.heading.words, row.cells.text(column)
        if words & {"port", "chain"} or ("antenna" in words and _BARE_PORT.fullmatch(text)):
            return text
    return next(filter(_MAIN_OR_AUX.fullmatch, labels), "")


def _put_name(entry: _Naming, column: GridColumn | None) -> None:
    keys = entry.row.keys
    keys.put("name", entry.name, keys.line, "name")
    if column:
        keys.cells["name"] = column.cell_name(entry.row.cells.row)
        keys.cells.setdefault("radio", keys.cells["name"])
    else:
        keys.inferred.add("name")


def _alike(entries: Iterable[_Naming]) -> Iterable[list[_Naming]]:
    by_name = defaultdict(list)
    for entry in entries:
        by_name[entry.name].append(entry)
    return by_name.values()


def _tell_apart(
    entries: list[_Naming], labels: Callable[[_Naming], list[str]], form: str = "{} ({})"
) -> None:
    """Adds to each shared name the labels in which its rows differ."""
    for alike in _alike(entries):
        differing = [each for each in zip(*map(labels, alike), strict=True) if len(set(each)) > 1]
        for index, entry in enumerate(alike):
            if own := ", ".join(each[index] for each in differing if each[index]):
                entry.name = form.format(entry.name, own) if entry.name else own


def _share_radios(entries: list[_Naming], is_certain: bool, has_radio: bool) -> None:
    """A name that may be none, such as a section's, joins only the channels of one band."""
    # Lying in the 2.4 GHz band does not make two rows one radio.
    named = (e for e in entries if e.is_named and not _NOMINAL_BAND.fullmatch(e.name))
    for alike in _alike(entry for entry in named if "radio" not in entry.row.keys):
        if not is_certain and not _in_one_band(alike):
            continue
        for entry in alike:
            keys = entry.row.keys
            keys.put("radio", entry.name, keys.line, "radio")
            keys.inferred.add("radio")
            if entry.section != alike[0].section and not has_radio:
                _refuse(entry, alike[0], "in another part of the table, so it may be another radio")


def _in_one_band(entries: list[_Naming]) -> bool:
    edges_mhz = [edge for e in entries if e.frequency for edge in quantities.band(e.frequency)]
    return not edges_mhz or max(edges_mhz) <= _WIDEST_BAND * min(edges_mhz)


def _refuse(entry: _Naming, first: _Naming, why: str) -> None:
    if not entry.row.errors and not first.row.errors:
        message = (
            f"{quoted(entry.name)} also names the row on line {first.row.keys.line}, {why}. "
            "If they are never on together, give the table's item a 'radio'; else rename one."
        )
        entry.row.errors.append(TableError(entry.row.keys.line, message, "name"))
