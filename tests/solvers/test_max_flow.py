"""`min_cut` and `MaxFlow` against brute force and igraph. Flows must keep capacities and be conserved."""

import copy
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import orderedcuts as oc
from oracles import Case, assert_least_cut, side_mask
from strategies import EXACT_WEIGHTS, FAR_APART, graphs, larger_graph, orders

PATH = [(0, 1), (1, 2), (2, 3)]
KINDS = EXACT_WEIGHTS | {
    "far apart": FAR_APART | st.just(0.0),
    "far apart, infinite": FAR_APART | st.just(math.inf),
}


def with_terminals(case, source, sink):
    """The source is node n, and the sink node n + 1."""
    edges = [(v, terminal) for terminal in (case.n, case.n + 1) for v in range(case.n)]
    return Case(case.n + 2, case.edges + edges, case.weights + list(source) + list(sink))


def assert_maximum_flow(case, source, sink, flow):
    """The flow is feasible and its value is the cut's cost, which proves both."""
    cut, flows = flow.cut(), flow.edge_flows().tolist()
    cost = with_terminals(case, source, sink).cost(side_mask(cut) | 1 << case.n)
    assert flow.value == cut.value == (float(cost) if isinstance(cut.value, float) else cost)
    outflow = [0] * case.n
    for (u, v), weight, amount in zip(case.edges, case.weights, flows, strict=True):
        assert abs(amount) <= (weight if u != v else 0)
        outflow[u] += Fraction(amount)
        outflow[v] -= Fraction(amount)
    slack = sum(Fraction(math.ulp(x)) for x in flows if isinstance(x, float))
    slack += cost / 2**52 if isinstance(cut.value, float) else 0
    total = 0
    for out, most_in, most_out in zip(outflow, source, sink, strict=True):
        assert out - slack <= most_in
        assert -out - slack <= most_out
        total += min(exactly(most_in), exactly(most_out) + out)
    assert abs(total - cost) <= 2 * slack
    arcs = [
        (u, v) if amount > 0 else (v, u) for (u, v), amount in zip(case.edges, flows, strict=True) if amount
    ]
    assert nx.is_directed_acyclic_graph(nx.DiGraph(arcs))


def exactly(x):
    return x if x == math.inf else Fraction(x)


@given(graphs() | graphs(FAR_APART), st.data())
def test_min_cut_against_brute_force(case, data):
    nodes = data.draw(orders(case.n, min_size=2))
    k = data.draw(st.integers(1, len(nodes) - 1))
    cut = oc.min_cut(sources=nodes[:k], sinks=set(nodes[k:]), **case.arguments)
    assert_least_cut(case, cut, nodes[:k], nodes[k:], cut)


@pytest.mark.parametrize("kind", KINDS)
def test_every_solve_against_brute_force(kind):
    @given(graphs(KINDS[kind], min_nodes=1, max_nodes=5), st.data())
    def check(case, data):
        flow, source, sink = oc.MaxFlow(**case.arguments), [0] * case.n, [0] * case.n
        for _ in range(3):
            for v in data.draw(orders(case.n)):
                source[v], sink[v] = data.draw(KINDS[kind]), data.draw(KINDS[kind] | st.just(0))
                flow.set_terminals(v, source=source[v], sink=sink[v])
            cut = flow.cut()
            assert cut.exact or "far apart" in kind
            whole = oc.Cut(cut.value, np.r_[cut.side, True, False], None)
            assert_least_cut(with_terminals(case, source, sink), whole, [case.n], [case.n + 1], cut)
            if cut.value != math.inf:
                assert_maximum_flow(case, source, sink, flow)

    check()


@pytest.mark.parametrize("seed", range(16))
def test_warm_solves_of_larger_graphs(seed):
    case, rng = larger_graph(seed), np.random.default_rng(seed)
    flow, capacities = oc.MaxFlow(**case.arguments), np.zeros((2, case.n), dtype=np.int64)
    for step in range(12):
        nodes = np.flatnonzero(rng.random(case.n) < rng.choice([0.05, 0.3, 1]))
        drawn = rng.integers(4 * max(case.weights), size=(2, len(nodes)))
        capacities[:, nodes] = drawn * (rng.random(drawn.shape) < 0.4)
        flow.set_terminals(nodes, source=capacities[0, nodes], sink=capacities[1, nodes])
        source, sink = capacities.tolist()
        whole = with_terminals(case, source, sink)
        assert flow.solve() == igraph.Graph(whole.n, whole.edges).maxflow_value(
            case.n, case.n + 1, whole.weights
        )
        if step % 3 == 2:
            assert_maximum_flow(case, source, sink, flow)


