"""Work on an executor's workers gives the very trees that a local solve gives."""

import itertools
import math
import multiprocessing
import os
import sys
import threading
import time
from concurrent.futures import CancelledError, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given

import orderedcuts as oc
from oracles import assert_cut_tree
from orderedcuts import _core
from strategies import FAR_APART, graphs

TRIANGLE = [(0, 1), (1, 2), (2, 0)]
WEIGHTS = {
    "unit": lambda rng, m: None,
    "32 bits": lambda rng, m: rng.integers(0, 100, m),
    "64 bits": lambda rng, m: rng.integers(1, 2**50, m),
    "128 bits": lambda rng, m: 10 ** rng.uniform(-7, 7, m),
    "infinite": lambda rng, m: rng.choice([0.1, 0.3, 2.0, math.inf], m),
    "rounded": lambda rng, m: 10 ** rng.uniform(-300, 0, m),
}


def many_blocks(kind="32 bits", sizes=(3200, *[60] * 110, *[3] * 200), seed=0):
    """Random parts with shuffled ids. Most share a node with the next, and the others end a component."""
    rng = np.random.default_rng(seed)
    starts = np.cumsum([0, *(size - (rng.random() < 0.8) for size in sizes)])
    parts = [rng.integers(size, size=(12 * size, 2)) + starts[i] for i, size in enumerate(sizes)]
    edges = rng.permutation(starts[-1] + 5)[rng.permutation(np.concatenate(parts))]
    return oc.as_graph(edges, WEIGHTS[kind](rng, len(edges)))


def assert_same(tree, local):
    for name in ["parent", "weight", "_tie_break", "labels", "exact", "error_bound"]:
        np.testing.assert_array_equal(getattr(tree, name), getattr(local, name), strict=True)


class Inline(Executor):
    """Runs each task at once, as `run(function, *arguments)`, and keeps the arguments."""

    def __init__(self, run=lambda function, *arguments: function(*arguments)):
        self.run, self.tasks = run, []

    def submit(self, function, *arguments):
        self.tasks.append(arguments)
        future = Future()
        future.set_result(self.run(function, *arguments))
        return future


class Stalled(Executor):
    """Never runs a task."""

    def __init__(self):
        self.futures = []

    def submit(self, function, *arguments):
        self.futures.append(Future())
        return self.futures[-1]


def spawned_pool(workers):
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))


@pytest.fixture(scope="module")
def pool():
    with spawned_pool(2) as executor:
        yield executor


