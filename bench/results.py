"""The measurements: a TSV file of (suite, instance, contestant, metric, value), written as they come."""

from __future__ import annotations

import csv
from pathlib import Path

_HEADER = ("suite", "instance", "contestant", "metric", "value")


class Results:
    """Where a suite measures an instance and a contestant again, the later rows replace the earlier."""

    def __init__(self, path: Path, *, keep: bool) -> None:
        self._path = path
        self._cells: dict[tuple[str, str, str], dict[str, str]] = {}
        if not (keep and path.exists()):
            path.write_text("\t".join(_HEADER) + "\n")
        for suite, instance, contestant, metric, value in csv.reader(
            path.read_text().splitlines()[1:], delimiter="\t"
        ):
            self._store((suite, instance, contestant), metric, value)

    def record(self, suite: str, instance: str, contestant: str, **metrics: float | str) -> None:
        """Add rows. A `status` starts a new measurement, so it comes before the metrics that go with it."""
        with self._path.open("a", newline="") as file:
            for metric, value in metrics.items():
                text = f"{value:.6g}" if isinstance(value, float) else " ".join(str(value).split())
                csv.writer(file, delimiter="\t", lineterminator="\n").writerow(
                    (suite, instance, contestant, metric, text)
                )
                self._store((suite, instance, contestant), metric, text)

    def cells(self, suite: str) -> dict[tuple[str, str], dict[str, str]]:
        """A suite's metrics, by instance and contestant."""
        return {(i, c): metrics for (s, i, c), metrics in self._cells.items() if s == suite}

    def instances(self, suite: str) -> list[str]:
        """The instances that a suite has tried."""
        return list(dict.fromkeys(instance for instance, _ in self.cells(suite)))

    def column(self, suite: str, contestant: str, metric: str) -> dict[str, float]:
        """One numeric metric, by instance."""
        cells = self.cells(suite).items()
        return {
            i: float(metrics[metric]) for (i, c), metrics in cells if c == contestant and metric in metrics
        }

    def having(self, suite: str, contestant: str, status: str) -> set[str]:
        """The instances on which a contestant has this status."""
        cells = self.cells(suite).items()
        return {i for (i, c), metrics in cells if c == contestant and metrics.get("status") == status}

    def _store(self, key: tuple[str, str, str], metric: str, value: str) -> None:
        if metric == "status":
            self._cells[key] = {}
        self._cells.setdefault(key, {})[metric] = value
