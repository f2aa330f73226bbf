"""Where a fleet's pages and data wait until they are written, as they are too much for memory."""

import os
import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from tempfile import TemporaryFile
from typing import IO, Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)


class Spool(Generic[Key]):
    """A temporary file without a name, so nothing is left of it however the build ends."""

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._size = 0
        self._lock = threading.Lock()
        self._places: dict[Key, tuple[int, int]] = {}  # start and length

    def __del__(self) -> None:
        if self._file:
            self._file.close()

    def __contains__(self, key: Key) -> bool:
        return key in self._places

    def __getitem__(self, key: Key) -> bytes:
        start, length = self._places[key]
        assert self._file is not None
        # Another plugin may read a page from a thread, or from a fork that shares the position.
        if hasattr(os, "pread"):
            return os.pread(self._file.fileno(), length, start)
        with self._lock:
            self._file.seek(start)
            return self._file.read(length)

    def put(self, key: Key, data: bytes) -> bool:
        """Whether it is kept: not on a full disk."""
        with self._lock, suppress(OSError):
            self._file = self._file or TemporaryFile(buffering=0)  # noqa: SIM115
            start = self._file.seek(0, os.SEEK_END)
            if self._file.write(data) == len(data):
                self._places[key] = start, len(data)
                self._size = start + len(data)
                return True
        return False

    def with_only(self, holds: Callable[[Key], bool]) -> "Spool[Key]":
        """Itself without the other keys, or a new one once most of its file is waste."""
        self._places = {key: place for key, place in self._places.items() if holds(key)}
        if 2 * sum(length for _, length in self._places.values()) >= self._size:
            return self
        smaller: Spool[Key] = Spool()
        for key in self._places:
            smaller.put(key, self[key])
        return smaller
