"""Whether some cells from a report are a table of transmitters, and what they leave out."""

from collections.abc import Iterable
from typing import NamedTuple

from rf_exposure.model.tree import Mapping
from rf_exposure.reading.table.contents import read_contents
from rf_exposure.reading.table.grid import Grid, GridRow, TableError, typed_cell
from rf_exposure.reading.table.header import is_figure
from rf_exposure.reading.table.request import Request
from rf_exposure.reading.table.roles import POWERS, Role

_FACTS = ("frequency", "gain", "tune_up")


class Survey(NamedTuple):
    lacks: tuple[str, ...]  # the transmitter keys that the device file must add
    lacking_rows: dict[str, list[str]]  # by key, where one value cannot serve the whole table
    states: frozenset[str]  # the transmitter keys that it gives
    has_results: bool  # it prints exposure results, which a table of test readings does not
    problems: tuple[str, ...]  # why it is refused even with those keys


def survey(texts: Iterable[Iterable[str | None]]) -> Survey | None:
    """None unless the cells give transmitters' powers, as a table of limits does not."""
    grid = Grid()
    try:
        for line, row in enumerate(texts, 1):
            grid.add(GridRow(line, [typed_cell(text or "") for text in row]))
        contents = read_contents(grid, "", Request(Mapping("", 1)))
    except TableError:
        return None
    columns, rows = contents.columns, contents.rows
    powers = [c for c in columns.of(*POWERS, Role.TUNE_UP) if not c.is_guess]
    powers += [c for c in columns.of(Role.FIELD_STRENGTH) if c.heading.measured_at]
    if not any(is_figure(row.cells.row.cell(c.position)) for row in rows for c in powers):
        return None
    if any("immunity" in row.text.lower() for row in grid.rows if row.line <= columns.line):
        return None  # the powers of other people's transmitters, which the product must stand
    lacks = [e for e in contents.errors if e.adds and e.adds.keys() <= {*_FACTS, "rows"}]
    states = {str(role) for role, found in columns.by_role.items() if found}
    if any(c.heading.includes_tolerance for c in powers) or any("±" in r.text for r in grid.rows):
        states.add("tune_up")
    adds = {"frequency" if e.key == Role.BAND else str(e.key): e.adds or {} for e in lacks}
    return Survey(
        lacks=tuple(adds),
        lacking_rows={key: list(keys["rows"]) for key, keys in adds.items() if "rows" in keys},
        states=frozenset(states.union(*(row.keys for row in rows)) - {"radio"}),
        has_results=any(row.printed_field for row in rows)
        or any(c.heading.is_of_exposure for c in columns.of(Role.RESULT)),
        problems=tuple(str(error) for error in contents.errors if error not in lacks),
    )
