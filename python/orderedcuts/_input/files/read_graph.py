"""From a file of any format to a graph."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from ..._support.paths import FilePath
from ..graph import Graph
from ..nodes import LabelledNodes
from . import dimacs, edge_list, matrix_market, metis
from .errors import FileError
from .listing import Listing
from .mirrors import rows_to_keep
from .options import ReadOptions
from .source import Source, read_source
from .text import Text, decode

_EDGE_LIST_SUFFIXES = (".csv", ".tsv", ".edges", ".edgelist", ".el")
_SUFFIXES = {
    **dict.fromkeys((".graph", ".metis", ".mgraph"), "metis"),
    **dict.fromkeys((".dimacs", ".max"), "dimacs"),
    ".mtx": "mtx",
}
_READERS = {"dimacs": dimacs.read, "metis": metis.read, "mtx": matrix_market.read}


class Reading(NamedTuple):
    graph: Graph
    notes: list[str]
    warnings: list[str]


def read_graph(
    path: FilePath,
    *,
    format: Literal["edgelist", "snap", "csv", "tsv", "dimacs", "metis", "mtx"] | None = None,
    columns: str | Sequence[str | int] | None = None,
    mirrored: Literal["sum", "max", "min"] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None,
    comments: str | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read an edge list, or a DIMACS, METIS or Matrix Market file, plain or in gzip, bzip2 or xz.

    The graph has the file's own labels: integers if every label is written as a plain integer, and otherwise
    strings. Each option is detected when it is not given. The columns that were used and the edges that were
    merged are logged, at the level INFO, by the logger ``orderedcuts``.

    Parameters
    ----------
    format
        The file's format.
    columns
        The columns of the two nodes, and perhaps of the weight: names, or numbers counted from 1.
    mirrored
        How to combine the weights of `u v` and `v u`. By default they must be equal, and are one edge.
    header
        Whether the first row names the columns.
    delimiter
        What separates fields. A space stands for any run of spaces and tabs.
    decimal
        The decimal mark of the weights.
    comments
        The characters that start a comment line, by default ``"#%"``.
    encoding
        The encoding of a file that has no byte-order mark.

    Raises
    ------
    ValueError
        If the file is damaged or ambiguous. The message names the line, the cause, and any option that
        settles it. Where the reader goes on with a guess that could be wrong, it warns.
    """
    options = ReadOptions(format, columns, mirrored, header, delimiter, decimal, comments, encoding)
    source = read_source(path)
    try:
        reading = parse_graph(source, options)
    except FileError as error:
        if " --" in str(error) or "(--" in str(error):
            error.args = (f"{error} [in Python, each --option is a keyword of read_graph]",)
        raise
    logging.getLogger("orderedcuts").info("%s: %s", source.name, "; ".join(reading.notes))
    for warning in reading.warnings:
        warnings.warn(f"{source.name}: {warning}", stacklevel=2)
    return reading.graph


def parse_graph(source: Source, options: ReadOptions) -> Reading:
    text = decode(source, options.encoding)
    listing = _read_listing(text, source.suffix, options)
    keep = rows_to_keep(text, listing, options.mirrored)
    rows = slice(None) if keep.all() else np.flatnonzero(keep)
    weights = None if listing.weights is None else listing.weights[rows]
    labels = np.array(listing.labels, dtype=object) if isinstance(listing.labels, list) else listing.labels
    graph = Graph._from_columns(LabelledNodes(labels), listing.tails[rows], listing.heads[rows], weights)
    return Reading(graph, text.notes, text.warnings)


def _read_listing(text: Text, suffix: str, options: ReadOptions) -> Listing:
    tabular = any(
        o is not None for o in (options.columns, options.header, options.delimiter, options.comments)
    )
    kind = options.format
    if kind is None:
        if matrix_market.recognise(text):
            kind = "mtx"
        elif dimacs.recognise(text):
            kind = "dimacs"
        elif not tabular and suffix not in _EDGE_LIST_SUFFIXES:
            kind = _SUFFIXES.get(suffix)
            if kind != "metis" and (listing := metis.read_if_consistent(text)):
                return listing
    if kind not in _READERS:
        return edge_list.read(text, options)
    if tabular or options.decimal is not None:
        cause = "--columns, --header, --delimiter, --decimal and --comments are for edge lists"
        raise text.error(None, f"{cause}, but this is read as {kind} (see --format)")
    return _READERS[kind](text)
