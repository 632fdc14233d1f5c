"""The NetworkX backend ``orderedcuts``. Each function keeps the contract of NetworkX's own, not ours."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx

from .connectivity import (
    edge_connectivity,
    is_k_edge_connected,
    is_locally_k_edge_connected,
    k_edge_components,
    local_edge_connectivity,
    minimum_edge_cut,
    minimum_st_edge_cut,
)
from .cuts import gomory_hu_tree, maximum_flow_value, minimum_cut, minimum_cut_value, stoer_wagner

__all__ = [
    "edge_connectivity",
    "gomory_hu_tree",
    "is_k_edge_connected",
    "is_locally_k_edge_connected",
    "k_edge_components",
    "local_edge_connectivity",
    "maximum_flow_value",
    "minimum_cut",
    "minimum_cut_value",
    "minimum_edge_cut",
    "minimum_st_edge_cut",
    "stoer_wagner",
]


def can_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True, or the reason for which NetworkX should take the call itself."""
    graph = args[0] if args else kwargs.get("G", kwargs.get("flowG"))
    return "orderedcuts takes undirected graphs only" if graph is not None and graph.is_directed() else True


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


def on_start_tests(items: list[Any]) -> None:
    """NetworkX calls this before it runs its own tests on the backend, and at no other time.

    Its harness would demand the very tree that NetworkX builds, and then give that one to the test. A graph
    with ties has many cut trees, so that comparison is turned off, and the tests' assertions judge our tree.
    They need NetworkX's other functions to do so, and would be marked as expected failures without them.
    """
    nx.gomory_hu_tree.backends.discard("networkx")
    nx.config.fallback_to_nx = True
