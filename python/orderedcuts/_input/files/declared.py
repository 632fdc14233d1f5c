"""The counts of nodes and edges that a file's header declares."""

from __future__ import annotations

import re

import numpy as np

from ..._support.messages import count, show
from ..table.listing import Listing
from .table import Table
from .text import Text

MAX_COUNT = 2**31 - 1
MAX_UNSEEN_NODES = 1 << 20  # How many more nodes a header may claim than its edges could touch.


def header_count(text: Text, line: int, field: bytes, what: str) -> int:
    if not field.isdigit():
        raise text.error(line, f"the number of {what} is {show(field)}, not a whole number")
    if len(field) > 20 or int(field) > MAX_COUNT:
        raise text.error(line, f"the number of {what}, {show(field)}, is past the limit of {MAX_COUNT:,}")
    return int(field)


def count_mismatch(noun: str, declared: int, found: int) -> str:
    return f"the header declares {count(declared, noun)}, but the file has {found:,}"


def from_one_based(text: Text, table: Table, nodes: int, header_line: int) -> Listing:
    """The listing of a format whose nodes are 1 to `nodes`, whether or not an edge touches them."""
    ends = [table.tails, table.heads]
    if table.names is not None:
        ids = np.array([int(name) if re.fullmatch(r"\+?[0-9]{1,18}", name) else 0 for name in table.names])
        ends = [ids[column] for column in ends]
    if len(table.tails) and not all(column.min() >= 1 and column.max() <= nodes for column in ends):
        bad_tail, bad_head = ((column < 1) | (column > nodes) for column in ends)
        row = int(np.argmax(bad_tail | bad_head))
        code = int((table.tails if bad_tail[row] else table.heads)[row])
        node = code if table.names is None else table.names[code]
        raise text.error(table.line_of(row), f"the node {show(node)} is not a number from 1 to {nodes}")
    if nodes > 2 * len(table.tails) + MAX_UNSEEN_NODES:
        edges = count(len(table.tails), "edge")
        cause = f"the header declares {nodes:,} nodes, far more than {edges} can bear out"
        raise text.error(header_line, cause)
    tails, heads = (np.subtract(column, 1, dtype=np.int32, casting="unsafe") for column in ends)
    return Listing(np.arange(1, nodes + 1, dtype=np.int64), tails, heads, table.weights, table.line_of)
