"""What it means that a table lists an edge in both directions, or in one direction more than once."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import _scan
from ..._support.messages import count
from ..report import Report, option
from ..threads import input_threads
from .listing import Listing


def classify(listing: Listing) -> NDArray[np.uint8]:
    bits = None if listing.weights is None else listing.weights.view(np.int64)
    return _scan.classify_rows(listing.tails, listing.heads, bits, len(listing.labels), input_threads.get())


def undirected_count(listing: Listing) -> int:
    """The number of rows if exact mirrors count once, which is how some headers count."""
    return int(np.count_nonzero(classify(listing) != _scan.MIRROR))


def rows_to_keep(
    report: Report, listing: Listing, mirrored: str | None, repeated: str | None
) -> NDArray[np.bool_]:
    """Drops loops, and of each pair listed both ways one direction. Rows are never added up, or rounded."""
    kinds = classify(listing)
    if repeated == "once" and len(copies := _copies(listing, kinds)):
        report.notes.append(f"dropped {count(len(copies), 'repeated row')}")
        keep = np.ones(len(kinds), np.bool_)
        keep[copies] = False
        keep[keep] = rows_to_keep(report, _some_rows(listing, np.flatnonzero(keep)), mirrored, "sum")
        return keep
    if repeated is None and listing.direction is None:
        _warn_of_copies(report, listing, kinds)
    if mirrored is None and listing.direction in ("directed", "matrix"):
        _warn_of_one_way_arcs(report, listing, kinds)

    loops = int(np.count_nonzero(kinds == _scan.LOOP))
    if mirrored == "sum" or listing.direction == "undirected":
        keep = kinds != _scan.LOOP
        if mirrored == "sum" and _is_mirrored(kinds).any():
            report.notes.append("added up the two directions of each pair")
    else:
        keep = (kinds == _scan.EDGE) | (kinds == _scan.REPEATED)
        unsettled = np.flatnonzero(kinds == _scan.UNSETTLED)
        if len(unsettled):
            keep[_choose_directions(report, listing, unsettled, mirrored)] = True
        if merged := len(keep) - int(np.count_nonzero(keep)) - loops:
            how = f" by {mirrored}" if mirrored and len(unsettled) else ""
            report.notes.append(f"merged {count(merged, 'mirrored edge')}{how}")
    if loops:
        report.notes.append(f"dropped {count(loops, 'loop')}")
    return np.asarray(keep)


def warn_of_doubled_edges(
    report: Report, listing: Listing, mirrored: str | None, repeated: str | None, only_if_all: bool
) -> None:
    """For a graph in memory, whose rows all add up by default."""
    kinds = classify(listing)
    if not kinds.any() or (
        only_if_all and np.count_nonzero(kinds == _scan.EDGE) > np.count_nonzero(kinds == _scan.MIRROR)
    ):
        return
    if mirrored is None and _is_mirrored(kinds).any():
        row = int(np.argmax(_is_mirrored(kinds)))
        report.warnings.append(
            f"edges such as {listing.ends(row)} are listed in both directions, which were added up; "
            f"{option('mirrored', 'max')} counts each once, and {option('mirrored', 'sum')} keeps the sum"
        )
    elif repeated is None and not (only_if_all and mirrored):
        _warn_of_copies(report, listing, kinds)


def _is_mirrored(kinds: NDArray[np.uint8]) -> NDArray[np.bool_]:
    return np.asarray((kinds == _scan.MIRROR) | (kinds == _scan.UNSETTLED))


def _some_rows(listing: Listing, rows: NDArray[np.intp]) -> Listing:
    weights = None if listing.weights is None else listing.weights[rows]
    return replace(
        listing,
        tails=listing.tails[rows],
        heads=listing.heads[rows],
        weights=weights,
        line_of=lambda row: listing.line_of(int(rows[row])),
    )


def _copies(listing: Listing, kinds: NDArray[np.uint8]) -> NDArray[np.intp]:
    """The rows that repeat an earlier one in ends, direction and weight."""
    rows = np.flatnonzero((kinds == _scan.REPEATED) | (kinds == _scan.UNSETTLED))
    arcs = listing.tails[rows].astype(np.int64) << 32 | listing.heads[rows]
    keys = [arcs] if listing.weights is None else [listing.weights[rows], arcs]
    order = np.lexsort(keys)
    is_copy = np.all([key[order][1:] == key[order][:-1] for key in keys], axis=0)
    return np.asarray(rows[order[1:][is_copy]])


def _warn_of_copies(report: Report, listing: Listing, kinds: NDArray[np.uint8]) -> None:
    if len(copies := _copies(listing, kinds)):
        report.warnings.append(
            f"added up {count(len(copies), 'repeated row')} as parallel edges, "
            f"such as {listing.ends(int(copies.min()))}; "
            f"{option('repeated', 'once')} drops them, and {option('repeated', 'sum')} keeps them"
        )


def _warn_of_one_way_arcs(report: Report, listing: Listing, kinds: NDArray[np.uint8]) -> None:
    one_way = np.count_nonzero((kinds == _scan.EDGE) | (kinds == _scan.REPEATED)) - np.count_nonzero(
        kinds == _scan.MIRROR
    )
    is_triangle = not (listing.tails < listing.heads).any() or not (listing.tails > listing.heads).any()
    if one_way and not (listing.direction == "matrix" and is_triangle):
        report.warnings.append(
            f"the graph is directed, and its {count(int(one_way), 'one-way arc')} became undirected edges; "
            f"{option('mirrored', 'max')} or {option('mirrored', 'sum')} accepts that"
        )


def _choose_directions(
    report: Report, listing: Listing, rows: NDArray[np.intp], rule: str | None
) -> NDArray[np.intp]:
    """Of pairs that `rows` lists both ways, the rows of the direction whose total weight `rule` picks."""
    tails, heads = listing.tails[rows], listing.heads[rows]
    weights: NDArray[Any] = np.ones(len(rows), np.int64) if listing.weights is None else listing.weights[rows]
    arcs = (
        np.minimum(tails, heads).astype(np.int64) << 32 | np.maximum(tails, heads).astype(np.int64) << 1
    ) | (tails > heads)
    order = np.lexsort((weights, arcs))  # The same floats, added in the same order, give the same total.
    rows, arcs, weights = rows[order], arcs[order], weights[order]
    starts = np.flatnonzero(np.diff(arcs, prepend=-1))
    if weights.dtype.kind == "i" and int(weights.max()) * len(weights) >= 2**63:
        weights = weights.astype(object)
    with np.errstate(over="ignore"):
        forth, back = np.add.reduceat(weights, starts).reshape(-1, 2).T
    if rule is None and (forth != back).any():
        first_rows = np.minimum.reduceat(rows, starts).reshape(-1, 2)
        pair = int(np.argmin(np.where(forth != back, first_rows.max(axis=1), len(listing.tails))))
        (early, early_total), (late, late_total) = sorted(
            zip(first_rows[pair], (forth[pair], back[pair]), strict=True)
        )
        u, v = listing.label(listing.tails[late]), listing.label(listing.heads[late])
        raise report.error(
            listing.line_of(int(late)),
            f"the weight from {u} to {v} is {late_total} in all, but from {v} to {u} ("
            f"{report.place(listing.line_of(int(early)))}) it is {early_total}; "
            f"choose with {option('mirrored', 'sum')}, "
            f"{option('mirrored', 'max')} or {option('mirrored', 'min')}",
        )
    take_back = back < forth if rule == "min" else back > forth
    taken = np.column_stack((~take_back, take_back)).ravel()
    return rows[np.repeat(taken, np.diff(starts, append=len(rows)))]
