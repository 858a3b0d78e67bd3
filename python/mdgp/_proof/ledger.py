"""The best grouping and the best bound so far. Every method of proof writes here."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from mdgp._arrays import Labels
from mdgp._problem.evaluate import score
from mdgp._problem.spec import Spec
from mdgp._proof.cheap import squares
from mdgp._proof.scope import Scope
from mdgp._proof.tariff import Tariff

# Relative to the objective. A bound this close is met; and a finished proof may be this unsure.
_TIE, _MOST_DOUBT = 1e-12, 1e-9


def has_whole_values(spec: Spec) -> bool:
    """Then a better grouping is better by at least 1, which no tolerance for ties can hide."""
    if spec.objective != "diversity" or spec.matrix is None:
        return False
    return all(
        np.array_equal(row, row.round()) and np.abs(row).sum() < 2**36 / len(row)
        for row in spec.matrix
    )


class Ledger:
    """The bound speaks of the groupings that meet the wishes at least as well as the best."""

    def __init__(self, spec: Spec, labels: Labels, value: float, is_estimate: bool = False) -> None:
        self.spec, self.labels, self.value, self._is_estimate = spec, labels, value, is_estimate
        self.on_best: Callable[[], None] = lambda: None
        self._tariff = Tariff(Scope(spec, {})) if spec.rules else None
        self.costs, self._ceiling, self._is_accepted = self._costs_of(labels), math.inf, False
        self._least: dict[str, int] = {}  # the tiers' costs that have been shown to be the least

    def _costs_of(self, labels: Labels) -> dict[str, int]:
        return self._tariff.by_tier(labels) if self._tariff else {}

    def take(self, labels: Labels, value: float) -> bool:
        """If it is better."""
        costs = self._costs_of(labels)
        is_better = self._rank(labels, costs, value) < self._rank(
            self.labels, self.costs, self.value
        )
        if is_better:
            self.labels, self.costs, self.value = labels, costs, value
        return is_better

    def _rank(self, labels: Labels, costs: dict[str, int], value: float) -> tuple[float, ...]:
        """Less is better."""
        return *costs.values(), self.spec.charge(self.spec.from_core(labels)) - value, -value

    def offer(self, labels: Labels) -> bool:
        value = score(self.spec, self.spec.from_core(labels), exactly=True)[0]
        if is_better := self.take(labels, value):
            self.on_best()
        return is_better

    def accept_as_optimal(self) -> None:
        self._least, self._is_accepted = dict(self.costs), True

    @property
    def open_tier(self) -> str | None:
        """The weightiest in which fewer wishes might be left unmet."""
        return next((t for t, cost in self.costs.items() if cost != self._least.get(t, 0)), None)

    def settle(self, tier: str, least: int) -> None:
        """The solver and the search count apart from each other, so this checks both."""
        if not math.isclose(least, self.costs[tier], rel_tol=1e-15):
            raise RuntimeError(f"two counts of {tier} differ; please report this")
        self._least[tier] = self.costs[tier]

    def scope(self) -> Scope:
        """A grouping that does better in the open tier may do any worse in those after it."""
        most, last = {}, self.open_tier
        for tier, cost in self.costs.items():
            most[tier] = cost
            if tier == last:
                break
        return Scope(self.spec, most)

    @cached_property
    def _is_whole(self) -> bool:
        return has_whole_values(self.spec)

    @cached_property
    def _variation(self) -> float:
        spec = self.spec
        return squares(spec.features, {})[1] if spec.by_sums and spec.features else 0.0

    @property
    def _magnitude(self) -> float:
        """With `similar` columns, sums of squares can cancel."""
        return max(abs(self.value), self._variation)

    def to_beat(self, doubt: float = 0) -> float:
        """The least value that counts as better, to a method whose sums may be this far off."""
        if self._is_whole and doubt < 0.25:
            return self.value + 1
        return math.nextafter(self.value + max(_TIE * abs(self.value), 3 * doubt), math.inf)

    def limit(self, bound: float) -> None:
        if not math.isnan(bound):
            is_whole = self._is_whole and math.isfinite(bound)
            self._ceiling = min(self._ceiling, float(math.floor(bound)) if is_whole else bound)

    def close(self, doubt: float) -> None:
        """No grouping reaches `to_beat(doubt)`."""
        sizes = np.abs(Scope(self.spec, {}).pair_values())
        # The objective may be 0, and then the finest distance sets the scale.
        finest = self.spec.n * float(sizes[sizes > 0].min(initial=np.inf))
        is_sure = 3 * doubt <= _MOST_DOUBT * max(self._magnitude, finest) or (
            self._is_whole and doubt < 0.25
        )
        self.limit(self.value if is_sure else self.to_beat(doubt))

    @property
    def is_bound_met(self) -> bool:
        if self._is_accepted or self._is_estimate:
            return self._is_accepted
        # A sum of squares of z-scores has fewer sound digits than a sum of given distances.
        tie = 100 * _TIE if self.spec.by_sums else _TIE
        return self._ceiling <= self.value + tie * self._magnitude

    @property
    def bound(self) -> float:
        return self.value if self.is_bound_met else self._ceiling

    @property
    def is_proved(self) -> bool:
        return self.is_bound_met and self.open_tier is None
