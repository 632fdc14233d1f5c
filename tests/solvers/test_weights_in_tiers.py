"""With weights in tiers, different cuts round to one float. An exact tree must still tell them apart."""

from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import numpy as np
import pytest

import orderedcuts as oc
from oracles import Case, assert_cut_tree, mask_of, side_mask, subtree_masks
from strategies import tiered_graph

METHODS = ["auto", "adaptive", "oc", "gh", "las-vegas", "las-vegas-depth1"]


@pytest.mark.parametrize("method", METHODS)
def test_a_triangle_with_a_tail(method):
    """Cutting the tail costs 1e40, and cutting off node 0 costs 1e40 + 1."""
    edges = [(0, 1), (1, 2), (2, 3), (0, 2)]
    tree = oc.gomory_hu_tree(edges, [1e40, 1e40, 1e40, 1.0], method=method)
    assert tree.exact
    assert tree.min_cut(0, 3).edges(edges).tolist() == [[2, 3]]
    assert tree.global_min_cut().edges(edges).tolist() == [[2, 3]]


def assert_exact_queries(case, tree):
    """Each query that chooses among the tree's edges chooses by their exact costs."""
    assert tree.exact
    assert_cut_tree(case, tree)
    costs = [case.cost(side_mask(cut)) for cut in tree.cuts()]
    assert costs == sorted(costs)
    assert case.cost(side_mask(tree.global_min_cut())) == min(case.values.values())
    terminals = range(case.n // 2 * 2)
    assert case.cost(side_mask(tree.min_odd_cut(terminals))) == case.least(
        lambda mask: (mask & mask_of(terminals)).bit_count() % 2
    )
    masks = subtree_masks(tree.parent)
    for k in range(2, case.n + 1):
        parts = tree.k_cut(k)
        removed = np.flatnonzero((tree.parent >= 0) & (parts != parts[tree.parent]))
        assert sorted(case.cost(masks[v]) for v in removed) == costs[: k - 1]
    members = list(range(case.n))
    for (first, second), cost in zip(tree.linkage()[:, :2].astype(int), reversed(costs), strict=True):
        assert case.value(members[first], members[second]) == cost
        members.append(members[first])


@pytest.mark.parametrize("method", METHODS)
def test_every_query_of_a_tree(method):
    for seed in range(METHODS.index(method), 400, len(METHODS)):
        case = tiered_graph(seed, max_nodes=7)
        tree = oc.gomory_hu_tree(**case.arguments, method=method)
        assert_exact_queries(case, tree)
        assert tree.verify(case.edges, case.weights, mirrored="sum", repeated="sum")


def test_every_query_of_a_tree_from_an_executor():
    with ThreadPoolExecutor(2) as executor:
        for seed in range(40):
            case = tiered_graph(seed, max_nodes=7)
            assert_exact_queries(case, oc.gomory_hu_tree(**case.arguments, executor=executor))


def test_the_cuts_of_a_terminal_tree():
    for seed in range(200):
        case = tiered_graph(seed, max_nodes=7)
        terminals = np.random.default_rng(seed).permutation(case.n)[: case.n - seed % 2].tolist()
        found = oc.terminal_tree(terminals=terminals, **case.arguments)
        assert found.exact
        for s, t in combinations(terminals, 2):
            assert case.cost(side_mask(found.min_cut(s, t))) == case.value(s, t)


def test_the_cuts_of_a_grid_are_listed_cheapest_first():
    rng, ids = np.random.default_rng(0), np.arange(100).reshape(10, 10)
    edges = np.c_[np.r_[ids[:-1].flat, ids[:, :-1].flat], np.r_[ids[1:].flat, ids[:, 1:].flat]]
    weights = np.where(rng.random(len(edges)) < 0.5, 1e40, rng.integers(1, 4, len(edges)))
    case, tree = Case(100, edges.tolist(), weights.tolist()), oc.gomory_hu_tree(edges, weights)
    assert tree.exact
    costs = [case.cost(side_mask(cut)) for cut in tree.cuts()]
    assert costs == sorted(costs)
