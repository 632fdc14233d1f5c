"""The result of `ordered_cuts`."""

from __future__ import annotations

from typing import Any

from .. import _core
from .._input.nodes import Nodes
from .._input.types import Node
from .._support.arrays import plain
from .cut import Cut
from .stats import Stats


class OrderedCutsTree:
    """For an order s, v1, v2, ...: a minimum cut between each vi and all the nodes before it.

    The cut of v holds the nodes whose owner is v or a descendant of v. The arrays are read-only, and are
    indexed by node id.

    Attributes
    ----------
    parent
        The id of an earlier node of the order; -1 at s and at every node that has no cut.
    owner
        The id of the tree node whose part holds this node. A node of the tree owns itself.
    cost
        The cost of the node's cut; 0 where there is none.
    certified
        True where the node's cut is proved to be also a minimum cut between s and that node.
    labels, exact, error_bound, stats
        As in `CutTree`.
    """

    def __init__(self, core: _core._OrderedCuts, nodes: Nodes) -> None:
        self._core = core
        self._nodes = nodes
        self.parent, self.owner, self.cost, self.certified, self.exact, self.error_bound, stats = core.parts()
        self.stats = Stats(*stats)
        self.labels = nodes.labels

    @classmethod
    def _restore(
        cls, kind: type[_core._OrderedCuts], parts: tuple[Any, ...], nodes: Nodes
    ) -> OrderedCutsTree:
        return cls(kind.restore(*parts), nodes)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._restore, (type(self._core), self._core.parts(), self._nodes)

    def cut(self, v: Node) -> Cut:
        """The cut between a node and those before it, in O(n).

        Parameters
        ----------
        v
            A node of the tree, other than the source.

        Returns
        -------
        Cut
            True on the side of `v`.

        Examples
        --------
        >>> oc.ordered_cuts([(0, 1), (1, 2)], [0, 2, 1], [5, 3]).cut(2).partition
        ({2}, {0, 1})
        """
        node = self._nodes.id(v)
        if self.parent[node] < 0:
            raise ValueError(f"node {plain(v)!r} has no cut: it is the source, or is not in the tree")
        return Cut(*self._core.cut(node), self._nodes)

    def __repr__(self) -> str:
        cuts = self.parent >= 0
        certified = self.certified[cuts].sum()
        return f"<OrderedCutsTree: {len(cuts)} nodes, {cuts.sum()} cuts, {certified} certified>"
