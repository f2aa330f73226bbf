"""Canada: RSS-102 Issues 4, 5 and 6, with the limits of Health Canada's Safety Code 6."""

from dataclasses import replace

from rf_exposure import digits
from rf_exposure.methods import field_limits
from rf_exposure.methods.field_limits import MINUTES, S_W_M2, FieldLimit
from rf_exposure.methods.measured import MeasuredRatio, MeasuredSar, measured_sar
from rf_exposure.methods.method import Level, Stated, Step
from rf_exposure.methods.rule_set import ManualWording, Market, RuleSet
from rf_exposure.methods.scope import RADIAN, Scope
from rf_exposure.methods.source import Basis, Exposure
from rf_exposure.methods.tables import Citation, Row, RuleGrid, RuleTable, worst_frequency_mhz
from rf_exposure.methods.thresholds import PowerThreshold, flat, from_table
from rf_exposure.model.fields import Body, Population

CANADA = Market("ised", "Canada", id_label="ISED certification number")
INTRODUCTION = (
    "RSS-102 holds radio equipment to the limits of Health Canada's Safety Code 6. At 20 cm or "
    "more a device is judged by its fields, and closer by specific absorption rate, SAR. Below "
    "10 MHz nerve stimulation must be assessed as well."
)
F_IN_MHZ = "f is the frequency in MHz."


def rss_102(issue: int, clause: str) -> Citation:
    return Citation("RSS-102", f"Issue {issue}", clause)


# Reference levels, which RSS-102 Issue 5 prints as Tables 4 and 6 of its section 4

GENERAL_2015 = RuleTable(
    "Reference levels, general public (uncontrolled environment)",
    Citation("Safety Code 6", "2015", "reference levels, uncontrolled environment"),
    (S_W_M2, MINUTES),
    (
        Row(10, 20, "2", "6"),
        Row(20, 48, "8.944/f^0.5", "6"),
        Row(48, 300, "1.291", "6"),
        Row(300, 6000, "0.02619 f^0.6834", "6"),
        Row(6000, 15_000, "10", "6"),
        Row(15_000, 150_000, "10", "616000/f^1.2"),
        Row(150_000, 300_000, "6.67e-5 f", "616000/f^1.2"),
    ),
    F_IN_MHZ,
)
OCCUPATIONAL_2015 = RuleTable(
    "Reference levels, controlled environment",
    Citation("Safety Code 6", "2015", "reference levels, controlled environment"),
    (S_W_M2, MINUTES),
    (
        Row(10, 20, "10", "6"),
        Row(20, 48, "44.72/f^0.5", "6"),
        Row(48, 100, "6.455", "6"),
        Row(100, 6000, "0.6455 f^0.5", "6"),
        Row(6000, 15_000, "50", "6"),
        Row(15_000, 150_000, "50", "616000/f^1.2"),
        Row(150_000, 300_000, "3.33e-4 f", "616000/f^1.2"),
    ),
    F_IN_MHZ,
)
GENERAL_2009 = RuleTable(
    "Limits, general public (uncontrolled environment)",
    Citation("Safety Code 6", "2009", "section 2.2, Table 5"),
    (S_W_M2,),
    (
        Row(100, 300, "2", confirmed=False),
        Row(300, 1500, "f/150", confirmed=False),
        Row(1500, 150_000, "10"),
        Row(150_000, 300_000, "6.67e-5 f", confirmed=False),
    ),
    F_IN_MHZ,
)
OCCUPATIONAL_2009 = RuleTable(
    "Limits, controlled environment",
    Citation("Safety Code 6", "2009", "limits for controlled environments"),
    (S_W_M2,),
    (
        Row(100, 300, "10", confirmed=False),
        Row(300, 1500, "f/30", confirmed=False),
        Row(1500, 150_000, "50", confirmed=False),
        Row(150_000, 300_000, "3.33e-4 f", confirmed=False),
    ),
    F_IN_MHZ,
)

MPE_2015 = FieldLimit(
    id="mpe",
    title="Power density",
    citation=Citation("Safety Code 6", "2015", "reference levels"),
    scope=Scope(10, 300_000, far=True, beyond=RADIAN),
    quantity=field_limits.DENSITY_W_M2,
    unit="W/m²",
    tables={Population.GENERAL: GENERAL_2015, Population.OCCUPATIONAL: OCCUPATIONAL_2015},
    rule="The power density at the evaluation distance must not be above the table's level.",
)
MPE_2009 = replace(
    MPE_2015,
    citation=Citation("Safety Code 6", "2009", "section 2.2"),
    scope=Scope(100, 300_000, far=True, beyond=RADIAN),
    tables={Population.GENERAL: GENERAL_2009, Population.OCCUPATIONAL: OCCUPATIONAL_2009},
    unconfirmed="every figure but the general public's 10 W/m²",
)

# Exemption at 20 cm or more

