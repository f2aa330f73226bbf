"""Limits on the far field: power density, and electric and magnetic field strength."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple

from rf_exposure.methods import aperture, physics
from rf_exposure.methods.method import (
    Check,
    Kind,
    Level,
    Method,
    Skipped,
    Stated,
    Step,
    level_from_cell,
)
from rf_exposure.methods.scope import Scope
from rf_exposure.methods.source import Basis, Exposure, Source
from rf_exposure.methods.tables import RuleTable
from rf_exposure.model.fields import Population
from rf_exposure.model.units import from_db

# The columns that a table of limits can have.
S_MW_CM2 = "Power density (mW/cm²)"
S_W_M2 = "Power density (W/m²)"
E_V_M = "Electric field (V/m)"
H_A_M = "Magnetic field (A/m)"
B_UT = "Flux density (µT)"
MINUTES = "Averaging time (min)"

DENSITY_FORMULAS = (
    "S = [k · EIRP]/[4π · R^2]",
    "R_[min] = √[[k · EIRP]/[4π · S_[limit]]]",
)
DENSITY_SYMBOLS: tuple[tuple[str, str], ...] = (
    ("S", "power density, in mW/cm² with EIRP in mW and R in cm; 1 mW/cm² is 10 W/m²"),
    ("k", "factor for ground reflection: 1 without, 2.56 typical, 4 full"),
    ("R", "evaluation distance, from the centre of radiation"),
    ("R_[min]", "distance at which the limit is just met"),
)
DISH_FORMULAS = (
    "R_[nf] = [D^2]/[4 · λ]",
    "R_[ff] = [0.6 · D^2]/[λ]",
    "η = [G · λ^2]/[(π · D)^2]",
    "S_[surface] = [16 · P_[feed]]/[π · D^2]",
    "S_[nf] = η · S_[surface]",
    "S_[ground] = [S_[surface]]/[4]",
    "S_[feed] = [16 · P_[feed]]/[π · d_[feed]^2]",
)
DISH_SYMBOLS = (
    ("D, λ", "diameter of the reflector and wavelength, in cm"),
    ("P_[feed]", "time-averaged power at the feed in mW, after cable loss"),
    ("d_[feed]", "diameter of the feed, in cm"),
    ("η", "aperture efficiency"),
    ("R_[nf], R_[ff]", "end of the near field and start of the far field"),
    ("S_[surface], S_[nf]", "power density at the reflector's surface and in the near field"),
)
DISH_RULE = (
    "A dish is assessed on its axis by the aperture model of FCC OET Bulletin 65. In the near "
    "field the density at the reflector's surface is taken, since the true peak can exceed the "
    "near-field figure. In the transition region the near-field figure falls as 1/R, down to "
    "the density at the start of the far field. Beyond it the far-field formula holds."
)


@dataclass(frozen=True, eq=False)
class Quantity:
    """What a limit bounds."""

    title: str
    unit: str
    columns: tuple[str, ...]
    from_density: Callable[[float], float]  # given mW/cm²
    is_field: bool = False  # a field's ratio is squared, to be a ratio of power
    formula: str = ""
    step: str = ""

    def to_density(self, value: float) -> float:
        """In mW/cm²."""
        return math.pow(value / self.from_density(1), 2 if self.is_field else 1)


DENSITY_MW_CM2 = Quantity("Power density", "mW/cm²", (S_MW_CM2,), lambda density: density)
DENSITY_W_M2 = Quantity("Power density", "W/m²", (S_W_M2,), lambda density: 10 * density)
ELECTRIC_FIELD = Quantity(
    "Electric field",
    "V/m",
    (E_V_M,),
    physics.electric_field_v_m,
    is_field=True,
    formula="E = √[377 · S]",
    step="E = √[377 × {w_m2}] = {value} V/m",
)
MAGNETIC_FIELD = Quantity(
    "Magnetic field",
    "A/m",
    (H_A_M, B_UT),
    physics.magnetic_field_a_m,
    is_field=True,
    formula="H = √[[S]/[377]]",
    step="H = √[[{w_m2}]/[377]] = {value} A/m",
)


class Companion(NamedTuple):
    """A field strength shown beside the power density that decides."""

    quantity: Quantity
    value: float
    level: Level


@dataclass(frozen=True, eq=False, kw_only=True)
class FieldLimit(Method):
    quantity: Quantity
    tables: dict[Population, RuleTable]
    shown_beside: tuple[Quantity, ...] = ()
    kind: Kind = Kind.LIMIT
    basis: Basis = Basis.EIRP
    formulas: tuple[str, ...] = DENSITY_FORMULAS
    symbols: tuple[tuple[str, str], ...] = DENSITY_SYMBOLS
    after_term: str = ""  # in the working, for a limit that scales the density

    def excludes(self, exposure: Exposure) -> str:
        return listed_scope(self, exposure.population).excludes(exposure)

    def level(self, exposure: Exposure) -> Level:
        level = table_level(self.tables[exposure.population], self.quantity, exposure)
        assert level is not None
        return level

    def check(self, source: Source, level: Level) -> Check | Skipped:
        if source.dish:
            level = max(self.dish_levels(source), key=lambda each: self.ratio(source, each))
        value = self.quantity.from_density(self.density_mw_cm2(source, level))
        ratio = (value / level.value) ** 2 if self.quantity.is_field else value / level.value
        at_limit_mw = source.eirp_mw / ratio
        return Check(self, level, value, ratio, ratio, at_limit_mw, at_limit_mw)

    def density_mw_cm2(self, source: Source, level: Level) -> float:
        distance_cm = source.exposure.distance_cm
        if source.dish:
            on_axis = dish_regions(source, level.frequency_mhz).deciding_mw_cm2(distance_cm)
            return source.reflection * on_axis
        return physics.power_density_mw_cm2(source.eirp_mw, distance_cm, source.reflection)

    def ratio(self, source: Source, level: Level) -> float:
        return self.density_mw_cm2(source, level) / self.quantity.to_density(level.value)

    def dish_levels(self, source: Source) -> list[Level]:
        """A dish's density depends on the frequency, so both edges of its band are tested too."""
        exposure = source.exposure
        frequencies = {exposure.low_mhz, self.level(exposure).frequency_mhz, exposure.high_mhz}
        return [self.level(exposure.at(frequency_mhz)) for frequency_mhz in sorted(frequencies)]

    def working(self, source: Source, check: Check) -> tuple[Step, ...]:
        density = self.density_mw_cm2(source, check.level)
        numbers = {
            "k": Stated(source.reflection),
            "eirp": source.eirp_mw,
            "r": Stated(source.exposure.distance_cm),
            "duty": Stated(source.exposure.duty_cycle),
            "mw_cm2": density,
            "w_m2": 10 * density,
            "value": check.value,
        }
        term = "[{eirp} mW]/[4π × ({r} cm)^2]"
        if source.dish:
            term, numbers = _dish_term(source, check.level.frequency_mhz, term, numbers)
        k = "" if source.reflection == 1 else "{k} × "
        formula = "S = " + k + term + self.after_term + " = {mw_cm2} mW/cm²"
        if self.quantity is not DENSITY_MW_CM2:
            formula += " = {w_m2} W/m²"
        at_feed = "P_[feed] = [{eirp} mW]/[{gain}] = {p} mW" if source.dish else ""
        return tuple(Step(line, numbers) for line in (at_feed, formula, self.quantity.step) if line)

    def companions(self, source: Source) -> Iterator[Companion]:
        for quantity in self.shown_beside:
            if level := table_level(self.table_for(source.exposure), quantity, source.exposure):
                density = self.density_mw_cm2(source, level)
                yield Companion(quantity, quantity.from_density(density), level)

    def all_tables(self) -> tuple[RuleTable, ...]:
        return tuple(self.tables.values())

    def table_for(self, exposure: Exposure) -> RuleTable:
        return self.tables[exposure.population]


