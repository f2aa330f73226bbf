"""A transmitter as the rules see it: its time-averaged powers, and how it is used."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from enum import Enum
from operator import attrgetter
from typing import NamedTuple

from rf_exposure.methods import physics
from rf_exposure.methods.aperture import Dish
from rf_exposure.model.fields import Body, Population
from rf_exposure.model.spec import Antenna, DeviceSpec, Measurement, Transmitter
from rf_exposure.model.units import from_db, to_db


class Exposure(NamedTuple):
    """All that decides which tests apply, and what their limits are."""

    low_mhz: float
    high_mhz: float
    distance_cm: float
    population: Population
    body: Body
    radiated_figure: bool
    duty_cycle: float = 1

    def at(self, frequency_mhz: float) -> "Exposure":
        return self._replace(low_mhz=frequency_mhz, high_mhz=frequency_mhz)


@dataclass(slots=True)
class Source:
    """Every power includes tune-up tolerance and duty cycle, except the declared one."""

    row: Transmitter
    name: str
    radio: str
    exposure: Exposure
    declared_as: str  # conducted, EIRP or ERP
    declared_mw: float
    tune_up_db: float
    antenna_gains_dbi: tuple[float, ...]  # none where 0 dBi is assumed
    gain_dbi: float
    conducted_mw: float
    eirp_mw: float
    reflection: float
    dish: Dish | None = None
    use: str | None = None  # the name of the one that is being assessed
    beside_workers: bool = False  # that use is of the general tier, and another is occupational

    @property
    def erp_mw(self) -> float:
        return self.eirp_mw / physics.DIPOLE_GAIN

    @property
    def burst_mw(self) -> float:
        """The conducted power while it transmits."""
        return self.conducted_mw / self.exposure.duty_cycle

    def overlaps(self, bands_mhz: Iterable[tuple[float, float]]) -> bool:
        own = self.row.band.ranges_mhz
        return any(low <= end and start <= high for start, end in bands_mhz for low, high in own)

    def at_full_duty(self) -> "Source":
        full = self.with_less_power(to_db(self.exposure.duty_cycle))
        return full.used(self.exposure._replace(duty_cycle=1))

    def with_results(self, results: Iterable[Measurement]) -> "Source":
        return replace(self, row=self.row.model_copy(update={"measured": tuple(results)}))

    def used(self, exposure: Exposure) -> "Source":
        moved = self._copy()
        moved.exposure = exposure
        return moved

    def no_closer_than(self, distance_cm: float) -> "Source":
        return self.used(
            self.exposure._replace(distance_cm=max(self.exposure.distance_cm, distance_cm))
        )

    def with_less_power(self, cut_db: float) -> "Source":
        weaker, factor = self._copy(), from_db(-cut_db)
        weaker.conducted_mw, weaker.eirp_mw = self.conducted_mw * factor, self.eirp_mw * factor
        return weaker

    def with_gain(self, gain_dbi: float) -> "Source":
        other = self._copy()
        other.gain_dbi, other.eirp_mw = gain_dbi, self.eirp_mw * from_db(gain_dbi - self.gain_dbi)
        return other

    def with_antennas_up_to(self, most_dbi: float) -> "Source":
        """Each antenna is capped, not their combined gain, which can be higher than any."""
        gains_dbi = tuple(min(gain_dbi, most_dbi) for gain_dbi in self.antenna_gains_dbi)
        return self.with_gain(physics.directional_gain_dbi(gains_dbi, self.row.mimo))

    def _copy(self) -> "Source":
        """`replace` is slow, and charts and advice make many."""
        return Source(*_all_fields(self))


_all_fields = attrgetter(*(each.name for each in fields(Source)))


class Basis(Enum):
    """Which power a test takes: conducted or not, and what fraction of the EIRP."""

    CONDUCTED = ("conducted power", True, 0.0)
    EIRP = ("EIRP", False, 1.0)
    ERP = ("ERP", False, 1 / physics.DIPOLE_GAIN)
    CONDUCTED_OR_EIRP = ("the greater of conducted power and EIRP", True, 1.0)
    CONDUCTED_OR_ERP = ("the greater of conducted power and ERP", True, 1 / physics.DIPOLE_GAIN)

    def __init__(self, words: str, conducted: bool, of_eirp: float) -> None:
        self.words = words
        self.conducted = conducted
        self.of_eirp = of_eirp

    def power_mw(self, source: Source) -> float:
        return max(source.conducted_mw if self.conducted else 0, source.eirp_mw * self.of_eirp)


def sources_of(device: DeviceSpec) -> list[Source]:
    antennas = {antenna.name: antenna for antenna in device.antennas}
    return [
        _source(row, device, [antennas[name] for name in row.antennas])
        for row in device.transmitters
    ]


def for_market(sources: Iterable[Source], market: str) -> list[Source]:
    return [source for source in sources if not source.row.markets or market in source.row.markets]


def _source(row: Transmitter, device: DeviceSpec, antennas: list[Antenna]) -> Source:
    gains_dbi = row.gains_dbi or tuple(antenna.gain_in_dbi(row.band) for antenna in antennas)
    gain_dbi = physics.directional_gain_dbi(gains_dbi, row.mimo) if gains_dbi else 0.0
    declared_as, declared_mw, tolerance_db = _declared(row)
    tune_up_db = tolerance_db or row.tune_up_db or 0.0
    average_mw = declared_mw * from_db(tune_up_db) * row.duty_cycle
    loss_and_gain = from_db(gain_dbi - row.cable_loss_db)
    if row.power:
        conducted_mw, eirp_mw = average_mw, average_mw * loss_and_gain
    else:
        # A radiated figure already holds the gain and the loss.
        eirp_mw = average_mw * (physics.DIPOLE_GAIN if row.erp else 1)
        conducted_mw = eirp_mw / loss_and_gain
    exposure = Exposure(
        low_mhz=row.band.low_mhz,
        high_mhz=row.band.high_mhz,
        distance_cm=device.distance_cm if row.distance_cm is None else row.distance_cm,
        population=device.population,
        body=row.body or device.body,
        radiated_figure=row.power is None,
        duty_cycle=row.duty_cycle,
    )
    return Source(
        row=row,
        name=row.name,
        radio=row.radio,
        exposure=exposure,
        declared_as=declared_as,
        declared_mw=declared_mw,
        tune_up_db=tune_up_db,
        antenna_gains_dbi=gains_dbi,
        gain_dbi=gain_dbi,
        conducted_mw=conducted_mw,
        eirp_mw=eirp_mw,
        reflection=physics.REFLECTION[device.ground_reflection],
        dish=dish_of(row, antennas) if antennas or row.diameter_cm else None,
    )


def dish_of(row: Transmitter, antennas: Sequence[Antenna]) -> Dish | None:
    givers: list[Transmitter | Antenna] = [row, *antennas]
    diameter_cm = next((each.diameter_cm for each in givers if each.diameter_cm), None)
    if diameter_cm is None:
        return None
    return Dish(diameter_cm, next((g.feed_diameter_cm for g in givers if g.feed_diameter_cm), None))


def _declared(row: Transmitter) -> tuple[str, float, float | None]:
    for declared_as, power in (("conducted", row.power), ("EIRP", row.eirp), ("ERP", row.erp)):
        if power:
            return declared_as, power.level_mw, power.tolerance_db
    assert row.field_strength
    return "EIRP", physics.eirp_from_field_mw(*row.field_strength), None
