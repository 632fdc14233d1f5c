"""Isolating cuts."""

from __future__ import annotations

from .. import _core
from .._input.convert import GraphLike, unchecked_graph
from .._input.reading import ReadingOption
from .._input.types import NodeList, Weights
from .._results.isolating import IsolatingCuts
from .._support.progress import ProgressOption, run_with_progress


def isolating_cuts(
    graph: GraphLike,
    terminals: NodeList,
    weights: Weights = None,
    *,
    num_nodes: int | None = None,
    progress: ProgressOption = None,
    **reading: ReadingOption,
) -> IsolatingCuts:
    """For each of `terminals`, a minimum cut between it and all the others.

    For k terminals, the flows total at most ceil(log2 k) + 1 times the size of the graph.

    Parameters
    ----------
    graph, weights, num_nodes, **reading
        See `as_graph`.
    terminals
        At least two distinct nodes.
    progress
        See `gomory_hu_tree`.

    Returns
    -------
    IsolatingCuts
        The smallest of each terminal's minimum cuts.

    See Also
    --------
    terminal_tree : A minimum cut for each pair of terminals.

    References
    ----------
    J. Li and D. Panigrahi, "Deterministic min-cut in poly-logarithmic max-flows", 2020.

    Examples
    --------
    >>> cuts = oc.isolating_cuts([(0, 1), (1, 2), (1, 3)], [0, 2, 3], [5, 1, 2])
    >>> cuts.owner.tolist(), cuts.cost.tolist()
    ([0, 0, 2, 3], [3, 0, 1, 2])
    """
    edges = unchecked_graph(graph, weights, num_nodes, reading)
    edges._nodes.check_count()
    ids = edges._nodes.id_list(terminals, "terminals")
    parts = run_with_progress(
        lambda callback: _core.isolating_cuts(edges._columns(), ids, callback), progress, "isolating cuts"
    )
    return IsolatingCuts(parts, edges._nodes)
