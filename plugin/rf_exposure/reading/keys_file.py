"""What device files and part files have in common: their tree, and the files that they link to."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from urllib.parse import urlsplit

from rf_exposure.model import input_limits
from rf_exposure.model.fields import Vocabulary
from rf_exposure.model.problems import InputError, Problem, quoted
from rf_exposure.model.shared_problems import PartProblem, said_once
from rf_exposure.model.spec import FORMAT
from rf_exposure.model.tree import Location, Mapping, Place, problem_at
from rf_exposure.reading.assets import Asset, load_image, load_pdf
from rf_exposure.reading.consistency import mappings_under, name_in
from rf_exposure.reading.device_file import Attachment
from rf_exposure.reading.encoding import decode
from rf_exposure.reading.files import Files, UnreadableError, beside
from rf_exposure.reading.gaps import may_have_gaps, refuse_gaps
from rf_exposure.reading.yaml_tree import read_yaml


@dataclass
class KeysFile:
    """A YAML file while it is being read, with the problems found so far."""

    files: Files
    path: str
    vocabulary: Vocabulary
    text: str | None = None  # if it has been read already
    problems: list[Problem] = field(default_factory=list)
    _assets: dict[tuple[str, object], Asset] = field(default_factory=dict)

    @cached_property
    def root(self) -> Mapping:
        """Raises InputError."""
        file = self.files.shown(self.path)
        try:
            text = self.text or decode(self.files.read(self.path, input_limits.FILE_BYTES))
        except ValueError as error:
            raise InputError([Problem(file, 1, "", str(error))]) from None
        root = read_yaml(text, file, self.problems)
        if not isinstance(root, Mapping):
            held = "nothing" if root is None else quoted(root)
            needs = "A device needs the keys name, distance and transmitters."
            raise InputError([Problem(file, 1, "", f"The file holds {held}. {needs}")])
        _check_format(root)
        if may_have_gaps(text):
            refuse_gaps(root)
        return root

    @property
    def place(self) -> Place:
        return Place(self.root, ())

    def refuse(self, location: Location, message: str) -> None:
        self.problems.append(problem_at(self.root, location, message))

    def refusal(self) -> InputError:
        """Problems of its parts keep their kind, so that all their devices can be named later."""
        in_parts = [problem for problem in self.problems if isinstance(problem, PartProblem)]
        own = said_once(p for p in self.problems if not isinstance(p, PartProblem))
        own.sort(key=lambda problem: (problem.file, problem.line))
        most = input_limits.PROBLEMS_IN_ONE_DEVICE
        if len(own) > most:
            message = f"More problems follow. Fix the first {most}, then run this again."
            own[most:] = [Problem(own[most].file, own[most].line, "", message)]
        return InputError([*own, *in_parts])

    def image(self, antenna: Mapping, location: Location) -> Asset | None:
        """The photo of an antenna that this file describes."""
        return self._asset(antenna.get("image"), (*location, "image"), load_image)

    def attachments(self) -> tuple[Attachment, ...]:
        found = []
        for location, keys in mappings_under(self.root, "documents"):
            url = keys["url"].strip() if isinstance(keys.get("url"), str) else ""
            if ("file" in keys) == ("url" in keys):
                self.refuse(location, "A document has exactly one of 'file', a PDF, and 'url'.")
            elif isinstance(keys.get("url"), str) and not _is_web_address(url):
                fix = "Start it with https://, and write a space as %20. For a PDF, use 'file'."
                self.refuse((*location, "url"), f"{quoted(url)} is not a web address. {fix}")
            pdf = self._asset(keys.get("file"), (*location, "file"), load_pdf)
            found.append(Attachment(name_in(keys.get("title")) or "", url, pdf))
        return tuple(found)

    def _asset(
        self, typed: object, location: Location, load: Callable[[Files, str], Asset]
    ) -> Asset | None:
        if not isinstance(typed, str) or len(self.problems) > input_limits.PROBLEMS_IN_ONE_DEVICE:
            return None
        try:
            path = beside(self.path, typed.strip())
            if (path, load) not in self._assets:
                if len(self._assets) == input_limits.IMAGES:
                    most = input_limits.IMAGES
                    raise UnreadableError(f"This is over the limit of {most} photos and PDFs.")
                self._assets[path, load] = load(self.files, path)
        except UnreadableError as error:
            self.refuse(location, str(error))
            return None
        return self._assets[path, load]


def _check_format(root: Mapping) -> None:
    """A later format may mean something else by every key, so nothing more is read."""
    typed = root.get("format") or str(FORMAT)
    version = typed.strip().removesuffix(".0") if isinstance(typed, str) else ""
    if version == str(FORMAT):
        return
    if version.isdecimal() and version.strip("0"):
        advice = f"is newer than this release, which reads {FORMAT}. Upgrade mkdocs-rf-exposure."
    else:
        advice = f"is not a known format. Write 'format: {FORMAT}'."
    raise InputError([problem_at(root, ("format",), f"Format {quoted(typed)} {advice}")])


def _is_web_address(url: str) -> bool:
    try:
        address = urlsplit(url)
    except ValueError:
        return False
    is_plain = url.isprintable() and not set(url) & set(' <>"\\')
    return is_plain and address.scheme in ("http", "https") and bool(address.hostname)
