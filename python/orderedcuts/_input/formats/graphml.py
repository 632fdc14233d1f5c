"""GraphML. Its keys name the attributes, and an edge may have a direction of its own."""

from __future__ import annotations

from ..._support.messages import show
from ..containers.records import SEVERAL_GRAPHS, Records
from ..containers.text import Text
from ..containers.xml import Element, elements
from ..reading import FileOptions
from ..table import Listing

_TRUE = ("true", "1")
_FLATTENED = "flattened the nested graphs, so a node that only holds one has no edge"


def required(text: Text, element: Element, name: str) -> str:
    if name not in element.attributes:
        raise text.error(element.line, f"this <{element.tag}> has no `{name}`")
    return element.attributes[name]


def add_node(text: Text, records: Records, node: Element, attributes: dict[str, str]) -> None:
    if (label := required(text, node, "id")) in records.ids:
        raise text.error(node.line, f"two nodes have the id {show(label)}")
    records.add_node(label, attributes)


def read(text: Text, options: FileOptions) -> Listing:
    records, keys, edges, graphs = Records(text), dict[str, dict[str, str]](), [], 0

    def value_of(data: Element, key: dict[str, str]) -> str:
        # yEd keeps a label in an element of its own.
        labels = [label.text for tag in ("NodeLabel", "EdgeLabel") for label in data.all(tag)]
        value = labels[0].strip() if labels else data.text.strip()
        return str(value.lower() in _TRUE) if key.get("attr.type") == "boolean" else value

    def attributes_of(element: Element) -> dict[str, str]:
        found = {}
        for data in (child for child in element.children if child.tag == "data"):
            key = keys.get(name := required(text, data, "key"), {})
            if value := value_of(data, key):
                found[key.get("attr.name", "label" if "yfiles.type" in key else name)] = value
        return found

    for element in elements(
        text.name, text.data.lstrip(), {"key", "graph", "node", "edge", "hyperedge"}, "utf-8"
    ):
        own, graph = element.attributes, element.parent
        if element.tag == "key":
            keys[required(text, element, "id")] = own
            for default in element.all("default") if own.get("for", "all") in ("edge", "all") else ():
                records.defaults[own.get("attr.name", own["id"])] = value_of(default, own)
        elif element.tag == "hyperedge":
            raise text.error(element.line, "a hyperedge is not read")
        elif element.tag == "graph":
            if graph is not None and graph.tag != "graphml":
                text.warnings += [_FLATTENED] * (_FLATTENED not in text.warnings)
            elif (graphs := graphs + 1) > 1:
                raise text.error(element.line, SEVERAL_GRAPHS)
        elif graph is None or graph.tag != "graph":
            raise text.error(element.line, f"this <{element.tag}> is outside any <graph>")
        elif element.tag == "node":
            add_node(text, records, element, attributes_of(element))
        else:
            is_arc = (
                own["directed"] in _TRUE
                if "directed" in own
                else graph.attributes.get("edgedefault") == "directed"
            )
            ends = required(text, element, "source"), required(text, element, "target")
            edges.append(
                (
                    element.line,
                    *ends,
                    {name: own[name] for name in own.keys() & {"id"}} | attributes_of(element),
                    is_arc,
                )
            )
    if not graphs:
        raise text.error(None, "there is no <graph>")
    for edge in edges:  # They may come before their nodes.
        records.add_edge(*edge)
    return records.finish(options, "undirected")
