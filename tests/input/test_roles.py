"""Which columns are the ends and the weight, what mirrored rows mean, and how the reading is shown."""

import collections
import contextlib
import copy
import pickle
import sqlite3
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import orderedcuts as oc
from advice import advised, with_messages
from graph_files import edges_of, read, read_edges, write
from orderedcuts._input import labels
from orderedcuts._input.containers import frames

pytestmark = pytest.mark.filterwarnings("error::orderedcuts.InputWarning")

SAMPLES = Path(__file__).parent / "samples"
# A ring of four with one chord. Its cheapest cut takes off Dun, for 2 + 6.
RING = [("Ash", "Bay", 5), ("Bay", "Cob", 7), ("Cob", "Dun", 2), ("Dun", "Ash", 6), ("Ash", "Cob", 4)]
LINES = "line_id,from_bus,to_bus,rating_mva,owner\n"
LINES += "L1,1,2,100,A\nL2,2,3,200,A\nL3,3,2,200,B\nL4,2,1,100,B\nL5,3,3,9,A\n"

# Each of these samples has five nodes. The numbers are the total weights of their cut trees.
CLEAR = {
    **dict.fromkeys(("line_name_first.csv", "from_bus_numbers.csv", "nested_weight.json"), 270),
    **dict.fromkeys(
        ("namespace_1_2.gexf", "from_igraph.dot", "elements.cyjs", "matrix_blank_cells.csv"), 270
    ),
    **dict.fromkeys(("triples.csv", "keyed_nodes.json", "pairs.json"), 8),
    "decimal_weights.parquet": 276.4,
}
# What the message must say, the advice to follow, and the total after that.
DOUBTFUL = {
    "line_number_as_weight.csv": ("did not take 'line' or 'time'", {"columns": "stop1,stop2"}, 8),
    "twin_circuit_reversed.csv": ("may be parallel edges", {"mirrored": "sum"}, 290),
    "number_word_number.txt": ("could be 1 and 3", {"columns": "1,3"}, 8),
    "last_digit_differs.csv": ("named like a length", {"columns": "u,v,length"}, 276.4),
    "arcs_and_edges.net": ("2 one-way arcs", {"mirrored": "max"}, 270),
    "two_relations.net": ("2 relations", {"columns": "source,target,weight"}, 270),
    "size_in_comment.mtx": ("size line", {"format": "edgelist"}, 8),
    "no_banner.mtx": ("count nodes and edges", {"format": "counts"}, 270),
    "some_speeds.graphml": ("did not take 'LinkSpeedRaw'", {"columns": "source,target"}, 8),
}


def total(graph):
    assert graph.num_nodes == 5
    return pytest.approx(oc.gomory_hu_tree(graph).weight.sum())


@pytest.mark.parametrize("name", CLEAR)
def test_a_clear_file(name):
    assert total(oc.read_graph(SAMPLES / name)) == CLEAR[name]


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_doubtful_file_has_advice_that_gives_the_right_graph(name):
    cause, options, expected = DOUBTFUL[name]
    message = with_messages(partial(oc.read_graph, SAMPLES / name))[1]
    assert cause in message
    assert options in advised(message)
    assert total(oc.read_graph(SAMPLES / name, **options)) == expected


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("two_mode_table.csv", "two-mode matrix"),
        ("cytoscape_edge_table.csv", "both ends seem to be inside 'name'"),
        ("edge_index.csv", "transposed"),
        ("unknown_node.json", "edge 5: the node 'Elmstead' is not among"),
    ],
)
def test_a_file_that_is_no_list_of_edges_says_why(name, cause):
    assert cause in with_messages(partial(oc.read_graph, SAMPLES / name))[1]


