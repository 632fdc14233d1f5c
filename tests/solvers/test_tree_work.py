"""The arcs that the tree, and the calls that rest on it, scan for each edge: at two sizes, and in growth."""

import numpy as np
import pytest

import orderedcuts as oc
from bench.calls import CALLS, answer_of, expected_answers
from bench.graphs import crossed
from bench.graphs.edgelist import EdgeList
from bench.work import counted
from families import faint_noise, graph_of, path, rising_path, sine_ring, three_hubs, wheel

SIZES = [3000, 24_000]
MOST_GROWTH = 4
"""The arcs for an edge grow 8 times if the work is quadratic, and up to 2.6 times by a change of route."""

CUTS = ["tree", "global_min_cut", "global_min_cuts", "terminal_tree"]
CLUSTERS = ["cut_clustering/light", "cut_clustering/moderate"]

# The most arcs for an edge in any of CUTS and in any of CLUSTERS. Each is about 1.6 times what is measured.
BOUNDS = {
    "annulus/noisy-wave/hub": (550, 50),
    "annulus/unit/shortcuts": (190, 60),
    "band/decay/hub": (230, 65),
    "band/slope/plain": (130, 55),
    "cube/lognormal/plain": (230, 55),
    "cubic": (160, 40),
    "cycle/slope/hub": (1050, 230),
    "cycle/unit/plain": (20, 370),
    "cycle/walk/shortcuts": (200, 100),
    "cycle/wave/plain": (20, 430),
    "delaunay/walk/plain": (100, 35),
    "grid/lognormal/plain": (420, 50),
    "grid/wave/shortcuts": (110, 55),
    "hoop/walk/hub": (960, 60),
    "hoop/wave/plain": (1100, 60),
    "ladder/lognormal/hub": (200, 40),
    "ladder/walk/hub": (1250, 60),
    "ladder/wave/hub": (1250, 55),
    "necklace/slope/hub": (1050, 180),
    "necklace/waves/shortcuts": (480, 75),
    "prism/jitter/plain": (650, 510),
    "prism/noisy-wave/shortcuts": (1000, 85),
    "prism/slope/hub": (390, 60),
    "random/wave/hub": (230, 45),
    "ring/slope/hub": (340, 55),
    "ring/wave/hub": (950, 45),
    "ring/wave/plain": (570, 60),
    "ring/waves/plain": (690, 115),
    "smooth_field": (180, 50),
    "strip/decay/plain": (75, 65),
    "thick-ring/slope/shortcuts": (125, 45),
    "torus/slope/hub": (170, 45),
    faint_noise: (1100, 60),
    path: (40, 45),
    rising_path: (25, 500),
    sine_ring: (780, 60),
    three_hubs: (70, 40),
    wheel: (130, 65),
}
# The calls that break their bounds between these sizes. They are reported as expected failures.
TOO_STEEP = {"prism/noisy-wave/shortcuts": CUTS, "band/slope/plain": ["terminal_tree"]}


def arcs_per_edge(name, graph):
    return counted(CALLS[name](graph))[0] / graph.m


@pytest.mark.parametrize("family", BOUNDS)
def test_work_is_bounded_for_each_edge_and_in_growth(family):
    graphs, broken = [graph_of(family, m) for m in SIZES], {}
    for names, bound in zip((CUTS, CLUSTERS), BOUNDS[family], strict=True):
        for name in names:
            small, large = (arcs_per_edge(name, graph) for graph in graphs)
            assert 1 <= small <= bound, name
            if large > min(bound, MOST_GROWTH * small):
                broken[name] = f"{small:.0f} arcs for an edge, then {large:.0f}"
    assert set(broken) <= set(TOO_STEEP.get(family, [])), broken
    if broken:
        pytest.xfail(str(broken))


def test_ring_of_4000_nodes_whose_weights_follow_a_wave():
    graph = graph_of(sine_ring, 8000)
    tree = CALLS["tree"](graph)()
    assert tree.stats.arcs_scanned <= BOUNDS[sine_ring][0] * graph.m
    assert tree.verify(graph.edges, graph.weights)


@pytest.mark.parametrize("m", [5000, 50_000])
def test_clusters_of_a_rising_path_under_the_lightest_alpha(m):
    _, edges, weights = rising_path(m)
    arcs, _ = counted(lambda: oc.cut_clustering(edges, 1, weights))
    assert m <= arcs <= BOUNDS[rising_path][1] * m


@pytest.mark.parametrize("family", ["ladder/wave/hub", "grid/lognormal/plain", wheel])
def test_stats_hold_the_arcs_that_are_counted(family):
    arcs, tree = counted(CALLS["tree"](graph_of(family, SIZES[0])))
    assert tree.stats.arcs_scanned == arcs > 0


@pytest.mark.parametrize("name", crossed.NAMES[::7])
def test_trees_of_thousands_of_nodes_pass_verify_and_agree_with_the_other_calls(name):
    graph = graph_of(name, 6000)
    # Coarse weights have many ties, and fit the narrowest capacity type.
    for weights in (graph.weights, np.maximum(1, graph.weights >> 21)):
        weighted = EdgeList(graph.n, graph.edges, weights)
        expected = expected_answers(weighted)
        for call in ("verify", "min_cut/random", "global_min_cut"):
            assert answer_of(call, CALLS[call](weighted)()) == expected[call], call
