"""From a file of any format to a graph."""

from __future__ import annotations

import logging
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from ..._support.arrays import Array, items
from ..._support.paths import FilePath
from ..graph import Graph
from ..nodes import LabelledNodes
from ..report import Report, warn
from ..table.labels import first_alike, merged_ids
from ..table.listing import Listing
from ..table.rows import rows_to_keep
from ..threads import using_threads
from .formats import read_listing
from .options import Format, ReadOptions
from .source import Source, read_source


def read_graph(
    path: FilePath,
    *,
    format: Format | None = None,
    columns: str | Sequence[str | int] | None = None,
    mirrored: Literal["sum", "max", "min"] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None,
    comments: str | None = None,
    encoding: str | None = None,
    repeated: Literal["sum", "once"] | None = None,
    labels: Literal["keep", "merge"] | None = None,
    weights: Literal[False] | None = None,
) -> Graph:
    """Reads a graph file of any format that the manual lists, plain or in gzip, bzip2, xz or zip.

    The graph has the file's own labels: integers if every label is written as a plain integer, and otherwise
    strings. Each option is detected when it is not given. The columns that were used and the edges that were
    merged are logged, at the level INFO, by the logger ``orderedcuts``.

    Parameters
    ----------
    path
        The file to read.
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
    repeated
        Whether identical rows add up, as by default, or count once.
    labels
        Whether labels that differ only by case, outer blanks or spelling stay apart, as by default, or merge.
    weights
        False reads only which edges there are, such as the pattern of a Matrix Market file.

    Returns
    -------
    Graph
        With the labels and the weights of the file.

    Raises
    ------
    ValueError
        If the file is damaged or ambiguous. The message names the line, the cause, and any option that
        settles it.

    Warns
    -----
    InputWarning
        Where the reader goes on with a guess that could be wrong.

    See Also
    --------
    load : Reads a saved tree.

    Examples
    --------
    >>> with open("roads.csv", "w") as file:
    ...     for row in ["from,to,lanes", "Oslo,Bergen,3", "Bergen,Molde,2"]:
    ...         print(row, file=file)
    >>> oc.read_graph("roads.csv")
    <Graph: 3 labelled nodes, 2 edges, int64 weights>
    """
    options = ReadOptions(
        format, columns, mirrored, header, delimiter, decimal, comments, encoding, repeated, labels, weights
    )
    source = read_source(path)
    graph, report = parse_graph(source, options)
    logging.getLogger("orderedcuts").info("%s: %s", source.name, "; ".join(report.notes))
    for warning in report.warnings:
        warn(f"{source.name}: {warning}")
    return graph


def parse_graph(source: Source, options: ReadOptions, threads: int | None = None) -> tuple[Graph, Report]:
    with using_threads(threads):
        return _parse(source, options)


def _parse(source: Source, options: ReadOptions) -> tuple[Graph, Report]:
    listing, report = read_listing(source, options)
    if options.weights is False:
        listing = replace(listing, weights=None)
    labels = _label_array(listing)
    if labels.dtype == object and (first := first_alike(items(labels), options.labels, report)) is not None:
        kept, new_id = merged_ids(first)
        listing = replace(
            listing, labels=(labels := labels[kept]), tails=new_id[listing.tails], heads=new_id[listing.heads]
        )
    keep = rows_to_keep(report, listing, options.mirrored, options.repeated)
    rows = slice(None) if keep.all() else np.flatnonzero(keep)
    weights = None if listing.weights is None else listing.weights[rows]
    return Graph._from_columns(
        LabelledNodes(labels), listing.tails[rows], listing.heads[rows], weights
    ), report


def _label_array(listing: Listing) -> Array:
    if isinstance(listing.labels, range):
        return np.arange(listing.labels.start, listing.labels.stop, dtype=np.int64)
    return np.array(listing.labels, dtype=object) if isinstance(listing.labels, list) else listing.labels
