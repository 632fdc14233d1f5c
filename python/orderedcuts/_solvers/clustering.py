"""Clusters by minimum cuts."""

from __future__ import annotations

import numbers

from .. import _core
from .._input.convert import GraphLike, unchecked_graph
from .._input.reading import ReadingOption
from .._input.types import Weights
from .._results.clustering import Clustering
from .._support.arrays import INT64_MAX, plain
from .._support.progress import interrupts


def cut_clustering(
    graph: GraphLike,
    alpha: float,
    weights: Weights = None,
    *,
    num_nodes: int | None = None,
    **reading: ReadingOption,
) -> Clustering:
    """The clusters of Flake, Tarjan and Tsioutsiouliklis.

    Every node is joined to a new sink by an edge of weight `alpha`. Each node has a smallest side of a
    minimum cut from that sink, and the clusters are the maximal ones of these sides. So a cluster's edges to
    the other nodes weigh at most `alpha` times their number, while any cut within it costs at least `alpha`
    times its smaller part's size.

    Parameters
    ----------
    graph, weights, num_nodes, **reading
        See `as_graph`.
    alpha
        0 gives the components, and a larger one divides the clusters of a smaller one. It may be a float
        beside integer weights.

    Returns
    -------
    Clustering
        A cluster for each node.

    See Also
    --------
    CutTree.components : Classes by connectivity.
    CutTree.k_cut : A given number of parts.

    References
    ----------
    G. W. Flake, R. E. Tarjan and K. Tsioutsiouliklis, "Graph clustering and minimum cut trees", 2004.

    Examples
    --------
    >>> edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]
    >>> oc.cut_clustering(edges, 0.5).groups()
    [{0, 1, 2}, {3, 4, 5}]
    """
    alpha = plain(alpha)
    is_number = isinstance(alpha, numbers.Real) and not isinstance(alpha, bool)
    if not is_number:
        raise TypeError(f"alpha must be a number, not {alpha!r}; the weights come after it")
    if not alpha >= 0:
        raise ValueError(f"alpha is {alpha}, but must not be negative or NaN")
    is_integer = alpha <= INT64_MAX and alpha == int(alpha)
    if not is_integer and float(alpha) != alpha:
        raise ValueError(
            f"no float64 holds alpha, {alpha}, exactly; pass float(alpha) to accept the rounding"
        )
    edges = unchecked_graph(graph, weights, num_nodes, reading)
    if is_integer:
        parts = _core.cut_clustering_by_integer(edges._columns(), int(alpha), interrupts())
    else:
        parts = _core.cut_clustering_by_float(edges._columns(), float(alpha), interrupts())
    return Clustering(parts, edges._nodes)
