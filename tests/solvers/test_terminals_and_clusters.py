"""Trees on terminals and cut clustering, against brute force."""

import math
import pickle
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import orderedcuts as oc
from oracles import Case, assert_near_least, mask_of, side_mask
from strategies import graphs, larger_graph, orders, tied_graph, wide_graph

seeds = st.integers(0, 2**32)


@given(graphs(min_nodes=1) | seeds.map(tied_graph) | seeds.map(wide_graph), st.data())
def test_terminal_tree(case, data):
    terminals = data.draw(orders(case.n))
    found = oc.terminal_tree(terminals=terminals, **case.arguments)
    assert found.tree.labels.tolist() == found.owner[terminals].tolist() == terminals
    assert set(found.owner.tolist()) == set(terminals)
    for s, t in combinations(terminals, 2):
        cut = found.min_cut(s, t)
        assert (cut.side[s], cut.side[t]) == (True, False)
        assert cut.value == found.tree.min_cut_value(s, t) == case.rounded(case.cost(side_mask(cut)))
        assert_near_least(case.cost(side_mask(cut)), case.value(s, t), found)


@pytest.mark.parametrize("seed", range(40))
def test_a_terminal_tree_has_the_values_of_the_whole_tree(seed):
    case = larger_graph(seed, 400)
    terminals = np.random.default_rng(seed).permutation(case.n)[: 2 + seed % 9].tolist()
    found, whole = (
        oc.terminal_tree(terminals=terminals, **case.arguments),
        oc.gomory_hu_tree(**case.arguments),
    )
    assert np.array_equal(found.tree.min_cut_values(), whole.min_cut_values(terminals, terminals))
    for s, t, value in found.tree.edges():
        assert case.cost(side_mask(found.min_cut(s, t))) == value


def clusters_by_definition(case, alpha):
    def cost(mask):
        return case.cost(mask) + Fraction(alpha) * mask.bit_count(), mask.bit_count()

    masks = sorted(range(1 << case.n), key=cost)
    sides = {next(mask for mask in masks if mask >> v & 1) for v in range(case.n)}
    return {side for side in sides if not any(side != other == other | side for other in sides)}


@given(
    graphs(min_nodes=1) | seeds.map(tied_graph), st.sampled_from([0, 1, 2, 500, 0.1, 0.25, 0.5, 1.5, 2**30])
)
def test_cut_clustering(case, alpha):
    if alpha != int(alpha) and any(float(weight) != weight for weight in case.weights):
        with pytest.raises(ValueError, match="both integers, or both floats"):
            oc.cut_clustering(alpha=alpha, **case.arguments)
        return
    found = oc.cut_clustering(alpha=alpha, **case.arguments)
    assert found.exact
    assert set(map(mask_of, found.groups())) == clusters_by_definition(case, alpha)
    assert list(dict.fromkeys(found.classes.tolist())) == list(range(len(found.groups())))


@given(seeds.map(wide_graph), st.data())
def test_clusters_of_wide_floats_are_nearly_minimum_cuts(case, data):
    alpha = data.draw(st.sampled_from([w for w in case.weights if 0 < w < math.inf] or [1.0]))
    found = oc.cut_clustering(alpha=alpha, **case.arguments)
    whole = Case(
        case.n + 1, case.edges + [(v, case.n) for v in range(case.n)], case.weights + [alpha] * case.n
    )
    for group in found.groups():
        assert_near_least(whole.cost(mask_of(group)), max(whole.value(v, case.n) for v in group), found)


@pytest.mark.parametrize("seed", range(20))
def test_larger_clusters_are_the_smallest_sides_of_single_flows(seed):
    case = larger_graph(seed)
    alpha = max(1, int(np.mean(case.weights) * [0.05, 0.2, 1][seed % 3]))
    whole = Case(
        case.n + 1, case.edges + [(v, case.n) for v in range(case.n)], case.weights + [alpha] * case.n
    )
    sides = {side_mask(oc.min_cut(sources=v, sinks=case.n, **whole.arguments)) for v in range(case.n)}
    maximal = {side for side in sides if not any(side != other == other | side for other in sides)}
    assert set(map(mask_of, oc.cut_clustering(alpha=alpha, **case.arguments).groups())) == maximal


def test_labels_pickles_and_errors():
    path = [("a", "b", 5), ("b", "c", 1), ("c", "d", 5)]
    found = pickle.loads(pickle.dumps(oc.terminal_tree(path, ["d", "a"])))
    assert found.min_cut("a", "d").partition == ({"a", "b"}, {"c", "d"})
    assert found.labels[found.owner].tolist() == [*"aadd"]
    clusters = pickle.loads(pickle.dumps(oc.cut_clustering(path, 1.5)))
    assert (clusters.groups(), clusters.labels.tolist()) == ([{"a", "b"}, {"c", "d"}], [*"abcd"])
    assert oc.cut_clustering(path, math.inf).classes.tolist() == [0, 1, 2, 3]
    assert oc.cut_clustering([], 1).groups() == []
    for call, message in [
        (lambda: found.min_cut("a", "b"), "'b' is not a terminal"),
        (lambda: oc.terminal_tree(path, []), "at least one terminal"),
        (lambda: oc.terminal_tree(path, ["a", "a"]), "twice"),
        (lambda: oc.cut_clustering(path, -1), "negative or NaN"),
        (lambda: oc.cut_clustering(path, Fraction(1, 3)), r"pass float\(alpha\)"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
