"""Checks an edge list's first row against the rest, once all are read.

It may have been taken for the wrong thing.
"""

from __future__ import annotations

import numpy as np

from ..._support.messages import show
from ..report import option
from ..table.listing import Listing
from .table import Layout
from .text import Text


def check_first_row(text: Text, layout: Layout, listing: Listing) -> None:
    if layout.header is not None:
        if layout.header_is_edge:
            text.warnings.append(
                f"took {show(layout.delimiter.join(layout.header))} for a header, though it names two nodes; "
                f"choose with {option('header', True)} or {option('header', False)}"
            )
    elif (layout.tail, layout.head) == (0, 1) and len(listing.tails) > 2:
        line = layout.start.line
        if _could_be_counts(layout, listing):
            text.warnings.append(
                f"took line {line} for an edge, though it could count nodes and edges; "
                f"choose with {option('format', 'counts')} or {option('header', False)}"
            )
        elif layout.delimiter in b",;\t" and _could_be_column_numbers(layout, listing):
            text.warnings.append(
                f"took line {line} for an edge, though it could be the header that pandas writes; "
                f"choose with {option('header', True)} or {option('header', False)}"
            )


def _could_be_counts(layout: Layout, listing: Listing) -> bool:
    """`N M` or `N N M`, where M rows follow and no id in them exceeds N."""
    if isinstance(listing.labels, list) or layout.max_fields > 3:
        return False
    nodes, second = (int(listing.labels[ends[0]]) for ends in (listing.tails, listing.heads))
    third = None if listing.weights is None else listing.weights[0]
    rows = len(listing.tails) - 1
    if rows < 3 or not (second == rows or (second == nodes and third == rows)):
        return False
    largest = int(listing.labels[max(listing.tails[1:].max(), listing.heads[1:].max())])
    return nodes - 1 <= largest <= nodes


def _could_be_column_numbers(layout: Layout, listing: Listing) -> bool:
    """`0,1` or `0,1,2`.

    Many graphs start so, and it takes a sign that this edge is not one of the others' kind.
    """
    tail, head = listing.tails[0], listing.heads[0]
    if (str(listing.labels[tail]), str(listing.labels[head])) != ("0", "1"):
        return False
    if layout.max_fields > 2 and (listing.weights is None or listing.weights[0] != 2):
        return False
    has_zero, has_one = (
        np.logical_or(listing.tails[1:] == node, listing.heads[1:] == node) for node in (tail, head)
    )
    if not has_zero.any() and not has_one.any():
        return True
    if listing.weights is None:
        return False
    is_lone = not has_zero.any() and len(listing.tails) > len(
        listing.labels
    )  # In a tree or a path, it would be usual.
    is_parallel = (has_zero & has_one).any() and not ((has_zero & has_one) & (listing.weights[1:] == 2)).any()
    return bool(is_lone or is_parallel)
