"""The ICNIRP guidelines of 2020, which many countries adopt."""

from dataclasses import replace

from rf_exposure.methods import field_limits
from rf_exposure.methods.field_limits import MINUTES, S_W_M2, FieldLimit
from rf_exposure.methods.measured import MeasuredRatio, measured_sar
from rf_exposure.methods.rule_set import ManualWording, Market, RuleSet
from rf_exposure.methods.scope import RADIAN, Scope
from rf_exposure.methods.tables import Citation, Row, RuleTable
from rf_exposure.model.fields import Population
from rf_exposure.rules import eu

GENERAL_ROWS = (
    Row(30, 400, "2", "30"),
    Row(400, 2000, "f/200", "30"),
    Row(2000, 300_000, "10", "30"),
)
OCCUPATIONAL_ROWS = (
    Row(30, 400, "10", "30"),
    Row(400, 2000, "f/40", "30"),
    Row(2000, 300_000, "50", "30"),
)


def whole_body_limit(citation: Citation) -> FieldLimit:
    """The local limits are higher, so in the far field they never decide."""

    def table(tier: str, rows: tuple[Row, ...]) -> RuleTable:
        title = f"Whole-body reference levels, {tier}"
        return RuleTable(title, citation, (S_W_M2, MINUTES), rows, "f is the frequency in MHz.")

    return FieldLimit(
        id="mpe",
        title="Power density",
        citation=citation,
        # At 30 MHz and below, a far-field calculation proves nothing.
        scope=Scope(30, 300_000, without_low_edge=True, far=True, beyond=RADIAN),
        quantity=field_limits.DENSITY_W_M2,
        unit="W/m²",
        tables={
            Population.GENERAL: table("general public", GENERAL_ROWS),
            Population.OCCUPATIONAL: table("occupational", OCCUPATIONAL_ROWS),
        },
        rule=(
            "The power density must not be above the whole-body reference level. The local "
            "levels are higher, so in the far field they never decide."
        ),
    )


def guidelines(clause: str) -> Citation:
    return Citation("ICNIRP guidelines, 100 kHz to 300 GHz", "2020", clause)


LOW_POWER = replace(
    eu.LOW_POWER,
    citation=Citation("IEC 62479", "2010", "low-power exclusion level"),
    scope=Scope(10, 6000),
    rule=(
        "A source cannot exceed the SAR limits if the greater of its conducted power and its EIRP "
        "is not above 20 mW, or 40 mW for a limb. For workers the levels are 100 and 200 mW."
    ),
)

ICNIRP_2020 = RuleSet(
    id="icnirp-2020",
    alias="icnirp",
    market=Market("icnirp", "ICNIRP countries"),
    title="ICNIRP 2020",
    standard="ICNIRP guidelines (2020)",
    state="current",
    introduction=(
        "The ICNIRP guidelines give reference levels for fields and basic restrictions on SAR. "
        "They bind only where a country adopts them. IEC 62479 covers low-power equipment."
    ),
    methods=(
        MeasuredRatio(rule_set_id="icnirp-2020", citation=guidelines("exposure limits")),
        measured_sar(guidelines("Table 2"), from_mhz=10, head_trunk_w_kg=2, head_trunk_grams=10),
        whole_body_limit(guidelines("Table 5")),
        LOW_POWER,
    ),
    manual=(ManualWording("en", "the RF exposure limits of the ICNIRP guidelines (2020)"),),
    nerve_stimulation_below_mhz=10,
)
