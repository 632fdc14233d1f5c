"""`verify` scans a bounded number of arcs for each edge, on right trees and on wrong ones."""

import numpy as np
import pytest

import orderedcuts as oc
from bench.graphs import crossed
from families import faint_noise, graph_of, path, three_hubs, wheel, wide_floats
from orderedcuts._core import count_arcs

SIZES = [4_000, 32_000]
MOST_ARCS_PER_EDGE = 600
"""A proof that is quadratic on any of these families scans thousands at the larger size."""


def make(family, m):
    graph = graph_of(family, m)
    return oc.Graph(graph.edges[:, 0], graph.edges[:, 1], graph.weights, num_nodes=graph.n)


def star_of(graph):
    """The tree that joins every node to the heaviest. Each edge weighs what its cut costs."""
    degree = np.zeros(graph.num_nodes, np.int64)
    for ends in (graph.tails, graph.heads):
        np.add.at(degree, ends, graph.weights * (graph.tails != graph.heads))
    parent = np.full(graph.num_nodes, centre := degree.argmax())
    parent[centre], degree[centre] = -1, 0
    return oc.CutTree._from_arrays(parent, degree)


def work_of(tree, graph, quick=False):
    """The verdict, and the arcs scanned for each edge."""
    verdicts = []
    arcs = count_arcs(lambda: verdicts.append(tree.verify(graph, quick=quick)))
    return verdicts[0], arcs / graph.num_edges


def assert_passes_quickly(tree, graph):
    for quick in (False, True):
        verdict, arcs = work_of(tree, graph, quick)
        assert verdict
        assert 1 <= arcs <= MOST_ARCS_PER_EDGE


@pytest.mark.parametrize("m", SIZES)
@pytest.mark.parametrize(
    "family",
    [
        *(f"{shape}/wave/{addition}" for shape in ("ring", "hoop") for addition in crossed.ADDITIONS),
        *(
            f"{shape}/{pattern}/hub"
            for shape in ("ring", "prism")
            for pattern in ("slope", "jitter", "noisy-wave")
        ),
        "cycle/wave/hub",
        "prism/wave/hub",
        "band/decay/hub",
        wheel,
        faint_noise,
    ],
)
def test_stars_whose_flows_go_round_a_ring(family, m):
    graph = make(family, m)
    assert_passes_quickly(star_of(graph), graph)


@pytest.mark.parametrize("m", SIZES)
@pytest.mark.parametrize(
    "family",
    [
        *(f"{shape}/lognormal/hub" for shape in ("cycle", "ladder", "grid", "necklace")),
        *(f"{shape}/unit/plain" for shape in ("cycle", "band", "ring", "torus", "cube", "random")),
        *(f"{shape}/slope/plain" for shape in ("cycle", "band", "ladder", "strip")),
        *(f"{shape}/walk/shortcuts" for shape in ("thick-ring", "annulus", "delaunay")),
        "grid/wave/hub",
        "strip/slope/hub",
        "random/jitter/hub",
        "cubic",
        "smooth_field",
        three_hubs,
        path,
        wide_floats,
    ],
)
def test_the_solvers_trees(family, m):
    graph = make(family, m)
    assert_passes_quickly(oc.gomory_hu_tree(graph), graph)


@pytest.mark.parametrize(
    "family",
    ["cycle/slope/hub", "ladder/wave/hub", "ring/waves/plain", "necklace/decay/hub", "grid/lognormal/plain"],
)
def test_a_wrong_tree_is_refused_with_an_edge_that_is_wrong(family):
    graph = make(family, SIZES[-1])
    tree = star_of(graph)
    verdict, arcs = work_of(tree, graph)
    assert not verdict
    assert arcs <= MOST_ARCS_PER_EDGE
    value = oc.min_cut(graph, *verdict.edge).value
    assert value < tree.weight[verdict.edge[0]]
    assert verdict.reason.endswith(f" {value}")


def test_one_misplaced_node_is_found_among_flows_that_go_round_a_ring():
    graph = make("ring/wave/plain", SIZES[-1])
    right = star_of(graph)
    parent, weight = right.parent.copy(), right.weight.copy()
    # Below the lightest node of the far side, a node adds its whole degree to that node's cut.
    above, moved = np.argsort(weight)[[1, graph.num_nodes // 2]]
    parent[moved] = above
    weight[above] += weight[moved]
    verdict, arcs = work_of(oc.CutTree._from_arrays(parent, weight), graph)
    assert verdict.edge[0] in (above, moved)
    assert "a cheaper cut" in verdict.reason
    assert arcs <= MOST_ARCS_PER_EDGE
