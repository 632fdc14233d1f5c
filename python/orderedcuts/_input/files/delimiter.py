"""Finds what separates an edge list's fields, from its first rows."""

from __future__ import annotations

import contextlib
import itertools

from ..report import option
from ..table.column_names import certain_ends
from ..table.numbers import is_number
from .errors import FileError
from .fields import WHITESPACE, Row, rows
from .text import LineStart, Text

NAMES = {b"\t": "tab", b";": "semicolon", b",": "comma", b"|": "bar", WHITESPACE: "whitespace"}
SAMPLE = 100


def sample(text: Text, start: LineStart, delimiter: bytes, comments: bytes) -> list[Row]:
    """The first rows, up to any broken quote. That is reported when the whole file is read."""
    found: list[Row] = []
    with contextlib.suppress(FileError):
        for row in itertools.islice(rows(text, start, delimiter, comments), SAMPLE):
            found.append(row)
    return found


def find_delimiter(text: Text, start: LineStart, comments: bytes) -> bytes:
    first = next(text.nonblank_lines(), None)
    if first is None:
        return WHITESPACE
    samples = {mark: [row for _, row in sample(text, start, mark, comments)] for mark in NAMES}
    spaced = samples.pop(WHITESPACE)
    longest = max(len(spaced), *map(len, samples.values()))

    def score(mark: bytes) -> tuple[bool, bool, float]:
        found = samples[mark]
        share = sum(len(row) > 1 for row in found) / max(len(found), 1)
        named = any(certain_ends(row) for row in found[:10] if len(row) > 1)
        return named, share >= 0.5, share + _has_weights(found[len(found) // 2 :])

    mark = max(samples, key=score)
    named, usable, _ = score(mark)
    if not (named or usable):  # A broken quote early on leaves the sample empty: go by the characters.
        return next((m for m in samples if m in first[1]), WHITESPACE) if longest == 0 else WHITESPACE
    if mark == b"\t" and _aligned_by_tabs(samples[mark], spaced):
        return WHITESPACE
    if named:
        return mark
    marked, spaced = samples[mark][len(samples[mark]) // 2 :], spaced[len(spaced) // 2 :]
    if not spaced or any(len(row) < 2 for row in spaced):
        return mark
    if all(_numbered(row) for row in spaced) and any(b" " in b"".join(row[:2]) for row in marked):
        return WHITESPACE  # `1 2 0,5`, or spaces and tabs mixed.
    if all(len(row) > 2 and row[2].startswith(b"{") and mark not in row[0] + row[1] for row in spaced):
        return WHITESPACE
    balanced = all(row[0].count(mark) == row[1].count(mark) and not row[0].endswith(mark) for row in spaced)
    if balanced and mark != b"\t" and len({len(row) for row in spaced}) == 1 and mark not in spaced[0][:3]:
        if len(spaced[0]) == 3 and all(is_number(row[2]) for row in spaced) and not _has_weights(marked):
            return WHITESPACE
        if mark == b"|" and all(mark in row[0] for row in spaced):
            raise text.error(
                None, f"either '|' or spaces could separate the fields; choose with {option('delimiter')}"
            )
    return mark


def commas_fit(text: Text, start: LineStart, comments: bytes) -> bool:
    """Whether commas part every row alike, and are not just decimal marks between other delimiters."""
    found = [row for _, row in sample(text, start, b",", comments)]
    if len(set(map(len, found))) != 1 or len(found[0]) < 2:
        return False
    for mark in b";	|":
        other = [row for _, row in sample(text, start, bytes([mark]), comments)]
        if other and all(len(row) > 2 and all(is_number(f) for f in row if b"," in f) for row in other):
            return False
    return True


def _numbered(row: list[bytes]) -> bool:
    return row[0].isdigit() and row[1].isdigit()


def _has_weights(found: list[list[bytes]]) -> bool:
    return bool(found) and all(len(row) > 2 and is_number(row[2]) for row in found[:10])


def _aligned_by_tabs(tabbed: list[list[bytes]], spaced: list[list[bytes]]) -> bool:
    """Whether runs of tabs line the columns up, and do not stand for empty fields."""
    return (
        len({len(row) for row in tabbed}) > 1
        and len({len(row) for row in spaced}) == 1
        and [[field for field in row if field] for row in tabbed] == spaced
    )
