"""The scripts in docs/examples reach the answers that other means give."""

import runpy
from pathlib import Path

import networkx as nx
import numpy as np
import pytest


def run(name):
    return runpy.run_path(str(Path(__file__).parents[2] / "docs" / "examples" / name))


def test_the_links_to_remove_and_to_add():
    script = run("weak_links.py")
    network = script["network"]
    assert set(map(frozenset, script["weakest"].edges(network))) < set(map(frozenset, nx.bridges(network)))
    assert len(script["rivals"].edges(network)) == nx.edge_connectivity(network, "Medici", "Strozzi")
    assert not nx.has_bridges(script["stronger"])


def test_the_clusters_are_the_moons():
    script = run("clustering.py")
    assert abs(np.mean(script["parts"] == script["moon"]) - 0.5) > 0.49


def test_the_tour_is_one_cycle_that_no_heuristic_beats():
    script = run("subtours.py")
    assert nx.is_isomorphic(nx.Graph(script["tour"].tolist()), nx.cycle_graph(len(script["cities"])))
    graph = nx.Graph()
    graph.add_weighted_edges_from(zip(*script["edges"].T.tolist(), script["lengths"], strict=True))
    other = nx.path_weight(graph, nx.approximation.christofides(graph), "weight")
    assert other / 1.5 <= script["lengths"] @ script["x"] <= other
    assert len(script["constraints"]) > 1


def test_the_matching_is_the_cheapest():
    script = run("matching.py")
    graph = nx.Graph()
    graph.add_weighted_edges_from(zip(*script["edges"].T.tolist(), script["lengths"], strict=True))
    assert len(script["blossoms"]) > 0
    assert script["x"] == pytest.approx(np.round(script["x"]))
    assert set(map(frozenset, script["matching"].tolist())) == set(
        map(frozenset, nx.min_weight_matching(graph))
    )
