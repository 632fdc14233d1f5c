"""Graphviz's DOT, parsed by pydot."""

from __future__ import annotations

import contextlib
import io
import re
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

from ..._support.extras import require
from ..table.column_names import weight_rank
from .attributed import AttributedGraph, parsing, spelled
from .limits import check_brackets
from .structured import STRING
from .text import Text

_MAX_DEPTH = 8  # The parser's time can double with each level.
_NODE = re.compile(r'"((?:[^"\\]|\\.)*)"|(<.*>|[^:]*)', re.DOTALL)  # What follows it is a port.


def read(text: Text) -> AttributedGraph:
    check_brackets(text.name, text.data, STRING + rb"|//[^\n]*|/\*.*?\*/", _MAX_DEPTH)
    printed = io.StringIO()  # pydot prints its syntax errors.
    with parsing(text, "DOT"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # pydot uses names that pyparsing has deprecated.
        pydot = require("pydot", "formats")
        with contextlib.redirect_stdout(printed):
            graphs = pydot.graph_from_dot_data(text.data.decode().replace("\r\n", "\n").replace("\r", "\n"))
        if not graphs:
            raise ValueError(printed.getvalue().strip().rpartition("\n")[2])
        if len(graphs) > 1:
            raise text.error(None, "there are several graphs in this file; keep one")
        result = AttributedGraph("DOT", [], [], graphs[0].get_type() == "digraph", {"weight": 1})
        result.nodes = list(dict.fromkeys(_walk(graphs[0].obj_dict, {}, result.edges, set())))
    if graphs[0].obj_dict.get("strict"):  # A later statement about the same pair only changes its attributes.
        merged: dict[Any, tuple[Any, Any, dict[Any, Any]]] = {}
        for u, v, attributes in result.edges:
            merged.setdefault((u, v) if result.is_directed else frozenset((u, v)), (u, v, {}))[2].update(
                attributes
            )
        result.edges = list(merged.values())
    return result


def _unquoted(name: Any) -> str:
    match = _NODE.match(str(name))
    assert match is not None
    return match[2] if match[1] is None else match[1].replace('\\"', '"')


def _weights_among(attributes: Mapping[str, Any]) -> dict[str, str]:
    """The others say how to draw the edge. People also write a weight as a label."""
    pairs = ((_unquoted(key), _unquoted(value)) for key, value in attributes.items())
    return {key: value for key, value in pairs if key == "label" or weight_rank(spelled(key)) is not None}


def _walk(
    graph: Mapping[str, Any], defaults: dict[str, str], edges: list[Any], seen: set[int]
) -> Iterator[str]:
    """Yields the nodes of a graph or a subgraph, and appends its edges, in the order of its statements."""
    is_new = id(graph) not in seen  # A subgraph in the middle of a chain ends two edges.
    seen.add(id(graph))
    statements = [
        one for kind in ("nodes", "edges", "subgraphs") for group in graph[kind].values() for one in group
    ]
    for statement in sorted(statements, key=lambda one: one["sequence"]):
        if statement["type"] == "edge":
            tails, heads = (
                list(_walk(end, defaults, edges, seen)) if isinstance(end, Mapping) else [_unquoted(end)]
                for end in statement["points"]
            )
            attributes = defaults | _weights_among(statement["attributes"])
            edges += [
                (u, v, attributes) for u in dict.fromkeys(tails) for v in dict.fromkeys(heads) if is_new
            ]
            yield from tails + heads
        elif statement["type"] != "node":
            yield from _walk(statement, defaults, edges, seen)
        elif statement["name"].lower() == "edge":
            defaults = defaults | _weights_among(statement["attributes"])
        elif statement["name"].lower() not in ("node", "graph"):
            yield _unquoted(statement["name"])
