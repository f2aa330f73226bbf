"""Rows and antennas on their way from a part or a table into a device."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from rf_exposure.model.spec import Reported, Transmitter
from rf_exposure.model.tree import Joined, Location, Mapping
from rf_exposure.model.units import from_db
from rf_exposure.reading.assets import Asset
from rf_exposure.reading.consistency import name_in
from rf_exposure.reading.device_file import Part

R = TypeVar("R", bound=Transmitter)


@dataclass(slots=True)
class TypedRow:
    keys: Mapping
    power_cut_db: float = 0.0
    port: str = ""  # a table's antenna port
    inferred: frozenset[str] = frozenset()  # keys that no cell states, which give way
    printed: Reported | None = None
    own_name: str = ""  # in its module or table; none for a row of the file itself
    name: str = field(init=False)
    radio: str = field(init=False)

    def __post_init__(self) -> None:
        self.name = name_in(self.keys.get("name")) or ""
        self.radio = name_in(self.keys.get("radio")) or self.name

    def is_given(self, key: str) -> bool:
        """Whether the key is typed in the file that is being read, not in a module or a table."""
        is_added = isinstance(self.keys, Joined) and key in self.keys.places
        return key in self.keys and (is_added or not self.own_name)


class Offered(NamedTuple):
    """An antenna that rows can name."""

    keys: Mapping
    image: Asset | None
    part: Part | None  # where it has a file of its own


class Stock(NamedTuple):
    """A part, with the keys that it hands to each host."""

    part: Part
    rows: list[TypedRow]
    antennas: list[Offered]


@dataclass
class RowSource:
    """Where some of a file's rows come from."""

    name: str
    location: Location
    rows: list[TypedRow]
    module: Stock | None = None


def with_less_power(row: R, cut_db: float) -> R:
    """Whichever figure gives the row's power is lowered. Its tolerance stays."""
    if not cut_db:
        return row
    lowered: dict[str, object] = {
        key: power._replace(level_mw=power.level_mw * from_db(-cut_db))
        for key in ("power", "eirp", "erp")
        if (power := getattr(row, key))
    }
    if measured := row.field_strength:
        level_v_m = measured.level_v_m * from_db(-cut_db / 2)
        lowered["field_strength"] = measured._replace(level_v_m=level_v_m)
    return row.model_copy(update=lowered)
