"""Every contestant against the default method on one instance, and the tables of such ratios."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence

from bench.contestants.base import Contestant
from bench.contestants.commits import RELEASE, commit_name, is_commit_name
from bench.contestants.libraries import Ours
from bench.context import Context
from bench.graphs.catalogue import group_of
from bench.race import Entry
from bench.report import Table, Target, by_instance, geometric_mean, number, ratios
from bench.results import Results

LABELS = {
    "paper-oc": "paper's OC, estimated",
    "paper-gh": "paper's GH, estimated",
    "adaptive": "our adaptive",
    "oc": "our OC",
    "gh": "our GH",
    "baseline": "baseline",
    "mg": "mg",
    "lemon": "LEMON",
    "igraph": "igraph",
    "networkx": "NetworkX",
}


def compare(context: Context, name: str, contestants: Sequence[Contestant]) -> dict[str, Entry]:
    """Race "auto" and `contestants`; record each time over auto's, and our work and memory over the size."""
    graph = context.catalogue.graph(name)
    rivals = [c for c in contestants if c.name != "auto" and (c.name != "mg" or graph.is_unit)]
    entries = context.race(*((name, contestant) for contestant in (Ours("auto"), *rivals)))
    auto = finished_seconds(entries[0])
    for entry in entries:
        who = entry.contestant.name
        if auto and entry.seconds:
            context.record(name, who, over_auto=entry.seconds / auto)
            if who == "floor":
                context.record(name, who, auto_over=auto / entry.seconds)
        if isinstance(entry.contestant, Ours):
            record_memory(context, entry, graph.n, graph.m)
    return {entry.contestant.name: entry for entry in entries}


def compare_with_release(context: Context, names: Sequence[str], default: Sequence[str]) -> None:
    """Race the `default` contestants and the release on each instance, or those of the command line."""
    if names:  # With no instance to solve, nothing is built.
        contestants = [*context.contestants(default), *context.commits(release=True)]
        for name in names:
            compare(context, name, contestants)


def finished_seconds(entry: Entry | None) -> float | None:
    return None if entry is None or entry.status == "stopped" else entry.seconds


def record_memory(context: Context, entry: Entry, n: int, m: int) -> None:
    if entry.best is not None and (peak := entry.best.counters.get("peak_bytes")) is not None:
        context.record(entry.instance, entry.contestant.name, of_allowance=peak / (100 * m + 200 * n))


def memory_target(results: Results, suite: str, method: str, where: str, count: int) -> Target:
    what = f"{method}'s peak memory over 100 bytes an edge plus 200 a node, {where}"
    return Target(what, results.column(suite, method, "of_allowance"), "each", "at most", 1, count)


def speed_target(results: Results, suite: str, rival: str, where: str, bound: float, count: int) -> Target:
    values, stopped = results.column(suite, rival, "over_auto"), results.having(suite, rival, "stopped")
    return Target(f"{LABELS[rival]} over auto, {where}", values, "each", "at least", bound, count, stopped)


def release_targets(
    results: Results, suite: str, names: Collection[str], where: str, *, mean: float, each: float
) -> Iterator[Target]:
    """Lower bounds on the release's time over auto's on these instances. Its memory bounds auto's."""
    release, count = commit_name(RELEASE), len(names)
    time, stopped = results.column(suite, release, "over_auto"), results.having(suite, release, "stopped")
    memory = ratios(*(results.column(suite, who, "peak_bytes") for who in ("auto", release)))
    what = f"the release over auto, {where}"
    yield Target(what, time, "mean", "at least", mean, count, stopped).on(names)
    yield Target(what, time, "each", "at least", each, count, stopped).on(names)
    yield Target(f"auto's peak memory over the release's, {where}", memory, "each", "at most", 1, count).on(
        names
    )


def ratio_tables(results: Results, suite: str, title: str) -> Iterator[Table]:
    """The ratios by instance and, where the instances fall into several groups, by group."""
    commits = {name: name for _, name in results.cells(suite) if is_commit_name(name)}
    labels = commits | LABELS
    columns = {label: results.column(suite, name, "over_auto") for name, label in labels.items()}
    columns["auto over the floor"] = results.column(suite, "floor", "auto_over")
    columns = {label: column for label, column in columns.items() if column}
    stopped = {label: results.having(suite, name, "stopped") for name, label in labels.items()}
    seconds = results.column(suite, "auto", "seconds")
    milliseconds = {name: 1000 * value for name, value in seconds.items()}
    yield by_instance(f"{title}: time over auto's", {"auto, ms": milliseconds, **columns}, stopped)
    means = [_mean_and_least(name, columns[name], stopped[name]) for name in commits if name in columns]
    yield Table(f"{title}: commits over auto", ["commit", "instances", "geometric mean", "least"], means)

    groups = {group: [n for n in seconds if group_of(n) == group] for group in map(group_of, seconds)}
    rows = []
    for group, names in {**groups, "all": list(seconds)}.items():
        row = [f"{group} ({len(names)})"]
        for label, column in columns.items():
            values = [column[name] for name in names if name in column]
            bounded = not stopped.get(label, set()).isdisjoint(names)
            part = f" ({len(values)})" if 0 < len(values) < len(names) else ""
            row.append(number(geometric_mean(values) if values else None, bounded) + part)
        rows.append(row)
    if len(groups) > 1:
        yield Table(f"{title}: time over auto's, geometric means", ["instances", *columns], rows)


def _mean_and_least(commit: str, values: Mapping[str, float], stopped: Collection[str]) -> list[str]:
    least = min(values, key=values.__getitem__)
    mean = number(geometric_mean(values.values()), bool(stopped))
    return [commit, str(len(values)), mean, f"{number(values[least], least in stopped)} ({least})"]
