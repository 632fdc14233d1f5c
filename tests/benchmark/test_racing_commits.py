"""The benchmark races other commits and `verify`. Nothing is compiled: a stub stands for a commit's build."""

import shutil
import subprocess
import sys

import numpy as np
import pytest

pytest.importorskip("scipy")
if sys.platform != "linux":
    pytest.skip("the benchmark runs on Linux", allow_module_level=True)

import orderedcuts as oc
from bench.__main__ import main
from bench.contestants import commits
from bench.contestants.base import RunError
from bench.contestants.verifier import Verifier
from bench.graphs.edgelist import edge_list
from bench.results import Results

GRAPH = edge_list(3, ([0, 1], [1, 2], 5))
# It gives a star, which is a cut tree of GRAPH only if its centre is the middle of that path.
STUB = """
from collections import Counter
from types import SimpleNamespace

import numpy as np

class Stats:
    def __getattr__(self, name):
        return 77

def gomory_hu_tree(edges, weights, num_nodes, method, threads):
    centre = Counter(edges.ravel().tolist()).most_common()[{rank}][0]
    parent = np.where(np.arange(num_nodes) == centre, -1, centre)
    return SimpleNamespace(parent=parent, weight=np.full(num_nodes, 5), exact=True, stats=Stats())
"""


@pytest.fixture
def bench(tmp_path):
    """Runs the command on a data folder whose only real graph is GRAPH; gives its status and results."""
    (tmp_path / "real").mkdir()
    np.savez(tmp_path / "real" / "path.npz", n=GRAPH.n, edges=GRAPH.edges, weights=GRAPH.weights)
    (tmp_path / "real" / "sources.tsv").write_text("name\tnodes\tedges\ttotal_weight\npath\t3\t2\t10\n")

    def run(*arguments):
        folders = [f"--{option}={tmp_path}" for option in ("data", "cache", "out")]
        return main([*arguments, *folders, "--repeats=1"]), Results(tmp_path / "results.tsv", keep=True)

    return run


@pytest.fixture
def head(tmp_path, monkeypatch):
    """The hash of the only commit of a new repository, which takes the place of the project's."""
    if shutil.which("git") is None:
        pytest.skip("git is not installed")
    monkeypatch.setattr(commits, "_REPOSITORY", tmp_path)
    git = ["git", "-C", tmp_path, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    subprocess.run([*git, "init", "--quiet"], check=True)
    subprocess.run([*git, "commit", "--quiet", "--allow-empty", "--no-gpg-sign", "-m", "Start"], check=True)
    return subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()


@pytest.mark.parametrize(("rank", "status"), [(0, "proved"), (1, "wrong")])
def test_a_cached_commit_is_imported_timed_and_checked(rank, status, bench, head, tmp_path, capsys):
    package = tmp_path / f"commit-{head}-{sys.implementation.cache_tag}" / "orderedcuts"
    package.mkdir(parents=True)
    (package / "__init__.py").write_text(STUB.format(rank=rank))
    code, results = bench("real", "--against", "HEAD", "--against", head)
    name = f"auto@{head[:7]}"
    assert code == (status == "wrong")
    assert results.having("real", "auto", "proved") == results.having("real", name, status) == {"real-path"}
    assert results.column("real", "auto", "maxflow_calls") != {"real-path": 77}
    if status == "proved":
        assert results.column("real", name, "maxflow_calls") == {"real-path": 77}
        assert "commits over auto" in capsys.readouterr().out


def test_another_copy_of_the_package_is_refused(tmp_path):
    GRAPH.save(tmp_path / "graph.bin")
    with pytest.raises(RunError, match="was imported from"):
        commits.Commit(commit_hash="0" * 40, site=tmp_path).run(tmp_path / "graph.bin", 60)


@pytest.mark.usefixtures("head")
def test_an_absent_release_is_left_out(bench, capsys):
    assert bench("real")[0] == 0
    output = capsys.readouterr()
    assert f"leaving out {commits.RELEASE}: git finds no such commit" in output.err
    assert "not measured" in output.out


def test_git_may_be_absent(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(RunError, match="git cannot be run"):
        commits.build_commit("HEAD", tmp_path, print)


def test_verify_is_timed_and_must_pass(bench):
    code, results = bench("verify")
    assert code == 0
    assert list(results.column("verify", "auto/verify", "over_auto")) == ["real-path"]
    tree = oc.gomory_hu_tree(GRAPH.edges, GRAPH.weights)
    with pytest.raises(RunError, match="verify rejects the tree"):
        Verifier().read((tree, tree.verify(GRAPH.edges, GRAPH.weights + 1)))
