"""The one place that decides what a table's columns mean, and what a row `v u` beside `u v` means.

The values are the evidence, and names support it. Every pair of columns gets points as the two ends
(`_Pair`), and every other column of numbers gets a rank as the weight (`_weight_rank`). The best is taken. If
another comes close, a warning or an error names both, with the `columns` that picks each.
"""

from __future__ import annotations

import itertools
import math
import operator
import re
from collections.abc import Hashable
from typing import NamedTuple

from .._support.messages import count, show
from .column_options import columns_option, positions_of
from .columns import CERTAIN, Column, pairing
from .numbers import is_number
from .reading import Reading
from .report import Report, option
from .table import Listing, Roles, Table


class Defaults(NamedTuple):
    """Where files and objects in memory differ."""

    takes_weight: bool  # Otherwise a column that looks like the weight only gets a warning.
    # Whether loops are dropped, and `u v` with `v u` is one edge. Otherwise all rows add up.
    merges_rows: bool


FILE = Defaults(takes_weight=True, merges_rows=True)
MEMORY = Defaults(takes_weight=False, merges_rows=False)

# The ends of a large graph seldom meet within a few rows, so the sample grows until the evidence is clear.
_SAMPLE_SIZES = (200, 10_000, 200_000)
_FOR_USUAL_PLACE = 2  # The points of the first two columns. They get one more if there is no header.
_CLOSE = 1.25  # A pair that trails the best by fewer points is its rival.
_CLEAR = 3  # With this lead, no more rows are sampled.

# The words for a weight, by rank. A name that is not known ranks before the words for a length and the like.
_WEIGHT_WORDS = [
    set(words.split())
    for words in (
        "weight weights capacity gewicht poids peso",
        "w wt wgt cap",
        "value cost count strength score",
        "amount ampacity anzahl bandwidth capacities counts flow flows freq frequency lanes limit max mva mw "
        "n nom nombre num passengers quantity rate rating seats similarity sum throughput total traffic "
        "trips values volume",
        "",
        "delay diameter dist distance duration impedance km kv latency len length meters metres miles "
        "minutes reactance resistance size voltage width",
    )
]
_AMOUNT, _UNKNOWN, _LENGTH = 3, 4, 5
_ID_WORDS = re.compile(r"\w*ids?|key|index|idx|row|no|nr|unnamed|identifier")
_TIME_WORDS = re.compile(
    r"\w*(time|stamp|date)s?|time\w+|ts|t|unix\w*|epoch|utc|when|created|updated|modified"
    r"|(year|month|week|day|hour|minute|second|sec)s?|ms|zeit\w*|datum|jahr|fecha"
)
_CODE_WORDS = re.compile(
    r"label|name|type|category|code|line|route|circuit|layer|group|class|kind|zone|status|relation(ship)?"
    r"|port|pubmed|vlan|zip"
)
_ROW_NUMBERS = ("id", "edge", "edge id", "edgeid", "index", "row", "no", "nr", "unnamed 0")


def choose_roles(
    table: Table, reading: Reading, weight: int | bool, defaults: Defaults, report: Report
) -> Roles:
    """`weight` is the position of the weights, True if they are still to be found, or False if there are
    none.
    """
    given = None if isinstance(weight, bool) else weight
    keys = reading.columns
    if reading.ends is not None and all(name in table.names for name in reading.ends):
        keys = (*reading.ends, *(keys or ())[2:] * (weight is True))
    if keys is not None:
        tail, head, *third = positions_of(table, "columns", keys, report)
        if table.ends is not None and {tail, head} != set(table.ends):
            raise report.error(
                None, "the columns must be source, target and perhaps an attribute of the edges"
            )
        if given is not None and third not in ([], [given]):
            raise ValueError("`columns` and `weights` name different columns for the weight")
        return Roles(tail, head, third[0] if third and weight is True else given)
    if table.width - (given is not None) < 2:
        raise report.error(
            None, f"a table needs two columns for the ends of its edges, but this has {table.names}"
        )

    columns, best, rival = _rank_pairs(table, given)
    finds_weight = weight is True and defaults.takes_weight

    def likeliest_weight(pair: _Pair) -> int | None:
        found = _find_weight(table, columns, pair)[0] if finds_weight else None
        return None if found is None else found.position

    def advice(pair: _Pair) -> str:
        return columns_option(table, *pair.positions, likeliest_weight(pair))

    doubt = None if table.ends else _doubt_about_table(columns, best)
    doubt = doubt or (None if table.ends or rival else _doubt_about_ends(columns, best))
    took = f"took the columns {best} for the ends"
    if doubt:
        report.doubt(f"{took}, as {advice(best)} confirms, but {doubt}")
    elif rival:
        report.doubt(f"{took}, though they could be {rival}; choose with {advice(best)} or {advice(rival)}")
    if finds_weight:  # A doubt about the ends makes any about the weight idle.
        given = likeliest_weight(best) if doubt or rival else _choose_weight(table, columns, best, report)
    elif weight is True:
        _warn_of_ignored_weight(table, columns, best, report)
    ids = (c.position for c in columns if c.position not in (*best.positions, given) and _is_own_id(c))
    return Roles(*best.positions, given, next(ids, None))


