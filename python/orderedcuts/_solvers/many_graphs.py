"""From a stream of graphs to the stream of their cut trees."""

from __future__ import annotations

import operator
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from typing import Any, TypeAlias

from .. import _core
from .._input.convert import GraphLike, unchecked_graph
from .._input.graph import Graph
from .._input.nodes import Nodes
from .._input.reading import ReadingOption, checked_reading
from .._results.cut_tree import CutTree
from .executor import as_executor, submit_graph
from .exiting import cancel_at_exit, ends_with_main_thread, is_exiting, result_of
from .settings import Settings, checked_settings

Submit: TypeAlias = Callable[[Graph], "Future[CutTree]"]

_EXECUTOR_BUFFER = 32
_TINY = 500  # With fewer nodes and edges than this, a solve is quicker than handing it to another thread.


def gomory_hu_trees(
    graphs: Iterable[GraphLike],
    executor: Executor | None = None,
    *,
    method: str = "auto",
    threads: int | None = None,
    seed: int = 0,
    buffersize: int | None = None,
    **reading: ReadingOption,
) -> Generator[CutTree, None, None]:
    """Yields the cut tree of each graph, in order, and solves several at a time.

    Each tree is the one that `gomory_hu_tree` gives. A bad graph raises its error, with its position,
    after the trees before it. That, or closing the generator, cancels the solves that were started ahead.

    Parameters
    ----------
    graphs
        Any iterable, endless too, of what `as_graph` takes. Wrap a graph in `as_graph` to give it weights.
    executor
        A `concurrent.futures.Executor` or a Dask ``Client``, which is left running. None means local threads.
    method, seed
        As in `gomory_hu_tree`.
    threads
        With no executor, how many graphs are solved at a time; None means the cores that this process may
        use. With one, the most threads for each solve; None means 1.
    buffersize
        The most graphs that have been read but whose trees have not been yielded. None means twice `threads`
        with no executor, and 32 with one.
    **reading
        See `as_graph`.

    Yields
    ------
    CutTree
        The tree of the next graph.

    See Also
    --------
    gomory_hu_tree : The tree of one graph.

    Notes
    -----
    Unless `graphs` is a list or a tuple, the arrays of each graph are copied when it is read. So a generator
    may fill the same arrays again.

    Examples
    --------
    >>> rings = ([(v, (v + 1) % n) for v in range(n)] for n in (3, 4, 5))
    >>> [tree.num_nodes for tree in oc.gomory_hu_trees(rings)]
    [3, 4, 5]
    """
    settings = checked_settings(method, threads, seed)
    checked_reading(reading)
    if buffersize is not None and operator.index(buffersize) < 1:
        raise ValueError(f"buffersize must be at least 1, but is {buffersize}")
    if isinstance(graphs, Graph):
        raise TypeError("expected an iterable of graphs, but got one Graph; gomory_hu_tree solves that")
    workers: AbstractContextManager[Submit]
    if executor is None:
        count = settings.threads or _core.usable_cores()
        workers, default_buffer = _local_threads(count, settings._replace(threads=1)), 2 * count
    else:
        for_each_graph = settings._replace(threads=settings.threads or 1)
        workers = nullcontext(partial(submit_graph, as_executor(executor), settings=for_each_graph))
        default_buffer = _EXECUTOR_BUFFER
    # A generator may fill the same arrays again while their last graph waits for a worker.
    return _in_order(
        iter(graphs),
        workers,
        buffersize or default_buffer,
        reading,
        copy=not isinstance(graphs, list | tuple),
    )


@contextmanager
def _local_threads(count: int, settings: Settings) -> Iterator[Submit]:
    closed, caller = threading.Event(), threading.current_thread()
    shared, stops_at_exit = count > 1, ends_with_main_thread() and not is_exiting()

    def stop_if_closed(done: int, total: int) -> None:
        if closed.is_set() or (stops_at_exit and is_exiting() and threading.current_thread() is not caller):
            raise CancelledError

    def solve(graph: Graph) -> CutTree:
        return CutTree(settings.solve(graph, stop_if_closed), graph._nodes)

    def submit(graph: Graph) -> Future[CutTree]:
        nonlocal shared
        if shared and graph.num_nodes + graph.num_edges >= _TINY:
            try:
                return pool.submit(solve, graph)
            except RuntimeError:  # A thread could not start.
                shared = False
        future: Future[CutTree] = Future()
        future.set_result(solve(graph))
        return future

    with ThreadPoolExecutor(count, "orderedcuts") as pool:
        try:
            yield submit
        finally:
            closed.set()


def _in_order(
    graphs: Iterator[GraphLike],
    workers: AbstractContextManager[Submit],
    buffersize: int,
    reading: Mapping[str, Any],
    copy: bool,
) -> Generator[CutTree, None, None]:
    started: deque[tuple[int, Future[CutTree], Nodes]] = deque()

    def oldest() -> CutTree:
        position, future, nodes = started[0]
        with _errors_with_position(position):
            tree = CutTree(result_of(future)._core, nodes)
        started.popleft()
        return tree

    def start_each(submit: Submit) -> Iterator[Exception | None]:
        """Yields after each start. An error is yielded and not raised, so that earlier trees come first."""
        try:
            for position, graph in enumerate(graphs):
                with _errors_with_position(position):
                    edges = unchecked_graph(graph, None, None, reading)
                    started.append(
                        (position, cancel_at_exit(submit(_copied(edges) if copy else edges)), edges._nodes)
                    )
                yield None
        except Exception as error:
            yield error

    with workers as submit:
        try:
            for error in start_each(submit):
                while started and (error is not None or len(started) >= buffersize or started[0][1].done()):
                    yield oldest()
                if error is not None:
                    raise error
            while started:
                yield oldest()
        finally:
            for _, future, _ in started:
                future.cancel()


def _copied(graph: Graph) -> Graph:
    weights = None if graph.weights is None else graph.weights.copy()
    return Graph._from_columns(graph._nodes, graph.tails.copy(), graph.heads.copy(), weights)


@contextmanager
def _errors_with_position(position: int) -> Iterator[None]:
    try:
        yield
    except (ValueError, TypeError, OverflowError) as error:
        if type(error) not in (ValueError, TypeError, OverflowError):
            raise
        raise type(error)(f"graph {position}: {error}") from error
