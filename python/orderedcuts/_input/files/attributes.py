"""The dictionaries of edge attributes that NetworkX writes after an edge, such as `{'weight': 3}`.

None is evaluated.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..report import option
from .options import ReadOptions
from .text import Text

_TOKEN = re.compile(rb"""('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")(: )?|([\[({])|[\])}]""")
_VALUE = re.compile(rb"(?:np\.\w+\()?([^,})]*)")
_TUPLE = rb"\((?:[^()\r\n\"]|\([^()\r\n\"]*\))*\)"
_TWO_TUPLES = re.compile(rb"^(%s)[ \t]+(%s)(?=\s|\Z)" % (_TUPLE, _TUPLE), re.MULTILINE)


def attribute_of(dictionary: bytes, key: bytes) -> bytes:
    """The value of `key`, or nothing.

    A key of a nested dictionary, or text inside a string, does not count.
    """
    depth = 0
    for token in _TOKEN.finditer(dictionary):
        if token[1] is None:
            depth += 1 if token[3] else -1
        elif (
            depth == 1
            and token[2]
            and token[1][1:-1] == key
            and (value := _VALUE.match(dictionary, token.end()))
        ):
            return value[1]
    return b""


def weight_key(text: Text, options: ReadOptions, dictionaries: Iterable[bytes]) -> bytes:
    """The attribute that holds the weight, or nothing."""
    if options.columns is not None or options.weights is False:
        return b"".join(str(key).encode() for key in options.column_keys[2:] if options.weights is not False)
    keys = [key for key in (b"weight", b"capacity") if b"'%s': " % key in text.data]
    found: set[bytes] = set()
    for dictionary in dictionaries if keys else ():
        found.update(key for key in keys if attribute_of(dictionary, key))
        if len(found) == len(keys):
            break
    if len(found) > 1:
        raise text.error(
            None,
            f"edges have a weight and a capacity; choose with {option('columns', '1,2,weight')} or the like",
        )
    return b"".join(found)


def quote_tuples(text: Text) -> None:
    """Nodes such as `(0, 1)` hold a blank. Quotes make each one field."""
    first = next((line for _, line, _ in text.nonblank_lines() if line[0] not in b"#%"), b"")
    if b", " in first and _TWO_TUPLES.match(first):
        text.data = _TWO_TUPLES.sub(
            rb'"\1" "\2"', text.data if b"\n" in text.data else text.data.replace(b"\r", b"\n")
        )
