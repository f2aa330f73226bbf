"""Finding a project's devices and parts, and assessing them."""

import posixpath
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from rf_exposure.assessment.result import DeviceResult, assess_device
from rf_exposure.model.fields import YAML_ENDINGS
from rf_exposure.model.problems import InputError, Problem, file_error, listed, quoted
from rf_exposure.model.shared_problems import said_once
from rf_exposure.progress import tracked
from rf_exposure.project.config_file import CONFIG_NAMES
from rf_exposure.project.settings import Settings
from rf_exposure.project.submodules import refuse_empty_submodules
from rf_exposure.reading.device_file import DeviceFile, Part
from rf_exposure.reading.files import Files, UnreadableError
from rf_exposure.reading.parts.shelf import Shelf
from rf_exposure.reading.reader import read_device
from rf_exposure.rules import VOCABULARY

DEVICES_IN_A_BATCH = 20


class Entry(NamedTuple):
    """A device's or a part's file that has not been read yet."""

    id: str
    path: str


class Attempt(NamedTuple):
    """A result, or the problems that stand in its way."""

    entry: Entry
    result: DeviceResult | None
    problems: tuple[Problem, ...]


@dataclass(frozen=True)
class Project:
    """It reads each part once, so every run and every build makes a new one."""

    files: Files
    settings: Settings
    config_name: str | None = None  # of the file that gave the settings

    def entries(self, folder: str | None = None) -> list[Entry]:
        """The device files under a folder; by default the site's. Raises InputError."""
        return [entry for entry in self.yaml_entries(folder) if not self.is_part(entry)]

    def is_part(self, entry: Entry) -> bool:
        return self._shelf.is_part(entry.path)

    def yaml_entries(self, folder: str | None = None) -> list[Entry]:
        """Devices and parts alike, without reading any. Raises InputError."""
        folder = folder or self.settings.devices
        refuse_empty_submodules(self.files, folder)
        try:
            if not self.files.exists(folder):
                raise UnreadableError(
                    f"The folder {quoted(folder)} does not exist. Create it, name another under "
                    "'devices', or run 'rf-exposure init'."
                )
            paths = self.files.walk(folder)
        except UnreadableError as error:
            raise file_error(self.files.shown(folder), str(error)) from None
        return sorted(
            Entry(id_under(folder, path), path)
            for path in paths
            if path.lower().endswith(YAML_ENDINGS)
            and posixpath.basename(path) not in CONFIG_NAMES
            and path != self.config_name
        )

    def read(self, entry: Entry) -> DeviceFile:
        """Raises InputError."""
        device = read_device(self.files, entry.path, entry.id, VOCABULARY, self._shelf)
        silent = tuple(_silent_modules(device, device.spec.rules or self.settings.rules))
        return replace(device, passed_over=device.passed_over + silent) if silent else device

    def assess(self, device: DeviceFile, rules: tuple[str, ...] = ()) -> DeviceResult:
        """Under `rules`, else the device's, else the site's. Raises InputError."""
        own = device.spec.rules or self.settings.rules
        return assess_device(device, rules or own, self.settings.confirmed, own)

    def attempt(self, entry: Entry) -> Attempt:
        return self._assessed(entry, self._read_or_refused(entry))

    def attempts(self, entries: list[Entry]) -> Iterator[Attempt]:
        """Each step for a batch of devices, which is faster than each device from end to end."""
        first_paths = {entry.id: entry.path for entry in reversed(entries)}
        waiting = tracked(entries, "Assessing devices")
        while batch := list(islice(waiting, DEVICES_IN_A_BATCH)):
            read = [
                self._read_or_refused(entry)
                if (first := first_paths[entry.id]) == entry.path
                else (self.twin_problem(entry, first),)
                for entry in batch
            ]
            yield from list(map(self._assessed, batch, read))

    def part_entries(self) -> list[Entry]:
        """Those in the site's folder, and those elsewhere that the devices read so far name."""
        return sorted(Entry(self._part_id(p), p) for p in self._part_paths(self._site_entries))

    def read_part(self, entry: Entry) -> Part:
        """Raises InputError."""
        return self._shelf.stock(entry.path).part

    def users(self, parts: Iterable[Entry]) -> list[Entry]:
        """The site's devices that use one of the parts, readable or not. Raises InputError."""
        paths = {part.path for part in parts}
        shown = set(map(self.files.shown, paths))
        shelf = Shelf(self.files, VOCABULARY)  # other parts' problems are not this project's yet

        def uses_one(entry: Entry) -> bool:
            shelf.handed_out.clear()
            try:
                read_device(self.files, entry.path, entry.id, VOCABULARY, shelf)
            except InputError as error:
                if any(problem.file in shown for problem in error.problems):
                    return True
            return not paths.isdisjoint(shelf.handed_out)

        has_devices = paths and self.files.exists(self.settings.devices)
        return list(filter(uses_one, self.entries())) if has_devices else []

    def all_problems(
        self, of_devices: Iterable[Problem], entries: Iterable[Entry] | None = None
    ) -> list[Problem]:
        """The devices' problems, and those of the parts among `entries`; by default the site's.

        A part's problem is said once, with the devices that met it.
        """
        problems = list(of_devices)
        entries = self._site_entries if entries is None else list(entries)
        for path in self._part_paths(entries):
            try:
                self._shelf.stock(path)
            except InputError as error:
                problems += error.problems
        paths = dict.fromkeys(self._shelf.paths)
        first_paths = {e.id: e.path for e in self._site_entries if e.path not in paths}
        for path in paths:
            part = Entry(self._part_id(path), path)
            if (first := first_paths.setdefault(part.id, path)) != path:
                problems.append(self.twin_problem(part, first))
        return said_once(problems)

    def twin_problem(self, entry: Entry, first_path: str) -> Problem:
        """For a file whose id an earlier one has taken."""
        message = f"{quoted(first_path)} has the id {quoted(entry.id)} too. Rename one of them."
        return Problem(self.files.shown(entry.path), 1, "", message)

    def _read_or_refused(self, entry: Entry) -> DeviceFile | tuple[Problem, ...]:
        try:
            return self.read(entry)
        except InputError as error:
            return error.problems

    def _assessed(self, entry: Entry, read: DeviceFile | tuple[Problem, ...]) -> Attempt:
        if not isinstance(read, DeviceFile):
            return Attempt(entry, None, read)
        try:
            return Attempt(entry, self.assess(read), ())
        except InputError as error:
            return Attempt(entry, None, error.problems)

    @cached_property
    def _shelf(self) -> Shelf:
        return Shelf(self.files, VOCABULARY, self._part_id)

    @cached_property
    def _site_entries(self) -> list[Entry]:
        try:
            return self.yaml_entries()
        except InputError:
            return []  # devices that are named by their path need no such folder

    def _part_paths(self, entries: Iterable[Entry]) -> list[str]:
        listed = (entry.path for entry in entries if self.is_part(entry))
        return list(dict.fromkeys((*listed, *self._shelf.paths)))

    def _part_id(self, path: str) -> str:
        folder = self.settings.devices
        inside = id_under(folder if path.startswith(f"{folder}/") else ".", path)
        return "/".join(name.lstrip(".") for name in inside.split("/"))  # MkDocs hides dot files


def _silent_modules(device: DeviceFile, rule_set_ids: tuple[str, ...]) -> Iterator[str]:
    """A module that was described for other markets would otherwise drop out unnoticed."""
    for module in device.modules:
        rows = [row for row in device.spec.transmitters if row.name in module.rows]
        if all(row.markets for row in rows):
            its = {market for row in rows for market in row.markets}
            if silent := [each for each in rule_set_ids if VOCABULARY.markets[each] not in its]:
                name = quoted(module.part.name)
                yield f"{name} has no row for {listed(silent, 'or')}, and is taken as off there."


def id_under(folder: str, path: str) -> str:
    return posixpath.splitext(path if folder == "." else path[len(folder) + 1 :])[0]
