"""`Spread`."""

import numpy as np

from mdgp._rules.flag import Flag
from mdgp._rules.pools import PoolingRule, Pools
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sets import level_sets
from mdgp._rules.tallies import cells, clause_of_sets
from mdgp._rules.term import Clause, Count, Ints, Term
from mdgp._sizes import Sizes


class Spread(PoolingRule):
    """Each level's count in a group is its share, rounded up or down. A wish.

    With `across`, groups that have the same label count as one, such as a half of a draw.
    """

    _WORDS = Words(
        "Share out evenly", "Each group gets its share, such as of girls and boys.", LABELS
    )
    _FLAGS = (Flag("spread", "COLUMN", "each group gets its share of each level"),)
    _KEEPS_BALANCED = True


class SpreadTerm(Term):
    TIER = "shares"

    def __init__(self, rule: Spread, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.sets = level_sets(rule, roster)
        self.pools = Pools.of(rule, sizes)

    def _keep_only(self, present: Present) -> None:
        self.sets = present.of_sets(self.sets)

    def meaning(self) -> str:
        return f"each {self.pools.noun} has its share of each level{self.pools.explained}"

    def clauses(self, seating: Seating) -> list[Clause]:
        clause = clause_of_sets("spread", self.tier, self.sets, seating, among=seating.central)
        return [self.pools.within(seating.sections).clause(clause)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        pools = self.pools.within(seating.sections)
        off = self._off_shares(seating, pools.placed(placed))
        groups = pools.groups_in(np.flatnonzero(off))
        return Count(int(off.sum()), "elements over or under a share", groups=groups)

    def _off_shares(self, seating: Seating, placed: Placed) -> Ints:
        """Absent levels fall short by their whole share; the cells that occur correct that."""
        sets, labels, section_of = self.sets, placed.labels, seating.sections.of_element
        among = np.ones(len(labels), bool) if seating.central is None else seating.central
        order = np.argsort(section_of[sets.elements], kind="stable")
        ends = np.cumsum(np.bincount(section_of[sets.elements], minlength=seating.sections.count))
        sections, all_groups, all_sizes = cells(section_of[placed.kept], labels[placed.kept])
        off, populations = np.zeros(placed.m, np.int64), np.bincount(section_of, among).astype(int)
        for section, chosen in enumerate(np.split(order, ends[:-1])):
            own = slice(*np.searchsorted(sections, [section, section + 1]))
            own_groups, sizes, population = all_groups[own], all_sizes[own], populations[section]
            elements, levels = sets.elements[chosen], sets.codes[chosen]
            totals, kept = np.bincount(levels, among[elements]).astype(int), placed.kept[elements]
            codes, groups, counts = cells(levels[kept], labels[elements[kept]])
            share = totals[codes] * sizes[np.searchsorted(own_groups, groups)]
            beyond = np.abs(counts * population - share) // population - share // population
            np.add.at(off, groups, beyond)
            for size in np.unique(sizes):
                off[own_groups[sizes == size]] += (totals * size // population).sum()
        return off
