"""Arrays and lists of edges: pairs of ids or of names, and triples that end in a weight or attributes."""

from __future__ import annotations

import numbers
import os
from collections import Counter
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from .._support.arrays import Array, items
from .graph import Graph
from .libraries import attribute_weights, is_name
from .reading import Reading
from .report import Report
from .values import as_array, as_list, is_missing

_AS_MATRIX = "for an adjacency matrix A, pass scipy.sparse.triu(A)"


def from_rows(source: Any, weights: Any, num_nodes: int | None, reading: Reading, report: Report) -> Graph:
    rows = source if type(source) is np.ndarray else _rows_of(source)
    if rows.ndim != 2 or rows.shape[1] != 2:
        if rows.shape != (0,):
            return _from_triples(rows, hasattr(source, "__array__"), weights, num_nodes, report)
        rows = np.empty((0, 2), dtype=np.int64)
    if is_name(weights):
        raise TypeError(
            f"weights must be one number for each edge, not {weights!r}: this graph has no attributes"
        )
    if (
        len(rows) == 2
        and reading.mirrored is None
        and rows.dtype.kind in "iuf"
        and rows[0, 0] == rows[1, 1] == 0 != rows[0, 1] == rows[1, 0]
    ):
        report.warnings.append(
            f'took this 2 by 2 array for two edges, as mirrored="sum" confirms; {_AS_MATRIX}'
        )
    return _on_ends(rows[:, 0], rows[:, 1], weights, num_nodes, report)


def _rows_of(source: Any) -> Array:
    if isinstance(source, str | bytes | os.PathLike):
        raise TypeError(f"expected a graph, but got {source!r}; read_graph reads a file")
    if hasattr(source, "weighted_edge_list"):
        raise TypeError(
            "a rustworkx graph is not read; pass list(graph.edge_list()), or list(graph.weighted_edge_list())"
        )
    if hasattr(source, "__array__"):
        rows = as_array(source, "the graph")
        if rows.ndim != 1 or rows.dtype != object:
            return rows
        source = items(rows)
    source = as_list(source, "the graph")
    # numpy would take a label such as (0, 1) apart, and a weight would turn the ids into floats.
    start = source[0] if source else None
    if not isinstance(start, tuple | list) or (len(start) == 2 and not isinstance(start[0], tuple)):
        rows = as_array(source, "the graph")
        if rows.ndim != 1 or rows.dtype != object:
            return rows
    width = len(source[0]) if hasattr(source[0], "__len__") else 2
    for position, row in enumerate(source):
        if isinstance(row, str) or not hasattr(row, "__len__") or len(row) != width:
            kind = "a pair of nodes and a weight, as the first is" if width == 3 else "a pair of nodes"
            raise ValueError(f"edge {position} is {row!r}, which is not {kind}")
    cells = np.fromiter((cell for row in source for cell in row), dtype=object, count=width * len(source))
    return cells.reshape(len(source), width)


def _from_triples(rows: Array, is_array: bool, weights: Any, num_nodes: int | None, report: Report) -> Graph:
    _check_triples(rows, is_array)
    tails, heads, third = (
        as_array(items(column), "the graph") if column.dtype == object and _are_numbers(column) else column
        for column in rows.T
    )
    if isinstance(third[0], Mapping):
        graph = _on_ends(tails, heads, None, num_nodes, report)
        return graph._reweighted(attribute_weights(graph, items(third), weights, report), report)
    if weights is not None and weights is not False:
        raise ValueError("these edges have their weights in a third column: leave out `weights`")
    graph = _on_ends(tails, heads, third if weights is None else None, num_nodes, report)
    if weights is None and not is_array and _are_keys(graph):
        report.warnings.append(
            "took the third items for weights, though they look like the keys of a multigraph's edges; "
            "weights=False drops them, and pairs with weights= keep them"
        )
    return graph


def _are_keys(graph: Graph) -> bool:
    """Whether the weights number each pair's edges from 0."""
    seen = Counter[frozenset[int]]()
    assert graph.weights is not None
    for tail, head, key in zip(graph.tails, graph.heads, graph.weights, strict=True):
        if key != seen[pair := frozenset((tail, head))]:
            return False
        seen[pair] += 1
    return graph.weights.dtype.kind == "i"


def _check_triples(rows: Array, is_array: bool) -> None:
    is_numeric = rows.ndim == 2 and (rows.dtype != object or _are_numbers(rows.ravel()[:9]))
    is_square = is_numeric and rows.shape[0] == rows.shape[1]
    if rows.ndim == 2 and rows.shape[1] == 3:
        if not (
            is_numeric and len(rows) in (2, 3) and (is_array or (is_square and (rows == rows.T).all()))
        ) and len(rows):
            return
        advice = "for edges E, pass E[:, :2] with weights=E[:, 2]"
        cause = f"{len(rows)} rows of 3 numbers could be edges or not; {advice}"
    else:
        cause = f"the edges must have shape (m, 2) or (m, 3), but have shape {rows.shape}"
    hints = [_AS_MATRIX] * is_square + ["pass two rows of ids as Graph(tails, heads)"] * (
        rows.ndim == 2 and len(rows) == 2
    )
    raise ValueError("; ".join([cause, *hints]))


def _are_numbers(values: Array) -> bool:
    return all(issubclass(kind, numbers.Real | Decimal) for kind in set(map(type, values)))


def _holds_names(column: Array) -> bool:
    if column.dtype != object:
        return column.dtype.kind in "USmM"
    return not _are_numbers(column) and not all(
        isinstance(x, numbers.Real | Decimal) or is_missing(x) for x in column
    )


def _on_ends(tails: Array, heads: Array, weights: Any, num_nodes: int | None, report: Report) -> Graph:
    weights = None if weights is False else weights
    if num_nodes is None and (_holds_names(tails) or _holds_names(heads)):
        return Graph._from_labels(tails, heads, weights, report)
    return Graph._unchecked(tails, heads, weights, num_nodes, report)
