"""Search for graphs that make a call scan many arcs for each edge, and check the worst at larger sizes."""

from __future__ import annotations

import argparse
import math
import sys
from collections.abc import Sequence
from pathlib import Path
from time import perf_counter

from bench.calls import CALLS
from bench.contestants.base import RunError
from bench.context import log
from bench.graphs.edgelist import EdgeList
from bench.hunt.recipe import Recipe
from bench.hunt.search import Finding, Search
from bench.report import Table, number
from bench.work import in_child, measure

_FACTORS = (4, 16)


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m bench.hunt", description=__doc__)
    add = parser.add_argument
    add("--minutes", type=float, default=5, help="search for this long (5)")
    add("--trials", type=int, metavar="N", help="or for N graphs, which makes the run repeatable")
    add("--seed", type=int, default=0)
    add("--edges", type=int, default=4000, metavar="M", help="the size of the graphs searched (4000)")
    add("--keep", type=int, default=4, metavar="K", help="check the K worst shapes of each call (4)")
    add("--limit", type=float, default=10, metavar="S", help="stop a trial or a check after S seconds (10)")
    add("--out", type=Path, metavar="DIR", default=Path("build/hunt"), help="default: build/hunt")
    add(
        "--make", type=Recipe.parse, metavar="RECIPE", help="search nothing; save this graph as DIR/graph.bin"
    )
    return parser.parse_args(argv)


def _save_findings(search: Search, folder: Path) -> None:
    """Every kind so far, so that a run that is interrupted loses little."""
    rows = [[call, number(f.arcs_per_edge), str(f.recipe)] for call in CALLS for f in search.worst(call)]
    rows += [[cause, "-", recipe] for recipe, cause in search.faults.items()]
    title = f"The worst of each call and shape, after {search.trials} graphs"
    (folder / "findings.md").write_text(Table(title, ["call", "arcs for an edge", "recipe"], rows).markdown())
    most = ", ".join(f"{call} {f.arcs_per_edge:.0f}" for call in CALLS for f in search.worst(call)[:1])
    log(f"hunt: {search.trials} graphs: {most}")


def _verdict(graph: EdgeList, limit: float) -> str:
    is_right = in_child(lambda: bool(CALLS["verify"](graph)()), limit)
    return "stopped" if is_right is None else "proved" if is_right else "wrong"


def _check(finding: Finding, args: argparse.Namespace, faults: dict[str, str]) -> list[str]:
    """A row of the report. The largest graph is saved, and its tree is verified."""
    graphs = [finding.recipe.make(factor * args.edges) for factor in _FACTORS]
    path = args.out / f"{finding.call.replace('/', '.')}-{finding.recipe.shape.name}.bin"
    graphs[-1].save(path)
    cells, growth, time = ["-"] * len(graphs), None, "-"
    try:
        verdict = _verdict(graphs[-1], args.limit)
        if verdict == "wrong":
            raise RunError(f"verify rejects its tree at {graphs[-1].m} edges")
        # Preparing `verify` solves the tree with no limit, so that must be known to end.
        for i, graph in enumerate(graphs if finding.call != "verify" or verdict == "proved" else []):
            work = measure(CALLS[finding.call](graph), lambda result: None, args.limit)
            cells[i] = "stopped" if work.stopped else number(work.arcs / graph.m)
            growth = None if work.stopped else work.arcs / graph.m / max(finding.arcs_per_edge, 1)
            time = number(1e6 * work.seconds / graph.m, work.stopped)
            if work.stopped:
                break
    except RunError as error:
        verdict, faults[str(finding.recipe)] = "failed", str(error)
    figures = [number(finding.arcs_per_edge), *cells, number(growth), time]
    log(f"hunt: {path.name}: {', '.join(figures[:-2])} arcs for an edge: {finding.recipe}")
    return [finding.call, *figures, verdict, path.name, str(finding.recipe)]


def main(argv: Sequence[str] | None = None) -> int:
    """Returns 1 on a wrong answer, a crash, or a small graph that was stopped at the limit."""
    args = _parse(argv)
    args.out.mkdir(parents=True, exist_ok=True)
    if args.make:
        args.make.make(args.edges).save(args.out / "graph.bin")
        return 0
    search, start = Search(args.seed, args.edges, args.limit), perf_counter()
    seconds, trials = (60 * args.minutes, math.inf) if args.trials is None else (math.inf, args.trials)
    while search.trials < trials and perf_counter() - start < seconds:
        search.try_one()
        if search.trials % 500 == 0:
            _save_findings(search, args.out)
    _save_findings(search, args.out)
    title = f"Arcs for each edge; the worst of {search.trials} graphs in {perf_counter() - start:.0f} s"
    rows = [_check(found, args, search.faults) for call in CALLS for found in search.worst(call)[: args.keep]]
    sizes = [f"{factor * args.edges:,} edges" for factor in (1, *_FACTORS)]
    header = ["call", *sizes, "growth", "microseconds an edge", "tree", "file", "recipe"]
    tables = [Table(title, header, rows), Table("Faults", ["recipe", "cause"], list(search.faults.items()))]
    text = "\n".join(table.markdown() for table in tables if table.rows)
    print(text)
    (args.out / "report.md").write_text(text)
    return int(bool(search.faults))


if __name__ == "__main__":
    sys.exit(main())
