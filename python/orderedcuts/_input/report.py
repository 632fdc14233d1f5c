"""What the reading of a graph has to tell the user, and how it names the argument that settles it."""

from __future__ import annotations

import sys
import warnings
from contextvars import ContextVar
from dataclasses import dataclass, field
from types import FrameType


class InputWarning(UserWarning):
    """The graph was read as documented, but that is probably not what was meant.

    The message names the cause, and the argument that settles it. Passing that argument silences the warning.
    """


as_flags = ContextVar("as_flags", default=False)
"""The command line sets this, so that advice names its flags."""


def option(name: str, value: object = None) -> str:
    """An option as the user would write it: ``header=False`` in Python, and ``--no-header`` in a command."""
    if not as_flags.get():
        if value is None:
            return f"{name}="
        return (
            f'{name}="{value}"'
            if isinstance(value, str) and value.isprintable() and not {'"', "\\"} & set(value)
            else f"{name}={value!r}"
        )
    if value is None or isinstance(value, bool):
        return f"--no-{name}" if value is False else f"--{name}"
    text = str(value)
    return (
        f"--{name} {text}" if text and all(c.isalnum() or c in ",._-" for c in text) else f"--{name} '{text}'"
    )


def warn(message: str) -> None:
    """Issues an `InputWarning` at the user's line that called the library."""
    package = __name__.partition(".")[0]
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


@dataclass
class Report:
    """For a graph in memory, whose rows count from 0. A file has a subclass, whose rows are lines."""

    notes: list[str] = field(default_factory=list, kw_only=True)
    warnings: list[str] = field(default_factory=list, kw_only=True)  # Assumptions that are probably wrong.

    def place(self, line: int) -> str:
        return f"row {line}"

    def error(self, line: int | None, cause: str) -> ValueError:
        return ValueError(cause if line is None else f"{self.place(line)}: {cause}")

    def issue_warnings(self) -> None:
        for message in self.warnings:
            warn(message)
