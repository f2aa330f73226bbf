"""A project's part files, each read once however many devices name it."""

import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field

from rf_exposure.model import input_limits
from rf_exposure.model.fields import YAML_ENDINGS, Vocabulary
from rf_exposure.model.part_spec import KINDS
from rf_exposure.model.problems import InputError, Problem, quoted, suggestion
from rf_exposure.model.tree import plain_key, problem_at
from rf_exposure.reading.encoding import decode
from rf_exposure.reading.files import Files, UnreadableError
from rf_exposure.reading.keys_file import KeysFile
from rf_exposure.reading.parts.part_file import read_antenna, read_module
from rf_exposure.reading.parts.rows import Stock

_MOST_CHARACTERS_KEPT = 4000
_KIND_KEY = re.compile(r"""kind["']?\s*:""", re.IGNORECASE)
_KIND_LINE = re.compile(r"""^["']?kind["']?\s*:""", re.IGNORECASE | re.MULTILINE)


@dataclass
class Shelf:
    """It sees each part as it was when first asked for, so it serves one run or one build."""

    files: Files
    vocabulary: Vocabulary
    id_of: Callable[[str], str] = lambda path: posixpath.splitext(path)[0]
    handed_out: set[str] = field(default_factory=set)  # the files of every part that was named
    _opened: dict[str, KeysFile | None] = field(default_factory=dict)
    _texts: dict[str, str] = field(default_factory=dict)  # of devices, until they are read
    _read: dict[str, Stock | tuple[Problem, ...]] = field(default_factory=dict)

    @property
    def paths(self) -> list[str]:
        """Of the parts that were read, or tried."""
        return list(self._read)

    def is_part(self, path: str) -> bool:
        """Whether the file has the key `kind`. Only a file with that word is parsed to see."""
        if path not in self._opened:
            try:
                self._opened[path] = self._open(path)
            except ValueError:
                return False  # reading it as a device says what is wrong
        return self._opened[path] is not None

    def device_file(self, path: str) -> KeysFile:
        """With the text in which `is_part` found no kind, so that a fleet is read only once."""
        return KeysFile(self.files, path, self.vocabulary, self._texts.pop(path, None))

    def named(self, path: str, kind: str) -> Stock:
        """A part that a file names. Raises UnreadableError, or InputError for its own faults."""
        if not path.lower().endswith(YAML_ENDINGS):
            raise UnreadableError(
                f"{quoted(path)} is not a YAML file. Give the path of a file with 'kind: {kind}'."
            )
        if not self.is_part(path):
            self.files.read(path, input_limits.FILE_BYTES)  # a wrong path is the host's fault
            _ = KeysFile(self.files, path, self.vocabulary).root  # and broken text its own
            found = "a file without 'kind'"
        elif (its := self._kind(path)) in KINDS and its != kind:
            found = f"of the kind '{its}'"
        else:
            self.handed_out.add(path)
            stock = self.stock(path)
            self.handed_out.update(stock.part.paths)
            return stock
        raise UnreadableError(f"{quoted(path)} is {found}. Name a file with 'kind: {kind}'.")

    def stock(self, path: str) -> Stock:
        """A file that `is_part`. Raises InputError."""
        if path not in self._read:
            try:
                self._read[path] = self._stock(path)
            except InputError as error:
                self._read[path] = error.problems
        found = self._read[path]
        if isinstance(found, Stock):
            return found
        raise InputError(found)

    def _open(self, path: str) -> KeysFile | None:
        text = decode(self.files.read(path, input_limits.FILE_BYTES))
        if "kind" not in text.lower() or not _KIND_KEY.search(text):  # the first is quick
            if len(text) <= _MOST_CHARACTERS_KEPT:
                self._texts[path] = text
            return None
        file = KeysFile(self.files, path, self.vocabulary, text)
        try:
            return file if "kind" in file.root else None
        except InputError:
            return file if _KIND_LINE.search(text) else None

    def _file(self, path: str) -> KeysFile:
        file = self._opened[path] if self.is_part(path) else None
        assert file
        return file

    def _kind(self, path: str) -> str:
        try:
            typed = self._file(path).root["kind"]
        except InputError:
            return ""
        return plain_key(typed) if isinstance(typed, str) else ""

    def _stock(self, path: str) -> Stock:
        file, kind = self._file(path), self._kind(path)
        if kind == "module":
            return read_module(file, self.id_of(path), self.named)
        if kind == "antenna":
            return read_antenna(file, self.id_of(path))
        advice = f"{suggestion(kind, KINDS)} A device has no 'kind'."
        message = f"The kind {quoted(file.root['kind'])} is not a kind of part. {advice}"
        raise InputError([problem_at(file.root, ("kind",), message)])