@pytest.fixture(scope="module")
def client():
    distributed = pytest.importorskip("distributed")
    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    loopback["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def dask_executor(client):
    return client.get_executor()


@pytest.fixture(params=["pool", "client", "dask_executor"])
def executor(request):
    return request.getfixturevalue(request.param)


# One graph


@given(graphs(min_nodes=0) | graphs(FAR_APART))
def test_small_graphs_give_the_local_tree(case):
    tree = oc.gomory_hu_tree(**case.arguments, executor=Inline())
    assert_same(tree, oc.gomory_hu_tree(**case.arguments))
    assert_cut_tree(case, tree)


@pytest.mark.parametrize("kind", WEIGHTS)
def test_real_workers_give_the_local_tree(executor, kind):
    graph = many_blocks(kind)
    tree, local = oc.gomory_hu_tree(graph, executor=executor, threads=1), oc.gomory_hu_tree(graph, threads=1)
    assert_same(tree, local)
    assert tree.exact == (kind != "rounded")
    assert astuple(tree.stats)[:5] == astuple(local.stats)[:5]
    assert tree.stats.arcs_scanned >= local.stats.arcs_scanned  # The workers also check their blocks.


def test_blocks_are_batched_by_size_and_the_largest_go_first():
    workers = Inline()
    oc.gomory_hu_tree(many_blocks(), executor=workers)
    edge_counts = [sizes[1::2] for _, _, sizes, _, _ in workers.tasks]
    totals = [counts.sum() for counts in edge_counts]
    assert totals == sorted(totals, reverse=True)
    assert len(edge_counts[0]) == 1
    assert 3 <= len(edge_counts) <= 6 < 300 < sum(map(len, edge_counts))


def test_a_task_has_one_thread_unless_it_is_most_of_the_work_or_is_told():
    def threads_of(sizes, **options):
        workers = Inline()
        oc.gomory_hu_tree(many_blocks(sizes=sizes), executor=workers, **options)
        return [task[-1] for task in workers.tasks]

    assert threads_of([3200, 3200, 3200]) == [1, 1, 1]
    assert threads_of([3200, 60]) == [0, 1]
    assert threads_of([3200, 60], threads=3) == [3, 3]


def test_a_forest_needs_no_worker():
    assert oc.gomory_hu_tree([(0, 1), (1, 2), (3, 4)], [4, 5, 6], executor=Stalled()).weight.sum() == 15


@pytest.mark.parametrize("method", _core.Method.__members__)
def test_every_method_gives_its_local_tree_and_labels_stay_at_home(pool, method):
    ids = many_blocks(sizes=[20, 20, 5])
    locks = [threading.Lock() for _ in range(ids.num_nodes)]  # These cannot be pickled.
    graph = oc.Graph.from_labels([locks[v] for v in ids.tails], [locks[v] for v in ids.heads], ids.weights)
    local = oc.gomory_hu_tree(graph, method=method, seed=5)
    assert_same(oc.gomory_hu_tree(graph, method=method, seed=5, executor=pool), local)
    for workers in (None, pool):
        assert_same(next(oc.gomory_hu_trees([graph], workers, method=method, seed=5)), local)


@pytest.mark.parametrize("method", ["auto", "oc"])
def test_progress_counts_up_to_the_total(pool, method):
    graph, calls = many_blocks(), []
    oc.gomory_hu_tree(graph, method=method, executor=pool, progress=lambda *call: calls.append(call))
    assert calls == sorted(calls)
    assert calls[0][0] < calls[-1][0]
    assert calls[-1] == (graph.num_nodes - 1,) * 2


def test_an_exception_in_the_callback_cancels_the_waiting_tasks():
    workers = Stalled()

    def interrupt(done, total):
        if workers.futures:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        oc.gomory_hu_tree(many_blocks(), executor=workers, progress=interrupt)
    assert len(workers.futures) > 1
    assert all(future.cancelled() for future in workers.futures)


def test_a_task_that_someone_else_cancels_ends_the_solve():
    workers = Stalled()
    with pytest.raises(CancelledError):
        oc.gomory_hu_tree(
            TRIANGLE, executor=workers, progress=lambda *_: [f.cancel() for f in workers.futures]
        )


@pytest.mark.parametrize("method", ["auto", "gh"])
def test_bad_input_is_refused_before_anything_is_sent(method):
    with pytest.raises(ValueError, match="edge 1 has weight -4"):
        oc.gomory_hu_tree(TRIANGLE, [3, -4, 5], method=method, executor=Stalled())
    with pytest.raises(TypeError, match=r"executor must be a concurrent\.futures\.Executor"):
        oc.gomory_hu_tree(TRIANGLE, method=method, executor=4)


@pytest.mark.parametrize("method", ["auto", "gh"])
def test_a_worker_with_another_version_is_refused(method):
    workers = Inline(lambda function, version, *rest: function("0.0", *rest))
    with pytest.raises(RuntimeError, match=f"a worker has orderedcuts {oc.__version__}"):
        oc.gomory_hu_tree(TRIANGLE, method=method, executor=workers)


@pytest.mark.parametrize(
    ("bits", "sizes", "edges"),
    [
        (16, [3, 3], [(0, 1, 1), (1, 2, 1), (2, 0, 1)]),
        (64, [3, 3], [(0, 1, 1), (1, 2, 1), (2, 0, 1)]),
        (32, [], []),
        (32, [3], [(0, 1, 1), (1, 2, 1), (2, 0, 1)]),
        (32, [-3, 3], [(0, 1, 1), (1, 2, 1), (2, 0, 1)]),
        (32, [10**9, 10**9], [(0, 1, 1), (1, 2, 1), (2, 0, 1)]),
        (32, [3, 3], [(0, 1, 1), (1, 2, 1), (2, 0, 1), (2, 0, 1)]),
        (32, [3, 3], [(0, 1, 1), (1, 2, 1), (3, 0, 1)]),
        (32, [3, 3], [(0, 1, 1), (1, 2, 1), (-1, 0, 1)]),
        (32, [3, 3], [(0, 1, 1), (1, 2, 1), (2, 0, 0)]),
        (32, [3, 3], [(0, 1, 1), (1, 2, 2**29), (2, 0, 2**29)]),
        (32, [3, 3], [(0, 1, 1), (1, 2, 1), (2, 1, 1)]),
        (32, [3, 4], [(0, 1, 1), (1, 2, 1), (2, 0, 1), (1, 1, 1)]),
    ],
)
def test_a_damaged_batch_is_refused(bits, sizes, edges):
    with pytest.raises(ValueError, match="damaged batch"):
        _core.solve_batch(bits, np.array(sizes, np.int32), np.array(edges, np.int32).ravel(), 1, None)


@pytest.mark.parametrize(
    "edges",
    [
        [(0, 1, 2), (1, 2, 2), (3, 4, 2)],
        [(0, 1, 2), (1, 2, 2), (3, 4, 2), (4, 6, 2)],
        [(0, 1, 2), (1, 2, 2), (3, 4, 2), (4, 5, -2)],
        [(0, 1, 2), (1, 0, 2), (3, 4, 2), (4, 5, 2)],
        [(0, 1, 2), (1, 5, 2), (3, 4, 2), (4, 2, 2)],
    ],
)
def test_a_result_that_is_not_a_tree_on_each_block_is_refused(edges):
    workers = Inline(lambda function, *rest: (np.array(edges, np.int32).ravel(), function(*rest)[1]))
    with pytest.raises(ValueError, match="other than the blocks' trees"):
        oc.gomory_hu_tree([*TRIANGLE, (2, 3), (3, 4), (4, 2)], executor=workers)


# Many graphs


def assorted():
    """Slow ones before quick ones, of every kind of weight, and the same graph twice."""
    sizes = itertools.cycle([[400], [3], [40, 40]])
    return [many_blocks(kind, next(sizes), seed) for seed, kind in enumerate(WEIGHTS)] * 2 + [[], TRIANGLE]


def assert_local_trees(trees, inputs):
    for tree, graph in zip(trees, inputs, strict=True):
        assert_same(tree, oc.gomory_hu_tree(graph))


@pytest.mark.parametrize("threads", [None, 1, 3])
def test_local_threads_give_the_trees_in_order(threads):
    assert_local_trees(oc.gomory_hu_trees(iter(assorted()), threads=threads), assorted())


def test_real_workers_give_the_trees_in_order(executor):
    assert_local_trees(oc.gomory_hu_trees(assorted(), executor), assorted())


@pytest.mark.parametrize(("buffersize", "most"), [(None, 32), (1, 1), (5, 5)])
def test_an_endless_stream_is_read_only_so_far_ahead(buffersize, most):
    read = []

    class Slow(ThreadPoolExecutor):
        def submit(self, function, *arguments):
            return super().submit(lambda: enough.wait(60) and function(*arguments))

    def endless():
        while True:
            read.append(None)
            if len(read) == most:
                enough.set()
            yield TRIANGLE

    enough = threading.Event()
    with Slow(2) as workers:
        trees = oc.gomory_hu_trees(endless(), workers, buffersize=buffersize)
        ahead = [len(read) - done for done, _ in zip(range(100), trees, strict=False)]
    assert max(ahead) == most


def test_a_generator_may_fill_the_same_arrays_again(pool):
    graph = many_blocks(sizes=[400])

    def refilled():
        weights = graph.weights.copy()
        for _ in range(8):
            yield oc.as_graph(graph, weights)
            weights *= 2

    total = oc.gomory_hu_tree(graph).weight.sum()
    for trees in oc.gomory_hu_trees(refilled(), pool), oc.gomory_hu_trees(refilled(), threads=4):
        assert [tree.weight.sum() for tree in trees] == [total << k for k in range(8)]


def test_equal_graphs_on_a_dask_executor_get_a_task_each(client):
    before = {entry[0] for entry in client.cluster.scheduler.transition_log}
    assert len(list(oc.gomory_hu_trees([[(0, 1), (1, 2)]] * 3, client.get_executor()))) == 3
    assert len({entry[0] for entry in client.cluster.scheduler.transition_log} - before) == 3


def failing_source():
    yield from [many_blocks(sizes=[400]), TRIANGLE]
    raise OSError("the disk is gone")


@pytest.mark.parametrize("local", [True, False])
def test_an_error_comes_in_its_turn(pool, local):
    good = many_blocks(sizes=[400])
    for inputs, kind, message in [
        ([good, TRIANGLE, [(0, -1)], good], ValueError, "graph 2: edge 0 has node id -1"),
        ([good, TRIANGLE, "karate.csv", good], TypeError, "graph 2: expected a graph"),
        ([good, TRIANGLE, oc.as_graph(TRIANGLE, [2**62] * 3)], OverflowError, "graph 2: a cut's cost"),
        (failing_source(), OSError, "the disk is gone"),
    ]:
        trees = oc.gomory_hu_trees(inputs, None if local else pool, threads=2)
        assert_local_trees([next(trees), next(trees)], [good, TRIANGLE])
        with pytest.raises(kind, match=message):
            next(trees)


def test_bad_options_are_refused_at_the_call():
    for options in {"method": "fast"}, {"threads": 0}, {"seed": -1}, {"buffersize": 0}:
        with pytest.raises(ValueError, match=next(iter(options))):
            oc.gomory_hu_trees([], **options)
    with pytest.raises(TypeError, match="one Graph"):
        oc.gomory_hu_trees(oc.as_graph(TRIANGLE))


def test_closing_stops_the_local_threads(monkeypatch):
    solve, endings = _core.gomory_hu_tree, []

    def endless_unless_first(columns, method, threads, seed, callback):
        if columns[0] == first.num_nodes:
            assert running.wait(60)
            return solve(columns, method, threads, seed, callback)
        running.set()
        try:
            for _ in range(6000):
                callback(0, 1)
                time.sleep(0.01)
        except CancelledError:
            endings.append("stopped")
            raise

    running, first, before = threading.Event(), many_blocks(sizes=[200]), threading.active_count()
    monkeypatch.setattr(_core, "gomory_hu_tree", endless_unless_first)
    trees = oc.gomory_hu_trees([first, many_blocks(sizes=[300])], threads=2)
    next(trees)
    trees.close()
    assert endings == ["stopped"]
    assert threading.active_count() <= before


def test_a_local_thread_that_cannot_start_means_fewer_threads(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert_local_trees(oc.gomory_hu_trees(assorted(), threads=3), assorted())


# Workers that die


class Killing(Executor):
    """The first worker to finish a task dies before it can hand that in. `marker` records this."""

    def __init__(self, executor, marker):
        self.executor, self.marker = executor, marker

    def submit(self, function, *arguments):
        return self.executor.submit(run_and_die_once, self.marker, function, *arguments)


def run_and_die_once(marker, function, *arguments):
    result = function(*arguments)
    try:
        marker.mkdir()
    except FileExistsError:
        return result
    os._exit(1)


def test_dask_survives_a_worker_that_dies_in_mid_run(client, tmp_path):
    workers, graph = client.get_executor(pure=False), many_blocks("128 bits")
    assert_same(
        oc.gomory_hu_tree(graph, executor=Killing(workers, tmp_path / "one")), oc.gomory_hu_tree(graph)
    )
    assert_local_trees(oc.gomory_hu_trees(assorted(), Killing(workers, tmp_path / "many")), assorted())
    assert {path.name for path in tmp_path.iterdir()} == {"one", "many"}


@pytest.mark.skipif(sys.version_info < (3, 11, 5), reason="the broken pool may hang: CPython's gh-94777")
def test_a_process_pool_reports_a_worker_that_dies(tmp_path):
    with spawned_pool(1) as workers, pytest.raises(BrokenProcessPool):
        oc.gomory_hu_tree(many_blocks(), executor=Killing(workers, tmp_path / "died"))
