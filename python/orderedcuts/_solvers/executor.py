"""One graph's work on the workers of a `concurrent.futures.Executor`, which does all the scheduling."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, wait
from typing import Any, TypeVar

from .. import _core
from .._input.graph import Graph
from .._input.nodes import Nodes
from .._results.cut_tree import CutTree
from .._support.arrays import Array
from .._support.progress import Callback, interrupts
from .exiting import cancel_at_exit, result_of
from .settings import Settings

Result = TypeVar("Result")

_PERIOD = 0.04  # Seconds between calls of a progress callback.


class _DaskExecutor(Executor):
    """Dask's own executor prints a traceback whenever a task ends just after its future was cancelled."""

    def __init__(self, client: Any) -> None:
        self._client = client

    def submit(self, function: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        # Dask would hash every argument of a pure task.
        task = self._client.submit(function, *args, pure=False, **kwargs)
        future: Future[Result] = Future()

        def pass_on(task: Any) -> None:
            if task.cancelled():
                future.cancel()
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(task.result())
                except Exception as error:
                    future.set_exception(error)

        future.add_done_callback(lambda _: task.cancel() if future.cancelled() and not task.done() else None)
        task.add_done_callback(pass_on)
        return future


def as_executor(executor: Any) -> Executor:
    if isinstance(executor, Executor):
        return executor
    if hasattr(executor, "get_executor"):
        return _DaskExecutor(executor)
    raise TypeError(f"executor must be a concurrent.futures.Executor or a Dask Client, not {executor!r}")


def submit_graph(executor: Executor, graph: Graph, settings: Settings) -> Future[CutTree]:
    """The tree comes back without the labels, which stay here and so need not be picklable."""
    unlabelled = Graph._from_columns(Nodes(graph.num_nodes), graph.tails, graph.heads, graph.weights)
    return executor.submit(_solve_graph, _new_ticket(), unlabelled, *settings)


def solve_on(executor: Executor, graph: Graph, settings: Settings, callback: Callback | None) -> _core._Tree:
    """`settings.threads` counts for each task."""
    total = max(graph.num_nodes - 1, 0)

    def report(done: int) -> None:
        if callback is not None:
            callback(done, total)

    def send(batches: list[_core._Batch], done: int) -> list[_core._BatchTrees]:
        words = [len(edges) for _, _, edges in batches]
        half = sum(words) / 2

        def submit(i: int) -> Future[_core._BatchTrees]:
            # By default a task gets one thread, unless its batch is most of the work.
            its_threads = settings.threads or (0 if words[i] > half else 1)
            return executor.submit(_solve_batch, _new_ticket(), *batches[i], its_threads)

        largest_first = sorted(range(len(batches)), key=lambda i: -words[i])
        tree_edges = [int((sizes[::2] - 1).sum()) for _, sizes, _ in batches]
        return _gather(submit, largest_first, tree_edges, lambda finished: report(done + finished))

    if settings.method == "auto":
        return _core.dispatch_tree(graph._columns(), send, callback)

    # The other methods do not split a graph into blocks, and would give another tree if they did.
    _core.check_graph(graph._columns())
    (tree,) = _gather(lambda _: submit_graph(executor, graph, settings), [0], [total], report)
    report(total)
    return tree._core


def _gather(
    submit: Callable[[int], Future[Result]],
    order: Sequence[int],
    tree_edges: Sequence[int],
    report: Callable[[int], None],
) -> list[Result]:
    """The results of the tasks 0, 1, ..., submitted in `order`. Any exception cancels those that wait.

    `report` gets the sum of `tree_edges` over the finished tasks.
    """
    waiting: dict[Future[Result], int] = {}
    results: dict[int, Result] = {}
    finished = 0
    try:
        for i in order:
            waiting[cancel_at_exit(submit(i))] = i
        while waiting:
            report(finished)
            wait(waiting, _PERIOD)
            # `wait` does not count a future as done if it was cancelled and never got to run.
            for future in [future for future in waiting if future.done()]:
                i = waiting.pop(future)
                results[i] = result_of(future)
                finished += tree_edges[i]
    finally:
        for future in waiting:
            future.cancel()
    return [results[i] for i in range(len(order))]


def _new_ticket() -> str:
    """The caller's version, and a random word that keeps Dask from letting equal calls share a task."""
    return f"{_core.__version__} {os.urandom(16).hex()}"


def _check_version(ticket: str) -> None:
    version = ticket.partition(" ")[0]
    if version != _core.__version__:
        raise RuntimeError(f"a worker has orderedcuts {_core.__version__}, but its caller has {version}")


def _solve_batch(ticket: str, bits: int, sizes: Array, edges: Array, threads: int) -> _core._BatchTrees:
    _check_version(ticket)
    return _core.solve_batch(bits, sizes, edges, threads, interrupts())


def _solve_graph(ticket: str, graph: Graph, method: str, threads: int, seed: int) -> CutTree:
    _check_version(ticket)
    return CutTree(Settings(method, threads, seed).solve(graph, interrupts()), graph._nodes)
