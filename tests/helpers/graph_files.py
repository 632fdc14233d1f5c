"""Helpers for the tests of graph files."""

import warnings

import orderedcuts as oc


def write(folder, content, name="graph.txt"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def edges_of(graph):
    """The edges by label, in the file's order and direction."""
    weights = [1] * graph.num_edges if graph.weights is None else graph.weights.tolist()
    return list(
        zip(graph.labels[graph.tails].tolist(), graph.labels[graph.heads].tolist(), weights, strict=True)
    )


def read(folder, content, name="graph.txt", **options):
    """The graph, which must come with no warning."""
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return oc.read_graph(write(folder, content, name), **options)


def read_edges(folder, content, name="graph.txt", **options):
    return edges_of(read(folder, content, name, **options))


def read_doubtfully(folder, content, **options):
    """The edges, and the text of the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        graph = oc.read_graph(write(folder, content), **options)
    return edges_of(graph), "; ".join(str(warning.message) for warning in caught)
