"""`Apart`."""

from collections.abc import Iterator

import numpy as np

from mdgp._arrays import pair_keys
from mdgp._rules.flag import Flag
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Rule, SetRule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sets import bound_sets, cause, idle_warnings
from mdgp._rules.tallies import cells, clause_of_sets, companions
from mdgp._rules.term import BOND, Clash, Clause, Count, Term
from mdgp._rules.unsettled import Unsettled
from mdgp._rules.wrong_rule import group_name_warnings
from mdgp._sizes import Sizes


class Apart(SetRule):
    """Elements with equal labels, or in one of `sets`, never share a group. Hard."""

    _WORDS = Words("Keep apart", "Some people must not share a group.", ("people", *LABELS, "text"))
    _FLAGS = (Flag("apart", "COLUMN", "equal labels never do, nor a row and those it names"),)


class ApartTerm(Term):
    TIER = "bonds"

    def __init__(self, rule: Rule, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.sets = bound_sets(rule, roster)
        if isinstance(rule, Apart):
            self.warnings = group_name_warnings(rule, roster, sizes, is_apart=True)
            self.warnings = self.warnings or idle_warnings(rule, self.sets, roster)

    def meaning(self) -> str:
        return "those who are to be apart are in different groups"

    def clauses(self, seating: Seating) -> list[Clause]:
        weight = BOND if self.tier == "bonds" else 1
        found = [clause_of_sets("apart", self.tier, self.sets, seating, weight)]
        # A guess at who is meant is only a wish, so that it never makes the rules impossible.
        if (likely := Unsettled.of(self.rule, self.roster).likely_pairs()).names:
            tier = "guesses" if self.rule.hard else self.tier
            found.append(clause_of_sets("apart", tier, likely, seating))
        return found

    def count(self, seating: Seating, placed: Placed) -> Count:
        elements, kept = self.sets.elements, placed.kept[self.sets.elements]
        counts = cells(self.sets.codes[kept], placed.labels[elements[kept]])[2]
        pairs = int((counts * (counts - 1) // 2).sum())
        meeting = elements[kept & (companions(self.sets, placed) > 0)] if pairs else elements[:0]
        what = "pairs in one group" if isinstance(self.rule, Apart) else "pairs that meet again"
        return Count(pairs, what, meeting)

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        sets, sections = self.sets, seating.sections
        section = sections.of_element[sets.elements]
        groups = np.bincount(sections.of_group)[section]
        units = seating.unit[sets.elements]
        home = -1 - np.arange(seating.unit.max() + 1)
        for unit, allowed in seating.pinned_units.items():
            home[unit] = min(allowed) if len(allowed) == 1 else home[unit]
        for keys, most, reason, remedy in (
            (units, 1, "but also together", "drop one rule"),
            (home[units], 1, "but are pinned to one group", "change a pin"),
            (section, groups, "but there are only {} groups for them", "ask for {} groups"),
        ):
            cell = pair_keys(sets.codes, keys)
            _, inverse, counts = np.unique(cell, return_inverse=True, return_counts=True)
            over = counts[inverse] - most
            if over.max(initial=0) > 0:
                i = over.argmax()
                crowd = sets.elements[cell == cell[i]]
                yield Clash(
                    f"{self.roster.names(crowd)} must be apart, {reason.format(groups[i])}",
                    remedy.format(len(crowd)),
                    int(section[i]),
                    len(crowd) if keys is section else None,
                    cause(self.rule, sets, sets.codes[i]),
                )
