"""A module's or an antenna's page: its figures, and the products that use it."""

import math
from collections.abc import Callable, Iterator, Sequence

from rf_exposure import digits
from rf_exposure.assessment.headroom import Headroom
from rf_exposure.assessment.integration import largest_gains
from rf_exposure.assessment.result import DeviceResult
from rf_exposure.exhibit.catalog import rule_sets_of, standing
from rf_exposure.exhibit.declared import declared_table
from rf_exposure.exhibit.document import (
    Block,
    Cell,
    Document,
    Facts,
    Link,
    Paragraph,
    Section,
    number_columns,
    table_of,
    text_columns,
    typed_paragraphs,
)
from rf_exposure.exhibit.identity import labelled
from rf_exposure.exhibit.sections.antennas import antenna_blocks
from rf_exposure.exhibit.subject import market_name
from rf_exposure.methods.rule_set import RuleSet
from rf_exposure.methods.source import Source, sources_of
from rf_exposure.model.problems import listed
from rf_exposure.reading.device_file import Part

_BEFORE_IDS = {"model": "Model", "part_number": "Part number", "manufacturer": "Manufacturer"}
_AFTER_IDS = {"revision": "Revision", "date": "Date", "prepared_by": "Prepared by"}
_FACTS = {
    "report_number": "Report number",
    "hardware_version": "Hardware version",
    "software_version": "Software version",
}
_MEANINGS = {
    "none": "“none”: no gain complies without a lab's test.",
    "any": "“any”: the deciding test does not depend on the gain.",
    "†": "† The grant's gain, or the radio service's limit, is applied as well.",
}
_PRODUCT_COLUMNS = [
    *text_columns("Product", "Market", "Verdict"),
    *number_columns("Margin"),
    *text_columns("Deciding use", "Cautions"),
]


def part_page(
    part: Part,
    hosts: Sequence[DeviceResult],
    rule_sets: Sequence[RuleSet],
    is_hidden: Callable[[str], object] = lambda page_id: False,
) -> Document:
    """`rule_sets` are those of the table for integrators; without any, there is none."""
    sections = [
        Section("products", "Products", list(_products(part, hosts, is_hidden))),
        Section("module", "Module", list(_module(part))),
        Section("integration", "For integrators", list(_integration(part, rule_sets))),
        Section(
            "antennas",
            "Antennas" if part.kind == "module" else "Antenna",
            list(antenna_blocks(part.antennas, part.images)),
        ),
    ]
    identity = [*_given(part, _BEFORE_IDS), *labelled(part.ids), *_given(part, _AFTER_IDS)]
    return Document(part.id, part.name, [each for each in sections if each.blocks], identity)


def _given(part: Part, labels: dict[str, str]) -> list[tuple[str, str]]:
    return [(label, part.facts[key]) for key, label in labels.items() if key in part.facts]


def _products(
    part: Part, hosts: Sequence[DeviceResult], is_hidden: Callable[[str], object]
) -> Iterator[Block]:
    if not hosts:
        yield Paragraph(f"No product on this site uses this {part.kind}.")
        return
    rule_sets = rule_sets_of(hosts)
    rows: list[list[Cell]] = []
    for host in sorted(hosts, key=lambda each: each.device.spec.name.casefold()):
        name = host.device.spec.name + (" (not published)" if is_hidden(host.device.id) else "")
        for index, (rule_set, uses) in enumerate(host.by_rule_set.items()):
            cell = standing(uses)
            product = "" if index else Link(name, page=host.device.id)
            market = market_name(rule_set, rule_sets)
            rows.append([product, market, cell.verdict, cell.margin, cell.use, cell.cautions])
    table = table_of(f"Products that use this {part.kind}", _PRODUCT_COLUMNS, rows)
    table.note = (
        "A verdict and its margin are those of the whole product in its worst case. A negative "
        "margin is over the limit or threshold."
    )
    yield table


def _module(part: Part) -> Iterator[Block]:
    if part.kind != "module":
        return
    yield from typed_paragraphs(part.facts.get("description", ""))
    facts: list[tuple[str, str | Link]] = [*_given(part, _FACTS)]
    if part.distance_cm is not None:
        facts.insert(0, ("Least distance of its grant", digits.length(part.distance_cm)))
    facts += (("Document", Link(a.title, a.url, file=a.pdf)) for a in part.attachments)
    if facts:
        yield Facts(facts)
    sources = sources_of(part.alone) if part.alone else []
    if sources:
        own = {
            "Gain (dBi)": [_gain(source, part) for source in sources],
            "Antenna": [", ".join(source.row.antennas) for source in sources],
        }
        yield declared_table(sources, own)
    complete = {source.name for source in sources}
    if left := [name for name in part.row_names if name not in complete]:
        yield Paragraph(f"Each product gives the band or the power of {listed(left)}.", small=True)
    if part.passed_over:
        yield Paragraph(" ".join(part.passed_over), small=True)
    yield from typed_paragraphs(part.facts.get("notes", ""), lead="Notes.")


def _gain(source: Source, part: Part) -> str:
    if source.name in part.open_gains:
        return "the host's"
    return ", ".join(map(digits.fixed, source.antenna_gains_dbi)) if source.row.power else ""


def _integration(part: Part, rule_sets: Sequence[RuleSet]) -> Iterator[Block]:
    if part.alone is None:
        return
    gains: dict[str, dict[RuleSet, str]] = {row.name: {} for row in part.alone.transmitters}
    for rule_set, result, room in largest_gains(part.alone, [each.id for each in rule_sets]):
        if not result.source.exposure.radiated_figure:  # which holds its gain already
            gains[result.source.name][rule_set] = _largest_gain(room)
    rows = [
        [row.name, digits.band(*row.band), *(gains[row.name].get(each, "") for each in rule_sets)]
        for row in part.alone.transmitters
        if gains[row.name]
    ]
    if not rows:
        return
    markets = (f"{market_name(each, list(rule_sets))} (dBi)" for each in rule_sets)
    columns = [*text_columns("Mode"), *number_columns("Frequency (MHz)", *markets)]
    distance = digits.length(part.alone.distance_cm)
    table = table_of(f"Largest antenna gain at {distance} from the body", columns, rows)
    cells = {cell for row in rows for cell in row[2:]}
    notes = [
        "For the general population, with only that radio on, and rounded down. A product with "
        "other radios on must be assessed as a whole.",
        *(meaning for word, meaning in _MEANINGS.items() if any(word in cell for cell in cells)),
    ]
    if any(len(row.antennas or row.gains_dbi) > 1 for row in part.alone.transmitters):
        notes.append("For several antennas, a gain is their combined gain, not that of each.")
    table.note = " ".join(notes)
    yield table


def _largest_gain(room: Headroom) -> str:
    gain_dbi = room.alone.gain_dbi
    if gain_dbi is None:
        return "none"
    return "any" if gain_dbi == math.inf else digits.fixed(gain_dbi) + " †" * room.capped
