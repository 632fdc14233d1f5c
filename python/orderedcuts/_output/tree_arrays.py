"""A cut tree as plain arrays, which is all that an export or a picture needs."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .._support.arrays import Array, items, plain


class TreeArrays(NamedTuple):
    parent: Array
    weight: Array
    labels: Array | None

    @property
    def num_nodes(self) -> int:
        return len(self.parent)

    def label(self, node: int) -> Any:
        return node if self.labels is None else plain(self.labels[node])

    def id_columns(self) -> tuple[Array, Array, Array]:
        """The node, the parent and the weight of each tree edge, by id."""
        children = np.flatnonzero(self.parent >= 0).astype(np.int32)
        return children, self.parent[children], self.weight[children]

    def edge_columns(self) -> tuple[Array, Array, Array]:
        """The same, by label if the nodes have labels."""
        children, parents, weights = self.id_columns()
        if self.labels is None:
            return children, parents, weights
        return self.labels[children], self.labels[parents], weights

    def edges(self) -> list[tuple[Any, Any, int | float]]:
        return list(zip(*map(items, self.edge_columns()), strict=True))
