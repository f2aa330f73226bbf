"""Results as JSON, format 1. Users store these files, so keys are only ever added."""

import codecs
import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any, AnyStr

from pydantic_core import to_json

from rf_exposure.assessment.antenna_choices import antenna_choices
from rf_exposure.assessment.dishes import DishStudy, dish_study
from rf_exposure.assessment.explanation import reasons
from rf_exposure.assessment.groups import GroupResult
from rf_exposure.assessment.headroom import Headroom, Room
from rf_exposure.assessment.result import AdvisedAssessment, DeviceResult
from rf_exposure.assessment.transmitters import TransmitterResult
from rf_exposure.methods.field_limits import FieldLimit
from rf_exposure.methods.method import Check, Kind
from rf_exposure.methods.reach import max_gain_dbi, min_distance_cm
from rf_exposure.methods.rule_set import RuleSet
from rf_exposure.methods.source import Source
from rf_exposure.model.problems import Problem
from rf_exposure.version import __version__

RESULTS_FORMAT = 1
Json = dict[str, Any]
_AS_JSON = "rf-exposure-json"  # how the encoder writes what ASCII lacks


def device_text(result: DeviceResult) -> str:
    return ascii_json(device_json(result)).decode()


def ascii_json(form: Json) -> bytes:
    """Compact, and in ASCII, which survives any shell. pydantic's writer is the faster by four."""
    return to_json(form).decode().encode("ascii", _AS_JSON)


def _escaped(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


codecs.register_error(_AS_JSON, _escaped)


def report_parts(
    device_texts: Iterable[AnyStr], problems: Iterable[Problem] = ()
) -> Iterator[str | AnyStr]:
    """A whole report in pieces, one device to a line, so that a fleet never sits in memory."""
    yield f'{{"format": {RESULTS_FORMAT}, "package_version": "{__version__}", "devices": ['
    for index, text in enumerate(device_texts):
        yield ",\n" if index else "\n"
        yield text
    yield f'\n], "problems": {json.dumps([asdict(problem) for problem in problems])}}}\n'


def device_json(result: DeviceResult) -> Json:
    return {
        "id": result.device.id,
        "name": result.device.spec.name,
        "file": result.device.path,
        "verdict": str(result.verdict),
        "digest": result.digest,
        "draft": result.device.spec.draft,
        "approvals": [{**dict(each), "current": holds} for each, holds in result.approvals],
        "parts": [
            {
                "id": each.part.id,
                "kind": each.part.kind,
                "name": each.part.name,
                "transmitters": each.rows,
                "antennas": list(each.antennas),
            }
            for each in result.device.contained
        ],
        "transmitters": [
            {
                "name": source.name,
                "radio": source.radio,
                "gain_dbi": source.gain_dbi,
                "conducted_mw": source.conducted_mw,
                "eirp_mw": source.eirp_mw,
                "erp_mw": source.erp_mw,
            }
            for source in result.sources
        ],
        "assessments": [_assessment(advised) for advised in result.advised],
        "passed_over": list(result.device.passed_over),
        "inputs": result.inputs,
    }


def _assessment(advised: AdvisedAssessment) -> Json:
    assessment, found = advised.assessment, advised.remedies
    return {
        "rules": assessment.rule_set.id,
        "use": assessment.use,
        "verdict": str(assessment.verdict),
        "worst_share": assessment.worst_share,
        "min_distance_cm": assessment.min_distance_cm,
        "general_distance_cm": assessment.general_distance_cm,
        "reasons": reasons(assessment),
        "remedies": found
        and {
            "message": advised.advice,
            "distance_cm": found.distance_cm,
            "power_cut_db": found.power_cut_db,
            "retest_cut_db": found.retest_cut_db,
            "gain_dbi": found.gain_dbi,
            "transmitters": found.transmitters,
            "gain_transmitters": list(found.gain_transmitters),
            "passes_under": found.other_rule_set and found.other_rule_set.id,
        },
        "transmitters": [
            _transmitter(assessment.rule_set, result, room)
            for result, room in zip(assessment.transmitters, advised.headroom, strict=True)
        ],
        "groups": [_group(group) for group in assessment.groups],
        "cautions": [
            {"code": c.code, "key": c.key, "message": c.message, "accepted": c.accepted or None}
            for c in advised.cautions
        ],
    }


def _transmitter(rule_set: RuleSet, result: TransmitterResult, headroom: Headroom) -> Json:
    study = dish_study(rule_set, result)
    entry = {
        "name": result.source.name,
        "verdict": str(result.verdict),
        "share": result.share,
        "checks": [_check(result.source, check) for check in result.checks],
        "skipped": [{"method": method.id, "reason": reason} for method, reason in result.skipped],
        "headroom": {"alone": _room(headroom.alone), "together": _room(headroom.together)},
        "aperture": study and _aperture(study),
    }
    if choices := antenna_choices(rule_set, result.source):
        entry["antennas"] = [
            {
                "name": name,
                "gain_dbi": r.source.gain_dbi,
                "verdict": str(r.verdict),
                "share": r.share,
            }
            for name, r in choices
        ]
    return entry


def _aperture(study: DishStudy) -> Json:
    regions, feed_mw_cm2 = study.regions, study.regions.feed_mw_cm2
    return {
        "near_field_end_cm": regions.near_field_end_cm,
        "far_field_start_cm": regions.far_field_start_cm,
        "efficiency": regions.efficiency,
        "surface": study.per_mw_cm2 * regions.surface_mw_cm2,
        "near_field": study.per_mw_cm2 * regions.near_field_mw_cm2,
        "far_field": study.per_mw_cm2 * regions.far_field_mw_cm2,
        "ground": study.per_mw_cm2 * regions.ground_mw_cm2,
        "feed": feed_mw_cm2 and study.per_mw_cm2 * feed_mw_cm2,
    }


def _check(source: Source, check: Check) -> Json:
    method = check.method
    is_field_limit = method.kind is Kind.LIMIT and isinstance(method, FieldLimit)
    entry = {
        "method": method.id,
        "kind": str(method.kind),
        "frequency_mhz": check.level.frequency_mhz,
        "value": check.value,
        "limit": check.level.value,
        "unit": method.unit.replace("²", "2"),
        "ratio": check.ratio,
        "passed": check.passed,
        "min_distance_cm": min_distance_cm(source, check) if is_field_limit else None,
        "max_gain_dbi": max_gain_dbi(source, check) if is_field_limit else None,
    }
    if check.unrounded is not None:
        entry["unrounded"] = check.unrounded
    return entry


def _room(room: Room) -> Json:
    any_gain = room.gain_dbi == math.inf
    return {
        "gain_dbi": None if any_gain else room.gain_dbi,
        "any_gain": any_gain,
        "power_dbm": room.power_dbm,
    }


def _group(group: GroupResult) -> Json:
    return {
        "radios": [radio.name for radio in group.radios],
        "transmitters": [radio.worst.source.name for radio in group.radios],
        "shares": [radio.worst.share for radio in group.radios],
        "sum": group.sum,
        "measured_ratio": group.measured and group.measured.value,
        "peak_separations": [
            {
                "radios": list(pair.result.radios),
                "ratio": pair.value if pair.separation_mm else None,
                "passed": pair.passed,
            }
            for pair in group.pairs
        ],
        "verdict": str(group.verdict),
    }
