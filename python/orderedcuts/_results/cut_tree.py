"""A finished cut tree, and the questions that it answers."""

from __future__ import annotations

import math
import operator
from dataclasses import astuple
from typing import TYPE_CHECKING, Any, Literal, cast, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from .._input.convert import GraphLike, graph_as_before, lists_only_edges
from .._input.nodes import LabelledNodes, Nodes, nodes_of
from .._input.reading import Reading, ReadingOption
from .._input.types import Node, NodeList, Weights
from .._output import libraries
from .._output.plot import plot_tree
from .._output.plot.summary import Summary
from .._output.saved import save_tree
from .._output.tree_arrays import TreeArrays
from .._support.arrays import INT64_MAX, Array, first, plain
from .._support.paths import FilePath
from .._support.progress import ProgressOption, interrupts
from .._support.saved_format import SavedTree
from .clustering import groups_of
from .cut import Cut
from .listings import TreeCuts
from .stats import Stats
from .verdict import Verdict, verify_tree

if TYPE_CHECKING:
    import igraph
    import networkx
    import pandas
    import scipy.sparse
    from matplotlib.axes import Axes


class CutTree:
    """A tree that holds a minimum cut for every pair of a graph's nodes. `gomory_hu_tree` makes one.

    If the graph has labels, queries take and give labels. An array with an entry for each node is always
    indexed by node id, like `labels`. A tree never changes, and any number of threads may query it.
    """

    __slots__ = ("__weakref__", "_core", "_nodes")

    def __init__(self, core: _core._Tree, nodes: Nodes) -> None:
        self._core = core
        self._nodes = nodes

    @classmethod
    def _from_arrays(
        cls,
        parent: Array,
        weight: Array,
        labels: Array | None = None,
        tie_break: Array | None = None,
        exact: bool = True,
        error_bound: float = 0.0,
        stats: Stats | None = None,
        relative_error_bound: float = math.inf,
        reading: Reading | None = None,
    ) -> CutTree:
        """The tree with these parts. Raises ValueError if they do not make one."""
        kind, weight_type = (
            (_core.FloatTree, "float64") if weight.dtype.kind == "f" else (_core.IntTree, "int64")
        )
        core = kind.restore(
            _as_stored_type(parent, "int32", "parent"),
            _as_stored_type(weight, weight_type, "weight"),
            np.empty(0, dtype=np.int32)
            if tie_break is None
            else _as_stored_type(tie_break, "int32", "tie_break"),
            bool(exact),
            float(error_bound),
            astuple(stats or Stats()),
            float(relative_error_bound),
        )
        nodes = nodes_of(len(parent), labels)
        nodes.reading = reading
        if isinstance(nodes, LabelledNodes):
            nodes.check_distinct()
        return cls(core, nodes)

    def __reduce__(self) -> tuple[Any, ...]:
        parts = (
            self.parent,
            self.weight,
            self.labels,
            self._tie_break,
            self.exact,
            self.error_bound,
            self.stats,
            self._core.relative_error_bound(),
            self._nodes.reading,
        )
        return self._from_arrays, parts

    def __repr__(self) -> str:
        facts = [f"{self.num_nodes} {'nodes' if self.labels is None else 'labelled nodes'}"]
        if self.num_nodes > 1:
            values = self.weight[self.parent >= 0]
            facts.append(f"cut values {values.min()} to {values.max()}")
        facts.append("exact" if self.exact else f"error at most {self.error_bound:.3g}")
        return f"<CutTree: {', '.join(facts)}>"

    @property
    def num_nodes(self) -> int:
        return self._nodes.count

    @property
    def parent(self) -> NDArray[np.int32]:
        """The id of each node's parent; -1 at the one root. Read-only."""
        return self._core.parent()

    @property
    def weight(self) -> Array:
        """The int64 or float64 weight of each node's edge to its parent; 0 at the root. Read-only."""
        return self._core.weight()

    @property
    def labels(self) -> Array | None:
        """The label of each node id, or None. Read-only."""
        return self._nodes.labels

    @property
    def exact(self) -> bool:
        """False only if float weights had too wide a range for 128 bits.

        Each cut is then within a relative 2**-52 of the minimum.
        """
        return self._core.exact()

    @property
    def error_bound(self) -> float:
        """How much more than the minimum any cut of this tree may cost; 0 if `exact`."""
        return self._core.error_bound()

    @property
    def stats(self) -> Stats:
        """The work that the solve took."""
        return Stats(*self._core.stats())

    @property
    def _tie_break(self) -> NDArray[np.int32]:
        """Empty, or the order among edges whose exact weights round to the same float."""
        return self._core.tie_break()

    @property
    def _arrays(self) -> TreeArrays:
        return TreeArrays(self.parent, self.weight, self.labels)

    def _pair(self, s: Any, t: Any) -> tuple[int, int]:
        source, sink = self._nodes.id(s), self._nodes.id(t)
        if source == sink:
            raise ValueError(f"s and t are the same node, {plain(s)!r}: no cut separates them")
        return source, sink

    @overload
    def min_cut_value(self, s: Array | list[Any], t: Node | NodeList) -> Array: ...
    @overload
    def min_cut_value(self, s: Node, t: Array | list[Any]) -> Array: ...
    @overload
    def min_cut_value(self, s: Node, t: Node) -> int | float: ...
    def min_cut_value(self, s: Node | NodeList, t: Node | NodeList) -> Array | int | float:
        """The cost of a minimum cut between `s` and `t`: two nodes, or arrays of nodes that broadcast.

        Each pair takes O(1), from an index that the first call builds. ``s == t`` is a ValueError.
        """
        nodes = self._nodes
        if (type(s) is int or nodes.is_one(s)) and (type(t) is int or nodes.is_one(t)):
            return self._core.pair_value(*self._pair(s, t))
        sources, sinks = np.broadcast_arrays(
            *(nodes.id(x) if nodes.is_one(x) else nodes.ids(x) for x in (s, t))
        )
        if (same := first(sources == sinks)) is not None:
            node = nodes.name(nodes.id(sources.flat[same]) if nodes.labels is None else sources.flat[same])
            raise ValueError(
                f"s and t are the same node, {node!r}: no cut separates them; "
                "min_cut_values gives a table with 0 there"
            )
        return self._core.pair_values(sources.reshape(-1), sinks.reshape(-1)).reshape(sources.shape)

    def min_cut_values(self, source: Node | NodeList | None = None, targets: NodeList | None = None) -> Array:
        """A table of values, with 0 between a node and itself.

        One `source` gives a row, a list gives a row for each, and None gives one for every node. `targets`
        picks the columns, by default all the nodes. A matrix of all values that cannot fit in memory is a
        MemoryError.
        """
        if source is None and targets is None:
            return self._core.matrix(interrupts()).reshape(self.num_nodes, self.num_nodes)
        is_one = source is not None and self._nodes.is_one(source)
        if is_one and targets is None:
            return self._core.row(self._nodes.id(source))
        rows = (
            np.arange(self.num_nodes)
            if source is None
            else self._nodes.id_column([source] if is_one else source, "source")
        )
        columns = None if targets is None else self._nodes.id_column(targets, "targets")
        table = np.zeros((len(rows), self.num_nodes if columns is None else len(columns)), self.weight.dtype)
        for values, row in zip(table, rows.tolist(), strict=True):
            if columns is None:
                values[:] = self._core.row(row)
            else:
                others = columns != row
                values[others] = self._core.pair_values(
                    np.full(np.count_nonzero(others), row), columns[others]
                )
        return table[0] if is_one else table

    def min_cut(self, s: Node, t: Node) -> Cut:
        """A minimum cut between `s` and `t`, with `Cut.side` True on the side of `s`. O(n)."""
        return Cut(*self._core.min_cut(*self._pair(s, t)), self._nodes)

    def global_min_cut(self) -> Cut:
        """The cheapest of all cuts, with `Cut.side` True on its smaller side. O(n)."""
        return Cut(*self._core.global_min_cut(), self._nodes)

    def min_odd_cut(self, terminals: NodeList) -> Cut:
        """The cheapest cut with an odd number of `terminals` on each side (Padberg and Rao). O(n).

        The terminals are distinct nodes, even in number. `Cut.side` is True on the side of the first.
        """
        return Cut(*self._core.min_odd_cut(self._nodes.id_list(terminals, "terminals")), self._nodes)

    def components(self, k: float) -> NDArray[np.int32]:
        """A class for each node: two nodes share one exactly if their minimum cut value is at least `k`.

        Classes count from 0, in the order of their first nodes; `groups` lists their members. O(n).
        """
        if (threshold := self._threshold(k, "k")) is None:
            return np.arange(self.num_nodes, dtype=np.int32)
        return self._core.components(threshold)

    def _threshold(self, number: float, name: str) -> float | None:
        """The least value of the weights' type that is at least `number`, or None if there is none."""
        number = plain(number)
        if number != number:
            raise ValueError(f"{name} is NaN")
        if isinstance(self._core, _core.FloatTree):
            return _float_at_least(max(number, 0))
        return None if number > INT64_MAX else math.ceil(max(number, 0))

    def cuts(self, *, below: float | None = None, min_size: int = 1, odd: NodeList | None = None) -> TreeCuts:
        """The tree's n - 1 cuts, or those that pass some filters, cheapest first.

        If the graph has any cut below a value, or any such odd cut, the tree has one too. That does not hold
        with `min_size`.

        Parameters
        ----------
        below
            A cut must cost strictly less than this.
        min_size
            Each side must have at least this many nodes.
        odd
            Distinct nodes, even in number. Each side must have an odd number of them.

        Returns
        -------
        TreeCuts
            Their values and sizes, and each cut in turn.

        Examples
        --------
        >>> tree = gomory_hu_tree([(0, 1), (1, 2), (2, 3), (3, 4)], [1, 3, 9, 2])
        >>> tree.cuts(below=3).values.tolist()
        [1, 2]
        >>> [cut.partition[0] for cut in tree.cuts(min_size=2)]
        [{0, 1}, {3, 4}]
        """
        threshold = None if below is None else self._threshold(below, "below")
        terminals = None if odd is None else self._nodes.id_list(odd, "odd")
        return TreeCuts(self._core, self._core.cuts(threshold, self._size(min_size), terminals), self._nodes)

    def _size(self, min_size: int) -> int:
        if operator.index(min_size) < 0:
            raise ValueError(f"min_size is negative: {min_size}")
        return min(operator.index(min_size), INT64_MAX)

    def k_cut(self, k: int, *, min_size: int = 1) -> NDArray[np.int32]:
        """Splits the graph cheaply into `k` parts, by removing k - 1 edges of the tree.

        With no `min_size` these are the lightest edges, and those of the graph between the parts weigh at
        most 2 - 2/k times the least possible. That often just cuts off outliers.

        Parameters
        ----------
        k
            The number of parts.
        min_size
            The fewest nodes in a part. The heaviest edge removed is then as light as it can be, but the bound
            of 2 - 2/k does not hold.

        Returns
        -------
        numpy.ndarray
            A part for each node id, numbered as by `components`.

        Raises
        ------
        ValueError
            If no choice of tree edges gives such parts.

        References
        ----------
        H. Saran and V. V. Vazirani, "Finding k cuts within twice the optimal", 1995.

        Examples
        --------
        >>> tree = gomory_hu_tree([(0, 1), (1, 2), (2, 3), (3, 4)], [1, 3, 9, 2])
        >>> tree.k_cut(2).tolist(), tree.k_cut(2, min_size=2).tolist()
        ([0, 1, 1, 1, 1], [0, 0, 1, 1, 1])
        """
        if not 1 <= operator.index(k) <= self.num_nodes:
            raise ValueError(f"k must be from 1 to the number of nodes, {self.num_nodes}, but is {k}")
        return self._core.k_cut(k, self._size(min_size), interrupts())

    def groups(self, classes: ArrayLike) -> list[set[Any]]:
        """The nodes of each class, by label if they have labels, in ascending order of class.

        `classes` has an entry for each node, as from `components`, `k_cut` or SciPy's ``fcluster``.
        """
        self._nodes.check_index(classes, "classes")
        classes = np.asarray(classes)
        if classes.shape != (self.num_nodes,):
            raise ValueError(
                f"expected a class for each of {self.num_nodes} nodes, but got shape {classes.shape}"
            )
        return groups_of(self._nodes, classes)

    def connectivity_distribution(self) -> tuple[Array, NDArray[np.int64]]:
        """The distinct minimum cut values, ascending, and how many unordered pairs have each. O(n log n)."""
        return self._core.distribution()

    def linkage(self) -> NDArray[np.float64]:
        """The hierarchy of `components`, as a matrix for SciPy's ``dendrogram`` and ``fcluster``.

        Two classes join at the height ``top - connectivity``, where ``top`` is the largest finite tree
        weight. A height is raised, by as little as possible, where that keeps different connectivities apart;
        so infinite connectivity alone is at height 0, if there is any. O(n log n).
        """
        return libraries.linkage_matrix(*self._core.merges())

    def verify(
        self,
        graph: GraphLike,
        weights: Weights = None,
        *,
        quick: bool = False,
        progress: ProgressOption = None,
        **reading: ReadingOption,
    ) -> Verdict:
        """Whether this is a cut tree of `graph`, and if not, the first edge that is wrong.

        Each tree edge must induce a cut that costs its weight, and no cheaper cut may part its
        ends. The check is exact and shares no algorithm with the solver; if the tree is not `exact`,
        it allows the error that `exact` describes. It takes a few times as long as the solve. With `quick`,
        all the costs are checked but only 100 flows, so that a pass is evidence and not proof.
        """
        edges = graph_as_before(self._nodes, graph, weights, reading)
        if edges.num_nodes != self.num_nodes and not lists_only_edges(graph):
            return Verdict(
                False, None, f"the tree has {self.num_nodes} nodes, but the graph has {edges.num_nodes}"
            )
        return verify_tree(self._core, self._nodes, edges, quick, progress)

    def edges(self) -> list[tuple[Any, Any, int | float]]:
        """The n - 1 tree edges as ``(node, parent, weight)``, by label if the nodes have labels."""
        return self._arrays.edges()

    def to_scipy(self) -> scipy.sparse.csr_array:
        """The tree as a symmetric ``csr_array`` on node ids. An edge of weight 0 is an explicit zero."""
        return libraries.to_scipy(self._arrays)

    def to_networkx(self) -> networkx.Graph:
        """The tree as a ``networkx.Graph``, with the edge attribute ``weight``."""
        return libraries.to_networkx(self._arrays)

    def to_igraph(self) -> igraph.Graph:
        """The tree as an ``igraph.Graph``, with the edge attribute ``weight`` and any labels as ``name``."""
        return libraries.to_igraph(self._arrays)

    def to_pandas(self) -> pandas.DataFrame:
        """The tree edges as a ``pandas.DataFrame`` with the columns ``node``, ``parent`` and ``weight``."""
        return cast("pandas.DataFrame", libraries.to_pandas(self._arrays))

    def save(self, path: FilePath) -> None:
        """Writes the tree to one ``.npz`` file, which `load` reads."""
        *counters, seconds = self._core.stats()
        parts = self.parent, self.weight, self.labels, self._tie_break, self.exact, self.error_bound
        save_tree(SavedTree(*parts, counters, seconds, self._core.relative_error_bound()), path)

    def plot(self, ax: Axes | None = None, *, kind: Literal["auto", "tree", "summary"] = "auto") -> Axes:
        """Draws the tree with matplotlib, on `ax` or on a new figure, and returns the axes.

        ``"tree"`` shows every node and weight, ``"summary"`` the weakest cuts and all pairs' values, and
        ``"auto"`` the first for up to 60 nodes.
        """
        cuts = self.cuts()
        return plot_tree(
            self._arrays, Summary(cuts.values, cuts.sizes, *self.connectivity_distribution()), ax, kind
        )


def _as_stored_type(array: Array, dtype: str, name: str) -> Array:
    """`array` with the type in which a tree keeps it, if that changes no value."""
    if array.ndim == 1 and (array.dtype.kind in ("f" if dtype == "float64" else "iu") or array.size == 0):
        stored = array.astype(dtype, copy=False)
        if stored is array or np.array_equal(stored, array, equal_nan=True):
            return stored
    raise ValueError(
        f"{name} must be a column of {dtype} values, but is {array.dtype} with shape {array.shape}"
    )


def _float_at_least(number: float) -> float:
    try:
        nearest = float(number)
    except OverflowError:
        return math.inf
    return nearest if nearest >= number else math.nextafter(nearest, math.inf)
