"""Tiny allocations by definition: optional groups, copies, ratings, bans, priorities, weights."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

import mdgp
from oracle import ORDER, Draw, values
from reference import all_groupings

ANY_GROUPS = ["together", "apart", "within", "spread", "not_alone", "avoid", "request", "overlap"]
NAMING = ["pin", "prefer", "forbid", "rate"]


class Allocating(Draw):
    def forbid(self, hard):
        barred = {u: int(self.rng.integers(self.m)) for u in range(0, self.n, 2)}
        return mdgp.Forbid(barred, hard=hard), lambda rows: {
            "bonds": sum(1 * (rows[:, u] == g) for u, g in barred.items())
        }

    def rate(self, hard):
        halves = self.rng.integers(-2, 11, (self.n, self.m))
        least = 1 if hard or self.rng.integers(2) else None

        def cost(rows):
            got = halves[np.arange(self.n), rows] / 2
            floor = {} if least is None else {"choices": (got < least).sum(axis=1)}
            return (
                floor | {"ranks": -got.sum(axis=1)} | ({"hard": floor["choices"]} if hard else {})
            )

        return mdgp.Rate(halves / 2, least, hard=hard), cost


def _named(rule, names):
    """With the groups by name, since an index would mean one copy."""
    if isinstance(rule, mdgp.Pin | mdgp.Forbid):
        return replace(rule, by={u: np.take(names, g).tolist() for u, g in rule.by.items()})
    if isinstance(rule, mdgp.Prefer):
        return replace(rule, by=[[names[g] for g in own] for own in rule.by])
    return rule


@dataclass
class Allocation:
    x: np.ndarray
    keywords: dict
    originals: np.ndarray  # of each group
    least: np.ndarray
    most: np.ndarray
    optional: np.ndarray
    costs: list  # of each rule: the rule, its costs, and whether it names groups

    @classmethod
    def drawn(cls, seed, n, kinds=None):
        rng = np.random.default_rng(seed)
        listed = int(rng.integers(2, 5))
        copies = np.ones(listed, int)
        copies[0] += listed < 4 and rng.integers(2)
        originals = np.repeat(np.arange(listed), copies)
        least = rng.integers(1, n // 2 + 1, listed)
        most, optional = least + rng.integers(4, size=listed), rng.random(listed) < 0.7
        names = list("ABCD"[:listed])
        keywords = {"groups": names, "min_size": least, "max_size": most}
        keywords |= {"optional": optional, "copies": copies}
        if kinds is None:
            kinds = [*rng.choice(NAMING, rng.integers(3)), *rng.choice(ANY_GROUPS, rng.integers(3))]
        costs = []
        for kind in kinds:
            draw = Allocating(rng, n, listed if kind in NAMING else len(originals))
            rule, cost = getattr(draw, kind)(bool(rng.random() < 0.2))
            order = {
                "priority": [None, 1, 1, 2][rng.integers(4)],
                "weight": rng.choice([1, 0.5, 3]),
            }
            costs.append((replace(_named(rule, names), **order), cost, kind in NAMING))
        is_copy = np.diff(originals, prepend=-1) == 0
        bounds = least[originals], most[originals], optional[originals] | is_copy
        return cls(rng.random((n, 2)).round(2), keywords, originals, *bounds, costs)

    def problem(self):
        rules = [rule for rule, _, _ in self.costs]
        return mdgp.Problem.from_features(
            self.x, objective="variance", rules=rules, **self.keywords
        )

    def fit(self, rows):
        sizes = np.stack([(rows == g).sum(axis=1) for g in range(len(self.least))], axis=1)
        fits = (self.least <= sizes) & (sizes <= self.most) | self.optional & (sizes == 0)
        return fits.all(axis=1)

    def all_rows(self):
        lower = np.where(self.optional, 0, self.least)
        if not lower.sum() <= len(self.x) <= self.most.sum():
            return np.zeros((0, len(self.x)), int)
        rows = all_groupings(len(self.x), lower.tolist(), self.most.tolist())
        return rows[self.fit(rows)]

    def ranks(self, rows):
        """For each row its costs in order, and then minus its value; less is better."""
        tiers = defaultdict(lambda: np.zeros(len(rows)), {(0, 0, 0): np.zeros(len(rows))})
        for rule, cost, names_groups in self.costs:
            found = cost(self.originals[rows] if names_groups else rows)
            for tier, each in found.items():
                if tier == "hard" or (rule.hard and not isinstance(rule, mdgp.Prefer | mdgp.Rate)):
                    tiers[0, 0, 0] += each
                elif rule.priority:
                    is_second = tier == "ranks" and "choices" in found
                    tiers[1, -rule.priority, is_second] += rule.weight * each
                else:
                    tiers[2, ORDER.index(tier), 0] += rule.weight * each
        value = values(rows, len(self.least), self.x, "variance")
        return np.column_stack([*(tiers[tier] for tier in sorted(tiers)), -value])

    def best(self):
        """None if no grouping meets the sizes and the hard rules."""
        rows = self.all_rows()
        if not len(rows):
            return None
        ranks = self.ranks(rows)
        best = ranks[np.lexsort(ranks.T[::-1])[0]]
        return None if best[0] > 0 else best
