"""Whether a row's power is one that a duty cycle and a loss may be applied to."""

from rf_exposure.model.units import DIPOLE_GAIN_DBI, POWER_MW, from_db
from rf_exposure.reading.table.columns import GridColumn
from rf_exposure.reading.table.grid import TableError
from rf_exposure.reading.table.power import RowPower, upper_mw
from rf_exposure.reading.table.readings import Cells
from rf_exposure.reading.table.roles import Role


def check_corrections(cells: Cells, power: GridColumn, values: dict[Role, float]) -> None:
    """None may count twice, or with the wrong sign. `values` are the table's and the item's."""
    words = power.heading.words
    if "average" in words and "burst" not in words and values.get(Role.DUTY_CYCLE, 1) < 1:
        raise cells.error(
            power,
            "is an average, so it may hold the duty cycle already. If it does, give no duty "
            "cycle, and list a column of it under ignore_columns. If not, say under "
            f"'columns' that this is the 'burst average {power.heading.meaning}'.",
        )
    if "reading" in words and (losses := cells.filled(Role.CABLE_LOSS)):
        raise cells.error(
            power,
            f"is a meter's reading, so {cells.named(losses[0])} may be the test cable's loss, "
            "which adds to it. Say under 'columns' which column is the 'power', and list a test "
            "cable's loss under ignore_columns.",
        )
    if "antenna" in words and values.get(Role.CABLE_LOSS):
        raise cells.error(
            power,
            "may be the power after the cable loss. If it is, give no loss, and list a column "
            "of it under ignore_columns. If not, say under 'columns' that this is the 'power'.",
        )


def check_result(cells: Cells, power: RowPower, gain_dbi: float) -> None:
    """A test report's `Result (dBm)` is the power itself, after the corrections to a reading."""
    tolerance_db = power.tolerance.value if power.tolerance else 0
    over_erp_db = DIPOLE_GAIN_DBI * (power.role is Role.ERP)
    most_mw = power.reading.value * from_db(tolerance_db + max(gain_dbi, 0) + over_erp_db + 0.1)
    for column in cells.filled(Role.RESULT):
        if column.heading.words - {"test", "final", "max", "power"} != {"result"}:
            continue
        try:
            result = cells.read(column, upper_mw)
        except TableError:  # a verdict, or a figure of another kind
            continue
        if result.span(POWER_MW, 0.5)[0] > most_mw:
            raise cells.error(
                column,
                f"is more than {cells.named(power.reading.column)} can give, so it may be the "
                "power itself.",
                column.meaning(f"{power.role} ({result.text.split()[-1]})")
                | power.reading.column.ignoring,
            )
