"""Float64 weights against integer weights on the same graph.

The uneven families race their weights as drawn against the same weights scaled to integers. The other graphs
get uniform random floats, and new weights also make a new problem. So those floats race both the instance's
own integers and themselves rounded to 1..10000; the second ratio is the cost of the number type alone.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from bench.comparison import finished_seconds
from bench.contestants.libraries import Ours
from bench.context import Context
from bench.graphs.catalogue import ALL, UNEVEN
from bench.report import Table, Target, by_instance
from bench.results import Results

_GRAPHS = [name for name in ALL if not name.startswith("unit-")]  # unit-X has the node pairs of X.
_INTEGERS = {"over_own": "the instance's integer weights", "over_rounded": "the same weights as integers"}


def run(context: Context) -> None:
    for name in context.select(_GRAPHS, ["NOI2", "rl5934-4", "shape-strip"]):
        _race(context, name, f"float-{name}", {"over_own": name, "over_rounded": f"rounded-{name}"})
    for name in context.select(UNEVEN):
        _race(context, name, f"drawn-{name}", {"over_scaled": name})


def _race(context: Context, name: str, floats: str, integers: Mapping[str, str]) -> None:
    """Record under `name` the time of `floats` over that of each instance in `integers`, by its metric."""
    first, *others = context.race(*((instance, Ours("auto")) for instance in (floats, *integers.values())))
    for metric, entry in zip(integers, others, strict=True):
        if first.seconds and (seconds := finished_seconds(entry)):
            context.record(name, "auto", **{metric: first.seconds / seconds})


def report(results: Results) -> Iterator[Table | Target]:
    stopped = {name.partition("-")[2] for name in results.having("floats", "auto", "stopped")}
    columns = {f"over {label}": results.column("floats", "auto", key) for key, label in _INTEGERS.items()}
    yield by_instance("Time with float64 weights", columns, dict.fromkeys(columns, stopped))
    for label, column in columns.items():
        yield Target(f"float64 weights {label}", column, "mean", "at most", 1.7, len(_GRAPHS), stopped)

    label, drawn = "over the same weights as integers", results.column("floats", "auto", "over_scaled")
    yield by_instance("Time with uneven float64 weights as drawn", {label: drawn}, {label: stopped})
    yield Target(f"uneven float64 weights {label}", drawn, "mean", "at most", 1.7, len(UNEVEN), stopped)
