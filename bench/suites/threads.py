"""Two threads against one on the large graphs; too many threads, and busy cores, on the real ones."""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from bench.comparison import finished_seconds
from bench.contestants.libraries import Ours
from bench.context import Context, log
from bench.report import Table, Target, by_instance
from bench.results import Results

# It ends by itself if the benchmark does, which makes it the child of another process.
_SPIN = "import os\nparent = os.getppid()\nwhile os.getppid() == parent: sum(range(100_000))"


@dataclass(frozen=True)
class _BesideBusy(Ours):
    """The same call under a name of its own, for the runs beside busy processes."""

    @property
    def name(self) -> str:
        return f"{self.method}/{self.threads}, busy"


_ONE, _TWO, _MANY = (Ours("auto", threads) for threads in (1, 2, 32))
_BUSY_ONE, _BUSY_TWO = (_BesideBusy("auto", threads) for threads in (1, 2))


def run(context: Context) -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if cores < 2:
        log("threads: left out, because this process may use only one core")
        return
    for name in context.select(context.catalogue.large):
        _race(context, name, _ONE, _TWO)
    for name in context.select_real():
        _race(context, name, _ONE, _MANY)
        with _busy_processes(cores):
            _race(context, name, _BUSY_ONE, _BUSY_TWO)


@contextmanager
def _busy_processes(count: int) -> Iterator[None]:
    with ExitStack() as stack:
        for _ in range(count):
            process = stack.enter_context(subprocess.Popen([sys.executable, "-S", "-c", _SPIN]))
            stack.callback(process.kill)
        yield


def _race(context: Context, name: str, serial: Ours, threaded: Ours) -> None:
    one, several = context.race((name, serial), (name, threaded))
    if one.trees and several.trees and len(one.trees | several.trees) > 1:
        context.record(name, threaded.name, status="wrong", note="its tree differs from that of one thread")
    elif (seconds := finished_seconds(one)) and several.seconds:
        context.record(name, threaded.name, speed_up=seconds / several.seconds)


def report(results: Results) -> Iterator[Table | Target]:
    two, many, busy = (results.column("threads", who.name, "speed_up") for who in (_TWO, _MANY, _BUSY_TWO))
    columns = {
        "one thread, s": results.column("threads", _ONE.name, "seconds"),
        "two threads": two,
        "32 threads": many,
        "two threads, busy cores": busy,
    }
    yield by_instance("Threads: speed over that of one", columns)
    yield Target("one thread over two, large graphs", two, "mean", "at least", 1.6)
    yield Target("one thread over 32, real graphs", many, "mean", "at least", 0.95)
    yield Target("one thread over two, with every core busy, real graphs", busy, "mean", "at least", 0.95)
