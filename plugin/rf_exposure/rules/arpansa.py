"""Australia: ARPANSA RPS S-1, which takes its limits from ICNIRP 2020."""

from rf_exposure.methods.measured import MeasuredRatio, measured_sar
from rf_exposure.methods.rule_set import BY_THE_LAB, Cited, ManualWording, Market, RuleSet
from rf_exposure.methods.scope import Scope
from rf_exposure.methods.source import Basis
from rf_exposure.methods.tables import Citation, Row, RuleTable
from rf_exposure.methods.thresholds import PowerThreshold, from_table
from rf_exposure.model.fields import Population
from rf_exposure.rules import icnirp


def rps_s1(clause: str) -> Citation:
    return Citation("ARPANSA RPS S-1", "Rev. 1, 2021", clause)


COLUMNS = {Population.GENERAL: "General public (mW)", Population.OCCUPATIONAL: "Occupational (mW)"}
LOW_POWER_TABLE = RuleTable(
    "Low-power exclusion levels",
    Citation("ARPANSA advisory note on mobile or portable equipment", "for RPS S-1", "Table 1"),
    tuple(COLUMNS.values()),
    (
        Row(10, 6000, "20", "100", confirmed=False),
        Row(6000, 30_000, "8", "40", confirmed=False),
        Row(30_000, 300_000, "4", "20", confirmed=False),
    ),
)
LOW_POWER = PowerThreshold(
    id="low-power",
    title="Low-power exclusion",
    citation=LOW_POWER_TABLE.citation,
    scope=Scope(10, 300_000),
    basis=Basis.CONDUCTED,
    threshold_mw=lambda exposure: from_table(
        LOW_POWER_TABLE, COLUMNS[exposure.population], "mW", exposure
    )._replace(confirmed=exposure.population is Population.OCCUPATIONAL),
    table=LOW_POWER_TABLE,
    share_of_ratio=1,
    rule=(
        "Mobile or portable equipment needs no further assessment if its conducted power is not "
        "above the table's level."
    ),
    unconfirmed="the levels for the general public",
)

AU_2021 = RuleSet(
    id="au-2021",
    alias="au",
    market=Market("au", "Australia"),
    title="ARPANSA RPS S-1",
    standard="ARPANSA RPS S-1 (Rev. 1)",
    cited=(
        Cited("ARPANSA RPS S-1 (Rev. 1, 2021)"),
        Cited(
            "ARPANSA's advisory note for RPS S-1 on mobile or portable equipment", ("low-power",)
        ),
        Cited("AS/NZS 2772.2:2016+A1:2018", ("mpe",)),
        BY_THE_LAB,
    ),
    state="in force",
    introduction="RPS S-1 adopts the limits of the ICNIRP guidelines of 2020.",
    methods=(
        MeasuredRatio(rule_set_id="au-2021", citation=rps_s1("exposure limits")),
        measured_sar(rps_s1("SAR limits"), from_mhz=10, head_trunk_w_kg=2, head_trunk_grams=10),
        icnirp.whole_body_limit(rps_s1("Table 4")),
        LOW_POWER,
    ),
    manual=(ManualWording("en", "the RF exposure limits of ARPANSA RPS S-1"),),
    nerve_stimulation_below_mhz=10,
)
