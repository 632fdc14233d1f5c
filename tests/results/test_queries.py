"""Each query of a `CutTree` against brute force on the graph."""

import copy
import math
import pickle
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster import hierarchy

import orderedcuts as oc
from oracles import mask_of, side_mask
from strategies import graphs


def solved(case):
    return oc.gomory_hu_tree(**case.arguments)


def assert_cut(case, cut, least):
    """`cut` costs `least`, and its other parts agree with its side."""
    side = cut.side.tolist()
    assert cut.side.dtype == bool
    assert case.cost(side_mask(cut)) == least
    assert cut.value == case.rounded(least)
    assert cut.partition == tuple({v for v in range(case.n) if side[v] == near} for near in (True, False))
    crossing = [i for i, (u, v) in enumerate(case.edges) if side[u] != side[v]]
    assert cut.edge_indices(case.edges).tolist() == crossing
    assert cut.edges(case.edges).tolist() == [list(case.edges[i]) for i in crossing]


def partitions(n):
    """Every way to give n nodes classes that are numbered in the order of their first nodes."""
    found = [[]]
    for _ in range(n):
        found = [[*classes, c] for classes in found for c in range(max(classes, default=-1) + 2)]
    return found


def path_tree(weights):
    nodes = np.arange(len(weights) + 1)
    return oc.gomory_hu_tree(oc.Graph(nodes[:-1], nodes[1:], weights))


@given(graphs())
def test_values(case):
    tree, nodes = solved(case), range(case.n)
    matrix = [[0 if s == t else case.rounded(case.value(s, t)) for t in nodes] for s in nodes]
    assert tree.min_cut_values().tolist() == matrix
    assert [tree.min_cut_values(s).tolist() for s in nodes] == matrix
    s, t = np.transpose(list(permutations(nodes, 2)))
    assert tree.min_cut_value(s, t).tolist() == [matrix[a][b] for a, b in zip(s, t, strict=True)]


@given(graphs(max_nodes=7))
def test_min_cut(case):
    tree = solved(case)
    for s, t in permutations(range(case.n), 2):
        cut = tree.min_cut(s, t)
        assert (cut.side[s], cut.side[t]) == (True, False)
        assert_cut(case, cut, case.value(s, t))


@given(graphs())
def test_global_min_cut(case):
    cut = solved(case).global_min_cut()
    assert 0 < cut.side.sum() <= case.n / 2
    assert_cut(case, cut, case.least(lambda mask: 0 < mask < 2**case.n - 1))


@given(graphs(), st.data())
def test_min_odd_cut(case, data):
    tree, nodes = solved(case), data.draw(st.permutations(range(case.n)))
    for size in range(2, case.n + 1, 2):
        cut, terminals = tree.min_odd_cut(nodes[:size]), mask_of(nodes[:size])
        assert cut.side[nodes[0]]
        assert cut.side[nodes[:size]].sum() % 2 == 1
        assert_cut(case, cut, case.least(lambda mask, among=terminals: (mask & among).bit_count() % 2))


@given(graphs())
def test_components(case):
    tree = solved(case)
    values = {pair: case.rounded(value) for pair, value in case.values.items()}
    just_above = [Fraction(value) + Fraction(1, 10**30) for value in values.values() if value != math.inf]
    for k in {-1, 0, 0.5, 2**70, math.inf, *values.values(), *just_above}:
        classes = tree.components(k).tolist()
        assert list(dict.fromkeys(classes)) == list(range(max(classes) + 1))
        assert all((classes[s] == classes[t]) == (value >= k) for (s, t), value in values.items())
        members = [{v for v in range(case.n) if classes[v] == c} for c in range(max(classes) + 1)]
        assert tree.groups(classes) == members


@given(graphs())
def test_connectivity_distribution(case):
    values, pairs = solved(case).connectivity_distribution()
    expected = Counter(map(case.rounded, case.values.values()))
    assert list(zip(values.tolist(), pairs.tolist(), strict=True)) == sorted(expected.items())


