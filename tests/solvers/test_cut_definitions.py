"""Each OrderedCuts procedure, the depth-1 tree and isolating cuts, straight from their definitions."""

import math
import pickle
from fractions import Fraction

import igraph
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import orderedcuts as oc
from oracles import assert_least_cut, assert_ordered_cuts, mask_of, side_mask
from strategies import FAR_APART, graphs, larger_graph, orders

METHODS = ["balanced", "halving", "parametric"]
ANY_GRAPH = graphs() | graphs(st.integers(0, 2)) | graphs(FAR_APART)
PATH = [(0, 1), (1, 2), (2, 3)]


@pytest.mark.parametrize("method", METHODS[1:])
@given(ANY_GRAPH, st.data())
def test_every_prefix_has_its_minimum_cut(method, case, data):
    order = data.draw(orders(case.n))
    assert_ordered_cuts(case, order, oc.ordered_cuts(order=order, method=method, **case.arguments))


@pytest.mark.parametrize("method", METHODS)
@given(ANY_GRAPH, st.data())
def test_depth_one(method, case, data):
    order = data.draw(orders(case.n))
    cuts = oc.ordered_cuts(order=order, method=method, depth=1, **case.arguments)
    before, covered = order[:1], 0
    for v in order[1:]:
        if covered >> v & 1:
            continue
        cut = cuts.cut(v)
        assert_least_cut(case, cut, [v], before, cuts)
        assert (cuts.parent[v], cuts.cost[v]) == (order[0], cut.value)
        assert np.array_equal(cut.side, cuts.owner == v)
        if cuts.certified[v] and cuts.exact:
            assert case.cost(side_mask(cut)) == case.value(order[0], v)
        before.append(v)
        covered |= side_mask(cut)
    assert set(cuts.owner.tolist()) == set(before)
    for v in set(range(case.n)) - set(before[1:]):
        assert (cuts.parent[v], cuts.cost[v], cuts.certified[v]) == (-1, 0, False)


@pytest.mark.parametrize("depth", [None, 1])
def test_the_methods_agree_on_larger_graphs(depth):
    for seed in range(60):
        case, rng = larger_graph(seed, 400), np.random.default_rng(seed)
        order = rng.permutation(case.n)[: rng.choice([case.n, case.n // 3])]
        first, *others = (
            oc.ordered_cuts(order=order, method=m, depth=depth, **case.arguments) for m in METHODS
        )
        for cuts in others:
            assert np.array_equal(cuts.cost, first.cost), seed
            assert depth is None or np.array_equal(cuts.owner, first.owner), seed
            for v in np.flatnonzero(cuts.parent >= 0)[:5]:
                assert case.cost(side_mask(cuts.cut(v))) == cuts.cost[v], seed


@pytest.mark.parametrize("method", METHODS)
def test_depth_one_does_no_work_inside_a_cut(method):
    n = 500
    path, weights = np.c_[: n - 1, 1:n], np.arange(1, n)
    cuts = oc.ordered_cuts(path, range(n), weights, method=method, depth=1)
    assert cuts.owner.tolist() == [0] + [1] * (n - 1)
    assert cuts.stats.maxflow_calls == 1


@given(ANY_GRAPH, st.data())
def test_isolating_cuts(case, data):
    terminals = data.draw(orders(case.n, min_size=2))
    cuts = oc.isolating_cuts(terminals=terminals, **case.arguments)
    assert set(cuts.owner.tolist()) - {-1} == set(terminals)
    assert not np.delete(cuts.cost, terminals).any()
    for v in terminals:
        assert_least_cut(case, cuts.cut(v), [v], set(terminals) - {v}, cuts)
        assert cuts.cost[v] == cuts.cut(v).value


@pytest.mark.parametrize("seed", range(12))
def test_isolating_cuts_against_igraph_within_the_work_bound(seed):
    case, rng = larger_graph(seed), np.random.default_rng(seed)
    terminals = rng.permutation(case.n)[: rng.integers(2, case.n)].tolist()
    cuts = oc.isolating_cuts(terminals=terminals, **case.arguments)
    for v in terminals:
        merged, other = np.arange(case.n + 1), case.n
        merged[list(set(terminals) - {v})] = other
        least = igraph.Graph(case.n + 1, merged[case.edges]).maxflow_value(v, other, case.weights)
        side = side_mask(cuts.cut(v))
        assert cuts.cost[v] == case.cost(side) == Fraction(least)
        assert side & mask_of(terminals) == 1 << v
    levels = math.ceil(math.log2(len(terminals))) + 1
    assert 0 < cuts.stats.maxflow_nodes <= levels * case.n
    assert cuts.stats.maxflow_edges <= levels * len(case.edges)


def test_isolating_cuts_take_labels_and_pickle():
    graph = oc.Graph.from_labels(["a", "b"], ["b", "c"], [5, 3])
    cuts = pickle.loads(pickle.dumps(oc.isolating_cuts(graph, {"a", "c"})))
    assert cuts.cut("a").partition == ({"a", "b"}, {"c"})
    assert repr(cuts) == "<IsolatingCuts: 3 nodes, 2 terminals>"
    assert not cuts.owner.flags.writeable
    with pytest.raises(ValueError, match="node 'b' has no cut"):
        cuts.cut("b")


@pytest.mark.parametrize(
    ("terminals", "weights", "message"),
    [
        ([], None, "at least 2 terminals, but got 0"),
        ([1], None, "at least 2 terminals, but got 1"),
        ([0, 1, 0], None, "node 0 is in terminals twice"),
        ([0, 4], None, "node 4 is out of range"),
        ([0, 1], [1, math.nan, 1], "edge 1 .*nan"),
    ],
)
def test_bad_terminals(terminals, weights, message):
    with pytest.raises(ValueError, match=message):
        oc.isolating_cuts(PATH, terminals, weights)
