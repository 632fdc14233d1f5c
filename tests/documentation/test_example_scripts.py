"""The scripts in docs/examples reach the answers that other means give."""

import runpy
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pytest


def run(name):
    return runpy.run_path(str(Path(__file__).parents[2] / "docs" / "examples" / name))


def test_the_weak_links_are_the_bridges():
    script = run("weak_links.py")
    found = [frozenset(edge) for cut in script["cuts"] for edge in cut.edges(script["network"])]
    assert set(found) == set(map(frozenset, nx.bridges(script["network"])))


def test_the_clusters_are_the_clouds():
    script = run("clustering.py")
    clouds = [{node // 100 for node in cluster if node < 300} for cluster in script["clusters"]]
    assert clouds == [{0}, {1}, {2}]
    graph = igraph.Graph(len(script["points"]), script["edges"])
    assert graph.is_connected()
    for cluster in script["clusters"]:
        assert graph.maxflow_value(min(cluster), max(cluster)) >= script["k"]


def test_the_matching_is_the_cheapest():
    script = run("matching.py")
    graph = nx.Graph()
    graph.add_weighted_edges_from(zip(*script["edges"].T.tolist(), script["lengths"], strict=True))
    assert len(script["blossoms"]) > 0
    assert script["x"] == pytest.approx(np.round(script["x"]))
    assert set(map(frozenset, script["matching"].tolist())) == set(
        map(frozenset, nx.min_weight_matching(graph))
    )
