"""Records the installed release in a new folder beside this file: `python tests/compatibility/record.py`.

Run it once for each release, with the oldest numpy that the project declares, since that cannot open the
pickles of a later one. Never change a folder afterwards. Every graph here has only one cut tree.
"""

import json
import math
import pickle
import tempfile
from pathlib import Path

import orderedcuts as oc
from observations import describe, public_interface, run_command

TAILS, HEADS = [0, 1, 2, 2], [1, 2, 0, 3]
WEIGHTS = {
    "integer": [3, 4, 5, 2],
    "float": [0.3, 0.4, 0.5, 0.2],
    "wide": [3e300, 4e300, 5e300, 1e-300],
    "infinite": [3.0, 4.0, 5.0, math.inf],
}
LABELS = {
    "named": ["Oslo", "Bodø", 7, ""],
    "numbered": [-5, 10, 2**40, 2**41],
    "tupled": [(0, 1), (1, 0), 2.5, "x"],
}

FILES = {
    "roads.csv": "from,to,lanes\nOslo,Bergen,3\nBergen,Molde,4\nMolde,Oslo,5\nMolde,Bodø,2\n",
    "pairs.txt": "Oslo Bergen\nOslo Bodø\n",
    "snap.txt": "# Nodes: 4 Edges: 3\n10\t20\n20\t10\n20\t30\n30\t40\n",
    "both.txt": "1 2 3\n2 1 5\n2 3 0.5\n",
    "odd.txt": "! note\nw;a;b\n1,5;é;y\n2,5;y;z\n",
    "graph.max": "c comment\np max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 7\n",
    "graph.metis": "3 2 1\n2 4\n1 4 3 7\n2 7\n",
    "graph.mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.25\n3 2 1.5\n",
    "triangle.txt": "0 1 3\n1 2 4\n2 0 5\n2 3 2\n",
    "negative.txt": "1 2 -3\n",
}
METHODS = ["auto", "adaptive", "oc", "gh", "las-vegas", "las-vegas-depth1"]
SUBCOMMANDS = ["tree", "cut", "weakest", "components", "cluster", "terminals", "plot", "verify"]
COMMANDS = [
    *(f"{command} --help" for command in ["", *SUBCOMMANDS]),
    "--version",
    *(f"tree {name}" for name in FILES),
    *(f"tree roads.csv --method {method} --threads 2" for method in METHODS),
    *(f"tree both.txt --mirrored {rule}" for rule in ["sum", "max", "min"]),
    *(f"tree roads.csv -o out.{suffix}" for suffix in ["tsv", "csv", "json", "npz"]),
    *(
        f"tree - --format {kind} < graph.{end}"
        for kind, end in [("dimacs", "max"), ("metis", "metis"), ("mtx", "mtx")]
    ),
    *(f"tree snap.txt --format {kind}" for kind in ["edgelist", "snap", "tsv"]),
    "-q tree roads.csv --format csv --columns from,to --output -",
    "tree odd.txt --columns 2,3,1 --header --delimiter ; --decimal , --comments ! --encoding latin-1 --quiet",
    "tree snap.txt --no-header --delimiter tab",
    "tree wide.npz",
    "tree inexact.npz",
    "tree missing.txt",
    "tree roads.csv --no-such-flag",
    "cut roads.csv Oslo Molde",
    "cut triangle.txt 3 0",
    "cut named.npz Oslo 7",
    "cut roads.csv Oslo Nowhere",
    "cut roads.csv --pairs pairs.txt",
    "cut roads.csv --pairs - -o out.json < pairs.txt",
    "components roads.csv 7.5",
    "components integer.npz 3 -o out.json",
    *(
        f"{command} {form}"
        for command in [
            "weakest roads.csv -n 2",
            "cluster roads.csv 2.5",
            "terminals roads.csv Oslo Molde Bodø",
        ]
        for form in ["", "--json"]
    ),
    "weakest snap.txt --below 2 --min-size 2",
    "terminals roads.csv Oslo Bodø --owners",
    "cut roads.csv Oslo Molde --json",
    "tree snap.txt --no-weights --repeated once --labels keep --json",
    "plot roads.csv -o out.svg",
    "plot roads.csv --kind summary -o out.svg",
    "verify triangle.txt integer.npz",
    "verify triangle.txt integer.npz --quick",
    "verify triangle.txt float.npz",
]


