"""Matrix Market: a square adjacency matrix, as coordinates or as an array by columns."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ..._support.messages import show
from ..report import option
from ..table.listing import Listing
from ..table.numbers import parse_weights
from .declared import count_mismatch, from_one_based, header_count
from .fields import WHITESPACE, rows
from .options import ReadOptions
from .table import Layout, Table, read_table
from .text import LineStart, Text

_BANNER = re.compile(rb"(?:\A|[\r\n])[ \t]*%%?MatrixMarket[ \t]", re.IGNORECASE)
_WORDS = (
    (b"matrix",),
    (b"coordinate", b"array"),
    (b"real", b"double", b"integer", b"unsigned-integer", b"pattern"),
    (b"general", b"symmetric"),
)
_ONLY_AS_PATTERN = (b"complex", b"hermitian", b"skew-symmetric")


def recognise(text: Text) -> bool:
    return _BANNER.search(text.data, 0, 4096) is not None


def read(text: Text, options: ReadOptions) -> Listing:
    text.check_row_lengths()
    lines = text.nonblank_lines()
    banner = next((found for found in lines if _BANNER.match(found[1])), None)
    if banner is None:
        raise text.error(1, f"there is no `%%MatrixMarket` line (see {option('format')})")
    words = banner[1].lower().split()[1:]
    if len(words) != 4:
        raise text.error(banner[0], "expected `%%MatrixMarket matrix FORMAT FIELD SYMMETRY`")
    as_pattern = options.weights is False and words[1] == b"coordinate"
    for word, allowed in zip(words, _WORDS, strict=True):
        if word not in allowed and not (as_pattern and word in _ONLY_AS_PATTERN):
            advice = (
                f" ({option('weights', False)} reads only its pattern)"
                if word in _ONLY_AS_PATTERN and words[1] == b"coordinate"
                else ""
            )
            raise text.error(
                banner[0], f"a graph needs {b' or '.join(allowed).decode()}, not {show(word)}{advice}"
            )
    dense, weighted, symmetric = words[1] == b"array", words[2] != b"pattern", words[3] == b"symmetric"

    size = next((found for found in lines if found[1][0] not in b"%#"), None)
    if size is None or len(size[1].split()) != (2 if dense else 3):
        expected = "ROWS COLUMNS" if dense else "ROWS COLUMNS ENTRIES"
        raise text.error(size[0] if size else banner[0], f"expected the size line, `{expected}`")
    line, content, start = size
    nodes, columns, *entries = (
        header_count(text, line, field, what)
        for field, what in zip(content.split(), ("rows", "columns", "entries"), strict=False)
    )
    if nodes != columns:
        raise text.error(line, f"the matrix is {nodes} by {columns}, but an adjacency matrix is square")

    if dense:
        table = _read_array(text, start, nodes, symmetric, line, options.weights is False)
    else:
        width = 4 if words[2] == b"complex" else 3 if weighted else 2
        table = read_table(
            text, Layout(start, WHITESPACE, 0, 1, 2 if weighted and not as_pattern else None, width, width)
        )
        if len(table.tails) != entries[0]:
            raise text.error(line, count_mismatch("value", entries[0], len(table.tails)))
    text.notes.append("Matrix Market")
    listing = from_one_based(text, table, nodes, line)
    return replace(listing, direction="matrix" if words[3] == b"general" else None)


def _read_array(
    text: Text, start: LineStart, nodes: int, symmetric: bool, size_line: int, as_pattern: bool
) -> Table:
    lines, fields = list[int](), list[bytes]()
    for line, row in rows(text, start, WHITESPACE, b"%#"):
        lines += [line] * len(row)
        fields += row
    expected = nodes * (nodes + 1) // 2 if symmetric else nodes * nodes
    if len(fields) != expected:
        raise text.error(size_line, count_mismatch("value", expected, len(fields)))
    fields = [field.lstrip(b"-") for field in fields] if as_pattern else fields
    weights = parse_weights(fields, None, True, lambda at, cause: text.error(lines[at], cause))
    heads, tails = np.triu_indices(nodes) if symmetric else np.divmod(np.arange(expected), max(nodes, 1))
    edges = np.flatnonzero(weights)
    return Table(tails[edges] + 1, heads[edges] + 1, None, weights[edges], lambda row: lines[edges[row]])