@lru_cache(maxsize=1024)  # a fleet has few distinct bands
def table_level(table: RuleTable, quantity: Quantity, exposure: Exposure) -> Level | None:
    column = _column(table, quantity)
    reading = table.strictest(column, exposure)
    if reading is None:
        return None
    frequency_mhz, value = reading.frequency_mhz, reading.value
    unit = "µT" if column == B_UT else quantity.unit
    steps = [level_from_cell(reading.cell, exposure, frequency_mhz, value, unit)]
    if column == B_UT:
        numbers = {"b": value, "h": value / physics.MU_0_UH_M}
        steps.append(Step("limit = [{b} µT]/[µ_0] = {h} A/m", numbers))
        value = numbers["h"]
    return Level(frequency_mhz, value, reading.confirmed, tuple(steps))


def dish_regions(source: Source, frequency_mhz: float) -> aperture.Regions:
    assert source.dish is not None
    return aperture.regions(source.dish, source.eirp_mw, source.gain_dbi, frequency_mhz)


def _dish_term(
    source: Source, frequency_mhz: float, far_term: str, numbers: dict[str, float]
) -> tuple[str, dict[str, float]]:
    assert source.dish is not None
    regions, distance_cm = dish_regions(source, frequency_mhz), source.exposure.distance_cm
    numbers = numbers | {
        "p": source.eirp_mw / from_db(source.gain_dbi),
        "gain": from_db(source.gain_dbi),
        "d": Stated(source.dish.diameter_cm),
        "s_nf": regions.near_field_mw_cm2,
        "r_nf": regions.near_field_end_cm,
        "s_ff": regions.far_field_mw_cm2,
    }
    if distance_cm <= regions.near_field_end_cm:
        return "[16 × {p} mW]/[π × ({d} cm)^2]", numbers
    if distance_cm < regions.far_field_start_cm:
        return "max({s_nf} × [{r_nf} cm]/[{r} cm], {s_ff})", numbers
    return far_term, numbers


def _column(table: RuleTable, quantity: Quantity) -> str:
    return next(column for column in quantity.columns if column in table.columns)


@cache
def listed_scope(method: FieldLimit, population: Population) -> Scope:
    """The method's scope, narrowed to where this tier's table lists the quantity."""
    table = method.tables[population]
    low_mhz, high_mhz = table.span_mhz(_column(table, method.quantity))
    scope = method.scope
    return replace(
        scope, low_mhz=max(scope.low_mhz, low_mhz), high_mhz=min(scope.high_mhz, high_mhz)
    )
