"""Numbers as people write them, to exact integers or correctly rounded floats."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._support.messages import show

RowError = Callable[[int, str], ValueError]  # The error for a row, given the cause.

MISSING = {"", "na", "n/a", "nan", "null", "none", "-", "?", "#n/a", "#div/0!", "#value!"}

MISSING_WEIGHT = "the weight is missing (weights=False reads only which edges there are)"

_NUMBER = re.compile(r"[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,9})?|inf|infinity)", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ,.'\u2019])\d{3}(\1\d{3})*(?!\1)([.,]\d*)?", re.ASCII)
_FRACTION_OR_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_INTEGER = re.compile(r"0|-?[1-9]\d{0,18}", re.ASCII)
_SAVETXT = re.compile(r"-?\d\.\d{1,24}e[+-]\d\d", re.ASCII)
_EXACT = 2**53


def is_number(field: str) -> bool:
    spelling = _spelling(field)
    return any(_NUMBER.fullmatch(_plain(spelling, mark)) for mark in ".,")


def is_count(field: str) -> bool:
    return field.isascii() and field.isdigit() and len(field) < 19


def typed_labels(labels: Collection[str]) -> NDArray[Any]:
    """The labels as integers if all are written so, plainly or by `numpy.savetxt`, and else as strings."""
    values = None
    if all(map(_INTEGER.fullmatch, labels)):
        values = list(map(int, labels))
    elif all(map(_SAVETXT.fullmatch, labels)) and all(Decimal(x) == int(float(x)) for x in labels):
        values = [int(float(label)) for label in labels]
    if values is not None and len(set(values)) == len(values) and all(-(2**63) <= x < 2**63 for x in values):
        return np.array(values, np.int64)
    return np.fromiter(labels, object, len(labels))


def whole_if_possible(weights: NDArray[Any]) -> NDArray[Any]:
    """Integers, if every float is one: `3.0` and `3e0` give the tree that `3` gives."""
    if weights.dtype.kind == "f":
        for part in (weights[:64], weights):
            if not ((part < _EXACT) & (part == np.floor(part))).all():
                return weights
    return weights.astype(np.int64, copy=False)


def parse_weights(
    fields: list[str], decimal: str | None, points_are_decimal: bool, row_error: RowError
) -> NDArray[Any]:
    """A column of weights. Without `decimal`, the decimal mark is found from the column as a whole."""
    spellings = {field: _spelling(field) for field in dict.fromkeys(fields)}
    mark = decimal or _decimal_mark(spellings.values())
    values: dict[str, int | float] = {}
    for field, spelling in spellings.items():
        try:
            if (
                mark is None
                and ("," in spelling or not points_are_decimal)
                and _FRACTION_OR_THOUSANDS.fullmatch(spelling)
            ):
                raise ValueError(
                    'may be a fraction or thousands; name the decimal mark: decimal="." or decimal=","'
                )
            values[field] = _value(_plain(spelling, mark or "."))
        except ValueError as error:
            cause = f"the weight {show(field)} {error}" if field else MISSING_WEIGHT
            raise row_error(fields.index(field), cause) from None
    if all(isinstance(value, int) for value in values.values()):
        return np.fromiter(map(values.__getitem__, fields), np.int64, len(fields))
    for field, value in values.items():
        if float(value) != value:
            cause = f"the integer weight {show(field)} would be rounded, because other weights are floats"
            raise row_error(fields.index(field), cause)
    return np.fromiter(map(values.__getitem__, fields), np.float64, len(fields))


def _spelling(field: str) -> str:
    spelling = field.partition(" #")[0]
    if not spelling.isascii():
        spelling = re.sub(
            "[\uff01-\uff5e\xa0\u2009\u202f]", lambda m: unicodedata.normalize("NFKC", m[0]), spelling
        )
        spelling = spelling.replace("\u2212", "-").replace("\u221e", "inf")
    return spelling.strip().lower()


def _decimal_mark(spellings: Iterable[str]) -> str | None:
    """The mark shown by the first number that can be read in only one way."""
    for spelling in spellings:
        if "." in spelling or "," in spelling:
            marks = [mark for mark in ".," if _NUMBER.fullmatch(_plain(spelling, mark))]
            if len(marks) == 1:
                return marks[0]
    return None


def _plain(spelling: str, mark: str) -> str:
    """Without thousands marks, and with a point as the decimal mark. Not a number if the marks do not fit."""
    grouped = _GROUPED.fullmatch(spelling)
    if grouped and grouped[1] != mark:
        spelling = spelling.replace(grouped[1], "")
    return spelling if mark == "." else spelling.replace(".", "?").replace(",", ".")


def _value(plain: str) -> int | float:
    if not _NUMBER.fullmatch(plain):
        if _NUMBER.fullmatch(re.sub("[?,]", ".", plain)):
            raise ValueError("does not have the column's decimal mark (see decimal=)")
        raise ValueError("is not a number (columns= picks other columns)")
    value = float(plain)
    if value < 0:
        raise ValueError("is negative (weights=False reads only which edges there are)")
    if plain.lstrip("+-").isdigit():
        if value > 2**64 or (integer := int(Decimal(plain))) >= 2**63:
            raise ValueError("is larger than a 64-bit integer; write it as a float to have it rounded")
        return integer
    if (math.isinf(value) and "inf" not in plain) or (value == 0 and re.match("[^e]*[1-9]", plain)):
        raise ValueError("is outside the range of a float")
    return int(value) if value < _EXACT and value.is_integer() else value
