"""A weighted edge list, its binary file, and the steps that several generators share."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Rng = np.random.Generator


@dataclass(frozen=True, eq=False)
class EdgeList:
    """An undirected graph on nodes 0..n-1: `edges` is int32[m, 2], `weights` int64[m] or float64[m]."""

    n: int
    edges: Array
    weights: Array

    @property
    def m(self) -> int:
        return len(self.edges)

    @cached_property
    def is_unit(self) -> bool:
        return bool(self.weights.dtype.kind == "i" and (self.weights == 1).all())

    def save(self, path: Path) -> None:
        """Write int64 n, int64 m, int32 edges[m][2], int64 weights[m]: what the compiled peers read.

        A file whose name ends in .fbin holds float64 weights instead.
        """
        weights = self.weights.astype(_weight_type(path), casting="safe", copy=False)
        partial = path.with_name(path.name + ".part")
        with partial.open("wb") as file:
            for array in (np.array([self.n, self.m], np.int64), self.edges, weights):
                array.tofile(file)
        partial.replace(path)

    @staticmethod
    def load(path: Path) -> EdgeList:
        with path.open("rb") as file:
            n, m = np.fromfile(file, np.int64, 2).tolist()
            edges = np.fromfile(file, np.int32, 2 * m).reshape(m, 2)
            return EdgeList(n, edges, np.fromfile(file, _weight_type(path), m).reshape(m))


def _weight_type(path: Path) -> str:
    return "float64" if path.suffix == ".fbin" else "int64"


def edge_list(n: int, *parts: tuple[ArrayLike, ArrayLike, ArrayLike]) -> EdgeList:
    """Join (tails, heads, weights) triples, each broadcast to one length."""
    columns = zip(*(np.broadcast_arrays(*map(np.atleast_1d, part)) for part in parts), strict=True)
    tails, heads, weights = map(np.concatenate, columns)
    return EdgeList(n, np.stack([tails, heads], axis=1).astype(np.int32), weights.astype(np.int64))


def uniform(rng: Rng, low: int, high: ArrayLike, size: int | None = None) -> Array:
    """U(low, high): uniform integers, both ends included."""
    return np.asarray(rng.integers(low, np.asarray(high), size, endpoint=True))


def random_pairs(rng: Rng, n: int, count: int) -> tuple[Array, Array]:
    """Pairs with distinct ends; a pair may repeat."""
    tails = rng.integers(n, size=count)
    return tails, (tails + rng.integers(1, n, count)) % n


def distinct_pairs(n: int, tails: Array, heads: Array) -> tuple[Array, Array, Array]:
    """The distinct pairs i < j, sorted, and how often each occurs. Loops are dropped."""
    low, high = np.minimum(tails, heads).astype(np.int64), np.maximum(tails, heads)
    keys, counts = np.unique((low * n + high)[low != high], return_counts=True)
    return keys // n, keys % n, counts


def unit(graph: EdgeList) -> EdgeList:
    """The graph with parallel edges merged and every weight 1."""
    tails, heads, _ = distinct_pairs(graph.n, graph.edges[:, 0], graph.edges[:, 1])
    return edge_list(graph.n, (tails, heads, 1))


def shuffled(rng: Rng, graph: EdgeList) -> EdgeList:
    """The same graph with its ids, its edges and each edge's ends in random order."""
    ids, order = rng.permutation(graph.n).astype(np.int32), rng.permutation(graph.m)
    edges = ids[graph.edges[order]]
    flip = rng.random(graph.m) < 0.5
    edges[flip] = edges[flip, ::-1]
    return EdgeList(graph.n, edges, graph.weights[order])


def subdivided(graph: EdgeList, length: int) -> EdgeList:
    """Each edge becomes a path of `length` edges with its weight."""
    inner = graph.n + np.arange(graph.m * (length - 1), dtype=np.int32).reshape(graph.m, length - 1)
    paths = np.column_stack([graph.edges[:, 0], inner, graph.edges[:, 1]])
    edges = np.column_stack([paths[:, :-1].ravel(), paths[:, 1:].ravel()])
    return EdgeList(graph.n + inner.size, edges, np.repeat(graph.weights, length))
