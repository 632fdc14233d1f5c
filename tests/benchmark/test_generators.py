"""The benchmark's generators follow their definitions."""

import gzip
import itertools
import math
from pathlib import Path

import numpy as np
import pytest

pytest.importorskip("scipy")

from bench.graphs import datasets, families, shapes, uneven
from bench.graphs.catalogue import EXTRA_SHAPES, UNEVEN, Catalogue
from bench.graphs.edgelist import edge_list, shuffled, unit

SHARED = Path(__file__).parents[3] / "shared"


@pytest.fixture
def rng():
    return np.random.default_rng(1)


def triples(graph):
    return sorted(zip(*np.sort(graph.edges).T.tolist(), graph.weights.tolist(), strict=True))


def degrees(graph, weights=None):
    return np.bincount(graph.edges.ravel(), None if weights is None else np.repeat(weights, 2), graph.n)


def test_wheels():
    assert triples(families.wheel(5)) == sorted(
        [(0, 1, 3), (1, 2, 3), (2, 3, 3), (0, 3, 3), (0, 4, 2), (1, 4, 2), (2, 4, 2), (3, 4, 2)]
    )
    assert triples(families.bicycle_wheel(6)) == sorted(
        [(0, 1, 3), (1, 2, 3), (2, 3, 3), (0, 3, 3), (0, 4, 4), (1, 5, 4), (2, 4, 4), (3, 5, 4), (4, 5, 2)]
    )


def test_double_cycle():
    edges = triples(families.double_cycle(200))
    assert len(edges) == 400
    assert [e for e in edges if e[2] not in (1, 1000)] == [
        *[(46, 49, 4), (49, 50, 997), (50, 53, 4)],
        *[(146, 149, 4), (149, 150, 997), (150, 153, 4)],
    ]


def test_noi_is_heavy_within_two_colours(rng):
    graph = families.noi(rng, 100, 50, 2, 1000)
    assert graph.m == 100 * 99 // 4
    assert 0.4 < np.mean(graph.weights > 100) < 0.6
    assert graph.weights.max() <= 100_000
    colour = np.arange(100) == 0
    heavy = graph.edges[graph.weights > 100]
    for _ in range(10):
        colour[heavy[colour[heavy].any(axis=1)]] = True
    assert 30 < colour.sum() < 70


def test_path_and_tree_start_with_a_spanning_tree(rng):
    path, tree = families.path(rng, 100, 10, 20, 1000), families.tree(rng, 100, 10, 20, 1000)
    assert path.edges[:20, 1].tolist() == list(range(20))
    for graph in (path, tree):
        assert graph.m == 99 + 495 + 1
        assert (graph.edges[:99, 1] < np.minimum(np.arange(1, 100), 20)).all()
        assert graph.weights[99:].max() <= 100 < np.median(graph.weights[:99])


def test_padberg_rinaldi(rng):
    graph = families.padberg_rinaldi(rng, 400, 2, 2)
    tails, heads = graph.edges.T
    on_path, within = heads == tails + 1, (tails < 200) == (heads < 200)
    assert on_path.sum() == 399
    assert set(graph.weights[~on_path & within]) == {50 * 400, 100 * 400}
    assert set(graph.weights[~on_path & ~within]) == {50, 100}
    assert (~on_path).sum() == pytest.approx(0.02 * 400 * 399 / 2, rel=0.1)


def test_regular(rng):
    graph = families.regular(rng, 50, 4)
    assert set(degrees(graph)) == {8}
    assert set(degrees(graph, graph.weights)) == {2 * graph.weights[::50].sum()}


def test_grids_and_ladder(rng):
    assert np.bincount(degrees(shapes.grid(rng, 4, 5))).tolist() == [0, 0, 4, 10, 6]
    assert np.bincount(degrees(shapes.grid(rng, 3, 3, 3))).tolist() == [0, 0, 0, 8, 12, 6, 1]
    assert triples(shapes.falling_ladder(2)) == [(0, 1, 2), (0, 2, 1), (1, 3, 1), (2, 3, 1)]


def test_random_shapes(rng):
    assert degrees(shapes.nearest_neighbours(rng, 1000)).min() >= 10
    assert degrees(shapes.road(rng, 1000)).min() >= 1
    for skewed in (shapes.rmat(rng, 3000), shapes.power_law(rng, 30_000)):
        assert degrees(skewed).max() > 20 * degrees(skewed).mean()
    support = shapes.tsp_support(rng, 2000)
    assert degrees(support).mean() == pytest.approx(3, abs=0.2)
    assert np.abs(degrees(support, support.weights) - 2000).max() <= 100


def test_unit_and_shuffled(rng):
    graph = edge_list(4, ([0, 1, 2, 3], [1, 0, 2, 1], [5, 6, 7, 8]))
    assert triples(unit(graph)) == [(0, 1, 1), (1, 3, 1)]
    grid = shapes.grid(rng, 9, 9)
    mixed = shuffled(rng, grid)
    assert triples(mixed) != triples(grid)
    assert sorted(degrees(mixed, mixed.weights)) == sorted(degrees(grid, grid.weights))


