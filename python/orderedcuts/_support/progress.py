"""What the extension calls, about 20 times a second, while it works without the GIL."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

from .extras import require

Callback: TypeAlias = Callable[[int, int], object]
ProgressOption: TypeAlias = bool | Callback | None
Result = TypeVar("Result")


def _do_nothing(done: int, total: int) -> None:
    """The extension runs signal handlers before each call, and this is all that Ctrl-C needs."""


def interrupts() -> Callback | None:
    """The callback that lets Ctrl-C through. Only the main thread gets signals, so the others need none."""
    return _do_nothing if threading.current_thread() is threading.main_thread() else None


def run_with_progress(
    work: Callable[[Callback | None], Result], progress: ProgressOption, name: str
) -> Result:
    """Calls `work` with the callback that a public `progress` argument asks for."""
    if progress is None or progress is False:
        return work(interrupts())
    if callable(progress):
        return work(progress)
    if progress is not True:
        raise TypeError(f"progress must be True, None or a function of (done, total), not {progress!r}")
    bar: Any
    with require("tqdm.auto", "progress").tqdm(desc=name, unit=" cuts", miniters=0) as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        return work(show)
