"""Every instance by name: how it is made, and what the data folder knows about it.

`unit-X` is X with parallel edges merged and every weight 1, and `x10-X` has ten times the edges of X.
`float-X` has uniform random float64 weights, and `rounded-X` the same weights as integers in 1..10000.
`drawn-uneven-X` is `uneven-X` with its float64 weights as drawn. `real-X` is real/X.npz, shuffled,
and `large-X` is large/X.npz. The graphs of crossed.py keep their names, and have about 150,000 edges.
`subdivided-X` is a smaller X with a path of equal edges in place of each edge.
"""

from __future__ import annotations

import csv
import re
import zlib
from dataclasses import replace
from pathlib import Path

import numpy as np

from bench.graphs import crossed, datasets, uneven
from bench.graphs.edgelist import EdgeList, Rng, shuffled, subdivided, unit
from bench.graphs.families import FAMILIES, SPARSE
from bench.graphs.shapes import SHAPES, power_law


def _with_unit(names: list[str]) -> list[str]:
    return names + [f"unit-{name}" for name in names]


POINT_SETS = ("rl5934", "rl11849", "usa13509", "brd14051", "d18512", "pla33810", "pla85900")
SYNTHETIC = _with_unit(list(FAMILIES))
TSP = _with_unit([f"{points}-{k}" for points in POINT_SETS for k in (2, 4, 8)])
SOCIAL = ["facebook_combined", "wiki-Vote", "ca-CondMat", "soc-Slashdot0902"]
PAPER = SYNTHETIC + TSP + SOCIAL[:3]  # The paper used another snapshot of Slashdot.
EXTRA_SHAPES = [f"shape-{name}" for name in SHAPES]
UNEVEN = [f"uneven-{name}" for name in uneven.UNEVEN_FAMILIES]
SCALABLE = _with_unit(list(SPARSE)) + EXTRA_SHAPES + UNEVEN
ALL = PAPER + SOCIAL[3:] + EXTRA_SHAPES
CROSSED_EDGES = 150_000
_PATH_EDGES = 16
QUICK = [
    *(
        "CYC1",
        "NOI2",
        "PATH",
        "PR5",
        "unit-WHE",
        "unit-PR1",
        "rl5934-4",
        "unit-rl11849-2",
        "facebook_combined",
    ),
    *("shape-strip", "shape-ladder", "uneven-grid-1", "real-power_rte6515"),
]


def rng_for(name: str) -> Rng:
    return np.random.default_rng(zlib.crc32(name.encode()))


def group_of(name: str) -> str:
    weighting = "unit weights" if name.startswith("unit-") else "weighted"
    if name in SYNTHETIC:
        return f"synthetic, {weighting}"
    if name in TSP:
        return f"TSP, {weighting}"
    return "social" if name in SOCIAL else "other shapes"


class Catalogue:
    """Makes instances and keeps them as files in `cache`.

    `data` holds data/tsplib, data/snap, data/real, data/large, data/expected.tsv, paper/results.tsv and
    certify.py, or is that data/ folder itself. Whatever is missing from it is left out.
    """

    def __init__(self, data: Path | None, cache: Path) -> None:
        self._cache = cache
        self._folders = [] if data is None else [data, data / "data", data.resolve().parent]
        self.expected = self._table("expected.tsv")
        self.paper = self._table("paper/results.tsv")
        self.real, self.large = self._array_files("real"), self._array_files("large")
        self._known = self.expected | {
            f"{kind}-{name}": row
            for kind in ("real", "large")
            for name, row in self._table(f"{kind}/sources.tsv", key="name").items()
        }

    def find(self, relative: str) -> Path | None:
        """A file of the data folder, if it is there."""
        return next((folder / relative for folder in self._folders if (folder / relative).is_file()), None)

    def has(self, name: str) -> bool:
        return name not in TSP + SOCIAL or self.find(_source(name)) is not None

    def file(self, name: str) -> Path:
        has_floats = re.match(r"float-|(x[\d.]+-)?drawn-", name)
        path = self._cache / (name.replace("/", ".") + (".fbin" if has_floats else ".bin"))
        if not path.exists():
            self.make(name).save(path)
        return path

    def graph(self, name: str) -> EdgeList:
        graph = EdgeList.load(self.file(name))
        row = self._known.get(name)
        if row and (graph.n, graph.m) != (row["nodes"], row["edges"]):
            raise ValueError(f"{name} has {graph.n} nodes and {graph.m} edges; its table says otherwise")
        return graph

    def total(self, name: str) -> int | None:
        """The total weight of the instance's cut trees, where it is known."""
        return int(self._known[name]["total_weight"]) if name in self._known else None

    def make(self, name: str, scale: float = 1) -> EdgeList:
        """The instance, made anew and not kept in the cache."""
        if scaled := re.fullmatch(r"x([\d.]+)-(.+)", name):
            return self.make(scaled[2], float(scaled[1]))
        if name.startswith("unit-"):
            return unit(self.make(name.removeprefix("unit-"), scale))
        kind, _, base = name.partition("-")
        if kind == "subdivided":
            return subdivided(self.make(base, scale / _PATH_EDGES), _PATH_EDGES)
        if kind in ("float", "rounded"):
            graph = self.graph(base)
            weights = rng_for(f"float-{base}").random(graph.m)
            return replace(graph, weights=weights if kind == "float" else (weights * 10_000).astype(int) + 1)
        if (scaled_name := name.removeprefix("drawn-")) in UNEVEN:
            family = scaled_name.removeprefix("uneven-")
            return uneven.instance(family, rng_for(scaled_name), scale, as_drawn=kind == "drawn")
        rng = rng_for(name)
        if (file := (self.real | self.large).get(name)) and scale == 1:
            return shuffled(rng, datasets.arrays(file))
        if name in crossed.NAMES or name in crossed.SLOW_WHEN_LARGE:
            return crossed.make(name, round(CROSSED_EDGES * scale))
        if name in FAMILIES:
            return FAMILIES[name](rng, scale)
        if name in EXTRA_SHAPES:
            return shuffled(rng, SHAPES[name.removeprefix("shape-")](rng, scale))
        if millions := re.fullmatch(r"power-law-([\d.]+)M", name):
            return power_law(rng, round(float(millions[1]) * scale * 1e6))
        if name not in TSP + SOCIAL or scale != 1:
            raise ValueError(f"there is no instance {name!r} at scale {scale:g}")
        path = self.find(_source(name))
        if path is None:
            raise FileNotFoundError(f"{name} needs {_source(name)} in the data folder")
        return datasets.social(path) if name in SOCIAL else datasets.closest_pairs(path, int(name[-1]))

    def _array_files(self, kind: str) -> dict[str, Path]:
        files = (path for folder in reversed(self._folders) for path in sorted(folder.glob(f"{kind}/*.npz")))
        return {f"{kind}-{path.stem}": path for path in files}

    def _table(self, relative: str, key: str = "instance") -> dict[str, dict[str, float]]:
        """The numeric cells of a TSV file, by the row's cell in the column `key` and then by column."""
        path = self.find(relative)
        rows = csv.DictReader(path.read_text().splitlines() if path else [], delimiter="\t")
        return {
            row[key]: {column: float(cell) for column, cell in row.items() if re.fullmatch(r"[\d.]+", cell)}
            for row in rows
        }


def _source(name: str) -> str:
    if name in SOCIAL:
        return f"snap/{name}.txt.gz"
    return f"tsplib/{name.removeprefix('unit-').split('-')[0]}.tsp.gz"
