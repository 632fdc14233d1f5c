"""Tables whose columns hold typed values: frames of pandas, Polars and Arrow, and lists of records."""

from __future__ import annotations

import importlib
import sys
import weakref
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ... import _core
from ..._support.arrays import Array, items
from ..graph import Graph
from ..labels import number_strings
from ..nodes import Nodes
from ..report import Report
from ..table import Listing, Roles, Table
from ..values import as_array, is_missing


def is_instance(value: Any, module: str, name: str) -> bool:
    """No library is imported to recognise its objects."""
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


class Frame(Table):
    """`series(position)` gives a column as its library has it, or as an array."""

    def __init__(
        self, names: Sequence[Hashable], series: Callable[[int], Any], index: Sequence[int], report: Report
    ) -> None:
        self.index = index if len(index) > 1 else ()
        self.names, self.width, self.series, self._report = list(names), len(names), series, report
        self.num_nodes: int | None = None
        self.holds_ids = False  # Otherwise the ends are labels.

    def sample(self, rows: int) -> list[list[str]]:
        starts = (_as_array(self.series(position)[:rows]) for position in range(min(self.width, 100)))
        return [[x if type(x) is str else "" if _is_null(x) else str(x) for x in items(s)] for s in starts]

    def column(self, position: int) -> Array:
        """A null comes out as NaN, None or NA, each of which a `Graph` refuses, naming the edge."""
        return _as_array(self.series(position))

    def listing(self, roles: Roles) -> Listing:
        for position in roles[:3]:
            if position is not None and self.names.count(self.names[position]) > 1:
                raise ValueError(f"the frame has more than one column named {self.names[position]!r}")
        tails, heads = self.series(roles.tail), self.series(roles.head)
        _core.check_edge_count(len(tails))
        if self.holds_ids:
            graph = Graph._unchecked(_as_array(tails), _as_array(heads), None, self.num_nodes, Report())
        elif numbered := _number_strings(tails, heads):
            graph = Graph._labelled(*numbered)
        else:
            graph = Graph._from_labels(_as_array(tails), _as_array(heads), None, self._report)
        return Listing(graph._reweighted(self.weights(roles.weight), self._report))

    def weights(self, position: int | None) -> Array | None:
        return None if position is None else self.column(position)


def frame_of(source: Any, report: Report) -> Frame | None:
    """The table of a frame or of records, or None if `source` is neither."""
    if is_instance(source, "pandas", "Series") and source.index.nlevels > 1:
        source = source.to_frame()
    if is_instance(source, "pandas", "DataFrame"):
        return _of_pandas(source, report)
    if is_instance(source, "polars", "DataFrame"):
        return Frame(source.columns, source.to_series, (), report)
    if is_instance(source, "pyarrow", "Table") or is_instance(source, "pyarrow", "RecordBatch"):
        return Frame(*columns_of_arrow(source), report)
    if isinstance(source, np.ndarray) and source.dtype.names and source.ndim == 1:
        return Frame(
            source.dtype.names, [source[name] for name in source.dtype.names].__getitem__, (), report
        )
    if isinstance(source, list | tuple) and source:
        if len(getattr(source[0], "_fields", ())) > 2:  # Named tuples.
            source = [row._asdict() if hasattr(row, "_asdict") else row for row in source]
        elif is_instance(source[0], "sqlite3", "Row") and len(source[0]) > 2:
            source = list(map(dict, source))
        if isinstance(source[0], Mapping):
            return frame_of_records(source, report)
    return None


def frame_of_records(records: Sequence[Any], report: Report) -> Frame:
    if odd := next(((i, row) for i, row in enumerate(records) if not isinstance(row, Mapping)), None):
        raise ValueError(f"edge {odd[0]} is {odd[1]!r}, which is not a record, as the first is")
    names = list({key: None for record in records for key in record})

    def series(position: int) -> Array:
        return np.fromiter((record.get(names[position]) for record in records), object, len(records))

    return Frame(names, series, (), report)


def _of_pandas(native: Any, report: Report) -> Frame:
    """An index with a name or several levels counts as further columns."""
    index, width = native.index, len(native.columns)
    levels = [f"level_{i}" if name is None else name for i, name in enumerate(index.names)]
    if (index.nlevels == 1 and index.name is None) or any(name in native.columns for name in levels):
        levels = []

    def series(position: int) -> Any:
        return (
            native.iloc[:, position] if position < width else index.get_level_values(position - width)
        ).array

    return Frame([*native.columns, *levels], series, range(width, width + len(levels)), report)


