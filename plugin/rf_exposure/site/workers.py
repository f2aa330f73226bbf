"""Other processes that work ahead of a build. It can do without whatever they fail to deliver.

Each has a pipe of its own. A standard pool shares one, and can hang if a worker is killed.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Generic, TypeVar

from rf_exposure import collector

Order = TypeVar("Order")
Made = TypeVar("Made")
# More would only wait for the build, which takes what they make one page at a time.
MOST_WORKERS = 3
ORDERS_IN_A_BATCH = 20
MOST_ORDERS_IN_A_BATCH = 100  # for memory's sake


def workers_possible() -> int:
    """A worker is a fork, which is safe only on Linux, and while Python runs no other thread."""
    if sys.platform != "linux" or threading.active_count() > 1:
        return 0
    cores = len(os.sched_getaffinity(0))
    may_have_children = not multiprocessing.current_process().daemon
    return min(cores, MOST_WORKERS) if cores > 1 and may_have_children else 0


class Workers(Generic[Order, Made]):
    def __init__(
        self, count: int, prepare: Callable[[], None], work: Callable[[list[Order]], list[Made]]
    ) -> None:
        """They start at once, as copies of this process; fewer if the system refuses some."""
        self._prepare, self._work = prepare, work
        self._pipes: list[Connection] = []
        self._processes: list[BaseProcess] = []
        self._busy: deque[tuple[Connection, list[Order]]] = deque()
        with suppress(OSError):
            for _ in range(count):
                self._fork()

    def start_on(self, orders: Iterable[Order], first: int) -> Iterator[tuple[Order, Made | None]]:
        """Gives each in turn, with None if its batch failed. It ends early if no worker is left.

        A worker's `first` orders must keep it busy until the caller comes for them.
        """
        waiting = iter(orders)
        for pipe in self._pipes:
            self._hand_out(
                pipe, waiting, min(max(first, ORDERS_IN_A_BATCH), MOST_ORDERS_IN_A_BATCH)
            )
        return self._deliveries(waiting)

    def close(self) -> None:
        while self._processes:
            process = self._processes.pop()
            process.kill()
            process.join()
        while self._pipes:
            self._pipes.pop().close()

    def _fork(self) -> None:
        ours, theirs = multiprocessing.Pipe()
        self._pipes.append(ours)
        with theirs:
            fork = multiprocessing.get_context("fork")
            process = fork.Process(target=self._serve, args=(theirs,), daemon=True)
            process.start()
        self._processes.append(process)

    def _hand_out(self, pipe: Connection, waiting: Iterator[Order], count: int) -> None:
        if batch := list(islice(waiting, count)):
            self._busy.append((pipe, batch))
            with suppress(OSError):  # it has ended, which shows when its batch is due
                pipe.send(batch)

    def _deliveries(self, waiting: Iterator[Order]) -> Iterator[tuple[Order, Made | None]]:
        while self._busy:
            (pipe, batch), made = self._busy.popleft(), None
            with suppress(EOFError, OSError):
                made = pipe.recv()
                self._hand_out(pipe, waiting, ORDERS_IN_A_BATCH)
            yield from zip(batch, made or [None] * len(batch), strict=True)

    def _serve(self, pipe: Connection) -> None:
        """In a worker, until the build ends it or is gone."""
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the build hears it too
        for inherited in self._pipes:
            inherited.close()
        # The build meets any fault again as it does the work itself, and reports it.
        with suppress(Exception):
            self._prepare()
            collector.relax()
            while True:
                pipe.send(self._made(pipe.recv()))

    def _made(self, orders: list[Order]) -> list[Made] | None:
        starts = range(0, len(orders), ORDERS_IN_A_BATCH)  # a first, large batch too, for memory
        with suppress(Exception):
            return [made for i in starts for made in self._work(orders[i : i + ORDERS_IN_A_BATCH])]
        return None
