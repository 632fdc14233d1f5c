"""Each folder of cpp/src includes only from itself and from the folders before it in this list."""

import re

from toolchain import ROOT

LAYERS = [
    "support",
    "graph",
    "exact",
    "flow",
    "flow/push_relabel",
    "flow/ibfs",
    "flow/max_flow",
    "flow/growing_sink",
    "ordered_cuts",
    "gomory_hu/partition",
    "gomory_hu",
    "gomory_hu/automatic",
    "gomory_hu/las_vegas",
    "minimum_cuts",
    "tree",
    "verify",
    "api",
]


def layer_of(folder):
    """The default method is one layer, with all its subfolders."""
    return re.sub(r"(?<=^gomory_hu/automatic)/.*", "", folder)


def includes():
    """Each pair of a file and the layer of an internal header that it includes."""
    source = ROOT / "cpp" / "src"
    for path in source.rglob("*.?pp"):
        for folder in re.findall(r'#include "(?!orderedcuts/)(.*)/', path.read_text(encoding="utf-8")):
            yield path.relative_to(source), layer_of(folder)


def test_no_file_includes_from_a_later_folder():
    found = list(includes())
    assert found
    rank = LAYERS.index
    assert [(path, f) for path, f in found if rank(f) > rank(layer_of(path.parent.as_posix()))] == []


def test_the_engines_are_apart_and_the_verifier_uses_no_solver():
    def used_by(layer):
        return {folder for path, folder in includes() if path.parent.as_posix() == layer}

    assert "flow/ibfs" not in used_by("flow/growing_sink")
    assert used_by("verify") == {"support", "graph", "tree", "verify"}
