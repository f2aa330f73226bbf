"""European Union: 1999/519/EC for the public and 2013/35/EU for workers."""

from dataclasses import dataclass

from rf_exposure.methods import field_limits
from rf_exposure.methods.field_limits import B_UT, E_V_M, H_A_M, S_W_M2, FieldLimit, Quantity
from rf_exposure.methods.measured import MeasuredRatio, measured_sar
from rf_exposure.methods.method import Level, Step
from rf_exposure.methods.rule_set import BY_THE_LAB, Cited, ManualWording, Market, RuleSet
from rf_exposure.methods.scope import QUARTER, Scope
from rf_exposure.methods.source import Basis, Exposure, Source
from rf_exposure.methods.tables import Citation, Row, RuleTable
from rf_exposure.methods.thresholds import PowerThreshold
from rf_exposure.model.fields import Body, Population

_NOTE = (
    "f is the frequency in MHz. The averaging time is 6 minutes; above 10 GHz it is 68 minutes "
    "divided by the frequency in GHz to the power 1.05."
)
GENERAL = RuleTable(
    "Reference levels, general public",
    Citation("Council Recommendation 1999/519/EC", "1999", "Annex III"),
    (E_V_M, H_A_M, S_W_M2),
    (
        Row(10, 400, "28", "0.073", "2"),
        Row(400, 2000, "1.375 f^0.5", "0.0037 f^0.5", "f/200"),
        Row(2000, 300_000, "61", "0.16", "10"),
    ),
    _NOTE,
)
OCCUPATIONAL = RuleTable(
    "Action levels, workers",
    Citation("Directive 2013/35/EU", "2013", "Annex III"),
    (E_V_M, B_UT, S_W_M2),
    (
        Row(10, 400, "61", "0.2", ""),
        Row(400, 2000, "3 f^0.5", "0.01 f^0.5", ""),
        Row(2000, 6000, "140", "0.45", ""),
        Row(6000, 300_000, "140", "0.45", "50"),
    ),
    f"{_NOTE} The magnetic field is the flux density over µ₀.",
)
LIMITS = Citation("1999/519/EC and 2013/35/EU", "1999, 2013", "Annex III of each")
# λ/4 is unconfirmed, but errs on the strict side, so it raises no caution.
FIELD_SCOPE = Scope(10, 300_000, far=True, beyond=QUARTER)


def reference_level(method_id: str, quantity: Quantity) -> FieldLimit:
    """The tables are rounded, so their columns disagree by up to 4.5 %: each is a test."""
    symbols = field_limits.DENSITY_SYMBOLS
    if quantity.is_field:
        symbols += (("E, H", "field strength in V/m and A/m, with S in W/m²"),)
    squared = " Its ratio is squared, to be a ratio of power." if quantity.is_field else ""
    return FieldLimit(
        id=method_id,
        title=quantity.title,
        citation=LIMITS,
        scope=FIELD_SCOPE,
        quantity=quantity,
        unit=quantity.unit,
        tables={Population.GENERAL: GENERAL, Population.OCCUPATIONAL: OCCUPATIONAL},
        rule=f"The {quantity.title.lower()} must not be above the table's level.{squared}",
        formulas=tuple(filter(None, (*field_limits.DENSITY_FORMULAS, quantity.formula))),
        symbols=symbols,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class PulseLimit(FieldLimit):
    """With a duty cycle of 0.1 % or more, the limit on the average is the stricter one."""

    def concerns(self, exposure: Exposure) -> bool:
        return exposure.population is Population.GENERAL and exposure.duty_cycle < 0.001

    def excludes(self, exposure: Exposure) -> str:
        if not self.concerns(exposure):
            return "applies only to the general public, with a duty cycle under 0.1 %"
        return super().excludes(exposure)

    def level(self, exposure: Exposure) -> Level:
        average = super().level(exposure)
        numbers = {"average": average.value, "limit": PULSE_FACTOR * average.value}
        step = Step(f"limit_[pulse] = {PULSE_FACTOR} × {{average}} = {{limit}} W/m²", numbers)
        return average._replace(value=numbers["limit"], steps=(*average.steps, step))

    def density_mw_cm2(self, source: Source, level: Level) -> float:
        return super().density_mw_cm2(source, level) / source.exposure.duty_cycle


PULSE_FACTOR = 1000
PULSE = PulseLimit(
    id="mpe-peak",
    title="Power density during the pulse",
    citation=GENERAL.citation,
    scope=FIELD_SCOPE,
    quantity=field_limits.DENSITY_W_M2,
    unit="W/m²",
    tables={Population.GENERAL: GENERAL},
    rule=(
        "For a duty cycle under 0.1 %, the power density during the pulse must not be above "
        f"{PULSE_FACTOR} times the table's level."
    ),
    after_term=" × [1]/[{duty}]",
)


def low_power_threshold(exposure: Exposure) -> Level:
    trunk_mw = 100 if exposure.population is Population.OCCUPATIONAL else 20
    if exposure.body is not Body.LIMB:
        return Level(exposure.low_mhz, trunk_mw)
    if exposure.high_mhz > 10_000:
        return Level(exposure.low_mhz if exposure.low_mhz > 10_000 else exposure.high_mhz, trunk_mw)
    return Level(exposure.low_mhz, 2 * trunk_mw)


LOW_POWER = PowerThreshold(
    id="low-power",
    title="Low-power exclusion",
    citation=Citation("EN 62479", "2010", "low-power exclusion level"),
    scope=Scope(10, 300_000),
    basis=Basis.CONDUCTED_OR_EIRP,
    threshold_mw=low_power_threshold,
    share_of_ratio=1,
    rule=(
        "A source needs no further assessment if the greater of its conducted power and its EIRP "
        "is not above 20 mW, or 40 mW for a limb up to 10 GHz. For workers the levels are 100 and "
        "200 mW."
    ),
)

EU_1999 = RuleSet(
    id="eu-1999",
    alias="eu",
    market=Market("eu", "European Union"),
    title="1999/519/EC and 2013/35/EU",
    standard="1999/519/EC, 2013/35/EU; EN IEC 62311, EN 62479",
    cited=(
        Cited("Directive 2014/53/EU, Article 3.1(a)"),
        Cited("Council Recommendation 1999/519/EC", population=Population.GENERAL),
        Cited("Directive 2013/35/EU", population=Population.OCCUPATIONAL),
        Cited("EN IEC 62311:2020", ("mpe-e",)),
        Cited("EN 62479:2010", ("low-power",)),
        BY_THE_LAB,
    ),
    state="in force",
    introduction=(
        "Directive 2014/53/EU requires that radio equipment protects health. Recommendation "
        "1999/519/EC sets the limits for the general public, and Directive 2013/35/EU those for "
        "workers."
    ),
    methods=(
        MeasuredRatio(rule_set_id="eu-1999", citation=LIMITS),
        measured_sar(
            Citation("1999/519/EC and 2013/35/EU", "1999, 2013", "SAR limits"),
            from_mhz=10,
            head_trunk_w_kg=2,
            head_trunk_grams=10,
        ),
        reference_level("mpe", field_limits.DENSITY_W_M2),
        reference_level("mpe-e", field_limits.ELECTRIC_FIELD),
        reference_level("mpe-h", field_limits.MAGNETIC_FIELD),
        PULSE,
        LOW_POWER,
    ),
    manual=(ManualWording("en", "the EU's RF exposure limits (1999/519/EC, 2013/35/EU)"),),
    nerve_stimulation_below_mhz=10,
)
