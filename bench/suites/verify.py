"""The full `tree.verify` against the solve, on the real weighted graphs of the data folder."""

from __future__ import annotations

from collections.abc import Iterator

from bench.comparison import finished_seconds
from bench.contestants.libraries import Ours
from bench.contestants.verifier import Verifier
from bench.context import Context
from bench.report import Table, Target, by_instance
from bench.results import Results

_VERIFIER = Verifier()


def run(context: Context) -> None:
    for name in context.select_real():
        solve, verify = context.race((name, Ours("auto")), (name, _VERIFIER))
        if (seconds := finished_seconds(solve)) and verify.seconds:
            context.record(name, _VERIFIER.name, over_auto=verify.seconds / seconds)


def report(results: Results) -> Iterator[Table | Target]:
    ratio = results.column("verify", _VERIFIER.name, "over_auto")
    stopped = results.having("verify", _VERIFIER.name, "stopped")
    columns = {"verify, s": results.column("verify", _VERIFIER.name, "seconds"), "over the solve": ratio}
    solve = {"solve, s": results.column("verify", "auto", "seconds")}
    yield by_instance("Verifying a tree", solve | columns, dict.fromkeys(columns, stopped))
    count = len(results.instances("verify"))
    what = f"verify over the solve, {count} real graphs"
    yield Target(what, ratio, "mean", "at most", 10, count, stopped)
    yield Target(what, ratio, "each", "at most", 50, count, stopped)
