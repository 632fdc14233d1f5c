"""Time orderedcuts against its peers, check every tree, and print each target beside its figure."""

from __future__ import annotations

import argparse
import importlib.util
import os
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from time import perf_counter
from types import ModuleType

from bench import summary
from bench.contestants.commits import RELEASE
from bench.context import METHODS, OTHERS, Context, log
from bench.graphs.catalogue import Catalogue
from bench.race import PEERS, Limits
from bench.results import Results
from bench.suites import discover


def _parse(argv: Sequence[str] | None, suites: Mapping[str, ModuleType]) -> argparse.Namespace:
    lines = [f"  {name:<16}{(suite.__doc__ or '').splitlines()[0]}" for name, suite in suites.items()]
    parser = argparse.ArgumentParser(
        "python -m bench",
        description=__doc__,
        epilog="suites:\n" + "\n".join(lines),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    default = [name for name, suite in suites.items() if getattr(suite, "DEFAULT", True)]
    add = parser.add_argument
    add("suites", nargs="*", default=default, metavar="SUITE", help=f"default: {' '.join(default)}")
    add("--quick", action="store_true", help="a few instances and short limits: about a minute")
    add("--instances", nargs="+", metavar="GLOB", help="only the instances whose names match")
    add("--contestants", nargs="+", metavar="NAME", help=f"from: {' '.join(METHODS + OTHERS)}")
    add(
        "--against",
        action="append",
        default=[],
        metavar="COMMIT",
        help=f"also time auto at this git commit; repeatable (default where a target needs it: {RELEASE})",
    )
    add("--data", type=Path, metavar="DIR", help="real graphs and reference figures; see bench/README.md")
    add(
        "--baseline",
        type=Path,
        metavar="BINARY",
        help="the baseline; the paper's times are estimated from it",
    )
    add("--mg", type=Path, metavar="BINARY", help="gomory_hu of math314/cut-tree")
    add("--cache", type=Path, metavar="DIR", help="keep graphs, confirmed totals and builds here")
    add("--out", type=Path, metavar="DIR", default=Path("build/bench"), help="default: build/bench")
    add("--append", action="store_true", help="add to the results in --out instead of replacing them")
    add("--report", action="store_true", help="measure nothing; report the results in --out")
    add = parser.add_argument_group("limits").add_argument
    add("--peer-factor", type=float, default=100, metavar="X", help="stop a peer at X times our time (100)")
    add("--peer-cap", type=float, metavar="S", help="or after S seconds (60; quick: 0.5)")
    add("--cap", type=float, default=600, metavar="S", help="stop any other contestant after S seconds (600)")
    add(
        "--witness-cap", type=float, default=5, metavar="S", help="for a second solver to confirm a total (5)"
    )
    add("--repeats", type=int, metavar="N", help="take the best of up to N runs (5; quick: 3)")
    add("--repeat-seconds", type=float, default=0.5, metavar="S", help="start no more after S seconds (0.5)")

    args = parser.parse_args(argv)
    for name in set(args.suites) - set(suites):
        parser.error(f"there is no suite {name!r}; choose from {', '.join(suites)}")
    for name in set(args.contestants or ()) - {*METHODS, *OTHERS}:
        parser.error(f"there is no contestant {name!r}; choose from {', '.join(METHODS + OTHERS)}")
    if args.data and not args.data.is_dir():
        parser.error(f"{args.data} is not a folder")
    for binary in (args.baseline, args.mg):
        if binary and not (binary.is_file() and os.access(binary, os.X_OK)):
            parser.error(f"{binary} is not a program")
    if args.report and not (args.out / "results.tsv").exists():
        parser.error(f"there is no results.tsv in {args.out}")
    if not args.report and importlib.util.find_spec("orderedcuts") is None:
        parser.error("orderedcuts is not installed")
    return args


def _measure(
    args: argparse.Namespace, suites: Mapping[str, ModuleType], results: Results, cache: Path
) -> None:
    cache.mkdir(parents=True, exist_ok=True)
    limits = Limits(
        args.peer_factor,
        args.peer_cap or (0.5 if args.quick else 60),
        args.cap,
        args.witness_cap,
        args.repeats or (3 if args.quick else 5),
        args.repeat_seconds,
    )
    catalogue, binaries = Catalogue(args.data, cache), {"baseline": args.baseline, "mg": args.mg}
    for name in args.suites:
        start = perf_counter()
        suites[name].run(
            Context(
                name,
                args.quick,
                cache,
                catalogue,
                results,
                limits,
                args.instances,
                args.contestants,
                binaries,
                args.against,
            )
        )
        log(f"{name}: done in {perf_counter() - start:.0f} s")


def main(argv: Sequence[str] | None = None) -> int:
    """Returns 1 if anything but a peer failed or gave a wrong tree. A missed target is only reported."""
    suites = discover()
    args = _parse(argv, suites)
    args.out.mkdir(parents=True, exist_ok=True)
    results = Results(args.out / "results.tsv", keep=args.append or args.report)
    if not args.report:
        with tempfile.TemporaryDirectory() as scratch:
            _measure(args, suites, results, args.cache or Path(scratch))
    text = summary.markdown(results, suites)
    print(text)
    (args.out / "report.md").write_text(text)
    (args.out / "chart.svg").unlink(missing_ok=True)
    if importlib.util.find_spec("matplotlib") is None:
        log("the chart needs matplotlib")
    else:
        importlib.import_module("bench.chart").draw(results, args.out / "chart.svg")
    log(f"wrote to {args.out}")
    faulty = {contestant.partition("/")[0] for _, _, contestant, _ in summary.faults(results, suites)}
    return int(not faulty <= set(PEERS))


if __name__ == "__main__":
    sys.exit(main())
