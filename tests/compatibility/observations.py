"""What a program can see of orderedcuts, as JSON values.

Of each type, this uses only what the first release with that type made public.
"""

import contextlib
import dataclasses
import importlib.metadata
import inspect
import io
import os
import re
import shlex
import shutil
from unittest import mock

import numpy as np

import orderedcuts as oc

COMMON = ["exact", "error_bound", "labels", "stats"]
ATTRIBUTES = {
    "CutTree": ["num_nodes", "parent", "weight", *COMMON],
    "Cut": ["value", "side", "partition"],
    "MinCut": ["value", "side", "partition", "exact", "error_bound"],
    "Graph": ["num_nodes", "num_edges", "tails", "heads", "weights", "labels"],
    "IsolatingCuts": ["owner", "cost", *COMMON],
    "OrderedCutsTree": ["parent", "owner", "cost", "certified", *COMMON],
    "TerminalTree": ["tree", "owner", "exact", "error_bound", "labels"],
    "Clustering": ["classes", "exact", "error_bound", "labels"],
    "TreeCuts": ["values", "sizes"],
    "MaxFlow": ["labels", "value"],
    "Verdict": ["ok", "edge", "reason"],
    "Stats": ["oc_nodes", "oc_edges", "maxflow_nodes", "maxflow_edges", "maxflow_calls", "total_seconds"],
}


def describe(value):
    """All the content of `value`, with the types of its numbers."""
    kind = type(value).__name__
    if kind in ATTRIBUTES:
        assert type(value) is getattr(oc, kind)
        return {"type": kind} | {key: describe(part) for key, part in _parts(value, kind).items()}
    if isinstance(value, np.ndarray):
        return f"{value.dtype} {value.tolist()!r}"
    if isinstance(value, tuple | list):
        return [describe(part) for part in value]
    if isinstance(value, set):
        return sorted(map(repr, value))
    if isinstance(value, ValueError):
        return f"ValueError {value}"
    if callable(value):
        assert value is getattr(oc, value.__name__)
        return f"function {value.__name__}"
    return repr(value)


def _parts(value, kind):
    parts = {name: getattr(value, name) for name in ATTRIBUTES[kind]}
    if kind == "CutTree" and value.num_nodes > 1:
        # These depend on the order among edges whose weights round to the same float.
        parts |= {"edges": value.edges(), "cheapest": value.global_min_cut(), "parts": value.k_cut(2)}
    elif kind == "MaxFlow":
        parts |= {"capacities": value.capacities(), "cut": value.cut()}
    elif kind in ("IsolatingCuts", "OrderedCutsTree"):
        parts["cut"] = value.cut(1 if value.labels is None else value.labels[1])
    elif kind == "TerminalTree":
        parts["cut"] = value.min_cut(*value.tree.edges()[0][:2])
    elif kind == "TreeCuts":
        parts["cuts"] = list(value)
    return parts


def public_interface():
    """For each public name and member, its parameters as [name, kind, default], or None if it has none."""
    found = {}
    for name in oc.__all__:
        value = getattr(oc, name)
        is_made_by_users = name in ("Graph", "MaxFlow") or dataclasses.is_dataclass(value)
        found[name] = _parameters(value) if inspect.isfunction(value) or is_made_by_users else None
        for member, part in inspect.getmembers(value) if inspect.isclass(value) else []:
            if not member.startswith("_") and not hasattr(Warning, member):
                found[f"{name}.{member}"] = _parameters(part) if callable(part) else None
    return found


def _parameters(function):
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def run_command(command, folder, scratch):
    """Runs the installed command in a copy of `folder`. `< NAME` gives it a file as standard input."""
    (script,) = importlib.metadata.entry_points(group="console_scripts", name="orderedcuts")
    shutil.copytree(folder, scratch, dirs_exist_ok=True)
    arguments, _, given = command.partition(" < ")
    stdin = io.TextIOWrapper(io.BytesIO((scratch / given).read_bytes() if given else b""))
    stdout = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", newline="\n")
    before = os.getcwd()
    os.chdir(scratch)
    try:
        with contextlib.redirect_stdout(stdout), mock.patch("sys.stdin", stdin):
            status = script.load()(shlex.split(arguments))
    except SystemExit as stop:
        status = stop.code
    finally:
        os.chdir(before)
    stdout.flush()
    text = stdout.buffer.getvalue().decode()
    if "--help" in command:
        return {"status": status, "flags": sorted(set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text)))}
    written = {
        path.name: path.read_text(encoding="utf-8") if path.suffix in (".csv", ".tsv", ".json") else "binary"
        for path in scratch.glob("out.*")
    }
    return {"status": status, "stdout": text, "written": written}
