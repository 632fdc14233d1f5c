"""A NetworkX graph and its arguments, as NetworkX's own flow functions understand them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import chain
from typing import Any

import networkx as nx
import numpy as np

from .._input.columns import weight_column
from .._input.graph import Graph
from .._input.libraries import networkx_edges
from .._input.nodes import LabelledNodes, label_array
from .._support.arrays import Array, items


@contextmanager
def declining_other_numbers() -> Iterator[None]:
    """NetworkX takes back a call whose numbers fit neither int64 nor float64, such as fractions."""
    try:
        yield
    except (OverflowError, ValueError) as error:
        raise NotImplementedError(f"orderedcuts needs numbers that fit int64 or float64: {error}") from error


def decline_if_given(**arguments: Any) -> None:
    """NetworkX reads and writes the helper graphs that such arguments hold."""
    for name, value in arguments.items():
        if value is not None:
            raise NotImplementedError(f"orderedcuts does not take the argument {name}")


def check_flow_func(flow_func: Any, options: Mapping[str, Any]) -> None:
    """The function is never called, as it has no bearing on a cut's value. Its own options could have."""
    if flow_func is None and options:
        raise nx.NetworkXError(
            "You have to explicitly set a flow_func if you need to pass parameters via kwargs."
        )
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")
    decline_if_given(**options)


def check_pair(source: Any, s: Any, t: Any) -> None:
    for node in (s, t):
        if node not in source:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")


def unit_graph(source: Any) -> Graph:
    """NetworkX counts parallel edges once for connectivity."""
    id_of = dict(zip(source, range(len(source)), strict=True))
    rows = list(map(dict(source.adjacency()).__getitem__, id_of))
    tails = np.repeat(np.arange(len(rows), dtype=np.int32), np.fromiter(map(len, rows), np.intp, len(rows)))
    heads = np.fromiter(map(id_of.__getitem__, chain.from_iterable(rows)), np.int32, len(tails))
    forward = tails < heads
    return Graph._from_columns(LabelledNodes(label_array(id_of)), tails[forward], heads[forward], None)


def weighted_graph(source: Any, attribute: Any, default: float) -> Graph:
    """A loop weighs 0, as does an edge that a function hides with None.

    Other weights may be negative or NaN.
    """
    graph, attributes = networkx_edges(source)
    if callable(attribute):
        ends = (items(graph._nodes.names(column)) for column in (graph.tails, graph.heads))
        values = [value or 0 for value in map(attribute, *ends, attributes)]
    else:
        values = [one.get(attribute, default) for one in attributes]
    for loop in np.flatnonzero(graph.tails == graph.heads):
        values[loop] = 0
    with declining_other_numbers():
        weights = weight_column(values, graph.tails, graph.heads, graph._edge_name)
    return Graph._from_columns(graph._nodes, graph.tails, graph.heads, weights)


def capacity_graph(source: Any, capacity: Any) -> Graph:
    """An edge with no capacity is unbounded, and one whose capacity is not positive is dropped."""
    if source.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    graph = weighted_graph(source, capacity, math.inf)
    weights = weights_of(graph)
    return Graph._from_columns(graph._nodes, graph.tails, graph.heads, np.where(weights > 0, weights, 0))


def weights_of(graph: Graph) -> Array:
    assert graph.weights is not None
    return graph.weights
