"""What an item of `transmitters` does to the rows of its module or table."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rf_exposure.model.fields import as_list
from rf_exposure.model.part_spec import Additions, Item
from rf_exposure.model.problems import Problem, listed, quoted, suggestion
from rf_exposure.model.shared_problems import RowProblem
from rf_exposure.model.tree import Joined, Location, Mapping, Place, Sequence, problem_in
from rf_exposure.reading import validation
from rf_exposure.reading.consistency import POWER_KEYS, name_in
from rf_exposure.reading.keys_file import KeysFile
from rf_exposure.reading.parts.rows import TypedRow

GAIN_KEYS = ("gain", "antenna")
# Keys that answer the same question, so that a row with one has all.
_RIVALS = {key: keys for keys in (POWER_KEYS, GAIN_KEYS) for key in keys}
_RADIATED = set(POWER_KEYS) - {"power"}
_OPEN_THE_GAIN = (
    "If products choose their own antenna, take the gain out of the module, and give there as "
    "'max_gain' what its grant allows. Else remove it here, or move it under 'rows'."
)
_INSTEAD = {
    "name": "Remove it, or give a 'prefix' to go before each name.",
    **dict.fromkeys(POWER_KEYS, "To lower the power, use 'power_cut'."),
}
_ROW_KEYS = validation.keys_of(Additions).keys() - {"power_cut"}


class _Layer(NamedTuple):
    """Keys for some rows, as typed and as read."""

    place: Place
    read: Additions


@dataclass
class ItemRows:
    """Applies one item. Its faults go to the file's problems."""

    file: KeysFile
    place: Place
    item: Item
    source: str  # the module or table, as messages name it
    is_module: bool

    def of(self, rows: list[TypedRow]) -> list[TypedRow]:
        layers = dict(self._layers())
        unused = self._named(rows, self.item.without, {*self.item.without}, "without")
        named = self._named(rows, tuple(layers), {*layers, *self.item.without}, "rows")
        left_out = {row.name for its in unused.values() for row in its}
        by_row: dict[str, list[_Layer]] = defaultdict(list)
        # A row's own entry comes before its radio's, and both before the item's keys.
        for name, its in sorted(named.items(), key=lambda each: each[0] != each[1][0].name):
            if all(row.name in left_out for row in its):
                message = f"{quoted(name)} is left out by 'without'. Remove it here or there."
                self._refuse(("rows",), message)
            for row in its:
                by_row[row.name].append(layers[name])
        whole = _Layer(self.place, self.item)
        kept = [self._filled(r, [*by_row[r.name], whole]) for r in rows if r.name not in left_out]
        if not kept:
            self._refuse(("without",), f"No row of {self.source} is left. Remove this item.")
        self._check_ports(kept)
        return kept

    def _refuse(self, location: Location, message: str) -> None:
        self.file.problems.append(problem_in(self.place, location, message))

    def _layers(self) -> Iterator[tuple[str, _Layer]]:
        for key, keys in self.item.rows.items():
            typed = self.place.node["rows"].labels[key]
            if not isinstance(keys, Mapping):
                fix = "Give keys with their values, as {gain: 2 dBi}."
                self._refuse(("rows", key), f"{quoted(typed)} is given {quoted(keys)}. {fix}")
                continue
            place = Place(keys, (*self.place.location, "rows", typed))
            validation.drop_empty_values(keys, Additions)
            if read := validation.validate(
                Additions, place, self.file.vocabulary, self.file.problems
            ):
                yield name_in(typed) or typed, _Layer(place, read)

    def _named(
        self, rows: list[TypedRow], names: tuple[str, ...], settled: set[str], key: str
    ) -> dict[str, list[TypedRow]]:
        """The rows that each name means: one row, or those of a radio."""
        if not names:
            return {}
        by_name = {row.name: row for row in rows}
        by_radio = defaultdict(list)
        for row in rows:
            by_radio[row.radio].append(row)
        found = {}
        for name in names:
            others = [row.name for row in by_radio.get(name, ()) if row.name not in settled]
            if name in by_name and others:
                self._refuse(
                    (key,),
                    f"{quoted(name)} is a row of {self.source}, and also the radio of "
                    f"{listed(map(quoted, others))}. Name those too, or rename the row or radio.",
                )
            elif name in by_name or name in by_radio:
                found[name] = [by_name[name]] if name in by_name else by_radio[name]
            else:
                advice = suggestion(name, [*by_name, *by_radio])
                message = f"{quoted(name)} is not a row or radio of {self.source}. {advice}"
                self._refuse((key,), message)
        return found

    def _filled(self, row: TypedRow, layers: list[_Layer]) -> TypedRow:
        here = Place(self.place.node, self.place.location, row.name)
        # A module is sound in itself, so what is wrong with its rows here is the host's to mend.
        keys = Joined(row.keys, here if self.is_module else Place(row.keys, ("transmitters",)))
        if not self.is_module:
            keys.places = {key: here for key in _ROW_KEYS if key not in keys}
        given: set[str] = set()
        cut_db = None
        for layer in layers:
            typed = layer.place.node
            for key in [key for key in typed if key in _ROW_KEYS and key not in given]:
                if objection := self._objection(row, key, layer):
                    self.file.problems.append(objection)
                elif key == "measured" and key in keys:
                    keys[key] = _both(keys[key], typed[key], typed)
                else:
                    keys.take(key, typed[key], Place(typed, layer.place.location, row.name))
                if key != "measured":  # no result may hide another
                    given.update(_RIVALS.get(key, (key,)))
            if cut_db is None and "power_cut" in typed:
                cut_db = layer.read.power_cut_db
        for key in ("name", "radio") if self.item.prefix else ():
            if isinstance(keys.get(key), str):
                keys[key] = f"{self.item.prefix} {keys[key]}"
        return TypedRow(
            keys,
            power_cut_db=row.power_cut_db + (cut_db or 0),
            port=row.port,
            inferred=row.inferred - given,
            printed=None if cut_db or self.is_module else row.printed,
            own_name=row.name,
        )

    def _objection(self, row: TypedRow, key: str, layer: _Layer) -> Problem | None:
        """Why the key cannot be given to the row, if it cannot."""
        stated = [k for k in _RIVALS.get(key, [key]) if k in row.keys and k not in row.inferred]
        fix = "Remove it here."
        if layer.read is self.item:
            fix = "Remove it here, or move it under 'rows', to the rows that need it."
        if stated and not (stated == [key] and self._agree(row.keys, layer, key)):
            instead = (
                _OPEN_THE_GAIN if self.is_module and key in GAIN_KEYS else _INSTEAD.get(key, fix)
            )
            message = f"{self.source} says otherwise. {instead}"
            own = f" ({stated[0]} {listed(map(quoted, as_list(row.keys[stated[0]])))})"
        elif self.is_module and key in GAIN_KEYS and not stated and row.keys.keys() & _RADIATED:
            own = ""
            message = (
                f"{self.source} gives a radiated figure, which holds the module's own antenna, so "
                f"a host's {key} would change nothing. {fix} For another antenna, the module must "
                "give its conducted power."
            )
        else:
            return None
        return RowProblem.of(problem_in(layer.place, (key,), message), quoted(row.name) + own)

    def _agree(self, keys: Mapping, layer: _Layer, key: str) -> bool:
        alone = Mapping(keys.file, keys.line)
        alone.put(key, keys[key], keys.line, key)
        read = validation.validate(Additions, Place(alone, ()), self.file.vocabulary, [])
        if read is None:
            return False
        (name,) = read.model_fields_set
        own, given = getattr(read, name), getattr(layer.read, name)
        if key == "frequency":
            return bool(own.ranges_mhz == given.ranges_mhz)
        return set(own) == set(given) if key == "markets" else bool(own == given)

    def _check_ports(self, rows: list[TypedRow]) -> None:
        ports: dict[str, dict[str, None]] = defaultdict(dict)
        for row in rows:
            if row.port:
                ports[row.radio][row.port] = None
        given = {row.radio for row in rows if row.is_given("radio")} if ports else ()
        for radio in ports:
            if len(ports[radio]) > 1 and radio in given:
                self._refuse(
                    ("radio",),
                    f"{quoted(radio)} would hold the antenna ports {listed(ports[radio])} of "
                    f"{self.source}, which add up. Give each port's rows a radio of their own "
                    "under 'rows', and use 'simultaneous' if the ports are never on together.",
                )


def _both(first: object, second: object, where: Mapping) -> Sequence:
    values = Sequence(where.file, where.line)
    for value in (*as_list(first), *as_list(second)):
        values.put(value, where.line)
    return values