@pytest.mark.parametrize(
    ("content", "first"),
    [
        ("link_id,name,from_node_id,to_node_id,capacity\n1,Ring Road,7,8,5\n2,Ring Road,8,9,6\n", (7, 8, 5)),
        ("ann,bob,from,to\nx,y,1991,1995\ny,z,1995,2001\nz,x,1987,1991\n", ("x", "y", 1)),
        ("from_land,to_land,from_id,to_id\nNO,NO,1,2\nNO,SE,2,3\nSE,NO,3,1\nNO,NO,1,4\n", (1, 2, 1)),
        ("id,parent,lanes\n2,1,3\n3,1,4\n4,2,5\n", (2, 1, 3)),
        ("user,item,rating\nann,tea,3\nann,jam,4\nbob,tea,5\n", ("ann", "tea", 3)),
        ("a b\t4\nb c\t5\nc a\t6\n", ("a", "b", 4)),
        ("1901,1907,2\n1907,1913,3\n1913,1901,4\n", (1901, 1907, 2)),
        ("here,there,w\n1.1,1.2,5\n1.2,2.1,6\n2.1,1.1,7\n", ("1.1", "1.2", 5)),
    ],
)
def test_the_values_and_the_names_find_the_ends(tmp_path, content, first):
    assert read_edges(tmp_path, content)[0] == first


@pytest.mark.parametrize(
    ("content", "ends", "is_told"),
    [
        (
            "from_land,to_land,source,target\nUS,DE,a,x\nUS,FR,b,x\nDE,FR,c,y\nFR,US,d,z\n",
            ("source", "target"),
            True,
        ),
        ("player,rival,winner,n\nA,X,A,1\nA,Y,Y,2\nB,X,X,1\nB,Z,B,3\nC,Y,Y,1\n", ("player", "rival"), True),
        ("Pipe,In,Out,Flow\n1,1,2,3.5\n2,1,3,4.5\n3,2,4,1.5\n4,2,5,2.5\n5,3,6,7.5\n", ("Pipe", "In"), True),
        (
            "layer,this,other,w\n1,1,2,3\n1,1,3,4\n1,2,4,1\n2,2,5,2\n2,3,6,7\n2,3,7,6\n",
            ("layer", "this"),  # The values cannot tell, so the warning names the other pair.
            True,
        ),
        (",0,1,2\n0,1,2,5\n1,2,3,6\n2,3,1,7\n3,3,4,1\n", ("0", "1"), False),
    ],
)
def test_decoys_that_share_values_with_an_end(tmp_path, content, ends, is_told):
    graph, message = with_messages(partial(oc.read_graph, write(tmp_path, content)))
    assert (graph.origin.ends, "for the ends" in message) == (ends, is_told)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("source,target,source_weight\na,b,71.5\nb,c,80.2\n", {}, "a property"),
        ("source,target,weight\na,b,1,500\nb,c,2,250\n", {"columns": "1,2,3"}, "more fields than the header"),
        ("| source | target |\n|---|---|\n| a | b |\n", {}, "Markdown"),
        ("0,1,2\n1,2,5\n2,3,6\n3,1,7\n3,4,1\n", {}, "header that pandas writes"),
    ],
)
def test_other_doubts(tmp_path, content, options, cause):
    assert cause in with_messages(partial(oc.read_graph, write(tmp_path, content)), **options)[1]


def test_keep_never_changes_the_graph(tmp_path):
    graph = read(tmp_path, "graph { a -- b [penwidth=5]; b -- c [penwidth=2] }", keep="penwidth")
    assert (graph.weights, graph.origin.kept["penwidth"].tolist()) == (None, [5, 2])
    assert read(tmp_path, "from,to,circuit\na,b,1\nb,c,1\n", keep=3).weights is None


def test_an_index_in_parquet_and_rows_of_a_database(tmp_path):
    frame = pd.DataFrame({"parent": [3, 0, 0], "cap": [5, 6, 7]}, pd.RangeIndex(1, 4, name="node"))
    for table in (frame, frame.set_index("parent", append=True).rename_axis([None, None])):
        table.to_parquet(tmp_path / "g.parquet")
        assert edges_of(oc.read_graph(tmp_path / "g.parquet")) == [(1, 3, 5), (2, 0, 6), (3, 0, 7)]
    with contextlib.closing(sqlite3.connect(":memory:")) as database:
        database.row_factory = sqlite3.Row
        rows = database.execute("select 1 id, 7 source, 8 target").fetchall()
    assert edges_of(oc.as_graph(rows)) == [(7, 8, 1)]


