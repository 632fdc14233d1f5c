"""A recipe makes a graph of any size, can be mutated, and is written as one line of text.

The line is a seed, a shape and its changes: `7 chords:reach=2,closed=1 pattern:name=wave,power=1 unshuffled`.
"""

from __future__ import annotations

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from bench.graphs.edgelist import EdgeList, Rng, shuffled
from bench.hunt.steps import CHANGES, SHAPES, Draft, Step

_MOST_CHANGES = 5
_MEDIAN_WEIGHT, _MOST_WEIGHT = 10**7, 2**40  # Millions of the heaviest edges still add up within 64 bits.
_Item = TypeVar("_Item")


def pick(rng: Rng, items: Sequence[_Item]) -> _Item:
    return items[int(rng.integers(len(items)))]


@dataclass(frozen=True)
class Choice:
    """A step by name, with a value for each of its settings."""

    name: str
    settings: Mapping[str, Any]

    @staticmethod
    def random(rng: Rng, table: Mapping[str, Step]) -> Choice:
        name = pick(rng, list(table))
        return Choice(name, {key: pick(rng, values) for key, values in table[name].choices.items()})

    @staticmethod
    def parse(text: str, table: Mapping[str, Step]) -> Choice:
        name, _, rest = text.partition(":")
        given = dict(part.split("=") for part in rest.split(",") if part)
        try:
            choices = table[name].choices.items()
            return Choice(name, {key: {str(x): x for x in values}[given[key]] for key, values in choices})
        except KeyError as error:
            raise ValueError(f"{error} is unknown or missing in the step {text!r}") from None

    def __str__(self) -> str:
        return f"{self.name}:{','.join(f'{key}={value}' for key, value in self.settings.items())}".rstrip(":")

    def varied(self, rng: Rng, table: Mapping[str, Step]) -> Choice:
        """The same step with one setting drawn again, or another step if it has none."""
        if not self.settings:
            return Choice.random(rng, table)
        key = pick(rng, list(self.settings))
        return replace(self, settings={**self.settings, key: pick(rng, table[self.name].choices[key])})


@dataclass(frozen=True)
class Recipe:
    seed: int
    shape: Choice
    changes: tuple[Choice, ...]

    @staticmethod
    def random(rng: Rng) -> Recipe:
        changes = tuple(Choice.random(rng, CHANGES) for _ in range(rng.integers(1, 4)))
        return Recipe(int(rng.integers(1000)), Choice.random(rng, SHAPES), changes)

    @staticmethod
    def parse(text: str) -> Recipe:
        seed, shape, *changes = text.split()
        return Recipe(
            int(seed), Choice.parse(shape, SHAPES), tuple(Choice.parse(c, CHANGES) for c in changes)
        )

    def __str__(self) -> str:
        return " ".join(map(str, [self.seed, self.shape, *self.changes]))

    def mutated(self, rng: Rng) -> Recipe:
        changes, draw = list(self.changes), rng.random()
        if draw < 0.05:
            return replace(self, seed=int(rng.integers(1000)))
        if draw < 0.15:
            return replace(self, shape=Choice.random(rng, SHAPES))
        if draw < 0.25:
            return replace(self, shape=self.shape.varied(rng, SHAPES))
        if not changes or (draw < 0.5 and len(changes) < _MOST_CHANGES):
            changes.insert(int(rng.integers(len(changes) + 1)), Choice.random(rng, CHANGES))
        elif draw < 0.6:
            del changes[int(rng.integers(len(changes)))]
        else:
            i = int(rng.integers(len(changes)))
            changes[i] = changes[i].varied(rng, CHANGES)
        return replace(self, changes=tuple(changes))

    def make(self, m: int) -> EdgeList:
        """The graph with about `m` edges. Its shape has fewer if the changes add many."""
        draft = self._draft(m)
        if len(draft.pairs) > 1.2 * m:
            draft = self._draft(max(200, m * m // len(draft.pairs)))
        weights = np.clip(np.rint(draft.weights * _MEDIAN_WEIGHT / np.median(draft.weights)), 1, _MOST_WEIGHT)
        graph = EdgeList(draft.n, draft.pairs.astype(np.int32), weights.astype(np.int64))
        return shuffled(self._rng("shuffle"), graph) if draft.is_shuffled else graph

    def _draft(self, m: int) -> Draft:
        pairs, position = SHAPES[self.shape.name].apply(m, self._rng("shape"), **self.shape.settings)
        draft = Draft(pairs, np.ones(len(pairs)), position)
        for change in self.changes:
            draft = CHANGES[change.name].apply(draft, self._rng(change.name), **change.settings)
        return draft

    def _rng(self, name: str) -> Rng:
        """Each step has its own random numbers, so that a mutation of one leaves the others as they were."""
        return np.random.default_rng([self.seed, zlib.crc32(name.encode())])
