"""An edge list under counts, as in Gset and programming contests: `N M`, `N N M`, `N` and `M`, or `N`."""

from __future__ import annotations

from dataclasses import replace

from ..table.listing import Listing
from .declared import count_mismatch, from_one_based, header_count
from .delimiter import NAMES, find_delimiter, sample
from .options import ReadOptions
from .table import Layout, read_table
from .text import LineStart, Text


def read(text: Text, options: ReadOptions) -> Listing:
    text.check_row_lengths()
    comments = options.comment_bytes
    delimiter = options.delimiter_byte or find_delimiter(text, LineStart(), comments)
    found = sample(text, LineStart(), delimiter, comments)
    if not found:
        raise text.error(None, "there is no line of counts")
    lines = 2 if [len(fields) for _, fields in found[:2]] == [1, 1] else 1
    line = found[0][0]
    counts = [
        header_count(text, line, n, "nodes or edges")
        for _, row in found[:lines]
        for n in b" ".join(row).split()
    ]
    width = len(found[lines][1]) if len(found) > lines else 2
    weight = 2 if width > 2 and options.weights is not False else None
    start = text.start_of(found[lines - 1][0] + 1)
    table = read_table(
        text, Layout(start, delimiter, 0, 1, weight, width, width, comments, decimal=options.decimal)
    )

    edges = len(table.tails)
    if len(counts) > 1 and edges not in counts:
        raise text.error(
            line,
            count_mismatch("edge", counts[-1 if len(counts) == 3 and counts[0] == counts[1] else 1], edges),
        )
    nodes = counts[1] if len(counts) > 1 and counts[0] == edges not in counts[1:] else counts[0]
    text.notes.append(f"{NAMES.get(delimiter, 'mark')}-separated, under the counts on line {line}")
    if table.names is None and edges and min(table.tails.min(), table.heads.min()) == 0:
        listing = from_one_based(
            text, replace(table, tails=table.tails + 1, heads=table.heads + 1), nodes, line
        )
        return replace(listing, labels=range(nodes))
    return from_one_based(text, table, nodes, line)
