"""NetworkX's functions for cuts and connectivity, with our backend and without it, conversion included.

The graphs are 3-cores of a few thousand edges from the real graphs, on which NetworkX needs its flows.
"""

from __future__ import annotations

import functools
import importlib
import importlib.util
from collections.abc import Callable, Iterator
from typing import Any

from bench.context import Context, log
from bench.graphs.edgelist import EdgeList
from bench.report import Table, Target, geometric_mean, number, ratios
from bench.results import Results
from bench.timing import best_seconds, stopped_after

_EDGES = 3000
_K = 3


def _three_core(nx: Any, graph: EdgeList) -> Any:
    """The largest part of the 3-core of a breadth-first ball that has 1,000 edges or more, or None."""
    whole = nx.Graph()
    whole.add_weighted_edges_from(
        zip(*graph.edges.T.tolist(), graph.weights.tolist(), strict=True), "capacity"
    )
    start = max(whole, key=whole.degree)
    order = [start, *(v for _, v in nx.bfs_edges(whole, start))]
    for size in (int(30 * 1.3**step) for step in range(30)):
        core = nx.k_core(nx.Graph(whole.subgraph(order[:size])), _K)
        part = nx.Graph(core.subgraph(max(nx.connected_components(core), key=len, default=())))
        if part.number_of_edges() >= (_EDGES if size < len(order) else 1000):
            return part
    return None


def _calls(nx: Any, graph: Any) -> dict[str, Callable[..., Any]]:
    """Each gives a value that does not depend on which cut is chosen."""
    s, *_, t = sorted(graph, key=graph.degree)[len(graph) // 2 :]
    ways = nx.connectivity
    return {
        "minimum_cut": lambda **by: nx.minimum_cut(graph, s, t, **by)[0],
        "minimum_cut_value": functools.partial(nx.minimum_cut_value, graph, s, t),
        "maximum_flow_value": functools.partial(nx.maximum_flow_value, graph, s, t),
        "stoer_wagner": lambda **by: nx.stoer_wagner(graph, "capacity", **by)[0],
        "edge_connectivity": functools.partial(nx.edge_connectivity, graph),
        "local_edge_connectivity": functools.partial(ways.local_edge_connectivity, graph, s, t),
        "is_k_edge_connected": functools.partial(nx.is_k_edge_connected, graph, _K),
        "is_locally_k_edge_connected": functools.partial(ways.is_locally_k_edge_connected, graph, s, t, _K),
        "minimum_edge_cut": lambda **by: len(nx.minimum_edge_cut(graph, **by)),
        "minimum_st_edge_cut": lambda **by: len(ways.minimum_st_edge_cut(graph, s, t, **by)),
        "k_edge_components": lambda **by: sorted(map(sorted, nx.k_edge_components(graph, _K, **by))),
    }


def run(context: Context) -> None:
    if importlib.util.find_spec("networkx") is None:
        return log("backend_cuts: left out, because NetworkX is not installed")
    nx = importlib.import_module("networkx")
    for name in context.select_real():
        graph = _three_core(nx, context.catalogue.graph(name))
        for function, call in _calls(nx, graph).items() if graph else ():
            ours = functools.partial(call, backend="orderedcuts")
            seconds, row = best_seconds({"": ours}, 5)[""], f"{function}, {name}"
            theirs, answer = stopped_after(
                call, min(max(context.limits.peer_factor * seconds, 2), context.limits.peer_cap)
            )
            status = "unconfirmed" if answer is None else "proved" if answer == ours() else "wrong"
            # A forked process is slow to write to its memory, so the two now take turns in this one.
            if answer is not None:
                seconds, theirs = best_seconds({"ours": ours, "theirs": call}, 5).values()
            context.record(row, "backend", status=status, seconds=seconds)
            context.record(row, "networkx", status="stopped" if answer is None else status, seconds=theirs)


def report(results: Results) -> Iterator[Table | Target]:
    speed = ratios(*(results.column("backend_cuts", name, "seconds") for name in ("networkx", "backend")))
    stopped = results.having("backend_cuts", "networkx", "stopped")
    rows = []
    for function in dict.fromkeys(row.partition(",")[0] for row in speed):
        own = {row: x for row, x in speed.items() if row.startswith(f"{function},")}
        mean = number(geometric_mean(own.values()), bool(stopped & own.keys()))
        rows.append([function, str(len(own)), mean, number(min(own.values()))])
    yield Table("NetworkX over the backend", ["function", "graphs", "geometric mean", "least"], rows)
    yield Target("NetworkX over the backend", speed, "each", "at least", 10, lower_bounds=stopped)
