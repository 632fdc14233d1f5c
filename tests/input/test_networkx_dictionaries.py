"""The extension reads NetworkX's dictionaries itself, and must see what NetworkX's own iteration sees."""

import math
from collections import OrderedDict, defaultdict

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import orderedcuts as oc
from strategies import graphs


class OtherMappings(nx.Graph):
    adjlist_inner_dict_factory = OrderedDict

    def edge_attr_dict_factory(self):
        return defaultdict(int)


def outcome(*arguments):
    try:
        weights = oc.as_graph(*arguments).weights
    except (ValueError, OverflowError) as error:
        return type(error), str(error)
    return weights.dtype, weights.tolist()


@given(
    graphs(st.sampled_from([0, 1, 2**53, 2**53 + 1, 2**63 - 1, 2**63, -1, 0.5, 1e40, math.inf, True])),
    st.sampled_from([nx.Graph, nx.MultiGraph, OtherMappings]),
    st.booleans(),
)
def test_edges_and_weights_are_those_that_networkx_lists(case, kind, as_view):
    source = kind()
    source.add_weighted_edges_from(
        (f"n{u}", f"n{v}", w) for (u, v), w in zip(case.edges, case.weights, strict=True)
    )
    if as_view:
        source = nx.restricted_view(source, ["n1"], [])
    listed = list(source.edges(data="weight"))
    graph = oc.as_graph(source, False)
    assert list(zip(graph.labels[graph.tails], graph.labels[graph.heads], strict=True)) == [
        e[:2] for e in listed
    ]
    assert outcome(source, "weight") == outcome(source, [weight for *_, weight in listed])


def test_a_node_whose_hash_has_changed_is_named():
    class Node:
        key = 0

        def __hash__(self):
            Node.key += Node.key > 0
            return Node.key

    source = nx.Graph([(Node(), 1)])
    Node.key = 1
    with pytest.raises((ValueError, KeyError), match="Node"):
        oc.as_graph(source)
