"""Applies the table model's rules for rows to a `Graph` that was listed in memory."""

from __future__ import annotations

import numpy as np

from .. import _core
from .graph import Graph
from .reading import Reading
from .report import Report
from .table.listing import Listing
from .table.rows import rows_to_keep, warn_of_doubled_edges

_ROWS_CHECKED_IN_FULL = 10_000


def _may_have_doubled_edges(graph: Graph, is_table: bool) -> bool:
    """A full check of a long table costs up to a third of the solve, so a sample of pairs comes first."""
    if not is_table:
        return _core.may_list_all_twice(graph.tails, graph.heads)
    bits = min((graph.num_edges // _ROWS_CHECKED_IN_FULL).bit_length(), 6)
    return _core.sample_has_pair_twice(graph.tails, graph.heads, bits)


def with_row_rules(graph: Graph, reading: Reading, report: Report, is_table: bool) -> Graph:
    """By default all rows add up.

    A table warns of any that a file would treat otherwise, and an array only if every edge is there twice.
    """
    keeps_all = reading.mirrored in (None, "sum") and reading.repeated in (None, "sum")
    is_settled = reading.mirrored is not None and reading.repeated is not None
    if keeps_all and (is_settled or not _may_have_doubled_edges(graph, is_table)):
        return graph
    _core.check_graph(graph._columns())
    weights = graph.weights
    if weights is not None:
        weights = np.ascontiguousarray(weights, np.float64 if weights.dtype.kind == "f" else np.int64)
    tails, heads = (ends.astype(np.int32) for ends in (graph.tails, graph.heads))
    listing = Listing(
        range(graph.num_nodes) if graph.labels is None else graph.labels, tails, heads, weights, int
    )
    if keeps_all:
        warn_of_doubled_edges(report, listing, reading.mirrored, reading.repeated, only_if_all=not is_table)
        return graph
    keep = rows_to_keep(report, listing, reading.mirrored or "sum", reading.repeated)
    return Graph._from_columns(
        graph._nodes, tails[keep], heads[keep], None if weights is None else weights[keep]
    )
