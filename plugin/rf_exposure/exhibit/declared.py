"""The table of transmitters as they were declared, for a device's page and a module's."""

from collections.abc import Mapping, Sequence

from rf_exposure import digits
from rf_exposure.exhibit.document import Cell, Table, number_columns, table_of, text_columns
from rf_exposure.exhibit.sections.antennas import dish_size
from rf_exposure.methods.source import Source
from rf_exposure.model.units import to_db

_COLUMNS = [
    *text_columns("Mode", "Radio", "Band"),
    *number_columns("Frequency (MHz)", "Declared power", "After a cut of (dB)", "Tune-up (dB)"),
    *number_columns("Duty cycle (%)", "Gain (dBi)", "Cable loss (dB)", "Service limit"),
    *number_columns("Gain in grant (dBi)", "Dish"),
    *text_columns("Antenna", "Body region", "Markets"),
]


def declared_table(
    sources: Sequence[Source], own: Mapping[str, Sequence[Cell]], with_markets: bool = True
) -> Table:
    """`own` has, by title, the columns that each kind of page fills in its own way."""
    shared_radios = any(source.radio != source.name for source in sources)
    some_duty = any(source.row.duty_cycle != 1 for source in sources)
    some_markets = with_markets and any(source.row.markets for source in sources)
    rows = [source.row for source in sources]
    cells: dict[str, Sequence[Cell]] = {
        "Mode": [source.name for source in sources],
        "Radio": [source.radio if shared_radios else "" for source in sources],
        "Band": list(map(_band_name, sources)),
        "Frequency (MHz)": [digits.band(*row.band) for row in rows],
        "Declared power": list(map(_declared, sources)),
        "Tune-up (dB)": [_unless_zero(source.tune_up_db) for source in sources],
        "Duty cycle (%)": [digits.given(100 * row.duty_cycle) if some_duty else "" for row in rows],
        "Cable loss (dB)": [_unless_zero(row.cable_loss_db) for row in rows],
        "Service limit": list(map(_service_limit, sources)),
        "Gain in grant (dBi)": [
            "" if row.max_gain_dbi is None else digits.fixed(row.max_gain_dbi) for row in rows
        ],
        "Dish": [dish_size(row.diameter_cm, row.feed_diameter_cm) for row in rows],
        "Markets": [(", ".join(row.markets) or "all") if some_markets else "" for row in rows],
        **own,
    }
    columns = [column for column in _COLUMNS if column.title in cells]
    lines = zip(*(cells[column.title] for column in columns), strict=True)
    return table_of("Transmitters, as declared", columns, list(lines))


def _unless_zero(level_db: float) -> str:
    return digits.fixed(level_db) if level_db else ""


def _band_name(source: Source) -> str:
    band = source.row.band
    pieces = ", ".join(digits.band(*piece) for piece in band.pieces_mhz)
    return band.name or (f"The span of {pieces} MHz" if pieces else "")


def _declared(source: Source) -> str:
    if field := source.row.field_strength:
        level_dbuv_m = digits.fixed(2 * to_db(field.level_v_m * 1e6))
        return f"{level_dbuv_m} dBµV/m at {digits.given(field.distance_cm / 100)} m"
    level = f"{digits.dbm(source.declared_mw)} dBm"
    return level if source.row.power else f"{level} {source.declared_as}"


def _service_limit(source: Source) -> str:
    limits_mw = {"EIRP": source.row.eirp_limit_mw, "ERP": source.row.erp_limit_mw}
    return ", ".join(f"{digits.dbm(mw)} dBm {kind}" for kind, mw in limits_mw.items() if mw)
