"""Helpers for numpy arrays and their values."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

INT64_MAX = 2**63 - 1


def first(mask: NDArray[np.bool_]) -> int | None:
    """The position of the first True."""
    return int(mask.argmax()) if mask.any() else None


def plain(value: Any) -> Any:
    """`value` as a message should show it: 3, not np.int64(3)."""
    if isinstance(value, np.timedelta64):  # numpy counts it among the integers.
        return value
    return value.item() if isinstance(value, np.number | np.bool_ | np.str_) else value


def items(labels: Array) -> list[Any]:
    """`labels` as Python objects. Times stay numpy's, since `tolist` would make integers of them."""
    return list(labels) if labels.dtype.kind in "mM" else list(labels.tolist())
