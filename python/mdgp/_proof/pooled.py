"""The rules with pools, in the proof by set partitioning.

No single group breaks such a rule, so the prices leave it out, and their bound holds all the more.
The integer program that then chooses among the groups must keep it.
"""

from collections import defaultdict
from typing import Any

import numpy as np

from mdgp._proof import solvers
from mdgp._proof.charges import Charges
from mdgp._proof.clock import Clock
from mdgp._proof.pricing import Column
from mdgp._proof.program import Expr, Program
from mdgp._proof.scope import Scope
from mdgp._proof.shapes import Shape
from mdgp._rules.for_core import CoreGroups
from mdgp._rules.term import Ints

Choices = list[tuple[Column, Expr]]  # each possible group, and whether it is chosen


class _ChosenGroups(Program):
    """A slot's groups are all in one pool, so its first can stand for all that the slot holds."""

    def __init__(
        self, model: Any, scope: Scope, shape: Shape, choices: Choices, clock: Clock
    ) -> None:
        self.scope, self.clock, self.model = scope, clock, model
        self._sat, self._in_pieces = solvers.cp_model(), False
        self.real = np.flatnonzero(~scope.is_spare).tolist()
        choosing = defaultdict(list)
        for column, variable in choices:
            for unit in column.members:
                choosing[shape[column.slot].groups[0], unit].append(variable)
        has_unit = {place: model.new_bool_var("") for place in choosing}
        for place, variables in choosing.items():
            model.add(has_unit[place] == self.sum(variables))
        units = scope.unit.tolist()
        self.inside = [
            {u: has_unit[g, unit] for u, unit in enumerate(units) if (g, unit) in has_unit}
            for g in range(scope.m)
        ]
        everyone: Ints = np.arange(scope.n)
        self.sizes = [self.load(g, everyone) for g in range(scope.m)]


def add_pooled_rules(
    model: Any, scope: Scope, shape: Shape, choices: Choices, clock: Clock
) -> None:
    """Each tier's pooled rules may cost as much as the scope allows the whole tier."""
    book = scope.spec.rules
    clauses = [each for each in book.clauses if len(each.pools)] if book else []
    if book is None or not clauses:
        return
    program, groups = _ChosenGroups(model, scope, shape, choices, clock), CoreGroups(book.seating)
    costs = defaultdict(list)
    for clause in clauses:
        most = scope.most.get(clause.tier)
        if most is None or clause.is_idle or (clause.knee and most):
            continue
        charges = Charges(program, groups.renumbered(clause), None, most // clause.weight)
        costs[clause.tier].append(clause.weight * charges.total_cost())
    for tier, own in costs.items():
        model.add(program.sum(own) <= scope.most[tier])
