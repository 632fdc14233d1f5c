"""A cut on the graph itself, at node positions that the caller gives."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._support.arrays import Array
from ..._support.extras import require
from ..._support.messages import count
from .colours import SIDES, WEAKEST
from .text import LITERAL, label_text, weight_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_LABELLED = 60


def plot_cut(
    points: Array, ends: Array, side: Array, value: int | float, labels: Sequence[Any], ax: Axes | None
) -> Axes:
    """`ends` has a row of two node ids for each edge. `labels` is empty, or has one for each node."""
    if ax is None:
        ax = require("matplotlib.pyplot", "plot").subplots(figsize=(8, 7), layout="tight")[1]
    lines = require("matplotlib.collections", "plot").LineCollection
    crosses = side[ends[:, 0]] != side[ends[:, 1]]
    crossing, spacing = points[ends[crosses]], min(1, 12 / math.sqrt(len(points)))
    ax.add_collection(lines(points[ends[~crosses]], color="0.78", lw=max(0.3, spacing), zorder=1))
    name = f"{count(len(crossing), 'edge')} across the cut"
    ax.add_collection(lines(crossing, color=WEAKEST, lw=2.5, zorder=3 - 1.5 * bool(labels), label=name))
    if not labels and len(crossing) <= 20:  # In a large graph, a short edge would be lost without a ring.
        x, y = crossing.mean(axis=1).T
        ax.scatter(x, y, s=260, facecolors="none", edgecolors=WEAKEST, lw=1.5, zorder=4)
    size = 260 if labels else max(2, 45 * spacing)
    for nodes, colour in zip((side, ~side), SIDES, strict=True):
        name = f"a side of {count(int(nodes.sum()), 'node')}"
        ax.scatter(points[nodes, 0], points[nodes, 1], s=size, color=colour, lw=0, zorder=2, label=name)
    for point, label in zip(points, labels, strict=False):
        ax.text(point[0], point[1], label_text(label), fontsize=8, ha="center", va="center", **LITERAL)
    ax.set_title(f"A cut of weight {weight_text(value)}", fontsize=11)
    ax.legend(
        loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False, markerscale=(50 / size) ** 0.5
    )
    ax.set_aspect("equal" if np.ptp(points, axis=0).min() > 0 else "auto")
    ax.set_axis_off()
    return ax
