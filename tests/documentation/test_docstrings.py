"""The reference is made of the public docstrings, so they must be complete, and their examples must run."""

import doctest
import inspect
import re

import pytest

import orderedcuts as oc


def public_objects():
    for name in oc.__all__:
        if callable(value := getattr(oc, name)):
            yield name, value
        if inspect.isclass(value) and not issubclass(value, Warning):
            for member, method in inspect.getmembers(value):
                if not member.startswith("_") and (inspect.isroutine(method) or isinstance(method, property)):
                    yield f"{name}.{member}", method


PUBLIC = dict(public_objects())
CALLED = [name for name in PUBLIC if inspect.isroutine(PUBLIC[name]) or name in ("Graph", "MaxFlow")]


def sections(name):
    _, *parts = re.split(r"^(\w[\w ]*)\n-+\n", inspect.getdoc(PUBLIC[name]), flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def test_everything_public_has_a_docstring():
    assert [name for name, value in PUBLIC.items() if not inspect.getdoc(value)] == []


@pytest.mark.parametrize("name", CALLED)
def test_each_parameter_and_result_is_described(name):
    signature, found = inspect.signature(PUBLIC[name]), sections(name)
    headings = re.findall(r"^\S.*", found.get("Parameters", ""), re.MULTILINE)
    assert set(re.findall(r"\w+", " ".join(headings))) == set(signature.parameters) - {"self"}
    assert signature.return_annotation == "None" or found.keys() & {"Returns", "Yields"}
    assert "." in name or "See Also" in found


@pytest.mark.filterwarnings("error::orderedcuts.InputWarning")
@pytest.mark.parametrize("name", CALLED)
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    test = doctest.DocTestParser().get_doctest(sections(name)["Examples"], {"oc": oc}, name, None, 0)
    report = []
    result = doctest.DocTestRunner().run(test, out=report.append)
    assert result.attempted > 0
    assert not result.failed, "".join(report)
