"""Formats as their specifications and their real writers have them."""

import json
import zipfile

import igraph as ig
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import scipy.sparse

import orderedcuts as oc

pytestmark = pytest.mark.filterwarnings("error::orderedcuts.InputWarning")


def edges_of(graph):
    """The total weight between each two nodes, keyed as 'u-v'."""
    labels = range(graph.num_nodes) if graph.labels is None else graph.labels.tolist()
    weights = [1] * graph.num_edges if graph.weights is None else graph.weights.tolist()
    totals = {}
    for u, v, weight in zip(graph.tails, graph.heads, weights, strict=True):
        key = "-".join(sorted((str(labels[u]), str(labels[v]))))
        totals[key] = totals.get(key, 0) + weight
    return totals


@pytest.fixture
def read(tmp_path):
    def write_and_read(name, text, **options):
        (tmp_path / name).write_bytes(text.encode())
        return oc.read_graph(tmp_path / name, **options)

    return write_and_read


# Pajek

ABC = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n'
PATH = {"a-b": 5, "b-c": 7}


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(ABC + "% the links\n*Edges\n1 2 5\n2 3 7\n", id="before the edges"),
        pytest.param(ABC + "*Edges\n1 2 5\n% added later\n2 3 7\n", id="among the edges"),
        pytest.param(ABC.replace("\n", "\n% id name\n", 1) + "*Edges\n1 2 5\n2 3 7\n", id="among the nodes"),
    ],
)
def test_pajek_comment_does_not_end_the_file(read, text):
    """igraph's Pajek lexer skips a % line wherever it stands, and Read_Pajek gives both edges."""
    assert edges_of(read("g.net", text)) == PATH


@pytest.mark.parametrize(
    "rest", ["\n*Edges\n1 2 5\n2 3 7\n", "*Edges\n1 2 5\n\n2 3 7\n"], ids=["before", "among"]
)
def test_pajek_edges_after_an_empty_line_are_not_lost_in_silence(read, rest):
    """igraph warns that it ignores the rest of the file, and networkx.read_pajek reads both edges."""
    assert edges_of(read("g.net", ABC + rest)) == PATH


def test_pajek_project_of_two_networks_is_not_cut_to_the_first(read):
    """The manual makes an ambiguous file an error or a warning, and igraph disclaims .paj projects."""
    text = f"*Network one\n{ABC}*Edges\n1 2 5\n\n*Network two\n{ABC}*Edges\n2 3 7\n"
    with pytest.raises(ValueError, match="several networks"):
        read("g.paj", text)


def test_pajek_listed_edge_weighs_one_beside_weighted_edges(read):
    """A Pajek line with no value weighs 1, as this reader has it when *Edgeslist stands alone."""
    assert edges_of(read("g.net", ABC + "*Edges\n1 2 5\n*Edgeslist\n2 3\n")) == {"a-b": 5, "b-c": 1}


def test_pajek_section_may_name_its_relation(read):
    """Pajek's own data sets (bavla/Nets) head a section with a relation's number and name."""
    assert edges_of(read("g.net", ABC + '*Edges :1 "trade"\n1 2 5\n2 3 7\n')) == PATH


def test_pajek_parameters_can_be_kept_and_are_no_weights(read):
    """Pajek's manual: pairs such as `l "label"` and `w WIDTH` follow an edge's value, which may be absent."""
    text = ABC + '*Edges\n1 2 5 c Blue l "north line"\n2 3 7 l south\n1 3 w 4\n'
    graph = read("g.net", text, keep="l")
    assert edges_of(graph) == PATH | {"a-c": 1}
    assert graph.origin.kept["l"].tolist() == ["north line", "south", ""]


def test_pajek_project_may_start_with_a_partition(read):
    """Pajek's own food webs (bavla/Nets) put a *partition before their one network."""
    text = f"*Partition kinds\n*Vertices 3\n1\n1\n2\n\n*Network web\n{ABC}*Edges\n1 2 5\n2 3 7\n"
    assert edges_of(read("g.paj", text)) == PATH


# Frames, Parquet and matrices


@pytest.mark.parametrize("column", ["source", "weight"])
def test_null_in_an_arrow_dictionary_column_is_refused(column):
    """The manual: a null is a ValueError that names the edge."""
    columns = {"source": [10, 20, 30], "target": [11, 21, 31], "weight": [5, 6, 7]}
    columns[column] = pa.array([10, None, 30]).dictionary_encode()
    with pytest.raises(ValueError, match="edge"):
        oc.as_graph(pa.table(columns), "weight")


