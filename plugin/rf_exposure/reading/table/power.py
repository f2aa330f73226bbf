"""The one power of a row that may give several: rated and tune-up, dBm and mW, EIRP beside them."""

import re
from collections import defaultdict
from typing import NamedTuple

from rf_exposure.model import quantities
from rf_exposure.model.units import POWER_MW, TOLERANCE_DB, from_db, to_db
from rf_exposure.reading.table.columns import GridColumn
from rf_exposure.reading.table.readings import Cells, Reading
from rf_exposure.reading.table.roles import POWERS, Role
from rf_exposure.reading.table.twins import agree, covers, disagreement, one_of

_ONLY_TOLERANCE = re.compile(r"±.*|\+[^/]*/.*|[^±+]*(?:db|%)", re.IGNORECASE)
_POWER_AND_TOLERANCE = re.compile(r"[^±]*\d[^±]*±.*")
_RANGE = re.compile(r"([-+]?[0-9.]+) ?(?:dbm)? ?(?:~|to|-) ?\+?(-?[0-9.]+) ?dbm", re.IGNORECASE)
_WHICH_POWER = re.compile(
    r"(?<![a-z])\(?(?:(?P<eirp>e\.?i\.?r\.?p)|(?P<erp>e\.?r\.?p)|(?P<power>conducted))\b\.?\)?",
    re.I,
)
_DECLARED = frozenset(("target", "rated", "nominal", "declared"))
USUAL_TOLERANCE_DB = 3


class RowPower(NamedTuple):
    role: Role
    reading: Reading
    tolerance: Reading | None  # still to be added
    figures: list[Reading]  # all that the row gives of this role


def read_powers(cells: Cells) -> tuple[list[RowPower], Reading | None]:
    """The row's conducted power, EIRP and ERP, as far as it has them, and its tolerance."""
    readings: dict[Role, list[Reading]] = {role: [] for role in POWERS}
    tolerance_cells = []
    fields = cells.fields()
    for column in (c for c in cells.filled(*POWERS, Role.TUNE_UP) if c not in fields):
        said, typed = _which_power(cells, column)
        for text in cells.quantities(column, typed):
            if _POWER_AND_TOLERANCE.fullmatch(text) and not re.search("[a-z%]", text, re.I):
                text += " dBm" * _has_tune_up_in_dbm(cells)
            if role := said or _power_role(cells, column, text):
                readings[role].append(cells.read(column, upper_mw, text))
            else:
                tolerance_cells.append((column, text))
    beside = [reading for each in readings.values() for reading in each]
    for column, text in [each for each in tolerance_cells if _is_top_power(cells, *each, beside)]:
        tolerance_cells.remove((column, text))
        readings[_tuned_role(cells)].append(cells.read(column, upper_mw, text))
    tolerances = [_tolerance(cells, column, text, beside) for column, text in tolerance_cells]
    tolerance = one_of(cells, tolerances, TOLERANCE_DB, _value) if tolerances else None
    powers = [_power(cells, role, each, tolerance) for role, each in readings.items() if each]
    return powers, tolerance


def check_chains(cells: Cells, total: RowPower) -> None:
    """Each chain's own power is passed over only where the total holds them all."""
    columns = cells.filled(Role.CHAIN)
    chains_mw = sum(cells.read(column, upper_mw).value for column in columns)
    if chains_mw > total.reading.value * from_db(0.1):
        fault = f"is less than the sum of the chains, from {cells.named(columns[0])} on."
        raise cells.error(total.reading.column, f"{fault} Correct it.")


def are_chains(columns: list[GridColumn]) -> bool:
    """`Ch 1` is a channel, unless a column beside it can only be a chain."""
    return len(columns) > 1 and not all(column.heading.is_one_reading for column in columns)


