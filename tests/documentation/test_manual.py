"""Runs the examples of the README and the manual. tests/cpp has the tests of those in C++ and CMake."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import orderedcuts
from manual import PAGES, examples
from toolchain import ROOT

MATCHING = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_python(example, namespace):
    exec(compile("\n" * example.line + example.code, str(ROOT / example.page), "exec"), namespace)


def run_pycon(example, namespace):
    test = doctest.DocTestParser().get_doctest(example.code, {}, str(example), example.page, example.line)
    test.globs = namespace
    report = []
    result = doctest.DocTestRunner(optionflags=MATCHING).run(test, out=report.append, clear_globs=False)
    assert result.attempted > 0
    assert not result.failed, "".join(report)


def shell(script):
    if sys.platform == "win32":
        pytest.skip("the rest of the page needs a Unix shell")
    command = ["bash", "-e", "-c", script]
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=120)


def run_sh(example, namespace):
    done = shell(example.code)
    assert done.returncode == 0, f"{example}\n{done.stdout}"


def run_console(example, namespace):
    steps = re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", example.code, re.MULTILINE)
    assert steps, f"{example} has no line that starts with `$ `"
    for command, expected in steps:
        done = shell(command)
        matches = doctest.OutputChecker().check_output(expected, done.stdout, MATCHING)
        assert matches, f"{example}: `{command}` printed\n{done.stdout}"
        assert done.returncode == 0 or expected.strip(". \n"), f"{example}: `{command}` failed\n{done.stdout}"


RUNNERS = {"python": run_python, "pycon": run_pycon, "sh": run_sh, "console": run_console}


def runnable(page):
    return [example for example in examples(page) if example.language in RUNNERS and not example.excused]


@pytest.mark.parametrize("page", [page for page in PAGES if runnable(page)])
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("MPLBACKEND", "agg")
    namespace = {"__name__": "example"}
    for example in runnable(page):
        RUNNERS[example.language](example, namespace)


@pytest.mark.parametrize("page", PAGES)
def test_no_example_is_passed_over(page):
    found = examples(page)
    assert 2 * len(found) == (ROOT / page).read_text(encoding="utf-8").count("```")
    assert [str(e) for e in found if e.language not in {*RUNNERS, "cpp", "cmake", "text"}] == []


def test_ci_runs_the_commands_of_the_readme():
    commands = [example.code.strip() for example in examples("README.md") if example.excused]
    assert len(commands) == 2
    for command in commands:
        assert f"\n{command} || " in (ROOT / ".ci" / "run").read_text()


def test_the_version_is_that_of_the_cmake_project():
    assert f"project(orderedcuts VERSION {orderedcuts.__version__} " in (ROOT / "CMakeLists.txt").read_text()


def test_the_citation_and_the_changelog_name_this_version():
    assert f"\nversion: {orderedcuts.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert f"\n## {orderedcuts.__version__}\n" in (ROOT / "docs" / "changelog.md").read_text(encoding="utf-8")
