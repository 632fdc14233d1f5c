"""The benchmark rejects wrong trees, stops slow peers, and judges its targets."""

import itertools
import sys
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
import pytest

pytest.importorskip("scipy")
if sys.platform != "linux":
    pytest.skip("the benchmark runs on Linux", allow_module_level=True)

from bench.__main__ import main
from bench.check import WrongTreeError, check_tree
from bench.contestants.base import Outcome, RunError
from bench.contestants.libraries import Igraph, NetworkX, Ours
from bench.contestants.programs import Program
from bench.graphs.catalogue import Catalogue
from bench.graphs.edgelist import EdgeList, edge_list
from bench.race import Entry, Limits, Race
from bench.report import Target
from bench.results import Results

K4 = edge_list(4, (*np.triu_indices(4, 1), 1))
STAR = edge_list(4, (0, [1, 2, 3], 3))
FLOW_EQUIVALENT = edge_list(4, ([0, 1, 2], [1, 2, 3], 3))
DEAR_PATH = edge_list(4, ([0, 1, 2], [1, 2, 3], [3, 4, 3]))  # Right costs, but not of minimum cuts.
LIMITS = Limits(peer_factor=100, peer_cap=500, cap=1000, witness_cap=0, repeats=2, repeat_seconds=60)

WEIGHTS = {
    "integers": lambda rng: rng.integers(9, size=80),
    "uniform": lambda rng: rng.random(80),
    "log-normal": lambda rng: rng.lognormal(0, 20, 80),
    "subnormal": lambda rng: rng.integers(9, size=80) * 5e-324,
    "any exponent": lambda rng: np.ldexp(rng.random(80), rng.integers(-1100, 1015, 80)),
}


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("seed", range(15))
def test_checker_against_brute_force(seed, kind):
    rng, floats = np.random.default_rng(seed), kind != "integers"
    n = int(rng.integers(2, 40))
    graph = EdgeList(n, rng.integers(n, size=(80, 2)), WEIGHTS[kind](rng))
    ids, parent = rng.permutation(n), [int(rng.integers(max(0, v - 3), v)) for v in range(1, n)]
    below = np.eye(n, dtype=bool)[ids]
    for v in reversed(range(1, n)):
        below[parent[v - 1]] |= below[v]
    crossing = below[1:, graph.edges[:, 0]] != below[1:, graph.edges[:, 1]]
    costs = [sum(map(Fraction, graph.weights[cut].tolist())) for cut in crossing]
    weights = np.array(costs).astype(graph.weights.dtype)
    tree = EdgeList(n, np.stack([ids[1:], ids[parent]], axis=1), weights)
    assert check_tree(graph, tree) == sum(costs)
    weights[-1] = np.nextafter(weights[-1], np.inf) if floats else weights[-1] + 1
    with pytest.raises(WrongTreeError, match="its cut costs"):
        check_tree(graph, tree)


def test_checker_at_the_ends_of_the_float_range():
    largest, edges = sys.float_info.max, np.array([[0, 1], [0, 1]])
    tree = EdgeList(2, edges[:1], np.array([largest]))
    total = check_tree(EdgeList(2, edges, np.array([largest, 5e-324])), tree)
    assert total == Fraction(largest) + Fraction(5e-324)
    with pytest.raises(WrongTreeError, match="costs inf"):
        check_tree(EdgeList(2, edges, np.array([largest, largest])), tree)
    with pytest.raises(ValueError, match="finite"):
        check_tree(EdgeList(2, edges, np.array([1, np.inf])), tree)


@pytest.mark.parametrize(
    ("tree", "message"),
    [
        (FLOW_EQUIVALENT, "its cut costs 4"),
        (DEAR_PATH, "total 10"),
        (edge_list(4, ([0, 1, 2], [1, 2, 0], 3)), "not connected"),
        (edge_list(4, (0, [1, 2], 3)), "3 edges"),
        (edge_list(4, (0, [1, 2, 4], 3)), "3 edges"),
    ],
)
def test_checker_rejects(tree, message):
    assert check_tree(K4, STAR, 9) == 9
    with pytest.raises(WrongTreeError, match=message):
        check_tree(K4, tree, 9)


@dataclass
class Scripted:
    name: str
    trees: list
    seconds: float = 1.0

    def run(self, path, limit):
        self.trees = self.trees[1:] + self.trees[:1]
        return Outcome(limit, stopped=True) if self.seconds > limit else Outcome(self.seconds, self.trees[-1])


def race(folder, *contestants):
    K4.save(folder / "K4.bin")
    entries = [Entry("K4", contestant) for contestant in contestants]
    Race(Catalogue(None, folder), folder, LIMITS, entries).run()
    return [(entry.status, entry.seconds) for entry in entries]


