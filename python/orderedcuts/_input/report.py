"""What the reading of a graph has to tell the user. Messages spell options as Python's keywords."""

from __future__ import annotations

import sys
import warnings
from dataclasses import dataclass, field
from types import FrameType
from typing import Any


class InputWarning(UserWarning):
    """The graph was read as documented, but that is probably not what was meant.

    The message names the cause, and the argument that settles it. Passing that argument silences the warning.
    """


class FileError(ValueError):
    """A fault in a file's content, worded as one line: the file, the place and the cause."""

    @classmethod
    def at(cls, name: str, place: int | str | None, cause: str) -> FileError:
        """A `place` that is a number is a line."""
        where = "" if place is None else f", line {place}" if isinstance(place, int) else f", {place}"
        return cls(f"{name}{where}: {cause}")


def option(name: str, value: object) -> str:
    """An argument as the user would write it, for a value that comes from the input."""
    is_plain = isinstance(value, str) and value.isprintable() and not {'"', "\\"} & set(value)
    return f'{name}="{value}"' if is_plain else f"{name}={value!r}"


def warn(message: str) -> None:
    """Issues an `InputWarning` at the user's line that called the library."""
    package = __name__.partition(".")[0]
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


@dataclass(kw_only=True)
class Report:
    """One reading of one graph. Nothing else has state, so any number of threads may read at once."""

    name: str | None = None  # The file's, or None for an object in memory.
    threads: int = 1
    # If a list, it gets the weights above int64, which are read as its largest.
    capped: list[int] | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # Assumptions that may well be wrong.
    facts: dict[str, Any] = field(default_factory=dict)  # The fields of the graph's `Origin`.
    _doubt: str = ""

    def doubt(self, warning: str) -> None:
        """Warns of a guess that all later steps rest on. An error in one of those then names it too."""
        self.warnings.append(warning)
        self._doubt = f"; {warning}"

    def error(self, place: int | str | None, cause: str) -> ValueError:
        cause += self._doubt
        if self.name is not None:
            return FileError.at(self.name, place, cause)
        return ValueError(cause if place is None else f"{place}: {cause}")

    def issue_warnings(self) -> None:
        for message in self.warnings:
            warn(message if self.name is None else f"{self.name}: {message}")