def _which_power(cells: Cells, column: GridColumn) -> tuple[Role | None, str]:
    """What a cell such as `14 dBm e.r.p.` says it is, where its heading does not."""
    text, heading = cells.text(column), column.heading
    if found := _WHICH_POWER.search(text):
        role = Role(found.lastgroup or "")
        if role is heading.role or (
            heading.role is Role.POWER and "conducted" not in heading.words
        ):
            return role, text.replace(found[0], " ").strip(" :,")
    return None, text


def _has_tune_up_in_dbm(cells: Cells) -> bool:
    headings = (column.heading for column in cells.filled(*POWERS))
    return any(h.includes_tolerance and h.unit.lower() == "dbm" for h in headings)


def _is_top_power(cells: Cells, column: GridColumn, text: str, powers: list[Reading]) -> bool:
    """Labs also head the top of the tune-up range `Tune-up tolerance`: `17~19`, or just `19`."""
    words = column.heading.words
    if not words & {"tuneup", "upper"} or not re.fullmatch(r"[^±/]*(?:dbm|w)", text, re.IGNORECASE):
        return False
    if found := _RANGE.fullmatch(text):
        return found[1].lstrip("+-") != found[2].lstrip("-")  # -1~1 is a tolerance
    level_mw = cells.read(column, upper_mw, text).value
    if any(power.value > level_mw for power in powers):
        return False
    return to_db(level_mw) > USUAL_TOLERANCE_DB + 1e-9 or ("max" in words and not powers)


def _value(reading: Reading) -> float:
    return reading.value


def upper_mw(text: str) -> float:
    level_mw, tolerance_db = quantities.power(text)
    return level_mw * from_db(tolerance_db or 0)


def _power_role(cells: Cells, column: GridColumn, text: str) -> Role | None:
    """None for a tolerance. Labs put either under `Tune-up`, so the cell decides."""
    heading = column.heading
    if heading.role is Role.TUNE_UP:
        if not _POWER_AND_TOLERANCE.fullmatch(text):
            return None
    elif heading.words - {"max"} != {"tuneup"}:
        return heading.role
    elif _ONLY_TOLERANCE.fullmatch(text) or text == "0":
        return None
    return _tuned_role(cells)


def _tuned_role(cells: Cells) -> Role:
    """Which power a tune-up power is, whose heading does not say."""
    radiated = cells.filled(Role.EIRP, Role.ERP)
    has_gain = cells.filled(Role.GAIN, Role.ANTENNA)
    is_radiated = radiated and not has_gain and not _has_conducted(cells)
    return (radiated[0].heading.role or Role.EIRP) if is_radiated else Role.POWER


def _has_conducted(cells: Cells) -> bool:
    return any(c.heading.words - {"max", "tuneup"} for c in cells.filled(Role.POWER))


def _tolerance(cells: Cells, column: GridColumn, text: str, powers: list[Reading]) -> Reading:
    """`1` under `Tolerance (dBm)` is a tolerance unless it may be the tune-up power."""
    if text.lower().endswith("dbm") and text[0].isdigit() and powers:
        level_dbm = to_db(cells.read(column, quantities.power_mw, text).value)
        lowest_dbm = min(to_db(power.value) for power in powers)
        # From 0 dBm up, adding it gives no less than taking it for the power would.
        is_plain = lowest_dbm >= 0 or not column.heading.words & {"tuneup", "max", "upper"}
        is_usual = is_plain and level_dbm <= USUAL_TOLERANCE_DB + 1e-9
        if level_dbm < lowest_dbm or is_usual or "±" in column.title:
            text = text[:-1]
    return cells.read(column, quantities.tolerance_db, text)


