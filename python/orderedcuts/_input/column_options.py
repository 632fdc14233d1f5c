"""How options such as `columns` and `keep` name a table's columns, in both directions."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from .._support.messages import show
from .report import Report, option
from .table import Table


def positions_of(table: Table, what: str, keys: Sequence[Any], report: Report) -> list[int]:
    """The columns that the option `what` names: exactly, in any case, or by number from 1."""
    found = []
    for key in keys:
        spelled = str(key).strip().lower()
        matches = [i for i, name in enumerate(table.names) if name == key]
        if not matches and isinstance(key, str):
            matches = [i for i, name in enumerate(table.names) if str(name).lower() == spelled]
        if not matches and re.fullmatch("[0-9]{1,6}", spelled):
            matches = [int(spelled) - 1]
            if matches[0] < 0:
                raise report.error(None, f"{what}=: columns are counted from 1")
        if len(matches) != 1:
            known = (
                f"the header has {', '.join(map(show, table.names[:12]))}"
                if table.names
                else "no header was found"
            )
            raise report.error(
                None, f"{what}=: {len(matches) or 'no'} columns are named {show(key)}; {known}"
            )
        if matches[0] >= table.width:
            raise report.error(None, f"{what}=: there are only {table.width} columns")
        found += matches
    if len(set(found)) < len(found):
        raise report.error(None, f"{what}=: one column is given twice")
    return found


def columns_option(table: Table, *chosen: int | None) -> str:
    """The argument that picks these columns."""
    positions = [position for position in chosen if position is not None]
    names = [table.name(position) for position in positions]
    if all(
        isinstance(n, str) and re.fullmatch(r"\w[\w .()/-]{0,60}", n) and table.names.count(n) == 1
        for n in names
    ):
        return option("columns", ",".join(map(str, names)))
    # Here digits in a string would be taken for a column's name.
    if any(isinstance(name, str) and name.isdigit() for name in table.names):
        return option("columns", [position + 1 for position in positions])
    if any(isinstance(name, int) for name in table.names):  # In such a frame, a number is a column's name.
        return option("columns", names)
    return option("columns", ",".join(str(position + 1) for position in positions))
