"""Formats whose nodes are numbered from 1, under a heading that counts the nodes and the edges."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ... import _scan
from ..._support.messages import count, show
from ..build import roles_in_file
from ..containers.delimited import Cells, Delimited, Layout, first_rows
from ..containers.delimiter import find_layout
from ..containers.text import Text, line_at
from ..graph import Graph
from ..numbers import is_count
from ..reading import FileOptions
from ..rows import classify, count_kinds
from ..table import Direction, Listing, Roles

MAX_COUNT = 2**31 - 1
MAX_UNSEEN_NODES = 1 << 20  # How many more nodes a header may claim than its edges could touch.


def header_count(text: Text, line: int, field: str | bytes, what: str) -> int:
    if not (field.isascii() and field.isdigit()):
        raise text.error(line, f"the number of {what} is {show(field)}, not a whole number")
    if len(field) > 20 or int(field) > MAX_COUNT:
        raise text.error(line, f"the number of {what}, {show(field)}, is past the limit of {MAX_COUNT:,}")
    return int(field)


def count_mismatch(noun: str, declared: int, found: int) -> str:
    return f"the header declares {count(declared, noun)}, but the file has {found:,}"


def check_edge_count(text: Text, line: int, edges: int, listing: Listing, advice: str = "") -> None:
    """A header that counts two opposite rows as one edge settles what such rows mean."""
    if edges != (rows := listing.graph.num_edges):
        if edges != rows - count_kinds(classify(listing.graph, text), _scan.MIRROR):
            raise text.error(line, count_mismatch("edge", edges, rows) + advice)
        listing.direction = "directed" if listing.direction == "directed" else "simple"


def numbered(
    text: Text, cells: Cells, place: Callable[[int], str], nodes: int, line: int, first: int = 1
) -> Listing:
    """The listing on `nodes` nodes from `first` on, whether or not an edge touches them.

    `line` declares them.
    """
    ends, last = [cells.tails, cells.heads], first + nodes - 1
    if cells.labels is not None:
        ids = np.array([int(name) if is_count(name.removeprefix("+")) else -1 for name in cells.labels])
        ends = [ids[column] for column in ends]
    if len(cells.tails) and not all(column.min() >= first and column.max() <= last for column in ends):
        bad_tail, bad_head = ((column < first) | (column > last) for column in ends)
        row = int(np.argmax(bad_tail | bad_head))
        code = int((cells.tails if bad_tail[row] else cells.heads)[row])
        node = code if cells.labels is None else cells.labels[code]
        raise text.error(place(row), f"the node {show(node)} is not a number from {first} to {last}")
    if nodes > 2 * len(cells.tails) + MAX_UNSEEN_NODES:
        edges = count(len(cells.tails), "edge")
        raise text.error(line, f"the header declares {nodes:,} nodes, far more than {edges} can bear out")
    tails, heads = (np.subtract(column, first, dtype=np.int32, casting="unsafe") for column in ends)
    return Listing(
        Graph._labelled(tails, heads, np.arange(first, last + 1, dtype=np.int64), cells.weights), place
    )


def read_numbered(
    text: Text, layout: Layout, roles: Roles, nodes: int, line: int, options: FileOptions
) -> Listing:
    table = Delimited(text, layout)
    return numbered(
        text,
        table.cells(roles._replace(weight=None) if options.weights is False else roles),
        table.place,
        nodes,
        line,
    )


def read_counts(text: Text, options: FileOptions) -> Listing:
    """An edge list under `N M`, `N N M`, `N` and `M`, or `N`, as in Gset and programming contests."""
    layout = find_layout(text, options)
    if not (found := first_rows(text, layout)):
        raise text.error(None, "there is no line of counts")
    line, lines = found[0][0], 2 if [len(fields) for _, fields in found[:2]] == [1, 1] else 1
    counts = [
        header_count(text, line, n, "nodes or edges")
        for _, row in found[:lines]
        for n in " ".join(row).split() or [""]
    ]
    width = len(found[lines][1]) if len(found) > lines else 2
    start = text.start_of(found[lines - 1][0] + 1)
    table = Delimited(text, replace(layout, start=start, min_fields=width, max_fields=width), max(width, 2))
    table.ends = 0, 1
    cells = table.cells(roles_in_file(table, options, text))
    if len(counts) > 1 and (edges := len(cells.tails)) not in counts:
        raise text.error(
            line,
            count_mismatch("edge", counts[-1 if len(counts) == 3 and counts[0] == counts[1] else 1], edges),
        )
    nodes = counts[1] if len(counts) > 1 and counts[0] == len(cells.tails) not in counts[1:] else counts[0]
    has_zero = cells.labels is None and min(cells.tails.min(initial=1), cells.heads.min(initial=1)) == 0
    return numbered(text, cells, table.place, nodes, line, 0 if has_zero else 1)


@dataclass(frozen=True)
class Dialect:
    heading: (
        bytes  # It ends before the first row, and has the groups `nodes` and `edges`, and perhaps `arcs`.
    )
    layout: Layout
    roles: Roles
    direction: Direction
    end: bytes = rb"\Z"  # What follows the last row.

    def read(self, text: Text, options: FileOptions) -> Listing:
        flags = re.IGNORECASE | re.MULTILINE | re.DOTALL
        text.data = text.data if b"\n" in text.data else text.data.replace(b"\r", b"\n")
        if (heading := re.search(self.heading, text.data[: 1 << 16], flags)) is None:
            raise text.error(None, "there is no heading with the numbers of nodes and edges")
        line = line_at(text.data, heading.end())
        nodes, edges = (header_count(text, line, heading[what], what) for what in ("nodes", "edges"))
        if end := re.compile(self.end, flags).search(text.data, heading.end()):
            text.data = text.data[: end.start()]
        listing = read_numbered(
            text, replace(self.layout, start=text.start_of(line + 1)), self.roles, nodes, line, options
        )
        listing.direction = "directed" if heading.groupdict().get("arcs") else self.direction
        check_edge_count(text, line, edges, listing)
        return listing


read_pace = Dialect(
    rb"^[ \t]*p\s+\w+\s+(?P<nodes>\d+)\s+(?P<edges>\d+)",
    Layout(comments="c", max_fields=2),
    Roles(0, 1),
    "simple",
).read
read_steinlib = Dialect(
    rb"^[ \t]*section\s+graph\s+nodes\s+(?P<nodes>\d+)\s+(edges|(?P<arcs>arcs))\s+(?P<edges>\d+)",
    Layout(comments="#", min_fields=4, max_fields=4, tags="EeAa"),
    Roles(1, 2, 3),
    "undirected",
    end=rb"^[ \t]*end\b",
).read
read_tntp = Dialect(
    rb"\A(?=.*?<number of nodes>\s*(?P<nodes>\d+))(?=.*?<number of links>\s*(?P<edges>\d+))"
    rb".*?<end of metadata>",
    Layout(comments="~", min_fields=3, decimal="."),
    Roles(0, 1, 2),
    "directed",
).read
