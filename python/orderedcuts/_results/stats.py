"""The work counters of a solve."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Stats:
    """Work counters. The first four are the paper's size(OC) and size(MF), as totals."""

    oc_nodes: int = 0
    oc_edges: int = 0
    maxflow_nodes: int = 0
    maxflow_edges: int = 0
    maxflow_calls: int = 0
    total_seconds: float = 0.0
