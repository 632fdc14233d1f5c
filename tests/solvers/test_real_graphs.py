"""Real graphs with known totals. ORDEREDCUTS_DATA names the data folder that bench/README.md describes."""

import os
import runpy
from pathlib import Path

import pytest

import orderedcuts as oc
from bench.graphs.catalogue import Catalogue

DATA = Path(os.environ.get("ORDEREDCUTS_DATA", Path(__file__).resolve().parents[3] / "shared"))


@pytest.mark.slow
@pytest.mark.parametrize("name", list(Catalogue(DATA, cache=Path()).expected))
def test_every_method_is_certified(name, tmp_path):
    catalogue = Catalogue(DATA, tmp_path)
    script = catalogue.find("certify.py")
    if script is None or not catalogue.has(name):
        pytest.skip(f"{DATA} lacks certify.py or the data of {name}")
    certify = runpy.run_path(str(script))["certify"]
    graph = catalogue.graph(name)
    for method in ("auto", "adaptive", "oc", "gh"):
        tree = oc.gomory_hu_tree(graph.edges, graph.weights, num_nodes=graph.n, method=method)
        certify(graph.edges, graph.weights, tree.parent, tree.weight, catalogue.total(name))
