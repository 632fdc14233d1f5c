"""Lines as rows of fields, with the quoting of CSV for every delimiter."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Iterator

from ..._support.messages import show
from .text import MAX_ROW, LineStart, Text

WHITESPACE = b" "

Row = tuple[int, list[bytes]]  # A line number, and that line's fields.


class EmptyQuotes(bytes):
    """The field `""`, which as a label is the empty string, where a bare empty field is a missing one."""


def rows(
    text: Text,
    start: LineStart,
    delimiter: bytes,
    comments: bytes,
    on_comment: Callable[[int, bytes], None] | None = None,
) -> Iterator[Row]:
    """The rows that hold something, without the empty fields at their ends."""
    lines = text.lines(start)
    for number, line in lines:
        content = line.strip()
        if not content:
            continue
        if content[0] in comments and (delimiter != b"\t" or line.lstrip(b" ")[0] != 9):
            if on_comment:
                on_comment(number, content)
            continue
        fields = split(line, delimiter)
        if fields is None:
            fields = _continued(text, number, line, lines, delimiter)
        if fields:
            yield number, fields


def split(line: bytes, delimiter: bytes) -> list[bytes] | None:
    """The fields of a line, or None if its quotes do not close at the end of a field."""
    if 34 in line:
        fields = _split_quoted(line.rstrip(b"\r\n"), delimiter)
        if fields is None:
            return None
    elif delimiter == WHITESPACE:
        fields = line.split()
        if 35 in line:
            return fields[: next((i for i, f in enumerate(fields) if i > 1 and f[0] == 35), None)]
        return fields
    else:
        fields = [field.strip() for field in line.split(delimiter)]
    while fields and not fields[-1] and not (isinstance(fields[-1], EmptyQuotes) and any(fields)):
        fields.pop()
    return fields


@functools.cache
def _field_pattern(delimiter: bytes) -> re.Pattern[bytes]:
    quoted = rb'"([^"]*(?:""[^"]*)*)"'
    if delimiter == WHITESPACE:
        return re.compile(rb'\s*(?:%s|([^"\s]\S*))(\s+|\Z)' % quoted)
    mark = re.escape(delimiter)
    blanks = rb" *" if delimiter == b"\t" else rb"[ \t]*"
    return re.compile(rb'(?:%s%s%s|(?!%s")([^%s]*))(%s|\Z)' % (blanks, quoted, blanks, blanks, mark, mark))


def _split_quoted(line: bytes, delimiter: bytes) -> list[bytes] | None:
    pattern, fields, at = _field_pattern(delimiter), list[bytes](), 0
    while at < len(line):
        match = pattern.match(line, at)
        if match is None:
            return None
        quoted, bare, _ = match.groups()
        if quoted is not None:
            fields.append(quoted.replace(b'""', b'"') or EmptyQuotes())
        elif delimiter == WHITESPACE and len(fields) > 1 and bare[0] == 35:
            break
        else:
            fields.append(bare.strip())
        at = match.end()
    return fields


def _continued(
    text: Text, number: int, line: bytes, lines: Iterator[tuple[int, bytes]], delimiter: bytes
) -> list[bytes]:
    """The row that starts with `line` and has a line end inside quotes."""
    parts, size, quotes = [line], len(line), line.count(b'"')
    while quotes % 2 and size <= MAX_ROW and (more := next(lines, None)):
        parts.append(more[1])
        size += len(more[1])
        quotes += more[1].count(b'"')
    fields = split(b"".join(parts), delimiter)
    if fields is None:
        raise text.error(number, f"a quote is not closed at the end of its field: {show(line.strip())}")
    return fields
