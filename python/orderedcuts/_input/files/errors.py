"""The one error that bad files raise."""

from __future__ import annotations


class FileError(ValueError):
    """A fault in a file's content, worded as one line: the file, the line number and the cause."""

    @classmethod
    def at(cls, name: str, line: int | None, cause: str) -> FileError:
        return cls(f"{name}: {cause}" if line is None else f"{name}, line {line}: {cause}")
