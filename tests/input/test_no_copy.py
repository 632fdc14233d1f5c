"""The caller's arrays are read where they lie, and results are the buffers of the C++ library."""

import gc
import tracemalloc

import numpy as np
import pytest

import orderedcuts as oc

M = 100_000


def strided(array, folder):
    return np.repeat(array, 3, axis=0)[::3]


def backwards(array, folder):
    return array[::-1].copy()[::-1]


def by_column(array, folder):
    return np.asfortranarray(array)


def read_only(array, folder):
    return np.frombuffer(array.tobytes(), array.dtype).reshape(array.shape)


def unaligned(array, folder):
    return np.frombuffer(b"." + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


def memory_mapped(array, folder):
    path = folder / f"{array.ndim}.npy"
    np.save(path, array)
    return np.load(path, mmap_mode="r")


@pytest.fixture(scope="module")
def graph():
    rng = np.random.default_rng(0)
    return rng.integers(12, size=(M, 2)), rng.integers(100, size=M)


def traced_peak(call):
    """The most that Python and numpy held at once during the call, and its result."""
    tracemalloc.start()
    try:
        result = call()
        return tracemalloc.get_traced_memory()[1], result
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("layout", [strided, backwards, by_column, read_only, unaligned, memory_mapped])
@pytest.mark.parametrize(("ids", "numbers"), [("i4", "i4"), ("i8", "i8"), ("i4", "f8"), ("i8", "f4")])
def test_input_is_neither_copied_nor_written(graph, layout, ids, numbers, tmp_path):
    edges, weights = layout(graph[0].astype(ids), tmp_path), layout(graph[1].astype(numbers), tmp_path)
    view = oc.Graph(edges[:, 0], edges[:, 1], weights)
    for column, source in ((view.tails, edges), (view.heads, edges), (view.weights, weights)):
        assert np.shares_memory(column, source)

    expected = oc.gomory_hu_tree(*graph).min_cut_values()
    for call in (lambda: oc.gomory_hu_tree(edges, weights), lambda: oc.gomory_hu_tree(view)):
        peak, tree = traced_peak(call)
        assert peak < M // 2
        assert np.array_equal(tree.min_cut_values(), expected)
    peak, cuts = traced_peak(lambda: oc.ordered_cuts(edges, [0, 1], weights))
    assert peak < M // 2
    assert cuts.cost[1] == expected[0, 1]
    assert np.array_equal(edges, graph[0])
    assert np.array_equal(weights, graph[1])


def test_the_trace_would_show_a_copy(graph):
    narrow = graph[1].astype(np.int16)
    assert traced_peak(lambda: oc.gomory_hu_tree(graph[0], narrow))[0] >= 4 * M


def test_one_weight_may_stand_for_all():
    tree = oc.gomory_hu_tree([(0, 1), (1, 2), (2, 0)], np.broadcast_to(0.5, 3))
    assert tree.min_cut_value(0, 1) == 1


def test_results_are_read_only_views_that_outlive_the_tree():
    tree = oc.gomory_hu_tree([(0, 1), (1, 2)], [3, 4])
    parent, weight = tree.parent, tree.weight
    assert np.shares_memory(parent, tree.parent)
    assert not tree.min_cut_values().flags.owndata
    for array in (parent, weight):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1
        with pytest.raises(ValueError, match="WRITEABLE"):
            array.setflags(write=True)
    del tree
    gc.collect()
    oc.gomory_hu_tree([(0, 1), (1, 2)], [7, 8])
    assert sorted(weight.tolist()) == [0, 3, 4]
