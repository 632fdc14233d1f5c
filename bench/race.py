"""Times contestants in turn, and checks every tree that they give."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from time import perf_counter

from bench.check import WrongTreeError, check_tree
from bench.contestants.base import Contestant, Outcome, RunError
from bench.contestants.libraries import Ours
from bench.graphs.catalogue import Catalogue
from bench.graphs.edgelist import EdgeList

STATUS = {
    "proved": "trees whose cuts are right and whose total is the known one, or another solver's",
    "unconfirmed": "trees whose cuts are right, with no second solver's total to compare",
    "inexact": "trees whose cuts are right, and whose total is not compared: the solver rounded the weights",
    "stopped": "runs stopped at their limit, whose time is a lower bound",
    "wrong": "trees that are not cut trees",
    "failed": "runs that ended without a tree",
}
PEERS = ("mg", "lemon", "igraph", "networkx")


@dataclass(frozen=True)
class Limits:
    peer_factor: float  # A peer stops at this multiple of the first entry's time,
    peer_cap: float  # or after this many seconds.
    cap: float  # Any other contestant stops after this many seconds.
    witness_cap: float
    repeats: int
    repeat_seconds: float  # An entry runs again until it has used this much.


@dataclass
class Entry:
    """One contestant on one instance; after the race, its best run."""

    instance: str
    contestant: Contestant
    best: Outcome | None = None
    status: str = "timed"  # A key of STATUS, unless the contestant gives no tree.
    note: str = ""
    runs: int = 0
    spent: float = 0
    trees: dict[str, Fraction] = field(default_factory=dict)  # Each distinct tree's total, by its digest.
    exact: bool = True  # Whether every run solved the weights as given, without rounding them.

    @property
    def seconds(self) -> float | None:
        """The best time, if it counts."""
        return None if self.best is None or self.status == "wrong" else self.best.seconds


class Race:
    """The first entry sets the pace for the peers. Totals on which two solvers agree are kept in `cache`."""

    def __init__(self, catalogue: Catalogue, cache: Path, limits: Limits, entries: Sequence[Entry]) -> None:
        self._catalogue, self._cache, self._limits, self._entries = catalogue, cache, limits, entries
        self._graphs = {name: catalogue.graph(name) for name in {entry.instance for entry in entries}}

    def run(self) -> None:
        for _ in range(self._limits.repeats):
            for entry in self._entries:
                if entry.status == "timed" and (not entry.runs or entry.spent < self._limits.repeat_seconds):
                    self._run_once(entry, self._limit(entry))
        for name in self._graphs:
            self._judge(name, [entry for entry in self._entries if entry.instance == name and entry.trees])

    def _limit(self, entry: Entry) -> float:
        if entry.contestant.name not in PEERS:
            return self._limits.cap
        pace = self._entries[0].seconds or float("inf")
        return min(self._limits.peer_cap, self._limits.peer_factor * pace)

    def _run_once(self, entry: Entry, limit: float) -> None:
        graph, start = self._graphs[entry.instance], perf_counter()
        try:
            outcome = entry.contestant.run(self._catalogue.file(entry.instance), limit)
            entry.runs, entry.spent = entry.runs + 1, entry.spent + perf_counter() - start
            if outcome.stopped and entry.best is not None:
                return
            if not outcome.exact and graph.weights.dtype.kind != "f":
                raise WrongTreeError("it is not exact, though the weights are integers")
            entry.exact &= outcome.exact
            if outcome.tree is not None and (digest := _digest(outcome.tree)) not in entry.trees:
                entry.trees[digest] = check_tree(graph, outcome.tree)
        except (RunError, WrongTreeError) as error:
            entry.status, entry.note = "failed" if isinstance(error, RunError) else "wrong", str(error)
            entry.best, entry.trees = None, {}
            return
        if outcome.stopped:
            entry.status = "stopped"
        if entry.best is None or outcome.seconds < entry.best.seconds:
            entry.best = outcome

    def _judge(self, name: str, entries: list[Entry]) -> None:
        for entry in entries:
            if not entry.exact:
                entry.status = "inexact"
        entries = [entry for entry in entries if entry.exact]
        if not entries:
            return
        known = self._catalogue.total(name)
        total = self._agreed_total(name, entries) if known is None else Fraction(known)
        least = min(min(entry.trees.values()) for entry in entries) if total is None else total
        for entry in entries:
            if others := set(entry.trees.values()) - {least}:
                entry.status, entry.note = "wrong", f"its cuts total {max(others)}, not {least}"
            else:
                entry.status = "unconfirmed" if total is None else "proved"

    def _agreed_total(self, name: str, entries: list[Entry]) -> Fraction | None:
        """The least total, if two solvers gave it or a witness beat the only one."""
        kept = self._cache / f"{_digest(self._graphs[name])}.total"
        votes = {(total, _solver(entry)) for entry in entries for total in entry.trees.values()}
        if kept.exists() and (confirmed := Fraction(kept.read_text())) <= min(votes)[0]:
            return confirmed
        if len({solver for _, solver in votes}) == 1:
            witness = Entry(name, Ours("auto" if _solver(entries[0]) == "oc" else "oc"))
            if self._limits.witness_cap > (entries[0].seconds or 0):
                self._run_once(witness, self._limits.witness_cap)
            votes |= {(total, _solver(witness)) for total in witness.trees.values() if witness.exact}
        least = min(votes)[0]
        if sum(total == least for total, _ in votes) > 1:
            kept.write_text(str(least))
            return least
        return None if any(least in entry.trees.values() for entry in entries) else least


def _solver(entry: Entry) -> str:
    """Contestants that share their main algorithm do not confirm each other."""
    name = re.split("[/@]", entry.contestant.name)[0]
    return "auto" if name == "adaptive" else name


def _digest(graph: EdgeList) -> str:
    digest = hashlib.sha1(str(graph.n).encode())
    for array in (graph.edges, graph.weights):
        digest.update(array.ravel().data)
    return digest.hexdigest()