def test_capacities_may_outgrow_the_integers_and_the_scale():
    case = Case(4, PATH, [3, 2**20, 5])
    flow, sink = oc.MaxFlow(**case.arguments), [0, 0, 1, 7]
    flow.set_terminals(sink=sink)
    for capacity in [1, 2**30 - 1, 2**30, 2**63 - 1, 2, 0.1, 2.0**-70, 1e300, 0.3, math.inf, 1e-300, 4]:
        flow.set_terminals(1, source=capacity)
        assert (flow.value, flow.cut().exact) == (min(capacity, 6), True)
        assert_maximum_flow(case, [0, capacity, 0, 0], sink, flow)


def test_an_infinite_flow_has_a_cut_but_no_edge_flows():
    flow = oc.MaxFlow(PATH, [math.inf] * 3)
    flow.set_terminals([0, 3], source=[math.inf, 0], sink=[0, math.inf])
    assert flow.value == flow.cut().value == math.inf
    with pytest.raises(ValueError, match="infinite"):
        flow.edge_flows()
    flow.set_terminals(3, sink=0.5)
    assert flow.edge_flows().tolist() == [0.5] * 3


def test_a_value_past_int64():
    with pytest.raises(OverflowError, match="int64"):
        oc.min_cut([(0, 1)] * 2, 0, 1, [2**62] * 2)
    flow = oc.MaxFlow(PATH)
    flow.set_terminals(source=2**62, sink=2**62)
    with pytest.raises(OverflowError, match="int64"):
        flow.solve()
    flow.set_terminals(sink=1)
    assert flow.value == 4


def test_the_graph_is_copied_and_so_is_the_state():
    edges, weights = np.array(PATH), np.array([4, 2, 3])
    flow = oc.MaxFlow(edges, weights)
    edges[:], weights[:] = -1, -1
    flow.set_terminals([0, 3], source=[9, 0], sink=[0, 9])
    for other in (pickle.loads(pickle.dumps(flow)), copy.copy(flow), copy.deepcopy(flow)):
        assert other.edge_flows().tolist() == [2, 2, 2]
        other.set_terminals(0, source=1)
        assert (other.value, flow.value) == (1, 2)
    assert pickle.loads(pickle.dumps(flow.cut())).exact


def test_labels():
    graph = nx.grid_2d_graph(2, 3)
    assert oc.min_cut(graph, (0, 0), (1, 2)).partition[0] == {(0, 0)}
    assert oc.min_cut(graph, [(0, 0), (1, 0)], {(1, 2)}).edges(graph).shape == (2, 2)
    flow = oc.MaxFlow(graph)
    flow.set_terminals((0, 1), source=5)
    flow.set_terminals([(1, 0), (1, 2)], sink=2)
    assert (flow.value, flow.cut().partition[0]) == (3, {(0, 1)})
    with pytest.raises(ValueError, match=r"node \(0, 1\) is both a source and a sink"):
        oc.min_cut(graph, (0, 1), [(0, 0), (0, 1)])


def test_no_nodes():
    flow = oc.MaxFlow([])
    flow.set_terminals(source=1, sink=[])
    assert (flow.value, len(flow.cut().side), len(flow.edge_flows())) == (0, 0, 0)


