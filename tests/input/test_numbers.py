"""The rules for numbers and bad input, one at a time."""

import math
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import orderedcuts as oc
from oracles import Case, assert_cut_tree

INT64_MAX = 2**63 - 1
TRIANGLE = [(0, 1), (1, 2), (2, 0)]
K4 = [*TRIANGLE, (0, 3), (1, 3), (2, 3)]


@pytest.fixture(params=["auto", "adaptive", "oc", "gh"])
def solve(request):
    return lambda *args, **options: oc.gomory_hu_tree(*args, method=request.param, **options)


@pytest.fixture
def checked(solve):
    def solve_and_check(n, edges, weights):
        case = Case(n, edges, weights)
        tree = solve(**case.arguments)
        assert_cut_tree(case, tree)
        return tree

    return solve_and_check


@pytest.mark.parametrize("bits", [28, 29, 30, 31, 32, 53, 59, 60, 61])
def test_integers_around_the_capacity_widths_are_exact(checked, bits):
    for offsets in ([0] * 6, [-1] * 6, [1, -1, 0, 2, -2, 1]):
        assert checked(4, K4, [2**bits + offset for offset in offsets]).exact


def test_integer_sums_may_pass_int64_if_no_tree_weight_does(checked):
    tree = checked(5, [(0, 1), (0, 2), (0, 3), (0, 4)], [INT64_MAX] * 4)
    assert tree.min_cut_value(1, 2) == INT64_MAX
    assert checked(3, TRIANGLE, [INT64_MAX - 1, 1, 1]).min_cut_value(0, 1) == INT64_MAX


@pytest.mark.parametrize(
    ("edges", "weights"),
    [
        (TRIANGLE, [INT64_MAX, 1, 1]),
        (K4, [2**62] * 6),
        ([(0, 1), (1, 0)], [2**62, 2**62]),
        ([(0, 1)], [2**63]),
        ([(0, 1)], np.array([2**63], dtype=np.uint64)),
        (TRIANGLE, [1.5e308] * 3),
    ],
)
def test_a_tree_weight_that_does_not_fit_is_an_overflow_error(solve, edges, weights):
    with pytest.raises(OverflowError):
        solve(edges, weights)


def test_floats_are_summed_exactly_and_rounded_once(solve):
    assert solve([(0, 1)] * 10, [0.1] * 10).min_cut_value(0, 1) == 1.0  # A running sum gives less.
    half = 2.0**-53
    assert solve([(0, 1)] * 2, [1.0, half]).min_cut_value(0, 1) == 1.0
    assert solve([(0, 1)] * 3, [1.0, half, 2.0**-110]).min_cut_value(0, 1) == 1 + 2 * half


def test_cuts_whose_costs_round_alike_are_told_apart(solve):
    tree = solve([(0, 1), (0, 1), (1, 2), (2, 3), (2, 3)], [1.0, 2.0**-70, 1.0, 1.0, 2.0**-80])
    assert tree.min_cut(0, 3).partition == ({0, 1}, {2, 3})
    assert tree.groups(tree.k_cut(2)) == [{0, 1}, {2, 3}]


@pytest.mark.parametrize("scale", [5e-324, 2.0**-1030, 2.0**1019])
def test_floats_at_the_ends_of_their_range_are_exact(checked, scale):
    assert checked(4, K4, [k * scale for k in (1, 2, 3, 4, 5, 6)]).exact


def test_floats_of_a_wide_range_keep_their_light_cuts(checked):
    tree = checked(6, [*K4, (3, 4), (2, 4)], [0.7, 0.3e-12, 0.1e-24, 0.1, 0.9e-36, 0.3, 1e-300, 3e-300])
    assert not tree.exact
    assert 0 < tree.error_bound < 1e-25
    assert tree.min_cut_value(0, 4) == 1e-300 + 3e-300
    assert tree.min_cut_value(4, 5) == 0
    assert "error at most" in repr(tree)


def test_no_finite_cut_crosses_an_infinite_edge(checked):
    tree = checked(4, [*TRIANGLE, (2, 3)], [math.inf, 1e30, 2e30, math.inf])
    assert tree.exact
    assert tree.min_cut_value([0, 2], [1, 3]).tolist() == [math.inf, math.inf]
    assert tree.min_cut(0, 3).partition == ({0, 1}, {2, 3})


