"""The commands. Each returns its exit status."""

from __future__ import annotations

import itertools
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from .._input.files.text import decode
from .._input.graph import Graph
from .._output.atomic import replacing
from .._results.loading import parse_tree
from .._support.arrays import items
from .._support.extras import require
from .._support.messages import count
from .job import Job
from .lookup import Lookup
from .output import print_lines, quoted, write_table

_TABLES = (".tsv", ".csv", ".json")


def _tree(job: Job) -> int:
    path = job.output(*_TABLES, ".npz")
    tree = job.solve(job.read())
    if path is not None and path.lower().endswith(".npz"):
        tree.save(path)
        job.notes.append(f"wrote {path}")
    else:
        nodes, parents, weights = tree._arrays.edge_columns()
        labels, numbers = {"node": nodes, "parent": parents}, {"weight": weights}
        job.notes += write_table(
            path, labels, numbers, "edges", exact=tree.exact, error_bound=tree.error_bound
        )
    return 0


def _cut(job: Job) -> int:
    if job.args.pairs is not None:
        return _cut_values(job)
    given = job.read()
    nodes = given._nodes
    source, sink = Lookup(nodes, job.name).pair(job.args.nodes)
    cut = job.solve(given).min_cut(nodes.name(source), nodes.name(sink))
    lines = [f"value\t{cut.value}"]
    for name, side in (("source_side", cut.side), ("sink_side", ~cut.side)):
        lines.append("\t".join([name, *map(quoted, items(nodes.names(np.flatnonzero(side))))]))
    if isinstance(given, Graph):
        crossing = cut.edge_indices(given)
        ends = np.stack((given.tails[crossing], given.heads[crossing]))
        near, far = map(items, nodes.names(np.where(cut.side[ends[0]], ends, ends[::-1])))
        weights = itertools.repeat(1) if given.weights is None else given.weights[crossing].tolist()
        lines += [f"edge\t{quoted(u)}\t{quoted(v)}\t{w}" for u, v, w in zip(near, far, weights, strict=False)]
    print_lines(lines)
    return 0


def _cut_values(job: Job) -> int:
    path = job.output(*_TABLES)
    text = decode(job.source(job.args.pairs), job.options.encoding, utf8_first=True)
    given = job.read()
    sources, sinks = map(given._nodes.names, Lookup(given._nodes, job.name).pairs(text))
    values = job.solve(given).min_cut_value(sources, sinks)
    job.notes.append(", ".join([f"{count(len(values), 'pair')} in {text.name}", *text.notes]))
    job.warnings += [f"{text.name}: {warning}" for warning in text.warnings]
    job.notes += write_table(path, {"source": sources, "target": sinks}, {"value": values}, "pairs")
    return 0


def _components(job: Job) -> int:
    path = job.output(*_TABLES)
    tree = job.solve(job.read())
    classes = tree.components(job.args.k)
    sizes = np.bincount(classes)
    job.notes.append(
        f"{count(len(sizes), 'class')}, the largest of {count(int(sizes.max(initial=0)), 'node')}"
    )
    nodes = tree._nodes.names(np.arange(tree.num_nodes))
    job.notes += write_table(path, {"node": nodes}, {"class": classes}, "nodes", k=job.args.k)
    return 0


def _plot(job: Job) -> int:
    path = job.output(".png", ".svg", ".pdf")
    assert path is not None
    require("matplotlib", "plot").use("agg")
    tree = job.solve(job.read())
    with warnings.catch_warnings(record=True) as caught, replacing(path) as stream:
        warnings.simplefilter("always")
        figure: Any = tree.plot().figure
        figure.savefig(stream, format=path[-3:].lower(), dpi=150)
    require("matplotlib.pyplot", "plot").close(figure)
    if any("Glyph" in str(warning.message) for warning in caught):
        job.warnings.append("the font lacks some of the labels' characters (set font.family in matplotlibrc)")
    job.notes.append(f"wrote {path}")
    return 0


def _verify(job: Job) -> int:
    tree = parse_tree(job.source(job.args.tree))
    graph = job.read()
    if not isinstance(graph, Graph):
        raise ValueError(f"{job.name}: this is a saved tree, but the graph comes first: verify GRAPH TREE")
    with job.progress("checking") as progress:
        verdict = tree.verify(graph, quick=job.args.quick, progress=progress)
    passed = (
        "every cut's cost and a sample of flows agree"
        if job.args.quick
        else "this is a cut tree of the graph"
    )
    print_lines([f"ok: {passed}" if verdict else f"wrong: {verdict.reason}"])
    return 0 if verdict else 1


COMMANDS: dict[str, Callable[[Job], int]] = {
    "tree": _tree,
    "cut": _cut,
    "components": _components,
    "plot": _plot,
    "verify": _verify,
}
