"""NetworkX and igraph graphs. Edges keep the order in which their library lists them."""

from __future__ import annotations

from itertools import chain, compress
from typing import Any

import numpy as np

from .._support.arrays import Array
from .graph import Graph
from .nodes import LabelledNodes, Nodes, label_array


def is_name(weights: Any) -> bool:
    """Whether `weights` names an attribute or a column."""
    return isinstance(weights, str | int | np.integer)


def networkx_edges(source: Any) -> tuple[Graph, list[dict[Any, Any]]]:
    """The unweighted graph of an undirected `source`, and the attributes of each edge."""
    id_of = {node: i for i, node in enumerate(source)}
    adjacency = dict(source.adjacency())
    rows = [adjacency[node] for node in id_of]
    tails = np.repeat(np.arange(len(rows), dtype=np.int32), _lengths(rows))
    heads = np.fromiter(map(id_of.__getitem__, chain.from_iterable(rows)), dtype=np.int32, count=len(tails))
    forward = tails <= heads  # Each edge is in the rows of both its ends.
    tails, heads = tails[forward], heads[forward]
    attributes = list(compress(chain.from_iterable(row.values() for row in rows), forward.tolist()))
    if source.is_multigraph():
        copies = _lengths(attributes)
        tails, heads = np.repeat(tails, copies), np.repeat(heads, copies)
        attributes = [one for by_key in attributes for one in by_key.values()]
    return Graph._from_columns(LabelledNodes(label_array(id_of)), tails, heads, None), attributes


def from_networkx(source: Any, weights: Any) -> Graph:
    if source.is_directed():
        raise ValueError(
            "the graph is directed; make it undirected with G.to_undirected(), which keeps one of two "
            "opposite edges, or with networkx.MultiGraph(G.edges(data=True)), which adds them up"
        )
    graph, attributes = networkx_edges(source)
    if is_name(weights):
        try:
            weights = [one[weights] for one in attributes]
        except KeyError:
            position = next(i for i, one in enumerate(attributes) if weights not in one)
            raise _no_attribute(graph, position, weights) from None
    return graph._reweighted(weights)


def from_igraph(source: Any, weights: Any) -> Graph:
    if source.is_directed():
        raise ValueError(
            'the graph is directed; make it undirected with g.as_undirected(combine_edges="sum"), or "max"'
        )
    nodes = Nodes(source.vcount())
    if "name" in source.vertex_attributes():
        nodes = LabelledNodes(label_array(source.vs["name"]))
        try:
            nodes.check_distinct()
        except ValueError as error:
            raise ValueError(f'{error}; make the names distinct, or del g.vs["name"] to use ids') from None
    ends = np.fromiter(chain.from_iterable(source.get_edgelist()), dtype=np.int64, count=2 * source.ecount())
    graph = Graph._from_columns(nodes, ends[0::2], ends[1::2], None)
    if is_name(weights):
        if weights in source.edge_attributes():
            weights = source.es[weights]
        elif graph.num_edges:
            raise _no_attribute(graph, 0, weights)
        else:
            weights = None
    return graph._reweighted(weights)


def _lengths(collections: list[Any]) -> Array:
    return np.fromiter(map(len, collections), dtype=np.intp, count=len(collections))


def _no_attribute(graph: Graph, position: int, name: Any) -> ValueError:
    return ValueError(f"{graph._edge_name(position)} has no attribute {name!r}")
