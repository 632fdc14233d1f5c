"""Binary files that hold one table: a zip archive, an Excel workbook and Parquet."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from typing import Any

import numpy as np

from ..._support.extras import require
from ..._support.messages import show
from ..frames import Frame
from ..graph import Graph
from ..table.columns import columns_from_header, describe
from ..table.listing import Listing
from ..table.numbers import whole_if_possible
from .attributed import parsing
from .errors import FileError
from .limits import check_xml
from .options import ReadOptions
from .signatures import not_read
from .source import MAX_EXPANSION, Source, expands_too_far, read_stream
from .text import Text

MAX_MEMBERS = 10_000
MAX_COLUMNS = 16_384
MAX_ROWS = 1 << 20
_NOT_A_GRAPH = re.compile(
    r"(.*/)?(__MACOSX/.*|\..*|(readme|licen[cs]e|meta\.|thumbs\.db).*|.*\.(md|pdf|html?|png|jpe?g))|.*/",
    re.IGNORECASE,
)


def _too_large(name: str) -> FileError:
    return FileError.at(name, None, f"the content expands past the limit of {MAX_EXPANSION} times its size")


def unzipped(source: Source, notes: list[str], is_inside: bool = False) -> Source:
    """The one graph of an archive, or the edges of a workbook as CSV."""
    with (
        parsing(Text(source.name, b""), "as a zip archive"),
        zipfile.ZipFile(io.BytesIO(source.data)) as archive,
    ):
        members = archive.infolist()
        if len(members) > MAX_MEMBERS:
            raise FileError.at(
                source.name, None, f"the archive has more files than the limit of {MAX_MEMBERS:,}"
            )
        if expands_too_far(len(source.data), sum(member.file_size for member in members)):
            raise _too_large(source.name)
        names = archive.namelist()
        if "xl/workbook.xml" in names:
            for name in filter(re.compile(r".*\.(xml|rels)$").match, names):
                check_xml(source.name, archive.read(name))
            return Source(source.name, _sheet_as_csv(source, notes))
        if is_inside:
            raise FileError.at(source.name, None, "there is an archive inside the archive; unpack it first")
        if "mimetype" in names or "[Content_Types].xml" in names:
            raise not_read(source.name, "an office document; save the edges as .xlsx or .csv")
        if any(name.endswith(".npy") for name in names):
            raise FileError.at(
                source.name,
                None,
                "this is a saved tree or another .npz archive, not a graph; `load` reads a tree",
            )
        names = [name for name in names if not _NOT_A_GRAPH.fullmatch(name)]
        if len(names) != 1:
            held = (
                f"{len(names)} files, such as {show(names[0])} and {show(names[1])}" if names else "no graph"
            )
            raise FileError.at(
                source.name, None, f"the zip archive holds {held}; unpack it, and read one graph"
            )
        with archive.open(names[0]) as stream:
            inner = read_stream(stream, f"{source.name}/{names[0]}")
    if expands_too_far(len(source.data), len(inner.data)):
        raise _too_large(source.name)
    return unzipped(inner, notes, is_inside=True) if inner.is_zip else inner


def _sheet_as_csv(source: Source, notes: list[str]) -> bytes:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions that openpyxl does not know.
        book = require("openpyxl", "formats").load_workbook(
            io.BytesIO(source.data), read_only=True, data_only=True
        )
        named = [sheet for sheet in book.worksheets if sheet.title.strip().lower() in ("edges", "links")]
        tables = {sheet.title: rows for sheet in named or book.worksheets if (rows := _cells(source, sheet))}
    if len(tables) != 1:
        cause = f"the workbook has {len(tables)} sheets with data; name the one with the graph 'edges'"
        raise FileError.at(source.name, None, cause if tables else "the workbook is empty")
    ((title, rows),) = tables.items()
    notes.append(f"Excel, sheet {show(title)}")
    margin = min(next(i for i, cell in enumerate(row) if cell is not None) for row in rows if row)
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(row[margin:] for row in rows)
    return text.getvalue().encode(errors="replace")


def _cells(source: Source, sheet: Any) -> list[list[Any]]:
    """The rows without the empty cells at their ends, or nothing if all are empty."""
    sheet.reset_dimensions()  # Programs write wrong ones.
    rows, cells = list[list[Any]](), 0
    for values in sheet.iter_rows(values_only=True):
        row, cells = list(values), cells + len(values)
        if len(rows) == MAX_ROWS or len(row) > MAX_COLUMNS or expands_too_far(len(source.data), cells):
            raise _too_large(source.name)
        while row and row[-1] is None:
            row.pop()
        rows.append(row)
    return rows if any(rows) else []


def read_parquet(text: Text, options: ReadOptions) -> Listing:
    with parsing(text, "Parquet"):
        file = require("pyarrow.parquet", "formats").ParquetFile(io.BytesIO(text.data))
        groups = [file.metadata.row_group(i) for i in range(file.num_row_groups)]
        if expands_too_far(
            len(text.data), sum(max(g.total_byte_size, 8 * g.num_rows * g.num_columns) for g in groups)
        ):
            raise _too_large(text.name)
        frame = Frame(file.read())
        if len(frame.names) < 2 or len(frame) == 0:
            raise text.error(None, "there are no edges")
        if options.columns is None:
            columns = columns_from_header(text, frame.header, frame.sample(), options.weights is not False)
        else:
            columns = frame.requested(options.column_keys, text)
        weights = None if columns.weight is None or options.weights is False else frame.column(columns.weight)
        tails, heads = frame.column(columns.tail), frame.column(columns.head)
    try:
        graph = Graph._from_labels(tails, heads, weights)
    except (ValueError, TypeError, OverflowError) as error:
        raise text.error(None, str(error)) from None
    text.notes.append(f"Parquet, {describe(columns, frame.header[1], len(frame.names))}")
    assert graph.labels is not None
    weights = (
        None
        if graph.weights is None
        else whole_if_possible(graph.weights.astype(graph.weights.dtype.kind + "8"))
    )
    tails, heads = (np.ascontiguousarray(ends, np.int32) for ends in (graph.tails, graph.heads))
    return Listing(graph.labels, tails, heads, weights, lambda row: row + 1)
