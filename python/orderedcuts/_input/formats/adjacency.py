"""Files with a row for each node: adjacency lists, Cytoscape's SIF, and adjacency matrices."""

from __future__ import annotations

import re

from ..._support.messages import count, show
from ..containers.delimited import BLANKS, Layout, Row, rows
from ..containers.delimiter import find_layout
from ..containers.records import Records
from ..containers.text import Text
from ..numbers import is_number
from ..reading import FileOptions
from ..table import Listing
from .networkx_lists import is_multiline, read_multiline

_ZERO = re.compile(r"[+-]?[0.,]*(e[+-]?\d+)?|false", re.IGNORECASE)


def has_colons(found: list[Row]) -> bool:
    return all(re.match(r"[^\s:]+ ?:( |\Z)", " ".join(fields[:2])) for _, fields in found)


def is_zero(entry: str) -> bool:
    return entry == "0" or _ZERO.fullmatch(entry) is not None


def _rows(text: Text, layout: Layout) -> list[Row]:
    text.check_row_lengths()
    if not (found := list(rows(text, layout))):
        raise text.error(None, "the file is empty")
    return found


def read_lists(text: Text, options: FileOptions) -> Listing:
    """Each row is a node and then its neighbours, with or without a colon between them."""
    found, records = (
        _rows(text, Layout(delimiter=options.mark or BLANKS, comments=options.comment_marks)),
        Records(text),
    )
    if is_multiline(found):
        return read_multiline(text, found, options)
    is_with_colons = has_colons(found)
    for line, fields in found if is_with_colons else _rows(text, find_layout(text, options)):
        if is_with_colons:
            node, _, neighbours = " ".join(fields).partition(":")
            fields = [node.strip(), *re.findall(r"[^ ,]+", neighbours)]
        records.add_node(fields[0])
        for neighbour in filter(None, fields[1:]):
            records.add_edge(line, fields[0], neighbour, {})
    return records.finish(options, None)


def read_sif(text: Text, options: FileOptions) -> Listing:
    """Each row is a node, the kind of an interaction, and other nodes.

    Tabs separate them, if there are any.
    """
    records, mark = Records(text), options.mark or ("\t" if b"\t" in text.data else BLANKS)
    for line, fields in _rows(text, Layout(delimiter=mark, comments=options.comment_marks)):
        if len(fields) == 2:
            raise text.error(
                line, 'a SIF row has one field, or at least three; format="edgelist" reads pairs'
            )
        records.add_node(fields[0])
        for other in filter(None, fields[2:]):
            records.add_edge(line, fields[0], other, {"type": fields[1]} if options.keep else {})
    return records.finish(options, None)


def matrix_parts(
    found: list[Row], size: int, delimiter: str
) -> tuple[list[str] | None, list[Row], bool] | None:
    """None unless `found` starts a square matrix in `size` rows.

    It gives any labels, the rows of entries, and whether the labels stand both above and beside those.
    """
    titles = next((at for at, (_, fields) in enumerate(found) if len(fields) > 1), len(found))
    # A title, or the size of the matrix, may stand above it.
    if all(not is_number(row[0]) or row[0] == str(size - titles) for _, row in found[:titles]):
        found, size = found[titles:], size - titles
    if len(found) < 2:
        return None
    top, body, width = found[0][1], found[1:], len(found[-1][1])
    if width == size == len(top) and all(map(is_number, top[:2])):
        return None, found, False
    labels, beside = top[-(size - 1) :], [fields[0] for _, fields in body]
    is_repeated = all(
        label in (name, f"X{name}", f"V{name}") for name, label in zip(beside, labels, strict=False)
    )
    # A spreadsheet leaves a cell blank for no edge.
    has_blanks = delimiter != BLANKS and len(top) == size > 3 and not is_number(top[0])
    if is_repeated and len(top) in (size - 1, size) and (width == size or has_blanks):
        blanks = [""] * size * has_blanks
        return beside, [(line, fields[1:] + blanks[len(fields) :]) for line, fields in body], True
    if width == size + 1 == len(top):
        return [top[0], *beside], [(line, fields[1:]) for line, fields in found], False
    return (labels, body, False) if width == size - 1 == len(top) else None


def read_matrix(text: Text, options: FileOptions) -> Listing:
    """A square of numbers, with labels above it, beside it, or both.

    Without labels, the nodes count from 0.
    """
    layout, records = find_layout(text, options), Records(text)
    found = _rows(text, layout)
    text.source.check_expansion(len(found) ** 2)
    if (parts := matrix_parts(found, len(found), layout.delimiter)) is None:
        raise text.error(None, "this is not a square matrix whose rows and columns have the same labels")
    labels, body = parts[0] or [str(node) for node in range(len(parts[1]))], parts[1]
    for node, label in enumerate(labels):
        if records.add_node(label) != node:
            raise text.error(body[node][0], f"two rows have the label {show(label)}")
    for node, (line, entries) in enumerate(body):
        if len(entries) != len(labels):
            raise text.error(
                line,
                f"expected {count(len(labels), 'number')} in this row of the matrix, found {len(entries)}",
            )
        for other, entry in enumerate(entries):
            if other != node and not is_zero(entry):
                if entry.startswith("-") and options.weights is None:
                    cause = (
                        f"the entry {show(entry)} is negative; a matrix must have 0 where there is no edge"
                    )
                    raise text.error(line, cause)
                records.add_edge(
                    line, labels[node], labels[other], {"weight": "1" if entry.lower() == "true" else entry}
                )
    records.decimal = None
    return records.finish(options, "matrix")
