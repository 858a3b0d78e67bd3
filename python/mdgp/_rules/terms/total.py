"""`Total`, with bounds and without."""

import heapq
from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import ClassVar

import numpy as np

from mdgp._arrays import LEFT_OUT, groups_of
from mdgp._checks import counted, from_to
from mdgp._rules.amounts import Amounts, numbers_of
from mdgp._rules.kinds import (
    Total,
)
from mdgp._rules.roster import Roster
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.terms.tallies import (
    bounds_of,
    for_groups,
    in_words,
    whole_bounds,
)
from mdgp._rules.terms.term import Clash, Clause, Count, Ints, Term
from mdgp._sizes import Sizes


class TotalTerm(Term):
    MOST_STEPS: ClassVar[float]
    rule: Total

    def __init__(self, rule: Total, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        values = numbers_of(rule, roster)
        if (blank := np.isnan(values)).any():
            self.warnings.append(
                f"{rule} counts 0 for {roster.names(np.flatnonzero(blank))}, where it has no "
                "number; if that is wrong, fill them in"
            )
        self.values = np.nan_to_num(values)
        self.amounts = Amounts.of(self.values, self.MOST_STEPS)

    def _clause(self, kind: str, bounds: Ints) -> Clause:
        steps = self.amounts.steps
        everyone = np.arange(len(steps))
        return Clause(kind, self.tier, everyone, np.zeros_like(everyone), steps, bounds=bounds)

    def _count(self, placed: Placed, off: Ints, what: str, remark: str = "") -> Count:
        totals = np.bincount(placed.labels[placed.kept], self.values[placed.kept], placed.m).astype(
            float
        )
        if self.amounts.is_exact:
            totals = self.amounts.sums(placed.labels, placed.m) / self.amounts.scale
        span = from_to(f"{totals.min():,.10g}", f"{totals.max():,.10g}")
        return Count(
            len(off),
            what,
            groups=off,
            detail=f"totals {span}{' each' * bool(np.ptp(totals) == 0)}{remark}",
            totals=totals,
        )


class BoundedTotalTerm(TotalTerm):
    TIER, MOST_STEPS = "sums", 2.0**50

    def __init__(self, rule: Total, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.asked = bounds_of(rule, len(sizes.lower))
        # No sum lies further out, and so no cost is too large to add up.
        reach = float(np.abs(self.amounts.steps).sum() + 1)
        bounds = self.amounts.bounds(self.asked)
        self.bounds = whole_bounds(
            np.stack([bounds[:, 0].clip(max=reach), bounds[:, 1].clip(-reach)], axis=1)
        )

    def meaning(self) -> str:
        return f"each group's total is {in_words(self.asked)}"

    def clauses(self, seating: Seating) -> list[Clause]:
        return [self._clause("total", self.bounds)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        least, most = for_groups(self.bounds, placed.m).T
        sums = self.amounts.sums(placed.labels, placed.m)
        off = np.flatnonzero((sums < least) | (sums > most))
        return self._count(placed, off, "groups whose total is out of bounds")

    def _looser(self, seating: Seating, section: int, is_short: bool) -> str:
        """A bound that is met by giving each unit, from the heaviest on, to the lightest group."""
        own = seating.sections.of_element == section
        sums = [0.0] * int(seating.by_section(1)[section])
        for load in np.sort(np.bincount(seating.unit[own], self.amounts.steps[own]))[::-1].tolist():
            heapq.heapreplace(sums, sums[0] + load)
        exact = Decimal((min if is_short else max)(sums)) / Decimal(self.amounts.scale)
        bound = Context(8, ROUND_FLOOR if is_short else ROUND_CEILING).plus(exact)
        return f"{'lower at_least' if is_short else 'raise at_most'} to {float(bound):.10g}"

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        sections, amounts = seating.sections, self.amounts
        least, most = for_groups(self.bounds, seating.m).T
        loads = np.bincount(seating.unit, amounts.steps)
        if amounts.steps.min() >= 0 and loads.max() > most.max():
            yield Clash(
                f"{self.rule} is {loads.max() / amounts.scale:.10g} for "
                f"{seating.members(loads.argmax())} alone, more than any group may have",
                self._looser(
                    seating, int(sections.of_element[seating.unit == loads.argmax()][0]), False
                ),
            )
        for section, total in enumerate(amounts.sums(sections.of_element, sections.count).tolist()):
            own = sections.of_group == section
            m, needed, room = int(own.sum()), sum(least[own].tolist()), sum(most[own].tolist())
            if needed <= total <= room:
                continue
            is_short = total < needed
            each = int((least if is_short else most)[0]) if len(self.bounds) == 1 else 0
            fitting = (total // each if is_short else -(-total // each)) if each > 0 else 0
            asked = np.broadcast_to(self.asked, (seating.m, 2))[own, int(not is_short)].sum()
            yield Clash(
                f"{sections.where(section)}{self.rule} adds up to {total / amounts.scale:,.10g}, "
                f"but {counted(m, 'group')} {'need' if is_short else 'hold'} {asked:,.10g}",
                self._looser(seating, section, is_short)
                + f", or ask for {counted(fitting, 'group')}" * (fitting > 0),
                section,
                fitting if fitting > 0 else None,
            )


class EqualTotalTerm(TotalTerm):
    TIER, MOST_STEPS = "totals", 2.0**27  # the search adds up squares

    def meaning(self) -> str:
        return f"the groups' totals are {'equal' if self.rule.hard else 'equal, or near it'}"

    def clauses(self, seating: Seating) -> list[Clause]:
        sections = seating.sections
        totals, groups = self._totals_kept(seating), seating.by_section(1)
        means = np.stack([totals // groups, -(-totals // groups)], axis=1)[sections.of_group]
        if self.rule.hard and not seating.leaves_out:
            return [self._clause("total", means if sections.titles else means[:1])]
        return [self._clause("equal", means)]

    def _totals_kept(self, seating: Seating) -> Ints:
        """Of each section. Where some are left out, it is a guess for the search to aim at."""
        sections = seating.sections
        totals = self.amounts.sums(sections.of_element, sections.count)
        if not seating.leaves_out:
            return totals
        if seating.central is not None:
            kept = np.where(seating.central, sections.of_element, LEFT_OUT)
            return self.amounts.sums(kept, sections.count)
        room = seating.by_section((seating.even or seating.sizes).upper)
        share = np.minimum(1, room / np.array(sections.populations))
        guess: Ints = np.round(totals * share).astype(np.int64)
        return guess

    def _can_narrow(self, placed: Placed, groups: Ints, sums: Ints) -> bool:
        """By a swap between the greatest of these and the least."""
        high, low = groups[sums[groups].argmax()], groups[sums[groups].argmin()]
        given, taken = (np.sort(self.amounts.steps[placed.labels == g]) for g in (high, low))
        nearest_below = np.searchsorted(taken, given) - 1
        steps = given[nearest_below >= 0] - taken[nearest_below[nearest_below >= 0]]
        return bool((steps < sums[high] - sums[low]).any())

    def count(self, seating: Seating, placed: Placed) -> Count:
        """The wish counts as met when the totals are equal, or no swap brings them closer."""
        sums, sections = self.amounts.sums(placed.labels, placed.m), seating.sections
        section = (
            sections.of_group.copy()
            if len(sections.of_group) == placed.m
            else np.zeros(placed.m, int)
        )
        section[placed.labels[placed.kept]] = sections.of_element[placed.kept]
        off, is_equal = np.zeros(placed.m, bool), True
        for groups in groups_of(section.astype(np.int64), sections.count):
            if len(groups) and np.ptp(sums[groups]) > 1:
                is_equal, mean = False, sums[groups].mean()
                if self.rule.hard or self._can_narrow(placed, groups, sums):
                    off[groups] = np.abs(sums[groups] - mean) >= 1
        remark = "" if is_equal or off.any() else ", which no swap brings closer"
        return self._count(
            placed, np.flatnonzero(off), "groups whose total is off the mean", remark
        )
