"""Times calls that take turns in this process, and a peer's call in a process that can be stopped."""

from __future__ import annotations

import math
import multiprocessing
import time
from collections.abc import Callable, Mapping
from multiprocessing.connection import Connection
from typing import Any


def best_seconds(calls: Mapping[str, Callable[[], object]], repeats: int) -> dict[str, float]:
    best = dict.fromkeys(calls, math.inf)
    for _ in range(repeats):
        for name, call in calls.items():
            start = time.perf_counter()
            call()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def _run_and_send(call: Callable[[], object], connection: Connection) -> None:
    start = time.perf_counter()
    result = call()
    connection.send((time.perf_counter() - start, result))


def stopped_after(call: Callable[[], object], limit: float) -> tuple[float, Any]:
    """The call's seconds and result, in a forked process. If it is stopped, they are `limit` and None."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_run_and_send, args=(call, sender))
    process.start()
    sender.close()
    try:
        seconds, result = receiver.recv() if receiver.poll(limit + 0.1) else (limit, None)
        return (seconds, result) if seconds < limit else (limit, None)
    finally:
        process.kill()
        process.join()
