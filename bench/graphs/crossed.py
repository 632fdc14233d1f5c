"""Every shape under every pattern of weights, with and without an addition. Slow cases hide in these.

A shape gives its edges and a position in [0, 1) for each node. A pattern turns an edge's position into its
weight. A name such as `hoop/wave/hub` joins a shape, a pattern and an addition.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np
from scipy.ndimage import gaussian_filter
from scipy.spatial import Delaunay, cKDTree

from bench.graphs.edgelist import Array, EdgeList, Rng

Shape = tuple[Array, Array]


def lattice(*sides: int, wrap: Sequence[int] = ()) -> Shape:
    """A grid, in which the axes `wrap` are closed to rings."""
    ids, parts = np.arange(np.prod(sides)).reshape(sides), []
    for axis, size in enumerate(sides):
        keep = range(size if axis in wrap else size - 1)
        parts.append(np.column_stack([np.take(a, keep, axis).ravel() for a in (ids, np.roll(ids, -1, axis))]))
    return np.concatenate(parts), ids.ravel() / ids.size


def band(n: int, offsets: Sequence[int], closed: bool) -> Shape:
    """Each node is joined to those that follow it by one of `offsets`."""
    u = np.tile(np.arange(n), len(offsets))
    v = u + np.repeat(offsets, n)
    return np.column_stack([u, v % n])[closed | (v < n)], np.arange(n) / n


def _annulus(m: int, rng: Rng) -> Shape:
    angle = rng.random(m // 5)
    z = np.exp(2j * np.pi * angle) * (1 + rng.random(len(angle)) * 40 / len(angle))
    points = z.view(float).reshape(-1, 2)
    nearest = cKDTree(points).query(points, 9)[1][:, 1:]
    return np.column_stack([np.repeat(np.arange(len(points)), 8), nearest.ravel()]), angle


def _delaunay(m: int, rng: Rng) -> Shape:
    points = rng.random((m // 3, 2))
    corners = Delaunay(points).simplices
    return np.r_[corners[:, :2], corners[:, 1:], corners[:, ::2]], points[:, 0]


def _necklace(m: int, rng: Rng) -> Shape:
    count, inner = m // 12, np.column_stack(np.triu_indices(5, 1))
    base = 5 * np.arange(count)
    links = np.column_stack([base, np.roll(base, 1) + 1])
    pairs = np.r_[(base[:, None, None] + inner).reshape(-1, 2), links, links + 2]
    return pairs, np.arange(5 * count) / (5 * count)


def _root(x: float, power: int = 2) -> int:
    return int(round(x ** (1 / power), 0))


SHAPES: dict[str, Callable[[int, Rng], Shape]] = {
    "cycle": lambda m, rng: band(m, [1], True),
    "band": lambda m, rng: band(m // 3, [1, 2, 3], False),
    "ring": lambda m, rng: band(m // 2, [1, 2], True),
    "thick-ring": lambda m, rng: band(m // 6, range(1, 7), True),
    "ladder": lambda m, rng: lattice(m // 3, 2),
    "prism": lambda m, rng: lattice(m // 3, 2, wrap=(0,)),
    "hoop": lambda m, rng: lattice(m // 6, 3, wrap=(0, 1)),
    "strip": lambda m, rng: lattice(m // 16, 8),
    "grid": lambda m, rng: lattice(_root(m / 2), _root(m / 2)),
    "torus": lambda m, rng: lattice(_root(m / 2), _root(m / 2), wrap=(0, 1)),
    "cube": lambda m, rng: lattice(*[_root(m / 3, 3)] * 3),
    "annulus": _annulus,
    "delaunay": _delaunay,
    "necklace": _necklace,
    "random": lambda m, rng: (rng.integers(0, m // 3, (m, 2)), np.arange(m // 3) / (m // 3)),
}
PATTERNS: dict[str, Callable[[Array, Rng], Array]] = {
    "unit": lambda x, rng: np.ones_like(x),
    "jitter": lambda x, rng: rng.uniform(1, 1.05, len(x)),
    "lognormal": lambda x, rng: rng.lognormal(0, 1.5, len(x)),
    "slope": lambda x, rng: 1 + x,
    "wave": lambda x, rng: 2 + np.sin(2 * np.pi * x),
    "waves": lambda x, rng: 1.3 + np.sin(2 * np.pi * 7 * x),
    "decay": lambda x, rng: np.exp(-9 * np.abs(x - 0.4)),
    "walk": lambda x, rng: np.exp(np.cumsum(rng.normal(size=4096))[(x * 4096).astype(int)] / 50),
    "noisy-wave": lambda x, rng: (2 + np.sin(2 * np.pi * x)) * rng.uniform(1, 1.1, len(x)),
}


def _hub(pairs: Array, weights: Array, n: int, rng: Rng) -> tuple[Array, Array]:
    """A node joined lightly to all the others, as cut clustering adds one."""
    spokes = np.column_stack([np.arange(n), np.full(n, n)])
    return np.r_[pairs, spokes], np.r_[weights, np.full(n, 4 * np.median(weights) / n)]


def _shortcuts(pairs: Array, weights: Array, n: int, rng: Rng) -> tuple[Array, Array]:
    """A few long links, as loop closures in a map or express lines in a network."""
    return np.r_[pairs, rng.integers(0, n, (6, 2))], np.r_[weights, np.full(6, np.median(weights) / 4)]


ADDITIONS: dict[str, Callable[[Array, Array, int, Rng], tuple[Array, Array]]] = {
    "plain": lambda pairs, weights, n, rng: (pairs, weights),
    "hub": _hub,
    "shortcuts": _shortcuts,
}
NAMES = ["/".join(parts) for parts in product(SHAPES, PATTERNS, ADDITIONS)]


def finished(pairs: Array, weights: Array, rng: Rng) -> EdgeList:
    """The graph with its ids and edges shuffled, and its weights as integers of median 10,000,000."""
    n, order = int(pairs.max()) + 1, rng.permutation(len(pairs))
    whole = np.maximum(1, np.rint(weights * (1e7 / np.median(weights)))).astype(np.int64)
    return EdgeList(n, rng.permutation(n).astype(np.int32)[pairs[order]], whole[order])


def make(name: str, m: int, seed: int = 1) -> EdgeList:
    """One of `NAMES` or of `SLOW_WHEN_LARGE`, with about `m` edges before its addition."""
    rng = np.random.default_rng(seed)
    if name in SLOW_WHEN_LARGE:
        return SLOW_WHEN_LARGE[name](m, rng)
    shape, pattern, addition = name.split("/")
    pairs, position = SHAPES[shape](m, rng)
    weights = PATTERNS[pattern](position[pairs[:, 0]], rng)
    return finished(*ADDITIONS[addition](pairs, weights, len(position), rng), rng)


def _smooth_field(m: int, rng: Rng) -> EdgeList:
    """A grid whose weights vary smoothly, as a conductivity or a blurred image does."""
    side = _root(m / 2)
    pairs = lattice(side, side)[0]
    field = gaussian_filter(rng.normal(size=(side, side)), 8, mode="wrap").ravel()
    weights = np.maximum(1, 1e4 * np.exp(field[pairs].mean(1) / field.std())).astype(np.int64)
    return EdgeList(side * side, rng.permutation(side * side).astype(np.int32)[pairs], weights)


def _cubic(m: int, rng: Rng) -> EdgeList:
    """A random graph with three unit edges at each node."""
    n = m // 3 * 2
    pairs = rng.permutation(np.repeat(np.arange(n, dtype=np.int32), 3)).reshape(-1, 2)
    return EdgeList(n, pairs, np.ones(len(pairs), np.int64))


SLOW_WHEN_LARGE = {"smooth_field": _smooth_field, "cubic": _cubic}
