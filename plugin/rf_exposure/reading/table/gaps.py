"""The facts that neither a table nor the device file gives, each with the keys to add."""

import re
from collections.abc import Iterator

from rf_exposure.model.problems import listed, quoted
from rf_exposure.reading.table.body import TableBody
from rf_exposure.reading.table.columns import Columns
from rf_exposure.reading.table.grid import TableError
from rf_exposure.reading.table.request import BLANK, Keys, Request
from rf_exposure.reading.table.roles import POWERS, Role
from rf_exposure.reading.table.row_keys import RowKeys

_UNITS = {"frequency": "MHz", "gain": "dBi"}
_NEEDS = {
    "frequency": "Give the frequency, the band's edges or its name, as 2402-2480 MHz or LTE B12.",
    "gain": "A conducted power needs a gain.",
}
_CHANNEL_MHZ = re.compile(r"(?:24[0-8]|5[1-8][0-9])[0-9](?:\.[0-9]+)?(?: ?MHz)?")
_TOLERANCE = re.compile(r"(?:±|\+/-|toleran|tune.?up).{0,40}?\d\W{0,2}(?:\\text\{)?(?:dB|%)", re.I)


def gaps(
    rows: list[RowKeys], body: TableBody, columns: Columns, request: Request
) -> Iterator[TableError]:
    for key in () if request.is_module else _UNITS:
        if lacking := [row for row in rows if key in row.lacks]:
            error = _about(key, lacking, body, columns)
            channels = _frequencies_as_channels(lacking, columns) if key == "frequency" else None
            error.adds = channels or _keys_for(key, lacking, rows)
            yield error
    if not request.gives_anywhere("tune_up"):
        yield from _tolerance_in_notes(body, columns)


def _about(key: str, lacking: list[RowKeys], body: TableBody, columns: Columns) -> TableError:
    advice = _NEEDS[key]
    for row, _ in body.passed_over:
        if key in row.text.lower() and re.search("[0-9]", row.text):
            advice += f" Line {row.line} says {quoted(row.text)}."
            break
    cells = lacking[0].cells
    roles = (
        (Role.GAIN, Role.ANTENNA) if key == "gain" else (Role.FREQUENCY, Role.LOW_EDGE, Role.BAND)
    )
    if not columns.of(*roles):
        return TableError(columns.line, f"No column gives the {key}. {advice}", key)
    if others := [str(row.keys.line) for row in lacking[1:]]:
        advice += f" The same holds on line {listed(others)}."
    column = columns.of(*roles)[0]
    if cells.row.cell(column.position).is_empty:
        error = cells.missing(column, advice)
    else:
        error = cells.error(column, f"is a nominal band, not a frequency. {advice}")
    error.key = error.key if key == "frequency" else key
    return error


def _frequencies_as_channels(rows: list[RowKeys], columns: Columns) -> Keys | None:
    """Some labs put 2402 under `Channel`. A cellular channel has such a number too."""
    for column in columns.of(Role.DETAIL):
        if all(_CHANNEL_MHZ.fullmatch(row.cells.row.cell(column.position).text) for row in rows):
            return column.meaning("frequency (MHz)")
    return None


def _keys_for(key: str, lacking: list[RowKeys], rows: list[RowKeys]) -> Keys:
    """One gain may serve a whole table; one frequency, only one radio."""
    value = {key: f"{BLANK} {_UNITS[key]}"}
    complete = {row.radio for row in rows if key not in row.lacks}
    names = dict.fromkeys(row.name if row.radio in complete else row.radio for row in lacking)
    is_whole = len(lacking) == len(rows) and (key == "gain" or len(names) == 1)
    return value if is_whole else {"rows": {name: dict(value) for name in names}}


def _tolerance_in_notes(body: TableBody, columns: Columns) -> Iterator[TableError]:
    if columns.of(Role.TUNE_UP) or any(c.heading.includes_tolerance for c in columns.of(*POWERS)):
        return
    if any("±" in row.text or "+/-" in row.text for row in body.rows):
        return
    for row, _ in body.passed_over:
        if _TOLERANCE.search(row.text) and "includ" not in row.text.lower():
            yield TableError(
                row.line,
                f"The row {quoted(row.text)} gives a tolerance that no column has. Give it as "
                "tune_up, or as 0 dB if the power holds it.",
                "tune_up",
                {"tune_up": f"{BLANK} dB"},
            )
