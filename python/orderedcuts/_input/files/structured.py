"""GraphML, GEXF, GML, Pajek and node-link JSON, each read by a library.

Nothing that it drops may go unnoticed.
"""

from __future__ import annotations

import io
import json
import math
import os
import re
import tempfile
import warnings
from collections import Counter
from typing import Any

from ..._support.extras import require
from ..table.column_names import certain_ends
from .attributed import AttributedGraph, parsing, spelled
from .limits import check_brackets, check_xml
from .text import Text

STRING = rb'"(?:[^"\\]|\\.)*"'
_OWN_KEYS = ("id", "key", "networkx_key")


def _from_networkx(title: str, graph: Any, defaults: dict[Any, Any]) -> AttributedGraph:
    edges = [
        (u, v, {key: value for key, value in one.items() if key not in _OWN_KEYS})
        for u, v, one in graph.edges(data=True)
    ]
    for _, _, attributes in edges[:1]:
        attributes.update(defaults | attributes)
    return AttributedGraph(title, list(graph), edges, graph.is_directed(), defaults)


def _as_xml(text: Text) -> tuple[bytes, Counter[str]]:
    data = re.sub(rb"\A\s*<\?xml[^>]*>", b"", text.data)  # The text is UTF-8 by now, whatever that line says.
    return data, check_xml(text.name, data)


def _check_nothing_lost(text: Text, graph: Any, counts: Counter[str]) -> None:
    if graph.number_of_edges() != counts["edge"] or graph.number_of_nodes() < counts["node"]:
        raise text.error(
            None, "there are several graphs, nested graphs, repeated ids or mutual edges, which are not read"
        )