def graphs():
    found = {name: oc.Graph(TAILS, HEADS, weights) for name, weights in WEIGHTS.items()}
    for name, labels in LABELS.items():
        tails, heads = ([labels[v] for v in ends] for ends in (TAILS, HEADS))
        found[name] = oc.Graph.from_labels(tails, heads, WEIGHTS["integer"])
    return found


def special_graphs():
    """Of these, only the tree is recorded."""
    return {
        "empty": oc.as_graph([]),
        # The cuts around nodes 1 and 2 differ, but their costs round to the same float.
        "tied": oc.as_graph([(0, 1), (0, 1), (0, 2)], [1.0, 2.0**-60, 1.0]),
        "inexact": oc.Graph(
            range(8), range(1, 9), [1e-15 ** (v // 2) * math.sqrt(v + 5.5) for v in range(8)]
        ),
    }


def results_of(graph):
    a, b, _, d = range(4) if graph.labels is None else graph.labels.tolist()
    tree, flow = oc.gomory_hu_tree(graph), oc.MaxFlow(graph)
    flow.set_terminals([a, d], source=[9, 0], sink=[0, 6])
    return {
        "graph": graph,
        "tree": tree,
        "cut": tree.min_cut(a, b),
        "min_cut": oc.min_cut(graph, a, d),
        "flow": flow,
        "isolating": oc.isolating_cuts(graph, [b, d]),
        "ordered": oc.ordered_cuts(graph, [a, d, b]),
        "terminals": oc.terminal_tree(graph, [a, d, b]),
        "clustering": oc.cut_clustering(graph, 2.5),
        "cuts": tree.cuts(),
    }


def objects(folder):
    found = {f"{name} {kind}": x for name, graph in graphs().items() for kind, x in results_of(graph).items()}
    found |= {f"{name} tree": oc.gomory_hu_tree(graph) for name, graph in special_graphs().items()}
    assert not found["inexact tree"].exact
    found["verdict"] = found["integer tree"].verify(found["float graph"])
    found["stats"] = oc.Stats(1, 2, 3, 4, 5, 0.5)
    found["functions"] = [x for name in oc.__all__ if name.islower() and callable(x := getattr(oc, name))]
    try:
        oc.read_graph(folder / "negative.txt")
    except ValueError as error:
        found["error"] = type(error)("a damaged file")
    return found


def main():
    folder = Path(__file__).parent / f"release-{oc.__version__}"
    folder.mkdir()

    def write(name, entries):
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
        (folder / name).write_text("{\n" + ",\n".join(lines) + "\n}\n")

    def run(command):
        with tempfile.TemporaryDirectory() as scratch:
            return run_command(command, folder, Path(scratch))

    for name, content in FILES.items():
        (folder / name).write_text(content, encoding="utf-8")
    made = objects(folder)
    pickles = {name: [pickle.dumps(value, protocol) for protocol in (2, 5)] for name, value in made.items()}
    (folder / "pickles.pickle").write_bytes(pickle.dumps(pickles))
    trees = {name.split()[0]: tree for name, tree in made.items() if "tree" in name and "tupled" not in name}
    for name, tree in trees.items():
        tree.save(folder / f"{name}.npz")
    write("objects.json", {name: describe(value) for name, value in made.items()})
    write("saved.json", {name: describe(tree) for name, tree in trees.items()})
    write("interface.json", public_interface())
    write("commands.json", {command.strip(): run(command) for command in COMMANDS})


if __name__ == "__main__":
    main()
