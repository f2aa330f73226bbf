"""Python's garbage collector during a build."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

# It cannot stay off, as only it frees a page's Markdown parser.
OBJECTS_BETWEEN_COLLECTIONS = 20_000


class Collecting:
    def __init__(self) -> None:
        self._usual = gc.get_threshold()

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Results live as long as the build, so the collector is kept from searching them."""
        gc.set_threshold(0)
        try:
            yield
        finally:
            gc.freeze()
            gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)

    def restore(self) -> None:
        gc.unfreeze()
        gc.set_threshold(*self._usual)


def skip_last_collection() -> None:
    """As it exits, Python would free a fleet's results one by one: a tenth of the build's time."""
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
