"""The work counters of a solve."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Stats:
    """The work that a solve took.

    Under ``"auto"`` each flow counts its whole graph, of which it mostly reads a small part, and the counts
    may depend on the number of threads.

    Attributes
    ----------
    oc_nodes, oc_edges
        The paper's size(OC): the graphs of all the OrderedCuts calls, in total.
    maxflow_nodes, maxflow_edges
        The paper's size(MF): the graphs of all the flows, in total.
    maxflow_calls
        The number of flows.
    total_seconds
        The time of the solve.
    """

    oc_nodes: int = 0
    oc_edges: int = 0
    maxflow_nodes: int = 0
    maxflow_edges: int = 0
    maxflow_calls: int = 0
    total_seconds: float = 0.0
