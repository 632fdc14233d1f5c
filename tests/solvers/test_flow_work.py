"""The arcs that single flows scan stay within a constant for each edge, at two sizes."""

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

import orderedcuts as oc
from bench.graphs import crossed
from families import light_rungs, wheel
from orderedcuts._core import count_arcs

# Each shape, each pattern of weights and each addition, and the families that IBFS alone is quadratic on.
FAMILIES = sorted(
    {
        *crossed.NAMES[::13],
        "band/slope/plain",
        "cycle/slope/hub",
        "ring/wave/plain",
        "ring/wave/hub",
        "prism/slope/hub",
        "ladder/wave/hub",
        "ladder/jitter/hub",
        "annulus/unit/hub",
        "strip/lognormal/hub",
    }
)
SIZES = [3000, 24_000]
families = pytest.mark.parametrize("name", FAMILIES)


def make(name, size):
    graph = crossed.make(name, size)
    return graph.n, graph.edges, graph.weights


def scans(call, edges):
    """How many times the call scans each arc, on average, and its result."""
    results = []
    count = count_arcs(lambda: results.append(call()))
    return count / (2 * len(edges)), results[0]


def pairs(n, edges, weights):
    """Two random nodes, the two heaviest, and one with the most edges, which is the hub if there is one."""
    heaviest = np.argsort(np.bincount(edges.ravel(), np.repeat(weights, 2)), kind="stable")
    busiest = np.bincount(edges.ravel()).argmax()
    s, t = np.random.default_rng(0).choice(n, 2, replace=False)
    return [(s, t), (heaviest[-1], heaviest[-2]), (busiest, s if s != busiest else t)]


def cost(side, edges, weights):
    return weights[side[edges[:, 0]] != side[edges[:, 1]]].sum()


@families
def test_cuts_and_flows_between_two_nodes(name):
    for size in SIZES:
        n, edges, weights = make(name, size)
        for s, t in pairs(n, edges, weights):
            check_pair(edges, weights, s, t)


@pytest.mark.parametrize("size", SIZES)
def test_a_cut_between_neighbours_whose_flow_needs_all_the_light_rungs_of_a_ladder(size):
    n, edges, weights = light_rungs(size)
    for t in (n // 4 + 1, n // 4 + n // 2):
        assert scans(lambda t=t: oc.min_cut(edges, n // 4, t, weights), edges)[0] <= 60


def check_pair(edges, weights, s, t):
    work, cut = scans(lambda: oc.min_cut(edges, s, t, weights), edges)
    assert 1 <= work <= 60
    work, cuts = scans(lambda: oc.min_cuts(edges, s, t, weights), edges)
    assert work <= 60
    assert np.array_equal(next(cuts).side, cut.side)

    flow = oc.MaxFlow(edges, weights)
    flow.set_terminals([s, t], source=[weights.sum(), 0], sink=[0, weights.sum()])
    assert scans(flow.solve, edges)[0] <= 60
    work, flows = scans(flow.edge_flows, edges)
    assert work <= 60

    # A feasible flow whose value is the cost of the cut proves both.
    assert cut.side[s] > cut.side[t]
    assert flow.solve() == cut.value == cost(cut.side, edges, weights)
    assert (np.abs(flows) <= weights).all()
    outflow = np.zeros(len(cut.side), np.int64)
    np.add.at(outflow, edges, np.c_[flows, -flows])
    assert (outflow[s], outflow[t], np.abs(outflow).sum()) == (cut.value, -cut.value, 2 * cut.value)


@families
def test_isolating_and_ordered_cuts(name):
    for size in SIZES:
        check_nested_cuts(*make(name, size))


def check_nested_cuts(n, edges, weights):
    nodes = np.random.default_rng(0).choice(n, 16, replace=False)
    last = oc.min_cut(edges, nodes[-1], nodes[:-1], weights).value
    work, isolating = scans(lambda: oc.isolating_cuts(edges, nodes, weights), edges)
    assert work <= 150
    assert isolating.cut(nodes[-1]).value == last
    work, ordered = scans(lambda: oc.ordered_cuts(edges, nodes, weights), edges)
    assert work <= 300
    assert ordered.cut(nodes[-1]).value == last


@pytest.mark.parametrize("n", [1500, 15_000])
def test_wheel(n):
    _, edges, weights = wheel(2 * n)
    check_pair(edges, weights, 0, n // 2)
    check_pair(edges, weights, n, 0)
    check_nested_cuts(n + 1, edges, weights)


@pytest.mark.parametrize("n", [2000, 20_000])
def test_path_whose_halves_lean_to_the_two_terminals(n):
    edges, left = np.c_[np.arange(n - 1), np.arange(1, n)], (np.arange(n) < n // 2) * 1
    flow = oc.MaxFlow(edges, np.full(n - 1, n))
    for source in (left, 1 - left):  # The second solve is warm, and reverses the whole flow.
        flow.set_terminals(source=source, sink=1 - source)
        work, value = scans(flow.solve, edges)
        assert value == n // 2
        assert work <= 50


@pytest.mark.parametrize("side", [50, 150])
def test_ordered_cuts_of_a_grid_row_by_row(side):
    ids = np.arange(side * side).reshape(side, side)
    edges = np.c_[np.r_[ids[:-1].flat, ids[:, :-1].flat], np.r_[ids[1:].flat, ids[:, 1:].flat]]
    work, cuts = scans(lambda: oc.ordered_cuts(edges, ids.ravel()), edges)
    assert work <= 400
    assert np.array_equal(cuts.cost[2:], np.bincount(edges.ravel())[2:])


def test_warm_start_after_push_relabel_is_local_and_agrees_with_scipy():
    n = 3000
    _, edges, weights = wheel(2 * n)
    flow = oc.MaxFlow(edges, weights)
    flow.set_terminals([0, n // 2], source=[10 * n, 0], sink=[0, 10 * n])
    assert scans(flow.solve, edges)[0] > 3  # IBFS has used up its allowance.
    flow.set_terminals(0, source=11 * n)
    work, value = scans(flow.solve, edges)
    assert work < 0.1
    matrix = csr_array((np.tile(weights, 2).astype(np.int32), (edges.T.ravel(), edges.T[::-1].ravel())))
    assert value == maximum_flow(matrix, 0, n // 2).flow_value
