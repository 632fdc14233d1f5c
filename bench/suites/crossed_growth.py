"""The calls on crossed graphs at ten times the edges: growth of time, arcs and peak memory.

It takes every seventh graph, unless --instances names others.
"""

from __future__ import annotations

from collections.abc import Iterator

from bench.calls import CALLS
from bench.context import Context
from bench.graphs.crossed import NAMES
from bench.report import Table, Target, number, ratios
from bench.results import Results
from bench.suites._every_call import record_calls

DEFAULT = False

_CALLS = [call for call in CALLS if call not in ("global_min_cuts", "terminal_tree", "isolating_cuts")]
_LIMIT_SECONDS = 60
_WORST_SHOWN = 5


def run(context: Context) -> None:
    for name in context.select(NAMES if context.patterns else NAMES[::7], NAMES[:1]):
        for instance in (name, f"x10-{name}"):
            record_calls(context, instance, context.catalogue.make(instance), _CALLS, _LIMIT_SECONDS)


def _growth(results: Results, call: str, metric: str) -> dict[str, float]:
    values = results.column("crossed_growth", call, metric)
    return ratios({name: values[f"x10-{name}"] for name in NAMES if f"x10-{name}" in values}, values)


def report(results: Results) -> Iterator[Table | Target]:
    rows = []
    for call in _CALLS:
        time, arcs, memory = (_growth(results, call, metric) for metric in ("seconds", "arcs", "peak_bytes"))
        stopped = {name.removeprefix("x10-") for name in results.having("crossed_growth", call, "stopped")}
        for name in sorted(time, key=time.__getitem__, reverse=True)[:_WORST_SHOWN]:
            others = (number(column.get(name)) for column in (arcs, memory))
            rows.append([call, name, number(time[name], name in stopped), *others])
        what = f"{call} on crossed graphs of ten times the size: growth of"
        yield Target(f"{what} time", time, "each", "at most", 20, len(NAMES), stopped)
        yield Target(f"{what} peak memory", memory, "each", "at most", 12, len(NAMES))
    header = ["call", "graph", "time grows", "arcs grow", "memory grows"]
    yield Table("Crossed graphs at ten times the size: the steepest of each call", header, rows)
