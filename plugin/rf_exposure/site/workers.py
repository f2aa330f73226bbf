"""Other processes that work ahead of a build. It can do without whatever they fail to deliver."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import suppress
from itertools import islice
from typing import Any, Generic, TypeVar

Order = TypeVar("Order")
Made = TypeVar("Made")
# More would only wait for the build, which takes what they make one page at a time.
MOST_WORKERS = 3
BATCH = 20
_work: Callable[[list[Any]], list[Any]]  # in a worker


def workers_possible() -> int:
    """A worker is a fork, which is safe only on Linux, and only while no other thread runs."""
    if sys.platform != "linux" or threading.active_count() > 1:
        return 0
    cores = len(os.sched_getaffinity(0))
    may_have_children = not multiprocessing.current_process().daemon
    return min(cores, MOST_WORKERS) if cores > 1 and may_have_children else 0


class Workers(Generic[Order, Made]):
    def __init__(
        self, work: Callable[[list[Order]], list[Made]], prepare: Callable[[], None], count: int
    ) -> None:
        """They start at once, as copies of this process. Raises OSError if the system refuses."""
        self._count = count
        self._pending: deque[tuple[list[Order], Future[list[Made]]]] = deque()
        try:
            self._pool = ProcessPoolExecutor(
                count, multiprocessing.get_context("fork"), _start, (work, prepare)
            )
        except NotImplementedError as error:  # it has no semaphores
            raise OSError(error) from None
        self._pool.submit(int)  # the pool forks at its first task

    def start_on(self, orders: Iterable[Order]) -> Iterator[tuple[Order, Made | None]]:
        """Gives each in turn, with None if its batch failed. Only a few batches are made ahead."""
        waiting = iter(orders)
        for _ in range(2 * self._count):
            self._hand_out(waiting)
        return self._deliveries(waiting)

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def _hand_out(self, waiting: Iterator[Order]) -> None:
        if batch := list(islice(waiting, BATCH)):
            with suppress(RuntimeError):  # a worker was killed
                self._pending.append((batch, self._pool.submit(_do, batch)))

    def _deliveries(self, waiting: Iterator[Order]) -> Iterator[tuple[Order, Made | None]]:
        while self._pending:
            batch, future = self._pending.popleft()
            made = [None] * len(batch) if future.exception() else future.result()
            self._hand_out(waiting)
            yield from zip(batch, made, strict=True)


def _start(work: Callable[[list[Any]], list[Any]], prepare: Callable[[], None]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the build hears it too, and stops them
    threading.Thread(target=_end_with_the_build, daemon=True).start()
    prepare()


def _end_with_the_build() -> None:
    """If that is killed, a worker would wait for orders for ever."""
    if build := multiprocessing.parent_process():
        build.join()
        os._exit(1)


def _do(batch: list[Any]) -> list[Any]:
    return _work(batch)
