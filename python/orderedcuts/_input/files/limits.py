"""Quick refusals of structured text that would cost a parser too much memory or time."""

from __future__ import annotations

import re
from collections import Counter
from xml.parsers import expat

import numpy as np

from .errors import FileError

MAX_DEPTH = 64


def check_brackets(name: str, data: bytes, ignored: bytes, most: int = MAX_DEPTH) -> None:
    """`ignored` matches the format's strings and comments."""
    marks = np.frombuffer(re.sub(ignored, b"", data, flags=re.DOTALL), np.uint8)
    marks = marks[np.isin(marks, list(b"[]{}"))]
    if np.cumsum(np.where(np.isin(marks, list(b"[{")), 1, -1)).max(initial=0) > most:
        raise FileError.at(name, None, f"brackets are nested deeper than the limit of {most}")


def check_xml(name: str, data: bytes) -> Counter[str]:
    """Refuses entities, which can expand without bound or read other files.

    Returns the count of each element.
    """
    parser, counts, depth = expat.ParserCreate(), Counter[str](), 0

    def start(tag: str, attributes: object) -> None:
        nonlocal depth
        counts[tag.rpartition(":")[2]] += 1
        if (depth := depth + 1) > MAX_DEPTH:
            raise FileError.at(
                name, parser.CurrentLineNumber, f"elements are nested deeper than the limit of {MAX_DEPTH}"
            )

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse_entity(*declaration: object) -> None:
        raise FileError.at(name, parser.CurrentLineNumber, "the XML declares an entity, which is not allowed")

    parser.StartElementHandler, parser.EndElementHandler, parser.EntityDeclHandler = start, end, refuse_entity
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise FileError.at(
            name, error.lineno, f"the XML is damaged: {expat.ErrorString(error.code)}"
        ) from None
    except LookupError:
        raise FileError.at(name, 1, "the XML declares an unknown encoding") from None
    return counts
