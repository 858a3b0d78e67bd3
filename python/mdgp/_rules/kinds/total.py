"""`Total`, with bounds and without."""

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from mdgp._arrays import LEFT_OUT, groups_of
from mdgp._checks import counted, from_to, real_number
from mdgp._rules.amounts import Amounts, numbers_of
from mdgp._rules.flag import Flag
from mdgp._rules.keywords import keyword
from mdgp._rules.resolution import (
    COARSE_STEPS,
    FINEST_STEPS,
    Resolution,
    resolution_of,
    without_giants,
)
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, Words, check_bounds
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.tallies import bounds_of, for_groups, in_words, whole_bounds
from mdgp._rules.term import Clash, Clause, Count, Ints, Term
from mdgp._sizes import Sizes


@dataclass(frozen=True, repr=False)
class Total(Rule):
    """The groups' sums of a column are as equal as can be, which is a wish; or within bounds.

    Bounds are hard, and each is a number or one for each group. With them and `groups` alone, head
    counts are free.
    """

    at_least: Any = keyword(None, float | list[float], "At least", "the least sum of a group")
    at_most: Any = keyword(None, float | list[float], "At most", "the greatest sum of a group")

    _WORDS = Words("Totals", "Equal sums, or sums within limits.", ("number",))
    _FLAGS = (
        Flag(
            "total",
            "COLUMN[:75..125]",
            "equal sums; or sums within bounds, which is hard",
            has_bounds=True,
        ),
    )
    _KEEPS_BALANCED = True
    _COLUMN_KIND = "number"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_bounds(self, real_number)

    def _hard_by_default(self) -> bool:
        return has_bounds(self)


def has_bounds(rule: Total) -> bool:
    return rule.at_least is not None or rule.at_most is not None


class TotalTerm(Term):
    MOST_STEPS: ClassVar[float]
    LONGEST: ClassVar[float] = math.inf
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
        self.amounts = Amounts.of(self.values, self.MOST_STEPS, self.LONGEST)

    def _clause(self, kind: str, amounts: Amounts, bounds: Ints) -> Clause:
        steps = amounts.steps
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
        return [self._clause("total", self.amounts, self.bounds)]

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
    TIER, MOST_STEPS = "totals", FINEST_STEPS
    LONGEST = 2.0**40  # With more digits, any float would pass for a decimal.

    def __init__(self, rule: Total, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self._resolutions: dict[bytes, Resolution] = {}  # by the sections' numbers of groups

    def meaning(self) -> str:
        return f"the groups' totals are {'equal' if self.rule.hard else 'equal, or near it'}"

    def _resolution(self, seating: Seating) -> Resolution:
        if self.rule.hard and self.amounts.is_exact and not seating.leaves_out:
            return Resolution(self.amounts)  # Bounds need no squares.
        # Only plain squares can follow a mean that moves, or be weighed against another wish.
        if seating.leaves_out or seating.equal_totals > 1 or self.rule.priority is not None:
            return Resolution(Amounts.of(self.values, COARSE_STEPS))
        groups = seating.by_section(1)
        if (key := groups.tobytes()) not in self._resolutions:
            section = seating.sections.of_element
            self._resolutions[key] = resolution_of(self.values, self.amounts, section, groups)
        return self._resolutions[key]

    def _slack(self, resolution: Resolution) -> int:
        """Rounded values can seldom be made quite equal, so a hard rule allows a coarse step."""
        if not (self.rule.hard and resolution.knee):
            return 0
        return int(np.abs(resolution.amounts.steps).sum() / COARSE_STEPS)

    def clauses(self, seating: Seating) -> list[Clause]:
        sections, resolution = seating.sections, self._resolution(seating)
        amounts = resolution.amounts
        means = _means(_totals_kept(amounts, seating), seating.by_section(1))[sections.of_group]
        found = []
        if self.rule.hard and not seating.leaves_out:
            bounds = means + self._slack(resolution) * np.array([-1, 1])
            found.append(self._clause("total", amounts, bounds if sections.titles else bounds[:1]))
        if resolution.knee:
            wish = self._clause("equal", amounts, _levels(amounts, seating)[sections.of_group])
            found.append(replace(wish, tier=self.TIER, knee=resolution.knee))
        return found or [self._clause("equal", amounts, means)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        """The wish counts as met when the totals are equal, or no swap brings them closer."""
        resolution, sections = self._resolution(seating), seating.sections
        amounts, slack = resolution.amounts, self._slack(resolution)
        sums = amounts.sums(placed.labels, placed.m)
        section = (
            sections.of_group.copy()
            if len(sections.of_group) == placed.m
            else np.zeros(placed.m, int)
        )
        section[placed.labels[placed.kept]] = sections.of_element[placed.kept]
        off, is_equal = np.zeros(placed.m, bool), True
        for groups in groups_of(section.astype(np.int64), sections.count):
            if len(groups) == 0:
                continue
            least, most = _means(sums[groups].sum(), len(groups))
            is_off = (sums[groups] < least - slack) | (sums[groups] > most + slack)
            if is_off.any():
                is_equal = False
                if self.rule.hard or _can_narrow(amounts, placed, groups, sums):
                    off[groups] = is_off
        remark = "" if is_equal or off.any() else ", which no swap brings closer"
        return self._count(
            placed, np.flatnonzero(off), "groups whose total is off the mean", remark
        )


def total_term(rule: Total, roster: Roster, sizes: Sizes) -> TotalTerm:
    kind = BoundedTotalTerm if has_bounds(rule) else EqualTotalTerm
    return kind(rule, roster, sizes)


def _means(totals: ArrayLike, groups: ArrayLike) -> Ints:
    """Rounded down and up."""
    down, rest = np.divmod(totals, groups)
    return np.stack([down, down + (rest > 0)], axis=-1)


def _levels(amounts: Amounts, seating: Seating) -> Ints:
    """In each section, the mean of the groups that hold no giant. The cost is finest there."""
    sections = seating.sections
    members = groups_of(sections.of_element.astype(np.int64), sections.count)
    rests = [
        without_giants(amounts.steps[own], groups)
        for own, groups in zip(members, seating.by_section(1).tolist(), strict=True)
    ]
    return _means([steps.sum() for steps, _ in rests], [groups for _, groups in rests])


def _totals_kept(amounts: Amounts, seating: Seating) -> Ints:
    """Of each section. Where some are left out, it is a guess for the search to aim at."""
    sections = seating.sections
    totals = amounts.sums(sections.of_element, sections.count)
    if not seating.leaves_out:
        return totals
    if seating.central is not None:
        kept = np.where(seating.central, sections.of_element, LEFT_OUT)
        return amounts.sums(kept, sections.count)
    room = seating.by_section((seating.even or seating.sizes).upper)
    share = np.minimum(1, room / np.array(sections.populations))
    guess: Ints = np.round(totals * share).astype(np.int64)
    return guess


def _can_narrow(amounts: Amounts, placed: Placed, groups: Ints, sums: Ints) -> bool:
    """By a swap between the greatest of these and the least."""
    high, low = groups[sums[groups].argmax()], groups[sums[groups].argmin()]
    given, taken = (np.sort(amounts.steps[placed.labels == g]) for g in (high, low))
    nearest_below = np.searchsorted(taken, given) - 1
    steps = given[nearest_below >= 0] - taken[nearest_below[nearest_below >= 0]]
    return bool((steps < sums[high] - sums[low]).any())
