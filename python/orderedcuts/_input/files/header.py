"""Tells an edge list's title and header from its first edge."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from ..._support.messages import show
from ..report import option
from ..table.column_names import certain_ends, is_time_or_id, likely_ends, weight_rank, words
from ..table.numbers import MISSING, is_number
from .fields import WHITESPACE, Row
from .options import ReadOptions
from .text import Text

_MOST_TITLES = 20


class Preamble(NamedTuple):
    titles: int  # How many rows come before the header, or before the data if there is no header.
    has_header: bool


def usual_width(sample: list[Row]) -> int:
    widths = Counter(len(fields) for _, fields in sample[len(sample) // 2 :])
    most = max(widths.values())
    return next(len(fields) for _, fields in sample if widths[len(fields)] == most)


def find_header(
    text: Text,
    sample: list[Row],
    delimiter: bytes,
    options: ReadOptions,
    is_node: Callable[[bytes], bool] | None,
) -> Preamble:
    """`is_node` is given where the labels are known beforehand, as they are for a file of pairs."""
    rows = _RowClassifier(text, sample, delimiter, is_node)
    if options.header is not False:
        wanted = {
            key.strip().lower().encode() for key in map(str, options.column_keys) if not key.strip().isdigit()
        }
        for at, (_, fields) in enumerate(sample[:_MOST_TITLES]):
            if (wanted and wanted <= {field.lower() for field in fields}) or rows.is_certain_header(at):
                return Preamble(at, True)
            if rows.is_edge(at):
                break
    at = 0
    while at < min(len(sample) - 1, _MOST_TITLES) and rows.is_title(at):
        at += 1
    return Preamble(at, rows.is_header(at) if options.header is None else options.header)


class _RowClassifier:
    def __init__(
        self, text: Text, sample: list[Row], delimiter: bytes, is_node: Callable[[bytes], bool] | None
    ):
        self.text, self.sample, self.delimiter, self.is_node = text, sample, delimiter, is_node
        self.width = usual_width(sample)
        self.body = [fields for _, fields in sample[max(1, len(sample) // 2) :] if len(fields) >= self.width]
        self.numeric = [
            column
            for column in range(min(self.width, 100))
            if 2 * sum(is_number(fields[column]) for fields in self.body[:9]) > len(self.body[:9])
        ]
        self.numbered = self.numeric[:2] == [0, 1]

    def occurs_as_node(self, at: int, labels: list[bytes]) -> bool:
        """Whether one of these fields of a row is a node elsewhere in the file."""
        if self.is_node is not None:
            return any(map(self.is_node, labels))
        line, own = self.sample[at]
        labels = [label for label in labels if label]
        if any(label in fields for _, fields in self.sample[at + 1 :] if fields != own for label in labels):
            return True
        if self.numbered or not labels:
            return False
        data, mark = self.text.data, re.escape(self.delimiter)
        start = self.text.start_of(max(line, self.sample[-1][0]) + 1).offset
        for label in labels:
            for match in re.compile(rb'%s(?=["\s]|%s|\Z)' % (re.escape(label), mark)).finditer(data, start):
                if data[match.start() - 1] in b'" \t\r\n' + self.delimiter:
                    return True
        return False

    def is_edge(self, at: int) -> bool:
        fields = self.sample[at][1]
        if len(fields) != self.width or len(fields) < 2:
            return False
        if self.numeric and not all(is_number(fields[c]) for c in self.numeric if c < 3):
            return False
        return self.numbered or self.occurs_as_node(at, fields[:2])

    def is_certain_header(self, at: int) -> bool:
        fields = self.sample[at][1]
        if self.delimiter == WHITESPACE and len(fields) != self.width:
            return False
        return certain_ends(fields) is not None and not any(map(is_number, fields[:3]))

    def is_title(self, at: int) -> bool:
        line, fields = self.sample[at]
        if is_number(fields[0]) or (len(fields) == 1 and self.occurs_as_node(at, fields)):
            return False
        if len(fields) == 1:
            return self.width > 1
        following_line, following = self.sample[at + 1]
        if (
            self.numbered
            and not any(map(is_number, following))
            and not self.occurs_as_node(at + 1, following[:2])
        ):
            return not self.occurs_as_node(at, fields[:2])  # The header is still to come.
        if self.delimiter != WHITESPACE or len(fields) == self.width:
            return False
        if self.numbered:
            return not is_number(fields[1])
        named = self.numeric and len(following) == self.width and not any(map(is_number, following))
        return bool(named or following_line > line + 1) and not self.occurs_as_node(at, fields[:1])

    def is_header(self, at: int) -> bool:
        line, fields = self.sample[at]
        if len(fields) < 2 or any(map(is_number, fields[:3])) or fields[-1].endswith(b"}"):
            return False
        third = fields[2] if len(fields) > 2 else b""
        known_name = words(third) and (weight_rank(third) is not None or is_time_or_id(third))
        if known_name and (2 in self.numeric or not self.occurs_as_node(at, [third])):
            return True
        if self.occurs_as_node(at, fields[:2]):
            return False
        if self.is_node is not None:
            return len(self.sample) > at + 1
        if numeric := [c for c in self.numeric if c < len(fields)]:
            return not any(
                re.match(rb"\W*\d", fields[c]) or fields[c].lower() in MISSING - {b""} for c in numeric
            )
        others = [field for _, row in self.sample[at + 1 :] for field in row[:2]]
        if not others or {_shape(fields[0]), _shape(fields[1])} <= set(map(_shape, others)):
            return False
        if likely_ends(fields):
            return True
        first = show(self.delimiter.join(fields))
        if len(set(others)) == len(others):
            self.text.warnings.append(
                f"took line {line}, {first}, for an edge ({option('header', True)} skips it)"
            )
            return False
        raise self.text.error(
            line,
            f"{first} could be a header or an edge; "
            f"say which with {option('header', True)} or {option('header', False)}",
        )


def _shape(label: bytes) -> bytes:
    """Equal for labels of one series, such as `n7` and `n12`, or `a` and `b`."""
    return b"." if len(label) == 1 else re.sub(rb"\d+", b"0", label)