THRESHOLD_EIRP = "Threshold EIRP (W)"
EIRP_TABLE = RuleTable(
    "Exemption thresholds at 20 cm or more",
    rss_102(5, "section 2.5.2"),
    (THRESHOLD_EIRP,),
    (
        Row(10, 20, "1"),
        Row(20, 48, "4.49/f^0.5"),
        Row(48, 300, "0.6"),
        Row(300, 6000, "0.0131 f^0.6834"),
        Row(6000, 300_000, "5"),
    ),
    F_IN_MHZ,
)
EIRP_EXEMPTION_5 = PowerThreshold(
    id="eirp-exemption",
    title="EIRP exemption",
    citation=EIRP_TABLE.citation,
    scope=Scope(10, 300_000, far=True),
    basis=Basis.EIRP,
    threshold_mw=lambda exposure: from_table(EIRP_TABLE, THRESHOLD_EIRP, "W", exposure),
    table=EIRP_TABLE,
    share_of_ratio=1,
    rule="A source needs no evaluation if its time-averaged EIRP is not above the threshold.",
)
EIRP_TABLE_6 = replace(EIRP_TABLE, citation=rss_102(6, "field reference level exemption"))
EIRP_EXEMPTION_6 = replace(EIRP_EXEMPTION_5, citation=EIRP_TABLE_6.citation, table=EIRP_TABLE_6)

# Exemption from SAR evaluation

