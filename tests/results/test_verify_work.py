"""`verify` scans a bounded number of arcs for each edge, on right trees and on wrong ones."""

from dataclasses import astuple

import numpy as np
import pytest

import orderedcuts as oc
from bench.graphs import crossed
from orderedcuts._core import count_arcs

SIZES = [4_000, 32_000]
MOST_ARCS_PER_EDGE = 600
"""A proof that is quadratic on any of these families scans thousands at the larger size."""


def ring(n, offsets):
    tails = np.tile(np.arange(n), len(offsets))
    return np.column_stack([tails, (tails + np.repeat(offsets, n)) % n])


def wheel(m):
    """A heavy rim, and light spokes."""
    n = m // 2
    spokes = np.column_stack([np.arange(n), np.full(n, n)])
    return n + 1, np.r_[ring(n, [1]), spokes], np.repeat([n, 1], n)


def faint_noise(m):
    """A ring whose weights follow one wave, with just enough noise to shuffle the order of nearby nodes."""
    edges = ring(m // 2, [1, 2])
    wave = 2.1 + np.sin(4 * np.pi * edges[:, 0] / m)
    return m // 2, edges, (1e7 * wave * np.random.default_rng(0).uniform(1, 1.002, m)).astype(np.int64)


def three_hubs(m):
    n = m // 3
    edges = np.column_stack([np.repeat(np.arange(n), 3), n + np.tile(np.arange(3), n)])
    return n + 3, edges, np.random.default_rng(0).integers(10**6, 2 * 10**6, len(edges))


def path(m):
    return m + 1, ring(m + 1, [1])[:-1], np.ones(m, np.int64)


def wide_floats(m):
    rng, n = np.random.default_rng(0), m // 4
    edges = np.r_[rng.integers(n, size=(3 * n, 2)), ring(n, [1])]
    return n, edges, np.exp(rng.uniform(-200, 200, len(edges)))


def make(family, m):
    n, edges, weights = astuple(crossed.make(family, m)) if isinstance(family, str) else family(m)
    return oc.Graph(edges[:, 0], edges[:, 1], weights, num_nodes=n)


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
