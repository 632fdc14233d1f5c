"""What a user may say about a file, in place of what the readers would detect."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..._support.messages import show
from .mirrors import RULES

FORMATS = ("edgelist", "snap", "csv", "tsv", "dimacs", "metis", "mtx")
_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None
    columns: str | Sequence[str | int] | None = None
    mirrored: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    comments: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        for name, allowed in (("format", FORMATS), ("mirrored", RULES), ("decimal", (".", ","))):
            if (value := getattr(self, name)) not in (None, *allowed):
                raise ValueError(f"{name} must be one of {', '.join(map(repr, allowed))}, not {show(value)}")
        if self.header is not None and not isinstance(self.header, bool):
            raise ValueError(f"header must be True, False or None, not {show(self.header)}")
        if self.columns is not None and len(self.column_keys) not in (2, 3):
            raise ValueError(f"columns takes two nodes and perhaps a weight, not {show(self.columns)}")
        mark = self.delimiter_byte
        if mark is not None and (len(mark) != 1 or mark.isalnum() or mark in b'"\r\n\v\f.+-'):
            raise ValueError(
                f"delimiter must be 'tab', 'space' or a mark such as ';', not {show(self.delimiter)}"
            )
        if self.comments and not (self.comments.isascii() and min(self.comments) > " "):
            raise ValueError(f"comments must be visible ASCII characters, not {show(self.comments)}")

    @property
    def column_keys(self) -> list[str | int]:
        return list(self.columns.split(",") if isinstance(self.columns, str) else self.columns or ())

    @property
    def delimiter_byte(self) -> bytes | None:
        return None if self.delimiter is None else _DELIMITERS.get(self.delimiter, self.delimiter).encode()
