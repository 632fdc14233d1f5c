"""MaxFlow on segmentation grids and social graphs, beside the release, PyMaxflow, SciPy and OR-Tools.

Each contestant starts from the same numpy arrays, builds its own graph and finds the flow's value.
"""

from __future__ import annotations

import importlib
import importlib.util
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from time import process_time
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from bench.contestants.commits import RELEASE, Commit, commit_name
from bench.context import Context, log
from bench.graphs.catalogue import SOCIAL, rng_for
from bench.graphs.edgelist import Array
from bench.graphs.segmentation import FlowProblem, seeded, segmentation, two_hubs
from bench.report import Table, Target, by_instance, ratios
from bench.results import Results
from bench.suites._turns import best_of

# The shape, whether diagonal neighbours are joined, and the smoothing.
_GRIDS = {
    "2-D 128, 4 neighbours": ((128, 128), False, 200),
    "2-D 768, 4 neighbours": ((768, 768), False, 200),
    "2-D 256, 4 neighbours, smooth": ((256, 256), False, 1000),
    "2-D 384, 8 neighbours": ((384, 384), True, 100),
    "3-D 64, 6 neighbours": ((64, 64, 64), False, 100),
    "3-D 48, 6 neighbours, smooth": ((48, 48, 48), False, 300),
    "3-D 40, 26 neighbours": ((40, 40, 40), True, 25),
}
_OURS, _RESOLVES = "orderedcuts", 5


def _build(problem: FlowProblem) -> Any:
    graph = problem.graph
    flow = importlib.import_module("orderedcuts").MaxFlow(graph.edges, graph.weights, num_nodes=graph.n)
    flow.set_terminals(source=problem.source, sink=problem.sink)
    return flow


def _ours(problem: FlowProblem) -> int:
    return int(_build(problem).solve())


def _pymaxflow(problem: FlowProblem) -> int:
    graph = problem.graph
    flow = importlib.import_module("maxflow").Graph[int](graph.n, graph.m)
    nodes = flow.add_nodes(graph.n)
    flow.add_edges(graph.edges[:, 0], graph.edges[:, 1], graph.weights, graph.weights)
    flow.add_grid_tedges(nodes, problem.source, problem.sink)
    return int(flow.maxflow())


def _arcs(problem: FlowProblem) -> tuple[Array, Array, Array, int]:
    """The source is node n, and the sink n + 1. Last comes the flow that passes one node and needs no arc."""
    n, (u, v), weights = problem.graph.n, problem.graph.edges.T, problem.graph.weights
    net = problem.source - problem.sink
    fed, drained = (np.flatnonzero(mask).astype(np.int32) for mask in (net > 0, net < 0))
    tails = np.concatenate([u, v, np.full_like(fed, n), drained])
    heads = np.concatenate([v, u, fed, np.full_like(drained, n + 1)])
    direct = int(np.minimum(problem.source, problem.sink).sum())
    return tails, heads, np.concatenate([weights, weights, net[fed], -net[drained]]), direct


def _scipy(problem: FlowProblem) -> int:
    n, (tails, heads, capacities, direct) = problem.graph.n, _arcs(problem)
    matrix = csr_array((capacities.astype(np.int32), (tails, heads)), shape=(n + 2, n + 2))
    return direct + int(maximum_flow(matrix, n, n + 1).flow_value)


def _ortools(problem: FlowProblem) -> int:
    *arcs, direct = _arcs(problem)
    flow = importlib.import_module("ortools.graph.python.max_flow").SimpleMaxFlow()
    flow.add_arcs_with_capacity(*arcs)
    flow.solve(problem.graph.n, problem.graph.n + 1)
    return int(direct + flow.optimal_flow())


_PEERS = {"PyMaxflow": ("maxflow", _pymaxflow), "SciPy": ("scipy", _scipy), "OR-Tools": ("ortools", _ortools)}