def columns_of_arrow(table: Any) -> tuple[list[str], Callable[[int], Any], list[int]]:
    """The arguments of `Frame`. pandas keeps an index that is a range only in the table's metadata."""
    names, columns = list(table.schema.names), list(table.columns)
    index = (table.schema.pandas_metadata or {}).get("index_columns", ())
    positions = []
    for number, level in enumerate(index):
        if not isinstance(level, dict):
            positions += [names.index(level)] if level in names else []
            continue
        name, values = level["name"], range(level["start"], level["stop"], level["step"])
        if name not in names and (name is not None or len(index) > 1) and len(values) == len(table):
            positions.append(len(names))
            names.append(f"__index_level_{number}__" if name is None else name)
            columns.append(np.array(values))
    return names, columns.__getitem__, positions


def _is_null(value: Any) -> bool:
    return not isinstance(value, np.ndarray) and is_missing(value)


def _is_arrow(series: Any) -> bool:
    return is_instance(series, "pyarrow", "Array") or is_instance(series, "pyarrow", "ChunkedArray")


def _as_array(series: Any) -> Array:
    if _is_arrow(series) and hasattr(series.type, "index_type"):  # numpy would not see a dictionary's nulls.
        series = series.cast(series.type.value_type)
    array = as_array(series, "a column")
    # numpy changes the values of nested columns and of times.
    if array.ndim > 1 or (array.dtype.kind in "mM" and not isinstance(series, np.ndarray)):
        values = series.to_pylist() if _is_arrow(series) else list(series)
        return np.fromiter(values, object, len(values))
    return array


def _immutable_strings(series: Any) -> Any:
    """A column of strings with no null, as a series of Arrow or Polars on the same memory, or None."""
    if is_instance(series, "polars", "Series"):
        is_text = str(series.dtype).startswith(("String", "Categorical", "Enum"))
        return series.cast(str) if is_text and not series.null_count() else None
    if is_instance(series, "pandas.arrays", "ArrowExtensionArray"):
        series = series.__arrow_array__()
    if not _is_arrow(series) or "string" not in str(getattr(series.type, "value_type", series.type)):
        return None
    if series.type.num_fields or (series := series.cast("large_string")).null_count:
        return None
    return series if hasattr(series, "chunks") else sys.modules["pyarrow"].chunked_array([series])


def _number_strings(tails: Any, heads: Any) -> tuple[Array, Array, Array] | None:
    """As `number_labels`, but with no Python object for each cell."""
    columns = _immutable_strings(tails), _immutable_strings(heads)
    if columns[0] is None or columns[1] is None or not len(tails):
        return None
    return number_strings(*map(_joined, columns), rows=len(tails))


def _joined(strings: Any) -> bytes:
    if not _is_arrow(strings):
        return bytes(strings.str.join("\0").cast(bytes).item())
    arrow, compute = sys.modules["pyarrow"], importlib.import_module("pyarrow.compute")
    whole = arrow.LargeListArray.from_arrays([0, len(strings)], strings.combine_chunks())
    return bytes(compute.binary_join(whole, arrow.scalar("\0", strings.type))[0].as_buffer())


class FrameEnds:
    """The node ids of a frame's ends, kept while the frame lives, so that its strings are numbered once."""

    def __init__(self, native: Any, frame: Frame, graph: Graph) -> None:
        self.tails, self.heads, self._kept = graph.tails, graph.heads, _snapshots(frame, graph._nodes)
        nodes = weakref.ref(graph._nodes)
        self._native = weakref.ref(native, lambda _: setattr(nodes() or Nodes(0), "frame_ends", None))

    @classmethod
    def remember(cls, native: Any, frame: Frame, graph: Graph) -> None:
        if graph.labels is not None and graph.labels.dtype == object and not isinstance(native, list | tuple):
            graph._nodes.frame_ends = cls(native, frame, graph)

    def are_those_of(self, native: Any, nodes: Nodes) -> bool:
        """A frame can change in place, so its columns are compared with what they were."""
        frame = frame_of(native, Report()) if native is self._native() else None
        if frame is None or not self._kept or len(now := _snapshots(frame, nodes)) != len(self._kept):
            return False
        return all(
            type(a) is type(b) and (a.tobytes() == b.tobytes() if isinstance(a, np.ndarray) else a.equals(b))
            for a, b in zip(self._kept, now, strict=True)
        )


def _snapshots(frame: Frame, nodes: Nodes) -> list[Any]:
    """The columns of the ends, safe from later writes. An array of objects is compared by their addresses."""
    names = nodes.reading.ends if nodes.reading and nodes.reading.ends else ()
    columns = [frame.series(frame.names.index(name)) for name in names if name in frame.names]
    return [_as_array(s).copy() if (strings := _immutable_strings(s)) is None else strings for s in columns]
