"""The means to find slow inputs: the hunt, and the suites on the crossed graphs."""

import os
import sys
import time

import numpy as np
import pytest

pytest.importorskip("scipy")
if sys.platform != "linux":
    pytest.skip("the benchmark runs on Linux", allow_module_level=True)

from bench import calls
from bench.__main__ import main
from bench.contestants.base import RunError
from bench.contestants.commits import RELEASE, commit_name
from bench.graphs import catalogue
from bench.graphs.edgelist import EdgeList
from bench.hunt.__main__ import main as hunt
from bench.hunt.recipe import Choice, Recipe
from bench.hunt.search import Search
from bench.hunt.steps import CHANGES, SHAPES
from bench.report import Target
from bench.results import Results
from bench.suites import crossed
from bench.work import Work, measure
from orderedcuts._core import switch_names


@pytest.mark.parametrize("shape", SHAPES)
def test_a_recipe_gives_the_same_valid_graph_from_its_text(shape):
    rng = np.random.default_rng(list(SHAPES).index(shape))
    for change in CHANGES:
        steps = Choice.random(rng, {shape: SHAPES[shape]}), (Choice.random(rng, {change: CHANGES[change]}),)
        recipe = Recipe(1, *steps).mutated(rng)
        graph, again = recipe.make(1000), Recipe.parse(str(recipe)).make(1000)
        assert np.array_equal(graph.edges, again.edges)
        assert np.array_equal(graph.weights, again.weights)
        assert 0 <= graph.edges.min() < graph.edges.max() < graph.n
        assert graph.weights.min() >= 1
        assert 400 <= graph.m <= 2000, recipe


@pytest.mark.parametrize("text", ["1 sphere", "1 chords:reach=2", "1 ring ties:levels=5"])
def test_a_bad_recipe_is_refused(text):
    with pytest.raises(ValueError, match="unknown or missing"):
        Recipe.parse(text)


def test_the_search_is_repeatable_and_raises_the_work(monkeypatch):
    monkeypatch.setattr("bench.hunt.search._RANDOM_STARTS", 2)
    one, other = (Search(seed=0, edges=300, limit=600) for _ in range(2))
    one.try_one()
    first = one.worst("tree")[0].arcs_per_edge
    for search in (one, other):
        while search.trials < 15:
            search.try_one()
    assert not one.faults
    assert all(one.worst(call) == other.worst(call) for call in calls.CALLS)
    assert one.worst("tree")[0].arcs_per_edge > first


def test_the_search_reports_a_wrong_answer(monkeypatch):
    monkeypatch.setitem(calls.CALLS, "verify", lambda graph: lambda: False)
    search = Search(seed=0, edges=300, limit=600)
    search.try_one()
    assert list(search.faults.values()) == ["verify gives False, not True"]


def test_the_hunt_saves_graphs_that_its_recipes_make_again(tmp_path):
    assert hunt(["--trials=3", "--edges=300", "--keep=1", "--limit=600", f"--out={tmp_path}"]) == 0
    rows = [line.split("|")[1:-1] for line in (tmp_path / "report.md").read_text().splitlines()[4:]]
    assert [row[0].strip() for row in rows] == list(calls.CALLS)
    verdict, file, recipe = (cell.strip() for cell in rows[0][-3:])
    assert verdict == "proved"
    assert hunt(["--make", recipe, "--edges=4800", f"--out={tmp_path}"]) == 0
    assert (tmp_path / file).read_bytes() == (tmp_path / "graph.bin").read_bytes()
    assert EdgeList.load(tmp_path / file).m > 2000


def test_a_slow_call_is_stopped_and_a_crash_is_reported():
    assert measure(lambda: time.sleep(600), bool, 0.05, repeats=3) == Work(0.05, stopped=True)
    with pytest.raises(RunError, match="without a result"):
        measure(lambda: os._exit(3), bool, 600)


@pytest.fixture
def bench(tmp_path, monkeypatch):
    """Runs a suite on one small crossed graph, and gives its exit status and results."""
    monkeypatch.setattr(catalogue, "CROSSED_EDGES", 600)

    def run(suite):
        options = ["--instances=ring/wave/hub", "--contestants=auto", "--repeats=1", f"--out={tmp_path}"]
        return main([suite, *options]), Results(tmp_path / "results.tsv", keep=True)

    return run


def test_crossed_counts_every_call_and_judges_it_in_units_of_the_release(bench):
    code, results = bench("crossed")
    assert code == 0
    assert all(results.column("crossed", call, "arcs")["ring/wave/hub"] > 0 for call in calls.CALLS)
    results.record("crossed", "grid/lognormal/plain", commit_name(RELEASE), seconds=2.0, edges=100)
    results.record("crossed", "ring/wave/hub", "tree", status="stopped", seconds=10.0, edges=50)
    tree = next(item for item in crossed.report(results) if isinstance(item, Target))
    assert tree.row()[2:] == (">10 (ring/wave/hub)", "missed on 1; 1 of 405 measured")


def test_crossed_fails_on_a_wrong_answer(bench, monkeypatch):
    monkeypatch.setitem(calls.CALLS, "min_cut/heaviest", calls.CALLS["global_min_cut"])
    code, results = bench("crossed")
    assert code == 1
    assert results.having("crossed", "min_cut/heaviest", "wrong") == {"ring/wave/hub"}


def test_growth_is_measured_at_ten_times_the_edges(bench):
    code, results = bench("crossed_growth")
    assert code == 0
    assert results.column("crossed_growth", "tree", "edges") == {
        "ring/wave/hub": 900,
        "x10-ring/wave/hub": 9000,
    }


def test_ablation_times_every_switch(bench):
    code, results = bench("ablation")
    assert code == 0
    assert all(results.column("ablation", switch, "over_all_on") for switch in switch_names())


def test_large_graphs_come_with_their_totals(tmp_path):
    (tmp_path / "large").mkdir()
    np.savez(tmp_path / "large" / "path.npz", n=3, edges=[[0, 1], [1, 2]], weights=[4, 5])
    (tmp_path / "large" / "sources.tsv").write_text("name\tnodes\tedges\ttotal_weight\npath\t3\t2\t9\n")
    instances = catalogue.Catalogue(tmp_path, tmp_path)
    assert (list(instances.large), list(instances.real)) == (["large-path"], [])
    assert instances.graph("large-path").weights.sum() == instances.total("large-path") == 9
