"""`Forbid`. It is `Pin` to all the other groups."""

import numpy as np

from mdgp._rules.flag import Flag
from mdgp._rules.group_names import GroupFinder, items_in, rows_of
from mdgp._rules.placement import placement
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import GROUP_NAMES, Rule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.term import BOND, Clause, Count, Term
from mdgp._sizes import Sizes


class Forbid(Rule):
    """Not in these groups: one or several columns, labels, or `{element: group or groups}`. Hard.

    A group is given as for `Pin`. A cell can list several, as in "B; C".
    """

    _WORDS = Words("Never in group", "Such as not with this teacher or grader.", GROUP_NAMES)
    _FLAGS = (Flag("forbid", "A,B", "the groups that a row must not be in, such as B or B|C"),)
    _HARD = _TAKES_MAPPING = _TAKES_COLUMNS = _NAMES_GROUPS = True
    _COLUMN_KIND = "text"


class ForbidTerm(Term):
    TIER = "bonds"

    def __init__(self, rule: Forbid, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        rows = rows_of(rule, roster)
        different = dict.fromkeys(rows.values())
        finder = GroupFinder(rule, roster, sizes, (x for row in different for x in items_in(row)))
        meaning = {row: frozenset(finder.several(row)) for row in different}
        self.barred = {u: meaning[row] for u, row in rows.items() if meaning[row]}
        if rule.hard:
            groups = frozenset(range(len(sizes.lower)))
            others = {barred: groups - barred for barred in meaning.values()}
            self.pins = {u: others[barred] for u, barred in self.barred.items()}

    def _keep_only(self, present: Present) -> None:
        self.barred = present.of_dict(self.barred)

    def meaning(self) -> str:
        return "nobody is in a group that is barred to them"

    def clauses(self, seating: Seating) -> list[Clause]:
        if self.rule.hard:
            return []
        gains = {u: dict.fromkeys(groups, -BOND) for u, groups in self.barred.items()}
        return [placement(self.tier, gains, 0, step=BOND)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        labels = placed.labels.tolist()
        astray = [u for u, barred in self.barred.items() if labels[u] in barred]
        what = f"{self.roster.noun}s in a group that is barred to them"
        return Count(len(astray), what, np.array(astray, np.intp))
