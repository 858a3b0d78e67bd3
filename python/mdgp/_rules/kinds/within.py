"""`Within`. When it is hard and the groups are counted, sections.py gives each section its own."""

import numpy as np

from mdgp._rules.flag import Flag
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Rule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sections import section_levels
from mdgp._rules.tallies import cells
from mdgp._rules.term import BOND, Clause, Count, Term
from mdgp._sizes import Sizes


class Within(Rule):
    """No group crosses sections; the size keywords apply to each section. Hard.

    As a wish, the size keywords apply to the whole, and few pairs in a group are of two sections.
    """

    _WORDS = Words("Never mix", "Groups stay inside a class or a site.", LABELS)
    _FLAGS = (Flag("within", "COLUMN", "no group crosses these sections"),)
    _HARD = _MAKES_SECTIONS = True


class WithinTerm(Term):
    TIER = "bonds"

    def __init__(self, rule: Within, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.codes = section_levels(rule, roster)[1]

    @property
    def bends_sizes(self) -> bool:
        return False

    def _keep_only(self, present: Present) -> None:
        self.codes = self.codes[present.mask]

    def meaning(self) -> str:
        return "no group mixes sections"

    def clauses(self, seating: Seating) -> list[Clause]:
        clause = Clause("within", self.tier, np.arange(len(self.codes)), self.codes, weight=BOND)
        return [] if self.rule.hard and seating.sections.titles else [clause]

    def count(self, seating: Seating, placed: Placed) -> Count:
        groups = cells(placed.labels[placed.kept], self.codes[placed.kept])[0]
        mixed = np.flatnonzero(np.bincount(groups) > 1)
        return Count(len(mixed), "groups that cross sections", groups=mixed)
