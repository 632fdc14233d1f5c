"""From a graph to its cut tree."""

from __future__ import annotations

from concurrent.futures import Executor

from .. import _core
from .._input.convert import GraphLike, unchecked_graph
from .._input.reading import ReadingOption
from .._input.types import Weights
from .._results.cut_tree import CutTree
from .._support.progress import Callback, ProgressOption, run_with_progress
from .executor import as_executor, solve_on
from .settings import checked_settings


def gomory_hu_tree(
    graph: GraphLike,
    weights: Weights = None,
    *,
    num_nodes: int | None = None,
    method: str = "auto",
    threads: int | None = None,
    seed: int = 0,
    progress: ProgressOption = None,
    executor: Executor | None = None,
    **reading: ReadingOption,
) -> CutTree:
    """The Gomory-Hu cut tree of an undirected graph.

    A cut splits the nodes in two, and costs the total weight of the edges between its sides. The cheapest
    cut that separates s from t tells how strongly the two are connected, and where the link is weakest. A
    graph has n(n - 1)/2 pairs, but one tree on its n nodes holds a minimum cut for them all: remove the
    lightest edge on the tree path from s to t, and the two parts are the cut, whose cost is that weight.

    Integer weights are solved exactly. So are floats, and the results are correctly rounded, unless their
    range is too wide for 128 bits. Each cut is then within a relative 2**-52 of the minimum: see
    `CutTree.exact`. No finite cut crosses a weight of ``inf``.

    Parameters
    ----------
    graph, weights, num_nodes, **reading
        See `as_graph`.
    method
        ``"auto"``, ``"adaptive"``, ``"oc"``, ``"gh"``, ``"las-vegas"`` or ``"las-vegas-depth1"``. All are
        exact. They differ in speed, and in which tree they give where there are several.
    threads
        The most threads to use; None means the cores that this process may use. The tree is the same.
    seed
        From 0 to 2**64 - 1. Only the two Las Vegas methods read it.
    progress
        True shows a tqdm bar. A function gets ``(done, total)`` about 20 times a second, and cancels the
        solve by raising an exception. Ctrl-C works with or without either.
    executor
        A `concurrent.futures.Executor` or a Dask ``Client``. Its workers solve the graph's blocks, the parts
        that no single node separates, and `threads` then counts for each task. The tree is the same. A method
        other than ``"auto"`` sends the whole graph to one worker.

    Returns
    -------
    CutTree
        The same input, method and seed give the same tree, on any platform and any number of threads.

    Raises
    ------
    ValueError
        On a negative or NaN weight, a bad id, or lengths that differ. It names the first bad edge.
    OverflowError
        If a tree weight does not fit int64, or float64 for float weights.

    See Also
    --------
    terminal_tree : The tree on some nodes only.
    gomory_hu_trees : The trees of many graphs.
    min_cut : One cut, with no tree built.

    Notes
    -----
    The solve releases the GIL. Ctrl-C stops it on the main thread, and frees its memory.

    References
    ----------
    R. E. Gomory and T. C. Hu, "Multi-terminal network flows", 1961.

    V. Kolmogorov, "OrderedCuts: A new approach for computing Gomory-Hu tree", 2022, arXiv:2208.02000.

    Examples
    --------
    Two triangles, joined by a light edge:

    >>> edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]
    >>> tree = oc.gomory_hu_tree(edges, [5, 5, 5, 1, 4, 4, 4])
    >>> tree.min_cut_value(0, 1), tree.min_cut_value(0, 5)
    (10, 1)
    >>> tree.min_cut(0, 5).partition
    ({0, 1, 2}, {3, 4, 5})
    """
    settings = checked_settings(method, threads, seed)
    workers = None if executor is None else as_executor(executor)
    edges = unchecked_graph(graph, weights, num_nodes, reading)

    def solve(callback: Callback | None) -> _core._Tree:
        if workers is not None:
            return solve_on(workers, edges, settings, callback)
        return settings.solve(edges, callback)

    return CutTree(run_with_progress(solve, progress, "cut tree"), edges._nodes)
