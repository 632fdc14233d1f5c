"""The library's own proof of a tree, as a contestant."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from bench.contestants.base import RunError
from bench.contestants.libraries import Ours
from bench.graphs.edgelist import EdgeList


@dataclass(frozen=True)
class Verifier(Ours):
    """The full `tree.verify(edges, weights)`, on one thread. The tree is solved before the clock starts."""

    method: str = "auto"

    @property
    def name(self) -> str:
        return f"{self.method}/verify"

    def prepare(self, graph: EdgeList) -> Callable[[], Any]:
        tree, weights = super().prepare(graph)(), None if graph.is_unit else graph.weights
        options = {"threads": 1} if "threads" in inspect.signature(tree.verify).parameters else {}
        return lambda: (tree, tree.verify(graph.edges, weights, **options))

    def read(self, result: Any) -> tuple[EdgeList, dict[str, float]]:
        tree, verdict = result
        if not verdict:
            raise RunError(f"verify rejects the tree: {verdict.reason}")
        return super().read(tree)