def test_parallel_edges_add_up_loops_are_ignored_and_zero_is_allowed(solve):
    tree = solve([(0, 1), (1, 0), (1, 1), (1, 2), (2, 2)], [2, 3, 100, 0, 2**70])
    assert tree.min_cut_values().tolist() == [[0, 5, 0], [5, 0, 0], [0, 0, 0]]
    tree = solve([(0, 0), (0, 1), (1, 1), (0, 1)], [1e-300, 0.1, math.inf, -0.0])
    assert (tree.exact, tree.min_cut_value(0, 1)) == (True, 0.1)


def test_components_and_isolated_nodes_are_joined_by_zeros(checked):
    tree = checked(7, [(1, 2), (4, 5)], [3, 4])
    assert sorted(weight for _, _, weight in tree.edges()) == [0, 0, 0, 0, 3, 4]


@pytest.mark.parametrize("n", [0, 1, 3])
def test_graphs_without_edges(solve, n):
    tree = solve([], num_nodes=n)
    assert_cut_tree(Case(n, [], []), tree)
    assert solve(np.empty((0, 2), dtype=int), np.empty(0), num_nodes=n).weight.dtype == np.float64


def test_the_node_count_defaults_to_the_largest_id(solve):
    assert [solve(edges).num_nodes for edges in ([], [(0, 0)], [(4, 1)])] == [0, 1, 5]


@pytest.mark.parametrize(
    "call", [oc.gomory_hu_tree, oc.as_graph, lambda g, *a, **k: oc.ordered_cuts(g, [0], *a, **k)]
)
@pytest.mark.parametrize("convert", [list, np.array])
@pytest.mark.parametrize(
    ("edges", "weights", "message"),
    [
        (TRIANGLE, [1, -4, -5], "edge 1 .*-4"),
        (TRIANGLE, [1, 1, -0.25], r"edge 2 .*-0\.25"),
        (TRIANGLE, [1, -math.inf, 1], "edge 1 .*-inf"),
        (TRIANGLE, [1, math.nan, -1], "(?i)edge 1 .*nan"),
        (TRIANGLE, [1, None, 1], "edge 1 .*None"),
        ([(0, 1), (1, 1)], [1, -3], "edge 1 .*-3"),
        ([(0, 1), (2, -1), (-2, 0)], [1, 1, 1], "edge 1 .*-1"),
        ([(0, 1), (1, 3)], [1, 1], r"edge 1 has node id 3, outside the range \[0, 3\)"),
        ([(0, 1), (1, 2**32)], [1, 1], f"edge 1 .*{2**32}"),
        ([(0, 1), (1, 2**64)], [1, 1], f"edge 1 .*{2**64}"),
        ([(0, 1), (1, 1.5), (0.5, 1)], [1, 1, 1], r"edge 1 .*1\.5"),
        ([(0, 1), (math.nan, 1)], [1, 1], "edge 1 .*nan"),
        ([(0, 1), (math.inf, 1)], [1, 1], "edge 1 .*inf"),
        (TRIANGLE, [1, 1], "3 tails but 2 weights, so edge 2"),
        (TRIANGLE, [1] * 4, "3 tails but 4 weights, so edge 3"),
    ],
)
def test_the_first_bad_edge_is_named(call, convert, edges, weights, message):
    with pytest.raises(ValueError, match=message):
        call(convert(edges), convert(weights), num_nodes=3)


@pytest.mark.parametrize(
    ("edges", "weights", "message"),
    [
        ([(0, 1), (0, 1.5)], [-1, 1], "edge 0 .*-1"),
        ([(0, 7), (0, 1)], [1, None], "edge 0 .*7"),
        ([(0, -1), (0, 1.5)], None, "edge 0 .*-1"),
        ([(0, 1), (0, 7)], [-1, 1], "edge 0 .*-1"),
    ],
)
def test_of_different_faults_the_first_is_named(edges, weights, message):
    with pytest.raises(ValueError, match=message):
        oc.gomory_hu_tree(edges, weights, num_nodes=3)


