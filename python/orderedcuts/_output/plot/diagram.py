"""A small tree in full, from left to right, with every label and weight."""

from __future__ import annotations

import math
import unicodedata
from typing import TYPE_CHECKING

import numpy as np

from ..tree_arrays import TreeArrays
from .colours import link_styles
from .text import LITERAL, label_text, weight_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ROW, _LETTER, _WIDEST, _LARGEST = 0.3, 0.085, 13, 200  # Inches.
_MOST_ROWS_UNWRAPPED = 60


class Diagram:
    """Positions in inches. The tree hangs from its centre, which keeps it shallow.

    A tall tree is wrapped into panels, which stand side by side like the columns of a newspaper.
    """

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
        is_deep = (self.x + self.widths).max(initial=0) > _WIDEST
        if is_deep:
            self._place_as_outline()
        self.panel_width = float((self.x + self.widths).max(initial=0)) + 0.4
        self.panel_rows = rows = round(self.y.max(initial=0) / _ROW) + 1
        if rows > _MOST_ROWS_UNWRAPPED and not is_deep:
            panels = math.ceil(math.sqrt(rows * _ROW / self.panel_width))
            self.panel_rows = math.ceil(rows / panels)
        self.width = self.panel_width * math.ceil(rows / self.panel_rows) - 0.4
        self.height = (self.panel_rows - 1) * _ROW
        self.inches = min(max(self.width + 0.6, 6), _LARGEST), min(self.height + 1.4, _LARGEST)

    def _place_in_columns(self) -> None:
        """A row for each leaf. Another node is level with the middle of its children, or with the first."""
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
                last = children[node][-1 if len(leaves) <= _MOST_ROWS_UNWRAPPED else 0]
                self.y[node] = (self.y[children[node][0]] + self.y[last]) / 2

    def _place_as_outline(self) -> None:
        """For a deep tree: a row for each node, indented by its depth."""
        self.x = np.array(self.depth) * (self.run + 0.08)
        self.trunk = self.x + 0.08
        self.y[self.order] = _ROW * np.arange(len(self.order))

    def _panel(self, node: int) -> int:
        return int((self.y[node] / _ROW + 0.25) // self.panel_rows)

    def _wrapped(self, panel: int, x: float, y: float) -> tuple[float, float]:
        return x + panel * self.panel_width, y - panel * self.panel_rows * _ROW

    def _draw_trunk(self, ax: Axes, node: int, top: float, last_child: int) -> None:
        """The line from which a node's edges branch. In each later panel, it names the node again."""
        for panel in range(self._panel(node), self._panel(last_child) + 1):
            x, start = self._wrapped(panel, self.trunk[node], top)
            end = self._wrapped(panel, 0, self.y[last_child])[1]
            ax.plot([x, x], np.clip([start, end], -_ROW / 2, self.height + _ROW / 2), color="0.75", lw=1)
            if panel > self._panel(node):
                ax.text(x, -0.6 * _ROW, self.labels[node], fontsize=8, color="0.4", ha="right", **LITERAL)

    def draw(self, ax: Axes) -> None:
        styles = link_styles(self.weight[node] for node in self.order[1:])
        box = {"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": "0.35", "linewidth": 0.8}
        first_child = {self.above[node]: node for node in reversed(self.order[1:])}
        last_child = {self.above[node]: node for node in self.order[1:]}
        for node in self.order:
            panel, above = self._panel(node), self.above[node]
            x, y = self._wrapped(panel, self.x[node], self.y[node])
            ax.text(x, y, self.labels[node], fontsize=9, va="center", color="black", bbox=box, **LITERAL)
            if node in last_child:
                ax.plot([x, x + self.trunk[node] - self.x[node]], [y, y], color="0.75", lw=1)
                self._draw_trunk(ax, node, min(self.y[node], self.y[first_child[node]]), last_child[node])
            if above >= 0:
                trunk = self._wrapped(panel, self.trunk[above], 0)[0]
                ax.plot([trunk, x], [y, y], solid_capstyle="butt", **styles[self.weight[node]])
                middle, text = (trunk + x - 0.04) / 2, weight_text(self.weight[node])
                ax.text(middle, y - 0.04, text, fontsize=8, ha="center", va="bottom", **LITERAL)
        margin = max(0.15, (5.7 - self.width) / 2)
        ax.set(xlim=(-margin, self.width + margin), ylim=(self.height + _ROW, -1.2 * _ROW))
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
