"""The device as it was declared: its uses, its transmitters, its modules and its papers."""

from collections.abc import Iterator

from rf_exposure import digits
from rf_exposure.assessment.assessment import Assessment
from rf_exposure.exhibit.declared import declared_table
from rf_exposure.exhibit.document import (
    Block,
    Facts,
    Link,
    Paragraph,
    table_of,
    text_columns,
    typed_paragraphs,
)
from rf_exposure.exhibit.identity import applicant, given, labelled
from rf_exposure.exhibit.sections.lab_results import lab_results
from rf_exposure.exhibit.subject import Subject
from rf_exposure.methods.physics import REFLECTION
from rf_exposure.methods.source import Exposure, Source
from rf_exposure.model.fields import Body, Mimo, Population
from rf_exposure.model.spec import FAR_CM
from rf_exposure.reading.device_file import Attachment, Contained

_BODIES = {Body.HEAD_TRUNK: "Head and trunk", Body.LIMB: "Limb", Body.IMPLANT: "Implant"}
_TIERS = {
    Population.GENERAL: "General population (uncontrolled)",
    Population.OCCUPATIONAL: "Occupational (controlled)",
}
_USE_LABELS = ("Category", "Evaluation distance", "Exposure tier", "Body region")


def device(subject: Subject) -> Iterator[Block]:
    yield from typed_paragraphs(subject.device.description)
    uses = _uses(subject)
    only_use = zip(_USE_LABELS, uses[None], strict=True) if None in uses else ()
    facts: list[tuple[str, str | Link]] = [*only_use, *_conditions(subject), *_papers(subject)]
    if facts:
        yield Facts(facts)
    if None not in uses:
        rows = [[name or "", *cells] for name, cells in uses.items()]
        yield table_of("Uses, each assessed on its own", text_columns("Use", *_USE_LABELS), rows)
    yield from _transmitters(subject)
    yield from lab_results(subject)
    if not subject.filing and subject.device.approvals:
        rows = [
            [each.by, each.role, each.date, "Holds" if holds else "Outdated: the inputs changed"]
            for each, holds in subject.result.approvals
        ]
        yield table_of("Approvals", text_columns("By", "Role", "Date", "State"), rows)
    yield from typed_paragraphs(subject.device.notes, lead="Notes.")


def _uses(subject: Subject) -> dict[str | None, tuple[str, ...]]:
    by_use: dict[str | None, list[Assessment]] = {}
    for assessment in subject.result.assessments:
        by_use.setdefault(assessment.use, []).append(assessment)
    return {
        use: _use([result.source.exposure for each in its for result in each.transmitters])
        for use, its in by_use.items()
    }


def _use(exposures: list[Exposure]) -> tuple[str, ...]:
    distances_cm = sorted({exposure.distance_cm for exposure in exposures})
    bodies = dict.fromkeys(exposure.body for exposure in exposures)
    if list(bodies) == [Body.IMPLANT]:
        category = "Implanted"
    elif distances_cm[0] >= FAR_CM:
        category = "Mobile or fixed (20 cm or more from the body)"
    elif distances_cm[-1] < FAR_CM:
        category = "Portable (closer than 20 cm to the body)"
    else:
        category = "Partly portable (some transmitters are closer than 20 cm)"
    extremes = dict.fromkeys((distances_cm[0], distances_cm[-1]))
    return (
        category,
        " to ".join(map(digits.length, extremes)),
        _TIERS[exposures[0].population],
        ", ".join(_BODIES[body] for body in bodies),
    )


def _conditions(subject: Subject) -> Iterator[tuple[str, str]]:
    spec = subject.device
    if (reflection := REFLECTION[spec.ground_reflection]) != 1:
        yield "Ground reflection", f"Power density × {digits.given(reflection)}"
    if spec.antenna_spacing_cm is not None:
        yield "Antenna spacing", digits.length(spec.antenna_spacing_cm)
    if not subject.filing:  # whose cover has these
        yield from given(
            ("Report number", spec.report_number),
            ("Applicant", applicant(subject)),
            ("Hardware version", spec.hardware_version),
            ("Software version", spec.software_version),
        )


def _papers(subject: Subject) -> Iterator[tuple[str, Link]]:
    names = {source.name for source in subject.sources}
    modules = {m.part.id: m for m in subject.result.device.modules if not names.isdisjoint(m.rows)}
    for each in modules.values():
        yield "Contains", Link(_module(subject, each), page=each.part.id)
    for attachment in subject.result.device.attachments:
        yield "Document", _link(subject, attachment, attachment.title)
    for part in (each.part for each in modules.values()):
        for attachment in part.attachments:
            yield "Document", _link(subject, attachment, f"{attachment.title} ({part.name})")


def _module(subject: Subject, module: Contained) -> str:
    ids = (f"{label} {n}" for label, n in labelled(module.part.ids, subject.market_ids))
    words = (module.part.name, module.part.facts.get("model"), *ids)
    return ", ".join(dict.fromkeys(filter(None, words)))


def _link(subject: Subject, attachment: Attachment, text: str) -> Link:
    if subject.filing and attachment.url:  # which may be read on paper
        text += f", {attachment.url}"
    return Link(text, attachment.url, file=attachment.pdf)


def _transmitters(subject: Subject) -> Iterator[Block]:
    sources, cuts_db = subject.sources, subject.result.device.power_cuts_db
    several_bodies = len({source.exposure.body for source in sources}) > 1
    some_antenna = any(source.row.antennas for source in sources)
    own = {
        "After a cut of (dB)": [
            digits.fixed(cuts_db[s.name]) if s.name in cuts_db else "" for s in sources
        ],
        "Antenna": [_antenna(source, some_antenna) for source in sources],
        "Body region": [_BODIES[s.exposure.body] if several_bodies else "" for s in sources],
    }
    table = declared_table(sources, own, with_markets=not subject.is_confined)
    some_duty = any(source.row.duty_cycle != 1 for source in sources)
    notes = [] if some_duty else ["The duty cycle is taken as 100 %."]
    if not all(source.tune_up_db for source in sources):
        notes.append("A power with no tune-up beside it is taken as the maximum in production.")
    table.note = " ".join(notes)
    yield table
    # These are about the team's files, and can name any market.
    if (passed_over := subject.result.device.passed_over) and not subject.filing:
        yield Paragraph(" ".join(passed_over), small=True)


def _antenna(source: Source, some_antenna: bool) -> str:
    """A single gain is in the result table, and here only where a blank would look like a gap."""
    gains = [f"{digits.fixed(gain_dbi)} dBi" for gain_dbi in source.antenna_gains_dbi]
    if len(gains) < 2:
        return "".join(source.row.antennas or gains * some_antenna)
    how = "one at a time" if source.row.mimo is Mimo.NONE else source.row.mimo
    return f"{', '.join(source.row.antennas or gains)} ({how})"
