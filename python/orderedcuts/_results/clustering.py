"""The result of `cut_clustering`."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._input.nodes import Nodes
from .._support.arrays import Array, items


class Clustering:
    """A division of a graph's nodes into clusters.

    Attributes
    ----------
    classes
        The cluster of each node id. Clusters count from 0, in the order of their first nodes.
    labels
        The label of each node id, or None.
    exact, error_bound
        As in `CutTree`.
    """

    def __init__(self, parts: tuple[NDArray[np.int32], bool, float], nodes: Nodes) -> None:
        self._nodes, self.labels = nodes, nodes.labels
        self.classes, self.exact, self.error_bound = parts

    def groups(self) -> list[set[Any]]:
        """The clusters themselves.

        Returns
        -------
        list of set
            The nodes of each cluster, by label if they have labels.

        Examples
        --------
        >>> oc.cut_clustering([(0, 1), (2, 3)], 0).groups()
        [{0, 1}, {2, 3}]
        """
        return groups_of(self._nodes, self.classes)

    def __repr__(self) -> str:
        return f"<Clustering: {self._nodes.count} nodes in {self.classes.max(initial=-1) + 1} clusters>"


def groups_of(nodes: Nodes, classes: Array) -> list[set[Any]]:
    members = items(nodes.names(np.argsort(classes, kind="stable")))
    ends = np.cumsum(np.unique(classes, return_counts=True)[1]).tolist()
    return [set(members[begin:end]) for begin, end in zip([0, *ends], ends, strict=False)]
