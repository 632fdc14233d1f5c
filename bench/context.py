"""What a suite is handed: the options, the instances, the contestants, and the place for its results."""

from __future__ import annotations

import fnmatch
import importlib.util
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from bench.contestants.base import Contestant, RunError
from bench.contestants.commits import RELEASE, Commit, build_commit
from bench.contestants.libraries import Igraph, NetworkX, Ours
from bench.contestants.programs import Mg, Program, compile_native
from bench.graphs.catalogue import QUICK, Catalogue
from bench.race import Entry, Limits, Race
from bench.results import Results

METHODS = ("auto", "adaptive", "oc", "gh")
OTHERS = ("floor", "baseline", "mg", "lemon", "igraph", "networkx")
_Made = TypeVar("_Made", bound=Contestant)


def log(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


@dataclass
class Context:
    suite: str
    quick: bool
    cache: Path  # A folder for generated files.
    catalogue: Catalogue
    results: Results
    limits: Limits
    patterns: Sequence[str] | None = None
    chosen: Sequence[str] | None = None
    binaries: dict[str, Path | None] = field(default_factory=dict)
    against: Sequence[str] = ()  # The git revisions to race.

    def select(self, names: Iterable[str], quick: Sequence[str] = QUICK) -> list[str]:
        """Those of `names` that the command line asks for and whose data is at hand."""
        names = list(names)
        if self.patterns:
            names = [n for n in names if any(fnmatch.fnmatchcase(n, pattern) for pattern in self.patterns)]
        elif self.quick:
            names = [name for name in names if name in quick]
        missing = [name for name in names if not self.catalogue.has(name)]
        if missing:
            log(f"{self.suite}: leaving out {len(missing)} instances whose files are not under --data")
        return [name for name in names if name not in missing]

    def select_real(self) -> list[str]:
        """Those of the data folder's real weighted graphs that the command line asks for."""
        if not self.catalogue.real:
            log(f"{self.suite}: leaving out the real graphs, since real/*.npz is not under --data")
        return self.select(self.catalogue.real)

    def contestants(self, default: Sequence[str]) -> list[Contestant]:
        """Those of the command line, else `default`, without any that cannot run here."""
        return self._available(self.chosen or default, self._contestant)

    def commits(self, *, release: bool) -> list[Commit]:
        """The commits of --against that can be built here.

        With `release`, the default is the release, unless the run is quick or names its own contestants.
        """
        default = [RELEASE] if release and not self.quick and not self.chosen else []
        return self._available(self.against or default, lambda name: build_commit(name, self.cache, log))

    def race(self, *pairs: tuple[str, Contestant]) -> list[Entry]:
        """Time (instance, contestant) pairs in turn, check their trees, and record the best run of each."""
        entries = [Entry(*pair) for pair in pairs]
        Race(self.catalogue, self.cache, self.limits, entries).run()
        for entry in entries:
            metrics: dict[str, float | str] = {"status": entry.status}
            if entry.best is not None and entry.seconds is not None:
                metrics |= {"seconds": entry.seconds, "runs": entry.runs, **entry.best.counters}
            if entry.note:
                metrics["note"] = entry.note
            self.record(entry.instance, entry.contestant.name, **metrics)
        log(f"{self.suite}: {entries[0].instance}: {', '.join(map(_brief, entries))}")
        return entries

    def record(self, instance: str, contestant: str, **metrics: float | str) -> None:
        self.results.record(self.suite, instance, contestant, **metrics)

    def _available(self, names: Iterable[str], make: Callable[[str], _Made]) -> list[_Made]:
        found = {}
        for name in dict.fromkeys(names):
            try:
                contestant = make(name)
                found[contestant.name] = contestant  # Two revisions may name one commit.
            except RunError as error:
                log(f"{self.suite}: leaving out {name}: {error}")
        return list(found.values())

    def _contestant(self, name: str) -> Contestant:
        if name in ("floor", "lemon"):
            return Program(name, compile_native(name, self.cache), gives_tree=name == "lemon")
        if name in ("baseline", "mg"):
            binary = self.binaries.get(name)
            if binary is None:
                raise RunError(f"it needs --{name}")
            return Mg(binary) if name == "mg" else Program(name, binary, ready=None)
        if name in ("igraph", "networkx"):
            if importlib.util.find_spec(name) is None:
                raise RunError("it is not installed")
            return Igraph() if name == "igraph" else NetworkX()
        return Ours(name)


def _brief(entry: Entry) -> str:
    if entry.seconds is None:
        return f"{entry.contestant.name} {entry.status.upper()} ({entry.note})"
    return f"{entry.contestant.name} {'>' * (entry.status == 'stopped')}{entry.seconds:.3g} s"
