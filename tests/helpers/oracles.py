"""Answers by brute force in exact arithmetic, and the assertions that hold results to them.

Nothing here calls the library. A set of nodes is a bit mask.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations

import numpy as np

RELATIVE_ERROR = Fraction(1, 2**52)


def mask_of(nodes):
    return sum(1 << int(v) for v in set(nodes))


def side_mask(cut):
    return mask_of(np.flatnonzero(cut.side))


@dataclass(frozen=True)
class Case:
    """A graph, with all Python ints or all floats as weights. Its brute force tries 2**n cuts."""

    n: int
    edges: list
    weights: list

    @property
    def is_float(self):
        return any(isinstance(weight, float) for weight in self.weights)

    @property
    def arguments(self):
        """The keyword arguments that hand this graph to the library."""
        edges = np.array(self.edges, dtype=np.int64).reshape(-1, 2)
        weights = np.array(self.weights, dtype=np.float64 if self.is_float else np.int64)
        return {"graph": edges, "weights": weights, "num_nodes": self.n, "mirrored": "sum", "repeated": "sum"}

    def rounded(self, cost):
        """An exact cost as the library must report it."""
        return float(cost) if self.is_float else cost

    @cached_property
    def _grid(self):
        """The denominator of all weights, the integer that stands for inf, and each edge in these units."""
        finite = [Fraction(weight) for weight in self.weights if weight != math.inf]
        unit = max((weight.denominator for weight in finite), default=1)
        infinity = int(sum(finite) * unit) + 1
        weights = [infinity if w == math.inf else int(Fraction(w) * unit) for w in self.weights]
        return unit, infinity, [(u, v, w) for (u, v), w in zip(self.edges, weights, strict=True)]

    def _units(self, mask):
        return sum(w for u, v, w in self._grid[2] if (mask >> u ^ mask >> v) & 1)

    def _exact(self, units):
        unit, infinity, _ = self._grid
        return math.inf if units >= infinity else units if unit == 1 else Fraction(units, unit)

    @cached_property
    def _cheapest_first(self):
        return sorted((self._units(mask), mask) for mask in range(1 << self.n))

    def cost(self, mask):
        """Of the cut around `mask`: an int, a Fraction or inf. O(m), for a graph of any size."""
        return self._exact(self._units(mask))

    def least(self, allowed):
        """The cost of the cheapest cut whose mask is `allowed`."""
        return self._exact(next(units for units, mask in self._cheapest_first if allowed(mask)))

    def min_cut(self, inside, outside):
        """The cost of the cheapest cut between two collections of nodes."""
        near, both = mask_of(inside), mask_of([*inside, *outside])
        return self.least(lambda mask: mask & both == near)

    @cached_property
    def values(self):
        """The minimum cut value of each pair (s, t) with s < t."""
        return {(s, t): self.min_cut([s], [t]) for s, t in combinations(range(self.n), 2)}

    def value(self, s, t):
        return self.values[min(s, t), max(s, t)]


def subtree_masks(parent):
    """For each node, itself and its descendants."""
    parent = list(map(int, parent))
    masks = [0] * len(parent)
    for v in range(len(parent)):
        above = v
        while above >= 0:
            assert not masks[above] >> v & 1, "the parents form a cycle"
            masks[above] |= 1 << v
            above = parent[above]
    return masks


def assert_near_least(cost, least, result):
    assert (result.error_bound == 0) == result.exact
    assert cost == least or cost - least <= Fraction(result.error_bound), f"{cost} is above {least}"
    assert cost == least or cost - least <= least * RELATIVE_ERROR, f"{cost} is far above {least}"


def assert_induced_costs(case, parent, weight):
    """`parent` is one tree, and each edge weighs what its cut costs. For a graph of any size."""
    assert len(parent) == len(weight) == case.n
    assert list(parent).count(-1) == min(case.n, 1)
    for v, (mask, stated) in enumerate(zip(subtree_masks(parent), np.asarray(weight).tolist(), strict=True)):
        assert stated == case.rounded(case.cost(mask)), f"the edge above node {v} does not weigh its cut"


def assert_cut_tree(case, tree):
    """Every edge of `tree` induces a minimum cut between its ends, and every pair has its value and cut."""
    assert tree.parent.dtype == np.int32
    assert tree.weight.dtype == (np.float64 if case.is_float else np.int64)
    assert_induced_costs(case, tree.parent, tree.weight)
    for v, (above, mask) in enumerate(zip(tree.parent.tolist(), subtree_masks(tree.parent), strict=True)):
        if above >= 0:
            assert_near_least(case.cost(mask), case.value(v, above), tree)
    for (s, t), least in case.values.items():
        value = tree.min_cut_value(s, t)
        if tree.exact:
            assert case.cost(side_mask(tree.min_cut(s, t))) == least, f"the cut of the pair {s, t}"
        if tree.exact or least == math.inf:
            assert value == case.rounded(least), f"the value of the pair {s, t}"
        else:
            assert (
                float(least)
                <= value
                <= float(least + min(Fraction(tree.error_bound), least * RELATIVE_ERROR))
            )


def assert_ordered_cuts(case, order, cuts):
    """`cuts` is a whole OC tree of `order`, and each certified cut is a minimum cut from the source."""
    owner, parent, cost = cuts.owner.tolist(), cuts.parent.tolist(), cuts.cost.tolist()
    assert set(owner) == set(order)
    assert all(owner[v] == v for v in order)
    for v in set(range(case.n)) - set(order[1:]):
        assert (parent[v], cost[v]) == (-1, 0)
    below = subtree_masks(parent)
    for i, v in enumerate(order[1:], 1):
        assert parent[v] in order[:i]
        mask = mask_of(u for u in range(case.n) if below[v] >> owner[u] & 1)
        assert mask & mask_of(order[: i + 1]) == 1 << v
        assert cost[v] == case.rounded(case.cost(mask))
        assert_near_least(case.cost(mask), case.min_cut([v], order[:i]), cuts)
        if cuts.certified[v]:
            assert_near_least(case.cost(mask), case.value(v, order[0]), cuts)
        cut = cuts.cut(v)
        assert (cut.value, side_mask(cut)) == (cost[v], mask)


def assert_least_cut(case, cut, inside, outside, result):
    """`cut` is a minimum cut between two collections of nodes and, if `result` is exact, the smallest."""
    mask, near, both = side_mask(cut), mask_of(inside), mask_of([*inside, *outside])
    assert mask & both == near
    assert cut.value == case.rounded(case.cost(mask))
    assert_near_least(case.cost(mask), case.min_cut(inside, outside), result)
    if result.exact and mask != near and cut.value != math.inf:
        assert case.least(lambda other: other & both == near and other | mask == mask != other) > case.cost(
            mask
        )
