"""A rule set's tests and tables as parts of a document, drawn from the code that applies them."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from rf_exposure import digits
from rf_exposure.exhibit.document import (
    DASH,
    Block,
    Cell,
    Column,
    Document,
    Facts,
    Formulas,
    Heading,
    Line,
    LineGroup,
    Math,
    Paragraph,
    Section,
    Table,
    number_columns,
    table_of,
    text_columns,
)
from rf_exposure.exhibit.subject import full_name
from rf_exposure.methods.field_limits import DISH_FORMULAS, DISH_RULE, DISH_SYMBOLS
from rf_exposure.methods.method import Method
from rf_exposure.methods.rule_set import PeakSeparation, RuleSet
from rf_exposure.methods.source import Exposure
from rf_exposure.methods.tables import RuleGrid, RuleTable


def rule_set_document(rule_set: RuleSet) -> Document:
    """Everything about one rule set."""
    facts = [
        ("Id", rule_set.id),
        ("Alias", rule_set.alias),
        ("Standard", rule_set.standard),
        ("Status", rule_set.state),
    ]
    blocks: list[Block] = [Facts([f for f in facts if f[1]]), Paragraph(rule_set.introduction)]
    shown: set[RuleTable | RuleGrid] = set()
    for method in rule_set.all_methods:
        blocks += _method_in_full(rule_set, method)
        blocks += (table_block(table) for table in method.all_tables() if table not in shown)
        shown.update(method.all_tables())
    blocks += [Heading("Dishes", "dishes"), Paragraph(DISH_RULE)]
    blocks += [Formulas(list(map(Math, DISH_FORMULAS))), symbols_table(DISH_SYMBOLS, folded=True)]
    if test := rule_set.peak_separation:
        facts = [
            ("Test", test.id),
            ("Source", str(test.citation)),
            ("Confirmed", confirmation(test)),
        ]
        blocks += [Heading(test.title, test.id), Paragraph(test.rule), Facts(facts)]
        blocks.append(Formulas([Math(test.formula)]))
    return Document(rule_set.id, full_name(rule_set), [Section("limits", "", blocks)])


def confirmation(method: Method | PeakSeparation) -> str:
    return f"Partly. Unconfirmed: {method.unconfirmed}" if method.unconfirmed else "Yes"


def rows_in_use(table: RuleTable | RuleGrid, exposures: Iterable[Exposure]) -> frozenset[int]:
    if isinstance(table, RuleTable):
        return frozenset(i for e in exposures for i, row in enumerate(table.rows) if row.touches(e))
    spans = [(table.rows_around(e.low_mhz)[0], table.rows_around(e.high_mhz)[1]) for e in exposures]
    return frozenset(
        i for low, high in spans for i, mhz in enumerate(table.rows) if low <= mhz <= high
    )


@lru_cache(maxsize=512)
def table_block(
    table: RuleTable | RuleGrid, in_use: frozenset[int] = frozenset(), folded: bool = False
) -> Table:
    """The whole table with its source, and with the rows in use marked. Devices share it."""
    columns, rows = _cells(table)
    lines = [Line(cells, index in in_use) for index, cells in enumerate(rows)]
    state = "Confirmed" if table.confirmed else "Not wholly confirmed"
    marks = "▸ marks the rows in use." if in_use else ""
    note = " ".join(filter(None, (f"Source: {table.citation}. {state}.", table.note, marks)))
    return Table(table.title, columns, [LineGroup("", lines)], note, folded)


def table_extract(table: RuleTable | RuleGrid, in_use: frozenset[int]) -> Table:
    """Only the rows in use."""
    columns, rows = _cells(table)
    block = table_of(table.title, columns, [rows[index] for index in sorted(in_use)])
    has_star = any("*" in str(cell) for line in block.lines for cell in line.cells)
    note = table.note if has_star else re.sub(r"\* [^.]*\.", "", table.note)
    block.note = f"The rows that apply, from {table.citation}. {note}".strip()
    return block


@lru_cache(maxsize=256)
def symbols_table(symbols: tuple[tuple[str, str], ...], folded: bool = False) -> Table:
    lines = [Line([Math(symbol), meaning]) for symbol, meaning in symbols]
    return Table("Symbols", text_columns("Symbol", "Meaning"), [LineGroup("", lines)], "", folded)


def _method_in_full(rule_set: RuleSet, method: Method) -> Iterator[Block]:
    implants_only = method not in rule_set.methods
    yield Heading(method.title, f"implant-{method.id}" if implants_only else method.id)
    yield Paragraph(method.rule)
    yield Facts(
        [
            ("Test", f"{method.id} ({'estimate' if method.is_estimate else method.kind})"),
            ("Applies", ("to implants, " if implants_only else "") + method.scope.describe()),
            ("Source", str(method.citation)),
            ("Confirmed", confirmation(method)),
        ]
    )
    if method.formulas:
        yield Formulas([Math(formula) for formula in method.formulas])
        yield symbols_table(method.symbols, folded=True)


def _cell(text: str) -> Cell:
    return Math(text.replace("e-5 ", " × 10⁻⁵ ").replace("e-4 ", " × 10⁻⁴ ")) if text else DASH


def _cells(table: RuleTable | RuleGrid) -> tuple[list[Column], list[list[Cell]]]:
    if isinstance(table, RuleGrid):
        columns = number_columns("MHz", *(f"{mm} mm" for mm in table.distances_mm))
        return columns, [[str(mhz), *map(str, row)] for mhz, row in table.rows.items()]
    return text_columns("Frequency (MHz)", *table.columns), [
        [digits.band(row.low_mhz, row.high_mhz), *map(_cell, row.cells)] for row in table.rows
    ]
