"""Data frames with one edge in each row, of any library that narwhals knows."""

from __future__ import annotations

import contextlib
from typing import Any

import numpy as np

from .._support.arrays import Array
from .._support.messages import show
from .graph import Graph
from .libraries import is_name
from .reading import Reading
from .report import Report, option
from .table.column_names import is_row_number, weight_rank
from .table.columns import Columns, Row, columns_from_header, looks_like_matrix, requested_columns

_END_NAMES = (("source", "target"), ("tail", "head"), ("from", "to"), ("src", "dst"), ("u", "v"))
_SAMPLE = 20


class Frame:
    """A frame's columns by position, and its first rows as the table model reads those of a file."""

    def __init__(self, native: Any) -> None:
        import narwhals.stable.v2 as nw
        from narwhals.exceptions import DuplicateError

        try:
            self._frame = nw.from_native(native, eager_only=True)
            self.names: list[Any] = list(self._frame.columns)
        except DuplicateError:  # Only pandas allows that, and it does no harm in columns that are not read.
            self.names = list(native.columns)
            self._frame = nw.from_native(native.set_axis(range(len(self.names)), axis=1), eager_only=True)
        self._changed_by_numpy = (nw.Int128, nw.UInt128, nw.Date, nw.Datetime, nw.Duration)
        self.header: Row = (None, [str(name).encode(errors="replace") for name in self.names])

    def __len__(self) -> int:
        return len(self._frame)

    def _series(self, position: int) -> Any:
        return self._frame.get_column(self._frame.columns[position])

    def column(self, position: int) -> Array:
        """A null comes out as NaN, None or NA, each of which a `Graph` refuses, naming the edge."""
        if self.names.count(self.names[position]) > 1:
            raise ValueError(f"the frame has more than one column named {self.names[position]!r}")
        series = self._series(position)
        if series.dtype in self._changed_by_numpy:
            return np.fromiter(series.to_list(), dtype=object, count=len(series))
        return np.asarray(series.to_native())

    def is_all_ones(self, position: int) -> bool:
        series = self._series(position)
        return bool(series.dtype.is_numeric() and (series == 1).all())

    def sample(self) -> list[Row]:
        columns = [self._series(i).head(_SAMPLE).to_list() for i in range(min(len(self.names), 100))]
        return [
            (row, [str(cell).encode(errors="replace") for cell in cells])
            for row, cells in enumerate(zip(*columns, strict=True))
        ]

    def requested(self, keys: Any, report: Report) -> Columns:
        """A key that is a column's own name means that column, even if it is a number."""
        columns = requested_columns(
            report, [self.names.index(key) + 1 if key in self.names else key for key in keys], self.header
        )
        if max(c for c in columns if c is not None) >= len(self.names):
            raise report.error(None, f"{option('columns')}: there are only {len(self.names)} columns")
        return columns


def suggested(positions: tuple[int, ...], names: list[Any]) -> Any:
    """The value of `columns` that picks these positions."""
    chosen = [names[c] for c in positions]
    return (
        ",".join(chosen)
        if all(isinstance(name, str) and name and "," not in name for name in chosen)
        else chosen
    )


def from_frame(native: Any, weights: Any, num_nodes: int | None, reading: Reading, report: Report) -> Graph:
    frame = Frame(native)
    if is_name(weights) and weights not in frame.names:
        raise ValueError(
            f"the frame has no column {weights!r}, so edge 0 has no weight; it has {frame.names}"
        )
    named = frame.names.index(weights) if is_name(weights) else None
    if reading.columns is not None:
        columns = frame.requested(reading.columns, report)
        if named is not None and columns.weight not in (None, named):
            raise ValueError("`columns` and `weights` name different columns for the weight")
    elif reading.ends is not None and all(name in frame.names for name in reading.ends):
        columns = Columns(frame.names.index(reading.ends[0]), frame.names.index(reading.ends[1]), None)
    else:
        columns = _default_columns(frame, named, weights is None, report)
    if named is not None:
        weights = frame.column(named)
    elif weights is None and columns.weight is not None:
        weights = frame.column(columns.weight)
    weights = None if weights is False else weights

    tails, heads = frame.column(columns.tail), frame.column(columns.head)
    if num_nodes is None and reading.labels != "ids":
        graph = Graph._from_labels(tails, heads, weights)
    else:
        graph = Graph._unchecked(tails, heads, None, num_nodes, Report())._reweighted(weights)
    graph._nodes.reading = reading._replace(ends=(frame.names[columns.tail], frame.names[columns.head]))
    return graph


