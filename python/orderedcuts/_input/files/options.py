"""What a user may say about a file, in place of what the readers would detect."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from ..._support.messages import show
from ..reading import LABELS, MIRRORED, REPEATED, check_choice, column_keys

Format: TypeAlias = Literal[
    "edgelist", "snap", "csv", "tsv", "counts", "konect", "adjlist", "sif", "matrix", "dimacs", "metis",
    "mtx", "pace", "steinlib", "tntp", "graphml", "gexf", "gml", "dot", "pajek", "json", "parquet", "excel",
]  # fmt: skip
FORMATS = get_args(Format)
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
    repeated: str | None = None
    labels: str | None = None
    weights: bool | None = None

    def __post_init__(self) -> None:
        choices = {
            "format": FORMATS,
            "mirrored": MIRRORED,
            "repeated": REPEATED,
            "labels": LABELS,
            "decimal": (".", ","),
        }
        for name, allowed in choices.items():
            check_choice(name, getattr(self, name), allowed)
        if self.header is not None and not isinstance(self.header, bool):
            raise ValueError(f"header must be True, False or None, not {show(self.header)}")
        if self.weights is not None and self.weights is not False:
            raise ValueError(
                f"weights must be False or None, not {show(self.weights)}; `columns` picks a column"
            )
        column_keys(self.columns)
        mark = self.delimiter_byte
        if mark is not None and (len(mark) != 1 or mark.isalnum() or mark in b'"\r\n\v\f.+-'):
            raise ValueError(
                f"delimiter must be 'tab', 'space' or a mark such as ';', not {show(self.delimiter)}"
            )
        if self.comments and not (self.comments.isascii() and min(self.comments) > " "):
            raise ValueError(f"comments must be visible ASCII characters, not {show(self.comments)}")

    @property
    def column_keys(self) -> list[str | int]:
        return column_keys(self.columns)

    @property
    def comment_bytes(self) -> bytes:
        return b"#%" if self.comments is None else self.comments.encode()

    @property
    def delimiter_byte(self) -> bytes | None:
        return None if self.delimiter is None else _DELIMITERS.get(self.delimiter, self.delimiter).encode()
