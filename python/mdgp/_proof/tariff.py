"""What the rules charge, as the search counts it, but group by group.

A rule with pools charges no single group. It counts in a whole grouping only.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from mdgp import _core
from mdgp._arrays import Labels
from mdgp._proof.scope import Scope
from mdgp._rules.tiers import tier_order

Longs = NDArray[np.int64]


class Tariff:
    def __init__(self, scope: Scope) -> None:
        self._scope, self.core = scope, _core.GroupCosts(scope.spec.core())
        tiers, self._weights, self._forgiven, refunds = zip(*self.core.rules(), strict=True)
        self._order = tier_order(scope.spec.rules.clauses if scope.spec.rules else [])
        self._tiers, self.refunds = [self._order[tier] for tier in tiers], np.array(refunds)

    def by_rule(self, labels: Labels) -> list[int]:
        """Before weights, and before anything is forgiven."""
        of_unit = np.empty(self._scope.unit.max() + 1, np.int64)
        of_unit[self._scope.unit] = labels
        return self.core.of_grouping(of_unit.tolist())

    def by_tier(self, labels: Labels) -> dict[str, int]:
        """The weightiest first."""
        costs = {tier: 0 for tier in self._order if tier in self._tiers}
        for r, cost in enumerate(self.by_rule(labels)):
            costs[self._tiers[r]] += self._weights[r] * max(0, cost - self._forgiven[r])
        return costs

    def caps(self, most: Mapping[str, int]) -> Longs:
        """The most that each rule can charge one group, where the tiers cost at most this."""
        caps = [
            most[tier] // weight + forgiven if tier in most and not refunds else _core.UNBOUNDED
            for tier, weight, forgiven, refunds in zip(
                self._tiers, self._weights, self._forgiven, self.refunds, strict=True
            )
        ]
        return np.array(caps, np.int64)

    def rows(self, most: Mapping[str, int]) -> tuple[Longs, Longs]:
        """A and b, such that A · by_rule ≤ b for those groupings; but for what `caps` implies."""
        weights, rows = np.array(self._weights), []
        for tier, allowed in most.items():
            own = [r for r, name in enumerate(self._tiers) if name == tier]
            pardons = [self._weights[r] * self._forgiven[r] for r in own]
            rows.append((weights * np.isin(np.arange(len(weights)), own), allowed + sum(pardons)))
            for r in own if len(own) > 1 and any(pardons) else []:
                rows.append(
                    (
                        1 * (np.arange(len(weights)) == r),
                        allowed // self._weights[r] + self._forgiven[r],
                    )
                )
        rows = [(a, b) for a, b in rows if a.any() and (b > 0 or a[self.refunds].any())]
        return (
            np.array([a for a, _ in rows], np.int64).reshape(-1, len(weights)),
            np.array([b for _, b in rows], np.int64),
        )
