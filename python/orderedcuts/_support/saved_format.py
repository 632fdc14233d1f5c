"""What the reader and the writer of saved trees agree on. docs/files.md defines the format."""

from __future__ import annotations

from typing import NamedTuple

from .arrays import Array

VERSION = 1
STRING_LABEL, INTEGER_LABEL = 0, 1


class SavedTree(NamedTuple):
    """All that a file holds, as plain values."""

    parent: Array
    weight: Array
    labels: Array | None
    tie_break: Array
    exact: bool
    error_bound: float
    counters: list[int]
    total_seconds: float
    arcs_scanned: int  # 0 where a file does not say.
    relative_error_bound: float  # Infinite where a file does not say.
