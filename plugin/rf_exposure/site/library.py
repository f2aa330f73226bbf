"""A site's devices and parts, each read and assessed once a build."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from rf_exposure.assessment.explanation import reasons
from rf_exposure.assessment.result import AdvisedAssessment, DeviceResult
from rf_exposure.assessment.verdict import Verdict
from rf_exposure.exhibit.context import Context, History
from rf_exposure.exhibit.document import Document
from rf_exposure.exhibit.exhibit import exhibit
from rf_exposure.exhibit.templates import Templates
from rf_exposure.model.cautions import NEVER_ACCEPTED
from rf_exposure.model.problems import InputError, Problem, quoted
from rf_exposure.project.project import Attempt, Entry, Project
from rf_exposure.project.settings import SECTIONS, FailOn
from rf_exposure.reading.assets import Asset
from rf_exposure.reading.device_file import Part
from rf_exposure.render.html import HtmlRenderer
from rf_exposure.review.history.releases import read_histories

VERSION_VARIABLE = "MIKE_DOCS_VERSION"


class Library:
    def __init__(
        self,
        project: Project,
        entries: list[Entry] | None = None,
        warn: Callable[[str], object] = lambda message: None,
        unchanged: Mapping[Entry, DeviceResult] | None = None,
    ) -> None:
        """By default it holds all the site's devices. Raises InputError for a faulty template.

        `unchanged` are results of an earlier build that still hold.
        """
        self.project = project
        self.templates = Templates(project)
        self.html = HtmlRenderer(self.templates)
        self._entries = entries
        self._warn = warn
        self._attempts = {e: Attempt(e, result, ()) for e, result in (unchanged or {}).items()}
        self._drafts: dict[str, bool] = {}

    @cached_property
    def entries(self) -> list[Entry]:
        return self.project.entries() if self._entries is None else self._entries

    @cached_property
    def part_entries(self) -> dict[str, Entry]:
        """By id. Where a device has the same id, that is a problem, and the device keeps it."""
        self.all_attempts()  # a part outside the devices' folder is known only through them
        return {e.id: e for e in self.project.part_entries() if not self.is_device(e.id)}

    @cached_property
    def parts(self) -> dict[str, Part]:
        """Those that can be read, by id."""
        parts = {}
        for entry in self.part_entries.values():
            with suppress(InputError):
                parts[entry.id] = self.project.read_part(entry)
        return parts

    @cached_property
    def entries_with_parts(self) -> list[Entry]:
        """Each comes after all that can use it: devices, then modules, then antennas."""
        antennas = {part.id for part in self.parts.values() if part.kind == "antenna"}
        return [*self.entries, *sorted(self.part_entries.values(), key=lambda e: e.id in antennas)]

    def all_attempts(self) -> list[Attempt]:
        return self._attempts_of(self.entries)

    def problems(self) -> list[Problem]:
        """Of every device and part."""
        return self.project.all_problems(p for a in self.all_attempts() for p in a.problems)

    def is_device(self, page_id: str) -> bool:
        return page_id in self._by_id

    def is_draft(self, page_id: str) -> bool:
        if page_id not in self._drafts:  # asked for every link and file, at each step of a build
            attempts = self._attempts_of(self._by_id.get(page_id, []))
            self._drafts[page_id] = any(r and r.device.spec.draft for _, r, _ in attempts)
        return self._drafts[page_id]

    def name(self, page_id: str) -> str:
        """Of a device or a part; its id if it cannot be read."""
        if not self.is_device(page_id):
            return self.parts[page_id].name if page_id in self.parts else page_id
        with suppress(InputError):
            return self.result(page_id).device.spec.name
        return page_id

    def users(self, page_id: str) -> list[str]:
        """The ids of the devices and modules that name a part. A device has none."""
        part = None if self.is_device(page_id) else self.part_entries.get(page_id)
        return self._users.get(part.path, []) if part else []

    def result(self, device_id: str, rules: tuple[str, ...] = ()) -> DeviceResult:
        """Raises InputError for a broken device."""
        attempts = self._attempts_of(self._by_id[device_id])
        result = attempts[0].result
        if result is None or len(attempts) > 1:
            raise InputError(problem for attempt in attempts for problem in attempt.problems)
        if rules and rules != result.rule_set_ids:
            return self.project.assess(result.device, rules)
        return result

    def exhibit(self, result: DeviceResult, sections: tuple[str, ...] = ()) -> Document:
        context = self.context(result.device.id, sections or SECTIONS)
        return exhibit(result, context, self.templates, sections)

    def context(self, device_id: str, sections: tuple[str, ...] = ()) -> Context:
        """With its history only if one of the sections shows that."""
        history = self._histories.get(device_id) if "history" in sections else None
        version = os.environ.get(VERSION_VARIABLE, "")
        return Context(version, history, self.project.settings.applicant)

    def stopping(self, result: DeviceResult) -> list[Problem]:
        """The verdicts and cautions that `fail_on` does not let into a build."""
        fail_on = self.project.settings.fail_on or FailOn.FAIL
        problems = []
        for advised in filter(fail_on.stops_at, result.advised):
            assessment = advised.assessment
            use = f", in the use {quoted(assessment.use)}" if assessment.use else ""
            subject = f"{quoted(result.device.spec.name)} under {assessment.rule_set.id}{use}"
            for text in _objections(advised, fail_on):
                problems.append(result.device.problem("transmitters", f"{subject}: {text}"))
        return problems

    def assets(self) -> Iterator[Asset]:
        """Every photo and document of a device or a part."""
        for _, result, _ in self.all_attempts():
            yield from result.device.assets if result else ()
        for part in self.parts.values():
            yield from part.images.values()
            yield from (each.pdf for each in part.attachments if each.pdf)

    def input_paths(self) -> list[str]:
        """The folders of the settings, and the parts, tables, photos and documents outside them."""
        settings = self.project.settings
        folders = [f for f in (settings.devices, settings.templates, settings.fonts) if f]
        devices = (result.device for _, result, _ in self.all_attempts() if result)
        read = {path for device in devices for path in device.paths if path != device.path}
        read.update(*(part.paths for part in self.parts.values()))
        read.update(entry.path for entry in self.part_entries.values())
        return folders + sorted(p for p in read if not p.startswith(f"{settings.devices}/"))

    @cached_property
    def _by_id(self) -> dict[str, list[Entry]]:
        by_id: dict[str, list[Entry]] = {}
        for entry in self.entries:
            by_id.setdefault(entry.id, []).append(entry)
        return by_id

    @cached_property
    def _users(self) -> dict[str, list[str]]:
        """By a part's path. A host does not use each antenna that its module lists."""
        devices = (result.device for _, result, _ in self.all_attempts() if result)
        named = [(d.id, {each.part.path for each in d.contained}) for d in devices]
        named += ((part.id, set(part.paths) - {part.path}) for part in self.parts.values())
        users: dict[str, list[str]] = {}
        for user, paths in named:
            for path in paths:
                users.setdefault(path, []).append(user)
        return users

    @cached_property
    def _histories(self) -> dict[str, History]:
        # A file outside the site's folder must not get the history of a namesake inside it.
        devices = self.project.settings.devices
        folder = "" if devices == "." else f"{devices}/"
        ids = [entry.id for entry in self.entries if entry.path.startswith(folder)]
        return read_histories(self.project, ids, self._warn) if ids else {}

    def _attempts_of(self, entries: list[Entry]) -> list[Attempt]:
        if unread := [entry for entry in entries if entry not in self._attempts]:
            self._attempts |= {attempt.entry: attempt for attempt in self.project.attempts(unread)}
        return [self._attempts[entry] for entry in entries]


def _objections(advised: AdvisedAssessment, fail_on: FailOn) -> Iterator[str]:
    assessment = advised.assessment
    if assessment.verdict is not Verdict.PASS:
        sentences = (
            f"{assessment.verdict}.",
            reasons(assessment)[0],
            advised.advice,
            "To publish the page as it is, set 'fail_on: never'.",
            "To hold it back, write 'draft: true'.",
        )
        yield " ".join(filter(None, sentences))
    for caution in advised.cautions if fail_on is FailOn.CAUTION else ():
        if not caution.accepted:
            accept = f" Or give your reason, as 'accepted: {{{caution.key}: ...}}'."
            way_out = "" if caution.code == NEVER_ACCEPTED else accept
            yield f"caution {caution.key}. {caution.message}{way_out}"
