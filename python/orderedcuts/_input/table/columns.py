"""Chooses the columns of a table that hold the two nodes and the weight."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..._support.messages import show
from ..report import Report, option
from .column_names import certain_ends, is_row_number, is_time_or_id, likely_ends, weight_rank
from .numbers import MISSING, is_number

Row = tuple[int | None, list[bytes]]  # A line number, and that line's fields.

_DATE_OR_TIME = re.compile(rb"\d{1,4}([-/])\d{1,2}\1\d{1,4}|\d\d?\.\d\d?\.\d{4}|\d\d?:\d\d")
_UNIX_TIME = re.compile(rb"(1\d|[6-9])\d{8}(\d{3}|\.\d+)?")


class Columns(NamedTuple):
    tail: int
    head: int
    weight: int | None


def requested_columns(report: Report, keys: list[str | int], header: Row | None) -> Columns:
    """The columns that the user asked for, by name or by number from 1."""
    line, fields = header or (None, [])
    names = [field.decode() for field in fields]
    found = []
    for key in keys:
        spelled = str(key).strip()
        matches = [i for i, name in enumerate(names) if name == key]
        matches = matches or [i for i, name in enumerate(names) if name.lower() == spelled.lower()]
        if re.fullmatch("[0-9]{1,6}", spelled) and (not isinstance(key, str) or not matches):
            if int(spelled) == 0:
                raise report.error(None, f"{option('columns')}: columns are counted from 1")
            matches = [int(spelled) - 1]
        if len(matches) != 1:
            known = f"the header has {', '.join(map(show, names[:12]))}" if names else "no header was found"
            raise report.error(
                line, f"{option('columns')}: {len(matches) or 'no'} columns are named {show(key)}; {known}"
            )
        found += matches
    if len(set(found)) < len(found):
        raise report.error(None, f"{option('columns')}: one column is given twice")
    return Columns(found[0], found[1], found[2] if len(found) > 2 else None)


def columns_from_header(report: Report, header: Row, body: Sequence[Row], weighted: bool) -> Columns:
    line, names = header
    ends = certain_ends(names) or likely_ends(names)
    if ends is None:
        plain = [c for c, name in enumerate(names[:100]) if weight_rank(name) != 0]
        if len(plain) < 2:
            plain = [0, 1]
            report.warnings.append(
                f"took {show(names[0])} and {show(names[1])} for the nodes ({option('columns', '1,2')} "
                "confirms that)"
            )
        if len(plain) > 2 and is_row_number(names[plain[0]]):
            del plain[0]
        ends = plain[0], plain[1]
        _check_order(report, body, plain)
    if not weighted:
        return Columns(*ends, None)
    others = [c for c in range(min(len(names), 100)) if c not in ends]
    ranks = {c: rank for c in others if (rank := weight_rank(names[c])) is not None}
    if ranks:
        candidates = [c for c in ranks if ranks[c] == min(ranks.values())]
    else:
        candidates = [c for c in others if not is_time_or_id(names[c]) and _holds_amounts(body, c)]
    if len(candidates) > 1:
        choices = " or ".join(show(names[c]) for c in candidates[:6])
        raise report.error(
            line,
            f"the weight could be {choices}; choose with "
            f"{option('columns', numbered(*ends, candidates[0]))} or the like",
        )
    if not candidates and (unused := [c for c in others if c > max(ends) and _holds_amounts(body, c)]):
        report.warnings.append(
            f"did not take {show(names[unused[0]])} for a weight; choose with "
            f"{option('columns', numbered(*ends, unused[0]))} or {option('columns', numbered(*ends))}"
        )
    return Columns(*ends, candidates[0] if candidates else None)


def columns_without_header(report: Report, body: Sequence[Row], width: int, by_blanks: bool) -> Columns:
    """With no header, the nodes come first and a third column of numbers is the weight."""
    if width < 3:
        return Columns(0, 1, None)
    _check_order(report, body, [0, 1, 2])
    _check_first_column(report, body, width)
    third = _values(body, 2)
    if _holds_amounts(body, 2) or all(value.lower() in MISSING for value in third):
        if _are_times(third):
            report.warnings.append(
                "took column 3 for the weight, though it looks like a time "
                f"({option('columns', '1,2')} drops it, and {option('columns', '1,2,3')} keeps it)"
            )
        return Columns(0, 1, 2)
    if any(_holds_amounts(body, c) for c in range(3, min(width, 100))) or (
        by_blanks and not _all_numbers(body, 1) and not all(map(_DATE_OR_TIME.match, third))
    ):
        raise report.error(
            body[0][0],
            f"column 3 holds {show(third[0])}, not a weight; choose with {option('columns')} "
            f"or {option('delimiter')}, and quote labels that have spaces",
        )
    report.warnings.append(
        f"column 3 holds {show(third[0])}, so it is not the weight ({option('columns', '1,2')} confirms that)"
    )
    return Columns(0, 1, None)


def numbered(*positions: int) -> str:
    """The value of the option `columns` that picks these positions."""
    return ",".join(str(position + 1) for position in positions)


def looks_like_matrix(cells: Sequence[Sequence[bytes]]) -> bool:
    """Whether a square of cells holds numbers, and is symmetric or has zeros on its diagonal."""
    size = len(cells)
    if not all(
        is_number(cell) or cell.lower() in MISSING | {b"true", b"false"}
        for row in cells[:8]
        for cell in row[:8]
    ):
        return False
    return all(cells[i][j] == cells[j][i] for i in range(size) for j in range(i)) or all(
        re.fullmatch(rb"[0.,]*([eE]\+?0+)?", cells[i][i]) for i in range(size)
    )


def describe(columns: Columns, names: list[bytes], width: int) -> str:
    def name(column: int) -> str:
        return show(names[column]) if column < len(names) and names[column] else str(column + 1)

    used = f"nodes from columns {name(columns.tail)} and {name(columns.head)}, "
    used += "every weight 1" if columns.weight is None else f"weights from column {name(columns.weight)}"
    unused = [name(c) for c in range(min(width, 12)) if c not in columns]
    return used + (f", ignoring {', '.join(unused)}" if unused else "")


def _values(body: Sequence[Row], column: int) -> list[bytes]:
    return [fields[column] for _, fields in body if column < len(fields)]


def _all_numbers(body: Sequence[Row], column: int) -> bool:
    values = _values(body, column)
    return bool(values) and all(map(is_number, values))


def _holds_amounts(body: Sequence[Row], column: int) -> bool:
    """It is lenient, so that `3 kg` is reported as a bad weight and not skipped as text."""
    return any(
        is_number(value) or (re.match(rb"[^\w\s]{0,3} ?\d", value) and not _DATE_OR_TIME.match(value))
        for value in _values(body, column)
    )


def _are_times(values: list[bytes]) -> bool:
    return all(_UNIX_TIME.fullmatch(value) for value in values) and any(
        value[-3:] != b"000" for value in values
    )


def _check_first_column(report: Report, body: Sequence[Row], width: int) -> None:
    """A time or a row number may come before the two nodes."""
    first, second, third = (_values(body, c) for c in range(3))
    start = 1 if first[0] == b"1" else 0
    counts_rows = len(first) >= 6 and first == [b"%d" % (start + i) for i in range(len(first))]
    if _are_times(first) and not any(map(_UNIX_TIME.fullmatch, second)):
        kind = "a time"
    elif (
        counts_rows
        and len(set(second)) <= 2 * len(set(second) & set(third))
        and not set(first[-2:]) & {*second, *third}
    ):
        kind = "an index of the rows"
    else:
        return
    report.warnings.append(
        f"took column 1 for a node, though it looks like {kind}; choose with "
        f"{option('columns', '2,3' if width == 3 else '2,3,4')} or {option('columns', '1,2,3')}"
    )


def _check_order(report: Report, body: Sequence[Row], columns: list[int]) -> None:
    numeric = [_all_numbers(body, c) for c in columns[:3]]
    if numeric == [True, False, False] and not _holds_amounts(body, columns[2]):
        cause = (
            f"a column of numbers comes before two of text; say which are the nodes with {option('columns')}"
        )
        raise report.error(body[0][0], cause)
