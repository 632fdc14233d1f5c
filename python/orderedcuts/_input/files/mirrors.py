"""Edges that a file lists in both directions."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import _scan
from ..._support.messages import count
from .listing import Listing
from .text import Text

RULES = ("sum", "max", "min")


def classify(listing: Listing) -> NDArray[np.uint8]:
    bits = None if listing.weights is None else listing.weights.view(np.int64)
    return _scan.classify_rows(listing.tails, listing.heads, bits, len(listing.labels))


def undirected_count(listing: Listing) -> int:
    """The number of rows if exact mirrors count once, which is how some headers count."""
    return int(np.count_nonzero(classify(listing) != _scan.MIRROR))


def rows_to_keep(text: Text, listing: Listing, rule: str | None) -> NDArray[np.bool_]:
    """Drops loops, and of each pair listed both ways one direction. Rows are never added up, or rounded."""
    kinds = classify(listing)
    loops = int(np.count_nonzero(kinds == _scan.LOOP))
    if rule == "sum":
        keep: NDArray[np.bool_] = kinds != _scan.LOOP
        if np.count_nonzero(kinds) > loops:
            text.notes.append("added up the two directions of each pair")
    else:
        keep = kinds == _scan.EDGE
        unsettled = np.flatnonzero(kinds == _scan.UNSETTLED)
        if len(unsettled):
            keep[_choose_directions(text, listing, unsettled, rule)] = True
        if merged := len(keep) - int(np.count_nonzero(keep)) - loops:
            how = f" by {rule}" if rule and len(unsettled) else ""
            text.notes.append(f"merged {count(merged, 'mirrored edge')}{how}")
    if loops:
        text.notes.append(f"dropped {count(loops, 'loop')}")
    return keep


def _choose_directions(
    text: Text, listing: Listing, rows: NDArray[np.intp], rule: str | None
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
        raise text.error(
            listing.line_of(int(late)),
            f"the weight from {u} to {v} is {late_total} in all, but from {v} to {u} (line "
            f"{listing.line_of(int(early))}) it is {early_total}; choose with --mirrored sum|max|min",
        )
    take_back = back < forth if rule == "min" else back > forth
    taken = np.column_stack((~take_back, take_back)).ravel()
    return rows[np.repeat(taken, np.diff(starts, append=len(rows)))]
