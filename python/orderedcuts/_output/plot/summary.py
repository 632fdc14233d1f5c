"""A large tree in two panels: the weakest cuts for their sizes, and the values of all pairs."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..._support.arrays import Array
from ..._support.extras import require
from ..._support.messages import count
from .colours import WEAKEST
from .text import LITERAL, weight_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_NAMED = 6


class Summary(NamedTuple):
    cut_values: Array  # Of the tree's cuts, cheapest first.
    cut_sizes: Array  # Of their smaller sides.
    pair_values: Array  # The distinct values, ascending.
    pair_counts: Array


def weakest_cuts(values: Array, sizes: Array) -> Array:
    """The positions of the cuts that no other beats, by costing no more and cutting off more nodes."""
    order = np.lexsort((-sizes, values))
    largest_before = np.append(0, np.maximum.accumulate(sizes[order])[:-1])
    return np.asarray(order[sizes[order] > largest_before])


def draw_summary(summary: Summary, ax: Axes) -> None:
    divider = require("mpl_toolkits.axes_grid1", "plot").make_axes_locatable(ax)
    below = divider.append_axes("bottom", size="50%", pad=0.8, sharex=ax)
    place = _scale_axis(below, summary.pair_values)
    _draw_cuts(summary.cut_values, summary.cut_sizes, ax, place)
    _draw_pairs(summary.pair_values, summary.pair_counts, below, place)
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


def _draw_cuts(values: Array, sizes: Array, ax: Axes, place: Callable[[Array | float], Array]) -> None:
    dots = np.unique(np.column_stack((place(values), sizes)), axis=0)
    name = f"each of the tree's {count(len(values), 'cut')}"
    ax.scatter(
        dots[:, 0], dots[:, 1], s=9, color="0.7", lw=0, clip_on=False, rasterized=len(dots) > 5000, label=name
    )
    weakest = weakest_cuts(values, sizes)
    name = "weakest links: nothing as cheap cuts off more"
    ax.scatter(
        place(values[weakest]), sizes[weakest], s=55, color=WEAKEST, clip_on=False, zorder=3, label=name
    )
    # The rows of text are spread evenly, each with a line to its dot, so that close dots can all be named.
    named = weakest[np.unique(np.linspace(0, len(weakest) - 1, _MOST_NAMED).round().astype(int))]
    for row, cut in enumerate(named[::-1]):
        ax.annotate(
            f"{count(int(sizes[cut]), 'node')} behind a cut of {weight_text(values[cut].item())}",
            (float(place(values[cut])), sizes[cut]),
            (1.02, 0.92 - 0.14 * row),
            textcoords="axes fraction",
            fontsize=9,
            color=WEAKEST,
            va="center",
            annotation_clip=False,
            arrowprops={"arrowstyle": "-", "color": WEAKEST, "lw": 0.5, "alpha": 0.45, "relpos": (0, 0.5)},
            **LITERAL,
        )
    ax.set(
        yscale="log", ylim=(0.8, 2 * sizes.max()), xlabel="weight of the cut", ylabel="nodes that it cuts off"
    )
    ax.yaxis.set_major_formatter(lambda size, _: f"{size:,.0f}")
    ax.set_title(f"Where a graph of {len(values) + 1:,} nodes is weak", fontsize=11, loc="left", pad=22)
    ax.legend(loc="lower left", bbox_to_anchor=(-0.02, 0.98), ncols=2, fontsize=9, frameon=False)


def _draw_pairs(values: Array, pairs: Array, ax: Axes, place: Callable[[Array | float], Array]) -> None:
    at_least = np.cumsum(pairs[::-1])[::-1] / pairs.sum()
    shown = values > 0
    x, y = np.append(place(0), place(values[shown])), np.append(at_least[shown][:1], at_least[shown])
    if len(y):
        ax.step(x, y, color="0.25")
        ax.fill_between(x, y, step="pre", color="0.88")
    facts = [f"median {weight_text(values[np.flatnonzero(at_least >= 0.5)[-1]].item())}"]
    facts += [
        f"{100 * pairs[values == v].sum() / pairs.sum():.3g}% {word}"
        for v, word in ((0, "unconnected"), (np.inf, "infinite"))
        if v in values
    ]
    ax.set_title(
        f"The minimum cuts of all pairs of nodes: {', '.join(facts)}", fontsize=11, loc="left", **LITERAL
    )
    ax.set(ylim=(0, 1.05), xlabel="weight k", ylabel="pairs at k or more")
    ax.yaxis.set_major_formatter(lambda share, _: f"{share:.0%}")
