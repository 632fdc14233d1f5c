"""Works out how an edge list is laid out, from its first rows."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..._support.messages import count, show
from ..report import option
from ..table.column_names import certain_ends, is_time_or_id, likely_ends, weight_rank, words
from ..table.columns import Columns, columns_from_header, columns_without_header, describe, requested_columns
from ..table.numbers import is_number
from .attributes import weight_key
from .delimiter import NAMES, commas_fit, find_delimiter, sample
from .fields import WHITESPACE, Row, rows, split
from .header import find_header, usual_width
from .label_checks import refuse_error_cells
from .options import ReadOptions
from .table import Layout
from .text import MAX_ROW, LineStart, Text


def find_layout(
    text: Text, options: ReadOptions, is_node: Callable[[bytes], bool] | None = None
) -> Layout | None:
    """None if there are no rows. With `is_node` the file holds pairs of known nodes, and no weights."""
    text.check_row_lengths()
    if options.comments is None:
        refuse_error_cells(text)
    comments = options.comment_bytes
    start, delimiter = LineStart(), options.delimiter_byte or {"tsv": b"\t"}.get(options.format or "")
    if hint := re.match(
        rb'"?sep=([\t;,|])"?[\t;,|]*[\r\n]', text.data, re.IGNORECASE
    ):  # As Excel understands it.
        start, delimiter = text.start_of(2), delimiter or hint[1]
    if delimiter is None and options.format == "csv" and commas_fit(text, start, comments):
        delimiter = b","
    delimiter = delimiter or find_delimiter(text, start, comments)
    found = sample(text, start, delimiter, comments)
    if not found:
        next(rows(text, start, delimiter, comments), None)  # Raises the fault that cut the sample short.
        return None

    if options.header is not False and _has_row_names(text, found):
        found[0] = (found[0][0], [b"", *found[0][1]])
        titles, has_header = 0, True
    else:
        titles, has_header = find_header(text, found, delimiter, options, is_node)
    header, body = found[titles] if has_header else None, found[titles + has_header :]
    if titles:
        text.notes.append(f"skipped {count(titles, 'title line')} from {show(delimiter.join(found[0][1]))}")
    layout = Layout(text.start_of(body[0][0] if body else found[-1][0] + 1), delimiter, comments=comments)
    if not body:
        return layout
    if header and len(header[1]) > 1:
        layout = replace(layout, header=header[1] if not any(map(is_number, header[1])) else None)
    width = max(usual_width(body), 2)
    if header is None and options.header is None:
        header = _commented_header(text, delimiter, comments, width)
    if header and (len(header[1]) < 2 or (delimiter == WHITESPACE and len(header[1]) != width)):
        text.warnings.append(
            f"skipped the header {show(delimiter.join(header[1]))}, which does not fit the rows"
        )
        header = None
    layout = replace(layout, decimal=options.decimal)
    if delimiter == WHITESPACE and all(
        len(f) > 2 and f[2][:1] == b"{" and f[-1][-1:] == b"}" for _, f in body
    ):
        return _networkx_layout(text, layout, options)

    weighted = is_node is None and options.weights is not False
    names = header[1] if header else []
    width = len(names) or width
    if options.columns is not None:
        columns = requested_columns(text, options.column_keys, header)
        columns = columns._replace(weight=None) if options.weights is False else columns
    elif header:
        columns = columns_from_header(text, header, body, weighted)
    else:
        columns = (
            columns_without_header(text, body, width, delimiter == WHITESPACE)
            if weighted
            else Columns(0, 1, None)
        )
    if options.columns is None and is_node is None and options.format in (None, "csv", "tsv"):
        _refuse_matrix(text, body)
    text.notes.append(f"{NAMES.get(delimiter, show(delimiter))}-separated, {describe(columns, names, width)}")

    layout = replace(layout, tail=columns.tail, head=columns.head, weight=columns.weight)
    if options.columns is not None:
        return replace(layout, max_fields=MAX_ROW)
    if delimiter == WHITESPACE:  # A label with a space in it would shift the columns, so every row must fit.
        advice = (
            f" (quote labels that have spaces, or see {option('columns')}, "
            f"{option('header')} and {option('format')})"
        )
        return replace(layout, min_fields=width, max_fields=width, advice=advice)
    return replace(
        layout,
        max_fields=width,
        advice=f" (see {option('columns')}, {option('delimiter')} and {option('header')})",
    )


def _has_row_names(text: Text, found: list[Row]) -> bool:
    """R's `write.table` starts each row with its name, and gives that column no heading."""
    top, body = found[0][1], [fields for _, fields in found[1:]]
    if len(top) < 2 or not body or any(map(is_number, top)) or any(len(row) != len(top) + 1 for row in body):
        return False
    names = [row[0] for row in body]
    is_heading = (
        certain_ends(top) is not None
        or top[:2] == [b"V1", b"V2"]
        or names == [b"%d" % (i + 1) for i in range(len(names))]
    )
    is_quoted = text.data.startswith(b'"', text.start_of(found[0][0]).offset)
    return (
        is_heading
        and (is_quoted or certain_ends(top) is not None)
        and all(name.isdigit() for name in names)
        and len(set(names)) == len(names)
    )


def leading_comments(text: Text, comments: bytes) -> Iterator[tuple[int, bytes]]:
    for line, content, _ in itertools.islice(text.nonblank_lines(), 200):
        if content[0] not in comments:
            return
        yield line, content.lstrip(comments + b" \t")


def _commented_header(text: Text, delimiter: bytes, comments: bytes, width: int) -> Row | None:
    """A header inside a comment, as SNAP and `numpy.savetxt` write it."""
    found = list(leading_comments(text, comments))
    for line, content in reversed(found):
        for mark in (delimiter, b"\t", b",", WHITESPACE):
            names = split(content, mark) or []
            if len(names) != width or any(is_number(name) or name.endswith(b":") for name in names):
                continue
            if (ends := certain_ends(names) or likely_ends(names)) and ends[0] < ends[1] == ends[0] + 1:
                # A sentence such as `edges from to` may have the right words and the right length by chance.
                if ends == (0, 1) or weight_rank(names[0]) == 0 or is_time_or_id(names[0]):
                    return line, names
            elif width > 2 and line == found[-1][0] and words(names[2]) and is_time_or_id(names[2]):
                return line, names
    return None


def _networkx_layout(text: Text, layout: Layout, options: ReadOptions) -> Layout:
    """Rows such as `a b {'weight': 3}`, which `networkx.write_edgelist` writes unless told otherwise."""
    found = rows(text, layout.start, WHITESPACE, layout.comments)
    key = weight_key(text, options, (b" ".join(fields[2:]) for _, fields in found))
    text.notes.append("NetworkX edge list, " + (f"weights from {show(key)}" if key else "every weight 1"))
    layout = replace(layout, min_fields=3, max_fields=MAX_ROW, decimal=".")
    return replace(layout, weight=2 if key else None, attribute=key)


def _refuse_matrix(text: Text, body: list[Row]) -> None:
    """An adjacency matrix would pass for an edge list with extra columns."""
    for skip in (0, 1):
        cells = [fields[skip:] for _, fields in body]
        size = len(cells)
        square = size >= 4 - skip and all(len(row) == size or len(row) > size > 90 for row in cells)
        if square and all(cells[i][j] == cells[j][i] for i in range(size) for j in range(i)):
            cause = (
                "this looks like an adjacency matrix; "
                f"choose with {option('format', 'matrix')} or {option('columns', '1,2,3')}"
            )
            raise text.error(body[0][0], cause)
