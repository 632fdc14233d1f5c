"""What 2, 8 and 32 cores would give on the large graphs, estimated from the critical path.

The solve runs on one core, divided into the jobs that it would give to that many threads. Each round of jobs
is then laid out on the cores, as the thread pool would do it. The estimate leaves out the cost of waking
threads and of sharing the memory's bandwidth, so real cores give less.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from statistics import median

import orderedcuts as oc
from bench.context import Context
from bench.report import Table, by_instance
from bench.results import Results
from orderedcuts import _core

DEFAULT = False

_CORES = (2, 8, 32)


def round_seconds(jobs: Sequence[float], cores: int) -> float:
    """When the last job ends, if each in turn goes to the first core that is free."""
    ends = [0.0] * cores
    for job in jobs:
        heapq.heapreplace(ends, ends[0] + job)
    return max(ends)


def run(context: Context) -> None:
    for name in context.select(context.catalogue.large):
        graph = context.catalogue.make(name)
        columns = oc.as_graph(graph.edges, graph.weights, num_nodes=graph.n)._columns()
        for cores in _CORES:
            shares, speed_ups = [], []
            for _ in range(context.limits.repeats):
                alone, _ = _core.time_jobs(columns, 1)
                seconds, rounds = _core.time_jobs(columns, cores)
                serial = seconds - sum(map(sum, rounds))
                shares.append(serial / alone)
                speed_ups.append(alone / (serial + sum(round_seconds(jobs, cores) for jobs in rounds)))
            context.record(name, f"{cores} cores", serial_share=median(shares), speed_up=median(speed_ups))


def report(results: Results) -> Iterator[Table]:
    def column(cores: int, metric: str) -> dict[str, float]:
        return results.column("critical_path", f"{cores} cores", metric)

    columns = {f"{cores} cores": column(cores, "speed_up") for cores in _CORES}
    columns["serial share"] = column(_CORES[0], "serial_share")
    yield by_instance("Speed over that of one core, estimated from the critical path", columns)
