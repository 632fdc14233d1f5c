"""The weakest cuts, clusters, trees on terminals, and JSON from every command."""

import json

import pytest

import orderedcuts as oc
from graph_files import write
from orderedcuts._cli import job, main

ROADS = "from,to,lanes\nA,B,5\nB,C,6\nC,A,7\nC,D,1\nD,E,4\nE,F,4\nF,D,inf\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write(tmp_path, ROADS, "roads.csv")

    def run(command, status=0):
        assert main(command.split()) == status
        out, err = capsys.readouterr()
        return json.loads(out) if "--json" in command and out else out or err

    return run


def test_cut_builds_no_tree(run, monkeypatch):
    monkeypatch.setattr(job, "gomory_hu_tree", None)
    assert run("cut roads.csv F A --json") == {
        "value": 1,
        "exact": True,
        "error_bound": 0,
        "source_side": ["D", "E", "F"],
        "sink_side": ["A", "B", "C"],
        "edges": [{"source": "D", "target": "C", "weight": 1}],
    }


def test_the_weakest_cuts_come_with_their_links(run):
    assert run("weakest roads.csv -n 2").splitlines()[3:] == [
        "value\t8.0",
        "side\tE",
        "edge\tE\tD\t4.0",
        "edge\tE\tF\t4.0",
    ]
    assert [cut["value"] for cut in run("weakest roads.csv --json")["cuts"]] == [1, 8, 11, 12, float("inf")]
    assert [cut["value"] for cut in run("weakest roads.csv --below 11 --json")["cuts"]] == [1, 8]
    run("tree roads.csv -o roads.npz")
    (cut,) = run("weakest roads.npz --min-size 3 --json")["cuts"]
    assert cut in ({"value": 1, "side": [*"ABC"]}, {"value": 1, "side": [*"DEF"]})


def test_clusters(run):
    assert run("cluster roads.csv 0.5") == "node\tclass\nA\t0\nB\t0\nC\t0\nD\t1\nE\t1\nF\t1\n"


def test_a_tree_on_terminals(run, tmp_path):
    write(tmp_path, "E\n\nA\nB\n", "some.txt")
    assert run("terminals roads.csv E A B") == run("terminals roads.csv --list some.txt")
    run("terminals roads.csv E A B -o some.npz")
    assert oc.load("some.npz").min_cut_values("A").tolist() == [1, 0, 11]
    assert [row["terminal"] for row in run("terminals roads.csv A E --owners --json")["nodes"]] == [*"AAAEEE"]
    assert "line 1: there is no node 'from,to,lanes'" in run("terminals roads.csv --list roads.csv", 2)
    assert "takes the graph first" in run("terminals some.npz A B", 2)


@pytest.mark.parametrize(
    "command",
    ["tree", "cut A F", "cut --pairs roads.csv", "weakest", "components 2", "cluster 1", "terminals A F"],
)
def test_json_is_the_same_on_the_screen_and_in_a_file(run, command, tmp_path):
    name, *rest = command.split()
    command = " ".join([name, "roads.csv", *rest])
    run(f"{command} -o out.json")
    assert run(f"{command} --json") == json.loads((tmp_path / "out.json").read_text())
    assert "must end in .json" in run(f"{command} --json -o out.tsv", 2)


def test_a_verdict_as_json(run, tmp_path):
    run("tree roads.csv -o roads.npz")
    assert run("verify roads.csv roads.npz --json")["ok"] is True
    write(tmp_path, ROADS.replace("C,D,1", "C,D,2"), "roads.csv")
    verdict = run("verify roads.csv roads.npz --json", 1)
    assert (verdict["ok"], len(verdict["edge"])) == (False, 2)


def test_plot_takes_a_kind(run, tmp_path):
    run("plot roads.csv --kind summary -o roads.svg")
    assert "Where a graph of 6 nodes is weak" in (tmp_path / "roads.svg").read_text()
