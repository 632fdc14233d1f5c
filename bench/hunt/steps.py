"""The steps of a recipe: a shape, and then changes to its weights and its edges.

Each step lists the values that its settings may take. No setting depends on the size, so a recipe gives
the same kind of graph at any number of edges.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from bench.graphs import crossed
from bench.graphs.crossed import Shape, band, lattice
from bench.graphs.edgelist import Array, Rng


@dataclass(frozen=True)
class Draft:
    """A graph with float weights. Each node has a position in [0, 1), which patterns of weights follow."""

    pairs: Array
    weights: Array
    position: Array
    is_shuffled: bool = True

    @property
    def n(self) -> int:
        return len(self.position)

    @property
    def edge_position(self) -> Array:
        return np.asarray(self.position[self.pairs[:, 0]])

    def scaled(self, factors: Array) -> Draft:
        return replace(self, weights=self.weights * factors)

    def joined(self, tails: Array, heads: Array, weights: Array | float) -> Draft:
        """The graph with more edges. Ids past the last are new nodes, which get the position 0."""
        pairs = np.r_[self.pairs, np.column_stack([tails, heads])]
        position = np.r_[self.position, np.zeros(max(0, pairs.max() + 1 - self.n))]
        weights = np.r_[self.weights, np.broadcast_to(weights, len(tails))]
        return replace(self, pairs=pairs, weights=weights, position=position)

    def light(self, strength: float, power: float) -> float:
        """A weight of `strength` ordinary edges, divided by a power of the number of nodes."""
        return float(strength * np.median(self.weights) / self.n**power)


@dataclass(frozen=True)
class Step:
    apply: Callable[..., Any]
    choices: dict[str, tuple[Any, ...]]


SHAPES: dict[str, Step] = {}  # Each takes a number of edges and a random generator, and gives a Shape.
CHANGES: dict[str, Step] = {}  # Each takes a Draft and a random generator, and gives a Draft.
_Function = TypeVar("_Function", bound=Callable[..., Any])
_STRENGTHS, _POWERS = (0.01, 0.1, 0.5, 1, 4, 30), (0, 0.5, 1)


def _step(table: dict[str, Step], **choices: tuple[Any, ...]) -> Callable[[_Function], _Function]:
    def register(function: _Function) -> _Function:
        table[function.__name__] = Step(function, choices)
        return function

    return register


def _in_order(pairs: Array) -> Shape:
    n = int(pairs.max()) + 1
    return pairs, np.arange(n) / n


SHAPES |= {name: Step(shape, {}) for name, shape in crossed.SHAPES.items()}


@_step(SHAPES, reach=(2, 3, 5, 16, 50), closed=(0, 1))
def chords(m: int, rng: Rng, reach: int, closed: int) -> Shape:
    """A path or a cycle, with an edge from each node to the one `reach` further on."""
    return band(m // 2, [1, reach], bool(closed))


@_step(SHAPES, width=(2, 3, 4, 12, 24), wrapped=(0, 1, 2))
def tube(m: int, rng: Rng, width: int, wrapped: int) -> Shape:
    return lattice(m // (2 * width), width, wrap=range(wrapped))


@_step(SHAPES, power=(0.15, 0.3, 0.5, 0.8))
def theta(m: int, rng: Rng, power: float) -> Shape:
    """About m ** power paths between two nodes."""
    count = max(3, int(m**power))
    inner = 2 + np.arange(count * max(1, m // count - 1)).reshape(count, -1)
    paths = np.column_stack([np.zeros(count, int), inner, np.ones(count, int)])
    position = np.zeros(inner.size + 2)
    position[paths] = np.arange(paths.shape[1]) / paths.shape[1]
    return np.column_stack([paths[:, :-1].ravel(), paths[:, 1:].ravel()]), position


@_step(SHAPES, power=(0.2, 0.5, 0.8), branches=(1, 2, 8), links=(1, 2, 3))
def tree_of_rings(m: int, rng: Rng, power: float, branches: int, links: int) -> Shape:
    """Rings of about m ** power nodes. Each has `links` edges to its parent."""
    size = max(3, int(m**power))
    ids = np.arange(max(2, m // (size + links)) * size).reshape(-1, size)
    child = np.repeat(np.arange(1, len(ids)), links)
    ends = [ids[ring, rng.integers(size, size=len(child))] for ring in (child, (child - 1) // branches)]
    return _in_order(np.r_[np.column_stack([ids.ravel(), np.roll(ids, 1, 1).ravel()]), np.column_stack(ends)])


@_step(SHAPES, decay=(0.3, 0.5, 0.7, 0.9), degree=(2, 4, 8))
def nested_clusters(m: int, rng: Rng, decay: float, degree: int) -> Shape:
    """Clusters of 4, 8, 16... nodes on a path. Each level has `decay` times the edges of the one below."""
    n = m // (degree + 1)
    tails = rng.integers(n, size=degree * n)
    bits = np.minimum(1 + rng.geometric(1 - decay, len(tails)), n.bit_length())
    heads = (tails ^ rng.integers(1, 2**bits)) % n
    return _in_order(np.r_[np.column_stack([tails, heads]), band(n, [1], False)[0]])


@_step(SHAPES, branches=(2, 3, 10), closed=(0, 1))
def linked_tree(m: int, rng: Rng, branches: int, closed: int) -> Shape:
    """A complete tree, with a path through its nodes level by level."""
    child = np.arange(1, m // 2)
    path = band(m // 2, [1], bool(closed))[0]
    return _in_order(np.r_[np.column_stack([child, (child - 1) // branches]), path])


@_step(CHANGES, name=tuple(crossed.PATTERNS), power=(-1, 0.1, 1, 3))
def pattern(draft: Draft, rng: Rng, name: str, power: float) -> Draft:
    return draft.scaled(crossed.PATTERNS[name](draft.edge_position, rng) ** power)


@_step(CHANGES, form=("sine", "saw", "square"), periods=(1, 2, 3, 10, 50), depth=(0.01, 0.3, 0.9))
def periodic(draft: Draft, rng: Rng, form: str, periods: int, depth: float) -> Draft:
    phase = draft.edge_position * periods % 1
    forms = {"sine": np.sin(2 * np.pi * phase), "saw": 2 * phase - 1, "square": np.sign(phase - 0.5)}
    return draft.scaled(1 + depth * forms[form])


@_step(CHANGES, form=("linear", "geometric"), ratio=(1.1, 3, 100, 10_000), centre=(0, 0.5, 1))
def monotone(draft: Draft, rng: Rng, form: str, ratio: float, centre: float) -> Draft:
    """The weights rise with the distance from the position `centre`."""
    x = np.abs(draft.edge_position - centre)
    return draft.scaled(1 + (ratio - 1) * x if form == "linear" else ratio**x)


@_step(CHANGES, start=(0, 0.2, 0.5, 0.7), length=(0.01, 0.1, 0.3, 0.5), factor=(0.001, 0.3, 0.9, 2, 1000))
def region(draft: Draft, rng: Rng, start: float, length: float, factor: float) -> Draft:
    return draft.scaled(np.where((draft.edge_position - start) % 1 < length, factor, 1))


@_step(CHANGES, sigma=(0.0001, 0.003, 0.05, 0.5, 3), share=(0.01, 0.2, 1))
def noise(draft: Draft, rng: Rng, sigma: float, share: float) -> Draft:
    m = len(draft.pairs)
    return draft.scaled(np.where(rng.random(m) < share, rng.lognormal(0, sigma, m), 1))


@_step(CHANGES, levels=(1, 4, 32))
def ties(draft: Draft, rng: Rng, levels: int) -> Draft:
    """Rounds the weights to `levels` values for each doubling."""
    return replace(draft, weights=2 ** (np.rint(np.log2(draft.weights) * levels) / levels))


@_step(CHANGES, which=("shortest", "others"), strength=_STRENGTHS, power=_POWERS)
def rungs(draft: Draft, rng: Rng, which: str, strength: float, power: float) -> Draft:
    """Scales the edges between successive ids, which are a ladder's rungs, or else all the others."""
    chosen = (np.abs(draft.pairs[:, 0] - draft.pairs[:, 1]) == 1) == (which == "shortest")
    return draft.scaled(np.where(chosen, strength / draft.n**power, 1))


