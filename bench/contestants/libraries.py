"""Contestants that are Python libraries: orderedcuts, igraph and NetworkX."""

from __future__ import annotations

import gc
import importlib
import multiprocessing
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np

from bench.contestants.base import Outcome, RunError
from bench.contestants.memory import PeakMemory
from bench.graphs.edgelist import Array, EdgeList, edge_list

COUNTERS = ("oc_nodes", "oc_edges", "maxflow_nodes", "maxflow_edges", "maxflow_calls")
_WARM_UP = edge_list(4, ([0, 1, 2, 3, 0], [1, 2, 3, 0, 2], [3, 1, 4, 1, 5]))
_PROCESSES = multiprocessing.get_context("forkserver")
# Each child imports orderedcuts itself, since a process can load only one build of it.
_PROCESSES.set_forkserver_preload([__name__, "igraph", "networkx"])


def tree_of(parent: Array, weight: Array) -> EdgeList:
    """A tree given as parent and weight arrays, as an edge list."""
    child = np.flatnonzero(parent >= 0)
    return EdgeList(len(parent), np.stack([child, parent[child]], axis=1), weight[child])


def _receive(receiver: Connection) -> Any:
    """The child's next message. If that is an error, it is raised."""
    message = receiver.recv()
    if isinstance(message, RunError):
        raise message
    return message


class Library:
    """Times one call in a child process. A subclass says what to call, and how to read its result."""

    def prepare(self, graph: EdgeList) -> Callable[[], Any]:
        raise NotImplementedError

    def read(self, result: Any) -> tuple[EdgeList, dict[str, float]]:
        raise NotImplementedError

    def run(self, path: Path, limit: float) -> Outcome:
        receiver, sender = _PROCESSES.Pipe(duplex=False)
        child = _PROCESSES.Process(target=self._serve, args=(path, sender), daemon=True)
        child.start()
        sender.close()
        try:
            _receive(receiver)
            if not receiver.poll(limit):
                return Outcome(limit, stopped=True)
            return Outcome(_receive(receiver), *_receive(receiver))
        except EOFError:
            child.join()
            raise RunError(f"its process ended with code {child.exitcode}") from None
        finally:
            child.kill()
            child.join()
            receiver.close()

    def _serve(self, path: Path, sender: Connection) -> None:
        try:
            self._measure(path, sender)
        except RunError as error:
            sender.send(error)

    def _measure(self, path: Path, sender: Connection) -> None:
        self.prepare(_WARM_UP)()
        call = self.prepare(EdgeList.load(path))
        gc.freeze()
        sender.send("ready")
        memory = PeakMemory()
        start = perf_counter()
        result = call()
        seconds = perf_counter() - start
        peak = memory.growth()
        sender.send(seconds)
        tree, counters = self.read(result)
        sender.send((tree, False, counters if peak is None else {**counters, "peak_bytes": peak}))


@dataclass(frozen=True)
class Ours(Library):
    """The whole call, from numpy arrays to the tree. Unit weights are passed as no weights."""

    method: str
    threads: int | None = 1

    @property
    def name(self) -> str:
        return self.method if self.threads == 1 else f"{self.method}/{self.threads or 'all'}"

    def prepare(self, graph: EdgeList) -> Callable[[], Any]:
        solve = importlib.import_module("orderedcuts").gomory_hu_tree
        edges, weights = graph.edges, None if graph.is_unit else graph.weights
        return lambda: solve(edges, weights, num_nodes=graph.n, method=self.method, threads=self.threads)

    def read(self, result: Any) -> tuple[EdgeList, dict[str, float]]:
        counters = {key: getattr(result.stats, key) for key in COUNTERS}
        if not result.exact:
            counters["error_bound"] = result.error_bound
        return tree_of(result.parent, result.weight), counters


class Igraph(Library):
    """`Graph.gomory_hu_tree`, on a graph that is already built."""

    name = "igraph"

    def prepare(self, graph: EdgeList) -> Callable[[], Any]:
        ready = importlib.import_module("igraph").Graph(graph.n, graph.edges)
        capacity = None if graph.is_unit else graph.weights.astype(float).tolist()
        return lambda: ready.gomory_hu_tree(capacity)

    def read(self, result: Any) -> tuple[EdgeList, dict[str, float]]:
        return EdgeList(result.vcount(), np.array(result.get_edgelist()), np.array(result.es["flow"])), {}


class NetworkX(Library):
    """`gomory_hu_tree`, on a graph that is already built."""

    name = "networkx"

    def prepare(self, graph: EdgeList) -> Callable[[], Any]:
        networkx = importlib.import_module("networkx")
        ready = networkx.empty_graph(graph.n)
        for (u, v), weight in zip(graph.edges.tolist(), graph.weights.tolist(), strict=True):
            ready.add_edge(u, v, capacity=weight + (ready[u][v]["capacity"] if ready.has_edge(u, v) else 0))
        return lambda: networkx.gomory_hu_tree(ready)

    def read(self, result: Any) -> tuple[EdgeList, dict[str, float]]:
        rows = np.array(list(result.edges(data="weight")))
        return EdgeList(len(result), rows[:, :2].astype(np.int32), rows[:, 2]), {}
