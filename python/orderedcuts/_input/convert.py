"""Graphs in the forms that callers already have. No other library is imported to recognise its objects."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator, Set
from typing import Any, TypeAlias

import numpy as np

from .. import _core
from .._support.arrays import Array
from .columns import as_array
from .frames import from_frame
from .graph import Graph
from .libraries import from_igraph, from_networkx, is_name
from .nodes import Nodes
from .sparse import from_sparse
from .types import DataFrame, IgraphGraph, NetworkXGraph, Node, SparseMatrix, Weights

GraphLike: TypeAlias = (
    Graph | Array | Iterable[Iterable[Node]] | NetworkXGraph | IgraphGraph | SparseMatrix | DataFrame
)
"""Anything that `as_graph` takes."""


def as_graph(graph: GraphLike, weights: Weights = None, *, num_nodes: int | None = None) -> Graph:
    """`graph` as a `Graph`. Every function that takes a graph calls this on it.

    Parameters
    ----------
    graph
        One of these:

        - an (m, 2) integer array or a list of pairs, never an adjacency matrix;
        - a `Graph`;
        - a SciPy sparse array or matrix, symmetric or with one triangle, whose entries are the weights;
        - an undirected NetworkX graph or multigraph, whose nodes become the labels;
        - an undirected igraph graph, whose vertex attribute ``name``, if it has one, gives the labels;
        - a pandas or Polars frame with an edge in each row. Its ends are in the columns ``source`` and
          ``target`` (or ``tail`` and ``head``, ``from`` and ``to``, ``src`` and ``dst``, ``u`` and ``v``),
          or else in its first two. They are labels, unless `num_nodes` is given.
    weights
        One number for each edge, or the name of an edge attribute or a column. None means 1 each, or the
        weights that a `Graph` or a matrix holds.
    num_nodes
        The number of nodes, where it is more than the ids show.

    Examples
    --------
    >>> as_graph([(0, 1), (1, 2)], num_nodes=5)
    <Graph: 5 nodes, 2 edges, unit weights>
    """
    result = unchecked_graph(graph, weights, num_nodes)
    _core.check_graph(result._columns())
    return result


def unchecked_graph(graph: Any, weights: Any, num_nodes: int | None) -> Graph:
    """As `as_graph`, but may leave bad edges for the extension to find as it reads them."""
    if type(graph) is not np.ndarray:
        if _is_instance(graph, "networkx", "Graph"):
            return _resized(from_networkx(graph, weights), num_nodes)
        if _is_instance(graph, "igraph", "Graph"):
            return _resized(from_igraph(graph, weights), num_nodes)
        if _is_frame(graph):
            return from_frame(graph, weights, num_nodes)
        if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
            if weights is not None:
                raise ValueError("the entries of a sparse matrix are its weights: leave out `weights`")
            return _resized(from_sparse(graph), num_nodes)
    if is_name(weights):
        raise TypeError(
            f"weights must be one number for each edge, not {weights!r}: this graph has no attributes"
        )
    if isinstance(graph, Graph):
        return _resized(graph._reweighted(weights), num_nodes)
    pairs = _pairs(graph)
    return Graph._unchecked(pairs[:, 0], pairs[:, 1], weights, num_nodes)


def graph_on(nodes: Nodes, graph: Any) -> Graph:
    """`graph` on the ids of `nodes`, which come from a result that it is to be compared with."""
    return unchecked_graph(graph, None, None)._renumbered(nodes)


def lists_only_edges(graph: Any) -> bool:
    """Whether `graph` is of a kind that cannot show a node without edges."""
    return isinstance(graph, np.ndarray | list | tuple | Set | Iterator) or _is_frame(graph)


def _is_frame(value: Any) -> bool:
    return _is_instance(value, "pandas", "DataFrame") or _is_instance(value, "polars", "DataFrame")


def _is_instance(value: Any, module: str, name: str) -> bool:
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


def _resized(graph: Graph, num_nodes: int | None) -> Graph:
    if num_nodes is None or num_nodes == graph.num_nodes:
        return graph
    if graph.labels is not None:
        raise ValueError(f"num_nodes is {num_nodes}, but the graph has {graph.num_nodes} labelled nodes")
    return Graph._unchecked(graph.tails, graph.heads, graph.weights, num_nodes)


def _pairs(graph: Any) -> Array:
    if type(graph) is not np.ndarray:
        if isinstance(graph, str | bytes | os.PathLike):
            raise TypeError(f"expected a graph, but got {graph!r}; read_graph reads a file")
        if _is_instance(graph, "polars", "LazyFrame"):
            raise TypeError("expected a graph, but got a LazyFrame; call its collect() first")
    pairs = as_array(graph, "the graph")
    if pairs.ndim == 2 and pairs.shape[1] == 2:
        return pairs
    if pairs.shape == (0,):
        return np.empty((0, 2), dtype=np.int64)
    if pairs.ndim == 1 and pairs.dtype == object:
        for position, pair in enumerate(pairs):
            if not hasattr(pair, "__len__") or len(pair) != 2:
                raise ValueError(f"edge {position} is {pair!r}, which is not a pair of nodes")
        return np.array([[u, v] for u, v in pairs], dtype=object)
    hints = []
    if pairs.ndim == 2:
        if pairs.shape[1] == 3:
            hints.append("pass a third column as `weights`")
        if pairs.shape[0] == pairs.shape[1]:
            hints.append("wrap an adjacency matrix in scipy.sparse.csr_array")
        if pairs.shape[0] == 2:
            hints.append("pass two rows of ids as Graph(tails, heads)")
    raise ValueError("; ".join([f"the edges must have shape (m, 2), but have shape {pairs.shape}", *hints]))
