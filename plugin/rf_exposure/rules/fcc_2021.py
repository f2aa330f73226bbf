"""United States since 2021-05-03: the exemptions of 47 CFR 1.1307(b)(3)."""

import math
from collections.abc import Sequence
from dataclasses import replace

from rf_exposure import digits
from rf_exposure.methods.measured import MeasuredRatio
from rf_exposure.methods.method import Level, Stated, Step
from rf_exposure.methods.rule_set import RuleSet
from rf_exposure.methods.scope import RADIAN, Scope
from rf_exposure.methods.source import Basis, Exposure, Source
from rf_exposure.methods.tables import Citation, Row, RuleTable, worst_frequency_mhz
from rf_exposure.methods.thresholds import PowerThreshold, flat, from_table
from rf_exposure.model.fields import Body
from rf_exposure.model.spec import FAR_CM
from rf_exposure.rules import fcc_limits
from rf_exposure.rules.fcc_limits import CLOSEST_CM, about_closest, cfr

# (i)(A)

ONE_MILLIWATT = PowerThreshold(
    id="1mw",
    title="1 mW exemption",
    citation=cfr("1.1307(b)(3)(i)(A)"),
    scope=Scope(0.1, 100_000),
    basis=Basis.CONDUCTED,
    threshold_mw=flat(1),
    rule=(
        "A source is exempt if its time-averaged conducted power is 1 mW or less. "
        "This gives no term for a sum with other sources."
    ),
)

# (i)(B)

LIMB_FACTOR = 2.5  # KDB 447498 D04


def erp_20cm_mw(frequency_ghz: float) -> float:
    return 2040 * frequency_ghz if frequency_ghz < 1.5 else 3060


def exponent_x(frequency_ghz: float) -> float:
    return -math.log10(60 / (erp_20cm_mw(frequency_ghz) * math.sqrt(frequency_ghz)))


def p_th_mw(frequency_ghz: float, distance_cm: float) -> float:
    if distance_cm > 20:
        return erp_20cm_mw(frequency_ghz)
    return erp_20cm_mw(frequency_ghz) * math.pow(distance_cm / 20, exponent_x(frequency_ghz))


def sar_based_threshold(exposure: Exposure) -> Level:
    distance_cm = max(exposure.distance_cm, CLOSEST_CM)
    frequency_mhz = worst_frequency_mhz(lambda f: p_th_mw(f / 1000, distance_cm), exposure, [1500])
    frequency_ghz = frequency_mhz / 1000
    on_limb = exposure.body is Body.LIMB and exposure.distance_cm < FAR_CM
    threshold_mw = p_th_mw(frequency_ghz, distance_cm) * (LIMB_FACTOR if on_limb else 1)

    numbers = {
        "f": Stated(frequency_ghz),
        "d": Stated(min(distance_cm, 20)),
        "erp20": Stated(erp_20cm_mw(frequency_ghz)),
        "x": exponent_x(frequency_ghz),
        "limit": threshold_mw,
    }
    limb = f"{LIMB_FACTOR} × " if on_limb else ""
    steps = (
        Step("x = −log([60]/[{erp20} × √[{f}]]) = {x}", numbers),
        Step("limit = " + limb + "{erp20} × ([{d}]/[20])^[{x}] = {limit} mW", numbers),
    )
    return Level(frequency_mhz, threshold_mw, not on_limb, steps, about_closest(exposure))


SAR_BASED = PowerThreshold(
    id="sar-based",
    title="SAR-based exemption",
    citation=cfr("1.1307(b)(3)(i)(B)"),
    scope=Scope(300, 6000, up_to_cm=40),
    basis=Basis.CONDUCTED_OR_ERP,
    threshold_mw=sar_based_threshold,
    share_of_ratio=1,
    rule=(
        "A source is exempt if the greater of its conducted power and its ERP is not above the "
        "threshold, which falls with distance inside 20 cm. On a limb the threshold is 2.5 times "
        "as high (KDB 447498 D04)."
    ),
    formulas=("P_[th] = ERP_[20] · ([d]/[20])^x", "x = −log([60]/[ERP_[20] · √[f_[GHz]]])"),
    symbols=(
        ("P_[th]", "threshold, in mW"),
        (
            "ERP_[20]",
            "threshold from 20 to 40 cm: 2040 mW for each GHz below 1.5 GHz, else 3060 mW",
        ),
        ("d", "distance in cm, taken as at least 0.5 and at most 20"),
        ("f_[GHz]", "frequency in GHz"),
    ),
    unconfirmed="the factor 2.5 for limbs",
)

