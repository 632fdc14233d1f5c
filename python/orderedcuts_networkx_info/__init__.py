"""Describes the backend. NetworkX loads this while it is imported, so it must import neither library."""

from typing import Any

_FUNCTIONS = """
    edge_connectivity gomory_hu_tree is_k_edge_connected is_locally_k_edge_connected k_edge_components
    local_edge_connectivity maximum_flow_value minimum_cut minimum_cut_value minimum_edge_cut
    minimum_st_edge_cut stoer_wagner
"""
_NOTE = "Undirected graphs only. No ``flow_func`` is called. Where cuts tie, another may be chosen."


def get_info() -> dict[str, Any]:
    return {
        "backend_name": "orderedcuts",
        "project": "orderedcuts",
        "package": "orderedcuts",
        "short_summary": "Exact minimum cuts of undirected graphs, in C++.",
        "functions": {name: {"additional_docs": _NOTE} for name in _FUNCTIONS.split()},
    }
