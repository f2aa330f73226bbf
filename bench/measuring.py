"""Timing a command, and printing a row of the table."""

import os
import re
import shutil
import socket
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

COMMANDS = Path(sys.executable).parent
BUILD = [str(COMMANDS / "mkdocs"), "build", "--quiet"]
CHECK = [str(COMMANDS / "rf-exposure"), "check", "--fail-on", "never"]
IMPORTS = [sys.executable, "-c", "import numpy, pydantic, yaml"]
Job = tuple[Path, list[str]]


class Cost(NamedTuple):
    seconds: float
    peak_mb: float


def cost_of(folder: Path, command: list[str], **variables: str) -> Cost:
    """One run. Its memory is that of its largest process."""
    start, child = _started(folder, command, variables)
    with child:
        _, status, usage = os.wait4(child.pid, 0)
    _require_success(folder, command, status)
    per_mb = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return Cost(time.perf_counter() - start, usage.ru_maxrss / per_mb)


def build_cost(folder: Path) -> Cost:
    """One build, with the resident sizes of all its processes added up, shared pages and all."""
    start, child = _started(folder, BUILD, {})
    build, peak_bytes = psutil.Process(child.pid), 0
    while child.poll() is None:
        with suppress(psutil.NoSuchProcess):
            family = (build, *build.children(recursive=True))
            peak_bytes = max(peak_bytes, sum(each.memory_info().rss for each in family))
        time.sleep(0.05)
    _require_success(folder, BUILD, child.returncode)
    return Cost(time.perf_counter() - start, peak_bytes / 1e6)


def _started(
    folder: Path, command: list[str], variables: dict[str, str]
) -> tuple[float, subprocess.Popen[bytes]]:
    """In a new process, with no earlier output to lean on."""
    if BUILD[0] in command:
        shutil.rmtree(folder / "site", ignore_errors=True)
    environment = {**os.environ, "NO_MKDOCS_2_WARNING": "1", **variables}
    quiet = subprocess.DEVNULL
    start = time.perf_counter()
    return start, subprocess.Popen(command, cwd=folder, env=environment, stdout=quiet, stderr=quiet)


def _require_success(folder: Path, command: list[str], status: int) -> None:
    if status:
        sys.exit(f"{' '.join(command)} failed in {folder}")


def medians(jobs: list[Job], runs: int) -> list[Cost]:
    """The jobs take turns, so that a slow spell of the machine hits them all."""
    rounds = [[cost_of(*job) for job in jobs] for _ in range(runs)]
    return [
        Cost(*map(statistics.median, zip(*costs, strict=True)))
        for costs in zip(*rounds, strict=True)
    ]


def report(measure: str, figure: str, target: str = "") -> None:
    print(f"| {measure} | {figure} | {target} |", flush=True)


def report_ratio(measure: str, ours: float, theirs: float, target: str, unit: str = "s") -> None:
    figure = f"{ours / theirs:.2f} ({ours:.2f} {unit} / {theirs:.2f} {unit})"
    report(measure, figure, f"at most {target}")


def serve_seconds(site: Path, edit: Callable[[], None]) -> tuple[float, float]:
    """The first build of `mkdocs serve --dirty` and the one after an edit, as it logs them."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{free.getsockname()[1]}"
    command = [BUILD[0], "serve", "--dirty", "--livereload", "--dev-addr", address]
    seconds = []
    with subprocess.Popen(command, cwd=site, stderr=subprocess.PIPE, text=True) as server:
        for line in server.stderr:
            if built := re.search(r"built in ([\d.]+) seconds", line):
                seconds.append(float(built[1]))
            if "Serving on" in line:
                time.sleep(3)  # until the watcher has seen every file
                edit()
            if len(seconds) == 2:
                server.terminate()
                break
    return seconds[0], seconds[1]
