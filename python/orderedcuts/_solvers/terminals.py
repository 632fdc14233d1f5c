"""The cut tree of some of a graph's nodes."""

from __future__ import annotations

from .. import _core
from .._input.convert import GraphLike, unchecked_graph
from .._input.nodes import LabelledNodes
from .._input.reading import ReadingOption
from .._input.types import NodeList, Weights
from .._results.cut_tree import CutTree
from .._results.terminal_tree import TerminalTree
from .._support.progress import ProgressOption, run_with_progress
from .settings import checked_settings


def terminal_tree(
    graph: GraphLike,
    terminals: NodeList,
    weights: Weights = None,
    *,
    num_nodes: int | None = None,
    threads: int | None = None,
    progress: ProgressOption = None,
    **reading: ReadingOption,
) -> TerminalTree:
    """The cut tree of some nodes only. The other nodes carry flow, but get no cuts of their own.

    Parameters
    ----------
    graph, weights, num_nodes, **reading
        See `as_graph`.
    terminals
        One or more distinct nodes.
    threads, progress
        See `gomory_hu_tree`.

    Returns
    -------
    TerminalTree
        The tree on the terminals, and each node's place in its cuts.

    See Also
    --------
    gomory_hu_tree : The tree on all the nodes.
    isolating_cuts : A cut between each terminal and all the others.

    Examples
    --------
    >>> found = oc.terminal_tree([(0, 1), (1, 2), (2, 3), (3, 4)], [0, 2, 4], [5, 3, 7, 8])
    >>> found.tree.min_cut_value(2, 4), found.owner.tolist()
    (7, [0, 0, 2, 4, 4])
    >>> found.min_cut(0, 4).partition
    ({0, 1}, {2, 3, 4})
    """
    most_threads = checked_settings("auto", threads, 0).threads
    edges = unchecked_graph(graph, weights, num_nodes, reading)
    nodes = edges._nodes
    nodes.check_count()
    ids = nodes.id_list(terminals, "terminals")
    core, owner = run_with_progress(
        lambda callback: _core.terminal_tree(edges._columns(), ids, most_threads, callback),
        progress,
        "cut tree",
    )
    labels = ids.astype("int64") if nodes.labels is None else nodes.labels[ids]
    return TerminalTree(CutTree(core, LabelledNodes(labels)), ids, owner, nodes)
