"""Integers above int64, as people write for "never cut".

One cut can avoid them, though a whole tree cannot.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from .._input.columns import capped_integers
from .._support.arrays import INT64_MAX


@contextmanager
def capping_integers() -> Iterator[list[int]]:
    """Within it, such integers are read as the largest int64. It gives the list of those that were."""
    capped: list[int] = []
    token = capped_integers.set(capped)
    try:
        yield capped
    finally:
        capped_integers.reset(token)


def check_below_cap(value: int | float, has_capped: bool) -> None:
    """A cut that costs less than the cap crosses no capped edge, so it is minimum for the true weights."""
    if has_capped and value >= INT64_MAX:
        raise OverflowError("a cut's cost passes the largest int64; scale the weights down, or pass floats")
