"""Finds a file's format, and calls its reader."""

from __future__ import annotations

import importlib
from dataclasses import replace

from ..._support.messages import show
from ..containers.source import Source
from ..containers.text import Text, decode
from ..reading import FileOptions
from ..report import FileError
from ..table import Listing
from . import dimacs, matrix_market, metis
from .shapes import find_shape
from .signatures import marked_format, refuse_binary

_LAYOUT = ("columns", "header", "delimiter", "comments")
_OF_EDGE_LISTS = (*_LAYOUT, "decimal", "keep")
_OF_TEXT, _OF_RECORDS = ("delimiter", "comments", "decimal"), ("columns", "decimal", "keep", "names")
# For each format: its title, its reader, and the options that it takes beside those that all do. A reader's
# module is imported on use, as some would slow the start of every program.
_FORMATS = {
    **dict.fromkeys(("edgelist", "snap", "csv", "tsv"), ("", "edge_list.read", _OF_EDGE_LISTS)),
    "konect": ("KONECT", "edge_list.read_konect", _OF_EDGE_LISTS),
    "counts": ("edges under a line of counts", "counted.read_counts", (*_OF_TEXT, "columns")),
    "adjlist": ("adjacency lists", "adjacency.read_lists", ("delimiter", "comments", "columns", "keep")),
    "sif": ("Cytoscape's SIF", "adjacency.read_sif", (*_OF_TEXT, "keep")),
    "matrix": ("an adjacency matrix", "adjacency.read_matrix", _OF_TEXT),
    "dimacs": ("DIMACS", "dimacs.read", ()),
    "metis": ("METIS", "metis.read", ()),
    "mtx": ("Matrix Market", "matrix_market.read", ()),
    "pace": ("PACE", "counted.read_pace", ()),
    "steinlib": ("SteinLib, weights from the costs", "counted.read_steinlib", ()),
    "tntp": ("TNTP, weights from the capacities", "counted.read_tntp", ()),
    "graphml": ("GraphML", "graphml.read", _OF_RECORDS),
    "gexf": ("GEXF", "gexf.read", _OF_RECORDS),
    "gml": ("GML", "gml.read", _OF_RECORDS),
    "dot": ("DOT", "dot.read", _OF_RECORDS),
    "pajek": ("Pajek", "pajek.read", _OF_RECORDS),
    "json": ("JSON", "node_link.read", _OF_RECORDS),
    "parquet": ("Parquet", "parquet.read", ("columns", "keep")),
}
_EDGE_LIST_SUFFIXES = (".csv", ".tsv", ".edges", ".edgelist", ".el")
_SUFFIXES = {".graph": "metis", ".metis": "metis", ".mgraph": "metis", ".dimacs": "dimacs", ".max": "dimacs"}


def read_listing(source: Source, options: FileOptions, threads: int) -> tuple[Listing, Text]:
    """The file's rows, and what its reader has to say."""
    sheet = None
    if source.is_zip or options.format == "excel":
        from ..containers.archive import unzipped

        source, sheet = unzipped(source, options.sheet)
    if sheet is not None:  # It is now text of our own making.
        options = replace(
            options,
            format=None if options.format == "excel" else options.format,
            delimiter=None,
            encoding="utf-8",
        )
    elif options.sheet is not None or options.format == "excel":
        raise FileError.at(source.name, None, "this is not a workbook, so it has no sheet")
    if options.format == "parquet" or source.data.startswith(b"PAR1\x15"):
        if options.format == "matrix":
            advice = "read it with pandas, and convert it with scipy.sparse.triu(frame)"
            raise FileError.at(source.name, None, f"a matrix is not read from Parquet; {advice}")
        text, options = (
            Text(name=source.name, data=source.data, source=source),
            replace(options, format="parquet"),
        )
    else:
        refuse_binary(source)
        text = decode(source, options.encoding)
    text.threads, text.notes = threads, [] if sheet is None else [f"Excel, sheet {show(sheet)}"]
    text.delimiter = "\t" if sheet is not None and b"\t" in text.data else None
    suffix = "" if any(getattr(options, name) is not None for name in _LAYOUT) else source.suffix
    kind = options.format or _declared_format(text, suffix)
    listing = _read_unmarked(text, suffix, options) if kind is None else _read_as(kind, text, options)
    text.facts |= {} if sheet is None else {"format": "excel"}
    return listing, text


def _declared_format(text: Text, suffix: str) -> str | None:
    if matrix_market.recognise(text):
        return "mtx"
    kind = marked_format(text, suffix) or ("dimacs" if dimacs.recognise(text) else None)
    return kind or ("metis" if _SUFFIXES.get(suffix) == "metis" else None)


def _read_as(kind: str, text: Text, options: FileOptions) -> Listing:
    title, reader, takes = _FORMATS[kind]
    for name in (*_OF_EDGE_LISTS, "names"):
        if getattr(options, name) is not None and name not in takes:
            raise text.error(
                None, f"{name}= does not apply, as this is read as {kind}; leave it out, or see format="
            )
    text.facts["format"] = kind
    text.notes += [title] * bool(title)
    module, _, function = reader.partition(".")
    listing: Listing = getattr(importlib.import_module(f"{__package__}.{module}"), function)(text, options)
    return listing


def _read_unmarked(text: Text, suffix: str, options: FileOptions) -> Listing:
    if any(getattr(options, name) is not None for name in _LAYOUT):
        has_counts = options.header is None and find_shape(text, options) == ("counts", True)
        return _read_as("counts" if has_counts else "edgelist", text, options)
    if suffix not in _EDGE_LIST_SUFFIXES and (listing := metis.read_if_consistent(text, options)):
        text.facts["format"], text.notes = "metis", [*text.notes, "METIS"]
        return listing
    if suffix in _SUFFIXES:
        return _read_as(_SUFFIXES[suffix], text, options)
    if (shape := find_shape(text, options)) is None or shape.is_certain:
        return _read_as("edgelist" if shape is None else shape.format, text, options)
    doubt = f'this looks like {_FORMATS[shape.format][0]}, which format="{shape.format}" reads'
    earlier = list(text.warnings)  # The doubt replaces only the warnings that rest on this reading.
    try:
        listing = _read_as("edgelist", text, options)
    except FileError as error:
        raise FileError(f"{error}; {doubt}") from None
    text.warnings[:] = [*earlier, f'read as an edge list, as format="edgelist" confirms, but {doubt}']
    return listing
