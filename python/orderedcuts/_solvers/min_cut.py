"""One minimum cut between two nodes, or two sets of nodes."""

from __future__ import annotations

import numpy as np

from .. import _core
from .._input.convert import GraphLike, unchecked_graph
from .._input.reading import ReadingOption
from .._input.types import Node, NodeList, Weights
from .._results.cut import MinCut
from .._support.arrays import first
from .._support.progress import interrupts
from .large_integers import capping_integers, check_below_cap


def min_cut(
    graph: GraphLike,
    sources: Node | NodeList,
    sinks: Node | NodeList,
    weights: Weights = None,
    *,
    num_nodes: int | None = None,
    **reading: ReadingOption,
) -> MinCut:
    """The minimum cut between two nodes, or two sets of nodes. For many pairs, see `gomory_hu_tree`.

    Parameters
    ----------
    graph, weights, num_nodes, **reading
        See `as_graph`.
    sources, sinks
        Each a node, a collection of distinct nodes, or a boolean mask over the node ids. No node may be in
        both.

    Examples
    --------
    >>> cut = min_cut([(0, 1), (1, 2), (2, 3)], 0, [2, 3], [5, 3, 1])
    >>> cut.value, cut.partition
    (3, ({0, 1}, {2, 3}))
    """
    with capping_integers() as capped:
        edges = unchecked_graph(graph, weights, num_nodes, reading)
    nodes = edges._nodes
    nodes.check_count()
    source_ids, sink_ids = nodes.one_or_list(sources, "sources"), nodes.one_or_list(sinks, "sinks")
    if (both := first(np.isin(sink_ids, source_ids))) is not None:
        raise ValueError(f"node {nodes.name(int(sink_ids[both]))!r} is both a source and a sink")
    cut = MinCut(_core.min_cut(edges._columns(), source_ids, sink_ids, interrupts()), nodes)
    check_below_cap(cut.value, bool(capped))
    return cut
