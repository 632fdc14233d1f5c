"""The tree is the same for any number of threads, on graphs that are large enough to start some."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import orderedcuts as oc
from families import graph_of
from orderedcuts._core import usable_cores

TASKS = Path("/proc/self/task")
FAMILIES = ["random/unit/plain", "necklace/lognormal/hub", "cubic", "grid/lognormal/plain", "ring/wave/plain"]


def assert_same_trees(first, *others):
    for tree in others:
        assert np.array_equal(tree.parent, first.parent)
        assert np.array_equal(tree.weight, first.weight)


def threads_started_by(call):
    """The threads that appear while a helper thread runs `call`, which releases the GIL."""
    with ThreadPoolExecutor(1) as helper:
        helper.submit(int).result()
        before, seen = set(os.listdir(TASKS)), set()
        future = helper.submit(call)
        while not future.done():
            seen.update(os.listdir(TASKS))
        future.result()
    return seen - before


@pytest.mark.parametrize("family", FAMILIES)
def test_the_default_tree_does_not_depend_on_the_run_or_the_threads(family):
    graph = graph_of(family, 60_000)
    assert_same_trees(*(oc.gomory_hu_tree(graph.edges, graph.weights, threads=t) for t in (1, 1, 2, 5, None)))


@pytest.mark.parametrize("method", ["adaptive", "oc", "gh"])
def test_nor_does_that_of_another_method(method):
    edges = np.random.default_rng(1).integers(400, size=(20_000, 2))
    assert_same_trees(*(oc.gomory_hu_tree(edges, method=method, threads=t) for t in (1, 1, 2, None)))


@pytest.mark.skipif(not TASKS.is_dir(), reason="the platform does not list a process's threads")
@pytest.mark.skipif(usable_cores() < 2, reason="only one core is usable")
@pytest.mark.parametrize("family", FAMILIES)
def test_those_graphs_start_a_thread_unless_told_not_to(family):
    graph = graph_of(family, 60_000)

    def started(threads):
        return threads_started_by(lambda: oc.gomory_hu_tree(graph.edges, graph.weights, threads=threads))

    assert not started(1)
    # On a busy machine, one solve may pass between two looks at the list.
    assert any(started(2) for _ in range(20))