# The ends.


class _Pair:
    """Two columns as the ends of the edges, with the points for and against that."""

    def __init__(self, a: Column, b: Column, for_order: float) -> None:
        self.is_usual = for_order >= _FOR_USUAL_PLACE
        self.for_names, is_reversed = pairing(a, b)
        self.ends = (b, a) if is_reversed else (a, b)
        self.positions = self.ends[0].position, self.ends[1].position
        # Ends share a vocabulary, but seldom within one row. `overlap` is from 0 to 1.
        self.shared = len(a.values & b.values)
        loops = self.loops = sum(map(operator.eq, a.cells, b.cells)) if self.shared else 0
        has_many_loops = 5 * loops > len(a.cells) > 3 and not self.for_names  # As `player` has with `winner`.
        is_void = not self.shared or (has_many_loops and not self.is_usual)
        self.overlap = 0 if is_void else self.shared / math.sqrt(len(a.values) * len(b.values))
        if a.kind == b.kind == "text" and self.overlap and (self.shared > 1 or self.overlap > 0.1):
            self.for_values = 3 + 2 * self.overlap
        else:  # Numbers also overlap by chance, and then some rows have the same one twice.
            self.for_values = (1.2 if loops else 3) * self.overlap
        if a.has_few_values and b.has_few_values:
            self.for_values /= 2
        self.has_evidence = bool(self.for_names or self.overlap)
        self.against = max(self._against_values(a, b), self._against_values(b, a), 1.5 * has_many_loops)
        against_names = max(self._against_name(a), self._against_name(b))
        self.points = self.for_names + self.for_values + for_order - max(self.against, against_names)

    def _against_values(self, column: Column, other: Column) -> float:
        """Labels can look like amounts or times too, but then they do so at both ends."""
        if column.kind == "empty":
            return 5
        if column.kind == "time" or column.looks_like_time:
            is_alike = self.overlap or (
                other.kind == column.kind and len(min(other.values)) == len(min(column.values))
            )
            return 0 if is_alike and (self.is_usual or self.for_names < 4) else 5  # As in `from` and `to`.
        if column.kind == "fraction":
            is_alike = other.kind == "fraction" and self.overlap
            return 0 if is_alike and (not self.for_names or (self.is_usual and self.for_names >= 4)) else 4
        if column.is_distinct and (column.counts_rows or not self.overlap):
            return 1.5  # It is the row's own id.
        return 1 if column.has_gaps or (column.has_few_values and not self.overlap) else 0

    def _against_name(self, column: Column) -> float:
        if self.for_names or self.for_values >= 3 or _may_be_end(column):
            return 0
        return 1 if _name_rank(column) is None else 3

    def describes(self, other: _Pair) -> bool:
        """Whether these columns hold a property of the other pair's nodes, such as their countries."""
        nodes, cells = (pair.ends[0].cells + pair.ends[1].cells for pair in (other, self))
        distinct = len(set(nodes))
        is_apart = not set(self.positions) & set(other.positions)
        return is_apart and distinct < len(nodes) and len(set(zip(nodes, cells, strict=True))) == distinct

    def __str__(self) -> str:
        return " and ".join(show(column.name) for column in self.ends)


def _may_be_end(column: Column) -> bool:
    """Whether its name leaves that open."""
    return _name_rank(column) == _UNKNOWN or _has_word(_ID_WORDS, column)


