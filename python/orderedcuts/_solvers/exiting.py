"""Lets the interpreter exit without running the solves that are only queued.

At exit, `concurrent.futures` works off all its queues before any `atexit` function runs. Only a hook of the
kind that it uses itself comes sooner. A thread that outlives the main one keeps its solves.
"""

from __future__ import annotations

import contextlib
import functools
import sys
import threading
import weakref
from concurrent.futures import CancelledError, Future
from typing import Any, TypeVar

Result = TypeVar("Result")

_futures: weakref.WeakValueDictionary[int, Future[Any]] = weakref.WeakValueDictionary()
_exiting = threading.Event()


def ends_with_main_thread() -> bool:
    thread = threading.current_thread()
    return thread.daemon or thread is threading.main_thread()


def is_exiting() -> bool:
    return _exiting.is_set()


def cancel_at_exit(future: Future[Result]) -> Future[Result]:
    if ends_with_main_thread():
        _add_hook("concurrent.futures.process" in sys.modules)
        _futures[id(future)] = future
    return future


def result_of(future: Future[Result]) -> Result:
    """A daemon thread whose solve the exit has cancelled ends without a traceback."""
    try:
        return future.result()
    except CancelledError:
        if is_exiting() and threading.current_thread().daemon:
            raise SystemExit from None
        raise


def _cancel_all() -> None:
    _exiting.set()
    for reference in _futures.valuerefs():
        if (future := reference()) is not None:
            future.cancel()


@functools.cache
def _add_hook(has_process_pools: bool) -> None:
    """Hooks run in reverse order. So this one is added again once process pools have added theirs."""
    with contextlib.suppress(AttributeError, RuntimeError):  # There are no such hooks, or the exit has begun.
        threading._register_atexit(_cancel_all)  # type: ignore[attr-defined]
