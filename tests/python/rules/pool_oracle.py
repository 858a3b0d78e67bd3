"""Tiny random problems with pooled rules, and their best groupings by trying every labelling.

Each cost is written from the rule's definition, and owes nothing to the package.
"""

from itertools import combinations, product

import numpy as np

import mdgp

KINDS = ("apart", "capacity", "quota", "bounded", "spread", "equal")
LAYOUTS = ("plain", "sections", "leave_out", "optional")
# The tiers of the wishes, the weightiest first. A case has at most one wish in each.
TIER_OF = {"apart": 1, "capacity": 2, "quota": 2, "bounded": 3, "spread": 4, "equal": 5}


class PooledCase:
    def __init__(self, seed, kinds=None, layout=None, n=8):
        self.random = random = np.random.default_rng(seed)
        self.n, self.layout = n, layout or LAYOUTS[seed % len(LAYOUTS)]
        upper = np.triu(random.integers(0, 20, (n, n)), 1)
        self.matrix = (upper + upper.T).astype(float)
        self.rules, self.costs = [], []
        self.is_exact = True  # Among optional groups, equal totals are only aimed at.
        self._lay_out()
        self._add_other_rules()
        for kind in kinds or random.choice(KINDS, random.integers(1, 4), replace=False):
            taken = {tier for tier, _ in self.costs}
            is_hard = bool(random.random() < 0.4) or TIER_OF[kind] in taken
            rule, cost = getattr(self, f"_{kind}")(self._labels(), is_hard)
            self.rules.append(rule)
            self.costs.append((0 if is_hard else TIER_OF[kind], cost))

    def _lay_out(self):
        """Sets the size keywords, and `rows`: all labellings that meet them."""
        n, self.m = self.n, 4
        self.home, self.section = np.zeros(n, int), np.zeros(4, int)
        self.is_optional = np.zeros(4, bool)
        lower, upper, choices = 1, 3, [range(4)] * n
        self.sizes = {"groups": 4, "min_size": lower, "max_size": upper}
        if self.layout == "sections":
            self.home, self.section = np.arange(n) * 2 // n, np.array([0, 0, 1, 1])
            self.sizes["groups"] = 2
            self.rules.append(mdgp.Within(self.home.tolist()))
            choices = [range(2 * home, 2 * home + 2) for home in self.home]
        elif self.layout == "leave_out":
            self.m, self.section, self.is_optional = 3, np.zeros(3, int), np.zeros(3, bool)
            lower = upper = 2
            self.sizes = {"sizes": [2, 2, 2], "leave_out": "any"}
            choices = [range(-1, 3)] * n
        elif self.layout == "optional":
            lower, upper = 2, 4
            self.is_optional = self.random.random(4) < 0.8
            self.sizes = {"groups": 4, "min_size": 2, "max_size": 4}
            self.sizes["optional"] = self.is_optional.tolist()
        rows = np.array(list(product(*choices)), np.int8)
        sizes = (rows[:, :, None] == np.arange(self.m)).sum(axis=1)
        fits = ((sizes >= lower) & (sizes <= upper)) | (self.is_optional & (sizes == 0))
        self.rows = rows[fits.all(axis=1)]

    def _add_other_rules(self):
        rows = self.rows
        if self.random.random() < 0.3:
            self.rules.append(mdgp.Together(sets=[[0, 1]]))
            rows = rows[rows[:, 0] == rows[:, 1]]
        if self.random.random() < 0.3:
            self.rules.append(mdgp.Pin({2: 1}))
            rows = rows[np.isin(rows[:, 2], [1, -1])]
        self.rows = rows

    def _labels(self):
        """Among optional groups, some rules have no pools, so that lapsing is tried alone too."""
        if self.layout == "optional" and self.random.random() < 0.4:
            return None
        return [["a", "b", None][k] for k in self.random.choice(3, self.m, p=[0.45, 0.35, 0.2])]

    def _pools(self, labels, by_section=False):
        """Lists of groups, in order of first appearance."""
        pools = {}
        for g, label in enumerate(labels or [None] * self.m):
            pools.setdefault((label or g, self.section[g] if by_section else 0), []).append(g)
        return list(pools.values())

    def _is_asked(self, inside, pool):
        return inside.any(axis=1) | (not self.is_optional[pool].all())

    def _bounds(self, count, least, most):
        """One pair for all, or one for each of so many."""
        shape = () if self.random.random() < 0.5 else count
        at_least = self.random.integers(0, least + 1, shape)
        at_most = at_least + self.random.integers(1, most + 1, shape)
        keywords = {"at_least": at_least.tolist(), "at_most": at_most.tolist()}
        return keywords, np.broadcast_to(at_least, count), np.broadcast_to(at_most, count)

    def _beyond(self, pools, tallies, least, most, lapses=True):
        def cost(rows):
            total = np.zeros(len(rows), int)
            for pool, low, high in zip(pools, least, most, strict=True):
                inside = np.isin(rows, pool)
                is_asked = self._is_asked(inside, pool) if lapses else True
                for amounts in tallies:
                    load = inside @ amounts
                    total += is_asked * (np.maximum(0, low - load) + np.maximum(0, load - high))
            return total

        return cost

    def _apart(self, labels, is_hard):
        sets = [self.random.choice(self.n, k, replace=False).tolist() for k in (2, 2, 3 - is_hard)]

        def cost(rows):
            return sum(
                np.isin(rows[:, pair], pool).all(axis=1).astype(int)
                for members in sets
                for pair in combinations(members, 2)
                for pool in self._pools(labels)
            )

        return mdgp.Apart(sets=sets, across=labels, hard=is_hard), cost

    def _capacity(self, labels, is_hard):
        labels = ["a", *(labels or "abba")[1:]]
        pools = [pool for pool in self._pools(labels) if labels[pool[0]]]
        keywords, least, most = self._bounds(len(pools), 3, 4)
        cost = self._beyond(pools, [np.ones(self.n, int)], least, most, lapses=False)
        return mdgp.Capacity(labels, hard=is_hard, **keywords), cost

    def _quota(self, labels, is_hard):
        levels, pools = self.random.permutation(self.n) % 2, self._pools(labels)
        keywords, least, most = self._bounds(len(pools), 1, 3)
        cost = self._beyond(pools, [levels, 1 - levels], least, most)
        return mdgp.Quota(levels.tolist(), across=labels, hard=is_hard, **keywords), cost

    def _bounded(self, labels, is_hard):
        amounts, pools = self.random.integers(-1, 7, self.n), self._pools(labels)
        keywords, least, most = self._bounds(len(pools), 7, 12)
        cost = self._beyond(pools, [amounts], least, most)
        return mdgp.Total(amounts.tolist(), across=labels, hard=is_hard, **keywords), cost

    def _spread(self, labels, is_hard):
        levels = self.random.integers(0, 3, self.n)

        def cost(rows):
            total = np.zeros(len(rows), int)
            for pool in self._pools(labels, by_section=True):
                inside, is_local = np.isin(rows, pool), self.home == self.section[pool[0]]
                for level in range(3):
                    parts = inside.sum(axis=1) * (is_local & (levels == level)).sum()
                    low, high = parts // is_local.sum(), -(-parts // is_local.sum())
                    load = inside[:, levels == level].sum(axis=1)
                    total += np.maximum(0, low - load) + np.maximum(0, load - high)
            return total

        return mdgp.Spread(levels.tolist(), across=labels, hard=is_hard), cost

    def _equal(self, labels, is_hard):
        amounts = self.random.integers(1, 9, self.n)
        self.is_exact = not any(self.is_optional[pool].all() for pool in self._pools(labels))

        def cost(rows):
            """The sum of squares, less that of the most even whole numbers."""
            total = np.zeros(len(rows), int)
            for section in set(self.section):
                pools = [p for p in self._pools(labels, True) if self.section[p[0]] == section]
                loads = np.array([np.isin(rows, pool) @ amounts for pool in pools])
                running = sum(self._is_asked(np.isin(rows, pool), pool) * 1 for pool in pools)
                each, larger = np.divmod(loads.sum(axis=0), running)
                total += (loads**2).sum(axis=0) - running * each**2 - larger * (2 * each + 1)
            return total

        return mdgp.Total(amounts.tolist(), across=labels, hard=is_hard), cost

    def problem(self):
        return mdgp.Problem(self.matrix, rules=self.rules, **self.sizes)

    def ranks(self, rows):
        """For each labelling: whether it breaks a hard rule, its tiers' costs, and its loss."""
        ranks = np.zeros((len(rows), 7), int)
        for tier, cost in self.costs:
            ranks[:, tier] += cost(rows)
        ranks[:, 0] = ranks[:, 0] > 0
        for u, v in combinations(range(self.n), 2):
            are_together = (rows[:, u] == rows[:, v]) & (rows[:, u] >= 0)
            ranks[:, -1] -= int(self.matrix[u, v]) * are_together
        return ranks

    def best(self):
        return min(map(tuple, self.ranks(self.rows).tolist()))

    def rank_of(self, labels):
        assert (self.rows == labels).all(axis=1).any(), "the sizes or the other rules are broken"
        return tuple(self.ranks(np.array([labels]))[0].tolist())