def run(context: Context) -> None:
    solvers = {_OURS: _ours}
    for peer, (module, solver) in _PEERS.items():
        if importlib.util.find_spec(module) is None:
            log(f"maxflow: leaving out {peer}: it is not installed")
        else:
            solvers[peer] = solver
    commits = context.commits(release=True)
    for name, problem in _problems(context):
        log(f"maxflow: {name}")
        seconds, values = best_of(
            {who: partial(solver, problem) for who, solver in solvers.items()}, context.limits.repeats
        )
        status = "proved" if len(set(values.values())) == 1 else "wrong"
        for who in solvers:
            context.record(name, who, status=status, seconds=seconds[who], value=values[who])
        if status == "proved" and np.count_nonzero(problem.source) > 1:
            _warm_start(context, name, problem)
        for commit in commits:
            _race_commit(context, name, problem, commit)


def _time_build(commit: Commit | None, problem: FlowProblem, repeats: int) -> tuple[float, int]:
    """The seconds and the flow's value, from a commit or else from the installed package."""
    if commit is not None:
        commit.import_package()
    importlib.import_module("orderedcuts")
    seconds, values = best_of({_OURS: partial(_ours, problem)}, repeats)
    return seconds[_OURS], values[_OURS]


def _race_commit(context: Context, name: str, problem: FlowProblem, commit: Commit) -> None:
    """A process can load only one build, so each of the two gets a fresh one."""
    runs = []
    for build in (None, commit):
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            runs.append(fresh.submit(_time_build, build, problem, context.limits.repeats).result())
    (ours, our_value), (seconds, value) = runs
    status = "proved" if value == our_value else "wrong"
    context.record(name, commit.name, status=status, seconds=seconds, value=value, over_ours=seconds / ours)


def _problems(context: Context) -> Iterator[tuple[str, FlowProblem]]:
    for name in context.select(_GRIDS, ["2-D 128, 4 neighbours"]):
        shape, diagonals, smoothing = _GRIDS[name]
        yield name, segmentation(rng_for(name), shape, diagonals=diagonals, smoothing=smoothing)
    for name in context.select(SOCIAL):
        graph = context.catalogue.graph(name)
        yield f"{name}, seeded", seeded(rng_for(name), graph)
        yield f"{name}, two hubs", two_hubs(graph)


def _warm_start(context: Context, name: str, problem: FlowProblem) -> None:
    """1% of the nodes take the capacities of others. A cold solve is `solve()` on a new object."""
    rng, n, flow = rng_for(name), problem.graph.n, _build(problem)
    flow.solve()
    warm, cold = [], []
    for _ in range(_RESOLVES):
        nodes, others = rng.choice(n, (2, n // 100), replace=False)
        source, sink = problem.source[others], problem.sink[others]
        start = process_time()
        flow.set_terminals(nodes, source=source, sink=sink)
        value = flow.solve()
        warm.append(process_time() - start)
        seconds, values = best_of({"cold": _build(FlowProblem(problem.graph, *flow.capacities())).solve}, 1)
        cold.append(seconds["cold"])
        if values["cold"] != value:
            context.record(name, _OURS, status="wrong", note="a warm solve and a cold one differ")
            return
    context.record(name, _OURS, cold_over_warm=float(np.median(cold) / np.median(warm)))


def report(results: Results) -> Iterator[Table | Target]:
    ours = results.column("maxflow", _OURS, "seconds")
    peers = {peer: ratios(results.column("maxflow", peer, "seconds"), ours) for peer in _PEERS}
    warm = results.column("maxflow", _OURS, "cold_over_warm")
    release = results.column("maxflow", commit_name(RELEASE), "over_ours")
    columns = {
        "milliseconds": {name: 1e3 * seconds for name, seconds in ours.items()},
        "the release": release,
        **peers,
        "cold over warm": warm,
    }
    yield by_instance("Maxflow: our time, and each peer's over ours", columns)
    best = {name: min(column[name] for column in peers.values() if name in column) for name in peers["SciPy"]}
    yield Target("the release's maxflow over ours", release, "mean", "at least", 1)
    yield Target("the release's maxflow over ours", release, "each", "at least", 1)
    yield Target("the best maxflow peer on each instance, over ours", best, "mean", "at least", 1)
    yield Target("a cold maxflow over one after 1% of the terminals change", warm, "mean", "at least", 5)