def test_a_cut_remembers_its_columns_by_name_though_they_were_given_by_number():
    frame = pd.DataFrame({"u": [0, 1, 2, 2], "v": [1, 2, 0, 3], "w": [3, 2, 3, 1]})
    assert oc.min_cut(frame, 0, 3, "w", columns=[1, 2]).edge_indices(frame[["w", "u", "v"]]).tolist() == [3]


def test_a_matrix_with_a_blank_diagonal_in_a_workbook(tmp_path):
    pd.DataFrame([[None, 1, 2], [1, None, 3], [2, 3, None]], [*"abc"], [*"abc"]).to_excel(tmp_path / "m.xlsx")
    assert edges_of(oc.read_graph(tmp_path / "m.xlsx")) == [("a", "b", 1), ("a", "c", 2), ("b", "c", 3)]


def test_the_sample_grows_until_the_ends_of_a_large_graph_meet(tmp_path):
    ends = np.random.default_rng(0).permutation(100_000)
    rows = np.random.default_rng(1).permutation(np.column_stack([ends[:-1], ends[1:]]))
    content = "tag,amont,aval\n" + "".join(f"t{i},n{u},n{v}\n" for i, (u, v) in enumerate(rows.tolist()))
    assert read(tmp_path, content).origin.ends == ("amont", "aval")


def test_tables_in_memory_follow_the_same_rules():
    lines = pd.DataFrame(
        [(f"Line {i}", *edge) for i, edge in enumerate(RING)], columns=["name", "bus0", "bus1", "w"]
    )
    streets = lines.assign(key=0).rename(columns={"bus0": "u", "bus1": "v"}).set_index(["u", "v", "key"])
    records = lines.to_dict("records")
    forms = [
        lines,
        streets,
        streets["w"],
        records,
        iter(records),
        list(lines.itertuples()),
        lines.to_records(),
    ]
    assert [oc.global_min_cut(form, "w").value for form in forms] == [8] * len(forms)
    edge = collections.namedtuple("edge", "u v weight")
    assert oc.global_min_cut([edge(*row) for row in RING]).value == 8


def test_the_keys_of_a_multigraph_and_an_ignored_attribute_are_noticed():
    ring = nx.MultiGraph([edge[:2] for edge in RING] + [("Cob", "Dun")])
    with pytest.warns(oc.InputWarning, match="keys of a multigraph"):
        oc.as_graph(ring.edges)
    assert oc.min_cut(ring.edges, "Ash", "Dun", False, repeated="sum").value == 3
    with pytest.warns(oc.InputWarning, match="'value' was ignored"):
        oc.as_graph(nx.Graph((u, v, {"value": w}) for u, v, w in RING))


def test_a_few_opposite_rows_with_ids_of_their_own_are_parallel_edges(tmp_path):
    rows = [*RING, ("Dun", "Cob", 2)]
    content = "id,from,to,capacity\n" + "".join(f"K{i},{u},{v},{w}\n" for i, (u, v, w) in enumerate(rows))
    graph, message = with_messages(partial(oc.read_graph, write(tmp_path, content)))
    assert edges_of(graph) == rows
    assert "parallel edges; each row has its own 'id'" in message


def test_the_origin_accounts_for_every_row(tmp_path):
    graph = read(tmp_path, LINES, mirrored="max", keep=["line_id"])
    for origin in (
        graph.origin,
        oc.as_graph(graph, False).origin,
        pickle.loads(pickle.dumps(graph, 0)).origin,
    ):
        assert (origin.format, origin.ends, origin.weight) == (
            "edgelist",
            ("from_bus", "to_bus"),
            "rating_mva",
        )
        assert (origin.num_rows, origin.mirrored, origin.loops, origin.ignored) == (5, 2, 1, ("owner",))
        assert (origin.rows.tolist(), origin.kept["line_id"].tolist()) == ([0, 1], ["L1", "L2"])
    assert str(graph.origin) == (
        "comma-separated; nodes from columns 'from_bus' and 'to_bus', weights from column 'rating_mva', "
        "ignoring 'owner'; merged 2 mirrored edges; dropped 1 loop"
    )
    assert oc.as_graph([(0, 1), (1, 2)]).origin.rows.tolist() == [0, 1]
    assert oc.as_graph([(0, 1), (0, 1), (1, 2)], repeated="once").origin.rows.tolist() == [0, 2]


