"""The options that say how a graph in memory is to be read."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from .._support.messages import show

ReadingOption: TypeAlias = str | Sequence[Hashable] | None
"""The value of `columns`, `mirrored`, `repeated` or `labels`, which `as_graph` describes."""

MIRRORED = ("sum", "max", "min")
REPEATED = ("sum", "once")
LABELS = ("keep", "merge")


class Reading(NamedTuple):
    """A result keeps this, so that it can read the same graph in the same way again."""

    columns: Any = None
    mirrored: str | None = None
    repeated: str | None = None
    labels: str | None = None
    ends: tuple[Hashable, Hashable] | None = None  # The names of the columns of a frame that held the ends.


DEFAULT_READING = Reading()


def check_choice(name: str, value: object, allowed: Sequence[str]) -> None:
    if value is not None and value not in allowed:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, allowed))}, not {show(value)}")


def column_keys(columns: str | Sequence[Any] | None) -> list[Any]:
    keys = list(columns.split(",") if isinstance(columns, str) else () if columns is None else columns)
    if columns is not None and len(keys) not in (2, 3):
        raise ValueError(f"columns takes two nodes and perhaps a weight, not {show(columns)}")
    return keys


def checked_reading(options: Mapping[str, Any]) -> Reading:
    if not options:
        return DEFAULT_READING
    for name in options.keys() - {"columns", "mirrored", "repeated", "labels"}:
        raise TypeError(f"got an unexpected keyword argument {name!r}")
    reading = Reading(**options)
    check_choice("mirrored", reading.mirrored, MIRRORED)
    check_choice("repeated", reading.repeated, REPEATED)
    check_choice("labels", reading.labels, (*LABELS, "ids"))
    return reading._replace(columns=tuple(column_keys(reading.columns)) or None)
