"""Puts plain rows and antennas in place of the modules, tables and antennas that a file names."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from rf_exposure.model import input_limits
from rf_exposure.model.fields import TABLE_ENDINGS, YAML_ENDINGS, as_list
from rf_exposure.model.part_spec import ModuleItem, TableItem
from rf_exposure.model.problems import InputError, quoted
from rf_exposure.model.shared_problems import PartProblem
from rf_exposure.model.tree import Joined, Location, Mapping, Place, Sequence, problem_at
from rf_exposure.reading import validation
from rf_exposure.reading.assets import Asset
from rf_exposure.reading.consistency import name_in
from rf_exposure.reading.device_file import Contained
from rf_exposure.reading.files import UnreadableError, beside
from rf_exposure.reading.keys_file import KeysFile
from rf_exposure.reading.parts.items import ItemRows
from rf_exposure.reading.parts.radios import shared_radios
from rf_exposure.reading.parts.rows import Offered, RowSource, Stock, TypedRow


@dataclass
class Assembly:
    file: KeysFile
    # By path and kind. Raises UnreadableError for a wrong path, InputError for a faulty part.
    stock: Callable[[str, str], Stock]
    device_id: str | None  # none for a module
    rows: list[TypedRow] = field(default_factory=list)
    antennas: list[Offered] = field(default_factory=list)
    contained: list[Contained] = field(default_factory=list)
    paths: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    whole: bool = True  # whether all that it names could be read

    @property
    def images(self) -> dict[str, Asset]:
        return {_name(each): each.image for each in self.antennas if each.image}

    def dissolve(self) -> None:
        """Raises InputError only where there are too many rows to go on."""
        root = self.file.root
        antennas = list(self._listed_antennas())
        sources = self._sources()
        self._check_radios(sources)
        antennas += self._antennas_of_modules(sources, [antenna for _, antenna in antennas])
        self.antennas = [antenna for _, antenna in antennas]
        self.contained += (
            Contained(each.part, {}, (_name(each),)) for each in self.antennas if each.part
        )
        if self.paths or not self.whole:
            if "transmitters" in root:
                rows = self._listed([row.keys for row in self.rows])
                root["transmitters"] = rows if rows or self.whole else ()  # no second complaint
            moved = self._listed([Joined(antenna.keys, place) for place, antenna in antennas])
            root.put("antennas", moved, root.lines.get("antennas", root.line), "antennas")

    def _listed(self, values: list[Mapping]) -> Sequence:
        sequence = Sequence(self.file.root.file, self.file.root.line)
        for value in values:
            sequence.put(value, value.line)
        return sequence

    def _entries(self, key: str) -> Iterator[tuple[Place, Any]]:
        """Each entry of a list. One that is no mapping gets an empty one on its line as a place."""
        root = self.file.root
        typed = root.get(key, [])
        for index, value in enumerate(as_list(typed)):
            location = (key, index) if isinstance(typed, list) else (key,)
            line = typed.lines[index] if isinstance(typed, Sequence) else root.lines[key]
            node = value if isinstance(value, Mapping) else Mapping(root.file, line)
            yield Place(node, location), value

    def _give_up(self, location: Location, message: str) -> None:
        self.file.refuse(location, message)
        self.whole = False

    def _part(self, typed: str, kind: str, location: Location) -> Stock | None:
        try:
            stock = self.stock(beside(self.file.path, typed.strip()), kind)
        except UnreadableError as error:
            self._give_up(location, str(error))
        except InputError as error:
            user = self.device_id
            self.file.problems += (PartProblem.of(p, user) if user else p for p in error.problems)
            self.whole = False
        else:
            self.paths += stock.part.paths
            return stock
        return None

    def _listed_antennas(self) -> Iterator[tuple[Place, Offered]]:
        for place, value in self._entries("antennas"):
            if isinstance(value, Mapping):
                yield place, Offered(value, self.file.image(value, place.location), None)
            elif not isinstance(value, str):
                fix = "Give an antenna's keys, or the path of its file."
                self._give_up(place.location, f"This holds {quoted(value)}. {fix}")
            elif stock := self._part(value, "antenna", place.location):
                yield place, stock.antennas[0]

    def _sources(self) -> list[RowSource]:
        root = self.file.root
        typed = root.get("transmitters")
        if isinstance(typed, str) and not _is_yaml(typed):
            self.rows = self._table_rows(root)
            return []
        sources: list[RowSource] = []
        own = RowSource("a row of this file", ("transmitters",), [])
        for place, value in self._entries("transmitters"):
            if not isinstance(value, Mapping):
                self._give_up(place.location, _about_stray(value))
            elif "module" not in value and "table" not in value:
                own.rows.append(TypedRow(value))
                is_moved = sources or not self.whole
                self.rows.append(TypedRow(Joined(value, place) if is_moved else value))
            elif source := self._item(place):
                sources.append(source)
                self.rows += source.rows
            else:
                self.whole = False
            if len(self.rows) > input_limits.TRANSMITTERS:
                most = input_limits.TRANSMITTERS
                message = f"There are more rows than the limit of {most}. Split the device."
                raise InputError([problem_at(root, ("transmitters",), message)])
        for key in ("sheet", "ignore_columns"):
            if sources and key in root:
                self.file.refuse((key,), f"No table takes this. Move '{key}' beside its 'table'.")
        return [own, *sources]

    def _item(self, place: Place) -> RowSource | None:
        keys, file = place.node, self.file
        if "module" in keys and self.device_id is None:
            file.refuse(place.location, "A module holds no module. Name both in each device.")
            return None
        if "module" in keys and "table" in keys:
            file.refuse(place.location, "This is a module and a table. Give each an item.")
            return None
        model = ModuleItem if "module" in keys else TableItem
        validation.drop_empty_values(keys, model)
        item = validation.validate(model, place, file.vocabulary, file.problems)
        module = None
        if isinstance(item, ModuleItem):
            module = self._part(item.module, "module", (*place.location, "module"))
            name, rows = quoted(item.module), module.rows if module else []
            self.passed_over += module.part.passed_over if module else ()
        elif isinstance(item, TableItem):
            name, rows = quoted(item.table), self._table_rows(keys)
        if item is None or not rows:
            return None
        known = len(file.problems)
        rows = ItemRows(file, place, item, name, bool(module)).of(rows)
        if len(file.problems) > known:
            return None
        return RowSource(name, place.location, rows, module)

    def _table_rows(self, keys: Mapping) -> list[TypedRow]:
        from rf_exposure.reading.table.reader import read_item  # most devices have no table

        file = self.file
        try:
            table = read_item(
                file.files,
                file.path,
                keys,
                has_antennas="antennas" in file.root,
                gain_may_be_open=self.device_id is None,
            )
        except InputError as error:
            file.problems += error.problems
            self.whole = False
            return []
        self.paths.append(table.path)
        self.passed_over += table.passed_over
        return [TypedRow(r, 0.0, r.port, frozenset(r.inferred), r.printed) for r in table.rows]

    def _check_radios(self, sources: list[RowSource]) -> None:
        for source, message in shared_radios(sources):
            self._give_up(source.location, message)
            # Its rows go, or each repeated name would be refused as well.
            gone = set(map(id, source.rows))
            self.rows = [row for row in self.rows if id(row) not in gone]

    def _antennas_of_modules(
        self, sources: list[RowSource], own: list[Offered]
    ) -> Iterator[tuple[Place, Offered]]:
        """Those that a row names. A module may list others that it is approved with."""
        if not any(source.module for source in sources):
            return
        taken = {_name(antenna): antenna for antenna in own}
        typed = (row.keys["antenna"] for row in self.rows if "antenna" in row.keys)
        wanted = {name_in(name) for names in typed for name in as_list(names)}
        for source in sources:
            if source.module is None:
                continue
            its = [each for each in source.module.antennas if _name(each) in wanted]
            for antenna in its:
                if (name := _name(antenna)) not in taken:
                    taken[name] = antenna
                    yield Place(Mapping(self.file.root.file, 1), source.location), antenna
                elif taken[name] is not antenna:
                    self.file.refuse(
                        source.location,
                        f"{quoted(name)} names an antenna of {source.name}, and another in this "
                        "device. Rename one, or let both name one antenna file.",
                    )
            rows = {row.name: row.own_name for row in source.rows}
            self.contained.append(Contained(source.module.part, rows, tuple(map(_name, its))))


def _name(antenna: Offered) -> str:
    return name_in(antenna.keys.get("name")) or ""


def _is_yaml(path: str) -> bool:
    return path.strip().lower().endswith(YAML_ENDINGS)


def _about_stray(value: object) -> str:
    if isinstance(value, str) and _is_yaml(value):
        return f"{quoted(value)} is not a row. For a module, write '- module:' before its path."
    if isinstance(value, str) and value.strip().lower().endswith(TABLE_ENDINGS):
        return f"{quoted(value)} is not a row. For a table, write '- table:' before its path."
    return (
        f"This holds {quoted(value)}, which does not fit here. Give keys with their values, "
        "one 'key: value' on each line."
    )
