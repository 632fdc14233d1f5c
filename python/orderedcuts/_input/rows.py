"""Finds the rows that are loops, copies or mirrored, and drops those that do not count.

None is ever added up.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import _core, _scan
from .._support.arrays import Array
from .._support.messages import count, show
from .graph import Graph
from .reading import Reading
from .report import Report
from .roles import Defaults, mirrored_rule
from .table import Listing

_ROWS_CHECKED_IN_FULL = 10_000
_LAST_DIGITS = 2.0**-40  # Two floats that differ by less than this share were summed in different orders.


def classify(graph: Graph, report: Report) -> Array:
    """The kind of each row, such as `_scan.MIRROR`."""
    tails, heads = (np.ascontiguousarray(ends, np.int32) for ends in (graph.tails, graph.heads))
    bits = None if graph.weights is None else _wide(graph.weights).view(np.int64)
    return _scan.classify_rows(tails, heads, bits, graph.num_nodes, report.threads)


def count_kinds(kinds: Array, *wanted: int) -> int:
    return sum(int(np.count_nonzero(kinds == kind)) for kind in wanted)


def one_way_rows(kinds: Array) -> int:
    return count_kinds(kinds, _scan.EDGE, _scan.REPEATED) - count_kinds(kinds, _scan.MIRROR)


def rows_to_keep(listing: Listing, reading: Reading, defaults: Defaults, report: Report) -> Array | None:
    """Whether each row is an edge, or None if all are."""
    graph = listing.graph
    if not defaults.merges_rows:
        if reading.mirrored in (None, "sum") and reading.repeated in (None, "sum"):
            _warn_of_doubled_edges(listing, reading, report)
            return None
        _core.check_graph(graph._columns())
        reading = reading._replace(mirrored=reading.mirrored or "sum")
    kinds = classify(graph, report)
    keep = kinds != _scan.LOOP
    if reading.repeated is None and listing.direction in (None, "simple"):
        _warn_of_copies(listing, kinds, report)
    if reading.repeated == "once":
        keep[copies := _copies(graph, kinds)] = False
        _note(report, "repeated", len(copies), "dropped {}", "repeated row")
    if listing.direction != "undirected":
        if listing.is_arc is None and not report.facts.get("repeated"):
            keep[_mirrors(listing, kinds, reading.mirrored, report)] = False
        else:
            rows = np.flatnonzero(keep if listing.is_arc is None else keep & listing.is_arc)
            arcs = replace(
                listing, graph=graph._some_edges(rows), place=lambda row: listing.place(int(rows[row]))
            )
            keep[rows[_mirrors(arcs, classify(arcs.graph, report), reading.mirrored, report)]] = False
    _note(report, "loops", count_kinds(kinds, _scan.LOOP), "dropped {}", "loop")
    return None if keep.all() else np.asarray(keep)


def _note(report: Report, fact: str, rows: int, sentence: str, noun: str) -> None:
    if rows:
        report.facts[fact] = rows
        report.notes.append(sentence.format(count(rows, noun)))


def _wide(weights: Array) -> Array:
    return np.ascontiguousarray(weights, np.float64 if weights.dtype.kind == "f" else np.int64)


def _ends(graph: Graph, row: int) -> str:
    return " to ".join(show(graph._nodes.name(int(ends[row]))) for ends in (graph.tails, graph.heads))


def _is_mirrored(kinds: Array) -> Array:
    return np.asarray((kinds == _scan.MIRROR) | (kinds == _scan.UNSETTLED))


def _mirrors(listing: Listing, kinds: Array, rule: str | None, report: Report) -> Array:
    """The rows that only give the opposite direction of an edge."""
    graph, is_mirrored = listing.graph, _is_mirrored(kinds)
    both_ways = int(np.count_nonzero(is_mirrored)) + count_kinds(kinds, _scan.MIRROR)
    if rule is None:
        is_triangle = listing.direction == "matrix" and not (
            (graph.tails < graph.heads).any() and (graph.tails > graph.heads).any()
        )
        example = _ends(graph, int(is_mirrored.argmax())) if both_ways else ""
        rule = mirrored_rule(listing, both_ways, 0 if is_triangle else one_way_rows(kinds), example, report)
    if rule == "sum" or not both_ways:
        report.notes += ["added up the two directions of each pair"] * bool(both_ways)
        return np.empty(0, np.intp)
    if len(unsettled := np.flatnonzero(kinds == _scan.UNSETTLED)):
        is_mirrored[_chosen_directions(listing, unsettled, rule, report)] = False
    rows = np.flatnonzero(is_mirrored)
    _note(
        report,
        "mirrored",
        len(rows),
        "merged {}" + f" by {rule}" * bool(rule and len(unsettled)),
        "mirrored edge",
    )
    return rows


def _chosen_directions(listing: Listing, rows: Array, rule: str | None, report: Report) -> Array:
    """Of pairs that `rows` lists both ways, the rows of the direction whose total weight `rule` picks."""
    graph = listing.graph
    tails, heads = graph.tails[rows].astype(np.int64), graph.heads[rows].astype(np.int64)
    weights = np.ones(len(rows), np.int64) if graph.weights is None else _wide(graph.weights[rows])
    arcs = np.minimum(tails, heads) << 32 | np.maximum(tails, heads) << 1 | (tails > heads)
    order = np.lexsort((weights, arcs))  # The same floats, added in the same order, give the same total.
    rows, arcs, weights = rows[order], arcs[order], weights[order]
    starts = np.flatnonzero(np.diff(arcs, prepend=-1))
    if weights.dtype.kind == "i" and int(weights.max()) * len(weights) >= 2**63:
        weights = weights.astype(object)
    with np.errstate(over="ignore"):
        totals = np.add.reduceat(weights, starts).reshape(-1, 2)
        low, high = totals.min(axis=1), totals.max(axis=1)
        differs = low < (high * (1 - _LAST_DIGITS) if weights.dtype.kind == "f" else high)
    if rule is None and differs.any():
        first_rows = np.minimum.reduceat(rows, starts).reshape(-1, 2)
        pair = int(np.argmin(np.where(differs, first_rows.max(axis=1), graph.num_edges)))
        (early, early_total), (late, late_total) = sorted(zip(first_rows[pair], totals[pair], strict=True))
        raise report.error(
            listing.place(int(late)),
            f"the weight from {_ends(graph, late)} is {late_total} in all, but from {_ends(graph, early)} "
            f"({listing.place(int(early))}) it is {early_total}; "
            'choose with mirrored="sum", mirrored="max" or mirrored="min"',
        )
    take_back = totals[:, 1] < totals[:, 0] if rule == "min" else totals[:, 1] > totals[:, 0]
    taken = np.column_stack((~take_back, take_back)).ravel()
    return np.asarray(rows[np.repeat(taken, np.diff(starts, append=len(rows)))])


def _copies(graph: Graph, kinds: Array) -> Array:
    """The rows that repeat an earlier one in ends, direction and weight."""
    rows = np.flatnonzero((kinds == _scan.REPEATED) | (kinds == _scan.UNSETTLED))
    arcs = graph.tails[rows].astype(np.int64) << 32 | graph.heads[rows]
    keys = [arcs] if graph.weights is None else [graph.weights[rows], arcs]
    order = np.lexsort(keys)
    return np.asarray(rows[order[1:][np.all([key[order][1:] == key[order][:-1] for key in keys], axis=0)]])


def _warn_of_copies(listing: Listing, kinds: Array, report: Report) -> None:
    """Rows with ids of their own are no copies."""
    if listing.row_id is None and len(copies := _copies(listing.graph, kinds)):
        example = _ends(listing.graph, int(copies.min()))
        report.warnings.append(
            f"added up {count(len(copies), 'repeated row')} as parallel edges, such as {example}; "
            'repeated="once" drops them, and repeated="sum" keeps them'
        )


def _warn_of_doubled_edges(listing: Listing, reading: Reading, report: Report) -> None:
    """In memory all rows add up. A table warns of any link that it lists twice, and an array only if all are.

    A full check costs up to a third of the solve, so a look at a sample of the pairs comes first.
    """
    graph, is_table = listing.graph, "ends" in report.facts
    bits = min((graph.num_edges // _ROWS_CHECKED_IN_FULL).bit_length(), 6)
    if (reading.mirrored and reading.repeated) or not (
        _core.sample_has_pair_twice(graph.tails, graph.heads, bits)
        if is_table
        else _core.may_list_all_twice(graph.tails, graph.heads)
    ):
        return
    _core.check_graph(graph._columns())
    kinds = classify(graph, report)
    if not is_table and count_kinds(kinds, _scan.EDGE) > count_kinds(kinds, _scan.MIRROR):
        return
    if reading.mirrored is None and (is_mirrored := _is_mirrored(kinds)).any():
        example = _ends(graph, int(is_mirrored.argmax()))
        report.warnings.append(
            f"edges such as {example} are listed in both directions, which were added up; "
            'mirrored="max" counts each once, and mirrored="sum" keeps the sum'
        )
    elif reading.repeated is None and (is_table or not reading.mirrored):
        _warn_of_copies(listing, kinds, report)
