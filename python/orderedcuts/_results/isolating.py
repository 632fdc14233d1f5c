"""The result of `isolating_cuts`."""

from __future__ import annotations

from typing import Any

from .. import _core
from .._input.nodes import Nodes
from .._input.types import Node
from .._support.arrays import Array, plain
from .cut import Cut
from .stats import Stats


class IsolatingCuts:
    """For each terminal, the smallest of the minimum cuts between it and all the other terminals.

    These cuts are disjoint. The arrays are read-only, and are indexed by node id.

    Attributes
    ----------
    owner
        The id of the terminal whose cut holds this node, or -1. A terminal owns itself.
    cost
        The cost of a terminal's cut; 0 at every other node.
    labels, exact, error_bound, stats
        As in `CutTree`.
    """

    def __init__(self, parts: tuple[Array, Array, bool, float, _core._Stats], nodes: Nodes) -> None:
        self._parts = parts
        self._nodes = nodes
        self.owner, self.cost, self.exact, self.error_bound, stats = parts
        self.owner.setflags(write=False)
        self.cost.setflags(write=False)
        self.stats = Stats(*stats)
        self.labels = nodes.labels

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._parts, self._nodes)

    def cut(self, terminal: Node) -> Cut:
        """A terminal's cut, in O(n).

        Parameters
        ----------
        terminal
            One of the terminals.

        Returns
        -------
        Cut
            True on its side.

        Examples
        --------
        >>> oc.isolating_cuts([(0, 1), (1, 2), (1, 3)], [0, 2, 3], [5, 1, 2]).cut(0).partition
        ({0, 1}, {2, 3})
        """
        node = self._nodes.id(terminal)
        if self.owner[node] != node:
            raise ValueError(f"node {plain(terminal)!r} has no cut: it is not a terminal")
        return Cut(self.cost[node].item(), self.owner == node, self._nodes)

    def __repr__(self) -> str:
        cuts = len(set(self.owner.tolist()) - {-1})
        return f"<IsolatingCuts: {len(self.owner)} nodes, {cuts} terminals>"
