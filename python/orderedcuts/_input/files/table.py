"""Rows of two labels and a weight, in a known layout: by the scanner if it can, and else in Python."""

from __future__ import annotations

import itertools
import re
from array import array
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import _scan
from ..._support.messages import count, show
from ..table.numbers import parse_weights, whole_if_possible
from ..threads import input_threads
from .attributes import attribute_of
from .fields import WHITESPACE, EmptyQuotes, Row, rows
from .text import MAX_ROW, LineStart, Text

_INTEGER = re.compile(rb"0|-?[1-9]\d{0,18}")
_SAVETXT = re.compile(rb"-?\d\.\d{1,24}e[+-]\d\d")


@dataclass(frozen=True)
class Layout:
    start: LineStart
    delimiter: bytes = WHITESPACE
    tail: int = 0
    head: int = 1
    weight: int | None = None
    min_fields: int = 2
    max_fields: int = 2
    comments: bytes = b"#%"
    tags: bytes = b""  # If not empty, each row starts with one of these letters.
    decimal: str | None = None
    header: list[bytes] | None = None  # Skipped where it recurs, as it does in files that were joined.
    header_is_edge: bool = False  # Unless it names two nodes. Then such a row is an edge.
    attribute: bytes | None = None  # The weight's key in the dictionary that ends a row of NetworkX's.
    advice: str = ""  # Added to the message about a row of the wrong length.


@dataclass(frozen=True)
class Table:
    tails: NDArray[np.int64]
    heads: NDArray[np.int64]
    names: list[str] | None  # What `tails` and `heads` index. None if they are the labels themselves.
    weights: NDArray[Any] | None
    line_of: Callable[[int], int]


def read_table(text: Text, layout: Layout) -> Table:
    text.check_row_lengths()
    return scan_table(text, layout) or parse_table(text, layout)


def scan_table(text: Text, layout: Layout) -> Table | None:
    if layout.attribute is not None:
        return None
    columns = _scan.scan_table(
        text.data,
        layout.start.offset,
        layout.delimiter.decode(),
        layout.tail,
        layout.head,
        -1 if layout.weight is None else layout.weight,
        layout.min_fields,
        layout.max_fields,
        layout.comments,
        layout.tags,
        layout.decimal == "." or (layout.decimal is None and layout.delimiter != b";"),
        input_threads.get(),
    )
    if columns is None:
        return None
    tails, heads, weights = columns
    return Table(
        tails,
        heads,
        None,
        weights if weights is None else whole_if_possible(weights),
        _line_finder(text, layout),
    )


def parse_table(text: Text, layout: Layout) -> Table:
    codes: dict[bytes, int] = {}
    ends, weight_fields = array("q"), list[bytes]()
    fewest = max(layout.min_fields, layout.tail + 1, layout.head + 1, (layout.weight or 0) + 1)
    tags = [bytes([tag]) for tag in layout.tags]
    for line, fields in _data_rows(text, layout):
        if tags and fields[0] not in tags:
            raise text.error(line, f"a line of the unknown kind {show(fields[0])}")
        if not fewest <= len(fields) <= layout.max_fields:
            raise text.error(line, _wrong_length(fields, fewest, layout))
        tail, head = fields[layout.tail], fields[layout.head]
        if not (tail and head) and not all(end or isinstance(end, EmptyQuotes) for end in (tail, head)):
            raise text.error(line, f"a node is missing{layout.advice}")
        ends.append(codes.setdefault(tail, len(codes)))
        ends.append(codes.setdefault(head, len(codes)))
        if layout.attribute is not None:
            weight_fields.append(attribute_of(b" ".join(fields[2:]), layout.attribute))
        elif layout.weight is not None:
            weight_fields.append(fields[layout.weight])

    line_of, weights = _line_finder(text, layout), None
    if layout.weight is not None:
        weights = parse_weights(
            weight_fields,
            layout.decimal,
            layout.delimiter != b";",
            lambda row, why: text.error(line_of(row), why),
        )
    nodes, names = np.array(ends, np.int64), None
    if (integers := integer_labels(codes)) is not None:
        nodes = integers[nodes]
    else:
        names = [label.decode() for label in codes]
    return Table(nodes[0::2].copy(), nodes[1::2].copy(), names, weights, line_of)


def integer_labels(labels: Collection[bytes]) -> NDArray[np.int64] | None:
    """The labels as integers, if all are written so, or as whole numbers in the form of `numpy.savetxt`."""
    if all(map(_INTEGER.fullmatch, labels)):
        values = list(map(int, labels))
    elif all(map(_SAVETXT.fullmatch, labels)) and all(Decimal(x.decode()) == int(float(x)) for x in labels):
        values = [int(float(label)) for label in labels]
    else:
        return None
    return np.array(values, np.int64) if all(-(2**63) <= value < 2**63 for value in values) else None


def _data_rows(text: Text, layout: Layout) -> Iterator[Row]:
    found = rows(text, layout.start, layout.delimiter, layout.comments)
    return (
        (row for row in found if row[1] != layout.header)
        if layout.header and not layout.header_is_edge
        else found
    )


def _line_finder(text: Text, layout: Layout) -> Callable[[int], int]:
    """Line numbers are wanted only for a message, so they are found then."""
    return lambda row: next(itertools.islice(_data_rows(text, layout), row, None))[0]


def _wrong_length(fields: list[bytes], fewest: int, layout: Layout) -> str:
    content = show(layout.delimiter.join(fields))
    if len(fields) == layout.weight and len(fields) > max(layout.tail, layout.head):
        return f"the weight is missing: {content}{layout.advice}"
    expected = fewest if len(fields) < fewest else min(layout.max_fields, MAX_ROW)
    return f"expected {count(expected, 'field')}, found {len(fields)}: {content}{layout.advice}"
