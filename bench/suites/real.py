"""The real weighted graphs of the data folder, against the release."""

from __future__ import annotations

from collections.abc import Iterator

from bench.comparison import compare_with_release, memory_target, ratio_tables, release_targets
from bench.context import Context
from bench.graphs.catalogue import EXTRA_SHAPES
from bench.report import Table, Target
from bench.results import Results


def run(context: Context) -> None:
    compare_with_release(context, context.select_real(), ["auto"])


def report(results: Results) -> Iterator[Table | Target]:
    names = results.instances("real")
    where = f"{len(names)} real graphs"
    yield from ratio_tables(results, "real", "Real graphs")
    yield from release_targets(results, {"real": names}, where)
    yield from release_targets(results, {"real": names, "shapes": EXTRA_SHAPES}, f"{where} and other shapes")
    yield memory_target(results, "real", "auto", where, len(names))
