"""Signs that an edge list was misread. Any text is a label, so nothing else would fail."""

from __future__ import annotations

import itertools
import re

import numpy as np

from ..._support.messages import count, show
from ..columns import has_certain_ends
from ..containers.delimited import BLANKS, Delimited, Layout, first_rows, split
from ..containers.text import Text, line_at
from ..graph import Graph
from ..numbers import is_number
from ..reading import FileOptions
from ..report import option
from ..table import Listing, Roles

_ERROR_CELL = re.compile(rb"#(?<![^\r\n]#)(N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)")
_CHOOSE_HEADER = "choose with header=True or header=False"


def refuse_error_cells(text: Text) -> None:
    """A spreadsheet's error in the first column would pass for a comment, and its row would vanish."""
    if cell := _ERROR_CELL.search(text.data, 0, text.data.rfind(b"#") + len("#DIV/0!")):
        cause = f'{show(cell[0])} is a spreadsheet\'s error, not a node (comments="#" skips its row)'
        raise text.error(line_at(text.data, cell.start()), cause)


def header_names_two_nodes(table: Delimited, roles: Roles, options: FileOptions) -> bool:
    header, data = table.layout.header, table.text.data
    if roles.weight is not None or max(roles[:2]) >= len(header):
        return False
    names = [header[roles.tail], header[roles.head]]
    if not all(data.find(name.encode(), table.layout.start.offset) >= 0 for name in names):
        return False
    labels = table.cells(roles).labels
    if (is_edge := labels is not None and set(names) <= set(labels)) and options.header is None:
        row = show(table.layout.delimiter.join(header))
        table.text.warnings.append(f"took {row} for a header, though it names two nodes; {_CHOOSE_HEADER}")
    return is_edge


def check_listing(table: Delimited, roles: Roles, listing: Listing, options: FileOptions) -> None:
    text, layout, graph, labels = table.text, table.layout, listing.graph, listing.graph.labels
    assert labels is not None
    if labels.dtype == object:
        starts = labels[graph.tails[:100]]
        if (
            options.columns is None
            and not table.names
            and all(re.fullmatch(r"[(\[][^)\]]*", x) for x in starts)
        ):
            cause = f"the label {show(starts[0])} opens a bracket that it does not close"
            raise text.error(table.place(0), f"{cause}; remove the brackets, or insist with columns=")
        if (
            options.columns is None
            and not table.names
            and re.fullmatch(r"<?(--|-+>|=+>)", labels[graph.heads[0]])
        ):
            raise text.error(
                table.place(0), f'{show(labels[graph.heads[0]])} is an arrow, not a node; try columns="1,3"'
            )
        if re.fullmatch(":?-{3,}:?", starts[0]):
            raise text.error(
                table.place(0), "this row is a rule, as under the header of a Markdown table; remove it"
            )
        # One word among numbers is more often a stray title or a missing value than a node.
        odd = list(
            itertools.islice((x for x in labels if not x.lstrip("+-").isdigit() and x not in ("s", "t")), 4)
        )
        if options.labels is None and 0 < len(odd) <= min(3, len(labels) / 3):
            words = ", ".join(map(show, odd))
            text.warnings.append(f'the labels are whole numbers except {words} (labels="keep" accepts that)')
        if options.comments is None and any(mark in text.data for mark in layout.comments.encode()):
            _check_comments(table, roles, set(labels))
    if (
        options.header is None
        and options.format != "konect"
        and not layout.header
        and roles[:2] == (0, 1)
        and graph.num_edges > 2
    ):
        took = f"took line {layout.start.line} for an edge, though it could"
        if table.width <= 3 and _could_be_counts(graph):
            text.warnings.append(f'{took} count nodes and edges; choose with format="counts" or header=False')
        elif layout.delimiter in ",;\t" and _could_be_column_numbers(graph, table.width):
            text.warnings.append(f"{took} be the header that pandas writes; {_CHOOSE_HEADER}")


def _check_comments(table: Delimited, roles: Roles, labels: set[str]) -> None:
    """Labels such as hashtags start as comments do, and their rows must not vanish."""
    text, layout, edge_like = table.text, table.layout, list[re.Match[bytes]]()
    lines = first_rows(text, Layout(delimiter=layout.delimiter))
    first = text.start_of(next((line for line, fields in lines if fields == layout.header), 1)).offset
    for comment in re.compile(rb"[#%](?<![^\r\n \t].)[^\r\n]*").finditer(text.data, first):
        before = re.search(rb"[^\r\n]*\Z", text.data[max(comment.start() - 40, 0) : comment.start()])
        fields = [] if before and before[0].strip(b" ") else split(comment[0], layout.delimiter)
        if not layout.min_fields <= len(fields) <= layout.max_fields:
            continue
        # Where blanks are part of a label, `# of trees` may be one.
        is_label = re.match(r".[^\s#%]", fields[0]) or (layout.delimiter != BLANKS and fields[1] in labels)
        has_weight = roles.weight is None or (roles.weight < len(fields) and is_number(fields[roles.weight]))
        if is_label and has_weight and not has_certain_ends(fields):
            edge_like.append(comment)
    marks = {label[0] for label in labels if label.startswith(("#", "%"))}
    for comment in edge_like:
        if (mark := chr(comment[0][0])) in marks:
            advice = f'say which with {option("comments", mark)} or comments=""'
            raise text.error(
                line_at(text.data, comment.start()),
                f"{show(comment[0])} could be a comment or an edge; {advice}",
            )
    if edge_like:
        line = line_at(text.data, edge_like[0].start())
        text.warnings.append(
            f"skipped {count(len(edge_like), 'comment')} shaped like an edge, from line {line} "
            '(comments="" reads them, and comments="#%" skips them)'
        )


def _could_be_counts(graph: Graph) -> bool:
    """`N M` or `N N M`, where M rows follow and no id in them exceeds N."""
    nodes, second, rows = (
        graph._nodes.name(graph.tails[0]),
        graph._nodes.name(graph.heads[0]),
        graph.num_edges - 1,
    )
    if rows < 3 or not (
        second == rows or (second == nodes and graph.weights is not None and graph.weights[0] == rows)
    ):
        return False
    largest = graph._nodes.name(max(graph.tails[1:].max(), graph.heads[1:].max()))
    return isinstance(nodes, int) and nodes - 1 <= largest <= nodes


def _could_be_column_numbers(graph: Graph, width: int) -> bool:
    """`0,1` or `0,1,2`.

    Many graphs start so, and it takes a sign that this edge is not of the others' kind.
    """
    ends, weights = (graph.tails[0], graph.heads[0]), graph.weights
    if [str(graph._nodes.name(end)) for end in ends] != ["0", "1"] or (
        width > 2 and (weights is None or weights[0] != 2)
    ):
        return False
    has_zero, has_one = (np.logical_or(graph.tails[1:] == node, graph.heads[1:] == node) for node in ends)
    if weights is None or not (has_zero.any() or has_one.any()):
        return not (has_zero.any() or has_one.any())
    # A node with only one edge is no such sign in a tree or a path.
    is_lone = not has_zero.any() and graph.num_edges >= graph.num_nodes
    return bool(
        is_lone or ((has_zero & has_one).any() and not (has_zero & has_one & (weights[1:] == 2)).any())
    )
