"""What the pictures hold, and that their words do not overlap."""

import itertools
import math
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import same_color

import orderedcuts as oc
from orderedcuts._output.plot.colours import WEAKEST
from orderedcuts._output.plot.summary import weakest_cuts

plt.switch_backend("agg")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def random_tree(n, weights, reach=None):
    """Each node's parent is among the `reach` nodes before it."""
    rng = np.random.default_rng(n)
    parents = [rng.integers(max(0, v - (reach or n)), v) for v in range(1, n)]
    return oc.gomory_hu_tree(oc.Graph(range(1, n), parents, rng.choice(weights, n - 1)))


@pytest.mark.parametrize(("n", "reach"), [(30, 1), (30, 3), (30, None), (300, 1), (300, 3), (300, None)])
def test_a_whole_tree_shows_every_label_and_weight_apart(n, reach):
    tree = random_tree(n, range(100, 999), reach)
    ax = tree.plot(kind="tree")
    shown = [
        int(text.get_text()) for text in ax.texts if text.get_color() == "black"
    ]  # Not the grey repeats.
    assert sorted(shown) == sorted([*range(n), *tree.weight[tree.parent >= 0]])
    assert reach is not None or ax.figure.get_figheight() < 3 * ax.figure.get_figwidth()
    ax.figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert all(ax.figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_the_weakest_links_are_the_boldest():
    ax = oc.gomory_hu_tree([(0, 1), (1, 2), (2, 3)], [5, 1, 9]).plot()
    weakest = max(ax.lines, key=lambda line: line.get_linewidth())
    (weight,) = (text for text in ax.texts if text.get_text() == "1" and text.get_bbox_patch() is None)
    assert same_color(weakest.get_color(), WEAKEST)
    assert min(weakest.get_xdata()) < weight.get_position()[0] < max(weakest.get_xdata())


def test_labels_are_never_math():
    graph = [(r"$\nonsense{$", r"_$\frac$")]
    for ax in (oc.gomory_hu_tree(graph).plot(), oc.global_min_cut(graph).plot(graph, [(0, 0), (1, 0)])):
        ax.figure.draw_without_rendering()  # As math, either label would raise an error.
        assert set(graph[0]) <= {text.get_text() for text in ax.texts}


@pytest.mark.parametrize("weights", [range(1, 6), range(40), [0, 0.5, 2.5, math.inf]])
def test_the_summary_marks_the_cuts_that_no_other_beats(weights):
    cuts = random_tree(200, weights).cuts()
    points = set(zip(cuts.values, cuts.sizes, strict=True))
    unbeaten = {(v, s) for v, s in points if sum(value <= v and size >= s for value, size in points) == 1}
    marked = weakest_cuts(cuts.values, cuts.sizes)
    assert list(zip(cuts.values[marked], cuts.sizes[marked], strict=True)) == sorted(unbeaten)


def test_a_cut_on_the_graph():
    graph, places = (
        [("a", "b", 3), ("b", "c", 1), ("c", "d", 3)],
        {"d": (3, 1), "a": (0, 0), "b": (1, 1), "c": (2, 0)},
    )
    cut = oc.min_cut(graph, "a", "d")
    others, crossing, near, far = cut.plot(graph, places).collections
    assert [segment.tolist() for segment in crossing.get_segments()] == [[[1, 1], [2, 0]]]
    assert len(others.get_segments()) == 2
    assert (near.get_offsets().tolist(), far.get_offsets().tolist()) == ([[0, 0], [1, 1]], [[2, 0], [3, 1]])
    for bad, message in (({"a": (0, 0)}, "'b' has no position"), (np.zeros((3, 2)), "4 pairs")):
        with pytest.raises(ValueError, match=message):
            cut.plot(graph, bad)


def test_a_large_tree_gets_the_summary():
    tree = random_tree(300, range(1, 9))
    ax = tree.plot()
    assert "a graph of 300 nodes" in ax.get_title("left")
    levels, shares = ax.figure.axes[1].lines[0].get_data()
    values = tree.min_cut_values()[np.triu_indices(300, 1)]
    assert levels[1:].tolist() == np.unique(values).tolist()
    assert shares[1:] == pytest.approx([np.mean(values >= level) for level in levels[1:]])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("n", "weights"), [(0, []), (1, []), (99, [0]), (99, [math.inf]), (99, [2**62]), (99, [1e-300, 1e300])]
)
def test_extreme_trees_are_drawn_on_the_given_axes(n, weights):
    tree = random_tree(n, weights) if weights else oc.gomory_hu_tree([], num_nodes=n)
    figure, ax = plt.subplots()
    assert tree.plot(ax) is ax
    figure.draw_without_rendering()


def test_errors(monkeypatch):
    tree = random_tree(3, [1])
    with pytest.raises(ValueError, match="kind must be"):
        tree.plot(kind="pie")
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ModuleNotFoundError, match=r"orderedcuts\[plot\]"):
        tree.plot()
