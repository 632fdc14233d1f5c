"""Measures and records the library's calls on one graph, and checks their answers against its tree."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from bench.calls import CALLS, Call, answer_of, expected_answers
from bench.contestants.base import RunError
from bench.context import Context, log
from bench.graphs import crossed
from bench.graphs.edgelist import EdgeList
from bench.work import Work, measure

_MOST_REPEATS = 3
WARM_UP = crossed.make("grid/lognormal/hub", 100)


def record_call(
    context: Context,
    key: tuple[str, str],
    graph: EdgeList,
    prepare: Callable[[EdgeList], Call],
    read: Callable[[Any], Any],
    limit: float,
    expected: Any = None,
) -> Work | None:
    """Record a call under `key`, an instance and a contestant. Returns None if it fails or is wrong."""
    try:
        work = measure(
            prepare(graph),
            read,
            min(limit, context.limits.cap),
            repeats=min(context.limits.repeats, _MOST_REPEATS),
            repeat_seconds=context.limits.repeat_seconds,
            warm_up=prepare(WARM_UP),
        )
    except RunError as error:
        context.record(*key, status="failed", note=str(error))
        return None
    if not work.stopped and expected is not None and work.answer != expected:
        context.record(*key, status="wrong", note=f"it gives {work.answer}, not {expected}")
        return None
    context.record(*key, status="stopped" if work.stopped else "timed", seconds=work.seconds, edges=graph.m)
    if work.arcs:
        context.record(*key, arcs=work.arcs)
    if work.peak_bytes:
        context.record(*key, peak_bytes=work.peak_bytes)
    return work


def record_calls(
    context: Context, instance: str, graph: EdgeList, names: Iterable[str], limit: float
) -> dict[str, Work]:
    """Record the tree and the named calls. Without a tree in time, `verify` and the checks are left out."""

    def record(name: str, expected: Any) -> Work | None:
        read = partial(answer_of, name)
        return record_call(context, (instance, name), graph, CALLS[name], read, limit, expected)

    tree = record("tree", None)
    answers = expected_answers(graph) if tree and not tree.stopped else {}
    others = [name for name in names if name != "tree" and (answers or name != "verify")]
    tried = {"tree": tree} | {name: record(name, answers.get(name)) for name in others}
    works = {name: work for name, work in tried.items() if work is not None}
    times = (f"{name} {'>' * work.stopped}{work.seconds:.2g}" for name, work in works.items())
    log(f"{context.suite}: {instance}: {', '.join(times)} s")
    return works
