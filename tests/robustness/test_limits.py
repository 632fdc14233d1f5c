"""Graphs past the limits, memory that runs out, and graphs that are very long or very wide."""

import ctypes
import itertools
import os
import pickle
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
import pytest

import orderedcuts as oc
from child import run_in_child
from toolchain import ROOT, compile_file, needs_compiler

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")

ENTRY_POINTS = [
    lambda graph: next(oc.gomory_hu_trees(iter([graph]))),
    lambda graph: oc.ordered_cuts(graph, [0, 1]),
    lambda graph: oc.isolating_cuts(graph, [0, 1]),
    lambda graph: oc.min_cut(graph, 0, 1),
    lambda graph: oc.MaxFlow(graph),
    oc.as_graph,
    oc.gomory_hu_tree,
]


@contextmanager
def memory_cap(size):
    import resource

    before = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)


def refuse_under_a_cap():
    past_the_edge_limit = np.broadcast_to(np.array([0, 1], np.int32), (1_000_000_001, 2))
    cases = [
        ([(1, 2_000_000_000)], r"past the limit of 500000000.*Graph\.from_labels"),
        ([(1, 2**63 - 1)], r"past the limit of 500000000.*Graph\.from_labels"),
        ([(1, 500_000_000)], r"past the limit of 500000000.*Graph\.from_labels"),
        ([(1, 499_999_999)], r"too many for the memory at hand.*Graph\.from_labels"),
        ([(1, 100_000_000)], r"too many for the memory at hand.*Graph\.from_labels"),
        (past_the_edge_limit, "1000000001 edges, past the limit of 1000000000"),
    ]
    with memory_cap(4 * 10**9):
        for (graph, message), call in itertools.product(cases, ENTRY_POINTS):
            start = time.process_time()  # Unlike the clock on the wall, this ignores a busy machine.
            with pytest.raises(ValueError, match=message):
                call(graph)
            assert time.process_time() - start < 1
        with pytest.raises(ValueError, match="edges, past the limit"):
            oc.Graph.from_labels(*past_the_edge_limit.T)
        assert (
            oc.gomory_hu_tree(oc.Graph.from_labels([1], [2_000_000_000])).min_cut_value(1, 2_000_000_000) == 1
        )


@linux_only
def test_a_graph_past_the_limits_is_refused_at_once_under_a_4_gb_cap():
    run_in_child(refuse_under_a_cap)


def clusters(count, size):
    """Blocks in a chain."""
    rng = np.random.default_rng(0)
    edges = rng.integers(size, size=(count, 4 * size, 2)) + (size - 1) * np.arange(count)[:, None, None]
    return oc.as_graph(edges.reshape(-1, 2), rng.integers(1, 100, count * 4 * size))


def in_a_fork(function, *arguments):
    """The exit status of a copy of this process, which is what `function` returns there."""
    if pid := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    try:
        os._exit(function(*arguments))
    finally:
        os._exit(1)


def run_out_of_memory():
    """The cap rises from where no thread can start to where all start and have room."""
    graph, solved, refused = clusters(4, 2200), 10, 11

    def solve_with(room):
        used = int(Path("/proc/self/statm").read_text().split()[0]) * os.sysconf("SC_PAGESIZE")
        with memory_cap(used + room), suppress(MemoryError):
            trees.append(oc.gomory_hu_tree(graph, threads=3))
        again = oc.gomory_hu_tree(graph, threads=3) if not trees else trees[0]
        assert np.array_equal(again.parent, expected.parent)
        return solved if trees else refused

    trees, expected = [], oc.gomory_hu_tree(graph, threads=1)
    outcomes = [in_a_fork(solve_with, room) for room in range(0, 24 << 20, 500_000)]
    assert set(outcomes) == {solved, refused}, outcomes


@linux_only
def test_memory_that_runs_out_is_a_memory_error():
    # With a fixed threshold, glibc gives freed arrays back instead of keeping them as room under the cap.
    run_in_child(run_out_of_memory, MALLOC_MMAP_THRESHOLD_="16384")


def fail_each_allocation(library):
    hooks = ctypes.CDLL(library)
    graph = clusters(2, 4)
    floats = oc.as_graph(graph, graph.weights / 10)
    tree = oc.gomory_hu_tree(graph)

    def flow():
        network = oc.MaxFlow(graph)
        network.set_terminals([0, 1], source=[5, 0], sink=[0, 0.5])
        return network.cut().side, network.edge_flows()

    calls = [
        lambda: oc.gomory_hu_tree(floats).weight,
        lambda: oc.gomory_hu_tree(graph, executor=pool).weight,
        lambda: [each.weight for each in oc.gomory_hu_trees([graph], pool)],
        lambda: oc.ordered_cuts(graph, [0, 1, 2]).cut(2).side,
        lambda: oc.isolating_cuts(graph, [0, 1, 2]).cut(2).side,
        lambda: oc.min_cut(graph, 0, 1).side,
        lambda: oc.gomory_hu_tree(oc.Graph.from_labels([70, 9], [9, 10**9])).min_cut_value([9], [70]),
        lambda: pickle.loads(pickle.dumps(tree)).min_cut(0, 1).edges(graph),
        lambda: (tree.linkage(), tree.components(50), tree.min_cut_values(), bool(tree.verify(graph))),
        flow,
    ]
    with ThreadPoolExecutor(1) as pool:
        for call in calls:
            expected, errors = call(), 0
            for position in itertools.count():
                hooks.set_countdown(position)
                try:
                    result = call()
                except MemoryError:
                    errors += 1
                    result = call()
                reached = hooks.set_countdown(-1) < 0
                np.testing.assert_equal(result, expected)
                if not reached:
                    break
            assert errors > 0


@linux_only
@needs_compiler
def test_each_failed_allocation_of_the_extension_is_a_memory_error(tmp_path):
    library = tmp_path / "failing_new.so"
    compile_file("-shared", "-fPIC", ROOT / "tests" / "cpp" / "helpers" / "failing_new.cpp", "-o", library)
    run_in_child(fail_each_allocation, str(library), LD_PRELOAD=str(library))


@pytest.mark.parametrize("n", [300_000, pytest.param(10_000_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("shape", ["path", "star", "cycle"])
def test_a_long_or_wide_graph_needs_no_flow_and_no_deep_stack(shape, n):
    """`python -m bench large` times these."""
    rng = np.random.default_rng(0)
    ids = rng.permutation(n).astype(np.int32)
    tails, heads = {
        "path": (ids[:-1], ids[1:]),
        "star": (np.full(n - 1, ids[0]), ids[1:]),
        "cycle": (ids, np.roll(ids, 1)),
    }[shape]
    weights = rng.integers(5, 1000, len(tails))
    tree = oc.gomory_hu_tree(oc.Graph(tails, heads, weights))
    # A cycle's cut between two neighbours takes their edge and the lightest of the others.
    least, second = np.partition(weights, 1)[:2] if shape == "cycle" else (0, 0)
    assert np.array_equal(
        tree.min_cut_value(tails, heads), weights + np.where(weights == least, second, least)
    )
    assert tree.stats.maxflow_calls == 0
    cut = tree.min_cut(tails[7], heads[7])
    assert weights[cut.side[tails] != cut.side[heads]].sum() == cut.value