def _rank_pairs(table: Table, weight: int | None) -> tuple[list[Column], _Pair, _Pair | None]:
    """The evidence on each column, the likeliest ends, and any other pair that is plausible."""
    for size in _SAMPLE_SIZES:
        columns = Column.all_of(table, size)
        if table.ends is not None:
            return columns, _Pair(columns[table.ends[0]], columns[table.ends[1]], 0), None
        order = [column for column in columns if column.position != weight]
        order.sort(key=lambda column: [*table.index, column.position].index(column.position))
        has_names = any(column.words or column.is_unnamed for column in order)
        usual = _usual_ends(order) if has_names else order[:2]
        pairs = [_Pair(usual[0], usual[1], _FOR_USUAL_PLACE + (not has_names))]
        for (i, a), (j, b) in itertools.combinations(enumerate(order), 2):
            if [a, b] != usual and (j <= i + 3 or j < 12 or pairing(a, b)[0]):
                pairs.append(_Pair(a, b, 0.5 * (j == i + 1)))
        best = _best_pair(pairs, has_names)
        others = sorted((pair for pair in pairs if pair is not best), key=lambda pair: -pair.points)
        if not others or len(columns[0].cells) < size or (size > _SAMPLE_SIZES[0] and best.shared >= 20):
            break
        if best.points - others[0].points >= _CLEAR and (best.has_evidence or not has_names):
            break
    return columns, best, next((pair for pair in others if _is_rival(pair, best, has_names)), None)


def _usual_ends(order: list[Column]) -> list[Column]:
    """The first two columns that are no weight, row number, amount or date."""
    plain = [column for column in order if _name_rank(column) != 0 and column.kind != "empty"]
    is_numbering = len(plain) > 2 and len(plain[0].values) == len(plain[0].cells)
    if is_numbering and (plain[0].is_unnamed or " ".join(plain[0].words) in _ROW_NUMBERS):
        del plain[0]
    labels = [column for column in plain if column.kind in ("integer", "text")]
    if len(labels) >= 2 and plain[0].kind != plain[1].kind:
        plain = labels
    return plain[:2] if len(plain) >= 2 else order[:2]


def _best_pair(pairs: list[_Pair], has_names: bool) -> _Pair:
    """The usual pair, which is the first, stays unless there is evidence for another."""
    usual = pairs[0]
    is_doubted = usual.against >= (1 if has_names else 4) and (has_names or usual.ends[0].kind != "integer")

    def may_win(pair: _Pair) -> bool:
        """Numbers overlap by chance, so they overrule the order of the columns only if its values are odd."""
        if pair is usual or pair.for_names or not pair.overlap:
            return pair is usual or bool(pair.for_names)
        # The numbers of the rows overlap any small numbers.
        has_counter = any(c.counts_rows or (c.is_run and c.is_unnamed) for c in pair.ends)
        return pair.ends[0].kind == "text" or (is_doubted and pair.for_values > 0.5 and not has_counter)

    certain = [pair for pair in pairs if pair.for_names == CERTAIN and pair.against < 4]
    best = max(certain or filter(may_win, pairs), key=lambda pair: pair.points)
    # Of a node's id and its name or country, the column that is better named or comes first labels it.
    named = [pair for pair in pairs if pair.for_names >= best.for_names and (pair is usual or pair.for_names)]
    same = [best, *(pair for pair in named if pair.against < 4 and best.describes(pair))]
    return max(same, key=lambda pair: (pair.for_names, -min(pair.positions)))


def _is_rival(pair: _Pair, best: _Pair, has_names: bool) -> bool:
    is_alike = pair.ends[0].kind == pair.ends[1].kind
    # A few rows need not share a node, so there only better names rule another pair out.
    is_open = has_names and best.ends[0].is_short and (best.loops or not best.overlap)
    is_plausible = is_alike and not pair.against and all(map(_may_be_end, pair.ends))
    if is_open and is_plausible and pair.for_names >= best.for_names:
        return not (best.for_names and pair.describes(best))
    if (
        not best.has_evidence
        and is_alike
        and (pair.ends[0].kind == "text" or best.ends[0].kind != best.ends[1].kind)
    ):
        # Neither pair shares a node, as in a two-mode table.
        new = [column for column in pair.ends if column not in best.ends]
        if all(column.kind == "text" or column.is_distinct for column in new):
            return all(map(_may_be_end, new))
    if not pair.has_evidence:
        return pair.is_usual and not (pair.against or best.for_names) and all(map(_may_be_end, pair.ends))
    fits_better = has_names and not (best.for_names or pair.against) and pair.overlap > best.overlap + 0.1
    return (pair.points > best.points - _CLOSE or (fits_better and pair.points > 0)) and not pair.describes(
        best
    )


