"""Tells the title and the header of a delimited text from its first edge."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..._support.messages import count, show
from ..columns import has_certain_ends, name_points
from ..numbers import MISSING, is_count, is_number
from ..reading import FileOptions, column_keys
from ..roles import is_known_name
from .delimited import BLANKS, Delimited, Layout, Row, first_rows, rows, split
from .text import Text

_MOST_TITLES = 20


def find_table(
    text: Text, layout: Layout, options: FileOptions, is_node: Callable[[str], bool] | None = None
) -> Delimited | None:
    """None if there are no rows. `is_node` is given where the labels are known, as for a file of pairs."""
    if not (found := first_rows(text, layout)):
        next(rows(text, layout), None)  # Raises the fault that cut the sample short.
        return None
    if options.header is not False and _has_row_names(text, found):
        found[0], titles, has_header = (found[0][0], ["", *found[0][1]]), 0, True
    else:
        titles, has_header = _FirstRows(text, found, layout.delimiter, is_node).preamble(options)
    names, body = found[titles][1] if has_header else [], found[titles + has_header :]
    if titles:
        text.notes.append(
            f"skipped {count(titles, 'title line')} from {show(layout.delimiter.join(found[0][1]))}"
        )
    layout = replace(layout, start=text.start_of(body[0][0] if body else found[-1][0] + 1))
    if not body:
        return Delimited(text, layout) if next(rows(text, layout), None) else None
    if len(names) > 1 and not any(map(is_number, names)):
        layout = replace(layout, header=names)
    width = max(_usual_width(body), 2)
    if not has_header and options.header is None:
        names = _commented_header(text, layout, width)
    if len(names) == 1 or (names and layout.delimiter == BLANKS and len(names) != width):
        text.warnings.append(
            f"skipped the header {show(layout.delimiter.join(names))}, which does not fit the rows"
        )
        names = []
    width = len(names) or width
    if options.columns is not None:
        if names and layout.delimiter == "," and any(is_count("".join(row[width:])) for _, row in body):
            text.warnings.append(
                "some rows have more fields than the header; quote any number with a comma in it"
            )
        return Delimited(text, layout, max(width, *(len(fields) for _, fields in body)), names)
    if layout.delimiter == BLANKS:  # A space in a label would shift the columns, so every row must fit.
        advice = " (quote labels that have spaces, or see columns=, header= and format=)"
        return Delimited(
            text, replace(layout, min_fields=width, max_fields=width, advice=advice), width, names
        )
    advice = " (see columns=, delimiter= and header=)"
    return Delimited(text, replace(layout, max_fields=width, advice=advice), width, names)


def leading_comments(text: Text, comments: str) -> Iterator[tuple[int, bytes]]:
    for line, content, _ in itertools.islice(text.nonblank_lines(), 200):
        if chr(content[0]) not in comments:
            return
        yield line, content.lstrip(f"{comments} \t".encode())


def _usual_width(sample: list[Row]) -> int:
    widths = Counter(len(fields) for _, fields in sample[len(sample) // 2 :])
    most = max(widths.values())
    return next(len(fields) for _, fields in sample if widths[len(fields)] == most)


def _has_row_names(text: Text, found: list[Row]) -> bool:
    """R's `write.table` starts each row with its name, and gives that column no heading."""
    top, body = found[0][1], [fields for _, fields in found[1:]]
    if len(top) < 2 or not body or any(len(row) != len(top) + 1 for row in body) or any(map(is_number, top)):
        return False
    names = [row[0] for row in body]
    is_heading = top[:2] == ["V1", "V2"] or names == [str(i + 1) for i in range(len(names))]
    is_quoted = text.data.startswith(b'"', text.start_of(found[0][0]).offset)
    return (has_certain_ends(top) or (is_heading and is_quoted)) and len(set(filter(is_count, names))) == len(
        names
    )


def _commented_header(text: Text, layout: Layout, width: int) -> list[str]:
    """A header inside a comment, as SNAP and `numpy.savetxt` write it."""
    for back, (_, content) in enumerate(reversed(list(leading_comments(text, layout.comments)))):
        for mark in (layout.delimiter, "\t", ",", BLANKS):
            names = split(content, mark)
            if len(names) != width or any(is_number(name) or name.endswith(":") for name in names):
                continue
            points, tail, head = name_points(names)
            # A sentence such as `edges from to` may have the right words and the right length by chance.
            if points and head == tail + 1 and (tail == 0 or is_known_name(names[0])):
                return names
            if not points and not back and width > 2 and is_known_name(names[2]):
                return names
    return []


