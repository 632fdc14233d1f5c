"""Each generated sparse family at ten times its edges: time and peak memory."""

from __future__ import annotations

from collections.abc import Iterator

from bench.contestants.libraries import Ours
from bench.context import Context
from bench.graphs.catalogue import SCALABLE
from bench.report import Table, Target, by_instance
from bench.results import Results


def run(context: Context) -> None:
    for name in context.select(SCALABLE, ["CYC1", "unit-WHE", "shape-strip"]):
        small, large = (
            entry.best for entry in context.race((name, Ours("auto")), (f"x10-{name}", Ours("auto")))
        )
        if small is None or large is None:
            continue
        context.record(name, "auto", time_growth=large.seconds / small.seconds)
        if small.counters.get("peak_bytes") and "peak_bytes" in large.counters:
            context.record(
                name, "auto", memory_growth=large.counters["peak_bytes"] / small.counters["peak_bytes"]
            )


def report(results: Results) -> Iterator[Table | Target]:
    seconds = results.column("scaling", "auto", "seconds")
    time, memory = (results.column("scaling", "auto", f"{what}_growth") for what in ("time", "memory"))
    stopped = {name.removeprefix("x10-") for name in results.having("scaling", "auto", "stopped")}
    columns = {
        "seconds at ten times": {name: seconds[f"x10-{name}"] for name in time if f"x10-{name}" in seconds},
        "time grows": time,
        "memory grows": memory,
    }
    yield by_instance("Ten times the size", columns, dict.fromkeys(columns, stopped))
    yield Target("growth of time at ten times the size", time, "each", "at most", 20, len(SCALABLE), stopped)
    yield Target("growth of peak memory at ten times the size", memory, "each", "at most", 12, len(SCALABLE))
