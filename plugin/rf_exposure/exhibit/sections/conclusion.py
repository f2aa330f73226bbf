"""The end of a filing: what was found, and what is left to settle."""

from collections.abc import Iterator

from rf_exposure import digits
from rf_exposure.assessment.assessment import Assessment
from rf_exposure.assessment.caution import Caution
from rf_exposure.assessment.distance import distances_of_others_cm
from rf_exposure.assessment.explanation import about_group, bound, explained
from rf_exposure.assessment.result import AdvisedAssessment, deciding
from rf_exposure.assessment.verdict import Verdict
from rf_exposure.exhibit.document import Block, Paragraph
from rf_exposure.exhibit.subject import Subject
from rf_exposure.model.fields import Body, Population
from rf_exposure.model.problems import listed
from rf_exposure.model.spec import FAR_CM

_FINDINGS = {
    Verdict.PASS: "complies with",
    Verdict.NEEDS_TEST: "needs a measurement to show that it complies with",
    Verdict.FAIL: "does not comply with",
}
_TIERS = {Population.GENERAL: "general population", Population.OCCUPATIONAL: "occupational"}


def sentence(subject: Subject, opening: str = "The device") -> str:
    """Where it does not pass, only the uses that stand in the way are named."""
    verdict = subject.result.verdict
    named = [each for each in subject.result.assessments if each.verdict is verdict]
    by_tier: dict[str, list[str]] = {}
    for each in named:
        by_tier.setdefault(_TIERS[each.device.population], []).append(_situation(each))
    limits = (f"the {tier} RF exposure limits {listed(where)}" for tier, where in by_tier.items())
    text = f"{opening} {_FINDINGS[verdict]} {', and with '.join(limits)}."
    return f"{text} {_exempt(named)}".strip() if verdict is Verdict.PASS else text


def standards(subject: Subject) -> str:
    """The documents that a filing applies."""
    ((rule_set, methods),) = subject.methods.items()
    assessments = subject.result.assessments
    tiers = {None, *(each.device.population for each in assessments)}
    texts = [
        cited.text
        for cited in rule_set.cited
        if cited.population in tiers
        and (not cited.method_ids or any(method.id in cited.method_ids for method in methods))
    ] or [rule_set.standard]
    if any(source.dish for source in subject.sources):
        texts.append("FCC OET Bulletin 65")
    return "; ".join(texts)


def conclusion(subject: Subject) -> Iterator[Block]:
    worst = deciding(subject.result.advised).assessment
    sentences = [sentence(subject, f"Under {standards(subject)}, the device")]
    if worst.passes:
        groups = [group for each in subject.result.assessments for group in each.groups]
        sentences += ["The radios that can be on together comply together too."] * bool(groups)
        if share := worst.worst_share:
            use = f" ({worst.use})" if worst.use else ""
            percent = digits.percent(share)
            alone = " of a transmitter alone" * any(group.passes_without_sum for group in groups)
            sentences.append(f"The worst case{alone}{use} is {percent} of the {bound(worst)}.")
        sentences += dict.fromkeys(about_group(g).finding for g in groups if g.passes_without_sum)
    if bystanders := bystander_distance(subject.result.advised):
        sentences.append(f"The general population must keep {bystanders} away.")
    yield Paragraph(" ".join(sentences))
    for text in dict.fromkeys(map(remark, accepted(subject.result.advised))):
        yield Paragraph(text, lead="Remark.")


def to_settle(subject: Subject) -> Iterator[Block]:
    """Findings alone: what to do about them is for the team, and is on the page."""
    uses: dict[str, list[str]] = {}
    for advised in subject.result.advised:
        assessment = advised.assessment
        findings = [] if assessment.passes else [each.finding for each in explained(assessment)]
        findings += [caution.finding for caution in advised.cautions if not caution.accepted]
        for finding in dict.fromkeys(findings):
            uses.setdefault(finding, []).append(assessment.use or "")
    for finding, names in uses.items():
        everywhere = len(names) == len(subject.result.advised)
        yield Paragraph(finding, lead="" if everywhere else f"{listed(names)}.")
    if subject.device.draft:
        yield Paragraph("The description of the device is itself still a draft.")


def bystander_distance(uses: list[AdvisedAssessment]) -> str:
    """As the manual of a device that passes gives it."""
    assessments = [advised.assessment for advised in uses]
    for_workers = any(each.device.population is Population.OCCUPATIONAL for each in assessments)
    if not (for_workers and all(each.passes for each in assessments)):
        return ""
    distance_cm = distances_of_others_cm(assessments).get("bystanders")
    return digits.length(distance_cm) if distance_cm else ""


def accepted(uses: list[AdvisedAssessment]) -> list[Caution]:
    return [caution for advised in uses for caution in advised.cautions if caution.accepted]


def remark(caution: Caution) -> str:
    if caution.code == "unconfirmed":  # the finding is about this package, not about the device
        return f"On the figures of the rules that are applied: {caution.accepted.rstrip('.')}."
    return f"{caution.finding} Accepted: {caution.accepted.rstrip('.')}."


def _situation(assessment: Assessment) -> str:
    exposures = [source.exposure for source in assessment.sources]
    distances_cm = sorted({exposure.distance_cm for exposure in exposures})
    if all(exposure.body is Body.IMPLANT for exposure in exposures):
        words = "as an implant"
    elif len(distances_cm) > 1:
        span = " to ".join(map(digits.length, (distances_cm[0], distances_cm[-1])))
        words = f"at each transmitter's stated distance ({span})"
    else:
        on_limb = all(e.body is Body.LIMB and e.distance_cm < FAR_CM for e in exposures)
        body = "a limb" if on_limb else "the body"
        distance = distances_cm[0] and digits.length(distances_cm[0])
        words = f"at {distance} from {body}" if distance else f"in contact with {body}"
    return f"{words} ({assessment.use})" if assessment.use else words


def _exempt(assessments: list[Assessment]) -> str:
    """A reviewer looks for these very words. They hold for a row only if they do in every use."""
    near = [
        r for a in assessments for r in a.transmitters if r.source.exposure.distance_cm < FAR_CM
    ]
    evaluated = {r.source.name for r in near if not (r.deciding and r.deciding.method.is_exemption)}
    names = list(dict.fromkeys(r.source.name for r in near if r.source.name not in evaluated))
    if not names:
        return ""
    return f"SAR evaluation is not required{f' for {listed(names)}' if evaluated else ''}."
