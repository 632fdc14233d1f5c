"""Families whose weights span orders of magnitude, as measured and computed weights usually do.

A generator gives float64 weights, and may list a pair of nodes more than once.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.spatial import Delaunay, KDTree

from bench.graphs import shapes
from bench.graphs.edgelist import Array, EdgeList, Rng, shuffled

_MEDIAN, _HEAVIEST = 10_000, 10**12


def instance(family: str, rng: Rng, scale: float, *, as_drawn: bool) -> EdgeList:
    """A shuffled simple graph, whose weights are scaled to integers of median 10,000 unless `as_drawn`.

    The choice of weights changes neither the edges nor their order.
    """
    graph = UNEVEN_FAMILIES[family](rng, scale)
    if not as_drawn:
        scaled = graph.weights * (_MEDIAN / np.median(graph.weights))
        graph = replace(graph, weights=scaled.clip(1, _HEAVIEST).astype(np.int64))
    return shuffled(rng, _simple(graph))


def _simple(graph: EdgeList) -> EdgeList:
    """The graph without its loops, and with only the first edge between each pair of nodes."""
    low, high = graph.edges.min(axis=1), graph.edges.max(axis=1)
    first = np.unique(np.ravel_multi_index((low, high), (graph.n, graph.n)), return_index=True)[1]
    keep = first[low[first] < high[first]]
    return EdgeList(graph.n, graph.edges[keep], graph.weights[keep])


def _graph(n: int, tails: Array, heads: Array, weights: Array) -> EdgeList:
    return EdgeList(n, np.stack([tails, heads], axis=1).astype(np.int32), weights)


def lognormal_grid(rng: Rng, rows: int, columns: int, sigma: float, density: float = 1) -> EdgeList:
    """A grid with log-normal weights, in which each edge is present with probability `density`."""
    full = shapes.grid(rng, rows, columns)
    edges = full.edges[rng.random(full.m) < density]
    return EdgeList(full.n, edges, rng.lognormal(sigma=sigma, size=len(edges)))


def pareto_grid(rng: Rng, rows: int, columns: int) -> EdgeList:
    """A grid whose weights follow a Pareto distribution of minimum 1 and shape 1.2."""
    grid = shapes.grid(rng, rows, columns)
    return replace(grid, weights=rng.pareto(1.2, grid.m) + 1)


def mesh(rng: Rng, n: int) -> EdgeList:
    """The sides of the Delaunay triangles of random points, weighted by their inverse squared length."""
    points = rng.random((n, 2))
    triangles = Delaunay(points).simplices
    tails, heads = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    return _graph(n, tails, heads, 1 / np.square(points[tails] - points[heads]).sum(axis=1))


def nearest_neighbours(rng: Rng, n: int, dimensions: int, kernel: Callable[[Array], Array]) -> EdgeList:
    """Each random point of the unit cube joins its 8 nearest, by the `kernel` of their distance."""
    points, ranks = rng.random((n, dimensions)), range(2, 10)  # The nearest point is the point itself.
    distance, near = KDTree(points).query(points, ranks)
    return _graph(n, np.arange(n).repeat(len(ranks)), np.ravel(near), kernel(np.ravel(distance)))


def _gaussian(distance: Array) -> Array:
    """A Gaussian kernel whose standard deviation is half the median distance."""
    return np.asarray(np.exp(-2 * np.square(distance / np.median(distance))))


def small_world(rng: Rng, n: int) -> EdgeList:
    """A ring whose nodes join the next three, with 2% of the edges rewired; log-normal weights of sigma 2."""
    tails, steps = np.divmod(np.arange(3 * n), 3)
    heads = (tails + steps + 1) % n
    rewired = rng.random(len(heads)) < 0.02
    heads[rewired] = rng.integers(n, size=rewired.sum())
    return _graph(n, tails, heads, rng.lognormal(sigma=2, size=len(heads)))


def sparse_random(rng: Rng, n: int) -> EdgeList:
    """A random graph of mean degree 6, with log-normal weights of sigma 2."""
    tails, heads = rng.integers(n, size=(2, 3 * n))
    return _graph(n, tails, heads, rng.lognormal(sigma=2, size=len(heads)))


def _square(side: int, scale: float) -> tuple[int, int]:
    scaled = round(side * scale ** (1 / 2))
    return scaled, scaled


def _near(rng: Rng, scale: float, dimensions: int, kernel: Callable[[Array], Array]) -> EdgeList:
    return nearest_neighbours(rng, round(30_000 * scale), dimensions, kernel)


# Each takes a multiplier of the number of edges.
UNEVEN_FAMILIES: dict[str, Callable[[Rng, float], EdgeList]] = {
    "grid-1": lambda rng, s: lognormal_grid(rng, *_square(200, s), sigma=1),
    "grid-2": lambda rng, s: lognormal_grid(rng, *_square(200, s), sigma=2),
    "grid-3": lambda rng, s: lognormal_grid(rng, *_square(200, s), sigma=3),
    "grid-pareto": lambda rng, s: pareto_grid(rng, *_square(200, s)),
    "grid-holes": lambda rng, s: lognormal_grid(rng, *_square(300, s), sigma=1, density=0.7),
    "strip": lambda rng, s: lognormal_grid(rng, round(2000 * s), 20, sigma=1),
    "mesh": lambda rng, s: mesh(rng, round(40_000 * s)),
    "near-2d-inverse": partial(_near, dimensions=2, kernel=np.reciprocal),
    "near-2d-gauss": partial(_near, dimensions=2, kernel=_gaussian),
    "near-3d-gauss": partial(_near, dimensions=3, kernel=_gaussian),
    "small-world": lambda rng, s: small_world(rng, round(40_000 * s)),
    "random": lambda rng, s: sparse_random(rng, round(40_000 * s)),
}