@_step(
    CHANGES,
    count=(1, 2, 3, 8, 40),
    reach=("all", "stretches", "turns", "tenth"),
    strength=_STRENGTHS,
    power=_POWERS,
)
def hubs(draft: Draft, rng: Rng, count: int, reach: str, strength: float, power: float) -> Draft:
    """New nodes, which share the others out by stretches or in turns, or of which up to three join all."""
    tails = np.arange(0, draft.n, 10 if reach == "tenth" else 1)
    if reach == "all":
        hub, tails = np.repeat(np.arange(min(count, 3)), draft.n), np.tile(tails, min(count, 3))
    else:
        hub = (
            (draft.position[tails] * count).astype(int)
            if reach == "stretches"
            else np.arange(len(tails)) % count
        )
    return draft.joined(tails, draft.n + np.unique(hub, return_inverse=True)[1], draft.light(strength, power))


@_step(CHANGES, form=("expander", "tree", "new-tree", "mirror", "fan"), strength=_STRENGTHS, power=_POWERS)
def overlay(draft: Draft, rng: Rng, form: str, strength: float, power: float) -> Draft:
    """An edge more for each node. `new-tree` is a binary tree of new nodes, whose leaves are the old ones."""
    n, weight = draft.n, draft.light(strength, power)
    if form == "new-tree":
        tails = np.arange(2 * n - 2)
        return draft.joined(tails, n + tails // 2, weight)
    tails = np.arange(n)
    if form == "fan":
        return draft.joined(tails, np.full(n, draft.pairs[np.argmax(draft.weights), 0]), weight)
    heads = {"expander": rng.permutation(n), "tree": tails // 2, "mirror": tails[::-1]}[form]
    return draft.joined(tails, heads, weight)


@_step(CHANGES, count=(1, 3, 10, 50), strength=_STRENGTHS)
def shortcuts(draft: Draft, rng: Rng, count: int, strength: float) -> Draft:
    tails, heads = (rng.random((2, count)) * draft.n).astype(int)
    return draft.joined(tails, heads, draft.light(strength, 0))


@_step(CHANGES, share=(0.05, 0.5, 1), factor=(1, 1.01, 2))
def subdivide(draft: Draft, rng: Rng, share: float, factor: float) -> Draft:
    """Puts a node on some edges. The second half of each weighs `factor` times the first."""
    chosen = np.flatnonzero(rng.random(len(draft.pairs)) < share)
    middle, pairs = draft.n + np.arange(len(chosen)), draft.pairs.copy()
    pairs[chosen, 1] = middle
    halves = replace(draft, pairs=pairs, position=np.r_[draft.position, draft.edge_position[chosen]])
    return halves.joined(middle, draft.pairs[chosen, 1], factor * draft.weights[chosen])


@_step(CHANGES, share=(0.002, 0.05, 0.25))
def thin(draft: Draft, rng: Rng, share: float) -> Draft:
    kept = rng.random(len(draft.pairs)) >= share
    return replace(draft, pairs=draft.pairs[kept], weights=draft.weights[kept])


@_step(CHANGES, seam=(0, 0.5, 1), mirrored=(0, 1), factor=(0.1, 1, 1.5), strength=_STRENGTHS, power=_POWERS)
def glue(
    draft: Draft, rng: Rng, seam: float, mirrored: int, factor: float, strength: float, power: float
) -> Draft:
    """Adds a copy with `factor` times the weights, and joins about n ** seam nodes to their copies."""
    n = draft.n
    doubled = replace(draft, position=np.tile(draft.position, 2))
    doubled = doubled.joined(n + draft.pairs[:, 0], n + draft.pairs[:, 1], factor * draft.weights)
    tails = np.linspace(0, n, max(2, int(n**seam)), endpoint=False).astype(int)
    return doubled.joined(tails, 2 * n - 1 - tails if mirrored else n + tails, draft.light(strength, power))


@_step(CHANGES)
def unshuffled(draft: Draft, rng: Rng) -> Draft:
    return replace(draft, is_shuffled=False)