def test_null_in_a_categorical_parquet_column_is_refused(tmp_path):
    """The manual: a null is a ValueError, as it is for this very frame in memory."""
    frame = pd.DataFrame({"source": pd.Categorical(["a", None, "c"]), "target": ["b", "x", "d"]})
    frame.to_parquet(tmp_path / "g.parquet")
    with pytest.raises(ValueError, match="edge"):
        oc.read_graph(tmp_path / "g.parquet")


def test_parquet_whose_ends_are_the_pandas_index(tmp_path):
    """pandas' Parquet metadata names the index columns, which are stored last; to_csv of this reads right."""
    frame = pd.DataFrame({"home": [1, 2], "away": [2, 3], "games": [10, 20]}).set_index(["home", "away"])
    frame.to_parquet(tmp_path / "g.parquet")
    assert edges_of(oc.read_graph(tmp_path / "g.parquet")) == {"1-2": 10, "2-3": 20}


@pytest.mark.parametrize("encoding", ["PLAIN", "DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY"])
def test_parquet_in_any_encoding_of_strings_beside_a_nested_column(tmp_path, encoding):
    table = pa.table({"tags": [[1], [2, 3]], "source": ["a", "b"], "target": ["b", "c"], "weight": [5, 7]})
    pq.write_table(table, tmp_path / "g.parquet", use_dictionary=False, column_encoding={"source": encoding})
    assert edges_of(oc.read_graph(tmp_path / "g.parquet", columns=[2, 3, 4])) == PATH


def test_frame_whose_index_is_named_source_and_target():
    """pandas' groupby moves its keys to the index; the manual warns where a default is unlikely."""
    rows = pd.DataFrame({"source": ["a", "a", "b"], "target": ["b", "b", "c"], "amount": [2, 3, 7]})
    totals = rows.groupby(["source", "target"])["amount"].agg(["sum", "count", "max"])
    assert edges_of(oc.as_graph(totals, "sum")) == PATH


def test_arrow_table_of_two_columns_holds_labels():
    """The manual: the ends in a PyArrow frame are labels, as they are in pandas and Polars."""
    table = pa.table({"source": [10, 20], "target": [20, 30]})
    assert oc.global_min_cut(table).value == 1


def test_arrow_record_batch_is_read_by_its_column_names():
    """A RecordBatch has named columns as a Table has, and the manual finds the ends by name."""
    batch = pa.record_batch({"weight": [9, 9, 9, 9], "source": [0, 1, 2, 3], "target": [1, 2, 3, 4]})
    assert edges_of(oc.as_graph(batch, False)) == {f"{i}-{i + 1}": 1 for i in range(4)}


def test_sparse_matrix_read_without_weights_is_not_written():
    """SciPy's `!=` sorts and sums a CSR matrix in place, and the caller's must never change."""
    data, indices, indptr = (
        np.array([5, 1, 7]),
        np.array([2, 1, 2], np.int32),
        np.array([0, 2, 3, 3], np.int32),
    )
    oc.as_graph(scipy.sparse.csr_array((data, indices, indptr), shape=(3, 3)), False)
    assert data.tolist() == [5, 1, 7]


# GraphML, GEXF and GML


def graphml(keys, edges):
    return (
        f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{keys}<graph edgedefault="undirected">'
        f'<node id="a"/><node id="b"/><node id="c"/>{edges}</graph></graphml>'
    )


def gexf(edges, attributes="", graph="", version="1.3"):
    return (
        f'<gexf xmlns="http://gexf.net/{version}" version="{version}"><graph {graph}>{attributes}'
        f'<nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges>{edges}</edges></graph></gexf>'
    )


@pytest.mark.parametrize("domain", ['for="all"', ""], ids=["all", "omitted"])
def test_graphml_default_of_a_key_for_all(read, domain):
    """GraphML's schema: a key's `for` is `all` unless given, so its default covers the edges."""
    key = f'<key id="w" {domain} attr.name="weight" attr.type="int"><default>7</default></key>'
    assert edges_of(read("g.graphml", graphml(key, '<edge source="a" target="b"/>'))) == {"a-b": 7}


