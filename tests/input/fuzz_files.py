"""Fuzz targets for the readers and the loader: `python tests/input/fuzz_files.py TARGET [OPTIONS]`.

That needs atheris; docs/contributing.md has the sanitized build. test_damaged_files.py runs a seeded slice.
A target takes any bytes, and returns whether they were accepted. A FileError is the only error allowed.
"""

import bz2
import contextlib
import gzip
import io
import lzma
import sys
import tempfile
import zipfile
from pathlib import Path
from types import SimpleNamespace

import numpy as np

if __name__ == "__main__":
    import atheris

with atheris.instrument_imports(["orderedcuts"]) if __name__ == "__main__" else contextlib.nullcontext():
    import orderedcuts as oc
    from orderedcuts import _scan
    from orderedcuts._cli.output import quoted
    from orderedcuts._input.files import containers, dot, metis, structured, table  # noqa: F401
    from orderedcuts._input.files.errors import FileError
    from orderedcuts._input.files.options import ReadOptions
    from orderedcuts._input.files.read_graph import parse_graph
    from orderedcuts._input.files.source import Source, read_stream
    from orderedcuts._results.loading import parse_tree

EDGE_LIST_OPTIONS = [
    *[{}] * 6,
    {"columns": "2,1"},
    {"columns": "from,to,weight"},
    {"columns": "1,2,4", "header": False},
    {"header": True, "mirrored": "sum"},
    {"delimiter": "space", "mirrored": "max"},
    {"delimiter": ";", "decimal": ",", "mirrored": "min"},
    {"format": "tsv", "comments": ""},
    {"comments": "/1", "decimal": "."},
    {"encoding": "cp932"},
    {"delimiter": "#"},
]
SEPARATOR = b"\xfe\xfe\xfe"


@contextlib.contextmanager
def without_scanner():
    declining = SimpleNamespace(**vars(_scan) | dict.fromkeys(["scan_table", "scan_rows"], lambda *_: None))
    table._scan = metis._scan = declining
    try:
        yield
    finally:
        table._scan = metis._scan = _scan


def _read(data, options):
    """The labels and the edges, or the message."""
    try:
        graph, _ = parse_graph(Source("file", data), ReadOptions(**options))
    except FileError as error:
        message = str(error)
    else:
        oc.Graph(graph.tails, graph.heads, graph.weights, num_nodes=graph.num_nodes)
        labels = graph.labels.tolist()
        assert len(set(labels)) == len(labels)
        weights = [1] * graph.num_edges if graph.weights is None else graph.weights.tolist()
        ends = (graph.labels[column].tolist() for column in (graph.tails, graph.heads))
        return labels, list(zip(*ends, map(repr, weights), strict=True))
    assert message.startswith("file")
    assert "\n" not in message
    assert len(message) < 5000
    return message


def _check_reader(data, options):
    result = _read(data, options)
    with without_scanner():
        assert _read(data, options) == result
    return None if isinstance(result, str) else result[1]


def edge_list(data):
    edges = _check_reader(data[1:], EDGE_LIST_OPTIONS[sum(data[:1]) % len(EDGE_LIST_OPTIONS)])
    if edges:  # What the command line prints is read back unchanged.
        rows = "".join(f"{quoted(u)}\t{quoted(v)}\t{weight}\n" for u, v, weight in edges)
        again = _read(f"node\tparent\tweight\n{rows}".encode(), {"mirrored": "sum"})
        assert not isinstance(again, str), again
        before, after = ([(str(u), str(v), float(w)) for u, v, w in found] for found in (edges, again[1]))
        assert before == after, (data, before, after)
    return edges is not None


def _format(name):
    choices = [{"format": name}, {"format": name, "mirrored": "max"}, {}]
    return lambda data: _check_reader(data[1:], choices[sum(data[:1]) % 3]) is not None


def _one_of(*names):
    """The first byte picks one of these formats, or leaves it to be found."""
    choices = [{"format": name, "mirrored": "max"} for name in names] + [{}]
    return lambda data: _check_reader(data[1:], choices[sum(data[:1]) % len(choices)]) is not None


def _sample_seeds(*names):
    """Each sample goes with the format at its position in `_one_of`, and with none."""
    contents = [(Path(__file__).parent / "samples" / name).read_bytes() for name in names]
    return lambda: [bytes([option]) + data for i, data in enumerate(contents) for option in (i, len(names))]


def archive(data):
    try:
        content = read_stream(io.BytesIO(data), "file").data
    except FileError:
        return False
    if content.startswith((b"PK", b"PAR1")):
        return not isinstance(_read(content, {}), str)
    for magic, module in ((b"\x1f\x8b", gzip), (b"BZh", bz2), (b"\xfd7zXZ", lzma)):
        if data.startswith(magic) and content != data:
            with contextlib.suppress(OSError, EOFError, ValueError, lzma.LZMAError):  # They refuse padding.
                assert content.startswith(module.decompress(data))
    return True