@given(graphs(max_nodes=6))
def test_k_cut_is_within_its_ratio(case):
    def cost(classes):
        parts = (mask_of(v for v in range(case.n) if classes[v] == c) for c in set(classes))
        return sum(map(case.cost, parts))

    tree = solved(case)
    for k in range(1, case.n + 1):
        candidates = [classes for classes in partitions(case.n) if max(classes) == k - 1]
        classes = tree.k_cut(k).tolist()
        assert classes in candidates
        assert cost(classes) <= (2 - Fraction(2, k)) * min(map(cost, candidates))


@given(graphs())
def test_linkage_is_the_hierarchy_of_components(case):
    tree = solved(case)
    matrix = tree.linkage()
    assert hierarchy.is_valid_linkage(matrix, throw=True)
    assert sorted(hierarchy.dendrogram(matrix, no_plot=True)["leaves"]) == list(range(case.n))
    values = [case.rounded(value) for value in case.values.values()]
    for height, k in zip(np.unique(matrix[:, 2]), sorted(set(values), reverse=True), strict=True):
        classes = hierarchy.fcluster(matrix, height, "distance")
        assert [classes[s] == classes[t] for s, t in case.values] == [value >= k for value in values]


def test_linkage_heights_count_down_from_the_top():
    assert path_tree([7, 2, 4]).linkage().tolist() == [[0, 1, 0, 2], [2, 3, 3, 2], [4, 5, 5, 4]]


@pytest.mark.parametrize("n", [31, 32, 33, 64, 65, 97, 700])
@pytest.mark.parametrize("reach", [1, 4, 1000])
def test_the_pair_index_on_deep_and_bushy_trees(n, reach):
    rng = np.random.default_rng(n)
    parent = [int(rng.integers(max(0, v - reach), v)) for v in range(1, n)]
    weights = rng.integers(n, size=n - 1)
    expected = np.full((n, n), n)
    for v in range(1, n):
        expected[v, :v] = expected[:v, v] = np.minimum(expected[parent[v - 1], :v], weights[v - 1])
    s, t = np.nonzero(~np.eye(n, dtype=bool))
    tree = oc.gomory_hu_tree(oc.Graph(np.arange(1, n), parent, weights))
    assert np.array_equal(tree.min_cut_value(s, t), expected[s, t])


def test_threads_may_race_to_build_the_index():
    weights = np.random.default_rng(0).integers(1, 10**9, 30_000)
    tree, ends = path_tree(weights), np.arange(1, 30_001)
    with ThreadPoolExecutor(8) as pool:
        for values in pool.map(lambda _: tree.min_cut_value(0, ends), range(8)):
            assert np.array_equal(values, np.minimum.accumulate(weights))


def test_pairs_broadcast_and_scalars_stay_scalars():
    tree = path_tree([7, 2, 4])
    assert tree.min_cut_value([[0], [1]], [2, 3]).tolist() == [[2, 2], [2, 2]]
    assert tree.min_cut_value(range(2, -1, -1), np.uint8(3)).tolist() == [4, 2, 2]
    assert tree.min_cut_value([], []).shape == (0,)
    assert repr(tree.min_cut_value(np.int32(0), np.array(1))) == "7"
    assert repr(path_tree([0.5]).min_cut_value(0, 1)) == "0.5"


@pytest.mark.parametrize(
    ("query", "arguments", "error", "message"),
    [
        ("min_cut_value", (1, 1), ValueError, "same node, 1"),
        ("min_cut_value", ([0, 2], [1, 2]), ValueError, "same node, 2"),
        ("min_cut_value", (0, 4), ValueError, "node 4 is out of range"),
        ("min_cut_value", (0, 2**70), ValueError, "out of range"),
        ("min_cut_value", ([-1], 0), ValueError, "node -1 is out of range"),
        ("min_cut_value", ([2**32 + 1], 0), ValueError, "out of range"),
        ("min_cut_value", ([0.5], 1), ValueError, "0.5 is not a whole number"),
        ("min_cut_value", ([0, 1], [1, 2, 3]), ValueError, "broadcast"),
        ("min_cut_value", ("a", 1), TypeError, "no labels"),
        ("min_cut_value", (True, 2), TypeError, "not True"),
        ("min_cut", (2, 2), ValueError, "same node, 2"),
        ("min_cut_values", (4,), ValueError, "out of range"),
        ("min_odd_cut", ([],), ValueError, "even number of terminals"),
        ("min_odd_cut", ([0, 1, 2],), ValueError, "even number of terminals"),
        ("min_odd_cut", ([1, 1],), ValueError, "twice"),
        ("min_odd_cut", ([True, False, True, False],), TypeError, "not True"),
        ("components", (math.nan,), ValueError, "NaN"),
        ("k_cut", (0,), ValueError, "k must be from 1"),
        ("k_cut", (5,), ValueError, "k must be from 1"),
        ("groups", ([0, 1],), ValueError, "each of 4 nodes"),
    ],
)
def test_bad_queries(query, arguments, error, message):
    with pytest.raises(error, match=message):
        getattr(path_tree([7, 2, 4]), query)(*arguments)


