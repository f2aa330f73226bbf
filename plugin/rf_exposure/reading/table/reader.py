"""The table that a device names, to rows that the model reads like any others."""

import posixpath
from collections.abc import Iterator
from dataclasses import dataclass

from rf_exposure.model import input_limits
from rf_exposure.model.fields import TABLE_ENDINGS
from rf_exposure.model.problems import InputError, Problem, printable, quoted
from rf_exposure.model.tree import Mapping, Sequence, problem_at
from rf_exposure.reading.files import Files, UnreadableError, beside
from rf_exposure.reading.table.contents import read_contents
from rf_exposure.reading.table.grid import TableError
from rf_exposure.reading.table.grid_choice import SheetError, read_grid
from rf_exposure.reading.table.request import BLANK, Keys, Request, flow

_MOST_ROWS_NAMED = 50


@dataclass
class LabTable:
    path: str  # in the project
    rows: Sequence  # of LabRow
    passed_over: list[str]


def read_item(
    files: Files,
    naming_path: str,
    item: Mapping,
    *,
    has_antennas: bool = False,
    gain_may_be_open: bool = False,
) -> LabTable:
    """The table of a `{table: ...}` item, or of a file whose whole `transmitters` is its path.

    Raises InputError with every problem that the table has.
    """
    request = Request(item, has_antennas, is_module=gain_may_be_open)
    path, data = _read_file(files, naming_path, request)
    file, sheet = files.shown(path), item.get("sheet")
    try:
        grid, others = read_grid(data, path, sheet.strip() if isinstance(sheet, str) else "")
        contents = read_contents(grid, file, request)
    except SheetError as error:
        key = "sheet" if sheet else request.path_key
        raise InputError([problem_at(item, (key,), str(error))]) from None
    except TableError as error:
        raise InputError(_problems(file, [error], request)) from None
    if contents.errors:
        raise InputError(_problems(file, contents.errors, request))
    rows = Sequence(file, 1)
    for row in contents.rows:
        rows.put(row.keys, row.keys.line)
    remarks = [*(f"sheet {quoted(other)} was not read." for other in others), *contents.remarks]
    return LabTable(path, rows, [f"{printable(posixpath.basename(path))} {r}" for r in remarks])


def _read_file(files: Files, naming_path: str, request: Request) -> tuple[str, bytes]:
    typed = str(request.keys[request.path_key]).strip()
    try:
        path = beside(naming_path, typed)
        if typed.lower().rpartition(".")[2] not in TABLE_ENDINGS:
            raise UnreadableError(
                f"{quoted(typed)} is not a CSV, TSV or XLSX table. Save the table as one of "
                "those and give its path, or list the transmitters here."
            )
        return path, files.read(path, input_limits.FILE_BYTES)
    except UnreadableError as error:
        raise InputError([problem_at(request.keys, (request.path_key,), str(error))]) from None


def _problems(file: str, errors: list[TableError], request: Request) -> Iterator[Problem]:
    """Last comes one line for the device file that mends all that it can mend."""
    additions = {}
    for error in errors:
        message = str(error)
        if error.adds:
            adds, more = _first_rows(error.adds)
            keys = flow(adds)[1:-1]
            if keys in additions:  # one line of the device file mends every row
                continue
            additions[keys] = adds
            message += f" Add{f', for all but {more} of the rows' * bool(more)}: {keys}"
        field = f"transmitters.{error.key}" if error.key.isidentifier() else "transmitters"
        yield Problem(file, error.line, field, message)
    if additions:
        line = request.line_with(list(additions.values()))
        fill = f", with what the report says in place of each '{BLANK}'" * (BLANK in line)
        message = f"Check this line against the table, and put it here{fill}: {line}"
        yield problem_at(request.keys, (request.path_key,), message)


def _first_rows(adds: Keys) -> tuple[Keys, int]:
    """As many as a message can name, and how many more there are."""
    rows = list(adds.get("rows", {}).items())
    if len(rows) <= _MOST_ROWS_NAMED:
        return adds, 0
    return {**adds, "rows": dict(rows[:_MOST_ROWS_NAMED])}, len(rows) - _MOST_ROWS_NAMED
