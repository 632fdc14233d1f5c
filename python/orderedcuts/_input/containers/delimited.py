"""Text with a row in each line, and a delimiter between its fields. `cpp/bindings/input` splits it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ... import _core, _scan
from ..._support.arrays import Array
from ..._support.messages import count, show
from ..graph import Graph
from ..labels import random_seed
from ..numbers import MISSING_WEIGHT, parse_weights, typed_labels, whole_if_possible
from ..table import Listing, Roles, Table
from .text import MAX_ROW, LineStart, Text

BLANKS = " "  # As a delimiter, it stands for any run of spaces and tabs.
SAMPLE = 100

Row = tuple[int, list[str]]  # A line number, and that line's fields.


@dataclass(frozen=True)
class Layout:
    start: LineStart = LineStart()  # noqa: RUF009
    delimiter: str = BLANKS
    comments: str = "#%"
    min_fields: int = 2
    max_fields: int = MAX_ROW
    tags: str = ""  # If not empty, each row starts with one of these letters.
    decimal: str | None = None
    header: Sequence[str] = ()  # Skipped where it recurs, as it does in files that were joined.
    advice: str = ""  # Added to the message about a row of the wrong length.


def rows(text: Text, layout: Layout) -> Iterator[Row]:
    """The rows that hold something, without the empty fields at their ends."""
    start: tuple[int, int] = layout.start
    while start[0] < len(text.data):
        found, start, has_open_quote = _scan.split_rows(
            text.data, start, layout.delimiter, layout.comments, SAMPLE
        )
        yield from (row for row in found if row[1] != layout.header)
        if has_open_quote:
            line = next(text.lines(LineStart(*start)))[1]
            raise text.error(start[1], f"a quote is not closed at the end of its field: {show(line)}")


def first_rows(text: Text, layout: Layout, most: int = SAMPLE) -> list[Row]:
    """Up to any broken quote. That is reported when the whole file is read."""
    return _scan.split_rows(text.data, layout.start, layout.delimiter, layout.comments, most)[0]


def split(line: bytes, delimiter: str) -> list[str]:
    return next((fields for _, fields in _scan.split_rows(line, (0, 1), delimiter, "", 1)[0]), [])


class Cells(NamedTuple):
    """The ends are the labels themselves if `labels` is None, and otherwise positions in it."""

    tails: Array
    heads: Array
    labels: Array | None
    weights: Array | None


class Delimited(Table):
    def __init__(self, text: Text, layout: Layout, width: int = 2, names: Sequence[str] = ()) -> None:
        text.check_row_lengths()
        self.text, self.layout, self.width, self.names = text, layout, width, names

    def sample(self, rows: int) -> list[list[str]]:
        layout, width = self.layout, min(self.width, 100)
        members = _members(layout, Roles(0, 1))
        return _scan.first_columns(self.text.data, layout.start, members, list(layout.header), rows, width)

    def column(self, position: int) -> Array:
        numbers, strings, _ = self._number(Roles(position, -1), self.layout)
        return np.asarray(typed_labels(strings)[numbers])

    def listing(self, roles: Roles) -> Listing:
        tails, heads, labels, weights = self.cells(roles)
        if labels is None:
            tails, heads, labels = _core.compact_edges(tails, heads, self.text.threads)
        return Listing(Graph._labelled(tails, heads, labels, weights), self.place)

    def place(self, row: int) -> str:
        """Line numbers are wanted only for a message, so they are found then."""
        return f"line {next(itertools.islice(rows(self.text, self.layout), row, None))[0]}"

    def cells(self, roles: Roles) -> Cells:
        text, widest = self.text, max(roles.tail, roles.head, roles.weight or 0) + 1
        layout = replace(self.layout, min_fields=max(self.layout.min_fields, widest))
        labels = None
        if scanned := _scan.scan_table(text.data, layout.start.offset, _members(layout, roles), text.threads):
            tails, heads, weights = scanned
        else:
            ends, strings, weights = self._number(roles, layout)
            if (labels := typed_labels(strings)).dtype != object:
                ends, labels = labels[ends], None
            tails, heads = ends[0::2].copy(), ends[1::2].copy()
        if weights is not None:
            return Cells(tails, heads, labels, whole_if_possible(weights))
        if roles.weight is not None:
            numbers, strings, _ = self._number(Roles(roles.weight, -1), layout)
            values = parse_weights(
                strings,
                layout.decimal,
                layout.delimiter != ";",
                lambda number, cause: text.error(self.place(int(np.argmax(numbers == number))), cause),
            )
            weights = values[numbers]
        return Cells(tails, heads, labels, weights)

    def _number(self, roles: Roles, layout: Layout) -> tuple[Array, list[str], Array | None]:
        numbers, strings, weights, bad = _scan.number_fields(
            self.text.data, layout.start, _members(layout, roles), list(layout.header), random_seed()
        )
        if bad is not None:
            line, fields = next(rows(self.text, replace(layout, start=LineStart(*bad))))
            raise self.text.error(line, _fault(fields, roles, layout))
        return numbers, strings, weights


def _members(layout: Layout, roles: Roles) -> Any:
    """The extension's `TableLayout`."""
    has_points = layout.decimal == "." or (layout.decimal is None and layout.delimiter != ";")
    columns = roles.tail, roles.head, -1 if roles.weight is None else roles.weight
    return (
        layout.delimiter,
        *columns,
        layout.min_fields,
        layout.max_fields,
        layout.comments,
        layout.tags,
        has_points,
    )


def _fault(fields: list[str], roles: Roles, layout: Layout) -> str:
    content, found = show(layout.delimiter.join(fields)), len(fields)
    if layout.tags and fields[0] not in list(layout.tags):
        return f"a line of the unknown kind {show(fields[0])}"
    if layout.min_fields <= found <= layout.max_fields:
        return f"a node is missing: {content}"
    if roles.weight is not None and max(roles.tail, roles.head) < found <= roles.weight:
        return f"{MISSING_WEIGHT}: {content}"
    expected = layout.min_fields if found < layout.min_fields else layout.max_fields
    return f"expected {count(expected, 'field')}, found {found}: {content}{layout.advice}"
