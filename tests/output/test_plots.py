"""What the pictures hold, and that their words do not overlap."""

import itertools
import math
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest

import orderedcuts as oc
from orderedcuts._output.plot.summary import largest_branches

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


@pytest.mark.parametrize("reach", [1, 3, None])
def test_a_small_tree_shows_every_label_and_weight_apart(reach):
    tree = random_tree(30, range(100, 999), reach)
    ax = tree.plot()
    assert sorted(int(text.get_text()) for text in ax.texts) == sorted(
        [*range(30), *tree.weight[tree.parent >= 0]]
    )
    ax.figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert all(ax.figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


@pytest.mark.parametrize("kind", ["tree", "summary"])
def test_labels_are_never_math(kind):
    labels = [r"$\nonsense{$", r"_$\frac$"]
    ax = oc.gomory_hu_tree(oc.Graph.from_labels(labels[:1], labels[1:])).plot(kind=kind)
    ax.figure.draw_without_rendering()  # As math, either label would raise an error.
    texts = ax.texts if kind == "tree" else ax.get_legend().get_texts()
    assert set(labels) & {text.get_text() for text in texts}


@pytest.mark.parametrize("weights", [range(1, 6), range(40), [0, 0.5, 2.5, math.inf]])
def test_the_summary_follows_the_classes(weights):
    tree = random_tree(200, weights)
    branches = largest_branches(tree, 10)
    assert len(branches) == 10
    for branch in branches:
        for level, size in zip(branch.levels, branch.sizes, strict=True):
            classes = tree.components(level)
            assert np.count_nonzero(classes == classes[branch.node]) == size
    for branch in branches[1:]:
        assert tree.min_cut_value(branch.node, branch.parent) == branch.split


def test_a_large_tree_gets_the_summary():
    tree = random_tree(300, range(1, 9))
    ax = tree.plot()
    assert "largest classes of 300 nodes" in ax.get_title("left")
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
