"""`NotAlone`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from mdgp._checks import shown
from mdgp._rules.flag import Flag
from mdgp._rules.keywords import keyword
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Rule, Words, checked_levels
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sets import level_sets
from mdgp._rules.tallies import clause_of_sets, companions
from mdgp._rules.term import Clash, Clause, Count, Term
from mdgp._sizes import Sizes


@dataclass(frozen=True, repr=False)
class NotAlone(Rule):
    """Nobody is the only one of their level in a group, for all levels or for `levels`. A wish."""

    levels: Any = keyword(None, list[str], "Only for", "these levels, rather than all")

    _WORDS = Words("Nobody alone", "Nobody is the only one of their kind in a group.", LABELS)
    _FLAGS = (
        Flag("not-alone", "COLUMN[=A,B]", "nobody is the only one of their level", has_levels=True),
    )
    _KEEPS_BALANCED = True

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(levels=checked_levels(self.levels))


class NotAloneTerm(Term):
    TIER = "loneliness"

    def __init__(self, rule: NotAlone, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.sets = level_sets(rule, roster).only(rule.levels, rule)

    def _keep_only(self, present: Present) -> None:
        self.sets = present.of_sets(self.sets)

    def meaning(self) -> str:
        return "nobody is the only one of their level in a group"

    def clauses(self, seating: Seating) -> list[Clause]:
        return [clause_of_sets("not_alone", self.tier, self.sets, seating)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        elements = self.sets.elements
        alone = elements[(companions(self.sets, placed) == 0) & placed.kept[elements]]
        return Count(len(alone), "elements alone of their level", alone)

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        sets, sections = self.sets, seating.sections
        by_section = Placed(sections.of_element.astype(np.int64), ())
        for i in np.flatnonzero(companions(sets, by_section) == 0):
            yield Clash(
                f"{sections.where(sections.of_element[sets.elements[i]])}"
                f"{self.roster.name(sets.elements[i])} is the only "
                f"{shown(sets.names[sets.codes[i]])} of {self.rule}"
            )