def ends_are_named(native: Any) -> bool:
    """Whether the frame shows beyond doubt which of its columns are the ends."""
    names = Frame(native).names
    return len(names) == 2 or _named_ends(names) is not None


def _named_ends(names: list[Any]) -> tuple[int, int] | None:
    position = {str(name).lower(): i for i, name in enumerate(names) if name is not None}
    return next(((position[a], position[b]) for a, b in _END_NAMES if a in position and b in position), None)


def _default_columns(frame: Frame, named: int | None, may_lack_weights: bool, report: Report) -> Columns:
    """The documented default, with a warning wherever the same rows would be read differently from a file."""
    ends = _named_ends([None if i == named else name for i, name in enumerate(frame.names)])
    is_named = ends is not None
    if ends is None:
        plain = [
            i
            for i, name in enumerate(frame.names)
            if i != named and str(name).lower() not in ("weight", "capacity")
        ]
        if len(plain) < 2:
            raise ValueError(
                f"a frame needs two columns for the ends of its edges, but this has {frame.names}"
            )
        ends = plain[0], plain[1]
    unused = [i for i in range(len(frame.names)) if i not in (*ends, named)]
    if not is_named and _is_adjacency(frame):
        report.warnings.append(
            "this square frame looks like an adjacency matrix, "
            "but its first two columns were taken for the ends of edges; "
            "pass scipy.sparse.triu(frame) for a matrix, "
            f"or {option('columns', suggested(ends, frame.names))} for edges"
        )
    elif unused and len(frame) and (may_lack_weights or not is_named):
        _compare_with_file(frame, ends, named, may_lack_weights, report)
    return Columns(*ends, None)


def _is_adjacency(frame: Frame) -> bool:
    if not 2 <= len(frame) == len(frame.names):
        return False
    return looks_like_matrix([cells[:_SAMPLE] for _, cells in frame.sample()])


def _compare_with_file(
    frame: Frame, ends: tuple[int, int], named: int | None, may_lack_weights: bool, report: Report
) -> None:
    line, names = frame.header
    # A column that the caller has named is the weight. pandas gives numbers to columns that have no names.
    names = [
        b"weight" if i == named else b"column" if name.isdigit() else name for i, name in enumerate(names)
    ]
    body, as_file = frame.sample(), Columns(*ends, None)
    with contextlib.suppress(ValueError):
        as_file = columns_from_header(Report(), (line, names), body, weighted=False)
    if {as_file.tail, as_file.head} != set(ends):
        used = " and ".join(show(frame.names[c]) for c in ends)
        kind = "an index" if is_row_number(names[ends[0]]) else "something else"
        report.warnings.append(
            f"took the columns {used} for the ends, though one looks like {kind}; "
            f"choose with {option('columns', suggested(as_file[:2], frame.names))}"
        )
    if may_lack_weights:
        try:
            weight = columns_from_header(Report(), (line, names), body, weighted=True).weight
        except ValueError:  # Several columns could be the weight.
            weight = next(
                (c for c, name in enumerate(names) if c not in ends and weight_rank(name) is not None), None
            )
        if weight is not None and not frame.is_all_ones(weight):
            name = frame.names[weight]
            report.warnings.append(
                f"the column {name!r} was ignored, so every edge weighs 1; "
                f"pass {option('weights', name)} to use it, or weights=False"
            )
