"""Graphviz's DOT, by the grammar at graphviz.org/doc/info/lang.html."""

from __future__ import annotations

import itertools
import re
from collections import ChainMap
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..._support.messages import show
from ..containers.records import SEVERAL_GRAPHS, Records
from ..containers.text import Text
from ..reading import FileOptions
from ..roles import is_weight_name
from ..table import Listing

MAX_DEPTH = 16
_BYTES_OF_EDGE = 64  # What an edge counts for against the limit on expansion: `{a b} -- {c d}` makes four.
_TOKEN = re.compile(
    r"""(?P<blank>\s+|(?://|\#)[^\n]*|/\*.*?\*/)|(?P<open>/\*)|"(?P<quoted>[^"\\]*(?:\\.[^"\\]*)*)"
    |(?P<word>-?[\w.\x80-\U0010ffff]+(?:(?<=\d[eE])[+-]\d+)?)|--|->|.""",
    re.DOTALL | re.VERBOSE,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")


@dataclass
class _Subgraph:
    """A name stands for one subgraph, which may be opened again."""

    defaults: ChainMap[str, str]  # For the edges that are made from now on.
    parent: _Subgraph | None = None
    nodes: dict[str, None] = field(default_factory=dict)
    named: dict[str, _Subgraph] = field(default_factory=dict)


def read(text: Text, options: FileOptions) -> Listing:
    parser = _Parser(text)
    # Most attributes say how to draw an edge. People also write a weight as a label.
    parser.records.may_weigh = lambda name: name == "label" or is_weight_name(name)
    parser.read_graph()
    parser.records.default_if_used("weight", "1")
    return parser.records.finish(options, "undirected")


def _tokens(text: Text) -> Iterator[tuple[str, str, int]]:
    """Each token's kind, text and line. The kind is "id", or else the keyword or the mark itself."""
    source, at, line = re.sub("\r\n?", "\n", text.data.decode()), 0, 1
    while match := _TOKEN.match(source, at):
        token, end = match[0], match.end()
        if token == "<":  # An HTML string ends where its angle brackets are balanced.
            marks = re.compile("[<>]").finditer(source, at)
            depths = itertools.accumulate(
                marks, lambda was, m: (was[0] + 61 - ord(m[0]), m.end()), initial=(0, 0)
            )
            end = next((after for depth, after in depths if after and not depth), 0)
        if match["open"] or token == '"' or not end:
            raise text.error(line, f"this is not valid DOT: {show(token)} is not closed")
        if match["quoted"] is not None:
            yield "id", match["quoted"].replace("\\\n", "").replace('\\"', '"'), line
        elif token == "<" or (match["word"] and token.lower() not in _KEYWORDS):
            yield "id", source[at:end], line
        elif not match["blank"]:
            yield token.lower(), token, line
        at, line = end, line + source.count("\n", at, end)
    yield from itertools.repeat(("end", "the end of the file", line))


class _Parser:
    def __init__(self, text: Text) -> None:
        self.records, self._text, self._tokens = Records(text), text, _tokens(text)
        self._kind, self._token, self._line = next(self._tokens)
        self._edges: dict[tuple[str, ...], int] = {}  # Those that a later statement can name again.
        self._size = 0

    def _accept(self, *kinds: str) -> str | None:
        if (kind := self._kind) not in kinds:
            return None
        self._kind, self._token, self._line = next(self._tokens)
        return kind

    def _expect(self, *kinds: str) -> str:
        token = self._token
        if not self._accept(*kinds):
            wanted = "a name" if kinds[0] == "id" else show(kinds[0])
            raise self._text.error(
                self._line, f"this is not valid DOT: expected {wanted}, found {show(token)}"
            )
        return token

    def _id(self) -> str:
        parts = [self._expect("id")]
        while self._accept("+"):
            parts.append(self._expect("id"))
        return "".join(parts)

    def read_graph(self) -> None:
        self._is_strict = bool(self._accept("strict"))
        self._is_directed = self._expect("graph", "digraph").lower() == "digraph"
        if self._kind == "id":
            self._id()
        self._body(_Subgraph(ChainMap()))
        self._accept(";")
        if self._kind in _KEYWORDS:
            raise self._text.error(self._line, SEVERAL_GRAPHS)
        self._expect("end")

    def _body(self, graph: _Subgraph) -> None:
        if len(graph.defaults.maps) > MAX_DEPTH:
            raise self._text.error(self._line, f"brackets are nested deeper than the limit of {MAX_DEPTH}")
        self._expect("{")
        while not self._accept("}"):
            if kind := self._accept("graph", "node", "edge"):
                attributes = self._attributes()
                graph.defaults.update(attributes if kind == "edge" else {})
            elif not self._accept(";"):
                self._statement(graph)

    def _statement(self, graph: _Subgraph) -> None:
        line, first = self._line, self._id() if self._kind == "id" else None
        if first is not None and self._accept("="):
            self._id()
            return
        ends = [self._end(graph, first)]
        while self._accept("--", "->"):
            ends.append(self._end(graph, self._id() if self._kind == "id" else None))
        attributes = self._attributes()
        if len(ends) == 1 and first is not None:
            self._grow(len(ends[0]) * len(attributes))
            for node in ends[0]:
                self.records.add_node(node, attributes)
        for tails, heads in itertools.pairwise(ends):
            self._grow(
                size := len(tails) * len(heads) * (1 + len(attributes) + sum(map(len, graph.defaults.maps)))
            )
            for tail, head in itertools.product(tails, heads) if size else ():
                self._add_edge(line, tail, head, graph, attributes)

    def _grow(self, items: int) -> None:
        self._size += _BYTES_OF_EDGE * items
        self._text.source.check_expansion(self._size)

    def _add_edge(self, line: int, tail: str, head: str, graph: _Subgraph, own: dict[str, str]) -> None:
        """In a strict graph, or under the same key, a later statement only changes an edge's attributes."""
        edge = len(self.records)
        if self._is_strict or "key" in own:
            pair = (tail, head) if self._is_directed else sorted((tail, head))
            edge = self._edges.setdefault((*pair, "" if self._is_strict else own["key"]), edge)
        if edge == len(self.records):
            self.records.add_edge(line, tail, head, graph.defaults, self._is_directed)
        self.records.set_attributes(edge, own)

    def _end(self, graph: _Subgraph, node: str | None) -> dict[str, None]:
        """The nodes of a list that starts with `node`, or else of a subgraph."""
        if node is None:
            name = self._id() if self._accept("subgraph") and self._kind == "id" else None
            inner = _Subgraph(graph.defaults.new_child(), graph)
            inner = inner if name is None else graph.named.setdefault(name, inner)
            self._body(inner)
            return inner.nodes
        nodes = dict[str, None]()
        while node is not None:
            nodes[node] = None
            self.records.add_node(node)
            while self._accept(":"):  # A port.
                self._id()
            node = self._id() if self._accept(",") else None
        while graph.parent is not None:
            graph.nodes.update(nodes)
            graph = graph.parent
        return nodes

    def _attributes(self) -> dict[str, str]:
        found = {}
        while self._accept("["):
            while not self._accept("]"):
                name = self._id()
                found[name] = self._id() if self._accept("=") else "true"
                self._accept(",", ";")
        return found