def _power(
    cells: Cells, role: Role, readings: list[Reading], tolerance: Reading | None
) -> RowPower:
    readings = _with_chains_added(readings)
    # Of a power that was read at several temperatures or channels, the highest counts.
    if several := [r for r in readings if r.column.heading.is_one_reading]:
        others = [r for r in readings if not r.column.heading.is_one_reading]
        readings = [*others, max(several, key=_value)]
    tuned = [r for r in readings if _includes_tolerance(r)]
    # `Tune-up power` beside `Max tune-up power` is the target.
    tuned = [r for r in tuned if "max" in r.column.heading.words] or tuned
    plain = [reading for reading in readings if reading not in tuned]
    if tuned:
        return RowPower(role, _tune_up_power(cells, tuned, plain), None, readings)
    if tolerance is None:
        _check_no_tune_up_is_left_out(cells, role)
    each = (
        one_of(cells, _without_sums(alike, tolerance) if tolerance else alike, POWER_MW, _value)
        for alike in _measured_and_declared(plain)
    )
    return RowPower(role, max(each, key=_value), tolerance, readings)


def _with_chains_added(readings: list[Reading]) -> list[Reading]:
    """Chains are on together. A sum for each heading, since the row may give dBm and mW."""
    by_heading = defaultdict(list)
    for reading in readings:
        if (heading := reading.column.heading).is_of_one_chain:
            by_heading[heading.includes_tolerance, reading.unit].append(reading)
    for chains in by_heading.values():
        if not are_chains([reading.column for reading in chains]):
            continue
        total_mw = sum(map(_value, chains))
        total = chains[0]._replace(text=f"{total_mw:.6g} mW", value=total_mw)
        readings = [*(reading for reading in readings if reading not in chains), total]
    return readings


def _measured_and_declared(plain: list[Reading]) -> list[list[Reading]]:
    """One sample's power and the product's are two quantities, which need not agree."""
    measured = [reading for reading in plain if "measured" in reading.column.heading.words]
    others = [reading for reading in plain if reading not in measured]
    if measured and any(r.in_decibels or r.column.heading.words & _DECLARED for r in others):
        return [measured, others]
    return [plain]


def _includes_tolerance(reading: Reading) -> bool:
    heading = reading.column.heading
    return heading.includes_tolerance or heading.role is Role.TUNE_UP


def _tune_up_power(cells: Cells, tuned: list[Reading], plain: list[Reading]) -> Reading:
    top = one_of(cells, tuned, POWER_MW, _value)
    levels = [reading for reading in plain if reading.in_decibels]
    for reading in plain:
        if reading.in_decibels or not levels:
            is_rounding = reading.in_decibels != top.in_decibels and agree(reading, top, POWER_MW)
            if reading.value > top.value * (1 + 1e-9) and not is_rounding:
                raise cells.error(
                    top.column,
                    f"is below {cells.named(reading.column)}, so it may be a tolerance rather "
                    "than a tune-up power. Head a tolerance 'Tolerance (dB)', or correct it.",
                )
        elif not any(agree(reading, level, POWER_MW) for level in (top, *levels)):
            raise disagreement(cells, reading.column, levels[0].column)
    higher = [r for r in plain if not covers(r, top.value, POWER_MW, 0.5)]
    return max([top, *higher], key=_value)


def _without_sums(plain: list[Reading], tolerance: Reading) -> list[Reading]:
    """Without the columns that only repeat the power with its tolerance added."""
    base = min([r for r in plain if r.in_decibels] or plain, key=_value)
    top_mw = base.value * from_db(tolerance.value)

    def is_sum(reading: Reading) -> bool:
        words = reading.column.heading.words
        may_be = not words & _DECLARED and ("max" in words or reading.unit != base.unit)
        return may_be and covers(reading, top_mw, POWER_MW, 0.5)

    return [reading for reading in plain if reading is base or not is_sum(reading)]


def _check_no_tune_up_is_left_out(cells: Cells, role: Role) -> None:
    for column in cells.columns.of(role):
        if column.heading.includes_tolerance and (
            column.heading.unit or column.heading.words != {"tuneup"}
        ):
            raise cells.missing(
                column, "Give the tune-up power; repeat the power if it has no tolerance."
            )