@pytest.mark.parametrize("name", ["lines.csv", "lines.parquet", "lines.xlsx", "lines.json"])
def test_kept_columns_follow_the_edges_of_a_cut(tmp_path, name):
    frame, path = pd.read_csv(write(tmp_path, LINES)), tmp_path / name
    save = {"csv": frame.to_csv, "parquet": frame.to_parquet, "xlsx": frame.to_excel}
    save.get(path.suffix[1:], partial(frame.to_json, orient="records"))(path)
    graph = oc.read_graph(path, mirrored="sum", keep="line_id,owner")
    assert oc.min_cut(graph, 1, 3).edges(graph).tolist() == [[1, 2, "L1", "A"], [2, 1, "L4", "B"]]


def test_names_picks_the_attribute_that_labels_the_nodes(tmp_path):
    igraph.Graph.TupleList(RING, weights=True).write_graphml(str(path := tmp_path / "ring.graphml"))
    with pytest.raises(ValueError, match=r'no node has the label .Ash.; .* names="name"'):
        oc.min_cut(oc.read_graph(path), "Ash", "Dun")
    assert oc.min_cut(oc.read_graph(path, names="name"), "Ash", "Dun").value == 8
    with pytest.raises(ValueError, match="no node has the attribute 'title'; there are 'id', 'name'"):
        oc.read_graph(path, names="title")
    with pytest.raises(ValueError, match="the nodes 'a' and 'b' are both 'x'"):
        read(tmp_path, "graph { a [label=x]; b [label=x]; a -- b }", names="label")


