"""Exemptions of the commonest form: a power must not be above a threshold."""

from collections.abc import Callable
from dataclasses import dataclass

from rf_exposure.methods.method import Check, Kind, Level, Method, Step, level_from_cell, within
from rf_exposure.methods.source import Exposure, Source
from rf_exposure.methods.tables import RuleGrid, RuleTable


@dataclass(frozen=True, eq=False, kw_only=True)
class PowerThreshold(Method):
    threshold_mw: Callable[[Exposure], Level]
    # Its term in a sum is this times its ratio, or a fixed term; with neither it has no term.
    share_of_ratio: float | None = None
    fixed_share: float | None = None
    table: RuleTable | RuleGrid | None = None
    also_excludes: Callable[[Exposure], str] = lambda exposure: ""
    kind: Kind = Kind.EXEMPTION
    unit: str = "mW"

    def excludes(self, exposure: Exposure) -> str:
        return self.scope.excludes(exposure) or self.also_excludes(exposure)

    def level(self, exposure: Exposure) -> Level:
        return self.threshold_mw(exposure)

    def check(self, source: Source, level: Level) -> Check:
        power_mw = self.basis.power_mw(source)
        ratio = power_mw / level.value
        if level.sure_up_to and within(power_mw / level.sure_up_to):
            level = level._replace(confirmed=True)
        check = Check(self, level, power_mw, ratio, self.fixed_share, passing_mw=level.value)
        if self.share_of_ratio:
            check.share = self.share_of_ratio * ratio
            check.whole_share_mw = level.value / self.share_of_ratio
        elif self.fixed_share:
            check.fixed_share = self.fixed_share
        return check

    def working(self, source: Source, check: Check) -> tuple[Step, ...]:
        numbers = {
            "conducted": source.conducted_mw,
            "radiated": source.eirp_mw * self.basis.of_eirp,
            "value": check.value,
        }
        if self.basis.conducted and self.basis.of_eirp:
            return (Step("value = max({conducted} mW, {radiated} mW) = {value} mW", numbers),)
        return (Step("value = {value} mW", numbers),)

    def all_tables(self) -> tuple[RuleTable | RuleGrid, ...]:
        return (self.table,) if self.table else ()


def flat(threshold_mw: float, *, confirmed: bool = True) -> Callable[[Exposure], Level]:
    """The same threshold at every frequency."""
    return lambda exposure: Level(exposure.low_mhz, threshold_mw, confirmed)


def from_table(table: RuleTable, column: str, unit: str, exposure: Exposure) -> Level:
    """The lowest threshold that a column in W or mW gives in the band."""
    reading = table.strictest(column, exposure)
    assert reading is not None
    step = level_from_cell(reading.cell, exposure, reading.frequency_mhz, reading.value, unit)
    threshold_mw = reading.value * {"W": 1000, "mW": 1}[unit]
    return Level(reading.frequency_mhz, threshold_mw, reading.confirmed, (step,))
