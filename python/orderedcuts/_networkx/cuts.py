"""NetworkX's functions on weighted graphs."""

from __future__ import annotations

import math
from typing import Any

import networkx as nx
import numpy as np

from .._input.graph import Graph
from .._results.cut import MinCut
from .._solvers.global_cuts import global_min_cut
from .._solvers.gomory_hu import gomory_hu_tree as solve_tree
from .._solvers.min_cut import min_cut
from .._support.arrays import items
from .graphs import (
    capacity_graph,
    check_flow_func,
    check_pair,
    declining_other_numbers,
    weighted_graph,
    weights_of,
)

_UNBOUNDED = "Infinite capacity path, flow unbounded above."


def gomory_hu_tree(G: Any, capacity: Any = "capacity", flow_func: Any = None) -> Any:
    if len(G) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    graph = capacity_graph(G, capacity)
    if len(G) > 1:
        check_flow_func(flow_func, {})
    if np.isinf(weights_of(graph)).any():  # Some edge of the tree would have to cut it.
        raise nx.NetworkXUnbounded(_UNBOUNDED)
    with declining_other_numbers():
        return solve_tree(graph).to_networkx()


def _cut_from_sink(source: Any, s: Any, t: Any, capacity: Any) -> tuple[int | float, MinCut]:
    """NetworkX gives the cut whose sink side is as small as it can be."""
    check_pair(source, s, t)
    graph = capacity_graph(source, capacity)
    with declining_other_numbers():
        cut = min_cut(graph, [t], [s])
    if cut.value == math.inf:
        raise nx.NetworkXUnbounded(_UNBOUNDED)
    return _typed_value(source, graph, cut, capacity), cut


def _typed_value(source: Any, graph: Graph, cut: MinCut, capacity: Any) -> int | float:
    """Edges with no capacity make our weights floats, but leave NetworkX's value an integer."""
    if isinstance(cut.value, int) or callable(capacity) or not np.isinf(weights_of(graph)).any():
        return cut.value
    capacities = [source[u][v][capacity] for u, v in cut.edges(graph)]
    if all(isinstance(value, int) for value in capacities):
        return int(sum(value for value in capacities if value > 0))
    return cut.value


def minimum_cut(
    flowG: Any, _s: Any, _t: Any, capacity: Any = "capacity", flow_func: Any = None, **kwargs: Any
) -> Any:
    check_flow_func(flow_func, kwargs)
    value, cut = _cut_from_sink(flowG, _s, _t, capacity)
    return value, cut.partition[::-1]


def minimum_cut_value(
    flowG: Any, _s: Any, _t: Any, capacity: Any = "capacity", flow_func: Any = None, **kwargs: Any
) -> Any:
    check_flow_func(flow_func, kwargs)
    return _cut_from_sink(flowG, _s, _t, capacity)[0]


maximum_flow_value = minimum_cut_value


def stoer_wagner(G: Any, weight: Any = "weight", heap: Any = None) -> Any:
    if len(G) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    graph = weighted_graph(G, weight, 1)
    is_negative = (weights_of(graph) < 0).any()
    with declining_other_numbers():
        cut = None if is_negative else global_min_cut(graph)
    if (cut is None or cut.value == 0) and not nx.is_connected(G):
        raise nx.NetworkXError("graph is not connected.")
    if cut is None:
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    return cut.value, tuple(items(graph._nodes.names(np.flatnonzero(side))) for side in (cut.side, ~cut.side))
