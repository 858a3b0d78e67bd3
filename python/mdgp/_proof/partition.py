"""The proof by set partitioning: choose groups so that each unit is in exactly one.

A group that earns less than the best of its slot, by more than the gap between the bound and the
best grouping, is in no better grouping. Few are left, and an integer program chooses among those.
"""

import math
from itertools import compress
from typing import Any

import numpy as np

from mdgp._arrays import Labels
from mdgp._proof import solvers
from mdgp._proof.clock import Clock
from mdgp._proof.ledger import Ledger
from mdgp._proof.master import Relaxed, relaxations
from mdgp._proof.pooled import add_pooled_rules
from mdgp._proof.pricing import Column, Pricing
from mdgp._proof.scope import Scope
from mdgp._proof.shapes import possible_groups, shapes_of
from mdgp._proof.tariff import Tariff
from mdgp._proof.worth import Worths

_MOST_ELEMENTS, _MOST_POSSIBLE_GROUPS = 300, 1e11
_FIRST_COLUMNS, _MOST_COLUMNS = 3000, 400_000
_STEPS = 2.0**40  # in the greatest profit, once they are whole numbers
# Plain branch and bound on the whole linear program, which is several times quicker here than the
# solver's defaults.
_SETTINGS: dict[str, Any] = {
    "linearization_level": 2,
    "add_lp_constraints_lazily": False,
    "cut_level": 0,
    "search_branching": "PSEUDO_COST_SEARCH",
    "cp_model_presolve": False,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}


def is_in_reach(scope: Scope) -> bool:
    return scope.n <= _MOST_ELEMENTS and possible_groups(scope) <= _MOST_POSSIBLE_GROUPS


def _labels(scope: Scope, pricing: Pricing, chosen: list[Column]) -> Labels:
    groups, of_unit = [iter(slot.groups) for slot in pricing.shape], np.zeros(scope.n, np.int64)
    for column in chosen:
        of_unit[column.members] = next(groups[column.slot])
    return of_unit[scope.unit]


def _gains(relaxed: Relaxed, columns: list[Column]) -> list[float]:
    """Their values, less what every grouping pays alike. Small numbers keep more digits."""
    paid = relaxed.prices.units
    return [c.value - paid[c.members].sum() - relaxed.profits[c.slot] for c in columns]


def _best_partition(
    scope: Scope,
    pricing: Pricing,
    columns: list[Column],
    gains: list[int],
    least: int,
    clock: Clock,
) -> solvers.Answer:
    sat, units = solvers.cp_model(), pricing.units
    model = sat.CpModel()
    chosen = [model.new_bool_var("") for _ in columns]
    covering: list[list[object]] = [[] for _ in range(units + len(pricing.counts))]
    for column, variable in zip(columns, chosen, strict=True):
        for row in *column.members, units + column.slot:
            covering[row].append(variable)
    for own, count in zip(covering, [1] * units + pricing.counts.tolist(), strict=True):
        model.add(sat.LinearExpr.sum(own) == count) if count > 1 else model.add_exactly_one(own)
    for r, limit in enumerate(pricing.limits.tolist()):
        model.add(sat.LinearExpr.weighted_sum(chosen, [c.loads[r] for c in columns]) <= limit)
    add_pooled_rules(model, scope, pricing.shape, list(zip(columns, chosen, strict=True)), clock)
    total = sat.LinearExpr.weighted_sum(chosen, gains)
    model.add(total >= least)
    model.maximize(total)
    return solvers.solve(model, clock, **_SETTINGS)


class _Case:
    """One shape, and what is known of its groupings."""

    def __init__(self, scope: Scope, pricing: Pricing) -> None:
        self._scope, self._pricing = scope, pricing
        self.bound, self.doubt = math.inf, 0.0  # as computed, and how far off that may be

    def is_open(self, ledger: Ledger) -> bool:
        return self.bound + self.doubt >= ledger.to_beat(self.doubt)

    def relax(self, ledger: Ledger, clock: Clock) -> None:
        for relaxed in relaxations(self._pricing, clock):
            self._relaxed, self.bound, self.doubt = relaxed, relaxed.bound, relaxed.doubt
            if not self.is_open(ledger):
                return

    def narrow(self, ledger: Ledger, most: int, clock: Clock) -> None:
        """With at most that many columns for each slot."""
        relaxed, pricing = self._relaxed, self._pricing
        least = ledger.to_beat(relaxed.doubt) - relaxed.doubt
        columns, beyond = [], -math.inf  # the most that a grouping with any other column is worth
        for slot, best in enumerate(relaxed.profits):
            own, profits = self._pricing.best(
                slot, relaxed.prices, best - (relaxed.bound - least), most, clock
            )
            # Only an empty group can be chosen more than once.
            columns += [c for c in own for _ in range(1 if c.members else pricing.counts[slot])]
            if len(own) == most:
                beyond = max(beyond, relaxed.bound - (best - profits[-1]))
        base = float(relaxed.prices.units.sum() + pricing.counts @ relaxed.profits)
        gains = _gains(relaxed, columns)
        step = max([*map(abs, gains), abs(least - base), 1e-290]) / _STEPS
        self.doubt = max(self.doubt, relaxed.doubt + step * (self._scope.m + 1))
        least = ledger.to_beat(self.doubt) - self.doubt
        steps = [round(gain / step) for gain in gains]
        answer = _best_partition(
            self._scope, pricing, columns, steps, round((least - base) / step), clock
        )
        if answer.is_infeasible or answer.values:
            short = math.nextafter(least - step, -math.inf)
            self.bound = min(
                self.bound, max(beyond, base + step * answer.bound if answer.values else short)
            )
        if answer.values:
            ledger.offer(_labels(self._scope, pricing, list(compress(columns, answer.values))))


def prove_by_partition(ledger: Ledger, clock: Clock) -> None:
    scope = ledger.scope()
    worths, tariff = Worths(scope, ledger.value), Tariff(scope)
    cases = []
    for shape in shapes_of(scope):
        clock.check()
        cases.append(_Case(scope, Pricing(scope, shape, worths, tariff)))
    try:
        for case in cases:
            case.relax(ledger, clock)
        most = _FIRST_COLUMNS
        while most <= _MOST_COLUMNS and any(case.is_open(ledger) for case in cases):
            for case in sorted(cases, key=lambda case: -case.bound):
                if case.is_open(ledger):
                    case.narrow(ledger, most, clock)
            most *= 5
    finally:
        if not any(case.is_open(ledger) for case in cases):
            ledger.close(max((case.doubt for case in cases if case.bound > -math.inf), default=0))
        else:
            ledger.limit(max(max(c.bound + c.doubt, ledger.to_beat(c.doubt)) for c in cases))
