"""The distance to recommend: the least from which a device passes at every greater distance.

More distance only helps, except at a step where other tests or lab results come into play. So the
stretches between the steps are tried from the farthest inward.
"""

import math
from collections.abc import Callable, Iterable

from rf_exposure.assessment.assessment import Assessment
from rf_exposure.assessment.search import least
from rf_exposure.assessment.transmitters import TransmitterResult, assess_transmitter
from rf_exposure.assessment.verdict import Verdict
from rf_exposure.digits import round_up
from rf_exposure.methods.rule_set import RuleSet
from rf_exposure.model.fields import Body, Population
from rf_exposure.model.spec import FAR_CM
from rf_exposure.model.units import DISTANCE_CM

MOST_STEPS = 30  # with more, the advice starts at the last that was tried


def recommended_distance_cm(assessment: Assessment) -> float | None:
    """Whole millimetres inside 20 cm. Else whole centimetres, far enough for the field limits."""
    sources, rule_set = assessment.sources, assessment.rule_set
    if any(source.exposure.body is Body.IMPLANT for source in sources):
        return None

    def passes(distance_cm: float) -> bool:
        return assessment.retaken(source.no_closer_than(distance_cm) for source in sources).passes

    steps_cm = {mm / 10 for mm in rule_set.steps_mm}
    steps_cm |= {result.distance_cm for source in sources for result in source.row.measured}
    steps_cm |= {result.distance_cm for result in assessment.device.measured_together}
    steps_cm |= {rule_set.far_field_cm(source.exposure) for source in sources}
    far_steps_cm = (math.ceil(cm) for cm in steps_cm)
    guess_cm = math.ceil(assessment.min_distance_cm or 0)
    far_cm = _from_where(passes, int(FAR_CM), int(DISTANCE_CM.highest), far_steps_cm, guess_cm)
    if far_cm is None:
        return None
    closest_mm = int(round_up(min(source.exposure.distance_cm for source in sources) * 10, 0))
    if far_cm == FAR_CM:
        steps_mm = (int(round_up(cm * 10, 0)) for cm in steps_cm)
        last_mm = int(FAR_CM * 10) - 1
        if near_mm := _from_where(lambda mm: passes(mm / 10), closest_mm, last_mm, steps_mm):
            return near_mm / 10
    return max(far_cm, math.ceil(max(_floor_cm(rule_set, r) for r in assessment.transmitters)))


def kind_of_use(assessment: Assessment) -> str:
    exposures = [source.exposure for source in assessment.sources]
    if all(exposure.body is Body.IMPLANT for exposure in exposures):
        return "implant"
    if assessment.declared_distance_cm >= FAR_CM:
        return "mobile"
    return "limb" if any(exposure.body is Body.LIMB for exposure in exposures) else "portable"


def distances_of_others_cm(assessments: list[Assessment]) -> dict[str, float | None]:
    """For bystanders, and for the head and trunk, where no use speaks for them."""
    trunks = [each for each in assessments if kind_of_use(each) in ("mobile", "portable")]
    limbs = [each for each in assessments if kind_of_use(each) == "limb"]
    workers = [each for each in assessments if each.device.population is Population.OCCUPATIONAL]
    found: dict[str, list[float | None]] = {}
    if workers and all(each.device.population is Population.OCCUPATIONAL for each in trunks):
        found["bystanders"] = [_bystander_distance_cm(each) for each in workers]
    if limbs and not any(kind_of_use(each) == "portable" for each in trunks):
        found["trunk"] = [_trunk_distance_cm(each) for each in limbs]
    return {who: None if None in cms else max(cm or 0 for cm in cms) for who, cms in found.items()}


def _bystander_distance_cm(assessment: Assessment) -> float | None:
    """Of an occupational assessment: what everyone else must keep. None if no distance is known."""
    return _trunk_distance_cm(assessment.for_bystanders())


def _trunk_distance_cm(assessment: Assessment) -> float | None:
    """What the head and trunk must keep, of an assessment that may be on a limb."""
    sources = (s.used(s.exposure._replace(body=Body.HEAD_TRUNK)) for s in assessment.sources)
    if any(source.exposure.body is Body.IMPLANT for source in assessment.sources):
        return None
    moved = assessment.retaken(sources)
    return moved.declared_distance_cm if moved.passes else recommended_distance_cm(moved)


def _from_where(
    passes: Callable[[int], bool], low: int, high: int, steps: Iterable[int], guess: int = 0
) -> int | None:
    """The least whole number from which all up to `high` pass."""
    starts = sorted({low, *(step for step in steps if low < step <= high)}, reverse=True)
    found = None
    for start in starts[:MOST_STEPS]:
        here = least(passes, start, high, guess)
        if here != start:
            return found if here is None else here
        found, high = start, start - 1
    return found


def _floor_cm(rule_set: RuleSet, declared: TransmitterResult) -> float:
    """A transmitter that passes already, or is exempt at 20 cm, needs no far field."""
    bound_cm = rule_set.far_field_cm(declared.source.exposure)
    if bound_cm == FAR_CM:
        return FAR_CM
    moved = assess_transmitter(rule_set, declared.source.no_closer_than(FAR_CM))
    content = declared.verdict is Verdict.PASS or not moved.highest_field
    return FAR_CM if content and moved.verdict is Verdict.PASS else bound_cm
