"""One run of a command: its input, its solve, and what it tells the user on standard error."""

from __future__ import annotations

import argparse
import contextlib
import dataclasses
import os
import sys
import time
from collections.abc import Iterator

from .._input.files.options import ReadOptions
from .._input.files.read_graph import parse_graph
from .._input.files.source import Source, read_source, read_stream
from .._input.graph import Graph
from .._results.cut_tree import CutTree
from .._results.loading import parse_tree
from .._solvers.gomory_hu import gomory_hu_tree
from .._support.messages import count
from .._support.progress import Callback

_BAR = 30


def say(message: str, end: str = "\n") -> None:
    """One line on standard error. A file's content cannot break the line, or command the terminal."""
    line = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in message)
    if sys.stderr is not None:
        with contextlib.suppress(OSError):
            print(line, end=end, file=sys.stderr, flush=True)


def _error_of(tree: CutTree) -> str:
    relative = tree._core.relative_error_bound()
    return f"{tree.error_bound:.3g}" if relative > 1 else f"{relative:.2g} of its cost"


class Job:
    def __init__(self, args: argparse.Namespace) -> None:
        self.args = args
        self.options = ReadOptions(**{f.name: getattr(args, f.name) for f in dataclasses.fields(ReadOptions)})
        self.name = "standard input" if args.file == "-" else args.file
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._inputs = [args.file, getattr(args, "pairs", None), getattr(args, "tree", None)]
        if self._inputs.count("-") > 1:
            raise ValueError("only one file can be standard input")

    def output(self, *suffixes: str) -> str | None:
        """The path to write, checked before any time is spent, or None for standard output."""
        path: str | None = self.args.output
        if path is None or (path == "-" and ".tsv" in suffixes):
            return None
        if not path.lower().endswith(suffixes):
            raise ValueError(
                f"{path}: the output's name must end in {', '.join(suffixes[:-1])} or {suffixes[-1]}"
            )
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise ValueError(f"{path}: there is no such folder")
        inputs = [name for name in self._inputs if name not in (None, "-") and os.path.exists(name)]
        if os.path.exists(path) and any(os.path.samefile(path, name) for name in inputs):
            raise ValueError(f"{path}: the output would replace the input")
        return path

    def source(self, path: str) -> Source:
        if path != "-":
            return read_source(path)
        if sys.stdin is None:
            raise ValueError("standard input is closed")
        return read_stream(sys.stdin.buffer, "standard input")

    def read(self) -> Graph | CutTree:
        source = self.source(self.args.file)
        if source.suffix == ".npz" or (source.is_zip and b".npy" in source.data[:200]):
            tree = parse_tree(source)
            self.notes.append(f"a saved tree of {count(tree.num_nodes, 'node')}")
            return tree
        graph, report = parse_graph(source, self.options, self.args.threads)
        self.notes += [f"{count(graph.num_nodes, 'node')}, {count(graph.num_edges, 'edge')}", *report.notes]
        self.warnings += report.warnings
        return graph

    def solve(self, given: Graph | CutTree) -> CutTree:
        if isinstance(given, CutTree):
            tree = given
        else:
            start = time.perf_counter()
            with self.progress("solving") as progress:
                method = self.args.method or "auto"
                tree = gomory_hu_tree(given, method=method, threads=self.args.threads, progress=progress)
            self.notes.append(f"solved in {time.perf_counter() - start:.2f} s")
        if not tree.exact:
            self.warnings.append(f"the weights were rounded, so a cut may be off by {_error_of(tree)}")
        return tree

    @contextlib.contextmanager
    def progress(self, verb: str) -> Iterator[Callback | None]:
        """The callback that draws a bar, on a terminal only. The bar is wiped when the block ends."""
        if self.args.quiet or sys.stderr is None or not sys.stderr.isatty():
            yield None
            return

        def draw(done: int, total: int) -> None:
            share = done / total if total else 0
            say(f"{verb} [{'#' * int(share * _BAR):<{_BAR}}] {share:4.0%}", end="\r")

        try:
            draw(0, 0)
            yield draw
        finally:
            say(" " * (len(verb) + _BAR + 8), end="\r")

    def summarise(self) -> None:
        """Warnings are shown even with --quiet."""
        parts = ([] if self.args.quiet else self.notes) + [f"warning: {warning}" for warning in self.warnings]
        if parts:
            say(f"{self.name}: {'; '.join(parts)}")
