"""Checks a cut tree against a graph."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from .. import _core
from .._input.graph import Graph
from .._input.nodes import Nodes
from .._support.progress import ProgressOption, run_with_progress


@dataclass(frozen=True)
class Verdict:
    """What `CutTree.verify` found. It is true if the tree passed.

    Attributes
    ----------
    ok
        Whether the tree passed.
    edge
        A wrong tree edge, as ``(node, parent)``. None if there is none, or if the nodes differ.
    reason
        What is wrong, or an empty string.
    """

    ok: bool
    edge: tuple[Any, Any] | None = None
    reason: str = ""

    def __bool__(self) -> bool:
        return self.ok


def verify_tree(
    tree: _core._Tree, nodes: Nodes, graph: Graph, quick: bool, progress: ProgressOption
) -> Verdict:
    try:
        columns = graph._renumbered(nodes)._columns()
    except (TypeError, ValueError) as error:
        return Verdict(False, None, f"the graph has a node that the tree lacks: {error}")
    ok, node, reason = run_with_progress(
        lambda callback: tree.verify(columns, bool(quick), callback), progress, "verify"
    )
    if node < 0:
        return Verdict(ok, None, reason)
    edge = nodes.name(node), nodes.name(int(tree.parent()[node]))
    return Verdict(ok, edge, f"the tree edge {edge!r} is wrong: {reason}")
