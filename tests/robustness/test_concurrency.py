"""Many Python threads, forks, and a thread that writes to the input. What could crash runs in a child."""

import multiprocessing
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import numpy as np
import pytest

import orderedcuts as oc
from child import run_in_child
from orderedcuts import _core

METHODS = list(_core.Method.__members__)


def random_graph(n, seed=0):
    rng = np.random.default_rng(seed)
    return oc.as_graph(rng.integers(n, size=(5 * n, 2)), rng.integers(1, 50, 5 * n), num_nodes=n)


@contextmanager
def eager_switching():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        yield
    finally:
        sys.setswitchinterval(interval)


def assert_same_from_many_threads(calls, expected):
    """Eight threads start together, and each makes every call."""
    barrier = threading.Barrier(8)

    def call_all(_):
        barrier.wait(60)
        return [call() for call in calls]

    with eager_switching(), ThreadPoolExecutor(8) as pool:
        for results in pool.map(call_all, range(8)):
            np.testing.assert_equal(results, expected)


def test_many_threads_solve_at_once():
    small, large = random_graph(60), random_graph(3000)
    calls = [lambda method=method: oc.gomory_hu_tree(small, method=method).edges() for method in METHODS]
    calls += [
        lambda: oc.gomory_hu_tree(large, threads=3).parent,
        lambda: oc.ordered_cuts(small, range(60)).cost,
        lambda: oc.isolating_cuts(large, range(9)).owner,
        lambda: oc.min_cut(large, 0, 1).side,
    ]
    assert_same_from_many_threads(calls, [call() for call in calls])


@pytest.mark.parametrize("label", [int, lambda v: 1000 * v, str])
def test_many_threads_make_the_first_queries_of_one_tree(label):
    ids = random_graph(2000)
    graph = oc.Graph.from_labels([*map(label, ids.tails)], [*map(label, ids.heads)], ids.weights)
    s, t = [label(v) for v in ids.tails[:2]]

    def queries(tree):
        return [
            lambda: tree.min_cut_value(graph.labels[:-1], graph.labels[1:]),
            lambda: tree.min_cut_value(s, t),
            lambda: tree.min_cut(s, t).side,
            lambda: tree.global_min_cut().side,
            lambda: tree.components(100),
            lambda: tree.linkage(),
        ]

    expected = [call() for call in queries(oc.gomory_hu_tree(graph))]
    assert_same_from_many_threads(queries(oc.gomory_hu_tree(graph)), expected)


@contextmanager
def repeating(action):
    """Another thread repeats `action` meanwhile."""
    stop = threading.Event()

    def repeat():
        while not stop.is_set():
            action()

    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(repeat)
        try:
            yield
        finally:
            stop.set()
    future.result()


def share_one_flow():
    graph = random_graph(2000)
    flow = oc.MaxFlow(graph)

    def change_and_solve(v, big):
        flow.set_terminals([v, v + 1], source=[big, 0], sink=[0, big])
        flow.solve()

    with eager_switching(), repeating(lambda: [change_and_solve(0, 2**k) for k in (20, 40)]):
        for v in range(2, 100, 2):
            change_and_solve(v, 10_000)
    sinks = [v for v in range(100) if v % 2]
    assert flow.solve() == oc.min_cut(graph, [v - 1 for v in sinks], sinks).value


def test_threads_may_share_one_max_flow():
    run_in_child(share_one_flow)


def run_in_fork(function):
    child = multiprocessing.get_context("fork").Process(target=function, daemon=True)
    child.start()
    child.join(120)
    assert child.exitcode == 0


def fork_while_others_work():
    graph = random_graph(3000)
    expected = oc.gomory_hu_tree(graph, threads=3)

    def solve_and_query():
        tree = oc.gomory_hu_tree(graph, threads=3)
        assert tree.edges() == expected.edges()
        assert tree.min_cut_value(0, 1) == expected.min_cut_value(0, 1)
        assert [tree.edges() for tree in oc.gomory_hu_trees([graph] * 2, threads=2)] == [expected.edges()] * 2

    with repeating(solve_and_query):
        for _ in range(2):
            run_in_fork(solve_and_query)


