"""The two randomized reductions: exact for every seed."""

import igraph
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import orderedcuts as oc
from oracles import assert_cut_tree, assert_induced_costs
from strategies import graphs, larger_graph

pytestmark = pytest.mark.parametrize("method", ["las-vegas", "las-vegas-depth1"])
SEEDS = st.integers(0, 2**64 - 1)


@given(graphs(min_nodes=0), SEEDS)
def test_against_brute_force(method, case, seed):
    assert_cut_tree(case, oc.gomory_hu_tree(**case.arguments, method=method, seed=seed))


@given(graphs(st.integers(0, 2)), st.lists(SEEDS, min_size=4, max_size=4))
def test_ties_and_zeros_over_many_seeds(method, case, seeds):
    for seed in seeds:
        assert_cut_tree(case, oc.gomory_hu_tree(**case.arguments, method=method, seed=seed))


def test_larger_graphs_against_igraph(method):
    """No spanning tree's induced cuts cost less than a cut tree's, so equal weights prove the tree."""
    for seed in range(60):
        case = larger_graph(seed)
        expected = sorted(igraph.Graph(case.n, case.edges).gomory_hu_tree(case.weights).es["flow"])
        tree = oc.gomory_hu_tree(**case.arguments, method=method, seed=seed)
        assert sorted(tree.weight[tree.parent >= 0].tolist()) == expected, seed
        assert_induced_costs(case, tree.parent, tree.weight)


def test_the_seed_alone_picks_the_tree(method):
    cycle = np.c_[:40, np.roll(np.arange(40), 1)]
    first, again, other = (
        oc.gomory_hu_tree(cycle, method=method, seed=seed, threads=threads)
        for seed, threads in [(7, 1), (7, 3), (8, 1)]
    )
    assert first.parent.tolist() == again.parent.tolist() != other.parent.tolist()
    assert first.stats.oc_edges == again.stats.oc_edges > 0


def test_each_component_is_perturbed_on_its_own(method):
    """The heavy edge leaves room for its own noise, but not for that of all the edges."""
    triangles = (3 * np.arange(300)[:, None, None] + np.array([(0, 1), (1, 2), (2, 0)])).reshape(-1, 2)
    tree = oc.gomory_hu_tree([*triangles, (900, 901)], [1.0] * 900 + [2.0**112], method=method)
    assert sorted(tree.weight.tolist()) == [0] * 301 + [2] * 600 + [2.0**112]


def test_weights_too_wide_to_perturb(method):
    with pytest.raises(OverflowError, match="perturb the weights, and 128 bits cannot hold"):
        oc.gomory_hu_tree([(0, 1), (1, 2), (2, 0)], [0.1 * 2.0**-68, 0.1, 0.3], method=method)
