"""Measures the time, the scanned arcs and the peak memory of a call, in a process that can be stopped."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter
from typing import Any

from bench.contestants.base import RunError
from bench.contestants.memory import PeakMemory
from bench.timing import stopped_after
from orderedcuts._core import count_arcs


@dataclass(frozen=True)
class Work:
    """If the call was `stopped`, `seconds` is its limit, and nothing else is known."""

    seconds: float
    stopped: bool = False
    arcs: int = 0
    peak_bytes: int | None = None
    answer: Any = None


def counted(call: Callable[[], Any]) -> tuple[int, Any]:
    """The arcs that a call scans in this process, and its result."""
    results = []
    return count_arcs(lambda: results.append(call())), results[0]


def in_child(call: Callable[[], Any], limit: float) -> Any:
    """The call's result, or None if it is stopped. Raises RunError if its process ends without one."""
    try:
        return stopped_after(call, limit)[1]
    except EOFError:
        raise RunError("its process ended without a result") from None


def measure(
    call: Callable[[], Any],
    read: Callable[[Any], Any],
    limit: float,
    *,
    repeats: int = 1,
    repeat_seconds: float = math.inf,
    warm_up: Callable[[], object] = lambda: None,
) -> Work:
    """The fastest of up to `repeats` runs, of which none starts after `repeat_seconds`.

    Each is forked from this process, and runs `warm_up` before its clock starts. `read` turns the result
    into the answer, which must be picklable.
    """

    def run() -> Work:
        warm_up()
        memory, start = PeakMemory(), perf_counter()
        arcs, result = counted(call)
        return Work(perf_counter() - start, False, arcs, memory.growth(), read(result))

    runs: list[Work] = []
    while not runs or (len(runs) < repeats and sum(work.seconds for work in runs) < repeat_seconds):
        runs.append(in_child(run, limit) or Work(limit, stopped=True))
        if runs[-1].stopped:
            break
    return min(runs, key=lambda work: work.seconds)
