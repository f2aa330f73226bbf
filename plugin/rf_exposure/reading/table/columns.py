"""A table's columns, by their roles."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from rf_exposure.model.problems import quoted
from rf_exposure.reading.table.grid import GridRow, TableError, column_letters
from rf_exposure.reading.table.headings import ColumnHeading
from rf_exposure.reading.table.request import Keys
from rf_exposure.reading.table.roles import Role

_REMARKS = re.compile(r"remark|note|comment|observ|test(?:er|ed)|date|engineer|owner", re.I)


class GridColumn(NamedTuple):
    position: int
    title: str
    heading: ColumnHeading
    line: int = 0  # of its label, in a form
    is_guess: bool = False  # its heading is refused, but it probably has this role

    @property
    def name(self) -> str:
        where = f"on line {self.line}" if self.line else column_letters(self.position)
        return f"{where} ({quoted(self.title)})" if self.title else where

    @property
    def holds_remarks(self) -> bool:
        return bool(_REMARKS.search(self.title)) or (not self.title and self.position > 1)

    def cell_name(self, row: GridRow) -> str:
        line, position = row.cell(self.position).place or (row.line, self.position)
        return f"{column_letters(position)}{line} ({quoted(self.title)})"

    def meaning(self, text: str) -> Keys:
        """The keys that say what it holds."""
        return {"columns": {self.title or column_letters(self.position): text}}

    @property
    def ignoring(self) -> Keys:
        return {"ignore_columns": [self.title or column_letters(self.position)]}


@dataclass
class Columns:
    line: int
    width: int
    by_role: defaultdict[Role, list[GridColumn]] = field(default_factory=lambda: defaultdict(list))
    unheaded: set[int] = field(default_factory=set)
    spare: list[tuple[GridColumn, str]] = field(default_factory=list)  # passed over, and why
    naming: GridColumn | None = None
    edges: GridColumn | None = None  # the `Band` that stands for a frequency column
    errors: list[TableError] = field(default_factory=list)

    def of(self, *roles: Role) -> list[GridColumn]:
        return [column for role in roles for column in self.by_role[role]]

    def refuse(
        self, column: GridColumn, fault: str, key: str = "", adds: Keys | None = None
    ) -> None:
        message = f"Column {column.name} {fault}"
        self.errors.append(TableError(column.line or self.line, message, key, adds))
