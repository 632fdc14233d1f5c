"""What every contestant takes and gives."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

from bench.graphs.edgelist import EdgeList


@dataclass
class Outcome:
    """One run. If it was `stopped` at its limit, `seconds` is a lower bound and there is no tree."""

    seconds: float
    tree: EdgeList | None = None
    stopped: bool = False
    counters: dict[str, float] = field(default_factory=dict)

    @property
    def exact(self) -> bool:
        """False if the solver says that it rounded the weights, which it does by giving an error bound."""
        return "error_bound" not in self.counters


class RunError(Exception):
    """The contestant ended without a result."""


class Contestant(Protocol):
    @property
    def name(self) -> str: ...

    def run(self, path: Path, limit: float) -> Outcome:
        """Solve the graph in the file `path`, giving up after `limit` seconds of solving."""