def test_race_judges_every_run(tmp_path):
    assert race(
        tmp_path,
        Scripted("auto", [STAR], 2),
        Scripted("oc", [STAR], 300),
        Scripted("gh", [STAR, DEAR_PATH]),
        Scripted("igraph", [FLOW_EQUIVALENT]),
        Scripted("lemon", [STAR], 300),
    ) == [("proved", 2), ("proved", 300), ("wrong", None), ("wrong", None), ("stopped", 200)]
    assert race(tmp_path, Scripted("auto", [DEAR_PATH])) == [("wrong", None)]


def test_a_solver_does_not_confirm_itself(tmp_path):
    same = [Scripted(name, [DEAR_PATH]) for name in ("auto", "auto/2", "adaptive", "auto@4a1f8a5")]
    assert race(tmp_path, *same) == [("unconfirmed", 1)] * 4


@pytest.mark.parametrize(("ratio", "status"), [(0.3, "proved"), (1e-15, "inexact")])
def test_only_an_exact_tree_is_held_to_a_total(ratio, status, tmp_path):
    # Each pair of weights needs over 50 bits, so closing the gaps does not fit three pairs into 128.
    weights = ratio ** (np.arange(6) // 2) * np.sqrt([2, 3, 5, 7, 11, 13])
    replace(K4, weights=weights).save(tmp_path / "float-K4.fbin")
    for methods in (["auto", "gh"], ["auto"]):  # The second race reads the total that the first has kept.
        entries = [Entry("float-K4", Ours(method)) for method in methods]
        Race(Catalogue(None, tmp_path), tmp_path, replace(LIMITS, repeats=1), entries).run()
        assert {entry.status for entry in entries} == {status}
        assert all(entry.seconds for entry in entries)


def test_a_program_is_timed_stopped_or_reported(tmp_path):
    def run(script, limit):
        binary = tmp_path / f"program{next(count)}"
        binary.write_text(f"#!/bin/sh\necho ready\n{script}\n")
        binary.chmod(0o755)
        return Program("peer", binary, gives_tree=False).run(tmp_path / "graph.bin", limit)

    count = itertools.count()
    assert run("echo 2.5e-05", 60) == Outcome(2.5e-05)
    assert run("exec sleep 60", 0.05) == Outcome(0.05, stopped=True)
    with pytest.raises(RunError, match="code 3: no memory"):
        run("echo no memory; exit 3", 60)


@pytest.mark.parametrize("peer", [Igraph(), NetworkX()], ids=lambda peer: peer.name)
def test_python_peers_see_parallel_edges_and_isolated_nodes(peer):
    pytest.importorskip(peer.name)
    graph = edge_list(4, ([0, 1, 1], [1, 0, 2], [2, 3, 4]))
    assert check_tree(graph, peer.read(peer.prepare(graph)())[0]) == 9


def test_targets():
    target = Target("speed", {"a": 2, "b": 8}, "mean", "at least", 3)
    assert target.row()[2:] == ("4", "met")
    assert replace(target, side="at most").row()[3] == "missed"
    assert replace(target, count=5).row()[3] == "met; 2 of 5 measured"
    assert replace(target, values={}).row()[3] == "not measured"
    assert replace(target, over="each").row()[2:] == ("2 (a)", "missed on 1")
    assert replace(target, over="each", lower_bounds={"a"}).row()[2:] == (">2 (a)", "open on 1")


def test_a_new_measurement_replaces_the_old(tmp_path):
    path = tmp_path / "results.tsv"
    Results(path, keep=False).record("suite", "a", "auto", status="proved", seconds=1.5)
    Results(path, keep=True).record("suite", "b", "auto", status="proved", seconds=2.5)
    Results(path, keep=True).record("suite", "a", "auto", status="wrong")
    assert Results(path, keep=True).column("suite", "auto", "seconds") == {"b": 2.5}


def test_command(tmp_path, capsys):
    options = ["--instances", "unit-WHE", "--contestants", "oc", "--repeats", "1", "--out", str(tmp_path)]
    assert main(["paper", *options]) == 0
    results = Results(tmp_path / "results.tsv", keep=True)
    assert (
        results.having("paper", "auto", "proved") == results.having("paper", "oc", "proved") == {"unit-WHE"}
    )
    assert "1 of 81 measured" in capsys.readouterr().out
    results.record("paper", "unit-WHE", "oc", status="wrong", note="a bad cut")
    assert main(["--report", *options]) == 1
    assert "a bad cut" in (tmp_path / "report.md").read_text()
