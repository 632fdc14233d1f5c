"""Mutates recipes, and keeps the one with the most work for each call and each shape."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bench.calls import CALLS, answer_of, expected_answers
from bench.contestants.base import RunError
from bench.graphs.edgelist import EdgeList
from bench.hunt.recipe import Recipe, pick
from bench.work import counted, in_child

_RANDOM_STARTS = 100  # The first trials are random recipes, and so is a share of the later ones.
_RANDOM_SHARE = 0.15
_TOURNAMENT = 3  # A parent is the worst of this many kinds of one call.


@dataclass(frozen=True)
class Finding:
    call: str
    recipe: Recipe
    arcs_per_edge: float


def _arcs_of_calls(graph: EdgeList) -> dict[str, float] | str:
    """Each call's arcs for an edge, or a sentence on the first wrong answer."""
    expected, arcs_per_edge = expected_answers(graph), {}
    for name, prepare in CALLS.items():
        arcs, result = counted(prepare(graph))
        if (answer := answer_of(name, result)) != expected.get(name):
            return f"{name} gives {answer}, not {expected[name]}"
        arcs_per_edge[name] = arcs / graph.m
    return arcs_per_edge


class Search:
    """The same seed and number of trials give the same findings, unless a trial is stopped."""

    def __init__(self, seed: int, edges: int, limit: float) -> None:
        self.trials = 0
        self.faults: dict[str, str] = {}  # By recipe: wrong answers, crashes and trials stopped at `limit`.
        self._rng, self._edges, self._limit = np.random.default_rng(seed), edges, limit
        self._worst: dict[str, dict[str, Finding]] = {call: {} for call in CALLS}
        _arcs_of_calls(Recipe.parse("0 grid").make(100))  # The trials' processes inherit its imports.

    def worst(self, call: str) -> list[Finding]:
        """One finding for each shape, with the most work first."""
        return sorted(self._worst[call].values(), key=lambda finding: -finding.arcs_per_edge)

    def try_one(self) -> None:
        recipe = self._next_recipe()
        self.trials += 1
        graph = recipe.make(self._edges)
        try:
            outcome = in_child(lambda: _arcs_of_calls(graph), self._limit)
        except RunError as error:
            outcome = str(error)
        if not isinstance(outcome, dict):
            self.faults[str(recipe)] = outcome or f"its calls were stopped after {self._limit:g} s"
            return
        for call, arcs in outcome.items():
            finding, held = Finding(call, recipe, arcs), self._worst[call].get(recipe.shape.name)
            if held is None or _score(finding) > _score(held):
                self._worst[call][recipe.shape.name] = finding

    def _next_recipe(self) -> Recipe:
        rng = self._rng
        kinds = list(self._worst[pick(rng, list(CALLS))].values())
        if not kinds or self.trials < _RANDOM_STARTS or rng.random() < _RANDOM_SHARE:
            return Recipe.random(rng)
        recipe = max((pick(rng, kinds) for _ in range(_TOURNAMENT)), key=_score).recipe
        for _ in range(rng.geometric(0.6)):
            recipe = recipe.mutated(rng)
        return recipe


def _score(finding: Finding) -> float:
    """A change must add 3% to the work to stay in a recipe, which keeps the recipes short."""
    return finding.arcs_per_edge / 1.03 ** len(finding.recipe.changes)
