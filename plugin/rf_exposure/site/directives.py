"""What each directive means, and the settings that it takes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from rf_exposure.assessment.result import DeviceResult
from rf_exposure.exhibit.catalog import catalog, hosts_of
from rf_exposure.exhibit.part_page import part_page
from rf_exposure.exhibit.rule_blocks import rule_set_document
from rf_exposure.model.fields import chosen
from rf_exposure.model.problems import InputError, Problem, nearest, quoted, suggestion
from rf_exposure.model.tree import Mapping, plain_key
from rf_exposure.project.settings import section_names
from rf_exposure.reading.yaml_tree import read_yaml
from rf_exposure.render.html import UNSEARCHED, Layout, Title
from rf_exposure.rules import RULE_SETS, rule_set_ids
from rf_exposure.site.host import Host
from rf_exposure.site.library import Library

Parts = Iterator[Title | str]
# Where the setting `sections` lacks one of these, no directive brings it back.
_WITHHOLDABLE = ("headroom", "history")


class DirectiveError(Exception):
    """Faults in a directive, each with its count of lines under the directive's first."""

    def __init__(self, *faults: tuple[int, str]) -> None:
        self.faults = faults


@dataclass(frozen=True)
class Options:
    rules: tuple[str, ...] = ()
    sections: tuple[str, ...] = ()
    heading_level: int = 2
    title: bool = True


def expand(
    host: Host, name: str, argument: str, settings: str
) -> tuple[Options, list[Title | str]]:
    """Raises DirectiveError for the directive's own faults, and InputError for a device's."""
    if name not in _DIRECTIVES:
        raise DirectiveError(
            (0, f"{quoted(name)} is not a directive. {suggestion(name, _DIRECTIVES)}")
        )
    write, keys = _DIRECTIVES[name]
    options = _options(settings, keys)
    return options, list(write(host, argument, options))


def _exhibit(host: Host, page_id: str, options: Options) -> Parts:
    library = host.library
    if not library.is_device(page_id) and page_id not in library.part_entries:
        ids = filter(host.may_list, (entry.id for entry in library.entries_with_parts))
        folder, advice = library.project.settings.devices, suggestion(page_id, ids)
        raise DirectiveError(
            (0, f"{quoted(page_id)} is not a device in {quoted(folder)}. {advice}")
        )
    why = host.publicity.why_hidden(page_id)
    if not host.may_show(page_id):
        advice = "Remove the directive, or list this page under 'draft_docs'."
        raise DirectiveError((0, f"{quoted(page_id)} {why}, so it is not published. {advice}"))
    title, *rest = (_device if library.is_device(page_id) else _part)(host, page_id, options)
    yield title
    if why and not library.is_draft(page_id):  # a draft's exhibit says so itself
        yield f"{UNSEARCHED}{library.templates.render('unpublished.html', why=why)}</section>"
    yield from rest


def _device(host: Host, device_id: str, options: Options) -> Parts:
    library = host.library
    own, result = library.result(device_id), library.result(device_id, options.rules)
    if stopping := library.stopping(result):
        host.refuse_verdicts(InputError(stopping))
    is_whole = not (options.rules or options.sections)
    layout = (is_whole and host.made_ahead(device_id)) or _layout(library, result, options.sections)
    # The downloads hold the device's own rule sets, so they cannot stand for any other.
    covered = set(result.rule_set_ids) <= set(own.rule_set_ids)
    links = host.downloads(device_id) if covered else {}
    return library.html.linked(layout, links, partial(host.asset_url, device_id), host.page_url)


def _layout(library: Library, result: DeviceResult, asked: tuple[str, ...]) -> Layout:
    allowed = library.project.settings.sections
    sections = [s for s in asked or allowed if s in allowed or s not in _WITHHOLDABLE]
    document = library.exhibit(result, tuple(sections or ["summary"]))
    if not sections:
        document.sections = []
    return library.html.layout(document)