def test_columns_of_different_lengths():
    with pytest.raises(ValueError, match="2 tails but 1 heads, so edge 1"):
        oc.Graph([0, 1], [1])


@pytest.mark.parametrize("large", [2**31 - 1, 10**12, INT64_MAX])
def test_a_huge_id_points_to_from_labels(solve, large):
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=r"Graph\.from_labels"):
            solve([(0, large)])
        with pytest.raises(ValueError, match=r"Graph\.from_labels"):
            oc.ordered_cuts([(0, large)], [0, large])
        assert tracemalloc.get_traced_memory()[1] < 10**6
    finally:
        tracemalloc.stop()
    assert solve(oc.Graph.from_labels([0], [large], [7])).min_cut_value(0, large) == 7


@pytest.mark.parametrize("dtype", ["?", "i1", "u1", "i2", "u4", "u8", ">i4", ">f8", "f2", "f4", "g", "O"])
def test_other_number_types_keep_their_values(dtype):
    edges = np.array(TRIANGLE, dtype="u1" if dtype == "?" else dtype)
    weights = np.array([127, 127, 1]).astype(dtype)
    tree = oc.gomory_hu_tree(edges, weights)
    assert tree.min_cut_value(0, 1) == (2 if dtype == "?" else 128)
    assert tree.weight.dtype == (np.float64 if weights.dtype.kind == "f" else np.int64)


def test_python_numbers_are_taken_only_without_loss():
    assert oc.gomory_hu_tree([(0, 1)], [2**53 + 1]).min_cut_value(0, 1) == 2**53 + 1
    assert oc.gomory_hu_tree([(0, 1)] * 2, [Fraction(1, 4), Decimal("0.5")]).min_cut_value(0, 1) == 0.75
    for weights in ([0.5, 2**53 + 1], [1, Fraction(1, 3)], [1, Decimal("0.1")]):
        with pytest.raises(ValueError, match=r"edge 1 .* no float64 holds exactly"):
            oc.gomory_hu_tree([(0, 1)] * 2, weights)


@pytest.mark.parametrize(
    ("graph", "weights", "error", "message"),
    [
        (np.ones((3, 3), dtype=int), None, ValueError, "adjacency matrix"),
        (np.ones((3, 3), dtype=int), None, ValueError, "could be edges or not"),
        (np.ones((2, 5), dtype=int), None, ValueError, r"Graph\(tails, heads\)"),
        ([(0, 1), (1, 2, 3)], None, ValueError, r"edge 1 is \(1, 2, 3\)"),
        ([("a", "b"), ("b", None)], None, ValueError, "edge 1 has a missing node"),
        (np.array([[True, False]]), None, TypeError, "edge 0 .*True"),
        ("graph.txt", None, TypeError, "read_graph"),
        ({0: [1], 1: [0]}, None, TypeError, "not dict"),
        (None, None, TypeError, "not NoneType"),
        ([(0, 1)], "weight", TypeError, "has no attributes"),
        ([(0, 1)], ["1"], TypeError, "edge 0 has the weight '1'"),
        ([(0, 1)], [1j], TypeError, "not a real number"),
        ([(0, 1)], [[1]], ValueError, "one-dimensional"),
        ([(0, 1)], np.array([1], dtype="m8[s]"), TypeError, "must be numbers"),
        (TRIANGLE, np.ma.array([1, 2, 3], mask=[0, 1, 0]), ValueError, "edge 1 has a missing weight"),
    ],
)
def test_what_is_not_a_graph(graph, weights, error, message):
    with pytest.raises(error, match=message):
        oc.gomory_hu_tree(graph, weights)


@pytest.mark.parametrize("n", [150_000, pytest.param(10_000_000, marks=pytest.mark.slow)])
def test_a_long_path_is_ordinary_input(solve, n):
    nodes = np.arange(n, dtype=np.int32)
    weights = np.random.default_rng(0).integers(1, 10**6, n - 1)
    tree = solve(oc.Graph(nodes[:-1], nodes[1:], weights))
    assert np.array_equal(tree.min_cut_value(nodes[:-1], nodes[1:]), weights)
    assert tree.min_cut(0, n - 1).value == weights.min()
