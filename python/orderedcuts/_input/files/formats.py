"""Finds a file's format, and calls its reader."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ..report import option
from ..table.listing import Listing
from . import adjacency, counts, dialects, dimacs, edge_list, matrix_market, metis
from .errors import FileError
from .options import ReadOptions
from .shapes import find_shape
from .signatures import marked_format, refuse_binary
from .source import Source
from .text import Text, decode

_EDGE_LIST_SUFFIXES = (".csv", ".tsv", ".edges", ".edgelist", ".el")
_SUFFIXES = {
    **dict.fromkeys((".graph", ".metis", ".mgraph"), "metis"),
    **dict.fromkeys((".dimacs", ".max"), "dimacs"),
    ".mtx": "mtx",
}
_STRUCTURED = ("graphml", "gexf", "gml", "dot", "pajek", "json")
_READERS: dict[str, Callable[[Text, ReadOptions], Listing]] = {
    "dimacs": dimacs.read,
    "metis": lambda text, options: metis.read(text),
    "mtx": matrix_market.read,
    "counts": counts.read,
    "adjlist": adjacency.read_lists,
    "sif": adjacency.read_sif,
    "matrix": adjacency.read_matrix,
    **{name: partial(dialects.read, name=name) for name in dialects.DIALECTS},
}
_TABLE_OPTIONS = ("columns", "header", "delimiter", "comments", "decimal")
# Those of them that a format takes. An edge list takes all, and any other format none.
_TAKES = {
    **dict.fromkeys(("counts", "matrix", "sif"), ("delimiter", "comments", "decimal")),
    "adjlist": ("delimiter", "comments", "columns"),
    **dict.fromkeys((*_STRUCTURED, "parquet"), ("columns",)),
}


def read_listing(source: Source, options: ReadOptions) -> tuple[Listing, Text]:
    """The file's rows, and what its reader has to say."""
    notes: list[str] = []
    if source.is_zip or options.format in ("parquet", "excel") or source.data.startswith(b"PAR1\x15"):
        from . import (  # With their libraries, these would slow the start of every program.
            attributed,
            containers,
        )

        if source.is_zip or options.format == "excel":
            source = containers.unzipped(source, notes)
            if notes:  # It was a workbook, and is now text of our own making.
                kind = None if options.format == "excel" else options.format
                options = replace(options, format=kind, delimiter=None, encoding="utf-8")
        if options.format == "parquet" or source.data.startswith(b"PAR1\x15"):
            text = attributed.by_edges(Text(source.name, source.data))
            _check_options(text, "parquet", options)
            return containers.read_parquet(text, options), text
    refuse_binary(source)
    text = decode(source, options.encoding)
    text.notes += notes
    kind = options.format or _declared_format(text, source.suffix, options)
    if kind in _STRUCTURED:
        _check_options(text, kind, options)
        return _read_structured(text, kind, options)
    return (
        _read_unmarked(text, source.suffix, options) if kind is None else _read_as(kind, text, options)
    ), text


def _describes_table(options: ReadOptions) -> bool:
    return any(getattr(options, name) is not None for name in _TABLE_OPTIONS[:4])


def _declared_format(text: Text, suffix: str, options: ReadOptions) -> str | None:
    if matrix_market.recognise(text):
        return "mtx"
    if kind := marked_format(text, "" if _describes_table(options) else suffix):
        return kind
    if dimacs.recognise(text):
        return "dimacs"
    return "metis" if _SUFFIXES.get(suffix) == "metis" and not _describes_table(options) else None


def _check_options(text: Text, kind: str, options: ReadOptions) -> None:
    for name in _TABLE_OPTIONS:
        if getattr(options, name) is not None and name not in _TAKES.get(kind, ()):
            cause = f"{option(name)} is for edge lists, but this is read as {kind}"
            raise text.error(None, f"{cause}; leave it out, or see {option('format')}")


def _read_as(kind: str, text: Text, options: ReadOptions) -> Listing:
    if kind in _READERS:
        _check_options(text, kind, options)
        return _READERS[kind](text, options)
    listing = edge_list.read(text, replace(options, format=kind))
    is_two_mode = kind == "konect" and text.data.lstrip(b"% \t\r\n").startswith(b"bip")
    return dialects.with_two_modes(text, listing) if is_two_mode else listing


def _read_structured(text: Text, kind: str, options: ReadOptions) -> tuple[Listing, Text]:
    from . import attributed, dot, structured

    graph = dot.read(text) if kind == "dot" else getattr(structured, f"read_{kind}")(text)
    text = attributed.by_edges(text)
    return attributed.listing_of(text, options, graph), text


def _read_unmarked(text: Text, suffix: str, options: ReadOptions) -> Listing:
    if _describes_table(options):
        return edge_list.read(text, options)
    if suffix not in _EDGE_LIST_SUFFIXES:
        if listing := metis.read_if_consistent(text):
            return listing
        if suffix in _SUFFIXES:
            return _read_as(_SUFFIXES[suffix], text, options)
    if (shape := find_shape(text)) is None:
        return edge_list.read(text, options)
    if shape.is_certain:
        return _read_as(shape.format, text, options)
    doubt = f"this looks like {shape.description}, which {option('format', shape.format)} reads"
    try:
        listing = edge_list.read(text, options)
    except FileError as error:
        raise FileError(f"{error}; {doubt}") from None
    text.warnings[:] = [f"read as an edge list, as {option('format', 'edgelist')} confirms, but {doubt}"]
    return listing
