"""Checks a tree without a maxflow, and without the library.

A spanning tree is a cut tree if each edge weighs what its induced cut costs and the weights add up to the
total of a cut tree: no spanning tree's induced cuts cost less.
"""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order

from bench.graphs.edgelist import Array, EdgeList

_CHUNK = 1 << 20
_MANTISSA_BITS = 53
_LIMB_BITS = 32  # An int64 holds the sum of 2**31 limbs.


class WrongTreeError(Exception):
    """The tree is not a cut tree of the graph."""


def check_tree(graph: EdgeList, tree: EdgeList, expected_total: Fraction | int | None = None) -> Fraction:
    """Return the exact total of the tree's cuts, or raise WrongTreeError.

    With float weights, each tree edge must weigh the exact cost of its cut, correctly rounded.
    """
    position, above, size = _preorder(graph.n, tree)
    child = position[tree.edges].max(axis=1)
    if graph.weights.dtype.kind == "f":
        limbs, denominator = _limbs(graph.weights)
        costs = [0] * tree.m
        for row in _cut_costs(graph.edges, limbs, position, above, size)[:, child]:
            costs = [(high << _LIMB_BITS) + low for high, low in zip(costs, row.tolist(), strict=True)]
        wanted = np.array([_rounded(cost, denominator) for cost in costs])
    else:
        wanted = _cut_costs(graph.edges, (graph.weights,), position, above, size)[0, child]
        costs, denominator = wanted.tolist(), 1
    for e in np.flatnonzero(wanted != tree.weights)[:1]:
        raise WrongTreeError(f"edge {tree.edges[e]} weighs {tree.weights[e]}, but its cut costs {wanted[e]}")
    total = Fraction(sum(costs), denominator)
    if expected_total is not None and total != expected_total:
        raise WrongTreeError(f"its cuts total {total}, but a cut tree's total {expected_total}")
    return total


def _limbs(weights: Array) -> tuple[tuple[Array, ...], int]:
    """Floats as exact fractions: the numerators' limbs, most significant first, and the denominator."""
    if not (np.isfinite(weights) & (weights >= 0)).all():
        raise ValueError("the checker needs finite, non-negative weights")
    exponents = np.frexp(weights)[1]
    lowest, highest = int(exponents.min(initial=0)) - _MANTISSA_BITS, int(exponents.max(initial=0))
    limbs, rest = [], weights
    for shift in reversed(range(lowest, highest, _LIMB_BITS)):
        limb = np.floor(np.ldexp(rest, -shift))
        rest = rest - np.ldexp(limb, shift)  # This only clears leading bits, so it is exact.
        limbs.append(limb.astype(np.int64))
    return tuple(limbs), 1 << -lowest


def _rounded(numerator: int, denominator: int) -> float:
    """The nearest float64. Python rounds the quotient of two integers correctly."""
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf


def _preorder(n: int, tree: EdgeList) -> tuple[Array, Array, Array]:
    """Each node's preorder position; then, by position, the parent's position and the subtree's size."""
    if tree.m != n - 1 or ((tree.edges < 0) | (tree.edges >= n)).any():
        raise WrongTreeError(f"it does not have {n - 1} edges on the nodes 0..{n - 1}")
    matrix = coo_array((np.ones(tree.m), (tree.edges[:, 0], tree.edges[:, 1])), shape=(n, n))
    order, predecessor = breadth_first_order(matrix, 0, directed=False)
    if len(order) != n:
        raise WrongTreeError("it is not connected")
    predecessor[0] = 0
    below_root, parent = order[1:].tolist(), predecessor.tolist()
    size, position = [1] * n, [0] * n
    for v in reversed(below_root):
        position[v] = size[parent[v]]  # Relative to the parent, until the next loop.
        size[parent[v]] += size[v]
    for v in below_root:
        position[v] += position[parent[v]]
    place = np.array(position, np.int32)
    node = np.argsort(place)
    return place, place[predecessor[node]], np.array(size)[node]


def _cut_costs(edges: Array, columns: tuple[Array, ...], position: Array, above: Array, size: Array) -> Array:
    """For each column of weights, by position: the weight of the edges that leave the subtree."""
    n = len(position)
    # The lowest common ancestor of positions a < b is the least of above[a + 1 : b + 1].
    least = np.tile(above, (n.bit_length(), 1))
    for level in range(1, len(least)):
        half = 1 << (level - 1)
        np.minimum(least[level - 1, :-half], least[level - 1, half:], out=least[level, :-half])
    change = np.zeros((len(columns), n + 1), np.int64)
    for start in range(0, len(edges), _CHUNK):
        u, v = position[edges[start : start + _CHUNK]].T
        proper = u != v
        a, b = np.minimum(u, v)[proper], np.maximum(u, v)[proper]
        levels = np.frexp(b - a)[1] - 1
        ancestor = np.minimum(least[levels, a + 1], least[levels, b + 1 - (1 << levels)])
        for row, column in zip(change[:, 1:], columns, strict=True):
            weights = column[start : start + _CHUNK][proper]
            for ends, factor in ((a, 1), (b, 1), (ancestor, -2)):
                np.add.at(row, ends, factor * weights)
    running = change.cumsum(axis=1)
    return np.asarray(running[:, np.arange(n) + size] - running[:, :n])
