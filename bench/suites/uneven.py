"""Twelve families whose weights span orders of magnitude, against the release."""

from __future__ import annotations

from collections.abc import Iterator

from bench.comparison import compare_with_release, memory_target, ratio_tables, release_targets
from bench.context import Context
from bench.graphs.catalogue import UNEVEN
from bench.report import Table, Target
from bench.results import Results


def run(context: Context) -> None:
    compare_with_release(context, context.select(UNEVEN), ["auto"])


def report(results: Results) -> Iterator[Table | Target]:
    where = "uneven weights"
    yield from ratio_tables(results, "uneven", "Uneven weights")
    yield from release_targets(results, {"uneven": UNEVEN}, where, mean=15, each=1.5)
    yield memory_target(results, "uneven", "auto", where, len(UNEVEN))
