"""Graphs in the forms that callers already have. No other library is imported to recognise its objects."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from typing import Any, Literal, TypeAlias

import numpy as np

from .. import _core
from .._support.arrays import Array
from .frames import ends_are_named, from_frame
from .graph import Graph
from .libraries import from_igraph, from_networkx, is_name
from .listed_edges import with_row_rules
from .nodes import Nodes
from .pairs import from_rows
from .reading import DEFAULT_READING, Reading, checked_reading
from .report import Report, warn
from .series import check_index, index_of
from .sparse import from_sparse
from .types import DataFrame, IgraphGraph, NetworkXGraph, Node, SparseMatrix, Weights

GraphLike: TypeAlias = (
    Graph | Array | Iterable[Iterable[Node]] | NetworkXGraph | IgraphGraph | SparseMatrix | DataFrame
)
"""Anything that `as_graph` takes."""


def as_graph(
    graph: GraphLike,
    weights: Weights = None,
    *,
    num_nodes: int | None = None,
    columns: str | Sequence[Hashable] | None = None,
    mirrored: Literal["sum", "max", "min"] | None = None,
    repeated: Literal["sum", "once"] | None = None,
    labels: Literal["keep", "merge", "ids"] | None = None,
) -> Graph:
    """`graph` as a `Graph`. Every function reads its graph this way; call it to convert once for many calls.

    Parameters
    ----------
    graph
        One of these:

        - an array or a list of pairs, or of ``(u, v, weight)``, and never an adjacency matrix. Integers are
          ids, and other nodes are labels;
        - a `Graph`;
        - a SciPy sparse array or matrix, symmetric or with one triangle, whose entries are the weights;
        - an undirected NetworkX graph or multigraph, whose nodes become the labels;
        - an undirected igraph graph, whose vertex attribute ``name``, if it has one, gives the labels;
        - a pandas, Polars or PyArrow frame with an edge in each row. Its ends are in the columns ``source``
          and ``target`` (or ``tail`` and ``head``, ``from`` and ``to``, ``src`` and ``dst``, ``u`` and
          ``v``), or else in its first two. They are labels, unless `num_nodes` is given.
    weights
        One number for each edge, or the name of an edge attribute or a column. None means 1 each, or the
        weights that a `Graph`, a matrix or triples hold. False means 1 each in any case.
    num_nodes
        The number of nodes, where it is more than the ids show.
    columns
        A frame's columns for the two ends and perhaps the weight: names, or numbers counted from 1.
    mirrored
        How the rows ``u v`` and ``v u`` of a frame or a list combine. By default they add up.
    repeated
        Whether identical rows add up, as by default, or count once.
    labels
        Whether labels that differ only by case, outer blanks or spelling, such as 2 and "2", stay apart, as
        by default, or merge into the first of them. "ids" takes a frame's ends as ids, and ignores igraph's
        names.

    Returns
    -------
    Graph
        A view of the arrays where it can be, and otherwise a copy.

    Warns
    -----
    InputWarning
        Where a default is probably not what was meant. Passing the argument that it names silences it.

    See Also
    --------
    read_graph : The graph in a file.
    Graph.from_labels : The graph of two columns of labels or sparse ids.

    Examples
    --------
    >>> oc.as_graph([(0, 1), (1, 2)], num_nodes=5)
    <Graph: 5 nodes, 2 edges, unit weights>
    """
    options = {"columns": columns, "mirrored": mirrored, "repeated": repeated, "labels": labels}
    result = unchecked_graph(graph, weights, num_nodes, options)
    _core.check_graph(result._columns())
    return result


def unchecked_graph(graph: Any, weights: Any, num_nodes: int | None, options: Mapping[str, Any]) -> Graph:
    """As `as_graph`, but may leave bad edges for the extension to find as it reads them."""
    report = Report()
    result = _read(graph, weights, num_nodes, checked_reading(options), report)
    report.issue_warnings()
    return result


def graph_as_before(
    nodes: Nodes, graph: Any, weights: Any, options: Mapping[str, Any], all_rows: bool = False
) -> Graph:
    """`graph`, read as the one was whose result has `nodes`, but for what `options` says.

    It repeats no warning.
    """
    given = {name: value for name, value in checked_reading(options)._asdict().items() if value is not None}
    reading = (nodes.reading or DEFAULT_READING)._replace(**given)
    if not _is_frame(graph):
        reading = reading._replace(columns=given.get("columns"))
    elif reading.columns is None and reading.ends is None and not ends_are_named(graph):
        warn(
            "this result does not know which columns held its ends, so the first two were taken; "
            "pass columns= to say"
        )
    if isinstance(graph, Graph):
        reading = Reading(**given)
    return _read(graph, weights, None, reading, Report(), applies_row_rules=not all_rows)


def graph_on(nodes: Nodes, graph: Any, options: Mapping[str, Any]) -> Graph:
    """All the rows of `graph` in their order, without weights, on the ids of `nodes`."""
    return graph_as_before(nodes, graph, False, options, all_rows=True)._renumbered(nodes)


def _read(
    source: Any,
    weights: Any,
    num_nodes: int | None,
    reading: Reading,
    report: Report,
    applies_row_rules: bool = True,
) -> Graph:
    is_frame = type(source) is not np.ndarray and _is_frame(source, weights, reading)
    if reading.columns is not None and not is_frame:
        raise ValueError("`columns` is for data frames")
    if is_frame:
        check_index(weights, "weights", lambda: index_of(source), "frame's rows")
        graph = from_frame(source, weights, num_nodes, reading, report)
    elif type(source) is not np.ndarray and (made := _from_graph_object(source, weights, reading, report)):
        graph = _resized(made, num_nodes)
        if isinstance(source, Graph) and not any(reading):
            return graph
        applies_row_rules &= isinstance(source, Graph) and bool(reading.mirrored or reading.repeated)
    else:
        graph = from_rows(source, weights, num_nodes, reading, report)
    if not is_frame and not isinstance(source, Graph) and any(reading):
        graph._nodes.reading = reading
    graph = graph._with_label_rule(reading.labels, report)
    return with_row_rules(graph, reading, report, is_frame) if applies_row_rules else graph


def _from_graph_object(source: Any, weights: Any, reading: Reading, report: Report) -> Graph | None:
    if isinstance(source, Graph):
        if is_name(weights):
            raise TypeError(
                f"weights must be one number for each edge, not {weights!r}: this graph has no attributes"
            )
        return _unweighted(source) if weights is False else source._reweighted(weights)
    if _is_instance(source, "networkx", "Graph"):
        return from_networkx(source, weights, report)
    if _is_instance(source, "igraph", "Graph"):
        return from_igraph(source, weights, reading.labels, report)
    if _is_instance(source, "polars", "LazyFrame"):
        raise TypeError("expected a graph, but got a LazyFrame; call its collect() first")
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(source):
        if weights is not None and weights is not False:
            raise ValueError("the entries of a sparse matrix are its weights: leave out `weights`")
        return from_sparse(source) if weights is None else _unweighted(from_sparse(source != 0))
    return None


def _unweighted(graph: Graph) -> Graph:
    return Graph._from_columns(graph._nodes, graph.tails, graph.heads, None)


def lists_only_edges(graph: Any) -> bool:
    """Whether `graph` is of a kind that cannot show a node without edges."""
    return isinstance(graph, np.ndarray | list | tuple | Set | Iterator) or _is_frame(graph)


def _is_frame(value: Any, weights: Any = None, reading: Reading = DEFAULT_READING) -> bool:
    if _is_instance(value, "pyarrow", "Table"):  # With only two columns it is an array of pairs.
        return bool(value.num_columns != 2 or is_name(weights) or reading.columns)
    return any(_is_instance(value, module, "DataFrame") for module in ("pandas", "polars"))


def _is_instance(value: Any, module: str, name: str) -> bool:
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


def _resized(graph: Graph, num_nodes: int | None) -> Graph:
    if num_nodes is None or num_nodes == graph.num_nodes:
        return graph
    if graph.labels is not None:
        raise ValueError(f"num_nodes is {num_nodes}, but the graph has {graph.num_nodes} labelled nodes")
    return Graph._unchecked(graph.tails, graph.heads, graph.weights, num_nodes, Report())
