"""DIMACS: a problem line `p KIND NODES EDGES`, then a line `a U V WEIGHT` or `e U V` for each edge."""

from __future__ import annotations

import re
from dataclasses import replace

from ..._support.messages import show
from ..report import option
from ..table.listing import Listing
from ..table.rows import undirected_count
from .declared import count_mismatch, from_one_based, header_count
from .fields import WHITESPACE, rows
from .options import ReadOptions
from .table import Layout, read_table
from .text import LineStart, Text

_KINDS = (b"max", b"sp", b"cut", b"edge", b"edges", b"col")
_SKIPPED = b"cndvx#%"  # Comments, and the lines that give a node a role, a value or a place.
_PROBLEM = re.compile(rb"p\s+([A-Za-z]{2,})\b(\s+-?\d+\s+-?\d+$)?")
_EDGE = re.compile(rb"\s*[ae]\s+\d+\s+\d")


def recognise(text: Text) -> bool:
    """Whether a problem line follows nothing but comments, and perhaps a title."""
    others = 0
    for _, line, after in text.nonblank_lines():
        if problem := _PROBLEM.match(line):
            if problem[2] and problem[1].lower() in _KINDS:
                return True
            rest = (found for _, found in text.lines(after) if found.strip()[:1] not in _SKIPPED)
            return _EDGE.match(next(rest, b"")) is not None
        others += line[0] not in b"c#%"
        if others > 3 or after.line > 10_000:
            break
    return False


def read(text: Text, options: ReadOptions) -> Listing:
    text.check_row_lengths()
    for line, content, after in text.nonblank_lines():
        fields = content.split()
        if fields[0] == b"p":
            start = after
            break
        if fields[0] in (b"a", b"e"):
            if options.format == "dimacs" and not re.search(rb"(?m)^\s*p\s", text.data):
                return _read_edges_alone(text, options, fields)
            raise text.error(line, "an edge comes before the DIMACS problem line, `p KIND NODES EDGES`")
    else:
        raise text.error(
            None, f"there is no DIMACS problem line, `p KIND NODES EDGES` (see {option('format')})"
        )
    if len(fields) != 4 or fields[1].lower() not in _KINDS:
        raise text.error(line, f"expected `p max|sp|cut|edge NODES EDGES`, found {show(content)}")
    nodes, edges = header_count(text, line, fields[2], "nodes"), header_count(text, line, fields[3], "edges")

    kind = fields[1].lower().decode()
    first = next(rows(text, start, WHITESPACE, _SKIPPED), None)
    weighted = kind in ("max", "sp") or (first is not None and len(first[1]) > 3)
    width = 4 if weighted else 3
    layout = Layout(
        start,
        WHITESPACE,
        1,
        2,
        3 if weighted and options.weights is not False else None,
        width,
        width,
        _SKIPPED,
        b"ae",
    )
    listing = from_one_based(text, read_table(text, layout), nodes, line)
    if len(listing.tails) != edges and undirected_count(listing) != edges:
        raise text.error(line, count_mismatch("edge", edges, len(listing.tails)))
    text.notes.append(f"DIMACS {kind}")
    return replace(listing, direction="directed") if kind in ("max", "sp") else listing


def _read_edges_alone(text: Text, options: ReadOptions, first: list[bytes]) -> Listing:
    """With no problem line, the nodes are 1 to the largest."""
    weight = 3 if len(first) > 3 and options.weights is not False else None
    table = read_table(
        text, Layout(LineStart(), WHITESPACE, 1, 2, weight, len(first), len(first), _SKIPPED, b"ae")
    )
    text.notes.append("DIMACS with no problem line")
    return from_one_based(text, table, int(max(table.tails.max(initial=0), table.heads.max(initial=0))), 1)
