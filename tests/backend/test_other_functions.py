"""The backend's cuts and connectivity give what NetworkX's own functions give, errors and types included."""

import os
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from networkx.algorithms import connectivity

from orderedcuts import _networkx
from orderedcuts_networkx_info import get_info
from strategies import graphs

# Runs NetworkX's tests, and prints the functions that the backend has answered for them.
THEIR_TESTS = """
import sys, pytest
from orderedcuts import _networkx

served = set()
for name in _networkx.__all__:
    def serve(*arguments, name=name, function=getattr(_networkx, name), **options):
        result = function(*arguments, **options)
        served.add(name)
        return result
    setattr(_networkx, name, serve)
status = pytest.main(["-q", "-pno:cacheprovider", "--pyargs", *sys.argv[1:]])
print(*sorted(served))
sys.exit(status)
"""
THEIR_MODULES = [
    *(f"flow.tests.test_{name}" for name in ("gomory_hu", "maxflow")),
    *(f"connectivity.tests.test_{name}" for name in ("connectivity", "cuts", "stoer_wagner")),
    *(f"connectivity.tests.test_edge_{name}" for name in ("augmentation", "kcomponents")),
]


@pytest.mark.skipif(
    tuple(map(int, nx.__version__.split(".")[:2])) < (3, 6),
    reason="older harnesses demand the very tree that NetworkX finds, of the several that ties allow",
)
def test_networkx_own_tests_pass(tmp_path):
    variables = {
        "NETWORKX_TEST_BACKEND": "orderedcuts",
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PYTEST_ADDOPTS": "",
    }
    command = [sys.executable, "-c", THEIR_TESTS, *(f"networkx.algorithms.{name}" for name in THEIR_MODULES)]
    run = subprocess.run(command, cwd=tmp_path, env=os.environ | variables, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    *_, summary, served = run.stdout.splitlines()
    assert "passed" in summary
    assert served.split() == sorted(get_info()["functions"]) == _networkx.__all__


def outcome(function, backend, *arguments, **options):
    try:
        result = function(*arguments, backend=backend, **options)
    except (nx.NetworkXException, ValueError) as error:
        return type(error), str(error)
    return sorted(map(sorted, result)) if function is nx.k_edge_components else result


def assert_same(function, *arguments, key=lambda result: result, **options):
    ours, theirs = (
        outcome(function, backend, *arguments, **options) for backend in ("orderedcuts", "networkx")
    )
    assert type(ours) is type(theirs)
    is_error = isinstance(theirs, tuple) and isinstance(theirs[0], type)
    assert ours == theirs if is_error else key(ours) == key(theirs)
    return None if is_error else ours


def networkx_graph(case):
    graph = nx.empty_graph(case.n)
    graph.add_edges_from(
        (*edge, {} if w is None else {"c": w}) for edge, w in zip(case.edges, case.weights, strict=True)
    )
    return graph


@given(graphs(st.sampled_from([None, -1, 0, 1, 1, 2, 3])), st.integers(0, 8), st.integers(0, 2))
def test_weighted_cuts(case, s, t):
    graph = networkx_graph(case)
    for function in (nx.minimum_cut, nx.minimum_cut_value, nx.maximum_flow_value):
        assert_same(function, graph, s, t, capacity="c")
    if found := assert_same(nx.stoer_wagner, graph, "c", key=lambda result: result[0]):
        value, (near, far) = found
        assert sorted(near + far) == list(graph)
        assert nx.cut_size(graph, near, far, "c") == value


@given(graphs(st.just(1), min_nodes=0), st.integers(0, 8), st.integers(0, 2), st.integers(0, 4))
def test_connectivity(case, s, t, k):
    graph = networkx_graph(case)
    for cutoff in (None, k):
        assert_same(nx.edge_connectivity, graph, s, t, cutoff=cutoff)
        assert_same(connectivity.local_edge_connectivity, graph, s, t, cutoff=cutoff)
    assert_same(connectivity.minimum_st_edge_cut, graph, s, t)
    assert_same(nx.minimum_edge_cut, graph, s, t)
    assert_same(nx.minimum_edge_cut, graph, s)
    if case.n != 1:  # For k > 2, NetworkX loses the only node.
        assert_same(nx.k_edge_components, graph, k)
    if s != t and max(s, t) < case.n:
        assert_same(connectivity.is_locally_k_edge_connected, graph, s, t, k)
    # NetworkX counts a loop in a node's degree, and may then miss a cut around that node.
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    for cutoff in (None, k) if case.n != 1 else ():
        assert_same(nx.edge_connectivity, graph, cutoff=cutoff)
    assert_same(nx.is_k_edge_connected, graph, k)
    if cut := assert_same(nx.minimum_edge_cut, graph, key=len):
        assert not nx.is_connected(nx.restricted_view(graph, [], cut))


def test_a_loop_hides_no_bridge_and_a_lone_node_is_a_component():
    graph = nx.Graph([(0, 1), (1, 1), (2, 3), (2, 6), (3, 0), (4, 0), (5, 4), (5, 7), (6, 7)])
    assert nx.edge_connectivity(graph, backend="orderedcuts") == 1
    assert list(nx.k_edge_components(nx.empty_graph(1), 3, backend="orderedcuts")) == [{0}]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda **by: nx.maximum_flow_value(nx.DiGraph([(0, 1, {"capacity": 2})]), 1, 0, **by), 0),
        (lambda **by: nx.edge_connectivity(nx.DiGraph([(0, 1)]), **by), 0),
        (lambda **by: nx.edge_connectivity(nx.MultiGraph([(0, 1), (0, 1)]), **by), 2),
        (
            lambda **by: nx.stoer_wagner(nx.Graph([(0, 1, {"weight": Fraction(1, 3)})]), **by)[0],
            Fraction(1, 3),
        ),
    ],
)
def test_networkx_takes_back_what_the_backend_declines(call, expected):
    with pytest.raises(NotImplementedError):
        call(backend="orderedcuts")
    with nx.config.backend_priority(algos=["orderedcuts"]):
        assert call() == expected
