"""Edge lists: SNAP, CSV, TSV and whitespace."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ... import _core
from ..._support.messages import count
from ..report import option
from ..table.listing import Listing
from ..table.rows import undirected_count
from ..threads import input_threads
from . import label_checks
from .attributes import quote_tuples
from .declared import MAX_COUNT, MAX_UNSEEN_NODES, count_mismatch, header_count
from .first_row import check_first_row
from .layout import find_layout, leading_comments
from .options import ReadOptions
from .table import Layout, Table, read_table
from .text import Text

_SNAP_COUNTS = re.compile(rb"Nodes: *(\d+)[\s,]+Edges: *(\d+)\W*")
_DIRECTED = re.compile(rb"\s*(#\s*Directed graph|%\s*asym\s)")


def read(text: Text, options: ReadOptions) -> Listing:
    quote_tuples(text)
    layout = find_layout(text, options)
    table = read_table(text, layout) if layout else None
    if layout is None or table is None or len(table.tails) == 0:
        hidden = options.comments is None and re.match(rb"\s*[#%]\w", text.data[:4096])
        raise text.error(
            None,
            "there are no edges" + (f" ({option('comments', '')} reads lines with # or %)" if hidden else ""),
        )
    if len(table.tails) > MAX_COUNT:
        raise text.error(None, f"there are more edges than the limit of {MAX_COUNT:,}")
    if layout.header and _names_two_nodes(layout, table):
        table = read_table(text, layout := replace(layout, header_is_edge=True))
    tails, heads, ids = _core.compact_edges(table.tails, table.heads, input_threads.get())
    listing = Listing(ids if table.names is None else table.names, tails, heads, table.weights, table.line_of)

    if table.names is not None:
        if options.columns is None and layout.header is None:
            label_checks.refuse_syntax(text, table, table.names)
        if options.labels is None:
            label_checks.warn_of_words_among_numbers(text, table.names)
        if options.comments is None:
            label_checks.check_comments(text, layout, table.names)
    if options.header is None and options.format != "konect":
        check_first_row(text, layout, listing)
    if options.format in (None, "snap"):
        listing = _with_snap_counts(text, listing)
    return replace(listing, direction="directed") if _DIRECTED.match(text.data[:200]) else listing


def _names_two_nodes(layout: Layout, table: Table) -> bool:
    names = [name.decode() for name in layout.header or ()]
    if table.names is None or layout.weight is not None or max(layout.tail, layout.head) >= len(names):
        return False
    return names[layout.tail] in table.names and names[layout.head] in table.names


def _with_snap_counts(text: Text, listing: Listing) -> Listing:
    for line, comment in leading_comments(text, b"#"):
        if counts := _SNAP_COUNTS.fullmatch(comment):
            nodes, edges = (
                header_count(text, line, counts[1], "nodes"),
                header_count(text, line, counts[2], "edges"),
            )
            advice = f" ({option('format', 'edgelist')} skips this check)"
            if edges != len(listing.tails) and edges != undirected_count(listing):
                raise text.error(line, count_mismatch("edge", edges, len(listing.tails)) + advice)
            if nodes != len(listing.labels) and (whole := _with_lone_nodes(listing, nodes)):
                text.notes.append(
                    f"added {count(nodes - len(listing.labels), 'node')} with no edge, as the header counts"
                )
                return whole
            if nodes != len(listing.labels):
                raise text.error(line, count_mismatch("node", nodes, len(listing.labels)) + advice)
            break
    return listing


def _with_lone_nodes(listing: Listing, nodes: int) -> Listing | None:
    """The listing on all the ids from 0, or else from 1, if the count of nodes holds its own."""
    if isinstance(listing.labels, list) or nodes > 2 * len(listing.tails) + MAX_UNSEEN_NODES:
        return None
    ids = np.asarray(listing.labels)
    first = int(ids[-1] == nodes)
    if ids[0] < first or ids[-1] > nodes:
        return None
    new_id = (ids - first).astype(np.int32)
    return replace(
        listing, labels=range(first, first + nodes), tails=new_id[listing.tails], heads=new_id[listing.heads]
    )