GRID_NOTE = (
    "Between rows the threshold is interpolated linearly. The 300 MHz row also holds below it, and "
    "the 5800 MHz row up to 6000 MHz, where the standard is silent. The column at or below the "
    "distance is used, and the 5 mm column under 5 mm."
)
GRID_6 = RuleGrid(
    "SAR exemption thresholds (mW)",
    rss_102(6, "section 6.3, Table 11"),
    distances_mm=(5, 10, 15, 20, 25, 30, 35, 40, 45, 50),
    rows={
        300: (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
        450: (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
        835: (21, 32, 41, 54, 72, 96, 129, 172, 228, 298),
        1900: (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
        2450: (3, 7, 16, 32, 56, 89, 128, 170, 209, 245),
        3500: (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
        5800: (1, 5, 13, 23, 32, 41, 54, 74, 102, 128),
    },
    confirmed=False,
    note=GRID_NOTE,
)
GRID_5 = RuleGrid(
    "SAR exemption thresholds (mW)",
    rss_102(5, "section 2.5.1, Table 1"),
    distances_mm=(5, 10, 15, 20, 25, 30, 35, 40, 45, 50),
    rows={
        300: (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
        450: (52, 70, 88, 106, 123, 141, 159, 177, 195, 213),
        835: (17, 30, 42, 55, 67, 80, 92, 105, 117, 130),
        1900: (7, 10, 18, 34, 60, 99, 153, 225, 316, 431),
        2450: (4, 7, 15, 30, 52, 83, 123, 173, 235, 309),
        3500: (2, 6, 16, 32, 55, 86, 124, 170, 225, 290),
        5800: (1, 6, 15, 27, 41, 56, 71, 85, 97, 106),
    },
    confirmed=True,
    note=GRID_NOTE,
)


def grid_factor(exposure: Exposure) -> float:
    """The two factors do not multiply."""
    if exposure.population is Population.OCCUPATIONAL:
        return 5
    return 2.5 if exposure.body is Body.LIMB else 1


def grid_threshold(grid: RuleGrid, exposure: Exposure) -> Level:
    f = worst_frequency_mhz(
        lambda f: grid.threshold_mw(f, exposure.distance_cm), exposure, grid.rows
    )
    threshold_mw = grid_factor(exposure) * grid.threshold_mw(f, exposure.distance_cm)

    column = grid.column(exposure.distance_cm)
    below, above = grid.rows_around(f)
    start, end = grid.rows[below][column], grid.rows[above][column]
    read = f"{start}"
    if below != above:
        read = f"({start} + ({end} − {start}) × [{{f}} − {below}]/[{above} − {below}])"
    factor = "" if grid_factor(exposure) == 1 else f"{digits.given(grid_factor(exposure))} × "
    formula = f"limit = {factor}{read} = {{limit}} mW"
    step = Step(formula, {"f": Stated(f), "limit": threshold_mw})
    remark = f"Read from the {grid.distances_mm[column]} mm column."
    if exposure.high_mhz > max(grid.rows):
        remark += " The standard is silent above 5800 MHz; its last row is used."
    return Level(f, threshold_mw, False, (step,), remark, sure_threshold_mw(grid, exposure))


def sure_threshold_mw(grid: RuleGrid, exposure: Exposure) -> float:
    """The lowest cell around the band, which needs neither interpolation nor a factor."""
    if not grid.confirmed or exposure.high_mhz > max(grid.rows):
        return 0
    first, last = grid.rows_around(exposure.low_mhz)[0], grid.rows_around(exposure.high_mhz)[1]
    column = grid.column(exposure.distance_cm)
    return min(row[column] for f, row in grid.rows.items() if first <= f <= last)


def sar_exemption(grid: RuleGrid) -> PowerThreshold:
    return PowerThreshold(
        id="sar-exemption",
        title="SAR exemption",
        citation=grid.citation,
        scope=Scope(10, 6000, near=True),
        basis=Basis.CONDUCTED_OR_EIRP,
        threshold_mw=lambda exposure: grid_threshold(grid, exposure),
        table=grid,
        share_of_ratio=0.25,
        rule=(
            "A source needs no SAR evaluation if the greater of its conducted power and its EIRP "
            "is not above the threshold. That is 2.5 times the table's figure for a limb, and "
            "5 times for controlled use. In a sum the term is 0.25 times the ratio."
        ),
        share_confirmed=False,
        unconfirmed=("" if grid.confirmed else "the table, ")
        + "the interpolation, the factors, and its term in a sum",
    )


# 1 mW

ONE_MILLIWATT_5 = PowerThreshold(
    id="1mw",
    title="1 mW exemption",
    citation=Citation("ISED Notice 2021-DRS0005", "2021", "exemption from 6 to 30 GHz"),
    scope=Scope(6000, 30_000, near=True),
    basis=Basis.CONDUCTED_OR_EIRP,
    threshold_mw=flat(1),
    share_of_ratio=0.1,
    rule=(
        "A source needs no evaluation if the greater of its conducted power and its EIRP is 1 mW "
        "or less. In a sum the term is 0.1 times the ratio."
    ),
)
ONE_MILLIWATT_6 = replace(
    ONE_MILLIWATT_5,
    threshold_mw=flat(1, confirmed=False),
    unconfirmed="that Issue 6 keeps this exemption",
)


def implant_exemption(issue: int) -> PowerThreshold:
    return PowerThreshold(
        id="1mw",
        title="1 mW exemption for implants",
        citation=rss_102(issue, "exemption for implants"),
        scope=Scope(10, 100_000),
        basis=Basis.CONDUCTED_OR_EIRP,
        threshold_mw=flat(1, confirmed=False),
        rule=(
            "An implant needs no evaluation if the greater of its conducted power and its EIRP is "
            "1 mW or less. This gives no term for a sum with other sources."
        ),
        unconfirmed="the threshold and its range",
    )


def sar_limits(issue: int) -> MeasuredSar:
    return measured_sar(
        rss_102(issue, "SAR limits"),
        from_mhz=10,
        head_trunk_w_kg=1.6,
        head_trunk_grams=1,
        is_confirmed=lambda exposure: (
            exposure.population is Population.GENERAL and exposure.body is not Body.LIMB
        ),
        unconfirmed="every limit but 1.6 W/kg",
    )


def manual(issue: int) -> tuple[ManualWording, ...]:
    """Notices must be in English and French."""
    return (
        ManualWording("en", f"ISED's RF exposure limits (RSS-102, Issue {issue})"),
        ManualWording("fr", f"les limites d'exposition aux RF d'ISDE (CNR-102, {issue}e édition)"),
    )


ISED_6 = RuleSet(
    id="ised-6",
    alias="ised",
    market=CANADA,
    title="ISED, RSS-102 Issue 6",
    standard="RSS-102 Issue 6; Safety Code 6 (2015)",
    state="required since 2024-12-15",
    introduction=INTRODUCTION,
    methods=(
        MeasuredRatio(rule_set_id="ised-6", citation=rss_102(6, "exposure limits")),
        sar_limits(6),
        MPE_2015,
        EIRP_EXEMPTION_6,
        sar_exemption(GRID_6),
        ONE_MILLIWATT_6,
    ),
    implant_methods=(implant_exemption(6),),
    manual=manual(6),
    nerve_stimulation_below_mhz=10,
)
ISED_5 = RuleSet(
    id="ised-5",
    market=CANADA,
    title="ISED, RSS-102 Issue 5",
    standard="RSS-102 Issue 5; Safety Code 6 (2015)",
    state="superseded by Issue 6, required since 2024-12-15",
    superseded=True,
    introduction=INTRODUCTION,
    methods=(
        MeasuredRatio(rule_set_id="ised-5", citation=rss_102(5, "exposure limits")),
        sar_limits(5),
        MPE_2015,
        EIRP_EXEMPTION_5,
        sar_exemption(GRID_5),
        ONE_MILLIWATT_5,
    ),
    implant_methods=(implant_exemption(5),),
    manual=manual(5),
    nerve_stimulation_below_mhz=10,
)
ISED_4 = RuleSet(
    id="ised-4",
    market=CANADA,
    title="ISED, RSS-102 Issue 4",
    standard="RSS-102 Issue 4; Safety Code 6 (2009)",
    state="superseded since 2015; Issue 6 is required now",
    superseded=True,
    introduction=f"{INTRODUCTION} The exemptions of Issue 4 are not applied here.",
    methods=(
        MeasuredRatio(rule_set_id="ised-4", citation=rss_102(4, "exposure limits")),
        sar_limits(4),
        MPE_2009,
    ),
    manual=manual(4),
    nerve_stimulation_below_mhz=10,
)