def _part(host: Host, part_id: str, options: Options) -> Parts:
    library, settings = host.library, host.library.project.settings
    if options.sections:
        raise DirectiveError((0, f"{quoted(part_id)} is a part. Remove 'sections'."))
    part = library.project.read_part(library.part_entries[part_id])
    users = (user for user in library.users(part_id) if library.is_device(user))
    hosts = hosts_of(part, (library.result(user) for user in users if host.may_list(user)))
    if stopping := [problem for result in hosts for problem in library.stopping(result)]:
        host.refuse_verdicts(InputError(stopping))
    ids = options.rules or {*settings.rules, *(each for h in hosts for each in h.rule_set_ids)}
    rule_sets = [r for r in RULE_SETS.values() if r.id in ids and "headroom" in settings.sections]
    document = part_page(part, hosts, rule_sets, host.publicity.why_hidden)
    return library.html.parts(document, partial(host.asset_url, part_id), host.page_url)


def _catalog(host: Host, argument: str, options: Options) -> Parts:
    if argument:
        raise DirectiveError((0, f"The catalog lists every device. Remove {quoted(argument)}."))
    library = host.library
    host.note_catalog()
    if problems := library.problems():
        yield host.show_problems(InputError(problems))
    attempts = [attempt for attempt in library.all_attempts() if host.may_list(attempt.entry.id)]
    if stopping := [p for _, result, _ in attempts if result for p in library.stopping(result)]:
        host.refuse_verdicts(InputError(stopping))
    parts = [p for p in library.parts.values() if host.may_list(p.id) and host.page_url(p.id)]
    yield library.html.catalog(catalog(attempts, parts, host.publicity.why_hidden), host.page_url)


def _limits(host: Host, argument: str, options: Options) -> Parts:
    try:
        ids = rule_set_ids(argument) if argument else host.library.project.settings.rules
    except ValueError as error:
        raise DirectiveError((0, str(error))) from None
    for rule_set_id in ids:
        yield from host.library.html.parts(rule_set_document(RULE_SETS[rule_set_id]))


_DIRECTIVES: dict[str, tuple[Callable[[Host, str, Options], Parts], tuple[str, ...]]] = {
    "rf-exposure": (_exhibit, ("rules", "sections", "heading_level", "title")),
    "rf-exposure-catalog": (_catalog, ("heading_level",)),
    "rf-exposure-limits": (_limits, ("heading_level", "title")),
}


@lru_cache(maxsize=64)  # every generated page has the same
def _options(text: str, keys: tuple[str, ...]) -> Options:
    problems: list[Problem] = []
    try:
        typed = read_yaml(text, "", problems)
    except InputError as error:
        raise DirectiveError(*((p.line, p.message) for p in error.problems)) from None
    if typed is None:
        return Options()
    if not isinstance(typed, Mapping):
        raise DirectiveError((1, f"{quoted(text.strip())} is no setting. Write 'key: value'."))
    faults, values = [(problem.line, problem.message) for problem in problems], {}
    for key, value in typed.items():
        try:
            if key not in keys:
                raise ValueError(f"{quoted(key)} is not a setting here. {suggestion(key, keys)}")
            if value is not None:
                values[key] = _READERS[key](value)
        except ValueError as error:
            faults.append((typed.lines[key], str(error)))
    if faults:
        raise DirectiveError(*faults)
    return Options(**values)


_READERS: dict[str, Callable[[object], Any]] = {
    "rules": rule_set_ids,
    "sections": section_names,
    "heading_level": lambda value: int(chosen(value, list("123456"), "heading level")),
    "title": lambda value: chosen(value, ["true", "false"], "switch") == "true",
}


def is_setting(line: str) -> bool:
    """Or a misspelt one."""
    key, colon, _ = line.partition(":")
    return bool(colon) and nearest(plain_key(key), _READERS, likeness=0.85) is not None
