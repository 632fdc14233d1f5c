"""Each method against brute force on small graphs, and against igraph on larger ones."""

import igraph
import numpy as np
import pytest
from hypothesis import given

import orderedcuts as oc
from oracles import assert_cut_tree, assert_induced_costs
from strategies import EXACT_WEIGHTS, FAR_APART, graphs, larger_graph

METHODS = ["auto", "adaptive", "oc", "gh"]


@pytest.mark.parametrize("kind", EXACT_WEIGHTS)
def test_against_brute_force(kind):
    @given(graphs(EXACT_WEIGHTS[kind]))
    def check(case):
        for method in METHODS:
            tree = oc.gomory_hu_tree(**case.arguments, method=method)
            assert tree.exact, method
            assert_cut_tree(case, tree)

    check()


@given(graphs(FAR_APART))
def test_floats_far_apart_stay_within_the_error_bound(case):
    for method in METHODS:
        tree = oc.gomory_hu_tree(**case.arguments, method=method)
        assert_cut_tree(case, tree)
        assert tree.error_bound <= 1e-25 * sum(case.weights)


@pytest.mark.parametrize("block", range(4))
def test_larger_graphs_against_igraph(block):
    """No spanning tree's induced cuts cost less than a cut tree's, so equal weights prove the tree."""
    for seed in range(40 * block, 40 * block + 40):
        case = larger_graph(seed)
        expected = sorted(igraph.Graph(case.n, case.edges).gomory_hu_tree(case.weights).es["flow"])
        for method in METHODS:
            tree = oc.gomory_hu_tree(**case.arguments, method=method)
            assert sorted(tree.weight[tree.parent >= 0].tolist()) == expected, (seed, method)
            assert_induced_costs(case, tree.parent, tree.weight)


@pytest.mark.parametrize("method", METHODS)
def test_k4_gives_a_star(method):
    tree = oc.gomory_hu_tree(np.transpose(np.triu_indices(4, 1)), method=method)
    assert sorted(degree for _, degree in tree.to_networkx().degree) == [1, 1, 1, 3]


def test_stats_count_the_work():
    arguments = larger_graph(4).arguments
    by_oc, by_gh = (oc.gomory_hu_tree(**arguments, method=method).stats for method in ("oc", "gh"))
    assert min(by_oc.oc_nodes, by_oc.oc_edges) > 0
    assert by_gh.oc_nodes == by_gh.oc_edges == 0
    for stats in (by_oc, by_gh):
        assert stats.maxflow_nodes >= 2 * stats.maxflow_calls > 0
        assert min(stats.maxflow_edges, stats.total_seconds) > 0


@pytest.mark.parametrize(
    ("option", "error", "message"),
    [
        ({"method": "fast"}, ValueError, "unknown method 'fast'; choose from 'auto'"),
        ({"threads": 0}, ValueError, "threads must be at least 1"),
        ({"threads": 1.5}, TypeError, "integer"),
        ({"seed": -1}, ValueError, "seed must be from 0"),
        ({"seed": 2**64}, ValueError, "seed must be from 0"),
        ({"progress": "yes"}, TypeError, "progress must be"),
    ],
)
def test_bad_options(option, error, message):
    with pytest.raises(error, match=message):
        oc.gomory_hu_tree([(0, 1)], **option)