def test_sheet_picks_a_sheet_and_a_date_is_no_weight(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        for title, weight in (("2023", 3), ("2024", 4)):
            columns = {"from": ["a"], "to": ["b"], "opened": [pd.Timestamp(title)], "Breite": [weight]}
            pd.DataFrame(columns).to_excel(book, sheet_name=title, startrow=2, startcol=1, index=False)
    with pytest.raises(ValueError, match='choose with sheet="2023" or sheet="2024"'):
        oc.read_graph(path)
    assert [edges_of(oc.read_graph(path, sheet=sheet)) for sheet in (1, "2024")] == [
        [("a", "b", 3)],
        [("a", "b", 4)],
    ]


def test_integers_in_gexf_are_not_rounded(tmp_path):
    nx.write_gexf(nx.Graph([(0, 1, {"weight": 2**53 + 1})]), tmp_path / "g.gexf")
    assert oc.read_graph(tmp_path / "g.gexf").weights.tolist() == [2**53 + 1]


def as_objects(columns):
    return pd.DataFrame(columns, dtype=object)


@pytest.mark.parametrize("frame", [pd.DataFrame, as_objects, pl.DataFrame, pa.table])
@pytest.mark.parametrize("odd", ["é", "", "a\0b"])
def test_strings_are_numbered_in_the_order_of_the_rows(frame, odd):
    names = np.array([odd, "a", *(f"{'node' * (i % 5)}{i}x" for i in range(700))], object)
    ends = names[np.random.default_rng(0).integers(len(names), size=(3001, 2))]
    ends[-1] = "last", "very last"
    graph = oc.as_graph(frame({"u": list(ends[:, 0]), "v": list(ends[:, 1])}), mirrored="sum", repeated="sum")
    assert graph.labels.tolist() == list(dict.fromkeys(ends.ravel()))
    assert np.array_equal(graph.labels[np.column_stack([graph.tails, graph.heads])], ends)


@pytest.mark.parametrize("frame", [pd.DataFrame, as_objects, pl.DataFrame])
def test_a_cut_numbers_a_frame_again_only_if_it_has_changed(frame, monkeypatch):
    table = frame({"u": ["a", "b", "c"], "v": ["b", "c", "d"], "w": [5, 1, 5]})
    cut = oc.global_min_cut(table, "w")
    with monkeypatch.context() as patch:
        for module in (labels, frames):
            patch.setattr(module, "number_strings", None)
        assert cut.edge_indices(table).tolist() == [1]
    if isinstance(table, pl.DataFrame):
        table[0, "v"] = "d"
    else:
        table.loc[0, "v"] = "d"
    assert cut.edge_indices(table).tolist() == [0, 1]
    del table
    assert cut._nodes.frame_ends is None


def test_copies_and_the_oldest_pickles():
    edges = [(0, 1), (1, 2), (2, 3)]
    assert not copy.deepcopy(oc.terminal_tree(edges, [0, 3])).owner.flags.writeable
    cut = pickle.loads(pickle.dumps(oc.min_cut(edges, 0, 3, [5, 1, 5]), 0))
    assert (cut.value, cut.exact, cut.partition) == (1, True, ({0, 1}, {2, 3}))


def test_a_matrix_in_parquet_is_not_read_as_edges(tmp_path):
    pd.DataFrame([[0, 1, 2], [1, 0, 2], [2, 2, 0]], columns=list("abc")).to_parquet(tmp_path / "g.parquet")
    with pytest.raises(ValueError, match="a matrix is not read from Parquet"):
        oc.read_graph(tmp_path / "g.parquet", format="matrix")


def test_tabs_that_follow_commas_only_align(tmp_path):
    graph = read(tmp_path, "Node 1,\tNode 2,\tweight\n1,\t\t2,\t\t5\n2,\t\t3,\t6\n")
    assert edges_of(graph) == [(1, 2, 5), (2, 3, 6)]


def test_the_sides_of_a_transformer_are_its_ends(tmp_path):
    graph = read(tmp_path, ",name,hv_bus,lv_bus,sn_mva\n0,T1,8,28,100\n1,T2,11,13,200\n2,T3,9,14,150\n")
    assert edges_of(graph) == [(8, 28, 100), (11, 13, 200), (9, 14, 150)]


def test_with_no_header_a_weight_after_the_ends_is_likelier(tmp_path):
    rows = "7;Ash;Elm;2\n7;Elm;Oak;3\n9;Oak;Fir;5\n9;Fir;Ash;4\n4;Elm;Fir;6\n"
    graph, message = with_messages(partial(oc.read_graph, write(tmp_path, rows)))
    assert graph.weights.tolist() == [2, 3, 5, 4, 6]
    assert 'columns="2,3,4"' in message


def test_a_row_number_is_no_end_in_an_index_either():
    frame = pd.DataFrame({"id": range(10, 15), "pump": [1, 1, 2, 3, 4], "tank": [6, 7, 8, 9, 9]})
    assert oc.as_graph(frame.set_index(["id", "pump"])).origin.ends == ("pump", "tank")


@pytest.mark.parametrize(
    ("text", "cause", "right"),
    [
        ("source,target,edge\na,b,1\nb,c,2\nc,a,3\n", "the row's number", "source,target"),
        ("ref,amont,aval,s_nom\n1,101,108,6.5\n2,101,115,7\n", "'amont' and 'aval'", "amont,aval,s_nom"),
        ("remark,amont,aval,w\nnew,Ash,Bay,5\n,Cob,Dun,3\n", "a node is missing", "amont,aval,w"),
    ],
    ids=["a row number as the weight", "a row number as an end", "an error after a doubtful guess"],
)
def test_a_doubt_about_a_few_rows_names_the_right_columns(tmp_path, text, cause, right):
    (tmp_path / "g.csv").write_text(text)
    message = with_messages(partial(oc.read_graph, tmp_path / "g.csv"))[1]
    assert cause in message
    assert {"columns": right} in advised(message)


def test_a_key_that_only_starts_like_an_end_is_none(tmp_path):
    (tmp_path / "g.json").write_text('[{"uid": 70, "u": "a", "v": "b"}, {"uid": 91, "u": "b", "v": "c"}]')
    assert oc.read_graph(tmp_path / "g.json").labels.tolist() == ["a", "b", "c"]
