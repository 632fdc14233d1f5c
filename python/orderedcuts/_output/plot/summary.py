"""A large tree in two panels: how its largest classes split as connectivity rises, and all pairs' values."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..._support.arrays import Array
from ..._support.extras import require
from ..tree_arrays import TreeArrays
from .text import LITERAL, label_text, weight_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BRANCHES = 10


class Branch(NamedTuple):
    """The class of `node`, from where it splits off a larger one, as connectivity rises."""

    node: int
    split: float  # The class stands alone above this connectivity; -1 for the largest, which always does.
    parent: int  # The node of the branch that it leaves.
    levels: Array  # Ascending. Above the level before, and up to each level, the class has that size.
    sizes: Array


def largest_branches(tree: TreeArrays, most: int) -> list[Branch]:
    """Joins classes from the heaviest tree edge down. Each join ends the branch of the smaller class."""
    n = tree.num_nodes
    edges = np.flatnonzero(tree.parent >= 0)
    edges = edges[np.argsort(tree.weight[edges], kind="stable")[::-1]]
    weights = tree.weight[edges]
    leader, size = list(range(n)), [1] * n
    # Several joins at one level make one class, so branches are compared by their sizes before that level.
    size_before_level, joined_at = [1] * n, [-1] * n
    ended: dict[int, tuple[int, int]] = {}
    survivors, sizes = [], []

    def find(node: int) -> int:
        while leader[node] != node:
            leader[node] = leader[leader[node]]
            node = leader[node]
        return node

    for node, parent, weight in zip(
        edges.tolist(), tree.parent[edges].tolist(), weights.tolist(), strict=True
    ):
        large, small = find(parent), find(node)
        for root in (large, small):
            if joined_at[root] != weight:
                size_before_level[root], joined_at[root] = size[root], weight
        if size_before_level[large] < size_before_level[small]:
            large, small = small, large
        leader[small] = large
        size[large] += size[small]
        ended[small] = large, weight
        survivors.append(large)
        sizes.append(size[large])

    branches, grown, grown_to = [], np.array(survivors), np.array(sizes)
    others = sorted(
        (node for node in ended if size_before_level[node] > 1), key=lambda node: -size_before_level[node]
    )
    for node in [find(0), *others[: most - 1]]:
        parent, split = ended.get(node, (node, -1))
        while parent in ended and ended[parent][1] == split:
            parent = ended[parent][0]
        steps = np.flatnonzero((grown == node) & (weights > split))[::-1]
        levels, last = np.unique(weights[steps], return_index=True)
        branches.append(Branch(node, split, parent, levels, grown_to[steps[last]]))
    return branches


def draw_summary(tree: TreeArrays, values: Array, pairs: Array, ax: Axes) -> None:
    divider = require("mpl_toolkits.axes_grid1", "plot").make_axes_locatable(ax)
    below = divider.append_axes("bottom", size="60%", pad=0.45, sharex=ax)
    place = _scale_axis(below, values)
    _draw_classes(tree, ax, place)

    at_least = np.cumsum(pairs[::-1])[::-1] / pairs.sum()
    shown = values > 0
    x, y = np.append(place(0), place(values[shown])), np.append(at_least[shown][:1], at_least[shown])
    if len(y):
        below.step(x, y, color="0.25")
        below.fill_between(x, y, step="pre", color="0.88")
        below.set_ylim(y.min() / 2, 1.5)
    facts = [f"median {weight_text(values[np.flatnonzero(at_least >= 0.5)[-1]].item())}"]
    facts += [
        f"{100 * pairs[values == v].sum() / pairs.sum():.3g}% {word}"
        for v, word in ((0, "unconnected"), (np.inf, "infinite"))
        if v in values
    ]
    below.set_title(
        f"Connectivity of all {pairs.sum():,} pairs: {', '.join(facts)}", fontsize=10, loc="left", **LITERAL
    )
    below.set(yscale="log", xlabel="connectivity k", ylabel="share of pairs with at least k")
    below.yaxis.set_major_formatter(lambda share, _: f"{share:g}")
    ax.tick_params(labelbottom=False, which="both")
    for panel in (ax, below):
        panel.grid(color="0.92")
        panel.set_axisbelow(True)
        panel.spines[["top", "right"]].set_visible(False)
        panel.tick_params(axis="y", which="minor", labelleft=False)


def _scale_axis(ax: Axes, values: Array) -> Callable[[Array | float], Array]:
    """Sets the axis of connectivity, and returns the map onto it, which puts 0 and infinity at its ends."""
    finite = np.clip(values[(values > 0) & np.isfinite(values)], 1e-200, 1e200)
    least, most = (float(finite[0]), float(finite[-1])) if len(finite) else (1.0, 1.0)
    if most > 30 * least:
        ax.set_xscale("log")
        ax.xaxis.set_major_formatter(lambda k, _: f"{k:,.0f}" if 1 <= k < 1e9 else f"{k:g}")
        left, right = least / 1.5, most * 1.3
    else:
        ax.locator_params(axis="x", integer=values.dtype.kind == "i")
        left, right = 0.0, most * 1.05
    ax.set_xlim(left, right)
    return lambda k: np.clip(np.asarray(k, np.float64), left, right)


def _draw_classes(tree: TreeArrays, ax: Axes, place: Callable[[Array | float], Array]) -> None:
    branches = {branch.node: branch for branch in largest_branches(tree, _MOST_BRANCHES)}
    lines, names = [], []
    for rank, branch in enumerate(branches.values()):
        colour, start = f"C{rank}", place(branch.split)
        x, y = np.append(start, place(branch.levels)), np.append(branch.sizes[0], branch.sizes)
        lines += ax.step(np.append(x, x[-1]), np.append(y, 1), color=colour, lw=1.4 if rank else 2.2)
        names.append(label_text(tree.label(branch.node)))
        if branch.split > 0:
            parent = branches[branch.parent]
            before = parent.sizes[np.searchsorted(parent.levels, branch.split)]
            ax.plot([start, start], [before, y[0]], color=colour, lw=1, ls=":")
            ax.plot(start, y[0], "o", color=colour, ms=4)
    legend = ax.legend(
        lines,
        [""] * len(lines),
        title="class of the node",
        loc="upper right",
        fontsize=8,
        title_fontsize=8,
        ncols=2 if len(lines) > 5 else 1,
    )
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set(text=name, **LITERAL)
    ax.set(yscale="log", ylim=(1, 2 * tree.num_nodes), ylabel="nodes in the class")
    ax.yaxis.set_major_formatter(lambda size, _: f"{size:,.0f}")
    title = f"The largest classes of {tree.num_nodes:,} nodes, and where they split off"
    ax.set_title(title, fontsize=10, loc="left")
