"""NetworkX's functions of edge connectivity, for which every edge weighs 1."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from .._input.graph import Graph
from .._results.cut import Cut
from .._solvers.global_cuts import global_min_cut
from .._solvers.gomory_hu import gomory_hu_tree
from .._solvers.min_cut import min_cut
from .._support.arrays import items
from .graphs import check_flow_func, check_pair, decline_if_given, unit_graph


def _has_pair(s: Any, t: Any) -> bool:
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    return s is not None


def _check_not_empty(source: Any) -> None:
    if len(source) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")


def _leaving_edges(graph: Graph, cut: Cut) -> set[tuple[Any, Any]]:
    """The edges of the cut, each from the side that is False to the other."""
    crossing = cut.edge_indices(graph)
    ends = np.stack((graph.tails[crossing], graph.heads[crossing]))
    tails, heads = (items(graph._nodes.names(ids)) for ids in np.where(cut.side[ends[1]], ends, ends[::-1]))
    return set(zip(tails, heads, strict=True))


def local_edge_connectivity(
    G: Any,
    s: Any,
    t: Any,
    flow_func: Any = None,
    auxiliary: Any = None,
    residual: Any = None,
    cutoff: Any = None,
) -> Any:
    decline_if_given(auxiliary=auxiliary, residual=residual)
    check_flow_func(flow_func, {})
    if cutoff is not None:  # How far a flow runs past its cutoff depends on the function.
        decline_if_given(flow_func=None if flow_func is nx.flow.edmonds_karp else flow_func)
    check_pair(G, s, t)
    value = min_cut(unit_graph(G), [s], [t]).value
    return value if cutoff is None or value <= cutoff else max(int(np.ceil(cutoff)), 0)


def edge_connectivity(G: Any, s: Any = None, t: Any = None, flow_func: Any = None, cutoff: Any = None) -> Any:
    if _has_pair(s, t):
        return local_edge_connectivity(G, s, t, flow_func, cutoff=cutoff)
    _check_not_empty(G)
    _decline_parallel_edges(G)
    value = global_min_cut(unit_graph(G)).value if len(G) > 1 else 0
    return value if cutoff is None or value == 0 else min(cutoff, value)


def _decline_parallel_edges(source: Any) -> None:
    if source.is_multigraph():
        raise NotImplementedError(
            "NetworkX counts parallel edges in degrees but not in flows, and orderedcuts cannot"
        )


def is_k_edge_connected(G: Any, k: Any) -> bool:
    if k < 1:
        raise ValueError(f"k must be positive, not {k}")
    return bool(len(G) >= k + 1 and global_min_cut(unit_graph(G)).value >= k)


def is_locally_k_edge_connected(G: Any, s: Any, t: Any, k: Any) -> bool:
    if k < 1:
        raise ValueError(f"k must be positive, not {k}")
    if s not in G or t not in G or s == t:
        raise NotImplementedError("orderedcuts needs two different nodes of the graph")
    return bool(min(G.degree(s), G.degree(t)) >= k and local_edge_connectivity(G, s, t) >= k)


def minimum_st_edge_cut(
    G: Any, s: Any, t: Any, flow_func: Any = None, auxiliary: Any = None, residual: Any = None
) -> set[tuple[Any, Any]]:
    decline_if_given(auxiliary=auxiliary, residual=residual)
    check_flow_func(flow_func, {})
    check_pair(G, s, t)
    graph = unit_graph(G)
    return _leaving_edges(graph, min_cut(graph, [t], [s]))


def minimum_edge_cut(G: Any, s: Any = None, t: Any = None, flow_func: Any = None) -> set[tuple[Any, Any]]:
    if _has_pair(s, t):
        return minimum_st_edge_cut(G, s, t, flow_func)
    _check_not_empty(G)
    _decline_parallel_edges(G)
    if len(G) == 1:
        return set()
    graph = unit_graph(G)
    if (cut := global_min_cut(graph)).value == 0:
        raise nx.NetworkXError("Input graph is not connected")
    return _leaving_edges(graph, cut)


def k_edge_components(G: Any, k: Any) -> Iterator[set[Any]]:
    if k < 1:
        raise ValueError("k cannot be less than 1")
    tree = gomory_hu_tree(unit_graph(G))
    return (group for group in tree.groups(tree.components(k)))
