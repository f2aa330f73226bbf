"""The rule paragraphs and tables that the results rest on."""

from collections.abc import Iterator

from rf_exposure.exhibit.charts.frequency import limit_charts
from rf_exposure.exhibit.document import Block, Heading, Paragraph
from rf_exposure.exhibit.rule_blocks import rows_in_use, table_block, table_extract
from rf_exposure.exhibit.subject import Subject, full_name
from rf_exposure.methods.method import Method
from rf_exposure.methods.rule_set import RuleSet
from rf_exposure.methods.source import Exposure
from rf_exposure.methods.tables import RuleGrid, RuleTable


def limits(subject: Subject) -> Iterator[Block]:
    yield from subject.wording("tiers.txt")
    if not subject.filing:
        yield from limit_charts(subject)
    shown: dict[object, RuleSet] = {}
    for rule_set, methods in subject.methods.items():
        if subject.filing:
            yield Paragraph(rule_set.introduction)
        else:
            yield Heading(full_name(rule_set), rule_set.id)
            yield Paragraph(f"{rule_set.introduction} Status: {rule_set.state}.")
        for method in methods:
            doubt = "" if subject.filing else _doubt(subject, rule_set, method)
            yield Paragraph(method.rule + doubt, lead=f"{method.title}: {method.citation}.")
        yield from _tables(subject, rule_set, shown)


def _doubt(subject: Subject, rule_set: RuleSet, method: Method) -> str:
    if (
        not method.unconfirmed
        or f"{rule_set.id}/{method.id}" in subject.result.advised[0].confirmed
    ):
        return ""
    results = subject.methods[rule_set][method]
    sure = all(c.level.confirmed for r in results for c in r.checks if c.method is method)
    return "" if sure else f" Not confirmed: {method.unconfirmed}."


def _tables(subject: Subject, rule_set: RuleSet, shown: dict[object, RuleSet]) -> Iterator[Block]:
    """A page also has the other tier's, folded."""
    exposures: dict[RuleTable | RuleGrid, set[Exposure]] = {}
    for method, results in subject.methods[rule_set].items():
        for table in method.all_tables():
            exposures.setdefault(table, set())
        for exposure in (result.source.exposure for result in results):
            if its_table := method.table_for(exposure):
                exposures[its_table].add(exposure)
    repeated = []
    for table in sorted(exposures, key=lambda table: not exposures[table]):
        in_use = rows_in_use(table, exposures[table])
        # Two standards can hold the same figures, in the same rows.
        figures = (table.rows, in_use) if isinstance(table, RuleTable) else table
        if subject.filing:
            yield from [table_extract(table, in_use)] if in_use else []
        elif shown.setdefault(figures, rule_set) is rule_set:
            yield table_block(table, in_use, folded=not in_use)
        else:
            repeated.append(f"{table.title}: as shown above for {shown[figures].title}.")
    if repeated:
        yield Paragraph(" ".join(repeated))
