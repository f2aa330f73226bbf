"""The built-in templates, and a team's overrides of them."""

import posixpath
import traceback
from collections.abc import MutableMapping
from contextlib import suppress
from importlib import resources
from typing import Any

import jinja2

from rf_exposure.model import input_limits
from rf_exposure.model.problems import InputError, Problem, quoted, suggestion
from rf_exposure.project.project import Project
from rf_exposure.reading.encoding import decode

BUILT_IN = "built-in/"  # lets an override extend what it replaces
TEMPLATE_ENDINGS = (".html", ".txt", ".typ", ".css", ".js")


class _Environment(jinja2.Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Each rendering copies these, which is slow for Jinja's own chain of mappings."""
        return {**self.globals, **(d or {})}


class Templates:
    """`.txt` templates hold wording, for page and PDF alike. `.html` ones lay out the page."""

    def __init__(self, project: Project) -> None:
        """Raises InputError for an override that cannot be read, or that overrides nothing."""
        folder = resources.files("rf_exposure") / "templates"
        built_in = {entry.name: entry.read_text("utf-8") for entry in folder.iterdir()}
        self.sources = {**built_in, **{BUILT_IN + name: text for name, text in built_in.items()}}
        self.other_files: dict[str, bytes] = {}  # such as a logo for the PDF
        self._files: dict[str, str] = {}
        if project.settings.templates:
            self._read_overrides(project, project.settings.templates, list(built_in))
        self.environment = _Environment(
            loader=jinja2.FunctionLoader(self._load),
            autoescape=jinja2.select_autoescape(["html"]),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )

    def compile(self) -> None:
        """Those of a page, before their first use. That reports any fault."""
        for name in self.sources:
            if name.endswith((".html", ".txt")) and not name.startswith(BUILT_IN):
                with suppress(Exception):
                    self.environment.get_template(name)

    def render(self, template: str, /, **values: Any) -> str:
        try:
            return self.environment.get_template(template).render(values)
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            ours = [frame for frame in frames if frame.filename in self._files.values()]
            if not ours:
                raise
            message = f"This template fails: {error}. Fix it, or remove it for the built-in one."
            raise InputError(
                [Problem(ours[-1].filename, ours[-1].lineno or 1, "", message)]
            ) from None

    def wording(self, template: str, /, **values: Any) -> list[str]:
        """The paragraphs of a text template, each on one line."""
        paragraphs = self.render(template, **values).split("\n\n")
        return [" ".join(text.split()) for text in paragraphs if text.strip()]

    def file_of(self, template: str) -> str | None:
        """Where the team's override of a template is, if it has one."""
        return self._files.get(template)

    def _load(self, name: str) -> tuple[str, str, None] | None:
        if name not in self.sources:
            return None
        return self.sources[name], self._files.get(name, name), None

    def _read_overrides(self, project: Project, folder: str, built_in: list[str]) -> None:
        files, problems = project.files, []
        for path in folder_files(project, folder, "templates"):
            name = posixpath.relpath(path, folder)
            try:
                data = files.read(path, input_limits.IMAGE_BYTES)
                if not name.endswith(TEMPLATE_ENDINGS):
                    self.other_files[name] = data
                elif name in built_in or name.startswith("_"):
                    self.sources[name], self._files[name] = decode(data), files.shown(path)
                else:
                    raise ValueError(
                        f"{quoted(name)} overrides no template. {suggestion(name, built_in)} "
                        "A partial's name starts with '_'."
                    )
            except ValueError as error:
                problems.append(Problem(files.shown(path), 1, "", str(error)))
        if problems:
            raise InputError(problems)


def folder_files(project: Project, folder: str, setting: str) -> list[str]:
    """The files in a folder that a setting names. Raises InputError."""
    try:
        return project.files.walk(folder)
    except ValueError as error:
        message = f"{error} Create it, or correct '{setting}'."
        raise InputError([Problem(project.files.shown(folder), 1, setting, message)]) from None
