"""What outranks what, and how much each wish counts within its tier.

The core knows a tier only by its number, so the order lives here alone.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from mdgp import _core
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._rules.rule import Rule
from mdgp._rules.term import BOND, Clause

# The weightiest first. docs/guide.md says which wish is in which tier. The wishes that have a
# priority come between these two lists.
_BEFORE_PRIORITIES = (
    "hard",
    "evenness",
    "staying",
    "new_groups",
    "sitting_out",
    "closeness",
    "guesses",
)
_WITHOUT_PRIORITY = (
    "bonds",
    "requests",
    "choices",
    "overlaps",
    "quotas",
    "sums",
    "loneliness",
    "repeats",
    "shares",
    "ranks",
    "repeats_after_ranks",
    "totals",
    "settling",
)
# The core is told the numbers of these even where no clause is in them.
_ALWAYS_NUMBERED = {"hard", "evenness", "new_groups", "sitting_out", "repeats"}

TRADED = "traded"  # This is no tier: such a clause is part of the objective.

_HEAVIEST = 1 << 40  # of a weight that brings one column's steps to another's size
_MOST_COST = 2.0**60  # of a tier
_FINENESS = 1000  # Weights that cannot be kept exactly are kept to one part in this many.


def is_weighable(clause: Clause) -> bool:
    """Whether a priority and a weight apply to it, as they do not to what is hard."""
    return clause.tier not in _BEFORE_PRIORITIES


def at_priority(clause: Clause, rule: Rule) -> Clause:
    """The clause, in the tier that its rule's priority gives it.

    A rule may have two parts: a floor, such as getting some choice, and then a score, such as the
    ranks. The score follows all the other wishes of its priority, and it alone can be traded.
    """
    if not is_weighable(clause):
        return clause
    tier = clause.tier
    if rule.priority == 0 and clause.part != "floor":
        tier = TRADED
    elif rule.priority:
        tier = f"priority {rule.priority}" + (" scores" if clause.part == "score" else "")
    return replace(clause, tier=tier, importance=rule.weight)


def _place(tier: str) -> tuple[int, int, int]:
    if tier in _BEFORE_PRIORITIES:
        return 0, _BEFORE_PRIORITIES.index(tier), 0
    if tier in _WITHOUT_PRIORITY:
        return 2, _WITHOUT_PRIORITY.index(tier), 0
    _, priority, *scores = tier.split()
    return 1, -int(priority), len(scores)


def tier_order(clauses: Sequence[Clause]) -> list[str]:
    """The tiers of these clauses, the weightiest first."""
    tiers = sorted(_ALWAYS_NUMBERED | {clause.tier for clause in clauses}, key=_place)
    if (excess := len(tiers) - _core.TIER_COUNT) > 0:
        raise InputError(
            f"the wishes have {excess} more different priorities than can be kept apart; give "
            f"some of them the same {option('priority')}, and tell those apart by "
            f"{option('weight')}"
        )
    return tiers


def _span(clause: Clause) -> int:
    return max(1, int(np.abs(clause.amounts).sum()))


def _one_shortfall(clause: Clause) -> Fraction:
    """The cost of one parted pair, one person without a friend, or one typical row's amount."""
    if clause.kind in ("total", "equal"):
        typical = Fraction(_span(clause), max(1, int(np.count_nonzero(clause.amounts))))
        return typical**2 if clause.kind == "equal" else typical
    return Fraction(BOND if clause.kind == "together" else clause.step)


def _usual_weights(tier: str, clauses: list[Clause]) -> list[Fraction]:
    """Before the user's own weights. Totals count alike, whatever their columns' units."""
    if tier in ("sums", "totals"):
        power, widest = (1 if tier == "sums" else 2), max(map(_span, clauses))
        return [Fraction(min(_HEAVIEST, widest**power // _span(each) ** power)) for each in clauses]
    if tier == "ranks" or tier not in (*_BEFORE_PRIORITIES, *_WITHOUT_PRIORITY):
        return [1 / _one_shortfall(each) for each in clauses]
    return [Fraction(each.weight) for each in clauses]


def _most_cost(clause: Clause, n: int) -> float:
    if clause.kind == "equal":
        return float(_span(clause)) ** 2
    if clause.kind in ("total", "placement"):
        return 2.0 * _span(clause)
    return float(n) * max(n, len(clause.elements))


def _whole_weights(weights: list[Fraction], most_costs: list[float]) -> list[int]:
    """In the same ratio, as nearly as 64 bits allow."""
    exact = math.lcm(*(each.denominator for each in weights))
    room = _MOST_COST / sum(each * cost for each, cost in zip(weights, most_costs, strict=True))
    scale = min(Fraction(exact), _FINENESS / min(weights), Fraction(room))
    found = [max(1, round(each * scale)) for each in weights]
    return [each // math.gcd(*found) for each in found]


def weighed(clauses: Sequence[Clause], n: int) -> list[Clause]:
    """Each with the whole number that its cost is multiplied by, among n elements."""
    found, by_tier = list(clauses), defaultdict(list)
    for k, clause in enumerate(clauses):
        by_tier[clause.tier].append(k)
    for tier, places in by_tier.items():
        own = [clauses[k] for k in places]
        weights = [
            usual * Fraction(repr(clause.importance))
            for usual, clause in zip(_usual_weights(tier, own), own, strict=True)
        ]
        if all(each.importance == 1 for each in own) and all(x.denominator == 1 for x in weights):
            whole = list(map(int, weights))
        else:
            whole = _whole_weights(weights, [_most_cost(each, n) for each in own])
        for k, weight in zip(places, whole, strict=True):
            found[k] = replace(clauses[k], weight=weight)
    return found
