"""Python's garbage collector, which at its own pace searches long-lived objects again and again."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

# It cannot be off for long, as only it frees a page's Markdown parser.
OBJECTS_BETWEEN_COLLECTIONS = 20_000
_USUAL = gc.get_threshold()


@contextmanager
def sparing() -> Iterator[None]:
    """Until `restore` it passes over all that is made inside, and runs seldom."""
    gc.set_threshold(0)
    try:
        yield
    finally:
        gc.freeze()
        relax()


def relax() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)


def restore() -> None:
    gc.unfreeze()
    gc.set_threshold(*_USUAL)


def skip_last_collection() -> None:
    """As it exits, Python would free a fleet's results one by one: a tenth of the build's time."""
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
