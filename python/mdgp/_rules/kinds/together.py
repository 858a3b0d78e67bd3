"""`Together`."""

import numpy as np

from mdgp._arrays import Mask
from mdgp._rules.flag import Flag
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, SetRule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sets import bound_sets, cause, idle_warnings
from mdgp._rules.tallies import cells, clause_of_sets
from mdgp._rules.term import Clause, Count, Term
from mdgp._rules.wrong_rule import group_name_warnings
from mdgp._sizes import Sizes


class Together(SetRule):
    """Elements with equal labels, or in one of `sets`, share a group. Hard."""

    _WORDS = Words("Keep together", "Some people must share a group.", ("people", *LABELS, "text"))
    _FLAGS = (
        Flag("together", "COLUMN", "equal labels share a group, or a row and those it names"),
    )


class TogetherTerm(Term):
    TIER = "bonds"

    def __init__(self, rule: Together, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.sets = bound_sets(rule, roster)
        self.joins = self.sets if rule.hard else None
        self.warnings = group_name_warnings(rule, roster, sizes, is_apart=False)
        self.warnings = self.warnings or idle_warnings(rule, self.sets, roster)

    def _keep_only(self, present: Present) -> None:
        self.sets = present.of_sets(self.sets)

    def meaning(self) -> str:
        return "those who belong together share a group"

    def clauses(self, seating: Seating) -> list[Clause]:
        return [] if self.rule.hard else [clause_of_sets("together", self.tier, self.sets, seating)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        sets = self.sets
        codes = cells(sets.codes, placed.labels[sets.elements] + 1)[0]
        divided = np.bincount(codes, minlength=len(sets.names)) > 1
        return Count(
            int(divided.sum()), "sets that are divided", sets.elements[divided[sets.codes]]
        )

    def cause_of(self, unit: Mask) -> str:
        """If one of its sets is the whole of that unit."""
        counts = np.bincount(self.sets.codes[unit[self.sets.elements]], minlength=1)
        return cause(self.rule, self.sets, counts.argmax()) if counts.max() == unit.sum() else ""
