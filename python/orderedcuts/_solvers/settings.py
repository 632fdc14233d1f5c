"""The settings of a solve: checked once, and then passed to the extension, here or on a worker."""

from __future__ import annotations

import operator
from typing import NamedTuple, TypeVar

from .. import _core
from .._input.graph import Graph
from .._support.progress import Callback

Choice = TypeVar("Choice")

METHODS = _core.Method.__members__
_MOST_THREADS = 2**31 - 1


class Settings(NamedTuple):
    method: str
    threads: int  # 0 stands for the cores that the process may use.
    seed: int

    def solve(self, graph: Graph, callback: Callback | None) -> _core._Tree:
        return _core.gomory_hu_tree(graph._columns(), METHODS[self.method], self.threads, self.seed, callback)


def choose(choices: dict[str, Choice], method: str) -> Choice:
    try:
        return choices[method]
    except (KeyError, TypeError):
        raise ValueError(f"unknown method {method!r}; choose from {', '.join(map(repr, choices))}") from None


def checked_settings(method: str, threads: int | None, seed: int) -> Settings:
    choose(METHODS, method)
    if threads is not None and operator.index(threads) < 1:
        raise ValueError(f"threads must be at least 1, or None for all cores, but is {threads}")
    if not 0 <= operator.index(seed) < 2**64:
        raise ValueError(f"seed must be from 0 to 2**64 - 1, but is {seed}")
    return Settings(method, 0 if threads is None else min(operator.index(threads), _MOST_THREADS), seed)
