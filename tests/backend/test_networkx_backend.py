"""The NetworkX backend keeps the contract of NetworkX's own function."""

import math
from fractions import Fraction
from importlib.metadata import entry_points

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from oracles import assert_induced_costs
from strategies import EXACT_WEIGHTS, graphs


def ours(graph, **options):
    return nx.gomory_hu_tree(graph, backend="orderedcuts", **options)


def theirs(graph, **options):
    return nx.gomory_hu_tree(graph, backend="networkx", **options)


def path(*capacities):
    return nx.Graph((i, i + 1, {"capacity": capacity}) for i, capacity in enumerate(capacities))


def weights(tree):
    return sorted(weight for _, _, weight in tree.edges(data="weight"))


@pytest.fixture
def priority():
    """NetworkX reads this list for every function that returns a graph."""
    with nx.config.backend_priority(generators=["orderedcuts"]):
        yield


@pytest.mark.skipif(
    tuple(map(int, nx.__version__.split(".")[:2])) < (3, 6),
    reason="older harnesses demand the very tree that NetworkX finds, of the several that ties allow",
)
@given(graphs(EXACT_WEIGHTS["ties and zeros"]) | graphs(EXACT_WEIGHTS["near 2**55"]))
def test_it_gives_a_cut_tree_with_the_weights_that_networkx_finds(case):
    graph = nx.empty_graph(case.n)
    for (u, v), weight in zip(case.edges, case.weights, strict=True):
        graph.add_edge(u, v, size=weight + graph.get_edge_data(u, v, {"size": 0})["size"])
    tree = ours(graph, capacity="size")
    assert (type(tree), list(tree), tree.size()) == (nx.Graph, list(graph), case.n - 1)
    assert weights(tree) == weights(theirs(graph, capacity="size"))
    parent = {0: -1} | {child: above for above, child in nx.bfs_edges(tree, 0)}
    above = [tree[v][parent[v]]["weight"] if v else 0 for v in graph]
    assert_induced_costs(case, [parent[v] for v in graph], above)


@pytest.mark.parametrize(
    ("graph", "options", "error"),
    [
        (nx.Graph(), {}, nx.NetworkXError),
        (nx.DiGraph([(0, 1)]), {}, nx.NetworkXNotImplemented),
        (nx.MultiGraph(path(1)), {}, nx.NetworkXError),
        (nx.path_graph(3), {}, nx.NetworkXUnbounded),
        (path(1, math.inf), {}, nx.NetworkXUnbounded),
        (path(1, 2), {"capacity": "other"}, nx.NetworkXUnbounded),
        (path(1), {"flow_func": 3}, nx.NetworkXError),
        (path("1"), {}, TypeError),
    ],
)
def test_it_raises_what_networkx_raises(graph, options, error):
    with pytest.raises(error) as expected:
        theirs(graph, **options)
    with pytest.raises(error) as raised:
        ours(graph, **options)
    assert raised.type is expected.type
    if error is not TypeError:  # That message is Python's own, and ours names the edge.
        assert str(raised.value) == str(expected.value)


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(["only"]),
        path(2, -1, math.nan, 0.5, np.float32(3)),
        nx.Graph([((0, 0), "b", {"capacity": 2}), ("b", "b")]),
    ],
)
def test_odd_graphs_mean_what_they_mean_to_networkx(graph):
    assert (list(ours(graph)), weights(ours(graph))) == (list(graph), weights(theirs(graph)))


@pytest.mark.usefixtures("priority")
def test_the_priority_setting_is_enough():
    def never(*args, **kwargs):
        raise AssertionError("NetworkX ran its own flows")

    assert weights(nx.gomory_hu_tree(path(3, 4), flow_func=never)) == [3, 4]


@pytest.mark.usefixtures("priority")
@pytest.mark.parametrize("capacity", [Fraction(1, 3), 2**70])
def test_networkx_takes_back_numbers_that_we_cannot_hold(capacity):
    assert weights(nx.gomory_hu_tree(path(capacity))) == [capacity]
    with pytest.raises(NotImplementedError):
        ours(path(capacity))


@pytest.mark.filterwarnings("error")
def test_a_changed_capacity_is_seen_and_nothing_warns():
    graph = path(3)
    assert weights(ours(graph)) == [3]
    graph[0][1]["capacity"] = 5
    assert weights(ours(graph)) == [5]


def test_a_huge_capacity_stands_for_never_cut():
    assert weights(ours(path(1e40, 9, 1))) == [1, 9, 1e40]


def test_the_capacity_may_be_a_function_in_which_none_hides_an_edge():
    backend = entry_points(group="networkx.backends")["orderedcuts"].load()
    graph = nx.Graph([("a", "b", {"lanes": 3}), ("b", "c", {"lanes": 4}), ("c", "a", {})])
    tree = backend.gomory_hu_tree(graph, capacity=lambda u, v, data: 2 * data["lanes"] if data else None)
    assert weights(tree) == [6, 8]


def test_the_backend_describes_itself():
    assert (
        "gomory_hu_tree" in entry_points(group="networkx.backend_info")["orderedcuts"].load()()["functions"]
    )
