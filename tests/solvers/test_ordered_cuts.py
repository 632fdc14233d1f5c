"""`ordered_cuts` against brute force, and its result and errors."""

import pickle

import igraph
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import orderedcuts as oc
from oracles import assert_ordered_cuts, mask_of, side_mask
from strategies import EXACT_WEIGHTS, FAR_APART, graphs, larger_graph, orders

PATH = [(0, 1), (1, 2), (2, 3)]


@pytest.mark.parametrize("kind", [*EXACT_WEIGHTS, "far apart"])
def test_every_prefix_has_its_minimum_cut(kind):
    @given(graphs(EXACT_WEIGHTS.get(kind, FAR_APART), min_nodes=1), st.data())
    def check(case, data):
        order = data.draw(orders(case.n))
        cuts = oc.ordered_cuts(order=order, **case.arguments)
        assert cuts.exact or kind == "far apart"
        assert_ordered_cuts(case, order, cuts)

    check()


@pytest.mark.parametrize("seed", range(8))
def test_larger_graphs_against_igraph(seed):
    case = larger_graph(seed)
    order = np.random.default_rng(seed).permutation(case.n).tolist()
    cuts = oc.ordered_cuts(order=order, **case.arguments)
    plain = igraph.Graph(case.n, case.edges)
    merged = np.arange(case.n)  # The nodes so far are contracted into the source.
    for i, v in enumerate(order[1:], 1):
        merged[order[i - 1]] = order[0]
        least = igraph.Graph(case.n, merged[case.edges]).maxflow_value(order[0], v, case.weights)
        side = side_mask(cuts.cut(v))
        assert cuts.cost[v] == case.cost(side) == least
        assert side & mask_of(order[: i + 1]) == 1 << v
        assert not cuts.certified[v] or plain.maxflow_value(order[0], v, case.weights) == least


def test_certified_marks_some_cuts_and_not_others():
    cuts = oc.ordered_cuts([(0, 1), (1, 2)], [0, 2, 1], [5, 3])
    assert cuts.cost.tolist() == [0, 8, 3]
    assert cuts.certified[1:].tolist() == [False, True]


def test_labels_go_in_and_come_back():
    graph = oc.Graph.from_labels(["a", "b"], ["b", "c"], [5, 3])
    cuts = oc.ordered_cuts(graph, ["c", "a"])
    assert cuts.labels.tolist() == ["a", "b", "c"]
    assert cuts.cut("a").partition == ({"a", "b"}, {"c"})
    assert cuts.cut("a").edges(graph).tolist() == [["b", "c"]]


def test_the_result_is_read_only_and_pickles():
    cuts = oc.ordered_cuts(PATH, [0, 3, 1], [0.5, 0.25, 2.0])
    copy = pickle.loads(pickle.dumps(cuts))
    for name in ("parent", "owner", "cost", "certified"):
        assert not getattr(cuts, name).flags.writeable
        assert np.array_equal(getattr(copy, name), getattr(cuts, name))
    assert copy.cut(3).partition == ({2, 3}, {0, 1})
    assert repr(copy).startswith("<OrderedCutsTree: 4 nodes, 2 cuts")


@pytest.mark.parametrize(
    ("order", "options", "message"),
    [
        ([], {}, "order"),
        ([0, 1, 0], {}, "node 0 is in order twice"),
        ([0, 4], {}, "node 4 is out of range"),
        ([0, -1], {}, "node -1 is out of range"),
        ([0, 1.5], {}, "1.5 is not a whole number"),
        ([[0, 1]], {}, "one-dimensional"),
        ([0, 1], {"method": "oc"}, "unknown method 'oc'"),
        ([0, 1], {"depth": 2}, "depth must be None or 1"),
        ([0, 1], {"weights": [1, -1, 1]}, "edge 1 .*-1"),
    ],
)
def test_bad_input(order, options, message):
    with pytest.raises(ValueError, match=message):
        oc.ordered_cuts(PATH, order, **options)


@pytest.mark.parametrize("node", [0, 2])
def test_only_later_nodes_of_the_order_have_a_cut(node):
    with pytest.raises(ValueError, match=f"node {node} has no cut"):
        oc.ordered_cuts(PATH, [0, 1]).cut(node)