def loader(data):
    """Unless it is a zip file, `data` is names and contents, which get the checksums that fuzzing cannot."""
    if not data.startswith(b"PK"):
        parts, packed = data.split(SEPARATOR), io.BytesIO()
        with zipfile.ZipFile(packed, "w") as zipped:
            members = zip(parts[::2], parts[1::2], strict=False)
            for name, content in {name[:40].replace(b"\0", b""): part for name, part in members}.items():
                zipped.writestr(zipfile.ZipInfo("_" if not name else name.decode("latin-1")), content)
        data = packed.getvalue()
    try:
        tree = parse_tree(Source("file", data))
    except FileError:
        return False
    assert len(tree.edges()) == max(tree.num_nodes - 1, 0)
    for node, parent, weight in tree.edges()[:20]:
        assert tree.min_cut_value(node, parent) == tree.min_cut(node, parent).value == weight
    assert tree.connectivity_distribution()[1].sum() == tree.num_nodes * (tree.num_nodes - 1) // 2
    assert len(tree.components(1)) == tree.num_nodes
    if tree.num_nodes > 1:
        assert tree.global_min_cut().value == tree.weight[tree.parent >= 0].min()
        assert len(set(tree.k_cut(2))) == 2
    return True


def _edge_list_seeds():
    texts = [
        "1 2\n2 3\n3 1\n2 1\n",
        "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n",
        "from,to,weight,time\r\n1,2,0.5,7\r\n2,3,1e3,8\r\n2,1,0.5,9\r\n",
        'A title\n\nsource;target;weight\n"Zürich; CH";"a ""b""";1,5\n007;7;1.234,5\n',
        "sep=|\na|b|inf\nb|c|9007199254740992\n",
        "a b {'weight': 2}\nb c {'weight': 3.5}\n",
        '1\t2\t3\t4 # note\n2\t3\t4\t"x\ny"\n',
    ]
    files = [text.encode() for text in texts] + [texts[3].encode(name) for name in ("utf-16", "cp1252")]
    return [bytes([option]) + file for file in files for option in range(5, len(EDGE_LIST_OPTIONS))]


def _format_seeds(*texts):
    return lambda: [bytes([option]) + text.encode() for text in texts for option in range(3)]


def _archive_seeds():
    packers = (
        lambda data: gzip.compress(data, mtime=0),
        bz2.compress,
        lambda data: lzma.compress(data, preset=0),
    )
    containers = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("samples/edges.*"))]
    return containers + [pack(b"1 2\n2 3\n" * 9) * streams for pack in packers for streams in (1, 2)]


def _loader_seeds():
    parent = np.array([-1, 0, 0, 2])
    trees = [
        oc.CutTree._from_arrays(parent, np.array([0, 5, 3, 3])),
        oc.CutTree._from_arrays(parent, np.array([0, 5, 3, 3]), np.array([7, -1, 9, 4])),
        oc.CutTree._from_arrays(
            parent, np.array([0, 0.5, 0.5, np.inf]), np.array(["a", 1, "é", ""], object), parent
        ),
    ]
    seeds = []
    with tempfile.TemporaryDirectory() as folder:
        for tree in trees:
            tree.save(path := Path(folder, "tree.npz"))
            with zipfile.ZipFile(path) as zipped:
                parts = [part for name in zipped.namelist() for part in (name.encode(), zipped.read(name))]
            seeds += [path.read_bytes(), SEPARATOR.join(parts)]
    return seeds


TARGETS = {
    "edgelist": (edge_list, _edge_list_seeds),
    "dimacs": (
        _format("dimacs"),
        _format_seeds(
            "c x\np max 3 3\nn 1 s\nn 3 t\na 1 2 4\na 2 1 4\na 2 3 0.5\n", "p edge 4 2\ne 1 2\ne 3 2\n"
        ),
    ),
    "metis": (
        _format("metis"),
        _format_seeds("% x\n4 2\n2\n1 4\n\n2\n", "3 2 111 2\n1 1 1 2 5\n1 1 1 1 5 3 6\n1 1 1 2 6\n"),
    ),
    "mtx": (
        _format("mtx"),
        _format_seeds(
            "%%MatrixMarket matrix coordinate real general\n% x\n3 3 3\n1 2 0.5\n2 1 .5\n3 1 2e1\n",
            "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 3\n",
            "%%MatrixMarket matrix array integer symmetric\n2 2\n0\n4\n0\n",
        ),
    ),
    "dialects": (
        _one_of("counts", "konect", "pace", "steinlib", "tntp"),
        _sample_seeds("gset.txt", "out.clubs", "pace.gr", "steiner.stp", "Town_net.tntp"),
    ),
    "adjacency": (
        _one_of("adjlist", "adjlist", "adjlist", "sif", "matrix"),
        _sample_seeds(
            "plain.adjlist", "multiline.adjlist", "colon_lists.txt", "proteins.sif", "matrix_upper.csv"
        ),
    ),
    "structured": (
        _one_of("graphml", "gexf", "gml", "dot", "pajek", "json"),
        _sample_seeds("graph.graphml", "graph.gexf", "graph.gml", "graph.dot", "pajek.net", "node_link.json"),
    ),
    "archive": (archive, _archive_seeds),
    "loader": (loader, _loader_seeds),
}

if __name__ == "__main__":
    target, seeds = TARGETS[sys.argv[1]]
    corpus = Path("build", "fuzz", sys.argv[1])
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)
    atheris.Setup([sys.argv[0], f"-artifact_prefix={corpus}-", *sys.argv[2:], str(corpus)], target)
    atheris.Fuzz()