def test_a_matrix_that_cannot_fit_is_refused():
    with pytest.raises(MemoryError, match=r"8000000 MB.*row of one source"):
        oc.gomory_hu_tree([], num_nodes=10**6).min_cut_values()


@pytest.mark.parametrize("n", [0, 1])
def test_queries_on_trivial_trees(n):
    tree = oc.gomory_hu_tree([], num_nodes=n)
    assert tree.min_cut_values().shape == tree.to_scipy().shape == (n, n)
    assert tree.groups(tree.components(1)) == [{0}] * n
    assert tree.min_cut_value([], []).size == tree.connectivity_distribution()[0].size == 0
    assert tree.linkage().shape == (0, 4)
    assert tree.edges() == []
    assert (len(tree.to_networkx()), tree.to_igraph().vcount(), len(tree.to_pandas())) == (n, n, 0)
    assert tree.verify([])
    assert pickle.loads(pickle.dumps(tree)).num_nodes == n
    with pytest.raises(ValueError, match="fewer than two nodes"):
        tree.global_min_cut()


@given(graphs())
def test_a_pickled_tree_gives_the_same_answers(case):
    tree = solved(case)
    for other in (pickle.loads(pickle.dumps(tree)), copy.deepcopy(tree)):
        assert (other.edges(), other.stats, other.exact) == (tree.edges(), tree.stats, tree.exact)
        assert other.weight.dtype == tree.weight.dtype
        assert np.array_equal(other.linkage(), tree.linkage())


def test_reprs():
    tree = path_tree([7, 2, 4])
    assert repr(tree) == "<CutTree: 4 nodes, cut values 2 to 7, exact>"
    assert repr(tree.min_cut(3, 2)) == "<Cut: value 4, sides of 1 and 3 nodes>"


@pytest.mark.parametrize("labels", [None, ["w", "x", "y", "z"]])
def test_conversions_hold_the_same_edges(labels):
    names = labels or [0, 1, 2, 3]
    weights = [2**53 + 1, 0, 4]
    tree = oc.gomory_hu_tree((oc.Graph.from_labels if labels else oc.Graph)(names[:-1], names[1:], weights))
    ids = [(v, int(tree.parent[v]), int(tree.weight[v])) for v in range(4) if tree.parent[v] >= 0]
    rows = [(names[v], names[above], weight) for v, above, weight in ids]
    assert sorted(weight for *_, weight in rows) == sorted(weights)
    assert tree.edges() == rows

    frame = tree.to_pandas()
    assert list(frame.columns) == ["node", "parent", "weight"]
    assert list(frame.itertuples(index=False, name=None)) == rows
    nx_graph = tree.to_networkx()
    assert (list(nx_graph), nx_graph.size()) == (names, 3)
    assert all(nx_graph[u][v] == {"weight": weight} for u, v, weight in rows)
    ig_graph = tree.to_igraph()
    assert [(set(e.tuple), e["weight"]) for e in ig_graph.es] == [({u, v}, w) for u, v, w in ids]
    assert (ig_graph.vs["name"] if ig_graph.is_named() else None) == labels
    matrix = tree.to_scipy()
    assert matrix.nnz == 6
    assert all(matrix[u, v] == matrix[v, u] == weight for u, v, weight in ids)
