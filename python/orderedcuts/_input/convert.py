"""Graphs in the forms that callers already have. No other library is imported to recognise its objects."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from typing import Any, Literal, TypeAlias

import numpy as np

from .. import _core
from .._support.arrays import Array
from .build import graph_of, listing_of
from .containers.frames import Frame, FrameEnds, frame_of, is_instance
from .graph import Graph
from .libraries import from_igraph, from_networkx, is_name
from .nodes import Nodes
from .pairs import from_rows
from .reading import DEFAULT_READING, Reading, checked_reading
from .report import Report
from .roles import MEMORY, choose_roles
from .series import check_index, index_of
from .sparse import from_sparse
from .table import Listing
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
        - a table with an edge in each row: a pandas, Polars or PyArrow frame, or a list of records such as
          dictionaries. The values and the names of its columns show which are the ends, as in a file, and
          `Graph.origin` says which were taken. They are labels, unless `num_nodes` is given.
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


def unchecked_graph(
    graph: Any,
    weights: Any,
    num_nodes: int | None,
    options: Mapping[str, Any],
    capped: list[int] | None = None,
) -> Graph:
    """As `as_graph`, but may leave bad edges for the extension to find. `capped` is as in `Report`."""
    reading, report = checked_reading(options), Report(capped=capped)
    listing = _listing(graph, weights, num_nodes, reading, report)
    result = listing.graph if listing.direction else graph_of(listing, reading, MEMORY, report)
    report.issue_warnings()
    return result


def graph_of_result(nodes: Nodes, graph: Any, weights: Any, options: Mapping[str, Any]) -> Graph:
    """`graph`, read as it was for the result that has `nodes`, but for what `options` says."""
    listing, reading = _listing_of_result(nodes, graph, weights, options)
    return listing.graph if listing.direction else graph_of(listing, reading, MEMORY, Report())


def graph_on(nodes: Nodes, graph: Any, options: Mapping[str, Any]) -> Graph:
    """All the rows of `graph` in their order, without weights, on the ids of `nodes`."""
    if not options and (known := nodes.frame_ends) is not None and known.are_those_of(graph, nodes):
        return Graph._from_columns(nodes, known.tails, known.heads, None)
    edges = _listing_of_result(nodes, graph, False, options)[0].graph._renumbered(nodes)
    if not options and nodes.reading and nodes.reading.ends and (frame := frame_of(graph, Report())):
        FrameEnds.remember(graph, frame, edges)
    return edges


def _listing_of_result(
    nodes: Nodes, graph: Any, weights: Any, options: Mapping[str, Any]
) -> tuple[Listing, Reading]:
    """It repeats no warning, but for a doubt about the ends of a table that the result has not seen."""
    given = {name: value for name, value in checked_reading(options)._asdict().items() if value is not None}
    before = DEFAULT_READING if isinstance(graph, Graph) else nodes.reading or DEFAULT_READING
    if before.columns is not None and frame_of(graph, Report()) is None:
        before = before._replace(columns=None)
    reading, report = before._replace(**given, ends=None if "columns" in given else before.ends), Report()
    listing = _listing(graph, weights, None, reading, report)
    if report.facts.get("ends", before.ends) != before.ends:
        report.warnings = [warning for warning in report.warnings if "for the ends" in warning]
        report.issue_warnings()
    return listing, reading


def _listing(source: Any, weights: Any, num_nodes: int | None, reading: Reading, report: Report) -> Listing:
    """All the rows. If they come from a graph object, they are "undirected", and none is to be merged."""
    is_array = type(source) is np.ndarray and source.ndim == 2
    if not is_array and isinstance(source, Iterator):
        source = list(source)
    if not is_array and (frame := frame_of(source, report)):
        return _from_frame(source, frame, weights, num_nodes, reading, report)
    if reading.columns is not None:
        raise ValueError("`columns` is for data frames")
    made = None if is_array else _from_graph_object(source, weights, reading, report)
    graph = (
        from_rows(source, weights, num_nodes, reading, report) if made is None else _resized(made, num_nodes)
    )
    if isinstance(source, Graph):
        graph = graph._with_label_rule(reading.labels, report) if any(reading) else graph
        return Listing(graph, direction=None if reading.mirrored or reading.repeated else "undirected")
    if any(reading):
        graph._nodes.reading = reading
    return Listing(
        graph._with_label_rule(reading.labels, report), direction=None if made is None else "undirected"
    )


def _from_frame(
    source: Any, frame: Frame, weights: Any, num_nodes: int | None, reading: Reading, report: Report
) -> Listing:
    check_index(weights, "weights", lambda: index_of(source), "frame's rows")
    if is_name(weights) and weights not in frame.names:
        raise ValueError(
            f"the frame has no column {weights!r}, so edge 0 has no weight; it has {frame.names}"
        )
    frame.num_nodes, frame.holds_ids = num_nodes, num_nodes is not None or reading.labels == "ids"
    weight = frame.names.index(weights) if is_name(weights) else weights is None
    # Named tuples and database rows of three items are triples, if their first two items are the ends.
    is_triples = isinstance(source, list | tuple) and not isinstance(source[0], Mapping) and frame.width == 3
    if (
        is_triples
        and not is_name(weights)
        and choose_roles(frame, reading, False, MEMORY, Report())[:2] == (0, 1)
    ):
        return _listing([tuple(row) for row in source], weights, num_nodes, reading, report)
    listing = listing_of(frame, choose_roles(frame, reading, weight, MEMORY, report), report)
    graph = (
        listing.graph if weights is False or is_name(weights) else listing.graph._reweighted(weights, report)
    )
    graph._nodes.reading = reading._replace(ends=report.facts["ends"])
    listing.graph = graph._with_label_rule(reading.labels, report)
    FrameEnds.remember(source, frame, listing.graph)
    return listing


def _from_graph_object(source: Any, weights: Any, reading: Reading, report: Report) -> Graph | None:
    if isinstance(source, Graph):
        if is_name(weights):
            raise TypeError(
                f"weights must be one number for each edge, not {weights!r}: this graph has no attributes"
            )
        graph = _unweighted(source) if weights is False else source._reweighted(weights, report)
        graph._origin = source.origin
        return graph
    if is_instance(source, "networkx", "Graph"):
        return from_networkx(source, weights, report)
    if is_instance(source, "igraph", "Graph"):
        return from_igraph(source, weights, reading.labels, report)
    if is_instance(source, "polars", "LazyFrame"):
        raise TypeError("expected a graph, but got a LazyFrame; call its collect() first")
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(source):
        if weights is not None and weights is not False:
            raise ValueError("the entries of a sparse matrix are its weights: leave out `weights`")
        # SciPy's `!=` would sort the caller's matrix in place.
        return from_sparse(source) if weights is None else _unweighted(from_sparse(source.copy() != 0))
    return None


def _unweighted(graph: Graph) -> Graph:
    return Graph._from_columns(graph._nodes, graph.tails, graph.heads, None)


def lists_only_edges(graph: Any) -> bool:
    """Whether `graph` is of a kind that cannot show a node without edges."""
    return (
        isinstance(graph, np.ndarray | list | tuple | Set | Iterator) or frame_of(graph, Report()) is not None
    )


def _resized(graph: Graph, num_nodes: int | None) -> Graph:
    if num_nodes is None or num_nodes == graph.num_nodes:
        return graph
    if graph.labels is not None:
        raise ValueError(f"num_nodes is {num_nodes}, but the graph has {graph.num_nodes} labelled nodes")
    return Graph._unchecked(graph.tails, graph.heads, graph.weights, num_nodes, Report())
