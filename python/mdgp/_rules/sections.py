"""`Within`: the groups of each section, and their sizes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from mdgp._arrays import Codes
from mdgp._cells import distinct, levels_of
from mdgp._changes import Impossible
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._size_keywords import Asked
from mdgp._sizes import SizePlan, Sizes, plan_sizes


@dataclass(frozen=True, eq=False)
class Sections:
    titles: list[str]  # none, if all are in one
    of_element: Codes
    of_group: Codes

    @property
    def count(self) -> int:
        return max(1, len(self.titles))

    @property
    def populations(self) -> list[int]:
        counts: list[int] = np.bincount(self.of_element).tolist()
        return counts

    def where(self, section: int) -> str:
        return f"in section {shown(self.titles[section])}, " if self.titles else ""


def section_levels(rule: Rule, roster: Roster) -> tuple[list[str], Codes]:
    levels, codes = levels_of(roster.labels(rule))
    if codes.min() < 0:
        blank = roster.names(np.flatnonzero(codes < 0))
        raise InputError(f"{rule} gives no section for {blank}; give every {roster.noun} one")
    return levels, codes


def find_sections(rules: Sequence[Rule], roster: Roster) -> Sections:
    """As yet without their groups."""
    columns, no_groups = [], np.zeros(0, np.int32)
    for rule in (rule for rule in rules if rule._MAKES_SECTIONS and rule.hard):
        levels, codes = section_levels(rule, roster)
        columns.append([levels[code] for code in codes.tolist()])
    if not columns:
        return Sections([], np.zeros(roster.n, np.int32), no_groups)
    found, of_element = distinct(zip(*columns, strict=True))
    return Sections(["-".join(parts) for parts in found], of_element, no_groups)


def plan_sections(sections: Sections, asked: Asked, counts: Sequence[int]) -> SizePlan:
    """The sizes of all groups, when each section has that many."""
    plans = []
    for section, (n, m) in enumerate(zip(sections.populations, counts, strict=True)):
        try:
            plans.append(plan_sizes(n, asked, m))
        except Impossible as error:
            raise Impossible(f"{sections.where(section)}{error}", error.changes) from None
    if not sections.titles:
        return plans[0]
    names = tuple(
        f"{title}-{name}"
        for title, plan in zip(sections.titles, plans, strict=True)
        for name in plan.wanted.titles
    )

    def joined(parts: list[Sizes]) -> Sizes:
        def chained(own: Callable[[Sizes], Iterable[Any]]) -> tuple[Any, ...]:
            return tuple(item for part in parts for item in own(part))

        return Sizes(
            chained(lambda part: part.lower),
            chained(lambda part: part.upper),
            names,
            least_if_run=chained(lambda part: part.least_if_run),
            origins=chained(lambda part: part.bases),
            listed_names=asked.listed_names or asked.names or (),
            columns={title: cells * len(parts) for title, cells in asked.columns.items()},
        )

    return SizePlan(
        joined([each.wanted for each in plans]), joined([each.limits for each in plans])
    )
