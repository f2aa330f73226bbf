"""A row's cells as quantities, each with the unit that its heading gives it."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from rf_exposure.model import units
from rf_exposure.model.numbers import NUMBER, last_digit, number, tidy
from rf_exposure.model.problems import quoted
from rf_exposure.reading.table.columns import Columns, GridColumn
from rf_exposure.reading.table.decimal_sign import settled
from rf_exposure.reading.table.grid import STRUCK, GridRow, TableError
from rf_exposure.reading.table.marks import figure_without_marks
from rf_exposure.reading.table.request import Keys
from rf_exposure.reading.table.roles import KINDS, POWERS, Role

_ERROR = re.compile(r"#(?:N/A|NV|[A-Z/0_]+[!?]|#+)|Err:\d+")
_DATE = re.compile(
    r"\d+[-. ]+(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|\d\d?/\d\d?/\d|\d{4}-\d\d-\d\d",
    re.I,
)
_DITTO = re.compile(r"[\"“”〃″]|''|ditto|(?:same )?as above|same", re.IGNORECASE)
_ONE_NUMBER = re.compile(rf"±? ?({NUMBER}) ?([^0-9]*)")
_BEFORE_TOLERANCE = re.compile(rf"({NUMBER})(?= ?\(?[±+].*(?:db|%)\)?$)", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"^\(([0-9.]+ ?dBi)\)$|\((± ?[0-9.]+)\)$")  # (2 dBi), 20 (±1)
_FIELD_UNIT = re.compile(r"[VA] ?/ ?m", re.IGNORECASE)
_TWO_UNITS = re.compile(rf"(?:[<≤] ?)?({NUMBER} ?[a-z]*) ?[(/=] ?({NUMBER} ?([a-z]+)) ?\)?", re.I)


class Reading(NamedTuple):
    """A cell as the device file would have it, and as a value in its kind's own unit."""

    column: GridColumn
    text: str
    value: float

    @property
    def in_decibels(self) -> bool:
        return "db" in self.text.lower()

    @property
    def unit(self) -> str:
        return units.unit_key(self.text.lstrip("0123456789.,+-± "))

    def span(self, kind: units.Dimension, digits: float = 1.0) -> tuple[float, float]:
        """The values that lie this many units of the last digit to either side."""
        found = _ONE_NUMBER.fullmatch(self.text)
        conversion = found and kind.conversions.get(units.unit_key(found[2]))
        if not found or not conversion:
            return self.value, self.value
        amount = number(found[1])
        step = Decimal(min(last_digit(amount), 1) * digits)
        lower = amount - step if self.in_decibels else max(amount - step, amount / 1000)
        return conversion(lower), conversion(amount + step)


@dataclass(frozen=True)
class Cells:
    """One row under its columns. Each method raises TableError."""

    row: GridRow
    columns: Columns
    decimal_sign: str | None

    def filled(self, *roles: Role) -> list[GridColumn]:
        return [c for c in self.columns.of(*roles) if not self.row.cell(c.position).is_empty]

    def fields(self) -> list[GridColumn]:
        """Those that give a field strength, which makers also print under a power's heading."""
        under_powers = (c for c in self.filled(*POWERS) if _FIELD_UNIT.search(self.text(c)))
        return [*self.filled(Role.FIELD_STRENGTH), *under_powers]

    def text(self, column: GridColumn) -> str:
        cell = self.row.cell(column.position)
        if cell.fault:
            raise self.error(column, cell.fault)
        if cell.is_struck and not cell.is_empty:
            raise self.error(column, STRUCK)
        if _ERROR.fullmatch(cell.text):
            raise self.error(column, "is a spreadsheet's error. Fix the formula, or type a value.")
        if _DITTO.fullmatch(cell.text):
            raise self.error(column, "points to another cell. Repeat the value.")
        return "" if cell.is_empty else " ".join(cell.text.split())

    def quantity(self, column: GridColumn, part: str | None = None) -> str:
        """The cell, or a part of it, with a unit. Its own unit outranks its heading's."""
        unit = column.heading.unit
        with self.reading(column):
            text = tidy(self.text(column) if part is None else part)
            text = _IN_BRACKETS.sub(r"\1\2", figure_without_marks(text))
            if _DATE.match(text):
                raise ValueError("is a date, as spreadsheets make of 1/4. Type the value again.")
            if not self.row.cell(column.position).is_number:
                # A distance that is read a thousand times too long would pass anything.
                is_safe = column.heading.role is not Role.DISTANCE or "mm" in unit + text
                # Nobody has thousands of decibels or gigahertz, so there a point is a point.
                is_small = "," not in text and re.search("db|ghz", unit + text, re.IGNORECASE)
                text = settled(text, "." if is_small else self.decimal_sign, is_safe)
        if not re.search(r"[^\W\d_e]|%", re.sub("to|and", "", text), re.IGNORECASE):
            return f"{text} {unit}".strip()
        if found := _BEFORE_TOLERANCE.match(text):
            return f"{found[1]} {unit}{text[found.end() :]}"
        return text

    def quantities(self, column: GridColumn, part: str | None = None) -> list[str]:
        """Two where the cell gives its value in two units, as `100 mW (20 dBm)` does."""
        text = self.quantity(column, part)
        if found := _TWO_UNITS.fullmatch(text):
            first = self.quantity(column, found[1])
            unit = units.unit_key(found[3])
            kind = KINDS.get(column.heading.role or Role.RESULT)
            is_read = text[0] not in "<≤" or column.heading.role in POWERS
            if (
                is_read
                and kind
                and unit in kind.conversions
                and unit != Reading(column, first, 0).unit
            ):
                return [first, found[2]]
        return [text]

    def read(self, column: GridColumn, reader: Callable[[str], float], text: str = "") -> Reading:
        text = text or self.quantity(column)
        with self.reading(column):
            return Reading(column, text, reader(text))

    @contextmanager
    def reading(self, column: GridColumn) -> Iterator[None]:
        """Turns a quantity reader's ValueError into a fault of the cell."""
        try:
            yield
        except ValueError as error:
            adds = _usual_unit(column) if str(error).startswith("has no unit") else None
            raise self.error(column, str(error), adds) from None

    def line(self, column: GridColumn) -> int:
        place = self.row.cell(column.position).place
        return place[0] if place else self.row.line

    def error(self, column: GridColumn, fault: str, adds: Keys | None = None) -> TableError:
        """`fault` continues a sentence that starts with the cell as it was typed."""
        typed = self.row.cell(column.position).text
        place = f"Cell {column.cell_name(self.row)}"
        message = f"{place}: {quoted(typed)} {fault}" if typed else f"{place} {fault}"
        return TableError(self.line(column), message, column.heading.role or "", adds)

    def missing(self, column: GridColumn, advice: str) -> TableError:
        is_blank = not self.row.cell(column.position).text
        return self.error(column, f"{'is empty' if is_blank else 'gives no value'}. {advice}")

    def named(self, column: GridColumn) -> str:
        """Another cell, for a message."""
        return f"{quoted(self.row.cell(column.position).text)} in {column.cell_name(self.row)}"


def _usual_unit(column: GridColumn) -> Keys | None:
    kind = KINDS.get(column.heading.role or Role.RESULT)
    if kind is None:
        return None
    unit = "MHz" if kind is units.FREQUENCY_MHZ else next(iter(kind.units))
    return column.meaning(f"{column.heading.meaning} ({unit})")
