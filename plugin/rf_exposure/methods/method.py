"""What every test has in common, and what applying one gives.

Formulas are written in a small notation: `[a]/[b]` is a fraction, `√[a]` a root, `a^[b]` a power
and `a_[b]` an index. In a step of a working, `{name}` stands for one of its numbers.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from rf_exposure.digits import TOLERANCE
from rf_exposure.methods.scope import Scope
from rf_exposure.methods.source import Basis, Exposure, Source
from rf_exposure.methods.tables import Citation, RuleGrid, RuleTable
from rf_exposure.model.spec import Measurement


class Kind(StrEnum):
    LIMIT = "limit"  # passes or fails a transmitter
    EXEMPTION = "exemption"  # can pass one, never fail it
    NOTE = "note"  # decides nothing


class Stated(float):
    """A number that the user or the standard gave, shown without rounding."""


class Step(NamedTuple):
    """One line of a working."""

    formula: str
    numbers: dict[str, float]


class Level(NamedTuple):
    """A limit or threshold at the worst frequency of a band."""

    frequency_mhz: float
    value: float
    confirmed: bool = True
    steps: tuple[Step, ...] = ()
    remark: str = ""
    sure_up_to: float = 0  # of an unconfirmed level: the part that rests on confirmed figures


class LabFigure(NamedTuple):
    """A figure from a lab's result, with the factors that bring it to a source."""

    result: Measurement
    figure: float
    for_power: float
    for_duty_cycle: float

    @property
    def scale(self) -> float:
        return self.for_power * self.for_duty_cycle

    @property
    def is_scaled(self) -> bool:
        return abs(self.scale - 1) > TOLERANCE

    @property
    def value(self) -> float:
        return self.figure * self.scale


class Skipped(NamedTuple):
    method: "Method"
    reason: str


@dataclass(slots=True)
class Check:
    """One test applied to one source."""

    method: "Method"
    level: Level
    value: float
    ratio: float
    share: float | None  # its term in a sum, if it has one
    passing_mw: float  # the most power, on the method's basis, that passes
    whole_share_mw: float = math.inf  # the power at which the share is 1
    fixed_share: float = 0  # the share that no lower power improves on
    unrounded: float | None = None
    most_conducted_mw: float = math.inf  # above this the test no longer applies
    lab: LabFigure | None = None  # the result that it takes

    @property
    def passed(self) -> bool:
        return within(self.ratio)


@dataclass(frozen=True, eq=False, kw_only=True)
class Method(ABC):
    id: str
    title: str
    kind: Kind
    citation: Citation
    scope: Scope
    basis: Basis
    unit: str
    rule: str  # what the clause requires, for the page
    formulas: tuple[str, ...] = ()
    symbols: tuple[tuple[str, str], ...] = ()  # each with its meaning
    unconfirmed: str = ""  # which of its figures have not been compared with a source
    share_confirmed: bool = True
    # It acts as an exemption, but is a calculation that filings use and no exemption of the rules.
    is_estimate: bool = False

    @property
    def is_exemption(self) -> bool:
        """Of the rules."""
        return self.kind is Kind.EXEMPTION and not self.is_estimate

    def excludes(self, exposure: Exposure) -> str:
        """Why the test does not apply; empty if it does."""
        return self.scope.excludes(exposure)

    def concerns(self, exposure: Exposure) -> bool:
        """Whether it is worth saying why the test does not apply."""
        return True

    @abstractmethod
    def level(self, exposure: Exposure) -> Level:
        """The limit for a use that is not excluded."""

    @abstractmethod
    def check(self, source: Source, level: Level) -> Check | Skipped: ...

    @abstractmethod
    def working(self, source: Source, check: Check) -> tuple[Step, ...]:
        """How the check's value comes about."""

    def all_tables(self) -> tuple[RuleTable | RuleGrid, ...]:
        return ()

    def table_for(self, exposure: Exposure) -> RuleTable | RuleGrid | None:
        return next(iter(self.all_tables()), None)


def within(ratio: float) -> bool:
    """A value equal to its limit passes."""
    return ratio <= 1 + TOLERANCE


def level_from_cell(
    cell: str, exposure: Exposure, frequency_mhz: float, value: float, unit: str
) -> Step:
    """A table's cell with its numbers filled in."""
    filled = cell.rstrip("*").replace(" ", " × ").replace("f", "{f}").replace("R", "{r}")
    numbers = {"f": Stated(frequency_mhz), "r": Stated(exposure.distance_cm / 100), "value": value}
    worked = f"{filled} = {{value}}" if "{" in filled else filled
    return Step(f"limit = {worked} {unit}", numbers)
