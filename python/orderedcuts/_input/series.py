"""A pandas Series carries an index, which says where its values belong.

They are matched by position all the same.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any

from .report import warn


def index_of(values: Any) -> Any:
    """The index of a pandas Series or frame, and otherwise None."""
    pandas = sys.modules.get("pandas")
    return (
        values.index if pandas is not None and isinstance(values, pandas.Series | pandas.DataFrame) else None
    )


def check_index(values: Any, name: str, places: Callable[[], Any], what: str) -> None:
    """Warns if `values` has an index that disagrees with `places()`, which name the `what` in their order."""
    index = index_of(values)
    if index is None or (expected := places()) is None or len(expected) != len(index):
        return
    pandas = sys.modules["pandas"]
    expected = expected if isinstance(expected, pandas.Index) else pandas.Index(expected)
    if index.equals(expected):
        return
    # The index 0, 1, 2, ... says nothing, unless the places are those numbers in another order.
    if index.equals(pandas.RangeIndex(len(index))) and not expected.isin(index).all():
        return
    warn(
        f"the index of `{name}` is not that of the {what}, but its values were matched by position; "
        f"to align them, reindex it by the {what}, or else pass {name}.to_numpy()"
    )
