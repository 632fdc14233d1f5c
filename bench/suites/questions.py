"""The cheapest cuts, trees on terminals and cut clustering, against our own tree, LEMON and NetworKit.

The cheapest cuts are sought in each real graph's largest 2-edge-connected part, as a bridge would be too
easy. The terminals are a random 1% of the nodes, and alpha is a tenth of the median weighted degree.
"""

from __future__ import annotations

import importlib
import importlib.util
import subprocess
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import orderedcuts as oc
from bench.contestants.base import RunError
from bench.contestants.programs import compile_native
from bench.context import Context, log
from bench.graphs.catalogue import rng_for
from bench.graphs.edgelist import EdgeList, edge_list, shuffled
from bench.report import Table, Target, by_instance, ratios
from bench.results import Results
from bench.timing import best_seconds, stopped_after

_REPEATS = 7
_CYCLES = ["cycle-1M", "cycle-1M-shuffled"]


def run(context: Context) -> None:
    try:
        lemon = compile_native("lemon_min_cut", context.cache)
    except RunError as error:
        lemon = None
        log(f"questions: leaving out lemon: {error}")
    for name in context.select_real():
        graph = context.catalogue.graph(name)
        _cheapest_cuts(context, name, _largest_bridgeless_part(graph), lemon)
        _terminals(context, name, graph)
        _clusters(context, name, graph)
    for name in context.select(_CYCLES, _CYCLES[:1]):
        nodes = np.arange(10**4 if context.quick else 10**6)
        cycle = edge_list(len(nodes), (nodes, np.roll(nodes, 1), 1))
        _cheapest_cuts(context, name, shuffled(rng_for(name), cycle) if "shuffled" in name else cycle, None)


def _view(graph: EdgeList) -> oc.Graph:
    return oc.Graph(graph.edges[:, 0], graph.edges[:, 1], graph.weights, num_nodes=graph.n)


def _largest_bridgeless_part(graph: EdgeList) -> EdgeList:
    classes = oc.gomory_hu_tree(_view(graph), np.minimum(graph.weights, 1)).components(2)
    inside = classes == np.bincount(classes).argmax()
    kept = inside[graph.edges].all(axis=1)
    return EdgeList(
        int(inside.sum()), (np.cumsum(inside, dtype=np.int32) - 1)[graph.edges[kept]], graph.weights[kept]
    )


def _record(context: Context, name: str, seconds: dict[str, float], is_right: bool) -> None:
    for contestant, value in seconds.items():
        context.record(name, contestant, status="proved" if is_right else "wrong", seconds=value)


def _cheapest_cuts(context: Context, name: str, graph: EdgeList, lemon: Path | None) -> None:
    view = _view(graph)
    seconds = best_seconds(
        {
            "tree of the part": lambda: oc.gomory_hu_tree(view, threads=1),
            "global_min_cut": lambda: oc.global_min_cut(view),
            "global_min_cuts": lambda: oc.global_min_cuts(view).most_balanced(),
        },
        _REPEATS,
    )
    cuts = [oc.global_min_cut(view), oc.global_min_cuts(view).most_balanced()]
    values = {oc.gomory_hu_tree(view).global_min_cut().value, *(cut.value for cut in cuts)}
    values |= {int(graph.weights[cut.edge_indices(view)].sum()) for cut in cuts}
    if lemon is not None:
        graph.save(path := context.cache / "part.bin")
        runs = [subprocess.check_output([lemon, path]).split() for _ in range(3)]
        seconds["lemon"] = min(float(words[1]) for words in runs)
        values.add(int(runs[0][2]))
    _record(context, name, seconds, len(values) == 1)


def _terminals(context: Context, name: str, graph: EdgeList) -> None:
    view, terminals = _view(graph), rng_for(name).permutation(graph.n)[: max(2, graph.n // 100)]
    calls = {
        "tree": lambda: oc.gomory_hu_tree(view, threads=1),
        "terminal_tree": lambda: oc.terminal_tree(view, terminals, threads=1).tree,
    }
    expected = calls["tree"]().min_cut_values(terminals, terminals)
    _record(
        context,
        name,
        best_seconds(calls, _REPEATS),
        np.array_equal(calls["terminal_tree"]().min_cut_values(), expected),
    )


def _clusters(context: Context, name: str, graph: EdgeList) -> None:
    """NetworKit breaks ties otherwise and adds floats, so its clusters are not compared."""
    view = _view(graph)
    alpha = float(np.median(np.bincount(graph.edges.ravel(), np.repeat(graph.weights, 2)))) / 10
    seconds = best_seconds({"cut_clustering": lambda: oc.cut_clustering(view, alpha)}, 3)["cut_clustering"]
    context.record(name, "cut_clustering", status="unconfirmed", seconds=seconds)
    if importlib.util.find_spec("networkit") is None:
        return
    networkit = importlib.import_module("networkit")
    networkit.setNumberOfThreads(1)
    theirs = networkit.Graph(graph.n, weighted=True)
    for (u, v), weight in zip(graph.edges.tolist(), graph.weights.tolist(), strict=True):
        theirs.addEdge(u, v, weight)
    limit = min(context.limits.peer_factor * seconds, context.limits.peer_cap)
    seconds, count = stopped_after(
        lambda: networkit.community.CutClustering(theirs, alpha).run().getPartition().numberOfSubsets(), limit
    )
    context.record(name, "networkit", status="stopped" if count is None else "unconfirmed", seconds=seconds)


def report(results: Results) -> Iterator[Table | Target]:
    def speed_up(ours: str, other: str) -> dict[str, float]:
        return ratios(*(results.column("questions", name, "seconds") for name in (other, ours)))

    over_tree = {
        name: x for name, x in speed_up("global_min_cut", "tree of the part").items() if name not in _CYCLES
    }
    columns = {
        "tree over global_min_cut": over_tree,
        "LEMON over global_min_cut": speed_up("global_min_cut", "lemon"),
        "global_min_cuts over tree": speed_up("tree of the part", "global_min_cuts"),
        "tree over terminal_tree": speed_up("terminal_tree", "tree"),
        "NetworKit over cut_clustering": speed_up("cut_clustering", "networkit"),
    }
    stopped = results.having("questions", "networkit", "stopped")
    yield by_instance(
        "Other questions than the whole tree", columns, {"NetworKit over cut_clustering": stopped}
    )
    one_cut, lemon, all_cuts, terminals, clusters = columns.items()
    yield Target(*one_cut, "mean", "at least", 3)
    yield Target(*terminals, "mean", "at least", 2)
    for column in (one_cut, lemon, terminals):
        yield Target(*column, "each", "at least", 1)
    yield Target(*all_cuts, "each", "at most", 3)
    yield Target(*clusters, "mean", "at least", 20, lower_bounds=stopped)
