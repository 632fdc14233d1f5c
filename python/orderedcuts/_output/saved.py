"""Writes a tree to a file, in the format that docs/files.md defines."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._support.arrays import Array, items
from .._support.messages import show
from .._support.paths import FilePath
from .._support.saved_format import INTEGER_LABEL, STRING_LABEL, VERSION, SavedTree
from .atomic import replacing


def save_tree(tree: SavedTree, path: FilePath) -> None:
    arrays: dict[str, Any] = {
        "version": np.int64(VERSION),
        "parent": tree.parent,
        "weight": tree.weight,
        "tie_break": tree.tie_break,
        "exact": np.bool_(tree.exact),
        "error_bound": np.float64(tree.error_bound),
        "counters": np.array(tree.counters, np.int64),
        "total_seconds": np.float64(tree.total_seconds),
        "arcs_scanned": np.int64(tree.arcs_scanned),
        **_label_arrays(tree.labels),
    }
    if not tree.exact:
        arrays["relative_error_bound"] = np.float64(tree.relative_error_bound)
    with replacing(path) as stream:
        np.savez(stream, **arrays)


def _label_arrays(labels: Array | None) -> dict[str, Array]:
    """An unlabelled tree says so with empty `labels`, so that a file which has lost its labels is noticed."""
    if labels is None or labels.dtype == np.int64:
        return {"labels": np.empty(0, np.int64) if labels is None else labels}
    kinds, spellings = [], []
    for label in items(labels):
        if type(label) in (str, np.str_):
            kinds.append(STRING_LABEL)
        elif type(label) is int or (isinstance(label, np.integer) and label.dtype.kind in "iu"):
            kinds.append(INTEGER_LABEL)
        else:
            raise TypeError(
                f"the label {show(label)} cannot be saved: it is a {type(label).__name__}, and a file "
                "holds only str and int labels. Convert the labels, or pickle the tree"
            )
        spellings.append(str(label).encode(errors="surrogatepass"))
    return {
        "label_kinds": np.array(kinds, np.uint8),
        "label_ends": np.cumsum([len(spelling) for spelling in spellings], dtype=np.int64),
        "label_text": np.frombuffer(b"".join(spellings), np.uint8),
    }
