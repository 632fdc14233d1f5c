"""A power-law graph of 50 million edges and a log-normal grid of 20 million: time and peak memory."""

from __future__ import annotations

import math
from collections.abc import Iterator

from bench.comparison import compare, memory_target
from bench.context import Context
from bench.race import PEERS
from bench.report import Table, Target, by_instance
from bench.results import Results

_POWER_LAW, _GRID, _QUICK = "power-law-50M", "x250-uneven-grid-2", "power-law-1M"


def run(context: Context) -> None:
    contestants = [c for c in context.contestants(["auto", "floor"]) if c.name not in PEERS]
    for name in context.select([_QUICK] if context.quick else [_POWER_LAW, _GRID], [_QUICK]):
        compare(context, name, contestants)


def report(results: Results) -> Iterator[Table | Target]:
    peak = results.column("huge", "auto", "peak_bytes")
    columns = {
        "seconds": results.column("huge", "auto", "seconds"),
        "over the floor": results.column("huge", "floor", "auto_over"),
        "peak memory, MB": {name: value / 1e6 for name, value in peak.items()},
    }
    stopped = results.having("huge", "auto", "stopped")
    yield by_instance("Huge graphs", columns, {"seconds": stopped})
    yield memory_target(results, "huge", "auto", "50 million edges", 1).on([_POWER_LAW])
    for heading in ("seconds", "peak memory, MB"):
        what = f"a log-normal grid of 20 million edges: {heading}"
        yield Target(what, columns[heading], "each", "at most", math.inf, 1, stopped).on([_GRID])
