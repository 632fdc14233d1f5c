"""The NetworkX backend ``orderedcuts``. It keeps the contract of ``networkx.gomory_hu_tree``, not ours."""

from __future__ import annotations

import math
from typing import Any

import networkx as nx
import numpy as np

from .._input.columns import weight_column
from .._input.graph import Graph
from .._input.libraries import networkx_edges
from .._solvers.gomory_hu import gomory_hu_tree as solve_tree
from .._support.arrays import items


def convert_from_nx(graph: Any, **attributes_to_keep: Any) -> Any:
    """The graph itself, read anew by each call.

    NetworkX would cache the result, and then warn at each call that it may be stale. So this backend's part
    of the cache is dropped.
    """
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("orderedcuts", None)
    return graph


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result


def gomory_hu_tree(G: Any, capacity: Any = "capacity", flow_func: Any = None) -> Any:
    """As ``networkx.gomory_hu_tree``. `flow_func` is not called: it has no bearing on the cut values."""
    if len(G) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    if G.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    if flow_func is not None and not callable(flow_func) and len(G) > 1:
        raise nx.NetworkXError("flow_func has to be callable.")

    graph, attributes = networkx_edges(G)
    if callable(capacity):
        ends = (items(graph._nodes.names(column)) for column in (graph.tails, graph.heads))
        capacities = [value or 0 for value in map(capacity, *ends, attributes)]  # None hides an edge.
    else:
        capacities = [one.get(capacity, math.inf) for one in attributes]
    for loop in np.flatnonzero(graph.tails == graph.heads):
        capacities[loop] = 0
    if math.inf in capacities:  # Some edge of the tree would have to cut it.
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
    capacities = [value if value > 0 else 0 for value in capacities]  # NetworkX drops the other edges.
    try:
        weights = weight_column(capacities, graph.tails, graph.heads, graph._edge_name)
        tree = solve_tree(Graph._from_columns(graph._nodes, graph.tails, graph.heads, weights))
    except (OverflowError, ValueError) as error:  # Such as fractions: this lets NetworkX take the call back.
        raise NotImplementedError(
            f"orderedcuts needs capacities that fit int64 or float64: {error}"
        ) from error
    return tree.to_networkx()


def on_start_tests(items: list[Any]) -> None:
    """NetworkX calls this before it runs its own tests on the backend, and at no other time.

    Its harness would demand the very tree that NetworkX builds, and then give that one to the test. A graph
    with ties has many cut trees, so that comparison is turned off, and the tests' assertions judge our tree.
    They need NetworkX's other functions to do so, and would be marked as expected failures without them.
    """
    nx.gomory_hu_tree.backends.discard("networkx")
    nx.config.fallback_to_nx = True
