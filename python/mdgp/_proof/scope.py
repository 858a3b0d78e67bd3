"""The groupings that a bound speaks of."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mdgp._arrays import LEFT_OUT, Floats, Labels, Mask, groups_of
from mdgp._problem.spec import Spec
from mdgp._rules.for_core import CoreGroups


class Scope:
    """Those that meet the hard rules, and cost at most `most` in the tiers that it names."""

    def __init__(self, spec: Spec, most: Mapping[str, int]) -> None:
        self.spec, self.n, self.most = spec, spec.n, {"hard": 0, **most}
        self.lower, self.upper = np.array(spec.sizes.lower), np.array(spec.sizes.upper)
        self.section: NDArray[Any] = np.zeros(len(self.lower), np.int64)
        self.is_spare: Mask = np.zeros(len(self.lower), bool)
        self.home = np.zeros(self.n, np.int32)  # each element's section
        if spec.rules:
            groups, sections = CoreGroups(spec.rules.seating), spec.rules.seating.sections
            self.lower, self.upper, least, greatest = groups.bounds()
            self.section = groups.listed(sections.of_group, np.arange(sections.count))
            self.is_spare, self.home = groups.listed(0, 1) > 0, sections.of_element
            if len(least) and "evenness" in most:
                slack = math.isqrt(most["evenness"])  # it is a sum of squares
                self.lower = np.maximum(self.lower, least - slack)
                self.upper = np.minimum(self.upper, greatest + slack)
        # A group holds what the others of its section leave it.
        people, lower, upper = np.bincount(self.home)[self.section], self.lower, self.upper
        fewest, room = (
            np.bincount(self.section, x).astype(int)[self.section] for x in (lower, upper)
        )
        self.lower = np.maximum(lower, people - (room - upper))
        self.upper = np.minimum(upper, people - (fewest - lower))

    @property
    def m(self) -> int:
        return len(self.lower)

    @property
    def leaves_out(self) -> bool:
        return bool(self.upper[self.is_spare].any())

    @property
    def sizes(self) -> tuple[int, int]:
        """The least and the greatest of a group that an element may be kept in."""
        real = ~self.is_spare
        return max(1, int(self.lower[real].min())), max(1, int(self.upper[real].max()))

    @property
    def is_averaged(self) -> bool:
        return self.spec.objective != "diversity"

    @cached_property
    def pair_counts(self) -> tuple[int, int]:
        """The fewest and the most pairs within groups, or a little beyond where bounds differ."""
        lower, upper = self.lower[~self.is_spare], self.upper[~self.is_spare]
        fewest = max(int(lower.sum()), self.n - int(self.upper[self.is_spare].sum()))
        each, larger = divmod(fewest, len(lower))
        even = larger * math.comb(each + 1, 2) + (len(lower) - larger) * math.comb(each, 2)
        # A group's pairs lie under the chord between its bounds, so the steepest chords fill first.
        order = np.argsort(-(lower + upper), kind="stable")
        rest = self.n - int(self.lower.sum())
        added = np.diff(np.cumsum((upper - lower)[order]).clip(max=rest), prepend=0)
        least = int((lower * (lower - 1)).sum()) // 2
        most = least + int(added @ (lower + upper - 1)[order]) // 2
        if np.ptp(lower) == np.ptp(upper) == 0:
            sizes = lower + added
            most = int((sizes * (sizes - 1)).sum()) // 2
        return max(least, even), most

    @cached_property
    def unit(self) -> Labels:
        rules = self.spec.rules
        return rules.seating.unit.astype(np.int64) if rules else np.arange(self.n)

    @cached_property
    def roles(self) -> Labels:
        """Equal for groups that no rule tells apart."""
        roles = -1 - np.arange(self.m)
        roles[~self.is_spare] = self.spec.roles()
        return roles

    def allows(self, labels: Labels) -> bool:
        """Whether the pins do. They have no cost, since the search never breaks one."""
        pins = self.spec.rules.seating.pins if self.spec.rules else []
        ours = self.spec.from_core(labels)
        return all(ours[u] in {LEFT_OUT, *groups} for own in pins for u, groups in own.items())

    def parted(self) -> Mask:
        """The pairs that are never together in a group that is not spare."""
        parted: Mask = self.home[:, None] != self.home
        for clause in self.spec.rules.clauses if self.spec.rules else []:
            if clause.kind == "apart" and self.most.get(clause.tier) == 0 and len(clause.marks):
                for entries in groups_of(clause.marks.astype(np.int64), 0):
                    parted[np.ix_(*[clause.elements[entries]] * 2)] = True
        np.fill_diagonal(parted, False)
        return parted

    def pair_values(self) -> Floats:
        """A group is worth the sum of these, over its size if the objective is averaged."""
        features = self.spec.features
        if self.spec.by_sums and features is not None:
            return features.squared().core().pairwise_distances()
        return self.spec.full_matrix()
