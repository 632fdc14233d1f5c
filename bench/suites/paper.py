"""The paper's 81 instances: times against the peers and the paper, work counters, peak memory."""

from __future__ import annotations

from collections.abc import Iterator

from bench.comparison import LABELS, compare, finished_seconds, memory_target, ratio_tables, speed_target
from bench.context import METHODS, OTHERS, Context
from bench.graphs.catalogue import PAPER, SOCIAL
from bench.race import Entry
from bench.report import Table, Target, by_instance
from bench.results import Results

# (our method, our counter): the column of the paper's table.
_WORK = {
    ("oc", "oc_nodes"): "oc_nodes",
    ("oc", "oc_edges"): "oc_edges",
    ("oc", "maxflow_nodes"): "oc_maxflow_nodes",
    ("oc", "maxflow_edges"): "oc_maxflow_edges",
    ("gh", "maxflow_nodes"): "gh_maxflow_nodes",
}


def run(context: Context) -> None:
    contestants = [*context.contestants([*METHODS, *OTHERS]), *context.commits(release=False)]
    for name in context.select(PAPER):
        entries = compare(context, name, contestants)
        _record_work(context, name, entries)
        _record_estimates(context, name, entries)


def _record_work(context: Context, name: str, entries: dict[str, Entry]) -> None:
    graph, paper = context.catalogue.graph(name), context.catalogue.paper.get(name, {})
    for (method, counter), column in _WORK.items():
        best = entries[method].best if method in entries else None
        if best is not None and counter in best.counters:
            work = best.counters[counter] / (graph.n if counter.endswith("nodes") else graph.m)
            context.record(name, method, **{f"{counter}_over_size": work})
            if column in paper:
                context.record(name, method, **{f"{counter}_over_paper": work / paper[column]})


def _record_estimates(context: Context, name: str, entries: dict[str, Entry]) -> None:
    """The paper's time here is estimated as the baseline's time, times the ratio in the paper's table."""
    baseline, auto = finished_seconds(entries.get("baseline")), finished_seconds(entries["auto"])
    for method in ("oc", "gh"):
        factor = context.catalogue.paper.get(name, {}).get(f"{method}_over_baseline")
        if not (baseline and auto and factor):
            continue
        estimate = baseline * factor
        context.record(name, f"paper-{method}", seconds=estimate, over_auto=estimate / auto)
        if method in entries and (seconds := entries[method].seconds):
            context.record(name, method, over_paper=seconds / estimate)


def report(results: Results) -> Iterator[Table | Target]:
    def column(contestant: str, metric: str) -> dict[str, float]:
        return results.column("paper", contestant, metric)

    count, where = len(PAPER), "the paper's instances"
    yield from ratio_tables(results, "paper", "The paper's instances")
    work = {f"{method}: {counter}": column(method, f"{counter}_over_size") for method, counter in _WORK}
    yield by_instance("Work: size(OC) and size(MF) over the size of the graph", work)
    over_paper = {
        f"{method}: {counter}": column(method, f"{counter}_over_paper") for method, counter in _WORK
    }
    over_paper |= {f"{method}: time": column(method, "over_paper") for method in ("oc", "gh")}
    yield by_instance("Work over the paper's, and time over the paper's estimate", over_paper)

    for method, counter in _WORK:
        if method == "oc":
            values = column(method, f"{counter}_over_paper")
            yield Target(f"our OC's {counter} over the paper's", values, "mean", "at most", 1.5, count)
    for method in ("oc", "gh"):
        what, values = f"{LABELS[method]} over the {LABELS[f'paper-{method}']}", column(method, "over_paper")
        stopped = results.having("paper", method, "stopped")
        yield Target(what, values, "mean", "at most", 1, count, stopped)
        yield Target(what, values, "each", "at most", 2.5, count, stopped)
    for method in METHODS:
        yield memory_target(results, "paper", method, where, count)

    oc, gh = column("paper-oc", "over_auto"), column("paper-gh", "over_auto")
    yield Target("paper's OC, estimated, over auto", oc, "mean", "at least", 17, count)
    better = {name: min(oc[name], gh[name]) for name in oc if name in gh}
    yield Target(
        "the better of the paper's OC and GH, estimated, over auto", better, "each", "at least", 1, count
    )
    unit_count = sum(name.startswith("unit-") or name in SOCIAL for name in PAPER)
    yield speed_target(results, "paper", "mg", "unit weights", 2.5, unit_count)
    for peer in ("lemon", "igraph"):
        yield speed_target(results, "paper", peer, where, 50, count)
