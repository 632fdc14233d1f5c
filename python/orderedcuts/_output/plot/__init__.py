"""Pictures of a cut tree, with matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..._support.extras import require
from ..tree_arrays import TreeArrays
from .diagram import Diagram
from .summary import Summary, draw_summary

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_IN_DIAGRAM = 60


def plot_tree(tree: TreeArrays, summary: Summary, ax: Axes | None, kind: str) -> Axes:
    if kind not in ("auto", "tree", "summary"):
        raise ValueError(f"kind must be 'auto', 'tree' or 'summary', not {kind!r}")
    whole = kind == "tree" or tree.num_nodes < 2 or (kind == "auto" and tree.num_nodes <= _MOST_IN_DIAGRAM)
    diagram = Diagram(tree) if whole else None
    if ax is None:
        size = diagram.inches if diagram else (10, 7)
        ax = require("matplotlib.pyplot", "plot").subplots(figsize=size, layout="tight")[1]
    if diagram:
        diagram.draw(ax)
    else:
        draw_summary(summary, ax)
    return ax
