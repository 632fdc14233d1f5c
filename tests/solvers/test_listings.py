"""The cheapest cut and the listings of all minimum cuts, against brute force on graphs full of ties."""

import itertools
import math
import pickle

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import orderedcuts as oc
from oracles import Case, assert_near_least, mask_of, side_mask
from strategies import graphs, larger_graph, tied_graph, wide_graph

seeds = st.integers(0, 2**32)
small_graphs = graphs() | seeds.map(tied_graph) | seeds.map(wide_graph)
rounding_is_expected = pytest.mark.filterwarnings("ignore:the weights fill too wide a range")


def assert_lists(case, cuts, allowed, found):
    """`found` has the masks of `cuts`. They must be the cheapest of the `allowed` masks, each once."""
    least = case.least(allowed)
    assert len(set(found)) == len(found) > 0
    for mask in found:
        assert allowed(mask)
        assert_near_least(case.cost(mask), least, cuts)
    if cuts.exact:
        assert cuts.value == case.rounded(least)
        assert set(found) == {
            mask for mask in range(1 << case.n) if allowed(mask) and case.cost(mask) == least
        }


@given(small_graphs)
def test_global_min_cut(case):
    cut = oc.global_min_cut(**case.arguments)
    assert 0 < cut.side.sum() <= case.n // 2
    assert cut.value == case.rounded(case.cost(side_mask(cut)))
    assert_near_least(case.cost(side_mask(cut)), min(case.values.values()), cut)


@rounding_is_expected
@given(small_graphs)
def test_global_min_cuts(case):
    if min(case.values.values()) == math.inf:
        with pytest.raises(ValueError, match="every cut is infinite"):
            oc.global_min_cuts(**case.arguments)
        return
    cuts, everything = oc.global_min_cuts(**case.arguments), (1 << case.n) - 1
    found = [side_mask(cut) ^ (everything if cut.side[0] else 0) for cut in cuts]
    assert_lists(case, cuts, lambda mask: mask > 0 and mask % 2 == 0, found)
    assert cuts.count == len(found)
    assert all(cut.side.sum() <= case.n // 2 and cut.value == cuts.value for cut in cuts)
    balanced = cuts.most_balanced()
    assert {side_mask(balanced), side_mask(balanced) ^ everything} & set(found)
    assert balanced.side.sum() == max(cut.side.sum() for cut in cuts)


@rounding_is_expected
@given(small_graphs, st.randoms())
def test_min_cuts(case, rng):
    s, t = rng.sample(range(case.n), 2)
    if case.value(s, t) == math.inf:
        with pytest.raises(ValueError, match="is infinite"):
            oc.min_cuts(s=s, t=t, **case.arguments)
        return
    cuts = oc.min_cuts(s=s, t=t, **case.arguments)
    found = [side_mask(cut) for cut in cuts]
    assert_lists(case, cuts, lambda mask: mask & mask_of([s, t]) == 1 << s, found)
    assert all(found[0] & mask == found[0] and found[-1] | mask == found[-1] for mask in found)
    assert next(cuts, None) is None


@pytest.mark.parametrize("seed", range(20))
def test_a_larger_graph_has_the_cheapest_cut_that_networkx_finds(seed):
    case = larger_graph(seed)
    ring = Case(
        case.n, case.edges + [(v - 1, v) for v in range(1, case.n)], case.weights + [1] * (case.n - 1)
    )
    graph = nx.Graph()
    for (u, v), weight in zip(ring.edges, ring.weights, strict=True):
        graph.add_edge(u, v, weight=weight + graph.get_edge_data(u, v, {"weight": 0})["weight"])
    least, cuts = nx.stoer_wagner(graph)[0], oc.global_min_cuts(**ring.arguments)
    assert {ring.cost(side_mask(cut)) for cut in (oc.global_min_cut(**ring.arguments), *cuts)} == {least}


@pytest.mark.parametrize(
    ("graph", "count", "balanced"),
    [
        (nx.cycle_graph(100_000), 100_000 * 99_999 // 2, 50_000),
        (nx.ladder_graph(20_000), 19_999 + 4, 20_000),
        (nx.grid_2d_graph(150, 150, periodic=True), 150 * 150, 1),
        (nx.complete_graph(200), 200, 1),
        (nx.ring_of_cliques(300, 5), 300 * 299 // 2, 750),
    ],
)
def test_counts_that_are_known(graph, count, balanced):
    cuts = oc.global_min_cuts(graph)
    assert (cuts.count, cuts.most_balanced().side.sum()) == (count, balanced)


def test_exponentially_many_cuts_are_listed_lazily():
    apart = oc.global_min_cuts([(0, 1), (1, 2)], num_nodes=20_003)
    assert (apart.value, apart.count, apart.most_balanced().side.sum()) == (0, 2**20_000 - 1, 10_001)
    assert "2**20000 - 1" in repr(apart)
    between = oc.min_cuts([(end, v) for v in range(100) for end in "st"], "s", "t")
    for cuts in (apart, between):
        assert len({cut.side.tobytes() for cut in itertools.islice(cuts, 50)}) == 50


def test_a_listing_warns_when_it_is_not_exact():
    edges, weights = [(0, 1)] * 500, np.exp(-np.linspace(0, 300, 500))
    for call in (
        oc.global_min_cuts,
        lambda *graph, **options: oc.min_cuts(graph[0], 0, 1, graph[1], **options),
    ):
        with pytest.warns(oc.InputWarning, match="other cuts may tie"):
            assert not call(edges, weights).exact
        assert call(edges, np.round(weights * 2**40).astype(int), repeated="sum").exact


def test_labels_and_graphs_with_no_cut():
    ring = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]
    assert oc.global_min_cut(ring).partition[0] == next(iter(oc.global_min_cuts(ring))).partition[0] == {"d"}
    for call in (oc.global_min_cut, oc.global_min_cuts):
        with pytest.raises(ValueError, match="fewer than two nodes"):
            call([], num_nodes=1)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_result_is_pickled_whole_or_refused_with_advice(protocol):
    def copied(value):
        return pickle.loads(pickle.dumps(value, protocol))

    ring = nx.cycle_graph("abcd")
    cuts = oc.gomory_hu_tree(ring).cuts()
    assert [cut.partition for cut in copied(cuts)] == [cut.partition for cut in cuts]
    assert copied(oc.terminal_tree(ring, ["a", "c"])).min_cut("a", "c").value == 2
    assert copied(oc.cut_clustering(ring, 0.1)).groups() == [set("abcd")]
    for listing, count in ((oc.global_min_cuts(ring), 6), (oc.min_cuts(ring, "a", "c"), 4)):
        with pytest.raises(TypeError, match="its cuts can"):
            copied(listing)
        assert len(pickle.loads(pickle.dumps(list(listing)))) == count