def _doubt_about_table(columns: list[Column], best: _Pair) -> str | None:
    """Why the table may be no list of edges at all."""
    rows, numeric = len(columns[0].cells), [c for c in columns if c.kind in ("integer", "fraction")]
    if best.for_names > 4:
        return None
    if not best.for_names and rows <= 3 and len(numeric) >= rows + 3:
        return f"with only {count(rows, 'row')}, the table may need to be transposed"
    if len(numeric) == rows > 2 and (
        (rows > 4 and not best.for_names) or all(c.cells[i] == "0" for i, c in enumerate(numeric))
    ):
        advice = 'format="matrix" reads a file of one, and scipy.sparse.triu(frame) converts a frame'
        return f"it looks like an adjacency matrix; {advice}"
    if rows > 2 and len(numeric) >= max(3, len(columns) - 1) and all(c.values <= {"0", "1"} for c in numeric):
        return "it looks like a two-mode matrix, which must be rewritten with a row for each edge"
    for column in columns if not best.for_names and best.for_values < 3 else ():
        parts = column.halves()
        if parts and [set(x) for x in zip(*parts, strict=True)] != [
            set(c.cells[: len(parts)]) for c in best.ends
        ]:
            return (
                f"both ends seem to be inside {show(column.name)}, as Cytoscape has them; split that column"
            )
    return None


def _doubt_about_ends(columns: list[Column], best: _Pair) -> str | None:
    """Why the likeliest pair may be wrong, though it has no rival."""
    if not best.for_names and any(_name_rank(column) == 0 for column in best.ends):
        return "one of them is named like a weight"
    if best.overlap or (best.for_names and best.against < 4):
        return None
    if best.against >= 3:
        return "one of them holds amounts or times"
    if len(columns) > 2 and any(column.is_distinct and column.words for column in best.ends):
        return "they share no node, and one has a new value in every row, as in a table of nodes"
    return None


def _is_own_id(column: Column) -> bool:
    if not column.is_distinct or "".join(column.words) in ("", "index", "row", "unnamed0"):
        return False
    return column.kind in ("integer", "text") and (
        _has_word(_ID_WORDS, column) or _has_word(_CODE_WORDS, column)
    )


# The weight.


def _has_word(pattern: re.Pattern[str], column: Column) -> bool:
    return any(map(pattern.fullmatch, column.words))


def _name_rank(column: Column) -> int | None:
    """The rank in `_WEIGHT_WORDS` of the column's name, or None if it names an id, a time or a code."""
    rank = next(
        (rank for rank, words in enumerate(_WEIGHT_WORDS) if words.intersection(column.words)), _UNKNOWN
    )
    if rank > 0 and (_has_word(_ID_WORDS, column) or _has_word(_TIME_WORDS, column)):
        return None
    if rank < _UNKNOWN and column.names_an_end:  # As `source_weight` does.
        return _LENGTH
    return None if rank == _UNKNOWN and _has_word(_CODE_WORDS, column) else rank


def is_weight_name(name: Hashable) -> bool:
    return _name_rank(Column(0, name, [])) in range(_AMOUNT)


def is_known_name(name: Hashable) -> bool:
    """Whether this is a usual name of a column that is not an end."""
    return _name_rank(Column(0, name, [])) != _UNKNOWN


def _weight_rank(column: Column, columns: list[Column]) -> int | None:
    """Lower is likelier, and None is no weight. Only the first ranks go by the name alone."""
    rank = _name_rank(column)
    if rank is None or rank < _AMOUNT:
        return rank
    if not column.holds_amounts or column.has_gaps or column.is_unnamed:
        return None
    is_of_an_end = any(pairing(column, other)[0] for other in columns if other is not column)  # As x1 is.
    return (
        None if rank == _UNKNOWN and (column.counts_rows or column.looks_like_time or is_of_an_end) else rank
    )


def _is_passed_over(column: Column, table: Table, pair: _Pair) -> bool:
    """Whether these numbers could be the weight, but for gaps, or for a name that they do not bear out."""
    if (
        not column.holds_amounts
        or not column.words
        or column.looks_like_time
        or column.position in table.kept
    ):
        return False
    if _has_word(_ID_WORDS, column):
        return not (table.ends or column.is_distinct or column.position < max(pair.positions))
    return len(column.cells) < 10 if column.counts_rows else _name_rank(column) is None or column.has_gaps


