"""Two threads against one, on the instances that take one thread over 0.1 s."""

from __future__ import annotations

import os
from collections.abc import Iterator

from bench.comparison import finished_seconds
from bench.contestants.libraries import Ours
from bench.context import Context, log
from bench.graphs.catalogue import ALL, SCALABLE, UNEVEN
from bench.report import Table, Target, by_instance
from bench.results import Results

_LONG_SECONDS = 0.1


def run(context: Context) -> None:
    if (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1) < 2:
        log("threads: left out, because this process may use only one core")
        return
    names = [*ALL, *UNEVEN, *context.catalogue.real, *(f"x10-{name}" for name in SCALABLE)]
    for name in context.select(names, ["pla33810-8", "x10-shape-strip"]):
        if not Ours("auto").run(context.catalogue.file(name), _LONG_SECONDS).stopped:
            continue
        one, two = context.race((name, Ours("auto")), (name, Ours("auto", threads=2)))
        if one.trees and two.trees and len(one.trees | two.trees) > 1:
            context.record(name, "auto/2", status="wrong", note="its tree differs from that of one thread")
        elif (seconds := finished_seconds(one)) and two.seconds and seconds > _LONG_SECONDS:
            context.record(name, "auto/2", speed_up=seconds / two.seconds)


def report(results: Results) -> Iterator[Table | Target]:
    speed_up = results.column("threads", "auto/2", "speed_up")
    columns = {
        "one thread, s": results.column("threads", "auto", "seconds"),
        "two threads, s": results.column("threads", "auto/2", "seconds"),
        "speed-up": speed_up,
    }
    yield by_instance("Threads", columns)
    what = f"one thread over two, on the {len(speed_up)} instances over {_LONG_SECONDS} s"
    yield Target(what, speed_up, "mean", "at least", 1.5)
    yield Target(
        "two threads over one", {name: 1 / x for name, x in speed_up.items()}, "each", "at most", 1.1
    )
