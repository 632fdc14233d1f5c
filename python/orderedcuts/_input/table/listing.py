"""The nodes of a table, and its edges as its rows list them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ..._support.arrays import Array, plain
from ..._support.messages import show


@dataclass(frozen=True)
class Listing:
    """Rows of two nodes and a weight, before any is merged or dropped.

    Attributes
    ----------
    direction
        What the format says of its rows. Opposite "undirected" rows are parallel edges. A "directed" row with
        no opposite is worth a warning, as is one of a "matrix" that uses both its triangles.
    """

    labels: Array | list[str] | range
    tails: NDArray[np.int32]
    heads: NDArray[np.int32]
    weights: Array | None
    line_of: Callable[[int], int]
    direction: Literal["undirected", "directed", "matrix"] | None = None

    def label(self, node: int) -> str:
        return show(plain(self.labels[node]))

    def ends(self, row: int) -> str:
        return f"{self.label(self.tails[row])} to {self.label(self.heads[row])}"
