"""The work counters of a solve."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Stats:
    """The work that a solve took.

    The counts may depend on the number of threads.

    Attributes
    ----------
    oc_nodes, oc_edges
        The paper's size(OC): the graphs of all the OrderedCuts calls, in total.
    maxflow_nodes, maxflow_edges
        The paper's size(MF): the graphs of all the flows, in total. Under ``"auto"`` a flow mostly
        reads a small part of its graph.
    maxflow_calls
        The number of flows.
    total_seconds
        The time of the solve.
    arcs_scanned
        How often the solve looked at an arc or an edge: in its flows, and to build and split its
        graphs. Of the counts, this one follows the time best. It is 0 in a tree that release 0.2.0
        or an earlier one stored.
    """

    oc_nodes: int = 0
    oc_edges: int = 0
    maxflow_nodes: int = 0
    maxflow_edges: int = 0
    maxflow_calls: int = 0
    total_seconds: float = 0.0
    arcs_scanned: int = 0