@pytest.mark.parametrize("name", [*families.FAMILIES, *EXTRA_SHAPES, *UNEVEN])
def test_instances_are_seeded_and_scale(name, tmp_path_factory):
    one, other = (Catalogue(None, tmp_path_factory.mktemp("graphs")) for _ in range(2))
    assert one.file(f"x0.02-{name}").read_bytes() == other.file(f"x0.02-{name}").read_bytes()
    small, large = one.graph(f"x0.02-{name}"), one.graph(f"x0.06-{name}")
    assert large.m / small.m == pytest.approx(3, rel=0.2)
    assert 0 <= large.edges.min() <= large.edges.max() < large.n
    assert (large.edges[:, 0] != large.edges[:, 1]).all()
    assert large.weights.min() >= 1


@pytest.mark.parametrize("name", UNEVEN)
def test_uneven_weights_are_the_drawn_ones_scaled(name, tmp_path):
    scaled, drawn = (Catalogue(None, tmp_path).graph(f"x0.05-{kind}{name}") for kind in ("", "drawn-"))
    assert np.array_equal(scaled.edges, drawn.edges)
    assert unit(scaled).m == scaled.m
    assert (scaled.weights.dtype, drawn.weights.dtype) == (np.int64, np.float64)
    factor = scaled.weights.max() / drawn.weights.max()
    assert scaled.weights == pytest.approx(factor * drawn.weights, rel=1e-4, abs=1)
    # The median is taken before repeated pairs are merged, and near neighbours are the likelier to repeat.
    assert np.median(scaled.weights) == pytest.approx(10_000, rel=0.3 if "near" in name else 0.05)


@pytest.mark.parametrize(
    ("family", "nodes", "mean_degree", "sigma"),
    [
        ("grid-1", 10_000, 4, 1),
        ("grid-2", 10_000, 4, 2),
        ("grid-3", 10_000, 4, 3),
        ("grid-pareto", 10_000, 4, 1 / 1.2),
        ("grid-holes", 22_500, 2.8, 1),
        ("strip", 10_000, 3.9, 1),
        ("small-world", 10_000, 6, 2),
        ("random", 10_000, 6, 2),
    ],
)
def test_uneven_sizes_and_spreads(family, nodes, mean_degree, sigma, rng):
    graph = uneven.instance(family, rng, 0.25, as_drawn=True)
    assert graph.n == nodes
    assert degrees(graph).mean() == pytest.approx(mean_degree, rel=0.02)
    assert np.log(graph.weights).std() == pytest.approx(sigma, rel=0.03)


def test_real_graphs_are_shuffled_and_have_known_totals(rng, tmp_path):
    grid, folder = shapes.grid(rng, 5, 5), tmp_path / "data" / "real"
    folder.mkdir(parents=True)
    for name in ("listed", "unlisted"):
        np.savez(folder / f"{name}.npz", n=grid.n, edges=grid.edges, weights=grid.weights)
    (folder / "sources.tsv").write_text("name\tnodes\tedges\ttotal_weight\nlisted\t25\t40\t123\n")
    catalogue = Catalogue(tmp_path, tmp_path)
    assert {name: catalogue.total(name) for name in catalogue.real} == {
        "real-listed": 123,
        "real-unlisted": None,
    }
    graph = catalogue.graph("real-listed")
    assert triples(graph) != triples(grid)
    assert sorted(degrees(graph, graph.weights)) == sorted(degrees(grid, grid.weights))
    assert not Catalogue(None, tmp_path).real


@pytest.mark.parametrize(("kind", "rounded"), [("EUC_2D", round), ("CEIL_2D", math.ceil)])
def test_closest_pairs_against_all_pairs(kind, rounded, rng, tmp_path):
    points = rng.integers(30, size=(60, 2)).tolist()
    lines = "".join(f"{i + 1} {x} {y}\n" for i, (x, y) in enumerate(points))
    path = tmp_path / "points.tsp.gz"
    path.write_bytes(gzip.compress(f"EDGE_WEIGHT_TYPE : {kind}\nNODE_COORD_SECTION\n{lines}EOF\n".encode()))
    pairs = itertools.combinations(range(60), 2)
    closest = sorted((rounded(math.dist(points[i], points[j])), i, j) for i, j in pairs)[:240]
    assert triples(datasets.closest_pairs(path, 4)) == sorted((i, j, d) for d, i, j in closest)


@pytest.mark.skipif(not SHARED.is_dir(), reason="the data folder is absent")
@pytest.mark.parametrize("data", [SHARED, SHARED / "data"])
def test_either_layout_of_the_data_folder(data, tmp_path):
    catalogue = Catalogue(data, tmp_path)
    assert catalogue.graph("facebook_combined").m == catalogue.expected["facebook_combined"]["edges"]
    assert "oc_over_baseline" in catalogue.paper["WHE"]
