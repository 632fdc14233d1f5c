"""`verify` accepts exactly the cut trees."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import orderedcuts as oc
from oracles import RELATIVE_ERROR, Case, side_mask, subtree_masks
from strategies import FAR_APART, graphs, larger_graph, tiered_graph, wide_graph

K4 = Case(4, [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)], [1] * 6)


def tree_of(parent, weight, **parts):
    return oc.CutTree._from_arrays(np.array(parent), np.array(weight), **parts)


def with_true_costs(case, parent, **parts):
    costs = [case.cost(mask) for mask in subtree_masks(parent)]
    return tree_of(
        parent,
        list(map(case.rounded, costs)),
        tie_break=np.array([sorted(costs).index(c) for c in costs]),
        **parts,
    )


def resaved(tree, path, **arrays):
    tree.save(path)
    np.savez(path, **(dict(np.load(path)) | arrays))
    return oc.load(path)


def verdict(tree, case, **options):
    arguments = case.arguments
    return tree.verify(arguments["graph"], arguments["weights"], **options)


@given(graphs() | graphs(FAR_APART))
def test_it_accepts_the_solvers_trees(case):
    tree = oc.gomory_hu_tree(**case.arguments)
    assert verdict(tree, case) == verdict(tree, case, quick=True) == oc.Verdict(True, None, "")


@pytest.mark.parametrize("weights", [None, FAR_APART])
def test_it_judges_any_tree_as_brute_force_does(weights):
    @given(graphs(weights, max_nodes=6), st.randoms(use_true_random=True))
    def check(case, random):
        for _ in range(8):
            nodes, parent = random.sample(range(case.n), case.n), [-1] * case.n
            for i in range(1, case.n):
                parent[nodes[i]] = random.choice(nodes[:i])
            edges = [(v, parent[v], mask) for v, mask in enumerate(subtree_masks(parent)) if parent[v] >= 0]
            wrong = [(v, above) for v, above, mask in edges if case.cost(mask) != case.value(v, above)]
            found = verdict(with_true_costs(case, parent), case)
            assert (bool(found), found.edge) == (not wrong, next(iter(wrong), None))

    check()


@pytest.mark.parametrize("quick", [False, True])
def test_it_rejects_a_flow_equivalent_tree(quick):
    path = tree_of([-1, 0, 1, 2], [0, 3, 3, 3])
    assert all(path.min_cut_value(s, t) == value for (s, t), value in K4.values.items())
    found = verdict(path, K4, quick=quick)
    assert (found.ok, found.edge) == (False, (2, 1))
    assert found.reason == "the tree edge (2, 1) is wrong: its weight is 3, but its cut costs 4"


def test_it_rejects_a_cut_that_is_not_minimum():
    found = verdict(tree_of([-1, 0, 1, 2], [0, 3, 4, 3]), K4)
    assert (found.ok, found.edge) == (False, (2, 1))
    assert "its cut costs 4, but a cheaper cut separates its ends, at 3" in found.reason


@given(graphs(), st.data(), st.booleans())
def test_it_rejects_the_least_change_of_one_weight(case, data, quick):
    tree = oc.gomory_hu_tree(**case.arguments)
    v, above, value = data.draw(st.sampled_from(tree.edges()))
    weight = tree.weight.copy()
    weight[v] = math.nextafter(value, 0 if value else 1) if case.is_float else value + 1
    assert verdict(tree_of(tree.parent, weight), case, quick=quick).edge == (v, above)


def test_on_larger_graphs_a_moved_node_passes_only_if_the_total_is_the_same():
    outcomes = set()
    for seed in range(40):
        case = larger_graph(seed)
        tree = oc.gomory_hu_tree(**case.arguments)
        assert verdict(tree, case)
        parent = tree.parent.tolist()
        leaf = min(set(range(case.n)) - set(parent))
        parent[leaf] = (leaf + 1) % case.n
        moved = with_true_costs(case, parent)
        passed = verdict(moved, case).ok
        assert passed == (moved.weight.sum() == tree.weight.sum())
        outcomes.add(passed)
    assert outcomes == {False, True}


def test_quick_runs_a_sample_of_the_flows():
    edges = np.random.default_rng(0).integers(300, size=(900, 2))
    tree, calls = oc.gomory_hu_tree(edges, num_nodes=300), []
    for quick, flows in ((True, 100), (False, 299)):
        assert tree.verify(edges, quick=quick, progress=lambda *call: calls.append(call))
        assert calls[-1] == (flows, flows)


def test_labels_are_matched_by_name():
    tree = oc.gomory_hu_tree(oc.Graph.from_labels(["a", "b"], ["b", "c"], [1, 2]))
    assert tree.verify(oc.Graph.from_labels(["c", "b"], ["b", "a"], [2.0, 1.0]))
    assert set(tree.verify(oc.Graph.from_labels(["c", "b"], ["b", "a"], [3, 1])).edge) == {"b", "c"}
    assert "'d'" in tree.verify(oc.Graph.from_labels(["a", "b"], ["b", "d"], [1, 2])).reason


def test_a_graph_with_other_nodes_fails_and_a_bad_graph_raises():
    tree = oc.gomory_hu_tree([(0, 1)], num_nodes=3)
    assert tree.verify([(0, 1)])
    assert not tree.verify([(0, 1), (2, 3)])
    assert tree.verify(oc.Graph([0], [1])).reason == "the tree has 3 nodes, but the graph has 2"
    with pytest.raises(ValueError, match=r"edge 0 .*-1"):
        tree.verify([(0, 1)], [-1])


@pytest.mark.parametrize(
    ("weight", "bound"),
    [([0, 11, 14, 7, 5, 7], 1e9), ([0.0, 11, 14, 7, 5, 7], 1e9), ([0.0] + [99] * 5, math.inf)],
)
def test_it_does_not_trust_the_error_bound_of_a_file(tmp_path, weight, bound):
    edges, weights = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)], [5, 6, 7, 1, 2, 3, 4]
    star = resaved(
        oc.gomory_hu_tree(edges, weights),
        tmp_path / "tree.npz",
        parent=np.array([-1, 0, 0, 0, 0, 0], np.int32),
        weight=np.array(weight),
        exact=np.bool_(False),
        error_bound=np.float64(bound),
    )
    assert not star.verify(edges, weights)  # The cut between 0 and 5 costs 1.


def test_it_allows_no_error_where_no_solver_rounds():
    triangle = Case(3, [(0, 1), (1, 2), (0, 2)], [2**60, 2**60, 2**60 + 1])
    claims = {"exact": False, "error_bound": 1000.0, "relative_error_bound": 2.0**-52}
    assert verdict(with_true_costs(triangle, [-1, 0, 0], **claims), triangle)
    assert not verdict(with_true_costs(triangle, [-1, 0, 1], **claims), triangle)


@pytest.mark.parametrize("claimed", [1e-30, 1.0, 1e300, math.inf])
def test_a_large_claim_does_not_excuse_the_light_cuts_of_wide_floats(claimed):
    case = Case(4, [(0, 1), (1, 2), (2, 3)], [1 / 3, 1e-100, 2e-100])
    assert verdict(with_true_costs(case, [-1, 0, 1, 2], exact=False, error_bound=claimed), case)
    assert not verdict(with_true_costs(case, [-1, 0, 1, 1], exact=False, error_bound=claimed), case)


def test_a_tree_of_the_first_release_may_be_off_by_its_rounding():
    """That release rounded both light weights up to one unit of 2**-124, and could not tell them apart."""
    case = Case(4, [(0, 1), (1, 2), (2, 3)], [1 / 3, 1e-100, 2e-100])
    claims = {"exact": False, "error_bound": 2 * 2.0**-124}
    assert verdict(with_true_costs(case, [-1, 0, 1, 1], **claims), case)
    assert not verdict(with_true_costs(case, [-1, 0, 1, 1], **claims, relative_error_bound=2.0**-52), case)
    assert not verdict(with_true_costs(case, [-1, 0, 0, 2], **claims | {"error_bound": 1e-200}), case)


@given(st.integers(0, 2**32))
def test_a_tree_that_is_not_exact_is_held_to_its_relative_bound(seed):
    case, rng = wide_graph(seed, max_nodes=7), np.random.default_rng(seed)
    right = oc.gomory_hu_tree(**case.arguments)
    for v, above in rng.integers(case.n, size=(12, 2)):
        parent = right.parent.tolist()
        if subtree_masks(parent)[v] >> int(above) & 1:
            continue
        parent[v] = int(above)
        cuts = [(case.cost(mask), u) for u, mask in enumerate(subtree_masks(parent)) if parent[u] >= 0]
        pairs = [(cost, case.value(u, parent[u])) for cost, u in cuts]
        tree = with_true_costs(case, parent, exact=False, error_bound=math.inf)
        if verdict(tree, case):
            assert all(cost == least or cost - least <= least * RELATIVE_ERROR for cost, least in pairs)
        elif not right.exact:
            assert any(
                cost != least and (cost == math.inf or cost - least > cost * Fraction(1, 2**53))
                for cost, least in pairs
            )


def test_errors_that_add_up_to_more_than_the_bound_are_judged_one_by_one():
    """The tree is a cycle without its second lightest edge, so each heavy cut is a little too dear."""
    edges = [(v, v + 1) for v in range(40)] + [(40, 0), (0, 41), (41, 42)]
    case = Case(43, edges, [1.0] * 39 + [2.0**-56, 2.0**-55, 1e-200, 2e-200])
    claims = {"exact": False, "error_bound": 2.0**-50, "relative_error_bound": 2.0**-52}
    path = [-1, *range(40)]
    assert verdict(with_true_costs(case, [*path, 0, 41], **claims), case)
    assert verdict(with_true_costs(case, [*path, 0, 0], **claims), case).edge == (41, 0)
    assert not verdict(with_true_costs(case, [*path, 0, 41], **claims | {"error_bound": 2.0**-57}), case)


def test_it_checks_the_tie_breaks_of_a_file(tmp_path):
    edges, weights = [(0, 1), (1, 2), (2, 3), (0, 2)], [1e20, 1e20, 1e20, 1.0]
    tree = resaved(oc.gomory_hu_tree(edges, weights), tmp_path / "tree.npz", tie_break=np.empty(0, np.int32))
    assert tree.min_cut(0, 3).edges(edges).tolist() != [[2, 3]]
    assert "tie-break" in tree.verify(edges, weights).reason


@pytest.mark.parametrize("quick", [False, True])
def test_tie_breaks_pass_exactly_if_they_put_the_cuts_in_order(quick):
    outcomes = set()
    for seed in range(150):
        case = tiered_graph(seed)
        right = oc.gomory_hu_tree(**case.arguments)
        tie_break = np.random.default_rng(seed).integers(3, size=case.n * (seed % 2))
        tree = tree_of(right.parent, right.weight, tie_break=tie_break)
        costs = [case.cost(side_mask(cut)) for cut in tree.cuts()]
        assert verdict(tree, case, quick=quick).ok == (costs == sorted(costs))
        outcomes.add(costs == sorted(costs))
    assert outcomes == {False, True}
