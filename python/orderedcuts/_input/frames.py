"""pandas and Polars frames with one edge in each row."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._support.arrays import Array
from .graph import Graph
from .libraries import is_name

_END_NAMES = (("source", "target"), ("tail", "head"), ("from", "to"), ("src", "dst"), ("u", "v"))


def from_frame(frame: Any, weights: Any, num_nodes: int | None) -> Graph:
    names = list(frame.columns)
    if is_name(weights):
        if weights not in names:
            raise ValueError(f"the frame has no column {weights!r}, so edge 0 has no weight; it has {names}")
        names.remove(weights)
        weights = _column(frame, weights)
    tails, heads = (_column(frame, name) for name in _end_names(names))
    if num_nodes is None:
        return Graph.from_labels(tails, heads, weights)
    return Graph._unchecked(tails, heads, None, num_nodes)._reweighted(weights)


def _end_names(names: list[Any]) -> list[Any]:
    by_lower_case = {str(name).lower(): name for name in names}
    for pair in _END_NAMES:
        if all(name in by_lower_case for name in pair):
            return [by_lower_case[name] for name in pair]
    ends = [name for name in names if str(name).lower() not in ("weight", "capacity")][:2]
    if len(ends) < 2:
        raise ValueError(f"a frame needs two columns for the ends of its edges, but this has {names}")
    return ends


def _column(frame: Any, name: Any) -> Array:
    """A null comes out as NaN, None or NA, each of which a `Graph` refuses, naming the edge."""
    series = frame[name]
    if len(series.shape) != 1:
        raise ValueError(f"the frame has more than one column named {name!r}")
    if str(series.dtype).startswith(("Int128", "UInt128", "Date", "datetime")):  # numpy would change these.
        return np.fromiter(series.to_list(), dtype=object, count=len(series))
    return np.asarray(series)
