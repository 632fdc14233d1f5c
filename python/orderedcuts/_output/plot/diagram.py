"""A small tree in full, from left to right, with every label and weight."""

from __future__ import annotations

import unicodedata
from typing import TYPE_CHECKING

import numpy as np

from ..tree_arrays import TreeArrays
from .colours import link_styles
from .text import LITERAL, label_text, weight_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ROW, _LETTER, _WIDEST, _LARGEST = 0.3, 0.085, 13, 200  # Inches.


class Diagram:
    """Positions in inches. The tree hangs from its centre, which keeps it shallow."""

    def __init__(self, tree: TreeArrays) -> None:
        n = tree.num_nodes
        self.labels = [label_text(tree.label(node)) for node in range(n)]
        links: list[list[tuple[int | float, int]]] = [[] for _ in range(n)]
        for node, (parent, weight) in enumerate(zip(tree.parent.tolist(), tree.weight.tolist(), strict=True)):
            if parent >= 0:
                links[node].append((weight, parent))
                links[parent].append((weight, node))
        self.order, self.above, self.depth, self.weight = (
            _walk(links, _centre(links)) if n else ([], [], [], [])
        )
        self.x, self.y, self.trunk = np.zeros(n), np.zeros(n), np.zeros(n)
        self.widths = np.array([_width(label) + 0.15 for label in self.labels])
        self.run = max((_width(weight_text(weight)) for weight in self.weight), default=0) + 0.25
        self._place_in_columns()
        if (self.x + self.widths).max(initial=0) > _WIDEST:
            self._place_as_outline()
        self.width = float((self.x + self.widths).max(initial=0))
        self.height = float(self.y.max(initial=0))
        self.inches = min(max(self.width + 0.6, 6), _LARGEST), min(self.height + 1.4, _LARGEST)

    def _place_in_columns(self) -> None:
        """A row for each leaf, and each other node midway between its first and last child."""
        depth = np.array(self.depth, np.intp)
        columns = np.zeros(depth.max(initial=0) + 1)
        np.maximum.at(columns, depth, self.widths)
        self.x = np.concatenate(([0], np.cumsum(columns + 0.15 + self.run)))[depth]
        self.trunk = self.x + columns[depth] + 0.15
        children: list[list[int]] = [[] for _ in self.order]
        for node in self.order[1:]:
            children[self.above[node]].append(node)
        leaves = [node for node in self.order if not children[node]]
        self.y[leaves] = _ROW * np.arange(len(leaves))
        for node in reversed(self.order):
            if children[node]:
                self.y[node] = (self.y[children[node][0]] + self.y[children[node][-1]]) / 2

    def _place_as_outline(self) -> None:
        """For a deep tree: a row for each node, indented by its depth."""
        self.x = np.array(self.depth) * (self.run + 0.08)
        self.trunk = self.x + 0.08
        self.y[self.order] = _ROW * np.arange(len(self.order))

    def draw(self, ax: Axes) -> None:
        styles = link_styles(self.weight[node] for node in self.order[1:])
        box = {"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": "0.35", "linewidth": 0.8}
        for node in self.order:
            x, y, above = self.x[node], self.y[node], self.above[node]
            ax.text(x, y, self.labels[node], fontsize=9, va="center", color="black", bbox=box, **LITERAL)
            if above >= 0:
                trunk = self.trunk[above]
                ax.plot([self.x[above], trunk, trunk], [self.y[above], self.y[above], y], color="0.75", lw=1)
                ax.plot([trunk, x], [y, y], solid_capstyle="butt", **styles[self.weight[node]])
                text = weight_text(self.weight[node])
                ax.text(
                    (trunk + x - 0.04) / 2, y - 0.03, text, fontsize=8, ha="center", va="bottom", **LITERAL
                )
        margin = max(0.15, (5.7 - self.width) / 2)
        ax.set(xlim=(-margin, self.width + margin), ylim=(self.height + _ROW, -_ROW))
        ax.set_title(
            "Cut tree: the lightest edge between two nodes is their minimum cut\nThe weakest links are red",
            fontsize=10,
        )
        ax.set_axis_off()


def _width(text: str) -> float:
    return _LETTER * sum(
        1.5 if unicodedata.east_asian_width(c) in "WF" or c in "MW@%" else 1.15 if c.isupper() else 1
        for c in text
    )


def _walk(
    links: list[list[tuple[int | float, int]]], root: int
) -> tuple[list[int], list[int], list[int], list[int | float]]:
    """The nodes in depth-first order, heavy edges first, and each one's parent, depth and edge weight."""
    order, above, depth, stack = [], [-1] * len(links), [0] * len(links), [root]
    weights: list[int | float] = [0] * len(links)
    while stack:
        order.append(node := stack.pop())
        for weight, other in sorted(links[node], key=lambda link: (link[0], -link[1])):
            if other != above[node]:
                above[other], depth[other], weights[other] = node, depth[node] + 1, weight
                stack.append(other)
    return order, above, depth, weights


def _centre(links: list[list[tuple[int | float, int]]]) -> int:
    """The middle of a longest path."""
    _, above, depth, _ = _walk(links, int(np.argmax(_walk(links, 0)[2])))
    node = int(np.argmax(depth))
    for _ in range(depth[node] // 2):
        node = above[node]
    return node
