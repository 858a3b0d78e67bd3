"""What a bound means, in words. Every figure is rounded so that the sentence stays true."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Literal

import numpy as np

from mdgp._arrays import Labels
from mdgp._problem.spec import Spec
from mdgp._proof.cheap import squares
from mdgp._proof.scope import Scope
from mdgp._proof.tariff import Tariff

# How the wishes stand in a claim.
Wishes = Literal["ignored", "met", "fewest", "open", "traded", "best trade"]
_AMONG = {
    "ignored": "by the objective alone, {}",
    "traded": "by the objective alone, {}; "
    "whether there is a better trade with the wishes is not known",
    "best trade": "no grouping makes a better trade with the wishes; by the objective alone, {}",
    "met": "among groupings that meet every wish, {}",
    "fewest": "no grouping meets the wishes better; among those that meet them equally well, {}",
    "open": "among groupings that meet the wishes at least as well, {}; "
    "whether the wishes can be met better is not known",
}


def wishes_in(spec: Spec, labels: Labels) -> Wishes:
    """Of a grouping that is known to meet them best."""
    if spec.rules is None:
        return "met"
    costs = Tariff(Scope(spec, {})).by_tier(spec.to_core(labels).astype(np.int64))
    return "fewest" if any(cost for tier, cost in costs.items() if tier != "evenness") else "met"


def gap_of(value: float, bound: float) -> float:
    return 0.0 if bound <= value else (bound - value) / abs(value) if value else math.inf


def _percent(share: float, rounding: str = ROUND_CEILING) -> str:
    # The first rounding takes off the noise of binary fractions.
    return f"{Context(2, rounding).plus(Decimal(f'{100 * share:.12g}')).normalize():f}%"


def _on_imbalance(spec: Spec, value: float, bound: float) -> str:
    """Every split is within a hair of the total, so the figures are of what is missing from it."""
    assert spec.features is not None
    features = spec.features
    best = squares(features, {})[1]
    similar = features.values[:, features.values.shape[1] - features.similar :]
    whole = best + float(similar.var(axis=0).sum() * spec.n) or 1.0
    left, least = ((best - each) / whole for each in (value, bound))
    part = _percent(left) if left > 1e-8 else "under 0.000001%"
    found = f"the imbalance that is left is {part} of all the variation"
    if bound <= value:
        return f"{found}, and no grouping leaves less"
    if least > 1e-8:
        return f"{found}, and no grouping leaves less than {_percent(least, ROUND_FLOOR)}"
    return f"{found}, so no grouping can gain more than that"


def _on_value(value: float, bound: float, is_estimate: bool) -> str:
    if is_estimate or gap_of(value, bound) > 10:
        return f"no grouping exceeds {Context(6, ROUND_CEILING).plus(Decimal(bound)):,f}"
    if bound <= value:
        return "no grouping is better"
    return f"no grouping is more than {_percent(gap_of(value, bound))} better"


def in_words(
    spec: Spec, value: float, bound: float, wishes: Wishes, is_estimate: bool = False
) -> str:
    claim = (
        _on_imbalance(spec, value, bound) if spec.by_sums else _on_value(value, bound, is_estimate)
    )
    has_tiers = spec.rules and any(clause.tier != "hard" for clause in spec.rules.clauses)
    if has_tiers or spec.has_trade:
        claim = _AMONG[wishes].format(claim)
    is_met = bound <= value and not is_estimate and wishes in ("met", "fewest")
    return f"proved optimal: {claim}" if is_met or wishes == "best trade" else claim
