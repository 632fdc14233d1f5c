"""Describes the backend. NetworkX loads this while it is imported, so it must import neither library."""

from typing import Any


def get_info() -> dict[str, Any]:
    return {
        "backend_name": "orderedcuts",
        "project": "orderedcuts",
        "package": "orderedcuts",
        "short_summary": "Exact minimum cuts of undirected graphs, in C++.",
        "functions": {
            "gomory_hu_tree": {
                "additional_docs": "``flow_func`` is not called. Where cuts tie, the tree may differ."
            },
        },
    }
