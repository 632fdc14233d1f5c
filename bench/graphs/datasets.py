"""Graphs from files: TSPLIB point sets (G. Reinelt), SNAP networks (J. Leskovec, A. Krevl) and arrays."""

from __future__ import annotations

import gzip
import re
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree

from bench.graphs.edgelist import EdgeList, edge_list, unit


def closest_pairs(path: Path, k: int) -> EdgeList:
    """The kn closest pairs of a gzipped TSPLIB file, by (the file's own distance, i, j)."""
    header, body = gzip.decompress(path.read_bytes()).decode().split("NODE_COORD_SECTION")
    kind = re.search(r"EDGE_WEIGHT_TYPE\s*:\s*(EUC_2D|CEIL_2D)", header)
    if kind is None:
        raise ValueError(f"{path}: the edge weight type is neither EUC_2D nor CEIL_2D")
    points = np.array(body.replace("EOF", "").split(), float).reshape(-1, 3)[:, 1:]
    n, index = len(points), KDTree(points)
    # Any 2kn of these distances belong to at least kn pairs, so the largest bounds the kn-th distance.
    nearest = index.query(points, min(n, 4 * k + 1))[0][:, 1:]
    radius = np.sort(nearest, axis=None)[: 2 * k * n][-1]
    tails, heads = index.query_pairs(radius + 1, output_type="ndarray").T
    length = np.sqrt(((points[tails] - points[heads]) ** 2).sum(axis=1))
    length = np.ceil(length) if kind[1] == "CEIL_2D" else np.floor(length + 0.5)
    keep = np.lexsort((heads, tails, length))[: k * n]
    return edge_list(n, (tails[keep], heads[keep], length[keep]))


def arrays(path: Path) -> EdgeList:
    """A graph from an .npz file that holds `n`, `edges` and integer `weights`."""
    with np.load(path) as file:
        weights = file["weights"].astype(np.int64, casting="safe")
        return EdgeList(int(file["n"]), file["edges"].astype(np.int32), weights)


def social(path: Path) -> EdgeList:
    """A SNAP edge list as a simple undirected graph with unit weights, its ids renumbered from 0."""
    labels, ids = np.unique(np.loadtxt(path, np.int64).ravel(), return_inverse=True)
    return unit(edge_list(len(labels), (ids[::2], ids[1::2], 1)))
