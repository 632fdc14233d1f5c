from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

EDGE: int
MIRROR: int
UNSETTLED: int
LOOP: int
REPEATED: int

_Layout: TypeAlias = tuple[str, int, int, int, int, int, str, str, bool]
_Start: TypeAlias = tuple[int, int]

def scan_table(
    data: bytes, start: int, layout: _Layout, threads: int
) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[Any] | None] | None: ...
def split_rows(
    data: bytes, start: _Start, delimiter: str, comments: str, most: int
) -> tuple[list[tuple[int, list[str]]], _Start, bool]: ...
def first_columns(
    data: bytes, start: _Start, layout: _Layout, header: list[str], most: int, width: int
) -> list[list[str]]: ...
def number_fields(
    data: bytes, start: _Start, layout: _Layout, header: list[str], seed: int
) -> tuple[NDArray[np.int32], list[str], NDArray[Any] | None, _Start | None]: ...
def number_strings(
    tails: bytes, heads: bytes, rows: int, seed: int
) -> tuple[NDArray[np.int32], list[str]] | None: ...
def scan_rows(
    data: bytes, start: int, comments: bytes
) -> tuple[NDArray[np.int64], NDArray[np.int64]] | None: ...
def classify_rows(
    tails: NDArray[np.int32],
    heads: NDArray[np.int32],
    weights: NDArray[np.int64] | None,
    nodes: int,
    threads: int,
) -> NDArray[np.uint8]: ...
def prefer_huge_pages(buffer: memoryview) -> None: ...
