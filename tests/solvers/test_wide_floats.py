"""Floats of any range, against exact fractions: every cut is within a relative 2**-52 of the minimum."""

import math
import pickle
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import orderedcuts as oc
from oracles import Case, assert_cut_tree, assert_induced_costs, assert_least_cut, assert_ordered_cuts
from strategies import wide_graph

seeds = given(st.integers(0, 2**32))
more_cases = settings(max_examples=3 * settings().max_examples)


def some_nodes(case, seed, least):
    rng = np.random.default_rng(seed)
    return rng.permutation(case.n)[: rng.integers(least, case.n + 1)].tolist()


@more_cases
@seeds
def test_a_tree(seed):
    case = wide_graph(seed)
    tree = oc.gomory_hu_tree(**case.arguments, method=["auto", "oc", "gh"][seed % 3])
    assert_cut_tree(case, tree)
    assert tree.verify(case.arguments["graph"], case.weights)


@seeds
def test_a_larger_tree_passes_the_independent_proof(seed):
    case = wide_graph(seed, max_nodes=150)
    tree = oc.gomory_hu_tree(**case.arguments)
    assert_induced_costs(case, tree.parent, tree.weight)
    assert tree.verify(case.arguments["graph"], case.weights)


@more_cases
@seeds
def test_min_cut(seed):
    case = wide_graph(seed)
    nodes = some_nodes(case, seed, 2)[:4]
    cut = oc.min_cut(sources=nodes[0::2], sinks=nodes[1::2], **case.arguments)
    assert_least_cut(case, cut, nodes[0::2], nodes[1::2], cut)


@more_cases
@seeds
def test_ordered_cuts(seed):
    case = wide_graph(seed)
    order, method = some_nodes(case, seed, 1), ["balanced", "halving", "parametric"][seed % 3]
    assert_ordered_cuts(case, order, oc.ordered_cuts(order=order, method=method, **case.arguments))

    outermost, earlier = oc.ordered_cuts(order=order, method=method, depth=1, **case.arguments), order[:1]
    for v in order[1:]:
        if outermost.parent[v] < 0:
            assert outermost.owner[v] in earlier[1:]
        else:
            assert_least_cut(case, outermost.cut(v), [v], earlier, outermost)
            earlier.append(v)


@more_cases
@seeds
def test_isolating_cuts(seed):
    case = wide_graph(seed)
    terminals = some_nodes(case, seed, 2)
    cuts = oc.isolating_cuts(terminals=terminals, **case.arguments)
    for v in terminals:
        assert_least_cut(case, cuts.cut(v), [v], [u for u in terminals if u != v], cuts)


@more_cases
@seeds
def test_max_flow_as_capacities_change(seed):
    case, rng = wide_graph(seed, max_nodes=6), np.random.default_rng(seed)
    flow, n = oc.MaxFlow(**case.arguments), case.n
    for _ in range(5):
        source, sink = rng.choice([0, 0, 1.0, *case.weights], size=(2, 2))
        flow.set_terminals(rng.permutation(n)[:2], source=source, sink=sink)
        terminal_edges = [(v, end) for end in (n, n + 1) for v in range(n)]
        whole = Case(n + 2, case.edges + terminal_edges, case.weights + np.hstack(flow.capacities()).tolist())
        cut = flow.cut()
        cut.side = np.append(cut.side, [True, False])
        assert flow.value == cut.value
        assert_least_cut(whole, cut, [n], [n + 1], cut)


@pytest.mark.parametrize("huge", [1e40, 1e100, sys.float_info.max, math.inf])
def test_a_huge_weight_for_never_cut_stays_exact(huge):
    case = Case(5, [(0, 1), (1, 2), (1, 4), (2, 4), (2, 3), (3, 4)], [huge, 9.0, 1.0, 1.0, 1.0, 9.0])
    tree, cut = oc.gomory_hu_tree(**case.arguments), oc.min_cut(sources=0, sinks=4, **case.arguments)
    assert (tree.min_cut_value(0, 4), tree.exact, cut.value, cut.exact) == (3, True, 3, True)
    assert_cut_tree(case, tree)


def test_verify_holds_light_cuts_to_their_own_scale(tmp_path):
    rng = np.random.default_rng(0)
    edges = [(v, v + 1) for v in range(20)] + [(20, 21), (21, 22), (22, 20)]
    weights = [*(rng.uniform(1, 2, 20) * 1e-9 ** (np.arange(20) // 2)), 1e-250, 2e-250, 3e-250]
    tree = oc.gomory_hu_tree(edges, weights)
    assert not tree.exact
    tree.save(tmp_path / "tree.npz")
    for copy in (tree, oc.load(tmp_path / "tree.npz"), pickle.loads(pickle.dumps(tree))):
        assert copy.verify(edges, weights)
        assert not copy.verify(edges, [*weights[:20], 3e-250, 2e-250, 1e-250])
