"""Tables and targets, as Markdown that also reads well in a terminal."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from bench.results import Results


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def markdown(self) -> str:
        widths = [max(3, *map(len, column)) for column in zip(self.header, *self.rows, strict=True)]
        lines = [self.header, ["-" * width for width in widths], *self.rows]
        body = ("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)
        return f"### {self.title}\n\n" + "\n".join(body) + "\n"


@dataclass(frozen=True)
class Target:
    """A bound on `values`, which are by instance: on their geometric mean, or on each."""

    what: str
    values: Mapping[str, float]
    over: Literal["mean", "each"]
    side: Literal["at least", "at most"]
    bound: float  # At most infinity asks only that the run finishes.
    count: int | None = None  # The instances that a full run has.
    lower_bounds: Collection[str] = ()  # The instances whose value is only a lower bound.

    HEADER = ("what", "target", "measured", "verdict")

    def on(self, instances: Collection[str]) -> Target:
        """The same target, on these instances only."""
        return replace(self, values={name: x for name, x in self.values.items() if name in instances})

    def row(self) -> tuple[str, str, str, str]:
        goal = f"{self.side} {self.bound:g}, {'geometric mean' if self.over == 'mean' else 'on each'}"
        if self.bound == math.inf:
            goal = "it finishes"
        if not self.values:
            return self.what, goal, "-", "not measured"
        bounded = {name for name in self.values if name in self.lower_bounds}
        if self.over == "mean":
            mean = geometric_mean(self.values.values())
            figure, verdict = number(mean, bool(bounded)), self._verdict(mean, bool(bounded))
        else:
            worst = (min if self.side == "at least" else max)(self.values, key=self.values.__getitem__)
            figure = f"{number(self.values[worst], worst in bounded)} ({worst})"
            verdicts = [self._verdict(value, name in bounded) for name, value in self.values.items()]
            verdict = next(
                (f"{v} on {verdicts.count(v)}" for v in ("missed", "open") if v in verdicts), "met"
            )
        if self.count is not None and len(self.values) < self.count:
            verdict += f"; {len(self.values)} of {self.count} measured"
        return self.what, goal, figure, verdict

    def _verdict(self, value: float, is_lower_bound: bool) -> str:
        if self.side == "at least":
            return "met" if value >= self.bound else "open" if is_lower_bound else "missed"
        return "missed" if value > self.bound else "open" if is_lower_bound else "met"


def geometric_mean(values: Collection[float]) -> float:
    return math.exp(sum(map(math.log, values)) / len(values)) if all(values) else 0


def number(value: float | None, is_lower_bound: bool = False) -> str:
    if value is None:
        return "-"
    return ">" * is_lower_bound + (f"{value:,.0f}" if value >= 999.5 else f"{value:.3g}")


def ratios(above: Mapping[str, float], below: Mapping[str, float]) -> dict[str, float]:
    return {name: value / below[name] for name, value in above.items() if below.get(name)}


def by_instance(
    title: str,
    columns: Mapping[str, Mapping[str, float]],
    bounds: Mapping[str, Collection[str]] | None = None,
) -> Table:
    """One row an instance. `bounds` names, by column, the instances whose value is a lower bound."""
    columns = {heading: column for heading, column in columns.items() if column}
    names = dict.fromkeys(name for column in columns.values() for name in column)
    rows = [
        [name, *(number(c.get(name), name in (bounds or {}).get(h, ())) for h, c in columns.items())]
        for name in names
    ]
    return Table(title, ["instance", *columns], rows)


def every_metric(results: Results, suite: str) -> Iterable[Table]:
    """The report of a suite that has none of its own."""
    cells = results.cells(suite)
    metrics = list(dict.fromkeys(metric for cell in cells.values() for metric in cell))
    rows = [[*key, *(cell.get(metric, "-") for metric in metrics)] for key, cell in cells.items()]
    yield Table(suite, ["instance", "contestant", *metrics], rows)
