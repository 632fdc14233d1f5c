"""Graphs written by every writer at hand, under random headers, column orders and decoy columns."""

import csv
import json
import random
from collections import Counter
from functools import partial

import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet
import pytest

import orderedcuts as oc
from advice import advised, with_messages

ENDS = [
    *(("source", "target"), ("from_bus", "to_bus"), ("bus0", "bus1"), ("FromNodeId", "ToNodeId"), ("u", "v")),
    *(("Node A", "Node B"), ("fbus", "tbus"), ("protein1", "protein2"), ("origin_airport", "dest_airport")),
    *(("alpha", "beta"), ("buyer", "seller"), ("caller", "callee"), ("amont", "aval"), ("mentor", "pupil")),
]
WEIGHTS = [
    "weight",
    "Capacity",
    "rating_mva",
    "s_nom",
    "lanes",
    "volume",
    "puissance",
    "Breite",
    "w",
    "count",
]
WORDS = ["ash", "bay", "cob", "dun", "elm", "fir", "gum", "hop", "ivy", "jay", "kit", "lea"]

# For each decoy: its possible names, and its value in the row `i` for the edge between `u` and `v`.
DECOYS = [
    (["id", "line_id", "ref", "Nr", "edge"], lambda rng, i, u, v: i + 1),
    (["osmid", "uid", "link_id"], lambda rng, i, u, v: 7000 + 37 * i + rng.randrange(37)),
    (["name", "code", "tag", "bezeichnung"], lambda rng, i, u, v: f"Line {i}"),
    (["kind", "owner", "status", "couleur"], lambda rng, i, u, v: rng.choice(["north", "south", "shared"])),
    (
        ["remark", "notes", "bemerkung"],
        lambda rng, i, u, v: rng.choice(["", "", "old, to be rebuilt", "new"]),
    ),
    (["year", "built", "since"], lambda rng, i, u, v: rng.randrange(1950, 2025)),
    (["date", "opened"], lambda rng, i, u, v: f"20{rng.randrange(10, 25)}-0{rng.randrange(1, 10)}-11"),
    (["timestamp", "seen"], lambda rng, i, u, v: 1_600_000_000 + rng.randrange(10**7)),
    (["active", "is_cable"], lambda rng, i, u, v: rng.choice(["yes", "no"])),
]


def ordinary_graph(rng):
    n, seed = rng.choice([8, 15, 40, 120]), rng.randrange(10**6)
    shape = rng.choice([nx.barabasi_albert_graph, partial(nx.connected_watts_strogatz_graph, p=0.3)])
    return shape(n, rng.choice([2, 4]), seed=seed)


def tiny_graph(rng):
    """A tree of three to seven nodes, and up to two more edges."""
    n = rng.randrange(3, 8)
    graph = nx.Graph((v, rng.randrange(v)) for v in range(1, n))
    graph.add_edges_from(rng.sample(range(n), 2) for _ in range(rng.randrange(3)))
    return graph


def random_table(rng, graph):
    """The columns, the name of the weights or None, and the right edges."""
    label = rng.choice(
        [lambda v: v, lambda v: 101 + 7 * v, lambda v: f"n{v}", lambda v: f"{WORDS[v % 12]} {v // 12}"]
    )
    edges = [rng.sample([label(u), label(v)], 2) for u, v in graph.edges]
    if rng.random() < 0.5:
        rng.shuffle(edges)
    weight = rng.choice([None, *rng.sample(WEIGHTS, 3)])
    draw = rng.choice([lambda: rng.randrange(1, 1000), lambda: rng.randrange(1, 4000) / 8])
    groups = [dict(zip(rng.choice(ENDS), map(list, zip(*edges, strict=True)), strict=True))]
    if weight:
        groups.append({weight: [draw() for _ in edges]})
    for names, value in rng.sample(DECOYS, rng.randrange(4)):
        groups.append({rng.choice(names): [value(rng, i, *edge) for i, edge in enumerate(edges)]})
    columns = [column for group in rng.sample(groups, len(groups)) for column in group.items()]
    if rng.random() < 0.25:
        rng.shuffle(columns)
    columns = dict(columns)
    return (
        columns,
        weight,
        totals(zip(*zip(*edges, strict=True), columns.get(weight, [1] * len(edges)), strict=True)),
    )


def totals(edges):
    found = Counter()
    for u, v, weight in edges:
        found[frozenset((u, v))] += weight
    return found


def totals_of(graph):
    weights = [1] * graph.num_edges if graph.weights is None else graph.weights.tolist()
    return totals(
        zip(graph.labels[graph.tails].tolist(), graph.labels[graph.heads].tolist(), weights, strict=True)
    )


def records_of(columns):
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def write_with_csv(columns, path):
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=";").writerows([list(columns), *zip(*columns.values(), strict=True)])


FILES = {
    "pandas.csv": lambda columns, path: pd.DataFrame(columns).to_csv(path, index=False),
    "indexed.csv": lambda columns, path: pd.DataFrame(columns).to_csv(path),
    "pandas.tsv": lambda columns, path: pd.DataFrame(columns).to_csv(path, sep="\t", index=False),
    "pandas.xlsx": lambda columns, path: pd.DataFrame(columns).to_excel(path, index=False),
    "pandas.parquet": lambda columns, path: pd.DataFrame(columns).to_parquet(path),
    "polars.csv": lambda columns, path: pl.DataFrame(columns).write_csv(path),
    "polars.parquet": lambda columns, path: pl.DataFrame(columns).write_parquet(path),
    "arrow.csv": lambda columns, path: pyarrow.csv.write_csv(pa.table(columns), path),
    "arrow.parquet": lambda columns, path: pyarrow.parquet.write_table(pa.table(columns), path),
    "records.json": lambda columns, path: path.write_text(json.dumps(records_of(columns))),
    "excel.csv": write_with_csv,
}
OBJECTS = [pd.DataFrame, pl.DataFrame, pa.table, pa.record_batch, records_of]


def outcome(seed, folder, make_graph):
    """ "right", "right, with a warning", "advised" or only "told". A silent misreading fails."""
    rng = random.Random(seed)
    columns, weight, expected = random_table(rng, make_graph(rng))
    if rng.random() < 0.3:
        call = partial(oc.as_graph, rng.choice(OBJECTS)(columns), weight)
    else:
        name = rng.choice(list(FILES))
        FILES[name](columns, folder / name)
        call = partial(oc.read_graph, folder / name)
    graph, message = with_messages(call)
    if graph is not None and totals_of(graph) == expected:
        return "right, with a warning" if message else "right"
    assert message, f"seed {seed}: {list(columns)} was misread: {graph.origin}"
    followed = (with_messages(call, **options)[0] for options in advised(message) if "weights" not in options)
    return "advised" if any(g is not None and totals_of(g) == expected for g in followed) else "told"


@pytest.mark.parametrize("tables", [500, pytest.param(20_000, marks=pytest.mark.slow)])
def test_none_is_misread_silently_and_nearly_all_need_no_argument(tables, tmp_path):
    found = [outcome(seed, tmp_path, ordinary_graph) for seed in range(tables)]
    assert "told" not in found, f"seed {found.index('told')}: the advice does not lead to the right graph"
    assert found.count("right") >= 0.95 * tables, Counter(found)


@pytest.mark.parametrize("tables", [500, pytest.param(20_000, marks=pytest.mark.slow)])
def test_a_few_rows_are_weak_evidence_but_are_not_misread_silently(tables, tmp_path):
    found = Counter(outcome(seed, tmp_path, tiny_graph) for seed in range(tables))
    assert found["right"] >= 0.8 * tables, found