# (i)(C)

THRESHOLD_ERP = "Threshold ERP (W)"
MPE_BASED_TABLE = RuleTable(
    "MPE-based exemption thresholds",
    cfr("1.1307(b)(3)(i)(C), Table 1"),
    (THRESHOLD_ERP,),
    (
        Row(0.3, 1.34, "1920 R^2"),
        Row(1.34, 30, "3450 R^2/f^2"),
        Row(30, 300, "3.83 R^2"),
        Row(300, 1500, "0.0128 R^2 f"),
        Row(1500, 100_000, "19.2 R^2"),
    ),
    "f is the frequency in MHz, and R the distance in m.",
)
MPE_BASED = PowerThreshold(
    id="mpe-based",
    title="MPE-based exemption",
    citation=cfr("1.1307(b)(3)(i)(C)"),
    scope=Scope(0.3, 100_000, beyond=RADIAN),
    basis=Basis.ERP,
    threshold_mw=lambda exposure: from_table(MPE_BASED_TABLE, THRESHOLD_ERP, "W", exposure),
    table=MPE_BASED_TABLE,
    share_of_ratio=1,
    rule="A source is exempt if its ERP is not above the threshold for its distance.",
)

# (ii)(A)


def one_milliwatt_together(
    radios: Sequence[tuple[Source, set[str]]], antenna_spacing_cm: float | None
) -> str:
    if not all(ONE_MILLIWATT.id in passed for _, passed in radios):
        return ""
    clause = "47 CFR 1.1307(b)(3)(ii)(A)"
    if antenna_spacing_cm is not None and antenna_spacing_cm >= 2:
        return f"Each source is 1 mW or less, and the antennas are 2 cm or more apart: {clause}."
    total_mw = sum(source.conducted_mw for source, _ in radios)
    if total_mw < 1 - digits.TOLERANCE:
        return f"The conducted powers add up to {digits.figure(total_mw)} mW, under 1 mW: {clause}."
    return ""


FCC_2021 = RuleSet(
    id="fcc-2021",
    alias="fcc",
    market=fcc_limits.UNITED_STATES,
    title="FCC, 2021 rules",
    standard="47 CFR 1.1307(b)(3), 1.1310, 2.1091 and 2.1093; KDB 447498 D04",
    state="in force since 2021-05-03",
    introduction=fcc_limits.INTRODUCTION,
    methods=(
        MeasuredRatio(rule_set_id="fcc-2021", citation=cfr("1.1310")),
        fcc_limits.MEASURED_SAR,
        fcc_limits.MPE,
        ONE_MILLIWATT,
        SAR_BASED,
        MPE_BASED,
        fcc_limits.MPE_NEAR,
    ),
    implant_methods=(ONE_MILLIWATT,),
    manual=fcc_limits.MANUAL,
    peak_separation=replace(
        fcc_limits.PEAK_SEPARATION,
        citation=Citation("KDB 447498 D04", "v01", "SAR to peak location separation ratio"),
        unconfirmed="the formula and its threshold, which are taken from D01",
    ),
    unlicensed_mhz=fcc_limits.UNLICENSED_MHZ,
    coil_guidance=fcc_limits.COIL_GUIDANCE,
    sum_citation=cfr("1.1307(b)(3)(ii)(B)"),
    sums_with_exemptions_are_general=True,
    group_exemption=one_milliwatt_together,
    spacing_advice=(
        "Each source is 1 mW or less, so an 'antenna_spacing' of 2 cm or more would clear them."
    ),
    alternative_id="fcc-v06",
)
