"""Collects nodes and edges one by one, for the formats that are not a plain table."""

from __future__ import annotations

from array import array

import numpy as np

from ..table.listing import Listing
from ..table.numbers import parse_weights
from .table import integer_labels
from .text import Text


class NamedEdges:
    """Labels and weights are text, so they follow the same rules as those of an edge list."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self._ids: dict[bytes, int] = {}
        self._ends, self._lines = array("i"), array("q")
        self._weights: list[bytes] = []

    def add_node(self, label: bytes) -> int:
        return self._ids.setdefault(label, len(self._ids))

    def add_edge(self, line: int, tail: bytes, head: bytes, weight: bytes | None = None) -> None:
        """Either every edge has a weight, or none has."""
        self._ends.extend((self.add_node(tail), self.add_node(head)))
        self._lines.append(line)
        if weight is not None:
            self._weights.append(weight)

    def listing(self, decimal: str | None = ".") -> Listing:
        ends, lines, weights = np.array(self._ends, np.int32), self._lines, None
        if self._weights:
            weights = parse_weights(
                self._weights, decimal, True, lambda row, why: self._text.error(lines[row], why)
            )
        if (integers := integer_labels(self._ids)) is None:
            names = [label.decode(errors="surrogatepass") for label in self._ids]
            return Listing(names, ends[0::2].copy(), ends[1::2].copy(), weights, lines.__getitem__)
        labels, new_id = np.unique(integers, return_inverse=True)
        ends = new_id.astype(np.int32)[ends]
        return Listing(labels, ends[0::2].copy(), ends[1::2].copy(), weights, lines.__getitem__)
