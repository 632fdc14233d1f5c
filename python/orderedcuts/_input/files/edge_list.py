"""Edge lists: SNAP, CSV, TSV and whitespace."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from ... import _core
from . import label_checks
from .layout import find_layout, leading_comments
from .listing import MAX_COUNT, Listing, count_mismatch, header_count
from .mirrors import undirected_count
from .options import ReadOptions
from .table import read_table
from .text import Text

_SNAP_COUNTS = re.compile(rb"Nodes: *(\d+)[\s,]+Edges: *(\d+)\W*")
_OTHER_FORMATS = {
    "GraphML or other XML": rb"<(\?xml|graphml|gexf|!doctype|html)",
    "JSON": rb'\{\s*"[^"\n]*"\s*:|\[\s*[\[{]',
    "GML": rb"(Creator [^\n]*\s+)?graph\s*\[",
    "Graphviz": rb"(strict )?(di)?graph[^\n{,;\t]*\{\s",
    "Pajek": rb"\*(vertices|network)\s",
}


def read(text: Text, options: ReadOptions) -> Listing:
    for kind, opening in _OTHER_FORMATS.items():
        if options.format is None and re.match(rb"\s*(%s)" % opening, text.data[:4096], re.IGNORECASE):
            raise text.error(1, f"this looks like {kind}, which is not read; save it as an edge list")
    layout = find_layout(text, options)
    table = read_table(text, layout) if layout else None
    if layout is None or table is None or len(table.tails) == 0:
        hidden = options.comments is None and re.match(rb"\s*[#%]\w", text.data[:4096])
        raise text.error(
            None, "there are no edges" + (" (--comments '' reads lines with # or %)" if hidden else "")
        )
    if len(table.tails) > MAX_COUNT:
        raise text.error(None, f"there are more edges than the limit of {MAX_COUNT:,}")
    tails, heads, ids = _number_ids(table.tails, table.heads)
    listing = Listing(ids if table.names is None else table.names, tails, heads, table.weights, table.line_of)

    if table.names is not None:
        if options.columns is None and layout.header is None:
            label_checks.refuse_syntax(text, table, table.names)
        label_checks.warn_of_words_among_numbers(text, table.names)
        label_checks.warn_of_equivalent_labels(text, table.names)
        if options.comments is None:
            label_checks.check_comments(text, layout, table.names)
    elif options.header is None and layout.header is None and layout.max_fields == 2:
        first, second = int(table.tails[0]), int(table.heads[0])
        if second == len(tails) - 1 >= 3 and len(ids) - 1 <= first == ids[-1]:
            line = layout.start.line
            text.warnings.append(
                f"took line {line} for an edge, though it could count nodes and edges (see --header)"
            )
    if options.format in (None, "snap"):
        _check_snap_counts(text, listing)
    return listing


def _number_ids(
    tails: NDArray[np.int64], heads: NDArray[np.int64]
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int64]]:
    """Each end as a place among the distinct ids, and those ids, ascending. Dense ids need no hash table."""
    largest = int(max(tails.view(np.uint64).max(), heads.view(np.uint64).max()))  # A negative id is huge.
    if largest >= min(4 * len(tails), MAX_COUNT):
        return _core.compact_edges(tails, heads)
    used = np.zeros(largest + 1, np.bool_)
    used[tails] = used[heads] = True
    ids = np.flatnonzero(used).astype(np.int64)
    if len(ids) == len(used):
        return tails.astype(np.int32), heads.astype(np.int32), ids
    place = np.cumsum(used, dtype=np.int32) - 1
    return place.take(tails), place.take(heads), ids


def _check_snap_counts(text: Text, listing: Listing) -> None:
    for line, comment in leading_comments(text, b"#"):
        if counts := _SNAP_COUNTS.fullmatch(comment):
            nodes, edges = (
                header_count(text, line, counts[1], "nodes"),
                header_count(text, line, counts[2], "edges"),
            )
            advice = " (--format edgelist skips this check)"
            if edges != len(listing.tails) and edges != undirected_count(listing):
                raise text.error(line, count_mismatch("edge", edges, len(listing.tails)) + advice)
            if nodes != len(listing.labels):
                raise text.error(line, count_mismatch("node", nodes, len(listing.labels)) + advice)
            return
