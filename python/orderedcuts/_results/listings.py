"""Many cuts, of which each is made only when it is asked for."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import NoReturn

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._input.nodes import Nodes
from .._support.arrays import Array
from .._support.progress import interrupts
from .cut import Cut
from .stored_tree import StoredTree


class GlobalMinCuts:
    """All the cheapest cuts of a graph, in O(n) space. `global_min_cuts` makes it.

    Iterating over it gives each `Cut` once, True on its smaller side, in O(n) each.

    Attributes
    ----------
    value
        The cost of each cut.
    count
        The number of cuts. A graph of c > 1 components has 2**(c - 1) - 1.
    exact, error_bound
        As in `CutTree`. Where floats were rounded, other cuts may tie than in the true weights.
    """

    def __init__(self, core: _core._GlobalCuts, nodes: Nodes) -> None:
        self._core, self._nodes = core, nodes
        self.value, self.exact, self.error_bound = core.cost()
        components = core.num_components()
        self.count: int = core.count() if components == 1 else (1 << (components - 1)) - 1

    def most_balanced(self) -> Cut:
        """A minimum cut whose smaller side is as large as it can be.

        Returns
        -------
        Cut
            True on its smaller side.

        Examples
        --------
        >>> oc.global_min_cuts([(0, 1), (1, 2), (2, 3)]).most_balanced()
        <Cut: value 1, sides of 2 and 2 nodes>
        """
        return Cut(*self._core.most_balanced(interrupts()), self._nodes)

    def __iter__(self) -> Iterator[Cut]:
        return (Cut(*self._core.cut(index), self._nodes) for index in range(self.count))

    def __reduce__(self) -> NoReturn:
        raise TypeError("GlobalMinCuts cannot be pickled or copied, but its cuts can")

    def __repr__(self) -> str:
        bits = self.count.bit_length()
        return f"<GlobalMinCuts: {self.count if bits < 64 else f'2**{bits} - 1'} of value {self.value}>"


class MinCuts:
    """An iterator over all the minimum cuts between two nodes. `min_cuts` makes it.

    Attributes
    ----------
    value, exact, error_bound
        As in `GlobalMinCuts`.
    """

    def __init__(self, core: _core._CutsBetween, nodes: Nodes) -> None:
        self._core, self._nodes = core, nodes
        self.value, self.exact, self.error_bound = core.cost()

    def __iter__(self) -> MinCuts:
        return self

    def __next__(self) -> Cut:
        if (parts := self._core.next()) is None:
            raise StopIteration
        return Cut(*parts, self._nodes)

    def __reduce__(self) -> NoReturn:
        raise TypeError("MinCuts is an iterator, and cannot be pickled or copied, but a list of its cuts can")

    def __repr__(self) -> str:
        return f"<MinCuts: of value {self.value}>"


class TreeCuts:
    """Some of a tree's cuts, cheapest first. `CutTree.cuts` makes it.

    It has a length. Iterating or indexing gives a `Cut`, True on its smaller side, in O(n).

    Attributes
    ----------
    values
        The cost of each cut.
    sizes
        The number of nodes on the smaller side of each.
    """

    def __init__(self, tree: StoredTree, parts: tuple[Array, Array, Array]) -> None:
        self._tree, self._edges = tree, parts[0]
        self.values: Array = parts[1]
        self.sizes: NDArray[np.int32] = parts[2]

    def __len__(self) -> int:
        return len(self._edges)

    def __getitem__(self, index: int) -> Cut:
        edge = int(self._edges[operator.index(index)])
        return Cut(*self._tree._core.edge_cut(edge), self._tree._nodes)

    def __iter__(self) -> Iterator[Cut]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        return f"<TreeCuts: {len(self)} cuts>"
