"""Files with no mark of their format, whose first rows do not have the shape of an edge list."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from ..table.columns import looks_like_matrix
from ..table.numbers import is_number
from .adjacency import HAS_COLON, is_multiline, matrix_parts
from .delimiter import SAMPLE, find_delimiter, sample
from .fields import WHITESPACE, Row, rows
from .text import LineStart, Text

_COMMENTS = b"#%"


class Shape(NamedTuple):
    format: str
    description: str
    is_certain: bool  # Otherwise the file is read as an edge list, and the user is told.


def find_shape(text: Text) -> Shape | None:
    text.check_row_lengths()
    spaced = sample(text, LineStart(), WHITESPACE, _COMMENTS)
    if is_multiline(spaced) or (
        len(spaced) > 1 and all(HAS_COLON.match(b" ".join(row[:2])) for _, row in spaced)
    ):
        return Shape("adjlist", "adjacency lists", True)
    delimiter = find_delimiter(text, LineStart(), _COMMENTS)
    found = sample(text, LineStart(), delimiter, _COMMENTS)
    if len(found) < 2 or found[-1][1][-1].endswith(b"}"):
        return None
    if (shape := _matrix(text, found, delimiter) or _counts(text, found)) is not None:
        return shape
    table = [fields for _, fields in found]
    return _lists(text, table) or _tagged(table)


def _matrix(text: Text, found: list[Row], delimiter: bytes) -> Shape | None:
    size, width = len(found), len(found[-1][1])
    if size == SAMPLE and width > SAMPLE - 2 and text.count_lines() < 2 * width + 100:
        size = sum(1 for _ in rows(text, LineStart(), delimiter, _COMMENTS))
    if (parts := matrix_parts(found, size)) is None or (size == SAMPLE and width < SAMPLE - 2):
        return None
    labels, body = parts
    cells = [entries[: len(body)] for _, entries in body]
    if any(len(row) < len(body) for row in cells) or len(body) < 2:
        return None
    # Few edge lists are square. One with up to three columns may be so by chance, unless its labels repeat
    # above it.
    repeats_labels = (
        labels is not None
        and len(body) < len(found)
        and len(found[-len(body) - 1][1]) > 1
        and width > len(body[0][1])
    )
    if looks_like_matrix(cells):
        is_hollow = not any(cells[i][i].strip(b"0.,eE+") for i in range(len(cells)))
        if repeats_labels or len(cells) > 3 or (labels is not None and len(cells) == 3 and is_hollow):
            return Shape("matrix", "an adjacency matrix", True)
        return Shape("matrix", "an adjacency matrix", False) if is_hollow else None
    is_numeric = all(is_number(cell) for row in cells[:8] for cell in row[:8])
    return (
        Shape("matrix", "an adjacency matrix", repeats_labels)
        if is_numeric and (repeats_labels or len(cells) > 4)
        else None
    )


def _counts(text: Text, found: list[Row]) -> Shape | None:
    """Counts in a row of their own length.

    Those that could be an edge are found once the edges have been read.
    """
    lines = 2 if len(found[0][1]) == len(found[1][1]) == 1 else 1
    counts, body = [n for _, row in found[:lines] for n in b" ".join(row).split()], found[lines:]
    if not body or len(found[0][1]) == len(body[0][1]) or not 1 <= len(counts) <= 3 or len(body[0][1]) < 2:
        return None
    ids = [field for _, fields in body for field in fields[:2]]
    if len({len(fields) for _, fields in body}) > 1 or not all(
        n.isdigit() and len(n) < 11 for n in counts + ids
    ):
        return None
    numbers = [int(n) for n in counts]
    slack = 0 if len(found) < SAMPLE else found[0][0] + 10  # Lines are counted roughly.
    edges = len(body) if len(found) < SAMPLE else text.count_lines() - lines
    fits = max(map(int, ids)) <= max(numbers) and (
        len(numbers) == 1 or any(abs(n - edges) <= slack for n in numbers)
    )
    return (
        Shape("counts", "edges under a line of counts", len(numbers) > 1 or numbers[0] != edges)
        if fits
        else None
    )


def _lists(text: Text, table: list[list[bytes]]) -> Shape | None:
    neighbours = {row[0]: set(row[1:]) for row in table}
    widths = set(map(len, table))
    if len(neighbours) < len(table) or max(widths) < 3:
        return None
    if b"\n# GMT " in text.data[:4096]:  # NetworkX's write_adjlist starts so.
        return Shape("adjlist", "adjacency lists", True)
    known = [(u, v) for u, others in neighbours.items() for v in others if v in neighbours]
    is_whole = len(table) < SAMPLE
    if is_whole and 2 * len(known) < sum(map(len, neighbours.values())):
        return None
    if len(known) >= 6 and all(u in neighbours[v] and u != v for u, v in known):
        is_closed = not is_whole or len(known) == sum(map(len, neighbours.values()))
        return Shape("adjlist", "adjacency lists", len(widths) > 1) if is_closed else None
    return Shape("adjlist", "adjacency lists", False) if len(widths) > 2 else None


def _tagged(table: list[list[bytes]]) -> Shape | None:
    """A column of a few short words that are not nodes: the first in DIMACS, and the second in SIF."""
    if len(table) < 4 or any(len(row) < 3 for row in table):
        return None
    starts_with_tag = {row[0] for row in table} in ({b"a"}, {b"e"})
    has_two_ids = all(row[1].isdigit() and row[2].isdigit() for row in table)
    if starts_with_tag and has_two_ids and (len(table[0]) > 3 or len({row[1] for row in table}) < len(table)):
        return Shape("dimacs", "DIMACS with no problem line", False)
    kinds = Counter(row[1] for row in table)
    tails, heads = {row[0] for row in table}, {row[2] for row in table}
    if (
        3 * len(kinds) <= len(table)
        and tails & heads
        and not (tails | heads) & kinds.keys()
        and not any(map(is_number, kinds))
    ):
        return (
            Shape("sif", "Cytoscape's SIF, whose second column is the kind of an edge", False)
            if not all(map(is_number, heads - tails))
            else None
        )
    return None
