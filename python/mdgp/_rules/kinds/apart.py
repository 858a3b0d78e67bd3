"""`Apart`."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from mdgp._arrays import pair_keys
from mdgp._checks import counted
from mdgp._rules.colouring import colouring_clashes
from mdgp._rules.flag import Flag
from mdgp._rules.pools import PoolingRule, Pools
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Rule, SetRule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sets import bound_sets, cause, idle_warnings
from mdgp._rules.tallies import cells, clause_of_sets, companions
from mdgp._rules.term import BOND, Clash, Clause, Count, Term
from mdgp._rules.unsettled import Unsettled
from mdgp._rules.wrong_rule import group_name_warnings
from mdgp._sizes import Sizes


@dataclass(frozen=True, repr=False)
class Apart(SetRule, PoolingRule):
    """Elements with equal labels, or in one of `sets`, never share a group. Hard.

    With `across`, groups that have the same label count as one, such as a half of a draw.
    """

    _WORDS = Words("Keep apart", "Some people must not share a group.", ("people", *LABELS, "text"))
    _FLAGS = (Flag("apart", "COLUMN", "equal labels never do, nor a row and those it names"),)


class ApartTerm(Term):
    TIER = "bonds"

    def __init__(self, rule: Rule, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.sets = bound_sets(rule, roster)
        self.pools = Pools.of(rule, sizes)
        if isinstance(rule, Apart):
            self.warnings = group_name_warnings(rule, roster, sizes, is_apart=True)
            self.warnings = self.warnings or idle_warnings(rule, self.sets, roster)

    def _keep_only(self, present: Present) -> None:
        self.sets = present.of_sets(self.sets)

    def meaning(self) -> str:
        pools = self.pools
        return f"those who are to be apart are in different {pools.noun}s{pools.explained}"

    def clauses(self, seating: Seating) -> list[Clause]:
        weight = BOND if self.tier == "bonds" else 1
        pooled = self.pools.seating(seating)
        found = [clause_of_sets("apart", self.tier, self.sets, pooled, weight)]
        # A guess at who is meant is only a wish, so that it never makes the rules impossible.
        if (likely := Unsettled.of(self.rule, self.roster).likely_pairs()).names:
            tier = "guesses" if self.rule.hard else self.tier
            found.append(clause_of_sets("apart", tier, likely, pooled))
        return list(map(self.pools.clause, found))

    def count(self, seating: Seating, placed: Placed) -> Count:
        placed = self.pools.placed(placed)
        elements, kept = self.sets.elements, placed.kept[self.sets.elements]
        counts = cells(self.sets.codes[kept], placed.labels[elements[kept]])[2]
        pairs = int((counts * (counts - 1) // 2).sum())
        meeting = elements[kept & (companions(self.sets, placed) > 0)] if pairs else elements[:0]
        if isinstance(self.rule, Apart):
            return Count(pairs, f"pairs in one {self.pools.noun}", meeting)
        return Count(pairs, "pairs that meet again", meeting)

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        if not self.pools.are_given:
            yield from self._crowds(seating)
            return
        # The sections are looked at one by one too, since a pool may cross them.
        for pools in self.pools, self.pools.within(seating.sections):
            pooled = pools.seating(seating)
            yield from self._crowds(pooled)
            yield from colouring_clashes([self.sets], pooled, "pool")

    def _crowds(self, seating: Seating) -> Iterator[Clash]:
        """Sets that cannot be dealt out to the groups of this seating."""
        sets, sections, noun = self.sets, seating.sections, self.pools.noun
        section = sections.of_element[sets.elements]
        groups = np.bincount(sections.of_group)[section]
        units = seating.unit[sets.elements]
        home = -1 - np.arange(seating.unit.max() + 1)
        for unit, allowed in seating.pinned_units.items():
            home[unit] = min(allowed) if len(allowed) == 1 else home[unit]
        for keys, most in (units, 1), (home[units], 1), (section, groups):
            cell = pair_keys(sets.codes, keys)
            _, inverse, counts = np.unique(cell, return_inverse=True, return_counts=True)
            over = counts[inverse] - most
            if over.max(initial=0) <= 0:
                continue
            i = over.argmax()
            crowd, needed = sets.elements[cell == cell[i]], None
            if keys is units:
                reason = "also together"
            elif keys is not section:
                reason = f"can only be in the same {noun}"
            elif self.pools.are_given:
                reason = f"have only {counted(int(groups[i]), 'pool')} to go to"
            else:
                needed = len(crowd)
                reason = f"there are only {groups[i]} groups for them"
            yield Clash(
                f"{self.roster.names(crowd)} must be apart, but {reason}",
                section=int(section[i]),
                groups=needed,
                cause=cause(self.rule, sets, sets.codes[i]),
            )
