"""Holds this version to what each release has stored and promised. `record.py` made the folders beside it."""

import json
import pickle
import re
from pathlib import Path

import pytest

import orderedcuts as oc
from observations import describe, public_interface, run_command
from record import graphs, special_graphs

RELEASES = sorted(Path(__file__).parent.glob("release-*"))

# A MaxFlow stores its capacities, and solves again when it is opened. The release gave this one the value 9.
CORRECTED = {
    ("release-0.1.0", "inexact flow"): {
        "value": "1e-300",
        "cut": {
            "type": "MinCut",
            "value": "1e-300",
            "side": "bool [True, True, True, False]",
            "partition": [["0", "1", "2"], ["3"]],
            "exact": "True",
            "error_bound": "0.0",
        },
    }
}


def recorded(name):
    """A test case for each entry of the file `name` of each release."""
    return [
        pytest.param(folder, key, value, id=f"{folder.name}-{key}")
        for folder in RELEASES
        for key, value in json.loads((folder / name).read_text(encoding="utf-8")).items()
    ]


def test_the_first_release_is_recorded():
    assert RELEASES[0].name == "release-0.1.0"


@pytest.mark.filterwarnings("ignore:numpy.core:DeprecationWarning")
@pytest.mark.parametrize(("folder", "name", "expected"), recorded("objects.json"))
def test_pickles_open_whole(folder, name, expected):
    expected = expected | CORRECTED[folder.name, name] if (folder.name, name) in CORRECTED else expected
    for data in pickle.loads((folder / "pickles.pickle").read_bytes())[name]:
        restored = pickle.loads(data)
        assert describe(restored) == expected
        assert describe(pickle.loads(pickle.dumps(restored))) == expected


@pytest.mark.parametrize(("folder", "name", "expected"), recorded("saved.json"))
def test_saved_trees_open_whole(folder, name, expected):
    assert describe(oc.load(folder / f"{name}.npz")) == expected


@pytest.mark.parametrize(("folder", "name", "expected"), recorded("saved.json"))
def test_saved_trees_pass_verify(folder, name, expected):
    # The first release rounded the weights that later ones solve exactly under the name "wide".
    graph = (graphs() | special_graphs())[
        "wide" if (folder.name, name) == ("release-0.1.0", "inexact") else name
    ]
    assert oc.load(folder / f"{name}.npz").verify(graph)


@pytest.mark.parametrize(("folder", "name", "old"), recorded("interface.json"))
def test_every_call_that_a_release_took_still_binds(folder, name, old):
    new = public_interface()[name]
    if old is None:
        return  # It is an attribute, and finding it was the test.
    by_name = {parameter[0]: parameter for parameter in new}
    for position, (parameter, kind, default) in enumerate(old):
        if kind.startswith("VAR_"):
            continue
        assert by_name[parameter][1] in (kind, "POSITIONAL_OR_KEYWORD")
        assert default is None or by_name[parameter][2] == default
        assert kind == "KEYWORD_ONLY" or new[position][0] == parameter
    old_names = {parameter for parameter, _, _ in old}
    assert [
        p for p, kind, default in new if p not in old_names and default is None and "VAR_" not in kind
    ] == []


@pytest.mark.parametrize(("folder", "command", "expected"), recorded("commands.json"))
def test_commands_give_the_same_output(folder, command, expected, tmp_path):
    found = run_command(command, folder, tmp_path)
    if "--help" in command:
        assert found["status"] == 0
        assert set(expected["flags"]) <= set(found["flags"])
    elif "--version" in command:
        assert found["status"] == 0
        assert re.fullmatch(r"orderedcuts \d+\.\d+\.\d+\n", found["stdout"])
    else:
        assert found == expected