def test_graphml_key_needs_no_attribute_name(read):
    """GraphML's schema makes attr.name optional, so such a key on nodes must not stop the read."""
    text = graphml('<key id="colour" for="node"/>', '<edge source="a" target="b"/>')
    assert edges_of(read("g.graphml", text)) == {"a-b": 1}


NESTED = "".join(f'<node id="{name}"><graph edgedefault="undirected"/></node>' for name in ("Gävle", "Malmö"))


@pytest.mark.parametrize(
    ("name", "text", "doubt"),
    [
        ("g.graphml", graphml("", NESTED + '<edge source="a" target="b"/>'), "flattened the nested graphs"),
        ("g.txt", "Gävle,b,c\nb,Gävle,c\nc,Gävle,b\n", "looks like adjacency lists"),
    ],
)
def test_a_later_doubt_does_not_hide_a_guessed_encoding(tmp_path, name, text, doubt):
    (tmp_path / name).write_bytes(text.encode("cp1252"))
    with pytest.warns(oc.InputWarning) as caught:
        oc.read_graph(tmp_path / name, weights=False)
    messages = [str(warning.message) for warning in caught]
    assert sum("Windows-1252" in message for message in messages) == 1
    assert sum(doubt in message for message in messages) == 1


def test_graphml_edge_may_override_the_default_direction(read):
    """GraphML's schema: edgedefault holds unless an edge has its own attribute `directed`."""
    text = graphml("", '<edge source="a" target="b" directed="true"/><edge source="b" target="c"/>')
    assert edges_of(read("g.graphml", text, mirrored="max")) == {"a-b": 1, "b-c": 1}


def test_gexf_edge_may_override_the_default_direction(read):
    """The GEXF 1.3 primer: graphs are mixed, and an edge's `type` overrides defaultedgetype."""
    text = gexf('<edge source="a" target="b" type="directed"/><edge source="b" target="c"/>')
    assert edges_of(read("g.gexf", text, mirrored="max")) == {"a-b": 1, "b-c": 1}


def test_gexf_1_2_in_the_namespace_without_draft(read):
    """Many public exporters write http://gexf.net/1.2, and the manual lists GEXF with no proviso."""
    assert edges_of(read("g.gexf", gexf('<edge source="a" target="b"/>', version="1.2"))) == {"a-b": 1}


def test_gexf_edge_with_no_weight_weighs_one(read):
    """The GEXF 1.3 primer: an edge's weight is its XML attribute `weight`, by default 1.0."""
    declared = '<attributes class="edge"><attribute id="0" title="since" type="integer"/></attributes>'
    edge = '<edge source="a" target="b"><attvalues><attvalue for="0" value="1987"/></attvalues></edge>'
    assert edges_of(read("g.gexf", gexf(edge, declared))) == {"a-b": 1}


def test_gexf_weight_that_changes_with_time_is_not_picked_in_silence(read):
    """The GEXF 1.3 primer: a dynamic weight has a value for each period, so none is the edge's weight."""
    declared = '<attributes class="edge" mode="dynamic"><attribute id="weight" title="Weight"/></attributes>'
    values = '<attvalue for="weight" value="9" end="2"/><attvalue for="weight" value="2" start="3"/>'
    edge = f'<edge source="a" target="b"><attvalues>{values}</attvalues></edge>'
    text = gexf(edge, declared, 'mode="dynamic" timeformat="double"')
    with pytest.raises(ValueError, match="'9 then 2' is not a number"):
        read("g.gexf", text)


def test_gml_string_over_two_lines_with_windows_line_ends(read):
    """The manual allows any line ends, and this file is read when it has Unix ones."""
    text = 'graph [\nnode [\nid 1\ninfo "two\nlines"\n]\nnode [ id 2 ]\nedge [ source 1 target 2 ]\n]\n'
    assert edges_of(read("g.gml", text.replace("\n", "\r\n"))) == {"1-2": 1}


def test_gml_infinity_as_igraph_writes_it(read):
    """igraph's GML writer spells infinity `Inf`, and the manual allows infinite weights."""
    text = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight Inf ] ]"
    assert edges_of(read("g.gml", text)) == {"1-2": float("inf")}


# DOT. Each expectation is what gvpr of Graphviz 14.1.2 lists.


