"""A smooth field and a cubic graph of 3 million edges, against the release."""

from __future__ import annotations

from collections.abc import Iterator

from bench.comparison import compare_with_release, ratio_tables, release_targets
from bench.context import Context
from bench.graphs.crossed import SLOW_WHEN_LARGE
from bench.report import Table, Target
from bench.results import Results

DEFAULT = False

_NAMES = [f"x20-{name}" for name in SLOW_WHEN_LARGE]


def run(context: Context) -> None:
    compare_with_release(context, context.select(_NAMES), ["auto"])


def report(results: Results) -> Iterator[Table | Target]:
    yield from ratio_tables(results, "millions", "Three million edges")
    yield from release_targets(results, "millions", _NAMES, "3 million edges", mean=3, each=3)