def _find_weight(table: Table, columns: list[Column], pair: _Pair) -> tuple[Column | None, list[Column]]:
    """The likeliest weight, and the columns that could be it instead."""
    others = [column for column in columns if column not in pair.ends]
    ranks = {column: rank for column in others if (rank := _weight_rank(column, columns)) is not None}
    if others and pair.positions == (0, 1) and not any(column.words for column in columns):
        third = others[0]  # Without a header, it is the weight by convention.
        if third.holds_amounts or third.kind == "empty" or any(map(is_number, third.cells[:200])):
            return third, [column for column in ranks if column is not third]
    passed_over = [column for column in others if _is_passed_over(column, table, pair)]
    if not ranks:
        return None, passed_over
    best, *rest = sorted(ranks, key=lambda c: (ranks[c], not c.words and c.position < min(pair.positions)))
    rivals = [column for column in rest if ranks[column] <= ranks[best] + (ranks[best] >= 2)]
    times = [column for column in passed_over if _has_word(_TIME_WORDS, column)]
    return best, rivals + times * (ranks[best] == _UNKNOWN)


def _doubt_about_weight(column: Column, table: Table) -> str | None:
    rank = _name_rank(column)
    if column.values == {"0"} and rank != 0:
        return "its first values are all 0"
    if rank == _LENGTH:
        return "it is named like a length or a property, and not like a capacity"
    if not column.words:
        is_odd = column.looks_like_time or column.counts_rows
        return "it looks like a time or the row's number" if is_odd else None
    if rank == _UNKNOWN and column.is_run and column.cells[:2] in (["0", "1"], ["1", "2"]):
        return "it could be the row's number"
    if rank == _UNKNOWN and table.has_own_weight:
        return "the format has its own place for a weight"
    has_repeats = column.values != {"1"} and 2 * len(column.values) <= len(column.cells)
    is_code = rank == _UNKNOWN and column.kind == "integer" and has_repeats
    return "its few whole numbers could be codes" if is_code else None


def _choose_weight(table: Table, columns: list[Column], pair: _Pair, report: Report) -> int | None:
    best, rivals = _find_weight(table, columns, pair)
    choices = [column for column in (best, *rivals[:4]) if column is not None]
    names = " or ".join(show(column.name) for column in choices)
    advice = " or ".join(columns_option(table, *pair.positions, column.position) for column in choices)
    advice = f"choose with {advice}, or {columns_option(table, *pair.positions)} for no weights"
    if best is None:
        report.warnings += [f"did not take {names} for a weight; {advice}"] * bool(rivals)
        return None
    if (
        rivals
        and best.words
        and _name_rank(best) in (_UNKNOWN, _name_rank(rivals[0]))
        and _name_rank(rivals[0]) is not None
    ):
        raise report.error(None, f"the weight could be {names}; {advice}")
    if doubt := f"it could be {show(rivals[0].name)}" if rivals else _doubt_about_weight(best, table):
        report.warnings.append(f"took the column {show(best.name)} for the weight, though {doubt}; {advice}")
    return best.position


def _warn_of_ignored_weight(table: Table, columns: list[Column], pair: _Pair, report: Report) -> None:
    best, _ = _find_weight(table, columns, pair)
    if best is not None and not (best.values <= {"1"} and (table.column(best.position) == 1).all()):
        what = "column" if table.ends is None else "edge attribute"
        report.warnings.append(
            f"the {what} {show(best.name)} was ignored, so every edge weighs 1; "
            f"pass {option('weights', best.name)} to use it, or weights=False"
        )


# Rows that are listed in both directions.


def mirrored_rule(listing: Listing, both_ways: int, one_way: int, example: str, report: Report) -> str | None:
    """ "sum" if a file's opposite rows are parallel edges, or None if they are one edge that is listed twice.

    `both_ways` rows have an opposite one, and `one_way` rows have none. `example` is one of the former.
    """
    advice = 'mirrored="max" counts such a pair once, and mirrored="sum" adds it up'
    if listing.direction in ("directed", "matrix") and one_way:
        report.warnings.append(
            f"the graph is directed, and its {count(one_way, 'one-way arc')} became undirected edges; "
            'mirrored="max" or mirrored="sum" accepts that'
        )
    if listing.direction is not None or not both_ways:
        return None
    is_rare = both_ways <= one_way / 2
    if listing.row_id is not None:
        report.warnings.append(
            f"took opposite rows, such as {example}, for {'parallel edges' if is_rare else 'one edge'}; "
            f"each row has its own {show(listing.row_id)}, and "
            f"{'few' if is_rare else 'many'} are mirrored; {advice}"
        )
        return "sum" if is_rare else None
    if one_way > both_ways / 3:
        report.warnings.append(
            f"took opposite rows, such as {example}, for one edge, though only {both_ways:,} of "
            f"{both_ways + one_way:,} rows are mirrored, so they may be parallel edges; {advice}"
        )
    return None
