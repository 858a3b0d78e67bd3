"""`Pin`. It says where an element may be, and leaves open whether it is left out."""

import numpy as np

from mdgp._arrays import LEFT_OUT
from mdgp._rules.flag import Flag
from mdgp._rules.group_names import GroupFinder, entries_of
from mdgp._rules.placement import placement
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import GROUP_NAMES, Rule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.term import BOND, Clause, Count, Term
from mdgp._sizes import Sizes


class Pin(Rule):
    """Only these groups are allowed: labels, or `{element: group or groups}`. Hard.

    A group is given by its name or its index from 0. A cell can list several, as in "B|C".
    """

    _WORDS = Words("Must be in group", "A column says who goes where.", GROUP_NAMES)
    _FLAGS = (Flag("pin", "COLUMN", "the group that a row must be in, or several as B|C"),)
    _HARD = _TAKES_MAPPING = _NAMES_GROUPS = True


class PinTerm(Term):
    TIER = "bonds"

    def __init__(self, rule: Pin, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        entries = entries_of(rule, roster)
        finder = GroupFinder(rule, roster, sizes, entries.values())
        meaning = {
            each: frozenset(finder.several(each)) for each in dict.fromkeys(entries.values())
        }
        self.allowed = {
            u: meaning[each] for u, each in entries.items() if meaning[each] or each == ()
        }
        self.pins = self.allowed if rule.hard else {}

    def _keep_only(self, present: Present) -> None:
        self.allowed = present.of_dict(self.allowed)

    def meaning(self) -> str:
        return "each row that is pinned is in one of its groups"

    def clauses(self, seating: Seating) -> list[Clause]:
        if self.rule.hard:
            return []
        spare = [LEFT_OUT] * seating.leaves_out
        gains = {u: dict.fromkeys([*groups, *spare], BOND) for u, groups in self.allowed.items()}
        return [placement(self.tier, gains, BOND, step=BOND)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        labels = placed.labels.tolist()
        astray = [u for u, own in self.allowed.items() if LEFT_OUT != labels[u] not in own]
        return Count(len(astray), "elements outside their groups", np.array(astray, np.intp))