def fork_while_labels_are_indexed():
    class Label(int):
        def __hash__(self):
            if armed and threading.current_thread() is not threading.main_thread():
                inside.set()
                forked.wait(60)
            return super().__hash__()

    def query():
        assert tree.min_cut_value("a", "b") == 1

    armed, inside, forked = False, threading.Event(), threading.Event()
    tree = oc.gomory_hu_tree(oc.Graph.from_labels(["a", "b"], ["b", Label(7)]))
    armed = True
    with repeating(query):
        assert inside.wait(60)
        try:
            run_in_fork(query)
        finally:
            forked.set()


def fork_while_an_index_is_built():
    n = 100_000
    path = oc.gomory_hu_tree(oc.Graph(np.arange(n - 1), np.arange(1, n), np.arange(n - 1) * 7919 % n + 1))
    trees = [path]

    def query_a_new_tree():
        trees[0] = oc.CutTree._from_arrays(path.parent, path.weight)
        trees[0].min_cut_value([0], [1])

    def query_the_latest():
        assert trees[0].min_cut_value(1, 2) == 7920

    with repeating(query_a_new_tree):
        for _ in range(6):
            run_in_fork(query_the_latest)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize(
    "scenario", [fork_while_others_work, fork_while_labels_are_indexed, fork_while_an_index_is_built]
)
def test_a_forked_process_solves_and_queries(scenario):
    run_in_child(scenario)


def write_while_others_read(dtype):
    """Between and during the passes over the arrays, ids and weights turn bad, huge, tiny and good again."""
    rng = np.random.default_rng(0)
    n, m = 40, 70_000  # The first report of progress comes before the edges are all read.
    edges, weights = rng.integers(n, size=(m, 2)), rng.integers(1, 9, m).astype(dtype)
    graph = oc.as_graph(edges, weights)
    tree = oc.gomory_hu_tree(graph)
    cut = tree.min_cut(0, 1)
    odd_ids = [-1, n, 2**31, 2**62, 0, 0, 1, 1]
    odd_weights = [0, -1, 2**31, 2**62] + [np.nan, np.inf, 1e-300, 1e300, 0.1] * (dtype == "float64")

    def scribble():
        column, values = (weights, odd_weights) if rng.random() < 0.7 else (edges[:, 1], odd_ids)
        part = column[rng.integers(m) :][: rng.choice([1, m])]
        before = part.copy()
        part[:] = values[rng.integers(len(values))]
        threading.Event().wait(rng.random() / 1000)
        part[:] = before

    calls = [lambda method=method: oc.gomory_hu_tree(graph, method=method) for method in METHODS]
    calls += [
        lambda: oc.ordered_cuts(graph, range(n)),
        lambda: oc.isolating_cuts(graph, range(5)),
        lambda: oc.min_cut(graph, 0, 1),
        lambda: oc.MaxFlow(graph).solve(),
        lambda: oc.Graph.from_labels(edges[:, 0], edges[:, 1], weights),
        lambda: tree.verify(graph, quick=True),
        lambda: tree.min_cut_value(edges[:, 0] * 0 + 2, edges[:, 1]),
        lambda: cut.edges(graph),
    ]
    finished = 0
    with eager_switching(), repeating(scribble):
        for call in calls * 6:
            with suppress(ValueError, OverflowError):
                call()
                finished += 1
    assert 0 < finished < 6 * len(calls)
    assert oc.gomory_hu_tree(graph).edges() == tree.edges()


@pytest.mark.parametrize("dtype", ["int64", "float64"])
def test_a_thread_that_writes_to_the_input_causes_no_crash(dtype):
    run_in_child(write_while_others_read, dtype)