def read_graphml(text: Text) -> AttributedGraph:
    data, counts = _as_xml(text)
    with parsing(text, "GraphML"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About ports, and attributes that have no type.
        graph = require("networkx", "formats").read_graphml(
            io.BytesIO(data), edge_key_type=str, force_multigraph=True
        )
    _check_nothing_lost(text, graph, counts)
    return _from_networkx("GraphML", graph, graph.graph.get("edge_default", {}))


def read_gexf(text: Text) -> AttributedGraph:
    data, counts = _as_xml(text)
    # Gephi writes version 1.3, which older versions of NetworkX do not know. Its nodes and edges are the
    # same.
    data = re.sub(rb"(?<=\")http://(www\.)?gexf\.net/1\.3(?=[/\"])", b"http://www.gexf.net/1.2draft", data)
    with parsing(text, "GEXF"):
        graph = require("networkx", "formats").read_gexf(io.BytesIO(data))
    _check_nothing_lost(text, graph, counts)
    result = _from_networkx("GEXF", graph, graph.graph.get("edge_default", {}))
    result.defaults.setdefault("weight", 1)
    return result


def _with_names(graph: AttributedGraph, names: list[Any]) -> AttributedGraph:
    """The nodes go by their names if all have different ones, and otherwise by their numbers."""
    if None not in names and len(set(map(spelled, names))) == len(names):
        name_of = dict(zip(graph.nodes, names, strict=True))
        graph.nodes, graph.edges = names, [(name_of[u], name_of[v], one) for u, v, one in graph.edges]
    return graph


def read_gml(text: Text) -> AttributedGraph:
    ignored = rb'"[^"]*"|#[^\n]*'
    check_brackets(text.name, text.data, ignored)
    # Many files have parallel edges and do not say so. NetworkX would also read `1e+06` as 1 and a key `e`.
    data = re.sub(
        rb"(?m)^([^#\"\n]*?\bgraph\s*\[)", rb"\1 multigraph 1 ", text.data.replace(b"\r", b"\n"), count=1
    )
    data = re.sub(
        ignored + rb"|(?<=\s)([+-]?\d+)(?=[eE][+-]?\d)", lambda m: m[1] + b".0" if m[1] else m[0], data
    )
    with parsing(text, "GML"):
        graph = require("networkx", "formats").parse_gml(data.decode(), label=None)
    return _with_names(
        _from_networkx("GML", graph, {}),
        [one.get("label", one.get("name")) for _, one in graph.nodes(data=True)],
    )


def read_pajek(text: Text) -> AttributedGraph:
    data = (
        re.sub(rb"(?m)^[ \t]*(%|/\*).*", b"", text.data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")).strip()
        + b"\n"
    )
    if (nodes := re.search(rb"(?i)\*vertices\s+(\d+)", data)) and float(nodes[1]) > len(data) + (1 << 20):
        raise text.error(None, "the header declares far more nodes than the file can bear out")
    sections = {name.lower() for name in re.findall(rb"(?im)^\s*\*(arcs|edges|matrix)\w*[^\n]*\n\s*\d", data)}
    if len(sections) > 1:
        raise text.error(None, "this Pajek network has both arcs and edges, which is not read; keep one kind")
    with parsing(text, "Pajek"), tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with open(path := os.path.join(folder, "graph.net"), "wb") as copy:
            # igraph takes the direction from the last section, so the empty ones must go.
            copy.write(re.sub(rb"(?im)^\s*\*(arcs|edges)\w*[^\n]*\n(?=\s*(\*|\Z))", b"", data))
        graph = require("igraph", "formats").Graph.Read_Pajek(path)
    weights = graph.es["weight"] if "weight" in graph.edge_attributes() else None
    if weights and any(2**53 < weight < math.inf for weight in weights) and re.search(rb"\s\d{16,}\s", data):
        raise text.error(None, "a Pajek weight above 2**53 would be rounded; save the graph as an edge list")
    edges = [
        (u + 1, v + 1, {} if weights is None else {"weight": weights[i]})
        for i, (u, v) in enumerate(graph.get_edgelist())
    ]
    for _, _, attributes in edges:
        if weights is not None and math.isnan(attributes["weight"]):
            attributes["weight"] = 1
    result = AttributedGraph("Pajek", list(range(1, graph.vcount() + 1)), edges, graph.is_directed())
    key = next((key for key in ("name", "id") if key in graph.vertex_attributes()), None)
    return result if key is None else _with_names(result, [name or None for name in graph.vs[key]])


def read_json(text: Text) -> AttributedGraph:
    check_brackets(text.name, text.data, STRING)
    with parsing(text, "JSON"):
        content = json.loads(text.data)
    links = content.get("links", content.get("edges")) if isinstance(content, dict) else None
    nodes = content.get("nodes", []) if isinstance(content, dict) else None
    keys = (
        list(links[0])
        if isinstance(links, list) and links and isinstance(links[0], dict)
        else ["source", "target"]
    )
    if (
        not isinstance(links, list)
        or not isinstance(nodes, list)
        or (ends := certain_ends(list(map(spelled, keys)))) is None
    ):
        raise text.error(
            None,
            "this JSON is not a node-link graph, with `nodes` and `links` or `edges`; no other JSON is read",
        )
    tail, head = keys[ends[0]], keys[ends[1]]
    with parsing(text, "node-link JSON"):
        edges = [
            (link[tail], link[head], {k: v for k, v in link.items() if k not in (tail, head, *_OWN_KEYS)})
            for link in links
        ]
        graph = AttributedGraph("node-link JSON", [], edges, bool(content.get("directed")))
        records = [node if isinstance(node, dict) else {"id": node} for node in nodes]
        ids, names = ([record.get(key) for record in records] for key in ("id", "name"))
        ids = names if None in ids else ids
        used = {spelled(end) for edge in edges for end in edge[:2]}
        if None not in ids and (not ids or used <= set(map(spelled, ids))):
            graph.nodes = ids
            return graph
        # As in D3, a link may give the positions of its nodes.
        if not all(type(end) is int and 0 <= end < len(records) for edge in edges for end in edge[:2]):
            raise text.error(None, "a link names a node that is not among the `nodes`")
        graph.nodes = list(range(len(records)))
        return _with_names(graph, ids)
