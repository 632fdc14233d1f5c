"""Pajek: a network's sections, alone or in a project. Nodes go by their names, if all differ."""

from __future__ import annotations

import html
import re

from ..._support.messages import count, show
from ..containers.records import Records
from ..containers.text import Text
from ..numbers import is_count, is_number
from ..reading import FileOptions, column_keys
from ..table import Listing
from .counted import MAX_UNSEEN_NODES, header_count

_FIELD = re.compile(r'"((?:[^"\\]|\\.?)*)"?|(\S+)')
_EDGE_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read(text: Text, options: FileOptions) -> Listing:
    text.check_row_lengths()
    network, is_network = _Network(text, column_keys(options.keep)), True
    for line, content, _ in text.nonblank_lines():
        if content.startswith((b"%", b"/*")):
            continue
        fields = [
            bare or quoted.replace('\\"', '"') for quoted, bare in _FIELD.findall(content.decode())
        ] or [""]
        word = fields[0].lower().partition(":")[0] if content.startswith(b"*") else ""
        if word == "*network" or word in _OTHER_OBJECTS:
            is_network = word == "*network"
        elif is_network and word:
            network.start_section(line, word, fields)
        elif is_network:
            network.add_row(line, fields)
    network.end_section()
    if not network.modes:
        raise text.error(None, "there is no Pajek network, which starts with *Vertices")
    network.records.default_if_used("weight", "1")
    if len(network.relations) > 1 and options.columns is None:
        columns = "source,target" + ",weight" * ("weight" in network.records.defaults)
        relations = count(len(network.relations), "relation")
        text.warnings.append(f'read {relations} as one graph, as columns="{columns}" confirms')
    return network.records.finish(options, "undirected", "name")


class _Network:
    def __init__(self, text: Text, keep: tuple[object, ...]) -> None:
        self._keep = keep  # The other parameters of an edge only say how to draw it.
        self.records, self.relations, self.modes = Records(text), set[str](), list[int]()
        self._text, self._section, self._relation = text, "", ""
        self._line = self._cells = 0  # Where the section starts, and how many numbers a matrix has had.

    def start_section(self, line: int, word: str, fields: list[str]) -> None:
        self.end_section()
        self._section, self._line, self._cells = word, line, 0
        relation = re.search(r":\s*(\d+)", " ".join(fields[:3]))
        self._relation = relation[1] if relation else ""
        if word == "*vertices":
            if self.modes:
                raise self._text.error(line, "there are several networks in this file; keep one")
            numbers = [fields[1].removeprefix("+") if fields[1:] else "", *filter(is_count, fields[2:3])]
            self.modes = [header_count(self._text, line, number, "nodes") for number in numbers]
            if self.modes[0] > len(self._text.data) + MAX_UNSEEN_NODES:
                raise self._text.error(line, "the header declares far more nodes than the file can bear out")
            for node in range(self.modes[0]):
                self.records.add_node(str(node + 1))
        elif word not in _EDGE_SECTIONS or not self.modes:
            raise self._text.error(
                line, f"expected *Vertices and then sections of edges, found {show(fields[0])}"
            )

    def end_section(self) -> None:
        if self._section == "*matrix" and self._cells != (size := self.modes[-1] * self._matrix_width()):
            raise self._text.error(
                self._line, f"this matrix needs {count(size, 'number')}, but has {self._cells:,}"
            )

    def _matrix_width(self) -> int:
        """A two-mode matrix has rows for the nodes of the first mode, and columns for those of the second."""
        return self.modes[0] - sum(self.modes[1:])

    def _node(self, line: int, field: str) -> str:
        if (node := field.lstrip("+-0")) not in self.records.ids:
            raise self._text.error(
                line, f"the node {show(field)} is not a number from 1 to {len(self.records.ids)}"
            )
        return node

    def add_row(self, line: int, fields: list[str]) -> None:
        relation = fields.pop(0)[:-1] if fields[0].endswith(":") and fields[1:] else self._relation
        if self._section == "*vertices":
            name = re.sub(r"&#\d{1,7};", lambda entity: html.unescape(entity[0]), "".join(fields[1:2]))
            self.records.add_node(self._node(line, fields[0]), {"name": name} if name else {})
        elif self._section == "*matrix":
            for field in fields:
                row, column = divmod(self._cells, max(self._matrix_width(), 1))
                self._cells += 1
                if field.strip("0.") and row < self.modes[-1]:
                    self._add_edge(line, str(row + 1), str(sum(self.modes[1:]) + column + 1), field, relation)
        elif self._section.endswith("list"):
            for field in fields[1:]:
                self._add_edge(line, fields[0], field, "", relation)
        elif self._section and len(fields) > 1:  # Pairs such as `l "label"` may follow the weight.
            tail, head, *rest = fields
            has_value = rest and (is_number(rest[0]) or not rest[0][:1].isalpha() or not rest[1:])
            value = rest.pop(0) if has_value else ""
            self._add_edge(line, tail, head, "" if value.startswith("[") else value, relation)
            kept = {name: x for name, x in zip(rest[::2], rest[1::2], strict=False) if name in self._keep}
            self.records.set_attributes(len(self.records) - 1, kept)
        else:
            raise self._text.error(
                line, f"expected {'two nodes' if self._section else '*Vertices'}, found {show(fields[0])}"
            )

    def _add_edge(self, line: int, tail: str, head: str, weight: str, relation: str) -> None:
        self.relations.add(relation)
        attributes = {"weight": weight} if weight else {}
        attributes |= {"relation": f":{relation}"} if relation else {}
        is_arc = self._section.startswith("*arcs") or (self._section == "*matrix" and len(self.modes) == 1)
        self.records.add_edge(line, self._node(line, tail), self._node(line, head), attributes, is_arc)
