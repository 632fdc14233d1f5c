"""Turns a graph whose edges have attributes, as another library's parser gives it, into a table."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from ..._support.messages import show
from ..table.columns import columns_from_header, requested_columns
from ..table.listing import Listing
from .errors import FileError
from .named_edges import NamedEdges
from .options import ReadOptions
from .text import Text


@dataclass
class AttributedGraph:
    title: str
    nodes: list[Any]
    edges: list[tuple[Any, Any, dict[Any, Any]]]
    is_directed: bool
    defaults: dict[Any, Any] = field(default_factory=dict)  # For an edge that lacks an attribute.


class _EdgesOfFile(Text):
    """A parser keeps no line numbers, so a message counts edges."""

    def place(self, line: int) -> str:
        return f"edge {line}"

    def error(self, line: int | None, cause: str) -> FileError:
        return FileError.at(self.name, None, cause if line is None else f"{self.place(line)}: {cause}")


def by_edges(text: Text) -> Text:
    return _EdgesOfFile(text.name, text.data, notes=text.notes, warnings=text.warnings)


def spelled(value: Any) -> bytes:
    text = json.dumps(value) if isinstance(value, list | dict) else "" if value is None else str(value)
    return text.encode(errors="backslashreplace")


@contextlib.contextmanager
def parsing(text: Text, title: str) -> Iterator[None]:
    """Libraries raise errors of many kinds at a damaged file."""
    try:
        yield
    except (FileError, ImportError, MemoryError):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:200]
        raise text.error(None, f"this is not valid {title}: {cause or type(error).__name__}") from None


def listing_of(text: Text, options: ReadOptions, graph: AttributedGraph) -> Listing:
    keys = list(dict.fromkeys(key for _, _, attributes in graph.edges for key in attributes))[:98]
    header = (None, [b"source", b"target", *map(spelled, keys)])
    if options.columns is not None:
        columns = requested_columns(text, options.column_keys, header)
        if {columns.tail, columns.head} != {0, 1} or (columns.weight or 0) >= len(header[1]):
            raise text.error(None, "the columns must be source, target and perhaps an attribute of the edges")
    else:
        # Each attribute's first value stands for it, as few edges may have it.
        first = [next(spelled(one[key]) for _, _, one in graph.edges if key in one) for key in keys]
        columns = columns_from_header(
            text, header, [(None, [b"", b"", *first])], options.weights is not False
        )
    key = None if columns.weight is None or options.weights is False else keys[columns.weight - 2]

    edges = NamedEdges(text)
    for position, node in enumerate(graph.nodes):
        if edges.add_node(spelled(node)) != position:
            raise text.error(None, f"two nodes are both written {show(spelled(node))}")
    for number, (tail, head, attributes) in enumerate(graph.edges, 1):
        weight = None if key is None else spelled(attributes.get(key, graph.defaults.get(key)))
        edges.add_edge(number, spelled(tail), spelled(head), weight)
    text.notes.append(f"{graph.title}, " + ("every weight 1" if key is None else f"weights from {show(key)}"))
    return replace(edges.listing(), direction="directed" if graph.is_directed else "undirected")
