from typing import Any

import numpy as np
from numpy.typing import NDArray

EDGE: int
MIRROR: int
UNSETTLED: int
LOOP: int
REPEATED: int

def scan_table(
    data: bytes,
    start: int,
    delimiter: str,
    tail: int,
    head: int,
    weight: int,
    min_fields: int,
    max_fields: int,
    comments: bytes,
    tags: bytes,
    fractions: bool,
    threads: int,
) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[Any] | None] | None: ...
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
