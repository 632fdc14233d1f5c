"""Twelve families whose weights span orders of magnitude, against the release."""

from __future__ import annotations

from collections.abc import Iterator

from bench.comparison import compare_with_release, ratio_tables, release_targets
from bench.context import Context
from bench.graphs.catalogue import UNEVEN
from bench.report import Table, Target
from bench.results import Results


def run(context: Context) -> None:
    compare_with_release(context, context.select(UNEVEN), ["auto"])


def report(results: Results) -> Iterator[Table | Target]:
    yield from ratio_tables(results, "uneven", "Uneven weights")
    yield from release_targets(results, "uneven", UNEVEN, "uneven weights", mean=1, each=1)