@pytest.mark.parametrize(
    ("nodes", "capacities", "error", "message"),
    [
        ([1, 2], {"source": [1, 1], "sink": [1, -2]}, ValueError, "sink edge of node 2 .*negative.* -2"),
        (None, {"source": math.nan}, ValueError, "source edge of node 0 .*NaN"),
        ([0, 4], {"source": 1}, ValueError, "node 4 is out of range"),
        ([1, 1], {"source": 1}, ValueError, "node 1 is in nodes twice"),
        (None, {"source": [1, 2]}, ValueError, "4 nodes but 2 source capacities"),
        ([1], {"source": [[1]]}, ValueError, "one-dimensional"),
        (1, {"source": "1"}, TypeError, "source must be"),
        (1, {"source": 2**63, "sink": 0.5}, ValueError, "use inf"),
        (1, {"source": 0.5, "sink": 2**53 + 1}, ValueError, "no float64 holds exactly"),
    ],
)
def test_bad_capacities_change_nothing(nodes, capacities, error, message):
    flow = oc.MaxFlow(PATH)
    with pytest.raises(error, match=message):
        flow.set_terminals(nodes, **capacities)
    assert not np.any(flow.capacities())
    assert repr(flow) == "<MaxFlow: 4 nodes, int64 capacities>"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: oc.min_cut(PATH, [], 1), "at least one source and one sink"),
        (lambda: oc.min_cut(PATH, 0, 4), "node 4 is out of range"),
        (lambda: oc.min_cut(PATH, 0, 1, [1, -1, 1]), "edge 1 .*-1"),
        (lambda: oc.MaxFlow(PATH, [1, 1, math.nan]), "edge 2 .*nan"),
        (lambda: oc.MaxFlow([(0, 10**12)]), "from_labels"),
        (lambda: oc.min_cut([(0, 10**12)], [0], [10**12]), "from_labels"),
        (lambda: oc.MaxFlow(PATH, [2**53 + 1, 1, 1]).set_terminals(0, source=0.5), "edge 0 .*no float64"),
    ],
)
def test_bad_graphs_and_nodes(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_threads_may_share_one_flow():
    n = 20_000
    flow = oc.MaxFlow(np.c_[: n - 1, 1:n], np.full(n - 1, 100))
    flow.set_terminals(n - 1, sink=100)

    def add_source(v):
        flow.set_terminals(v, source=1)
        return flow.solve()

    with ThreadPoolExecutor(4) as pool:
        assert max(pool.map(add_source, range(40))) == 40


def test_a_warm_start_leaves_no_flow_round_a_cycle():
    flow = oc.MaxFlow([(0, 1), (1, 2), (0, 2)], [10, 10, 10])
    flow.set_terminals([0, 2], source=[100, 0], sink=[0, 100])
    assert flow.solve() == 20
    flow.set_terminals(0, source=1)
    assert flow.edge_flows().tolist() in ([0, 0, 1], [1, 1, 0])


def test_integers_above_int64_are_never_cut():
    assert oc.min_cut(PATH, 0, 3, [10**20, 3, 10**30]).partition == ({0, 1}, {2, 3})
    with pytest.raises(OverflowError, match="pass floats"):
        oc.min_cut(PATH, 0, 1, [10**20, 3, 10**30])
    flow = oc.MaxFlow(PATH, [6, 4, 8])
    flow.set_terminals([0, 3], source=[2**63, 0], sink=[0, 2**70])
    assert (flow.solve(), flow.edge_flows().tolist()) == (4, [4, 4, 4])
    flow.set_terminals(0, sink=2**64)
    with pytest.raises(OverflowError, match="pass floats"):
        pickle.loads(pickle.dumps(flow)).solve()


def test_masks_and_capacities_in_the_shape_of_an_image():
    image = np.array([[9, 8, 1], [9, 2, 0]])
    grid = [(0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5)]
    assert oc.min_cut(grid, image > 8, image < 2).value == 2
    flow = oc.MaxFlow(grid)
    flow.set_terminals(source=image, sink=9 - image)
    assert flow.solve() == 7
    flow.set_terminals(image > 8, source=0)
    assert flow.capacities()[0].tolist() == [0, 8, 1, 0, 2, 0]


def test_the_advice_for_negative_costs_works():
    flow, source, sink = oc.MaxFlow(PATH, [2, 2, 2]), np.array([4, -1, 3, -5]), np.zeros(4, int)
    with pytest.raises(ValueError, match=r"subtract np.minimum\(source, sink\) from both"):
        flow.set_terminals(source=source, sink=sink)
    flow.set_terminals(source=source - np.minimum(source, sink), sink=sink - np.minimum(source, sink))
    assert flow.cut().partition == ({0, 1, 2}, {3})
