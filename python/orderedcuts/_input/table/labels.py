"""Labels that look alike, such as 2 and "2", or "Bergen" and "bergen ".

They are seldom meant as two nodes.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..report import Report, option

_WHOLE_FLOAT = re.compile(r"-?\d{1,18}(\.\d{0,20}(e[+-]?\d\d?)?|e[+-]?\d\d?)", re.ASCII)
_MAY_HOLD_FLOAT = re.compile(r"\0-?\d+[.eE]")
_LEAST_CASELESS = 3  # In shorter labels, such as `a` and `A`, the case is likely meant.


def _key(label: Any) -> Any:
    if isinstance(label, int | float | np.integer | np.floating) and not isinstance(label, np.timedelta64):
        label = str(label)
    if not isinstance(label, str):
        return label
    text = unicodedata.normalize("NFKC", label).strip()
    if _WHOLE_FLOAT.fullmatch(text.lower()) and abs(float(text)) < 2**53 and float(text).is_integer():
        return str(int(float(text)))
    return text.casefold() if len(text) >= _LEAST_CASELESS else text


def _are_all_distinct(labels: Sequence[Any]) -> bool:
    """A quick test on all the labels as one text. False means that each must be looked at."""
    try:
        text = "\0" + "\0".join(labels) + "\0"
    except TypeError:
        return not any(issubclass(kind, str) for kind in set(map(type, labels)))
    if _MAY_HOLD_FLOAT.search(text) or not (text.isascii() or unicodedata.is_normalized("NFKC", text)):
        return False
    if any(mark in text and (f"\0{mark}" in text or f"{mark}\0" in text) for mark in " \t\r\n"):
        return False
    folded = text.casefold()
    return folded == text or text.upper() == text or len(set(folded[1:-1].split("\0"))) == len(labels)


def first_alike(labels: Sequence[Any], rule: str | None, report: Report) -> NDArray[np.int32] | None:
    """If `rule` merges any labels: for each, the position of the first like it.

    With no rule, it only warns.
    """
    if rule == "keep" or _are_all_distinct(labels):
        return None
    seen: dict[Any, int] = {}
    first = np.array([seen.setdefault(_key(label), i) for i, label in enumerate(labels)], np.int32)
    if len(seen) == len(labels):
        return None
    if rule == "merge":
        report.notes.append(f"merged {len(labels) - len(seen):,} of the labels into others")
        return first
    later = int(np.argmax(first != np.arange(len(labels))))
    a, b = (ascii(x[:60] if isinstance(x, str) else x) for x in (labels[first[later]], labels[later]))
    report.warnings.append(
        f"{a} and {b} are written differently, so are two nodes "
        f"({option('labels', 'merge')} makes them one, and {option('labels', 'keep')} keeps them apart)"
    )
    return None


def merged_ids(first: NDArray[np.int32]) -> tuple[NDArray[np.intp], NDArray[np.int32]]:
    """The positions of the labels that stay, and the new id of every label."""
    kept, new_id = np.unique(first, return_inverse=True)
    return kept.astype(np.intp), new_id.astype(np.int32)
