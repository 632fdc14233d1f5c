"""Saved trees, and writing a file whole or not at all."""

import io
import math
import os
import stat
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

import orderedcuts as oc
from graph_files import write

VERSION_1 = Path(__file__).parents[1] / "compatibility" / "version-1.npz"  # Never write this file again.
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX modes and links")


def labelled(*labels, weights=(3, 4)):
    return oc.gomory_hu_tree(oc.Graph.from_labels(labels[:-1], labels[1:], weights))


def test_version_1_stays_readable():
    tree = oc.load(VERSION_1)
    assert tree.labels.tolist() == ["007", 7, "Zürich", ""]
    assert tree.edges() == [(7, "007", 2.5), ("Zürich", 7, math.inf), ("", "007", 0.1)]
    assert tree.min_cut("007", "Zürich").partition == ({"007", ""}, {7, "Zürich"})
    assert (tree.exact, tree.error_bound) == (True, 0)
    assert tree.stats == oc.Stats(1, 2, 3, 4, 5, 0.25)


@pytest.mark.parametrize(
    "make",
    [
        lambda: oc.gomory_hu_tree([]),
        lambda: oc.gomory_hu_tree([], num_nodes=1),
        lambda: oc.gomory_hu_tree([(0, 1), (1, 2)], [2**62 + 1, 4], num_nodes=5),
        lambda: oc.gomory_hu_tree([(0, 1), (1, 2), (2, 3)], [1e300, 1e-300, math.inf]),
        lambda: oc.gomory_hu_tree([(0, 1), (0, 1), (1, 2), (2, 3), (2, 3)], [1, 2**-70, 1, 1, 2**-71]),
        lambda: labelled(-5, 2**63 - 1, 7),
        lambda: labelled("a\0", "", "\ud800é\n"),
        lambda: labelled(7, "7", 2**70),
    ],
)
def test_a_tree_comes_back_the_same(tmp_path, make):
    tree = make()
    tree.save(tmp_path / "tree")
    again = oc.load(tmp_path / "tree")
    assert repr(again.edges()) == repr(tree.edges())
    assert (again.labels is None, again.weight.dtype) == (tree.labels is None, tree.weight.dtype)
    assert (again.exact, again.error_bound, again.stats) == (tree.exact, tree.error_bound, tree.stats)
    assert again._tie_break.tolist() == tree._tie_break.tolist()
    with np.load(tmp_path / "tree", allow_pickle=False) as arrays:
        assert dict(arrays)["parent"].tolist() == tree.parent.tolist()


@pytest.mark.parametrize("label", [(1, 2), 0.5, b"x", frozenset()])
def test_a_label_that_cannot_be_stored_leaves_the_old_file(tmp_path, label):
    path = write(tmp_path, "old", "tree.npz")
    with pytest.raises(TypeError, match="cannot be saved"):
        labelled("a", "b", label).save(path)
    assert (os.listdir(tmp_path), path.read_text()) == (["tree.npz"], "old")


@pytest.mark.parametrize("error", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch, error):
    def fail(_):
        raise error

    path = write(tmp_path, "old", "tree.npz")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(type(error)):
        oc.load(VERSION_1).save(path)
    assert (os.listdir(tmp_path), path.read_text()) == (["tree.npz"], "old")


@posix_only
def test_saving_keeps_a_link_and_its_mode(tmp_path):
    target = write(tmp_path, "old", "target")
    target.chmod(0o640)
    (tmp_path / "link").symlink_to(target)
    oc.load(VERSION_1).save(tmp_path / "link")
    assert oc.load(target).num_nodes == 4
    assert stat.S_IMODE(target.stat().st_mode) == 0o640


def changed(folder, save=np.savez, **changes):
    with np.load(VERSION_1) as arrays:
        arrays = {name: array for name, array in (dict(arrays) | changes).items() if array is not None}
    save(folder / "tree.npz", **arrays)
    return folder / "tree.npz"


def test_other_byte_orders_compression_and_further_arrays_are_accepted(tmp_path):
    path = changed(tmp_path, np.savez_compressed, parent=np.array([-1, 0, 1, 0], ">i8"), remark="mine")
    assert oc.load(path).edges() == oc.load(VERSION_1).edges()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"version": 2}, "version is 2, but this release reads 1; upgrade"),
        ({"version": None}, "not a saved tree"),
        ({"weight": None}, "`weight` is missing"),
        ({"parent": [-1, 2, 1, 0]}, "cycle"),
        ({"parent": [-1, -1, 1, 0]}, "one root"),
        ({"parent": [-1, 0, 1, 4]}, "parent of node 3"),
        ({"parent": [-1, 0, 1, 2**32]}, "int32"),
        ({"parent": [[-1, 0, 1, 0]]}, "wrong type or shape"),
        ({"weight": [0, 1, 2]}, "length 3"),
        ({"weight": [0, 1, 2, -1]}, "negative or NaN"),
        ({"weight": [0, 1, 2, math.nan]}, "negative or NaN"),
        ({"weight": np.array([0, 1, 2, None])}, "wrong type or shape"),
        ({"tie_break": [1]}, "tie_break has length 1"),
        ({"error_bound": 1.0}, "while `exact` is True"),
        ({"counters": [1]}, "not 5"),
        ({"label_ends": [3, 4, 11]}, "4 nodes, but"),
        ({"label_ends": [4, 3, 11, 11]}, "does not fit"),
        ({"label_ends": [3, 4, 6, 11]}, "node 2 is damaged"),
        ({"label_kinds": np.uint8([1, 1, 0, 0])}, "two nodes have the label 7"),
        ({"label_kinds": np.uint8([2, 1, 0, 0])}, "unknown kind"),
        ({"label_kinds": None}, "`labels` is missing"),
        ({"label_kinds": None, "labels": [1, 2]}, "4 nodes, but"),
    ],
)
def test_loading_validates(tmp_path, changes, message):
    with pytest.raises(ValueError, match=f"tree.npz: .*{message}"):
        oc.load(changed(tmp_path, **changes))


def test_a_truncated_or_damaged_file_never_gives_another_tree(tmp_path):
    data, edges = VERSION_1.read_bytes(), oc.load(VERSION_1).edges()
    refused = 0
    for at in range(0, len(data), 23):
        with pytest.raises(ValueError, match=r"truncated|not a saved tree"):
            oc.load(write(tmp_path, data[:at]))
        try:
            tree = oc.load(write(tmp_path, data[:at] + bytes([data[at] ^ 0x55]) + data[at + 1 :]))
        except ValueError:
            refused += 1
        else:
            assert tree.edges() == edges
    assert refused > len(data) // 46


def test_an_array_header_that_claims_a_huge_size(tmp_path):
    path, header = changed(tmp_path, parent=None), io.BytesIO()
    np.lib.format.write_array_header_1_0(header, {"descr": "<i4", "fortran_order": False, "shape": (2**50,)})
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("parent.npy", header.getvalue() + bytes(16))
    with pytest.raises(ValueError, match="length that its header declares"):
        oc.load(path)
