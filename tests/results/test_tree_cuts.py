"""Filters on a tree's cuts, parts of a least size, and tables of values."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import KDTree

import orderedcuts as oc
from oracles import mask_of, side_mask, subtree_masks
from strategies import graphs, orders


@given(graphs(), st.data())
def test_cuts_are_those_that_pass_the_filters(case, data):
    tree = oc.gomory_hu_tree(**case.arguments)
    below = data.draw(st.sampled_from([None, -1, 2.5, 10**30, *tree.weight.tolist()]))
    min_size, odd = data.draw(st.integers(0, 4)), data.draw(st.none() | orders(case.n, 0))
    odd = odd and odd[: len(odd) // 2 * 2]
    expected = {
        frozenset((mask, mask ^ (1 << case.n) - 1))
        for mask, weight in zip(subtree_masks(tree.parent), tree.weight.tolist(), strict=True)
        if max(min_size, 1) <= mask.bit_count() <= case.n - max(min_size, 1)
        and (below is None or weight < below)
        and (odd is None or (mask & mask_of(odd)).bit_count() % 2)
    }
    cuts = tree.cuts(below=below, min_size=min_size, odd=odd)
    assert {frozenset((side_mask(cut), mask_of(np.flatnonzero(~cut.side)))) for cut in cuts} == expected
    assert len(cuts) == len(expected)
    costs = [case.cost(side_mask(cut)) for cut in cuts]
    assert costs == sorted(costs)
    assert cuts.values.tolist() == list(map(case.rounded, costs))
    assert cuts.values.tolist() == [cut.value for cut in cuts]
    assert cuts.sizes.tolist() == [cut.side.sum() for cut in cuts]
    assert (cuts.sizes <= case.n // 2).all()


def random_tree(rng, n):
    parents = [rng.integers(max(0, v - rng.integers(1, 5)), v) for v in range(1, n)]
    return oc.gomory_hu_tree(oc.Graph(range(1, n), parents, rng.integers(1, 6, n - 1)))


def removed_weights(tree, parts):
    return sorted(tree.weight[(tree.parent >= 0) & (parts != parts[tree.parent])].tolist(), reverse=True)


@given(st.integers(0, 2**32), st.integers(1, 5), st.integers(1, 4))
def test_k_cut_removes_the_lightest_edges_that_leave_large_enough_parts(seed, k, min_size):
    tree = random_tree(np.random.default_rng(seed), 12)
    below = np.array([[mask >> v & 1 for v in range(12)] for mask in subtree_masks(tree.parent)])
    choices = []
    for edges in combinations(np.flatnonzero(tree.parent >= 0), k - 1):
        parts = 2 ** np.arange(k - 1) @ below[list(edges)]
        if np.unique(parts, return_counts=True)[1].min() >= min_size:
            choices.append(removed_weights(tree, parts))
    if not choices:
        with pytest.raises(ValueError, match="no choice of tree edges"):
            tree.k_cut(k, min_size=min_size)
        return
    parts = tree.k_cut(k, min_size=min_size)
    assert (len(np.bincount(parts)), len(removed_weights(tree, parts))) == (k, k - 1)
    assert np.bincount(parts).min() >= min_size
    assert removed_weights(tree, parts)[:1] == min(choices)[:1]


@pytest.mark.parametrize("k", [17, 18, 40])
def test_many_parts_of_a_least_size(k):
    tree = random_tree(np.random.default_rng(k), 1000)
    parts = tree.k_cut(k, min_size=8)
    assert (len(np.bincount(parts)), len(removed_weights(tree, parts))) == (k, k - 1)
    assert np.bincount(parts).min() >= 8


def test_k_cut_finds_two_moons():
    rng, angle = np.random.default_rng(0), np.linspace(0, np.pi, 1000)
    moon = np.column_stack([np.cos(angle), np.sin(angle)])
    points = np.vstack([moon, (1, 0.5) - moon]) + rng.normal(0, 0.1, (2000, 2))
    distance, neighbour = (x[:, 1:].ravel() for x in KDTree(points).query(points, 11))
    graph = oc.Graph(np.repeat(np.arange(2000), 10), neighbour, np.exp(-((distance / 0.1) ** 2)))
    tree = oc.gomory_hu_tree(graph)
    assert np.bincount(tree.k_cut(2)).min() < 10
    assert np.mean(tree.k_cut(2, min_size=200) == np.repeat([0, 1], 1000)) > 0.99


def test_a_table_of_values_by_label():
    tree = oc.gomory_hu_tree([("a", "b", 3), ("b", "c", 4), ("c", "a", 5), ("c", "d", 2)])
    assert tree.min_cut_values("a", ["d", "a", "d"]).tolist() == [2, 0, 2]
    assert tree.min_cut_values(["a", "d"]).tolist() == [[0, 7, 8, 2], [2, 2, 2, 0]]
    assert tree.min_cut_values(targets=["b"]).tolist() == [[7], [0], [7], [2]]
    assert tree.min_cut_values([], ["b"]).shape == (0, 1)
    with pytest.raises(ValueError, match="min_cut_values gives a table"):
        tree.min_cut_value(["a", "b"], "a")
