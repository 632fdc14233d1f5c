"""Every call on the 405 crossed graphs, and min_cut on the real ones: time and arcs for each edge.

The unit U is the release's time for an edge of the tree of grid/lognormal/plain.
"""

from __future__ import annotations

import importlib
import importlib.util
from collections.abc import Iterator
from functools import partial
from statistics import median
from typing import Any

from bench.calls import CALLS, PAIRS, Call
from bench.contestants.commits import RELEASE, commit_name
from bench.context import Context, log
from bench.graphs.crossed import NAMES
from bench.graphs.edgelist import EdgeList
from bench.report import Table, Target, number, ratios
from bench.results import Results
from bench.suites._every_call import record_call, record_calls
from bench.work import Work

DEFAULT = False

_UNIT_GRAPH = "grid/lognormal/plain"
_LIMIT_SECONDS = 10
_IGRAPH_FACTOR = 3  # The target asks only who is faster, so igraph stops at this multiple of our time.
_WORST_SHOWN = 8
_MOST_UNITS = {"tree": 6, "min_cut": 6, "global_min_cut": 6, "cut_clustering": 6, "verify": 18}


def run(context: Context) -> None:
    names = context.select(NAMES, ["ring/wave/hub"])
    if names:
        for commit in context.commits(release=True):
            context.race((_UNIT_GRAPH, commit))
            context.record(_UNIT_GRAPH, commit.name, edges=context.catalogue.graph(_UNIT_GRAPH).m)
    has_igraph = importlib.util.find_spec("igraph") is not None
    if not has_igraph:
        log("crossed: leaving out igraph: it is not installed")
    for name in names + context.select_real():
        graph = context.catalogue.make(name)
        works = record_calls(context, name, graph, CALLS if name in names else PAIRS, _LIMIT_SECONDS)
        if has_igraph:
            _race_igraph(context, name, graph, works)


def _race_igraph(context: Context, name: str, graph: EdgeList, works: dict[str, Work]) -> None:
    """igraph gets a graph that is already built, and finds only the value of the cut."""
    ready: dict[EdgeList, tuple[Any, list[float]]] = {}

    def prepare(call: str, graph: EdgeList) -> Call:
        if graph not in ready:
            built = importlib.import_module("igraph").Graph(graph.n, graph.edges)
            ready[graph] = built, graph.weights.astype(float).tolist()
        built, capacity = ready[graph]
        return partial(built.maxflow_value, *PAIRS[call](graph).tolist(), capacity)

    for call in PAIRS:
        if ours := works.get(call):
            limit = _IGRAPH_FACTOR * ours.seconds + 0.05  # Starting the process takes part of the limit.
            record_call(
                context, (name, f"igraph/{call}"), graph, partial(prepare, call), round, limit, ours.answer
            )


def _per_edge(results: Results, call: str, metric: str, unit: float = 1) -> dict[str, float]:
    values = ratios(results.column("crossed", call, metric), results.column("crossed", call, "edges"))
    return {name: value / unit for name, value in values.items() if name in NAMES}


def report(results: Results) -> Iterator[Table | Target]:
    unit = _per_edge(results, commit_name(RELEASE), "seconds").get(_UNIT_GRAPH)
    label = "U" if unit else "microseconds"
    summary, worst = [], []
    for call in CALLS:
        time, arcs = _per_edge(results, call, "seconds", unit or 1e-6), _per_edge(results, call, "arcs")
        stopped = results.having("crossed", call, "stopped")
        if bound := _MOST_UNITS.get(call.partition("/")[0]):
            what = f"{call} on the crossed graphs, U for an edge"
            yield Target(what, time if unit else {}, "each", "at most", bound, len(NAMES), stopped)
        if not time:
            continue
        slowest = sorted(time, key=time.__getitem__, reverse=True)[:_WORST_SHOWN]
        worst += [
            [call, name, number(time[name], name in stopped), number(arcs.get(name))] for name in slowest
        ]
        times = [number(median(time.values())), number(time[slowest[0]], slowest[0] in stopped)]
        counts = [number(statistic(arcs.values()) if arcs else None) for statistic in (median, max)]
        summary.append([call, str(len(time)), str(len(stopped & set(time))), *times, *counts])
    header = ["call", "graphs", "stopped", f"median, {label}", f"most, {label}", "median arcs", "most arcs"]
    note = f"U is {number(1e6 * unit)} microseconds" if unit else "the release was not run"
    yield Table(f"Crossed graphs: time and arcs for each edge; {note}", header, summary)
    yield Table("Crossed graphs: the slowest of each call", ["call", "graph", label, "arcs"], worst)
    yield from _min_cut_targets(results)


def _min_cut_targets(results: Results) -> Iterator[Target]:
    for rival, contestant in (("our tree", "tree"), ("igraph", "igraph/{}")):
        values: dict[str, float] = {}
        stopped: set[str] = set()
        for call in PAIRS:
            theirs, ours = (
                results.column("crossed", who, "seconds") for who in (contestant.format(call), call)
            )
            values |= {f"{name}, {call}": ratio for name, ratio in ratios(theirs, ours).items()}
            stopped |= {
                f"{name}, {call}" for name in results.having("crossed", contestant.format(call), "stopped")
            }
        yield Target(
            f"{rival} over min_cut, crossed and real graphs", values, "each", "at least", 1, None, stopped
        )
