"""Formats that are a table of edges under a heading with counts.

Each is described as data for the table reader.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from ..table.listing import Listing
from ..table.rows import undirected_count
from .declared import count_mismatch, from_one_based, header_count
from .fields import WHITESPACE
from .options import ReadOptions
from .table import Layout, read_table
from .text import MAX_ROW, LineStart, Text, line_at


@dataclass(frozen=True)
class Dialect:
    title: str
    heading: bytes  # It ends before the first row, and has the groups `nodes` and `edges`.
    layout: Layout
    end: bytes = rb"\Z"  # What follows the last row.
    directed_if: bytes = rb"(?!)"  # A mark in the heading.


_ANYWHERE = LineStart()
DIALECTS = {
    "pace": Dialect(
        "PACE",
        rb"^\s*p\s+\w+\s+(?P<nodes>\d+)\s+(?P<edges>\d+)",
        Layout(_ANYWHERE, WHITESPACE, comments=b"c"),
    ),
    "steinlib": Dialect(
        "SteinLib",
        rb"^\s*section\s+graph\s+nodes\s+(?P<nodes>\d+)\s+(edges|arcs)\s+(?P<edges>\d+)",
        Layout(_ANYWHERE, WHITESPACE, 1, 2, 3, 4, 4, comments=b"#", tags=b"EeAa"),
        end=rb"^\s*end\b",
        directed_if=rb"\sarcs\s",
    ),
    "tntp": Dialect(
        "TNTP, weights from the capacities",
        rb"(?=.*?<number of nodes>\s*(?P<nodes>\d+))"
        rb"(?=.*?<number of links>\s*(?P<edges>\d+))\A.*?<end of metadata>",
        Layout(_ANYWHERE, WHITESPACE, 0, 1, 2, 3, MAX_ROW, comments=b"~", decimal="."),
        directed_if=rb"",
    ),
}


def read(text: Text, options: ReadOptions, name: str) -> Listing:
    dialect, flags = DIALECTS[name], re.IGNORECASE | re.MULTILINE | re.DOTALL
    text.data = text.data if b"\n" in text.data else text.data.replace(b"\r", b"\n")
    start = text.data[: 1 << 16]
    heading = (re.match if name == "tntp" else re.search)(dialect.heading, start, flags)
    if heading is None:
        raise text.error(
            None, f"there is no {dialect.title.partition(',')[0]} heading with the numbers of nodes and edges"
        )
    line = line_at(text.data, heading.end())
    nodes, edges = (header_count(text, line, heading[what], what) for what in ("nodes", "edges"))
    if end := re.compile(dialect.end, flags).search(text.data, heading.end()):
        text.data = text.data[: end.start()]

    layout = replace(dialect.layout, start=text.start_of(line + 1))
    table = read_table(text, replace(layout, weight=None) if options.weights is False else layout)
    listing = from_one_based(text, table, nodes, line)
    if edges not in (len(listing.tails), undirected_count(listing)):
        raise text.error(line, count_mismatch("edge", edges, len(listing.tails)))
    text.notes.append(dialect.title)
    return (
        replace(listing, direction="directed")
        if re.search(dialect.directed_if, heading[0], flags)
        else listing
    )


def with_two_modes(text: Text, listing: Listing) -> Listing:
    """KONECT numbers each side of a two-mode graph from 1, so a number alone does not name a node."""
    sides = [np.unique(ends, return_inverse=True) for ends in (listing.tails, listing.heads)]
    labels = [
        f"{side}{listing.labels[node]}"
        for side, (nodes, _) in zip("LR", sides, strict=True)
        for node in nodes
    ]
    text.notes.append(
        "KONECT, two-mode: the first column's nodes are L1, L2, ..., and the second's R1, R2, ..."
    )
    tails, heads = sides[0][1].astype(np.int32), (sides[1][1] + len(sides[0][0])).astype(np.int32)
    return replace(listing, labels=labels, tails=tails, heads=heads)
