"""What a column's name says about it."""

from __future__ import annotations

import re
import unicodedata

_FILLER = {"node", "id", "vertex", "name", "label", "edge"}
# Names that nobody gives to the two ends of a real edge, and names that are just as likely to be labels.
_TAILS = {"source", "from", "src", "origin", "tail", "sender", "quelle", "von", "origen"}
_HEADS = {
    "target",
    "to",
    "dst",
    "dest",
    "destination",
    "tgt",
    "head",
    "receiver",
    "ziel",
    "nach",
    "destino",
    "cible",
}
_SHORT_PAIRS = [
    ("u", "v"),
    ("i", "j"),
    ("s", "t"),
    ("a", "b"),
    ("x", "y"),
    ("start", "end"),
    ("source", "sink"),
]
_WEIGHTS = (
    {"weight", "weights", "capacity", "gewicht", "poids", "peso"},
    {"w", "wt", "wgt", "cap"},
    {"value", "cost", "count", "strength", "score"},
)
_TIMES_AND_IDS = re.compile(
    r"\w*(time|stamp|date|id)s?|time\w+|ts|t|unix\w*|epoch|utc|when|created|updated|modified"
    r"|(year|month|week|day|hour|minute|second|sec)s?|ms|zeit\w*|datum|jahr|fecha"
    r"|key|index|idx|row|no|nr|unnamed|identifier|label|name|type|category|code"
)


def words(name: bytes) -> list[str]:
    """`FromNodeId` and `from_node_id` are both from, node, id."""
    spaced = re.sub(
        r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name[:200].decode(errors="ignore"))
    )
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


def _stem(name: bytes) -> str:
    stem = "".join(words(name))
    return re.sub("|".join(sorted(_FILLER)), "", stem) or stem


def certain_ends(names: list[bytes]) -> tuple[int, int] | None:
    """The columns of the two nodes, where their names leave no doubt that this is a header."""
    stems = [_stem(name) for name in names[:100]]
    for tails, heads in ((_TAILS, _HEADS), ({"node", "child"}, {"parent"})):
        ends = [next((i for i, stem in enumerate(stems) if stem in kind), None) for kind in (tails, heads)]
        if ends[0] is not None and ends[1] is not None:
            return ends[0], ends[1]
    return None


def likely_ends(names: list[bytes]) -> tuple[int, int] | None:
    """The columns of the two nodes, by names such as `u v` or `gene1 gene2` that could also be labels."""
    stems = [_stem(name) for name in names[:100]]
    for tail, head in _SHORT_PAIRS:
        if tail in stems and head in stems:
            return stems.index(tail), stems.index(head)
    split = [words(name) for name in names[:100]]
    for i, name in enumerate(split):
        partner = [*name[:-1], {"1": "2", "a": "b"}.get(name[-1], "")] if len(name) > 1 else None
        if partner in split:
            return i, split.index(partner)
    return None


def weight_rank(name: bytes) -> int | None:
    """0 for the names that most surely mean a weight, and None for those that do not."""
    if is_time_or_id(name):
        return None
    found = set(words(name))
    return next((rank for rank, kind in enumerate(_WEIGHTS) if found & kind), None)


def is_time_or_id(name: bytes) -> bool:
    found = words(name)
    if not found or name == b"#":
        return True
    return not _WEIGHTS[0].intersection(found) and any(_TIMES_AND_IDS.fullmatch(word) for word in found)


def is_row_number(name: bytes) -> bool:
    return "".join(words(name)) in ("", "id", "edge", "edgeid", "index", "row", "no", "nr", "unnamed0")
