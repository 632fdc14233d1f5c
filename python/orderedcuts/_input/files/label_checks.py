"""Checks an edge list's labels for signs of a misreading. Any text is a label, so nothing else fails."""

from __future__ import annotations

import re

from ..._support.messages import count, show
from ..report import option
from ..table.column_names import certain_ends
from ..table.numbers import is_number
from .fields import WHITESPACE, rows, split
from .table import Layout, Table
from .text import LineStart, Text, line_at

_ERROR_CELL = re.compile(rb"#(?<![^\r\n]#)(N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)")


def refuse_error_cells(text: Text) -> None:
    """A spreadsheet's error in the first column would pass for a comment, and its row would vanish."""
    if cell := _ERROR_CELL.search(text.data, 0, text.data.rfind(b"#") + len("#DIV/0!")):
        cause = (
            f"{show(cell[0])} is a spreadsheet's error, not a node ({option('comments', '#')} skips its row)"
        )
        raise text.error(line_at(text.data, cell.start()), cause)


def refuse_syntax(text: Text, table: Table, names: list[str]) -> None:
    """Rows such as `(1, 2)` and `1 -> 2` are code, and their punctuation must not become nodes."""
    tails, heads = ([names[code] for code in column[:100]] for column in (table.tails, table.heads))
    if all(re.fullmatch(r"[(\[][^)\]]*", tail) for tail in tails):
        cause = f"the label {show(tails[0])} opens a bracket that it does not close"
        advice = f"remove the brackets, or insist with {option('columns')}"
        raise text.error(table.line_of(0), f"{cause}; {advice}")
    if all(re.fullmatch(r"<?(--|-+>|=+>)", head) for head in heads):
        raise text.error(
            table.line_of(0), f"{show(heads[0])} is an arrow, not a node; try {option('columns', '1,3')}"
        )


def warn_of_words_among_numbers(text: Text, names: list[str]) -> None:
    """One word among numbers is more often a stray title or a missing value than a node."""
    odd = []
    for name in names:
        if not name.lstrip("+-").isdigit() and name not in ("s", "t"):
            odd.append(name)
            if len(odd) > 3:
                return
    if odd and len(names) >= 3 * len(odd):
        text.warnings.append(
            f"the labels are whole numbers except {', '.join(map(show, odd))} ({option('labels', 'keep')} "
            "accepts that)"
        )


def check_comments(text: Text, layout: Layout, names: list[str]) -> None:
    """Labels such as hashtags start as comments do, and their rows must not vanish."""
    if not any(mark in text.data for mark in layout.comments):
        return
    known = set(names)
    edge_like: list[tuple[int, bytes]] = []

    def inspect(line: int, content: bytes) -> None:
        fields = split(content, layout.delimiter) or []
        if not layout.min_fields <= len(fields) <= layout.max_fields:
            return
        # Where blanks are part of a label, `# of trees` may be one.
        if not re.match(rb".[^\s#%]", fields[0]) and (
            layout.delimiter == WHITESPACE or fields[1].decode() not in known
        ):
            return
        has_weight = layout.weight is None or (
            layout.weight < len(fields) and is_number(fields[layout.weight])
        )
        if has_weight and not certain_ends(fields):
            edge_like.append((line, content))

    for line, fields in rows(text, LineStart(), layout.delimiter, layout.comments, inspect):
        if line < layout.start.line and fields == layout.header:
            edge_like.clear()
    marks = {ord(name[0]) for name in names if name.startswith(("#", "%"))}
    for line, content in edge_like:
        if content[0] in marks:
            advice = f"say which with {option('comments', content[:1].decode())} or {option('comments', '')}"
            raise text.error(line, f"{show(content)} could be a comment or an edge; {advice}")
    if edge_like:
        skipped = (
            f"skipped {count(len(edge_like), 'comment')} shaped like an edge, from line {edge_like[0][0]}"
        )
        text.warnings.append(
            f"{skipped} ({option('comments', '')} reads them, and {option('comments', '#%')} skips them)"
        )
