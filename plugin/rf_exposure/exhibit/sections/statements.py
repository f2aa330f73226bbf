"""Sentences for the user manual. Only a market in which every use passes gets them."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from rf_exposure import digits
from rf_exposure.assessment.assessment import Assessment
from rf_exposure.assessment.distance import distances_of_others_cm, kind_of_use
from rf_exposure.assessment.result import AdvisedAssessment
from rf_exposure.exhibit.document import Block, Paragraph, Statement
from rf_exposure.exhibit.subject import Subject
from rf_exposure.methods.coils import COILS_BELOW_MHZ, is_coil
from rf_exposure.methods.source import Source
from rf_exposure.model.fields import Population
from rf_exposure.model.problems import listed

LANGUAGES = {"en": "English", "fr": "French"}
WEARABLE_CM = 2.5
_NO_PASS = "the device does not pass"
_FORBIDDEN = {
    "over-grant": "the device is outside a module's grant",
    "over-service-limit": "the device is over its radio service's limit",
}


class Gain(NamedTuple):
    gains: list[str]  # one for each antenna, where they differ
    cable_loss: str  # that the gain relies on
    transmitters: list[str]  # none if it holds for all


class UseTerms(NamedTuple):
    """What the manual must demand of one way of use."""

    name: str  # empty for a device without uses
    kind: str  # mobile, portable, limb or implant
    occupational: bool
    distance: str  # empty for contact
    wearable: bool


class TalkTime(NamedTuple):
    percent: str
    transmitters: list[str]  # none if it holds for all
    by_user: bool  # as push-to-talk is; a short one is set by the radio


def statements(subject: Subject) -> Iterator[Block]:
    withheld: dict[str, list[str]] = {}
    written = False
    gains: dict[tuple[str, ...], list[Gain]] = {}  # by the rows, which most markets share
    for rule_set, uses in subject.result.by_rule_set.items():
        market = subject.market(rule_set)
        if why := _why_withheld(uses):
            withheld.setdefault(why, []).append(market)
            continue
        conditions, written = _conditions([advised.assessment for advised in uses]), True
        sources = uses[0].assessment.sources
        if (rows := tuple(source.name for source in sources)) not in gains:
            gains[rows] = _gains(sources)
        conditions["gains"] = gains[rows]
        for language, limits in rule_set.manual:
            title = f"{market}, in {LANGUAGES[language]}" if rule_set.manual[1:] else market
            paragraphs = subject.templates.wording(
                f"statement.{language}.txt", limits=limits, rules=rule_set.id, **conditions
            )
            yield Statement(title, language, "\n\n".join(paragraphs))
    if written or set(withheld) != {_NO_PASS}:
        for why, markets in withheld.items():
            yield Paragraph(f"No statement is given for {listed(markets)}, where {why}.")


def _why_withheld(uses: list[AdvisedAssessment]) -> str:
    if not all(advised.assessment.passes for advised in uses):
        return _NO_PASS
    codes = {caution.code for advised in uses for caution in advised.cautions}
    return next((why for code, why in _FORBIDDEN.items() if code in codes), "")


def _conditions(assessments: list[Assessment]) -> dict[str, Any]:
    """What the assessments took for granted, and the manual must therefore demand."""
    sources = assessments[0].sources
    uses = list(map(_terms, assessments))
    others_cm = distances_of_others_cm(assessments)
    # For a template that knows of one use only: the terms that satisfy all of them.
    farthest = max(assessments, key=lambda each: each.declared_distance_cm)
    overall = uses[assessments.index(farthest)]
    is_limb = overall.kind != "mobile" and any(use.kind == "limb" for use in uses)
    return {
        "device": farthest.device,
        "uses": uses,
        "use": "limb" if is_limb else overall.kind,
        "occupational": any(use.occupational for use in uses),
        "distance": overall.distance,
        "bystanders": _length(others_cm.get("bystanders")),
        "bystanders_unknown": others_cm.get("bystanders", 0) is None,
        "trunk": _length(others_cm.get("trunk")),
        "fixed_antenna": any(map(_has_fixed_antenna, sources)),
        "talk_times": _talk_times(assessments, others_cm),
        "dish": any(source.dish for source in sources),
    }


def _terms(assessment: Assessment) -> UseTerms:
    distance_cm = assessment.declared_distance_cm
    return UseTerms(
        name=assessment.use or "",
        kind=kind_of_use(assessment),
        occupational=assessment.device.population is Population.OCCUPATIONAL,
        distance=_length(distance_cm),
        wearable=distance_cm <= WEARABLE_CM,
    )


def _length(distance_cm: float | None) -> str:
    return digits.length(distance_cm) if distance_cm else ""


def _has_fixed_antenna(source: Source) -> bool:
    """Less gain is not always safer: a smaller dish or a coil has a stronger near field."""
    as_coil = source.exposure.low_mhz < COILS_BELOW_MHZ and is_coil(source)
    return bool(source.exposure.radiated_figure or source.row.measured or source.dish or as_coil)


def _talk_times(
    assessments: list[Assessment], others_cm: dict[str, float | None]
) -> list[TalkTime]:
    """The duty cycles, where the pass or a distance in the statement depends on them."""
    sources = assessments[0].sources
    by_duty: dict[float, list[Source]] = {}
    for source in (source for source in sources if source.exposure.duty_cycle < 1):
        by_duty.setdefault(source.exposure.duty_cycle, []).append(source)
    if not by_duty:
        return []
    full = [each.retaken(map(Source.at_full_duty, each.sources)) for each in assessments]
    if all(each.passes for each in full) and distances_of_others_cm(full) == others_cm:
        return []
    everywhere = _name_counts(sources)
    return [
        TalkTime(
            f"{digits.given(100 * duty_cycle)} %", _briefly(its, everywhere), duty_cycle >= 0.2
        )
        for duty_cycle, its in by_duty.items()
    ]


def _gains(sources: list[Source]) -> list[Gain]:
    """Each assessed gain with what it is for: one band's gain may be too much for another."""
    by_gain: dict[tuple[tuple[str, ...], str], list[Source]] = {}
    for source in (source for source in sources if source.antenna_gains_dbi):
        each = tuple(
            f"{digits.given(digits.round_down(g, 2))} dBi" for g in source.antenna_gains_dbi
        )
        loss_db = source.row.cable_loss_db
        loss = f"{digits.given(digits.round_up(loss_db, 2))} dB" if loss_db else ""
        by_gain.setdefault((each[:1] if len(set(each)) == 1 else each, loss), []).append(source)
    everywhere = _name_counts(sources)
    return [
        Gain(list(gains), loss, _briefly(its, everywhere)) for (gains, loss), its in by_gain.items()
    ]


def _names(source: Source) -> tuple[str, ...]:
    """Ways to refer to a row, the widest first."""
    return source.radio, f"{source.radio} ({digits.band(*source.row.band)} MHz)"


def _name_counts(sources: list[Source]) -> Counter[str]:
    return Counter(name for source in sources for name in _names(source))


def _briefly(sources: list[Source], everywhere: Counter[str]) -> list[str]:
    """A radio or one of its bands, where that takes in no other row; else the row's own name."""
    here = _name_counts(sources)
    if len(here) == len(everywhere) and here == everywhere:
        return []
    return list(
        dict.fromkeys(
            next((n for n in _names(source) if 1 < here[n] == everywhere[n]), source.name)
            for source in sources
        )
    )
