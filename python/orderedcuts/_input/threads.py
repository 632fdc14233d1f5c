"""How many threads the conversion of a graph may use: one, except while a file is read."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .. import _core

_MOST_USEFUL = 4  # Each thread has tables of its own, and the work is bound by memory.

input_threads = ContextVar("input_threads", default=1)


@contextmanager
def using_threads(most: int | None) -> Iterator[None]:
    token = input_threads.set(min(most or _core.usable_cores(), _MOST_USEFUL))
    try:
        yield
    finally:
        input_threads.reset(token)
