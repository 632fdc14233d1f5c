"""Shapes that the paper lacks, shuffled, and Slashdot, against the release and the baseline."""

from __future__ import annotations

from collections.abc import Iterator

from bench.comparison import compare_with_release, ratio_tables, release_targets, speed_target
from bench.context import Context
from bench.graphs.catalogue import EXTRA_SHAPES, SOCIAL
from bench.report import Table, Target
from bench.results import Results


def run(context: Context) -> None:
    names = context.select(EXTRA_SHAPES + SOCIAL[3:])
    compare_with_release(context, names, ["auto", "adaptive", "oc", "floor", "baseline"])


def report(results: Results) -> Iterator[Table | Target]:
    yield from ratio_tables(results, "shapes", "Other shapes")
    yield from release_targets(results, "shapes", EXTRA_SHAPES, "other shapes", mean=1, each=0.9)
    yield speed_target(results, "shapes", "baseline", "other shapes", 1.5, len(EXTRA_SHAPES)).on(EXTRA_SHAPES)
