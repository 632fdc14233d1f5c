"""Files with a row for each node: adjacency lists, Cytoscape's SIF, and adjacency matrices."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from ..._support.messages import count, show
from ..report import option
from ..table.listing import Listing
from ..table.numbers import is_number
from .attributes import attribute_of, weight_key
from .delimiter import find_delimiter
from .fields import WHITESPACE, Row, rows
from .named_edges import NamedEdges
from .options import ReadOptions
from .text import LineStart, Text

HAS_COLON = re.compile(rb"\s*([^\s:]+)\s*:(\s|\Z)")
_ZERO = re.compile(rb"[+-]?[0.,]*(e[+-]?\d+)?|false", re.IGNORECASE)


def _rows(text: Text, options: ReadOptions, delimiter: bytes | None = None) -> Iterator[Row]:
    text.check_row_lengths()
    if not text.data.strip():
        raise text.error(None, "the file is empty")
    delimiter = (
        options.delimiter_byte or delimiter or find_delimiter(text, LineStart(), options.comment_bytes)
    )
    return rows(text, LineStart(), delimiter, options.comment_bytes)


def read_lists(text: Text, options: ReadOptions) -> Listing:
    """Each row is a node and then its neighbours, with or without a colon between them."""
    found = list(_rows(text, options, WHITESPACE))
    if is_multiline(found):
        return _read_multiline(text, options, found)
    has_colons = all(HAS_COLON.match(b" ".join(fields[:2])) for _, fields in found)
    edges = NamedEdges(text)
    for line, fields in found if has_colons else _rows(text, options):
        if has_colons:
            node, _, neighbours = b" ".join(fields).partition(b":")
            fields = [node.strip(), *re.findall(rb"[^\s,]+", neighbours)]
        edges.add_node(fields[0])
        for neighbour in filter(None, fields[1:]):
            edges.add_edge(line, fields[0], neighbour)
    text.notes.append("adjacency lists")
    return edges.listing()


def is_multiline(found: list[Row]) -> bool:
    """NetworkX's multiline form has a row `NODE DEGREE`, and then a row `NEIGHBOUR {...}` for each edge."""
    return (
        bool(found)
        and found[0][1][-1].isdigit()
        and any(len(row) > 1 and row[1].startswith(b"{") for _, row in found[:100])
    )


def _read_multiline(text: Text, options: ReadOptions, found: list[Row]) -> Listing:
    key = weight_key(text, options, [b" ".join(fields[1:]) for _, fields in found])
    edges, remaining = NamedEdges(text), iter(found)
    for line, fields in remaining:
        if len(fields) != 2 or not re.fullmatch(rb"\d{1,9}", fields[1]):
            raise text.error(line, f"expected a node and its degree, found {show(b' '.join(fields))}")
        edges.add_node(fields[0])
        for _ in range(int(fields[1])):
            at, row = next(remaining, (line, []))
            if len(row) < 2 or not row[1].startswith(b"{"):
                raise text.error(at, f"node {show(fields[0])} has fewer neighbours than its degree says")
            edges.add_edge(at, fields[0], row[0], attribute_of(b" ".join(row[1:]), key) if key else None)
    text.notes.append("NetworkX multiline adjacency lists")
    return edges.listing()


def read_sif(text: Text, options: ReadOptions) -> Listing:
    """Each row is a node, the kind of an interaction, and other nodes.

    Tabs separate them, if there are any.
    """
    edges = NamedEdges(text)
    for line, fields in _rows(text, options, b"\t" if b"\t" in text.data else WHITESPACE):
        if len(fields) == 2:
            raise text.error(
                line,
                f"a SIF row has one field, or at least three; {option('format', 'edgelist')} reads pairs",
            )
        edges.add_node(fields[0])
        for other in filter(None, fields[2:]):
            edges.add_edge(line, fields[0], other)
    text.notes.append("SIF")
    return edges.listing()


def matrix_parts(found: list[Row], size: int) -> tuple[list[bytes] | None, list[Row]] | None:
    """The labels, if any, and the rows of entries, if `found` starts a square matrix in `size` rows."""
    if len(found) < 2:
        return None
    titles = next((at for at, (_, fields) in enumerate(found) if len(fields) > 1), len(found))
    # Above the matrix there may be titles, or the number of nodes.
    if titles and all(
        not is_number(row[0]) or row[0] == b"%d" % (size - titles) for _, row in found[:titles]
    ):
        return matrix_parts(found[titles:], size - titles)
    top, width = found[0][1], len(found[-1][1])
    if width == size and len(top) == width and all(map(is_number, top[:2])):
        return None, found
    if width == size + 1 == len(top):
        return [fields[0] for _, fields in found], [(line, fields[1:]) for line, fields in found]
    body, labels = found[1:], top[-(size - 1) :]
    if width == size - 1 == len(top):
        return labels, body
    if width == size and all(
        fields[0] == label or b"X" + fields[0] == label or label == b"V" + fields[0]
        for (_, fields), label in zip(body, labels, strict=False)
    ):
        return [fields[0] for _, fields in body], [(line, fields[1:]) for line, fields in body]
    return None


def read_matrix(text: Text, options: ReadOptions) -> Listing:
    """A square of numbers, with labels above it, beside it, or both.

    Without labels, the nodes count from 0.
    """
    found = list(_rows(text, options))
    if (parts := matrix_parts(found, len(found))) is None:
        raise text.error(None, "this is not a square matrix whose rows and columns have the same labels")
    labels = parts[0] or [b"%d" % node for node in range(len(parts[1]))]
    edges = NamedEdges(text)
    for node, label in enumerate(labels):
        if edges.add_node(label) != node:
            raise text.error(parts[1][node][0], f"two rows have the label {show(label)}")
    for node, (line, entries) in enumerate(parts[1]):
        if len(entries) != len(labels):
            raise text.error(
                line,
                f"expected {count(len(labels), 'number')} in this row of the matrix, found {len(entries)}",
            )
        for other, entry in enumerate(entries):
            if entry != b"0" and other != node and not _ZERO.fullmatch(entry):
                weight = b"1" if entry.lower() == b"true" else entry
                edges.add_edge(
                    line, labels[node], labels[other], None if options.weights is False else weight
                )
    text.notes.append("adjacency matrix")
    return replace(edges.listing(options.decimal), direction="matrix")
