"""The evidence on one column: what its first cells hold, and what its name pairs with. `roles` weighs it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Sequence

from .numbers import MISSING, is_number
from .table import Table

_DATE_OR_TIME = re.compile(r"\d{1,4}([-/])\d{1,2}\1\d{1,4}|\d\d?\.\d\d?\.\d{4}|\d\d?:\d\d")
_WITH_UNIT = re.compile(r"[^\w\s.+-]{1,3} ?[\d.,]+|[\d.,]+( [^\W\d]{1,5}| ?[%€])")
_JOINED = re.compile(r"(.+?)(?: \([^()]*\) | ?(?:--?>?|[_|]) ?)([^_|-]+)")
_FILLER = re.compile("node|vertex|name|label|edge|id")

# Words that tell a tail from a head. No real nodes are called so, but those of `_PAIRS` can be labels.
_TAILS = {"source", "from", "src", "origin", "orig", "tail", "sender", "quelle", "von", "origen", "child"}
_HEADS = {"target", "to", "dst", "dest", "destination", "tgt", "head", "receiver", "recipient", "parent"}
_HEADS |= {"ziel", "nach", "destino", "cible"}
_PAIRS = (
    "u/v i/j s/t a/b x/y 1/2 0/1 f/t o/d start/end begin/end source/sink home/away left/right first/second "
    "init/term pre/post subject/object id/parent hv/lv upstream/downstream"
)
_OPPOSITES = {tuple(pair.split("/")) for pair in _PAIRS.split()}
CERTAIN = 7  # The points of names that are only `source` and `target`, or the like.
_MARKS = {*_TAILS, *_HEADS, *(mark for pair in _OPPOSITES for mark in pair)} - {"id"}


class Column:
    """`kind` is "integer", "fraction", "time" (a date or a clock time), "text" or "empty"."""

    def __init__(self, position: int, name: Hashable, cells: list[str]) -> None:
        self.position, self.name = position, name
        self.words = _words(name) if isinstance(name, str) else []
        self.marks, self.is_unnamed = _marks(self.words), False
        self.names_an_end = not (_TAILS | _HEADS).isdisjoint(self.words)
        present = [cell for cell in cells[:200] if cell.lower() not in MISSING]
        self.has_gaps = len(present) < len(cells[:200])
        self.kind, numbers = _kind(present)
        amounts = (is_number(cell) or _WITH_UNIT.fullmatch(cell) for cell in present[:20])
        self.holds_amounts = bool(numbers) or 2 * sum(map(bool, amounts)) > len(present[:20])
        self.cells = [cell.removesuffix(".0") for cell in cells] if numbers and "." in present[0] else cells
        self.values = set(self.cells) - {""}
        self.is_short = len(cells) < 5  # Then values differ, or follow each other, by chance.
        self.is_distinct = len(self.values) == len(cells) and not self.is_short
        self.has_few_values = len(self.values) <= max(2, len(cells) ** 0.4) < len(cells) / 2
        self.is_run = self.kind == "integer" and numbers == [numbers[0] + i for i in range(len(numbers))]
        self.counts_rows = self.is_run and self.is_distinct
        low, high = min(numbers, default=0), max(numbers, default=0)
        is_year = self.kind == "integer" and 1850 <= low <= high <= 2100 and any(x % 10 for x in numbers)
        is_unix_time = any(6e8 * unit <= low <= high < 2e9 * unit for unit in (1, 1e3)) and any(
            x % 1e3 for x in numbers
        )
        self.looks_like_time = is_year or is_unix_time

    def halves(self) -> list[tuple[str, str]]:
        """Each cell's two parts, if the first cells are all like `a-b` or `a (kind) b` and the parts meet."""
        matches = [_JOINED.fullmatch(cell[:200]) for cell in self.cells[:200]] if self.kind == "text" else []
        parts = [(match[1], match[2]) for match in matches if match]
        shared = {tail for tail, _ in parts} & {head for _, head in parts}
        return parts if len(parts) == len(matches) and len(shared) > 1 else []

    @classmethod
    def all_of(cls, table: Table, rows: int) -> list[Column]:
        columns = [cls(i, table.name(i), cells) for i, cells in enumerate(table.sample(rows))]
        # Names such as V1, V2 and V3 only number the columns.
        stems = [tuple(c.words[:-1]) if c.words and c.words[-1].isdigit() else None for c in columns]
        for column, stem in zip(columns, stems, strict=True):
            column.is_unnamed = table.names[column.position : column.position + 1] == [""]  # As an index is.
            if stem is not None and stems.count(stem) > 2:
                column.words, column.marks = [], set()
        return columns


def _kind(cells: list[str]) -> tuple[str, list[float]]:
    """The kind of these cells, and their values if they are plain numbers."""
    if not cells:
        return "empty", []
    try:
        numbers = list(map(float, cells))
    except ValueError:
        if all(map(_DATE_OR_TIME.match, cells[:20])):
            return "time", []
        return "fraction" if all(map(is_number, cells)) else "text", []
    return "integer" if all(map(float.is_integer, numbers)) else "fraction", numbers


def _words(name: str) -> list[str]:
    """`FromNodeId` and `from_node_id` are both from, node, id."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name[:200]))
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


def _marks(words: list[str]) -> set[tuple[str, str]]:
    """Each way to split a name into a mark of one end and the rest, as in `from_bus`, `fbus` or `bus0`."""
    joined = "".join(words)
    splits = [(word, "".join(words[:i] + words[i + 1 :])) for i, word in enumerate(words)]
    splits += [(joined[:i], joined[i:]) for i in range(1, min(len(joined) - 1, 12))]
    splits += [(joined[i:], joined[:i]) for i in range(max(2, len(joined) - 11), len(joined))]
    marks = {(mark, _FILLER.sub("", rest)) for mark, rest in splits if mark in _MARKS}
    if joined in ("node", "id"):  # Beside `parent`, as in the table of a tree.
        marks.add((joined, ""))
    return marks


def pairing(a: Column, b: Column) -> tuple[float, bool]:
    """The points that two columns get as the ends for their names, and whether `b` is then the tail."""
    found = [(0.0, False)]
    for is_reversed, (first, second) in enumerate(((a, b), (b, a))):
        for tail, rest in first.marks:
            for head, other_rest in second.marks:
                if (tail in _TAILS and head in _HEADS) or (tail, head) == ("node", "parent"):
                    are_words = tail in first.words and head in second.words
                    points = (4 if rest else CERTAIN) if rest == other_rest else 2 * are_words
                else:
                    points = (3 if rest else 4) if rest == other_rest and (tail, head) in _OPPOSITES else 0
                if points:
                    found.append((points, bool(is_reversed)))
    return max(found)


def name_points(names: Sequence[str]) -> tuple[float, int, int]:
    """The most points that two of these names get as the ends, and the positions of those two.

    Of pairs that tie, the one with the shorter names counts, so that `u` goes before `uid`.
    """
    marked = [c for i, name in enumerate(names[:100]) if (c := Column(i, name, [])).marks]
    pairs = ((pairing(a, b), a.position, b.position) for a in marked for b in marked if a is not b)
    return max(
        ((p, i, j) for (p, is_reversed), i, j in pairs if not is_reversed),
        key=lambda x: (x[0], -len(names[x[1]] + names[x[2]])),
        default=(0, 0, 1),
    )


def has_certain_ends(names: Sequence[str]) -> bool:
    """Whether two of these are names, such as `source` and `target`, that only a header has."""
    return name_points(names)[0] == CERTAIN