class _FirstRows:
    def __init__(self, text: Text, sample: list[Row], delimiter: str, is_node: Callable[[str], bool] | None):
        self.text, self.sample, self.delimiter, self.is_node = text, sample, delimiter, is_node
        self.width = _usual_width(sample)
        body = [fields for _, fields in sample[max(1, len(sample) // 2) :] if len(fields) >= self.width][:9]
        self.numeric = [
            c for c in range(min(self.width, 100)) if 2 * sum(is_number(row[c]) for row in body) > len(body)
        ]
        self.is_numbered = self.numeric[:2] == [0, 1]

    def preamble(self, options: FileOptions) -> tuple[int, bool]:
        """How many titles come first, and whether a header follows them."""
        wanted = {
            key
            for key in (str(key).strip().lower() for key in column_keys(options.columns))
            if not key.isdigit()
        }
        for at, (_, fields) in enumerate(self.sample[: _MOST_TITLES * (options.header is not False)]):
            fits = self.delimiter != BLANKS or len(fields) == self.width
            if (wanted and wanted <= set(map(str.lower, fields))) or (
                fits and not any(map(is_number, fields[:3])) and has_certain_ends(fields)
            ):
                return at, True
            if self._is_edge(at):
                break
        at = 0
        while at < min(len(self.sample) - 1, _MOST_TITLES) and self._is_title(at):
            at += 1
        return at, self._is_header(at) if options.header is None else options.header

    def _recurs(self, at: int, labels: list[str]) -> bool:
        """Whether one of these fields of a row is also a field of a later row."""
        if self.is_node is not None:
            return any(map(self.is_node, labels))
        own, labels = self.sample[at][1], [label for label in labels if label]
        if any(label in fields for _, fields in self.sample[at + 1 :] if fields != own for label in labels):
            return True
        if self.is_numbered or not labels:
            return False
        start, mark = self.text.start_of(self.sample[-1][0] + 1).offset, re.escape(self.delimiter)
        patterns = (rf'{x}(?<=["\s{mark}]{x})(?=["\s{mark}]|\Z)'.encode() for x in map(re.escape, labels))
        return any(re.compile(pattern).search(self.text.data, start) for pattern in patterns)

    def _is_edge(self, at: int) -> bool:
        fields = self.sample[at][1]
        if (
            len(fields) != self.width
            or len(fields) < 2
            or not all(is_number(fields[c]) for c in self.numeric if c < 3)
        ):
            return False
        return self.is_numbered or self._recurs(at, fields[:2])

    def _is_title(self, at: int) -> bool:
        (line, fields), (next_line, following) = self.sample[at : at + 2]
        if is_number(fields[0]) or (len(fields) == 1 and self._recurs(at, fields)):
            return False
        if len(fields) == 1:
            return self.width > 1
        has_header_below = not any(map(is_number, following))
        if self.is_numbered and has_header_below and not self._recurs(at + 1, following[:2]):
            return not self._recurs(at, fields[:2])
        if self.delimiter != BLANKS or len(fields) == self.width:
            return False
        if self.is_numbered:
            return not is_number(fields[1])
        is_named = self.numeric and len(following) == self.width and has_header_below
        return bool(is_named or next_line > line + 1) and not self._recurs(at, fields[:1])

    def _is_header(self, at: int) -> bool:
        (line, fields), below = self.sample[at], [row for _, row in self.sample[at + 1 :]]
        if fields[:3] == ["", "0", "1"]:  # pandas writes this for columns that have no names.
            return True
        if len(fields) < 2 or any(map(is_number, fields[:3])) or fields[-1].endswith("}"):
            return False
        if (
            len(fields) > 2
            and is_known_name(fields[2])
            and (2 in self.numeric or not self._recurs(at, fields[2:3]))
        ):
            return True
        if self._recurs(at, fields[:2]):
            return False
        if self.is_node is not None:
            return bool(below)
        # A header has words above numbers.
        if numeric := [fields[c] for c in self.numeric if c < len(fields)]:
            return not any(re.match(r"\W*\d", name) or name.lower() in MISSING - {""} for name in numeric)
        others = [field for row in below for field in row[:2]]
        if not others or {_series(fields[0]), _series(fields[1])} <= set(map(_series, others)):
            return False
        has_repeats = len(set(others)) < len(others)
        is_unlike = len(below) >= 5 and not {_style(fields[0]), _style(fields[1])} & set(map(_style, others))
        if name_points(fields)[0] or is_unlike:
            return True
        first = show(self.delimiter.join(fields))
        if has_repeats:
            raise self.text.error(
                line, f"{first} could be a header or an edge; say which with header=True or header=False"
            )
        self.text.warnings.append(f"took line {line}, {first}, for an edge (header=True skips it)")
        return False


def _series(label: str) -> str:
    """Equal for labels of one series, such as `n7` and `n12`, or `a` and `b`."""
    return "." if len(label) == 1 else re.sub(r"\d+", "0", label)


def _style(label: str) -> tuple[bool, ...]:
    return label.islower(), label.isupper(), any(map(str.isdigit, label))
