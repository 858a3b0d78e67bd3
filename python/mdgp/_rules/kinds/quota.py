"""`Quota`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from mdgp._cells import text_of
from mdgp._checks import counted, is_list, listed, shown, whole_number
from mdgp._options import wish_option
from mdgp._rules.flag import Flag
from mdgp._rules.group_names import hashable
from mdgp._rules.keywords import keyword
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Rule, Words, check_bounds, checked_levels
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sets import Sets, level_sets
from mdgp._rules.slots import Marks, marks_of_column, marks_of_labels
from mdgp._rules.tallies import bounds_of, cells, for_groups, in_words, whole_bounds
from mdgp._rules.term import Clash, Clause, Count, Term
from mdgp._sizes import Sizes
from mdgp._tables.columns.column import Ticks


@dataclass(frozen=True, repr=False)
class Quota(Rule):
    """Bounds on each group's count of each level, or of each of `levels`. A wish.

    A bound is a number, or one for each group. On a `set` column each tick is a level, and without
    bounds every group is to have each.
    """

    levels: Any = keyword(None, list[str], "Only for", "these levels, rather than all")
    at_least: Any = keyword(0, int | list[int], "At least", "the least count in each group")
    at_most: Any = keyword(None, int | list[int], "At most", "the greatest count in each group")

    _WORDS = Words(
        "So many in each group",
        "Such as one goalkeeper, or at most two beginners.",
        (*LABELS, "set"),
    )
    _FLAGS = (
        Flag(
            "quota",
            "COLUMN[=A,B]:1..2",
            "each group's count of each level; also 1.. or ..2",
            has_levels=True,
            has_bounds=True,
        ),
    )
    _KEEPS_BALANCED = True

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(levels=checked_levels(self.levels))
        check_bounds(self, lambda name, value: whole_number(name, value, 0))


def _ticks(rule: Quota, roster: Roster) -> Marks | None:
    """If an element can have several levels."""
    for column in roster.columns(rule):
        return marks_of_column(column, roster) if isinstance(column.values, Ticks) else None
    labels = roster.labels(rule)
    several = any(
        is_list(each) or re.search("[;|]", text_of(each)) for each in set(map(hashable, labels))
    )
    return marks_of_labels(labels) if several else None


class QuotaTerm(Term):
    TIER = "quotas"
    rule: Quota

    def __init__(self, rule: Quota, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        if ticks := _ticks(rule, roster):
            elements, codes = (each.astype(np.int32) for each in np.nonzero(ticks.ticked))
            self.sets = Sets(elements, codes, ticks.levels).only(rule.levels, rule)
        else:
            self.sets = level_sets(rule, roster).only(rule.levels, rule)
        self.asked = bounds_of(rule, len(sizes.lower)).clip(0)
        if rule.at_most is None and not self.asked[:, 0].any():
            self.asked[:, 0] = 1
        self.bounds = whole_bounds(self.asked)

    def meaning(self) -> str:
        levels = listed(self.sets.names, 4)
        each = "each of " * (len(self.sets.names) > 1)
        return f"each group's count of {each}{levels} is {in_words(self.asked, 0)}"

    def clauses(self, seating: Seating) -> list[Clause]:
        return [Clause("quota", self.tier, self.sets.elements, self.sets.codes, bounds=self.bounds)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        sets, (least, most) = self.sets, for_groups(self.bounds, placed.m).T
        kept = placed.kept[sets.elements]
        codes, groups, counts = cells(sets.codes[kept], placed.labels[sets.elements[kept]])
        off = least * len(sets.names)  # as if each group were empty
        over, held = (counts - most[groups]).clip(0), np.minimum(counts, least[groups])
        np.add.at(off, groups, over - held)
        faults = {
            "few": np.bincount(codes, held, len(sets.names)) < least.sum(),
            "many": np.bincount(codes, over, len(sets.names)) > 0,
        }
        detail = "; ".join(
            f"too {word} of {listed([sets.names[code] for code in np.flatnonzero(which)], 4)}"
            for word, which in faults.items()
            if which.any()
        )
        what = "elements over or under a quota"
        return Count(int(off.sum()), what, groups=np.flatnonzero(off), detail=detail)

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        sets, sections = self.sets, seating.sections
        least, most = for_groups(self.bounds, seating.m).clip(max=self.roster.n + 1).T
        needed, room, groups = map(seating.by_section, (least, most, 1))
        totals = np.zeros((sections.count, len(sets.names)), np.int64)
        np.add.at(totals, (sections.of_element[sets.elements], sets.codes), 1)
        short, over = totals < needed[:, None], totals > room[:, None]
        for section, code in np.argwhere(short | over).tolist():
            total, m = int(totals[section, code]), int(groups[section])
            own = sets.elements[sets.codes == code]
            names = self.roster.names(own[sections.of_element[own] == section]) or "nobody"
            is_short = bool(short[section, code])
            each = int((least if is_short else most)[0]) if len(self.bounds) == 1 else 0
            fitting = (total // each if is_short else -(-total // each)) if each else 0
            changes = [
                f"lower at_least to {total // m}" * (is_short and total >= m),
                f"raise at_most to {-(-total // m)}" * (not is_short),
                f"ask for {counted(fitting, 'group')}" * (fitting > 0),
                f"use {wish_option('Quota')}",
            ]
            yield Clash(
                f"{sections.where(section)}{self.rule} "
                + (f"needs {needed[section]}" if is_short else f"has room for {room[section]}")
                + f" of {shown(sets.names[code])} in {counted(m, 'group')}, "
                f"but there are {total} ({names})",
                ", or ".join(filter(None, changes)),
                section,
                fitting or None,
            )
