"""A grouping as a program for CP-SAT: a variable for each element in each group."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from mdgp._arrays import Labels
from mdgp._proof import solvers
from mdgp._proof.clock import Clock
from mdgp._proof.scope import Scope
from mdgp._rules.term import Ints, Term

Expr = Any  # a variable, a sum of them, or a number

_MOST_VARIABLES = 100_000


def is_in_reach(scope: Scope) -> bool:
    return int(np.bincount(scope.home) @ np.bincount(scope.section)) <= _MOST_VARIABLES


@dataclass(frozen=True, eq=False)
class Piece:
    """The part of a hard rule that concerns some elements, or all."""

    term: Term | None
    elements: tuple[int, ...]
    switch: Expr


class Program:
    """With `in_pieces`, each piece holds only while its switch is on."""

    def __init__(
        self, scope: Scope, order: list[int], clock: Clock, in_pieces: bool = False
    ) -> None:
        """`order` has all elements, those that are hardest to place first."""
        self.scope, self.clock, self._in_pieces = scope, clock, in_pieces
        self._sat = solvers.cp_model()
        self.model, self._order = self._sat.CpModel(), order
        self.pieces: list[Piece] = []
        self.inside: list[dict[int, Expr]] = [{} for _ in range(scope.m)]
        self._twins: dict[tuple[int, ...], list[int]] = {}
        for g, key in enumerate(
            zip(scope.section, scope.roles, scope.lower, scope.upper, strict=True)
        ):
            self._twins.setdefault(key, []).append(g)
        placed = [0] * (scope.section.max() + 1)
        for u in order:
            clock.check()
            home = scope.home[u]
            # Twins can be numbered in the order in which they get their first member.
            own = [
                g
                for key, twins in self._twins.items()
                if key[0] == home
                for g in twins[: placed[home] + 1]
            ]
            for g in own:
                self.inside[g][u] = self.model.new_bool_var("")
            self.model.add_exactly_one(self.inside[g][u] for g in own)
            placed[home] += 1
        self.sizes = [
            self.number(least, most) for least, most in zip(scope.lower, scope.upper, strict=True)
        ]
        for size, inside in zip(self.sizes, self.inside, strict=True):
            self.model.add(size == self.sum(list(inside.values())))
        self.real = np.flatnonzero(~scope.is_spare).tolist()

    def number(self, least: Any, most: Any) -> Expr:
        return self.model.new_int_var(int(least), int(max(least, most)), "")

    def sum(self, terms: list[Expr]) -> Expr:
        return self._sat.LinearExpr.sum(terms)

    def load(self, g: int, elements: Ints, amounts: Ints | None = None) -> Expr:
        each = [1] * len(elements) if amounts is None else amounts.tolist()
        inside = self.inside[g]
        found = [
            (inside[u], a) for u, a in zip(elements.tolist(), each, strict=True) if u in inside
        ]
        return self._sat.LinearExpr.weighted_sum([x for x, _ in found], [a for _, a in found])

    def switch(self, term: Term | None, elements: Any = ()) -> list[Expr]:
        """The conditions under which a new piece holds."""
        if not self._in_pieces:
            return []
        self.pieces.append(Piece(term, tuple(map(int, elements)), self.model.new_bool_var("")))
        return [self.pieces[-1].switch]

    def require(self, constraint: Expr, switch: list[Expr]) -> None:
        added = self.model.add(constraint)
        if switch:
            added.only_enforce_if(switch)

    def keep_apart(self, elements: list[int], switch: list[Expr]) -> None:
        for g in self.real:
            if len(own := [self.inside[g][u] for u in elements if u in self.inside[g]]) > 1:
                self.require(self.sum(own) <= 1, switch)

    def start_from(self, labels: Labels) -> None:
        names: dict[int, int] = {}
        first_seen = list(dict.fromkeys(labels[self._order].tolist()))
        for twins in self._twins.values():
            names.update(zip([g for g in first_seen if g in twins], twins, strict=False))
        for g, inside in enumerate(self.inside):
            for u, variable in inside.items():
                self.model.add_hint(variable, names[labels[u]] == g)

    def labels(self, values: list[int]) -> Labels:
        labels = np.empty(self.scope.n, np.int64)
        for g, inside in enumerate(self.inside):
            labels[[u for u, variable in inside.items() if values[variable.index]]] = g
        return labels
