"""`Quota`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mdgp._cells import text_of
from mdgp._changes import Change
from mdgp._checks import counted, is_list, listed, shown, whole_number
from mdgp._rules.flag import Flag
from mdgp._rules.group_names import hashable
from mdgp._rules.keywords import keyword
from mdgp._rules.pools import PoolingRule, Pools, check_bounds
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Words, checked_levels
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sets import Sets, level_sets
from mdgp._rules.slots import Marks, marks_of_column, marks_of_labels
from mdgp._rules.tallies import cells, for_groups, in_words, whole_bounds
from mdgp._rules.term import Clash, Clause, Count, Ints, Term
from mdgp._sizes import Sizes
from mdgp._tables.columns.column import Ticks


@dataclass(frozen=True, repr=False)
class Quota(PoolingRule):
    """Bounds on each group's count of each level, or of each of `levels`. A wish.

    A bound is a number, or one for each group. On a `set` column each tick is a level, and without
    bounds every group is to have each. With `across`, groups that have the same label count as one,
    and a bound may be one for each label, or a dict by label.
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
        self.pools = Pools.of(rule, sizes)
        self.asked = self.pools.bounds().clip(0)
        if rule.at_most is None and not self.asked[:, 0].any():
            self.asked[:, 0] = 1
        self.bounds = whole_bounds(self.asked)

    def _keep_only(self, present: Present) -> None:
        """A level of which nobody is present is asked for only if the rule names it."""
        self.sets = present.of_sets(self.sets)
        if self.rule.levels is None:
            levels, codes = np.unique(self.sets.codes, return_inverse=True)
            names = [self.sets.names[level] for level in levels.tolist()]
            self.sets = replace(self.sets, codes=codes.astype(np.int32), names=names)

    def meaning(self) -> str:
        levels = listed(self.sets.names, 4)
        each = "each of " * (len(self.sets.names) > 1)
        bounds = in_words(self.asked, 0)
        return f"each {self.pools.noun}'s count of {each}{levels} is {bounds}{self.pools.explained}"

    def clauses(self, seating: Seating) -> list[Clause]:
        clause = Clause("quota", self.tier, self.sets.elements, self.sets.codes, bounds=self.bounds)
        return [self.pools.lapsing(clause, seating)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        placed = self.pools.placed(placed)
        sets, (least, most) = self.sets, for_groups(self.bounds, placed.m).T
        least = np.where(self.pools.excused(seating, placed), 0, least)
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
        failed = self.pools.groups_in(np.flatnonzero(off))
        return Count(int(off.sum()), what, groups=failed, detail=detail)

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        are_optional = self.pools.are_optional(seating.sizes)
        pooled = self.pools.seating(seating)
        sets, sections = self.sets, pooled.sections
        least, most = for_groups(self.bounds, pooled.m).clip(max=self.roster.n + 1).T
        # Of the optional groups in a section, none may have to run but one.
        least_of_one = np.full(sections.count, self.roster.n + 1)
        np.minimum.at(least_of_one, sections.of_group, least)
        needed = np.maximum(least_of_one, pooled.by_section(np.where(are_optional, 0, least)))
        room = pooled.by_section(most)
        running = np.maximum(1, pooled.by_section(~are_optional))
        groups = pooled.by_section(1)
        totals = np.zeros((sections.count, len(sets.names)), np.int64)
        np.add.at(totals, (sections.of_element[sets.elements], sets.codes), 1)
        short, over = totals < needed[:, None], totals > room[:, None]
        for section, code in np.argwhere(short | over).tolist():
            own = sets.elements[sets.codes == code]
            names = self.roster.names(own[sections.of_element[own] == section]) or "nobody"
            is_short = bool(short[section, code])
            asked = f"needs {needed[section]}" if is_short else f"has room for {room[section]}"
            m = int((running if is_short else groups)[section])
            gap = abs(int(totals[section, code] - (needed if is_short else room)[section]))
            fitting = None
            if not (self.pools.are_given or are_optional.any()):
                fitting = self._fitting_count(totals[section], is_short)
            yield Clash(
                f"{sections.where(section)}{self.rule} {asked} of {shown(sets.names[code])} in "
                f"{counted(m, self.pools.noun)}, but there are {totals[section, code]} ({names})",
                self._looser_bound(totals, running if is_short else groups, gap, is_short),
                section,
                fitting,
            )

    def _looser_bound(self, totals: Ints, groups: Ints, gap: int, is_short: bool) -> list[Change]:
        """`totals` has a row for each section, and `gap` is what one level is short or over."""
        keyword = "at_least" if is_short else "at_most"
        given = getattr(self.rule, keyword)
        if isinstance(given, tuple) and any(given):
            # A 0 says that the level has no place in that group, so it stays.
            step = -(-gap // sum(map(bool, given))) * (-1 if is_short else 1)
            looser = tuple(max(0, each + step) if each else 0 for each in given)
            return [Change(keyword, looser, self.rule)]
        if not is_short:
            return [Change(keyword, int((-(-totals // groups[:, None])).max()), self.rule)]
        least = int((totals // groups[:, None]).min())
        return [Change(keyword, least, self.rule)] if least > 0 else []

    def _fitting_count(self, totals: Ints, is_short: bool) -> int | None:
        """The nearest number of groups in which all of a section's levels fit, if there is one."""
        least, most = self.bounds[0].tolist()
        if len(self.bounds) > 1 or most == 0:
            return None
        fewest = max(1, -(-int(totals.max()) // most))
        greatest = int(totals.min()) // least if least else self.roster.n
        if fewest > greatest:
            return None
        return greatest if is_short else fewest
