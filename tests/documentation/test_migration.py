"""The tables of docs/migration.md for NetworkX and igraph, a row to an assertion."""

import random

import igraph
import networkx as nx
import pytest

import orderedcuts as oc

each_graph = pytest.mark.parametrize("seed", range(20))


def graph_with_ties(seed):
    graph, rng = nx.connected_watts_strogatz_graph(9, 2 + 2 * (seed % 2), 0.5, seed=seed), random.Random(seed)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 2) for edge in graph.edges}, "w")
    return graph


def source_sides(graph):
    return [cut.partition[0] for cut in oc.min_cuts(graph, 0, 5, "w")]


@each_graph
def test_networkx(seed):
    graph = graph_with_ties(seed)
    ours, theirs = oc.gomory_hu_tree(graph, "w").to_networkx(), nx.gomory_hu_tree(graph, capacity="w")
    assert ours.size("weight") == theirs.size("weight")

    cut, (value, (side, _)) = oc.min_cut(graph, 0, 5, "w"), nx.minimum_cut(graph, 0, 5, capacity="w")
    assert cut.value == value == nx.maximum_flow_value(graph, 0, 5, capacity="w")
    assert side == max(source_sides(graph), key=len)
    assert cut.partition[0] == min(source_sides(graph), key=len)

    assert oc.global_min_cut(graph, "w").value == nx.stoer_wagner(graph, weight="w")[0]
    assert oc.global_min_cut(graph, False).value == nx.edge_connectivity(graph)
    assert len(oc.min_cut(graph, 0, 5, False).edges(graph)) == len(nx.minimum_edge_cut(graph, 0, 5))
    tree = oc.gomory_hu_tree(graph, False)
    for k in range(1, 5):
        classes = tree.groups(tree.components(k))
        assert sorted(map(sorted, classes)) == sorted(map(sorted, nx.k_edge_components(graph, k)))


@each_graph
def test_igraph(seed):
    graph = igraph.Graph.from_networkx(graph_with_ties(seed))
    ours, theirs = oc.gomory_hu_tree(graph, "w").to_igraph(), graph.gomory_hu_tree("w")
    assert sorted(ours.es["weight"]) == sorted(theirs.es["flow"])

    cut, their_cut = oc.min_cut(graph, 0, 5, "w"), graph.st_mincut(0, 5, "w")
    assert cut.value == graph.mincut_value(0, 5, "w") == graph.maxflow_value(0, 5, "w")
    assert cut.value == sum(graph.es[cut.edge_indices(graph).tolist()]["w"])
    assert {v for v, part in enumerate(their_cut.membership) if part == 0} == max(
        source_sides(graph), key=len
    )
    listed = graph.as_directed().all_st_mincuts(0, 5, "w")
    assert sorted(sorted(each[0]) for each in listed) == sorted(map(sorted, source_sides(graph)))

    assert oc.global_min_cut(graph, "w").value == graph.mincut(capacity="w").value
    assert oc.global_min_cut(graph, False).value == graph.edge_connectivity()
