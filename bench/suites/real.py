"""The real and the large graphs of the data folder, against the release."""

from __future__ import annotations

from collections.abc import Iterator

from bench.comparison import compare_with_release, ratio_tables, release_targets
from bench.context import Context
from bench.report import Table, Target
from bench.results import Results


def run(context: Context) -> None:
    compare_with_release(context, context.select_real() + context.select(context.catalogue.large), ["auto"])


def report(results: Results) -> Iterator[Table | Target]:
    names = results.instances("real")
    yield from ratio_tables(results, "real", "Real graphs")
    yield from release_targets(results, "real", names, f"{len(names)} real graphs", mean=1.5, each=0.9)