def test_dot_written_by_igraph_with_vertex_names(tmp_path):
    """The DOT grammar allows any attribute, and igraph's write_dot gives each named vertex `name=`."""
    ig.Graph.TupleList([("a", "b", 5), ("b", "c", 7)], weights=True).write_dot(str(tmp_path / "g.dot"))
    assert sorted(edges_of(oc.read_graph(tmp_path / "g.dot")).values()) == [5, 7]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param("graph { a -- {b, c} }", {"a-b": 1, "a-c": 1}, id="commas among nodes"),
        pytest.param("graph { a -- b [color=red; weight=4] }", {"a-b": 4}, id="semicolon among attributes"),
        pytest.param("graph { a -- b; -1 -- a }", {"a-b": 1, "-1-a": 1}, id="negative numeral"),
    ],
)
def test_dot_syntax_that_graphviz_takes(read, text, expected):
    """graphviz.org/doc/info/lang.html has the semicolon and the numeral, and Graphviz takes the commas."""
    assert edges_of(read("g.dot", text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param(
            "graph { subgraph s {a b} c -- subgraph s {} }", {"a-c": 1, "b-c": 1}, id="reopened nodes"
        ),
        pytest.param(
            "graph { subgraph s {edge [weight=5] a -- b} subgraph s {c -- d} }",
            {"a-b": 5, "c-d": 5},
            id="reopened default",
        ),
        pytest.param("strict graph { a -- b [weight=2]; edge [weight=9]; a -- b }", {"a-b": 2}, id="strict"),
    ],
)
def test_dot_is_read_as_graphviz_reads_it(read, text, expected):
    """In Graphviz a name denotes one subgraph, and a default applies only to edges that are made later."""
    assert edges_of(read("g.dot", text)) == expected


# Other files


def test_node_link_json_that_is_no_multigraph_has_one_edge_a_pair(read):
    """networkx.node_link_graph makes one edge of a pair's links if `multigraph` is false."""
    links = [{"source": "a", "target": "b", "weight": 3}, {"source": "b", "target": "a", "weight": 3}]
    content = {"directed": False, "multigraph": False, "nodes": [{"id": "a"}, {"id": "b"}], "edges": links}
    assert edges_of(read("g.json", json.dumps(content))) == {"a-b": 3}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("out.g", "% sym positive\n% 2 2 2\n1 2 1 1600000001\n2 1 1 1600000900\n"),
        ("g.stp", "SECTION Graph\nNodes 2\nEdges 2\nE 1 2 1\nE 2 1 1\nEND\nEOF\n"),
    ],
    ids=["KONECT", "SteinLib"],
)
def test_parallel_edges_of_an_undirected_format_add_up(read, name, text):
    """The manual does not merge `u v` with `v u` if the format says that edges are undirected."""
    assert edges_of(read(name, text)) == {"1-2": 2}


def test_konect_file_that_was_cut_short_is_noticed(read):
    """The KONECT handbook: line 2 counts the data lines; the manual makes a wrong count an error."""
    with pytest.raises(ValueError, match="declares 4 edges"):
        read("out.g", "% sym unweighted\n% 4 3 3\n1 2\n2 3\n")


def test_konect_keeps_the_nodes_that_it_declares(read):
    """The KONECT handbook: line 2 counts the nodes; the manual keeps declared nodes with no edge."""
    assert read("out.g", "% sym unweighted\n% 2 4 4\n1 2\n2 4\n").num_nodes == 4


def test_excel_formulas_with_no_stored_result_are_not_dropped(tmp_path):
    """openpyxl's data_only gives None for a formula that no spreadsheet has computed yet."""
    book = openpyxl.Workbook()
    for row in [["source", "target", "weight"], ["a", "b", 5], ["=B2", "=A4", "=C2+2"], ["c", "d", 1]]:
        book.active.append(row)
    book.save(tmp_path / "g.xlsx")
    with pytest.raises(ValueError, match="row 3: a formula has no stored result"):
        oc.read_graph(tmp_path / "g.xlsx")


@pytest.mark.parametrize("member", ["./edges.csv", "licensees.csv"])
def test_the_one_graph_in_a_zip_is_found(tmp_path, member):
    """The manual: a file may be the one graph in a zip."""
    with zipfile.ZipFile(tmp_path / "g.zip", "w") as archive:
        archive.writestr(member, "source,target,weight\na,b,5\nb,c,7\n")
    assert edges_of(oc.read_graph(tmp_path / "g.zip")) == PATH
