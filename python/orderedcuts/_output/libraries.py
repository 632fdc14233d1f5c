"""A cut tree in the forms of other libraries."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._support.arrays import Array, items
from .._support.extras import require
from .tree_arrays import TreeArrays


def to_scipy(tree: TreeArrays) -> Any:
    children, parents, weights = tree.id_columns()
    places = np.concatenate([children, parents]), np.concatenate([parents, children])
    shape = (tree.num_nodes, tree.num_nodes)
    return require("scipy.sparse", "scipy").csr_array((np.tile(weights, 2), places), shape=shape)


def to_networkx(tree: TreeArrays) -> Any:
    graph = require("networkx", "networkx").Graph()
    graph.add_nodes_from(range(tree.num_nodes) if tree.labels is None else items(tree.labels))
    graph.add_weighted_edges_from(tree.edges())
    return graph


def to_igraph(tree: TreeArrays) -> Any:
    children, parents, weights = map(items, tree.id_columns())
    return require("igraph", "igraph").Graph(
        n=tree.num_nodes,
        edges=list(zip(children, parents, strict=True)),
        edge_attrs={"weight": weights},
        vertex_attrs={} if tree.labels is None else {"name": items(tree.labels)},
    )


def to_pandas(tree: TreeArrays) -> Any:
    columns = dict(zip(("node", "parent", "weight"), tree.edge_columns(), strict=True))
    return require("pandas", "pandas").DataFrame(columns)


def linkage_matrix(steps: NDArray[np.int32], connectivity: Array) -> NDArray[np.float64]:
    """SciPy's form of merges (first, second, size), whose connectivity descends."""
    matrix = np.zeros((len(connectivity), 4))
    matrix[:, [0, 1, 3]] = steps.reshape(-1, 3)
    finite = np.isfinite(connectivity)
    matrix[finite, 2] = connectivity[finite].max(initial=0) - connectivity[finite]

    # Floats that are not negative have the order of their bits, and the next float is one more. So this
    # puts each new connectivity at least one float above the last.
    level = np.zeros(len(connectivity), dtype=np.int64)
    level[1:] = np.cumsum(connectivity[1:] != connectivity[:-1])
    bits = matrix[:, 2].view(np.int64)
    bits[:] = np.maximum.accumulate(bits - level) + level
    return matrix
