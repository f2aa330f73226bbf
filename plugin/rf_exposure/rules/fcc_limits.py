"""United States: the limits of 47 CFR 1.1310, which both US rule sets apply."""

import math
from dataclasses import dataclass, replace

from rf_exposure.digits import TOLERANCE
from rf_exposure.methods import field_limits
from rf_exposure.methods.field_limits import E_V_M, H_A_M, MINUTES, S_MW_CM2, FieldLimit
from rf_exposure.methods.measured import measured_sar
from rf_exposure.methods.method import Check, Kind, Level, Skipped, Step, within
from rf_exposure.methods.rule_set import ManualWording, Market, PeakSeparation
from rf_exposure.methods.scope import COIL_BELOW_MHZ, RADIAN, Scope
from rf_exposure.methods.source import Basis, Exposure, Source
from rf_exposure.methods.tables import Citation, Row, RuleTable
from rf_exposure.model.fields import Population

UNITED_STATES = Market("fcc", "United States", id_label="FCC ID")
MANUAL = (ManualWording("en", "the FCC's RF exposure limits (47 CFR 1.1310)"),)
CLOSEST_CM = 0.5
INTRODUCTION = (
    "47 CFR 1.1307(b) requires that a transmitter does not expose people to more than the limits "
    "of 1.1310; 15.247(i) sends unlicensed radios to the same rules. A mobile device is used at "
    "20 cm or more and is judged by maximum permissible exposure, MPE (2.1091). A portable device "
    "is used closer and is judged by specific absorption rate, SAR (2.1093)."
)


def cfr(clause: str) -> Citation:
    return Citation("47 CFR", "as of 2026-09-23", clause)


_NOTE = "f is the frequency in MHz. * marks a plane-wave equivalent power density."
OCCUPATIONAL = RuleTable(
    "MPE limits, occupational (controlled) exposure",
    cfr("1.1310(e)(1), Table 1 (i)"),
    (E_V_M, H_A_M, S_MW_CM2, MINUTES),
    (
        Row(0.3, 3, "614", "1.63", "100*", "6"),
        Row(3, 30, "1842/f", "4.89/f", "900/f^2*", "6"),
        Row(30, 300, "61.4", "0.163", "1", "6"),
        Row(300, 1500, "", "", "f/300", "6"),
        Row(1500, 100_000, "", "", "5", "6"),
    ),
    _NOTE,
)
GENERAL = RuleTable(
    "MPE limits, general population (uncontrolled) exposure",
    cfr("1.1310(e)(1), Table 1 (ii)"),
    (E_V_M, H_A_M, S_MW_CM2, MINUTES),
    (
        Row(0.3, 1.34, "614", "1.63", "100*", "30"),
        Row(1.34, 30, "824/f", "2.19/f", "180/f^2*", "30"),
        Row(30, 300, "27.5", "0.073", "0.2", "30"),
        Row(300, 1500, "", "", "f/1500", "30"),
        Row(1500, 100_000, "", "", "1", "30"),
    ),
    _NOTE,
)
TABLES = {Population.OCCUPATIONAL: OCCUPATIONAL, Population.GENERAL: GENERAL}

MPE = FieldLimit(
    id="mpe",
    title="Power density",
    citation=cfr("1.1310(e)(1) and 2.1091"),
    scope=Scope(0.3, 100_000, far=True, beyond=RADIAN, beyond_below_mhz=COIL_BELOW_MHZ),
    quantity=field_limits.DENSITY_MW_CM2,
    unit="mW/cm²",
    tables=TABLES,
    shown_beside=(field_limits.ELECTRIC_FIELD, field_limits.MAGNETIC_FIELD),
    rule="The power density at the evaluation distance must not be above the MPE limit.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class NearDensity(FieldLimit):
    """So close the formula overestimates, so it can clear a transmitter but not fail one."""

    def level(self, exposure: Exposure) -> Level:
        return super().level(exposure)._replace(confirmed=False, remark=about_closest(exposure))

    def check(self, source: Source, level: Level) -> Check | Skipped:
        # Up to 10 GHz labs must measure SAR as well.
        most_mw = 1 if source.exposure.low_mhz <= 10_000 else math.inf
        if not within(source.conducted_mw / most_mw):
            return Skipped(self, "applies only to 1 mW of conducted power or less, up to 10 GHz")
        check = super().check(self._as_tested(source), level)
        return replace(check, most_conducted_mw=most_mw) if isinstance(check, Check) else check

    def working(self, source: Source, check: Check) -> tuple[Step, ...]:
        return super().working(self._as_tested(source), check)

    def _as_tested(self, source: Source) -> Source:
        exposure = source.exposure._replace(
            distance_cm=max(source.exposure.distance_cm, CLOSEST_CM)
        )
        power_mw = self.basis.power_mw(source)
        return replace(source, exposure=exposure, eirp_mw=power_mw, reflection=1, dish=None)


def about_closest(exposure: Exposure) -> str:
    return "Distances under 5 mm are taken as 5 mm." if exposure.distance_cm < CLOSEST_CM else ""


MPE_NEAR = NearDensity(
    id="mpe-near",
    title="Power density close to the body",
    kind=Kind.EXEMPTION,
    is_estimate=True,
    basis=Basis.CONDUCTED_OR_EIRP,
    citation=cfr("1.1310(d)(3)"),
    scope=Scope(6000, 100_000, without_low_edge=True, near=True),
    quantity=field_limits.DENSITY_MW_CM2,
    unit="mW/cm²",
    tables=TABLES,
    rule=(
        "Above 6 GHz a portable device is held to the MPE limits. The density is calculated from "
        "the greater of conducted power and EIRP, without reflection, at 5 mm or more. A result "
        "above the limit calls for a measurement. Up to 10 GHz, where SAR must be measured as "
        "well, the calculation is used only for a conducted power of 1 mW or less."
    ),
    unconfirmed="the use of the far-field formula this close",
)

MEASURED_SAR = measured_sar(
    cfr("1.1310(b) and (c)"), from_mhz=0.1, head_trunk_w_kg=1.6, head_trunk_grams=1
)

# 15.247 and 15.407(f): unlicensed radios take the general tier.
UNLICENSED_MHZ = ((902, 928), (2400, 2483.5), (5150, 5895), (5925, 7125))
COIL_GUIDANCE = "KDB 680106 describes this for a charger"


def round_half_up(value: float, decimals: int = 0) -> float:
    scale = math.pow(10, decimals)
    return math.floor(value * scale + 0.5 + TOLERANCE) / scale


def peak_separation_ratio(sum_w_kg: float, separation_mm: float) -> float:
    return round_half_up(math.pow(sum_w_kg, 1.5) / separation_mm, 2)


PEAK_SEPARATION = PeakSeparation(
    citation=Citation("KDB 447498 D01", "v06", "4.3.2"),
    rule=(
        "Where measured 1 g SARs add up to more than the limit, no further test is needed if the "
        "ratio of each pair, rounded to two decimals, is not above 0.04. R is the distance between "
        "the two peaks in mm."
    ),
    formula="[(SAR_1 + SAR_2)^[1.5]]/[R] ≤ 0.04",
    value=peak_separation_ratio,
    limit=0.04,
    unconfirmed="the formula and its threshold",
)
