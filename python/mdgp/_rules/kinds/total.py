"""`Total`, with bounds and without."""

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mdgp._arrays import LEFT_OUT, Codes, Floats, Mask, groups_of
from mdgp._changes import Change
from mdgp._checks import counted, from_to, real_number
from mdgp._rules.amounts import Amounts, numbers_of
from mdgp._rules.flag import Flag
from mdgp._rules.keywords import keyword
from mdgp._rules.pools import PoolingRule, Pools, check_bounds
from mdgp._rules.present import Present
from mdgp._rules.resolution import (
    COARSE_STEPS,
    FINEST_STEPS,
    Resolution,
    resolution_of,
    without_giants,
)
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sections import Sections
from mdgp._rules.tallies import for_groups, in_words, whole_bounds
from mdgp._rules.term import Clash, Clause, Count, Ints, Term
from mdgp._sizes import Sizes


@dataclass(frozen=True, repr=False)
class Total(PoolingRule):
    """The groups' sums of a column are as equal as can be, which is a wish; or within bounds.

    Bounds are hard, and each is a number or one for each group. With them and `groups` alone, head
    counts are free. With `across`, groups that have the same label count as one, and a bound may be
    one for each label, or a dict by label.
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
        self.pools = Pools.of(rule, sizes)
        self.amounts = Amounts.of(self.values, self.MOST_STEPS, self.LONGEST)

    def _keep_only(self, present: Present) -> None:
        self.values = self.values[present.mask]
        self.amounts = replace(self.amounts, steps=self.amounts.steps[present.mask])

    def _clause(self, kind: str, amounts: Amounts, bounds: Ints) -> Clause:
        steps = amounts.steps
        everyone = np.arange(len(steps))
        return Clause(kind, self.tier, everyone, np.zeros_like(everyone), steps, bounds=bounds)

    def _totals(self, placed: Placed) -> Floats:
        if self.amounts.is_exact:
            return self.amounts.sums(placed.labels, placed.m) / self.amounts.scale
        kept = placed.kept
        return np.bincount(placed.labels[kept], self.values[kept], placed.m).astype(float)

    def _count(
        self, pools: Pools, placed: Placed, is_counted: Mask, is_off: Mask, fault: str
    ) -> Count:
        """The two masks have an entry for each pool."""
        totals = self._totals(pools.placed(placed))
        if is_counted.any():
            totals = totals[is_counted]
        span = from_to(f"{totals.min():,.10g}", f"{totals.max():,.10g}")
        whose = "pools' " if pools.are_given else ""
        return Count(
            int(is_off.sum()),
            f"{pools.noun}s whose total {fault}",
            groups=pools.groups_in(np.flatnonzero(is_off)),
            detail=f"{whose}totals {span}{' each' * bool(np.ptp(totals) == 0)}",
            totals=self._totals(placed),
        )


class BoundedTotalTerm(TotalTerm):
    TIER, MOST_STEPS = "sums", 2.0**50

    def __init__(self, rule: Total, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.asked = self.pools.bounds()
        # No sum lies further out, and so no cost is too large to add up.
        reach = float(np.abs(self.amounts.steps).sum() + 1)
        bounds = self.amounts.bounds(self.asked)
        self.bounds = whole_bounds(
            np.stack([bounds[:, 0].clip(max=reach), bounds[:, 1].clip(-reach)], axis=1)
        )

    def meaning(self) -> str:
        return f"each {self.pools.noun}'s total is {in_words(self.asked)}{self.pools.explained}"

    def clauses(self, seating: Seating) -> list[Clause]:
        return [self.pools.lapsing(self._clause("total", self.amounts, self.bounds), seating)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        pooled = self.pools.placed(placed)
        least, most = for_groups(self.bounds, pooled.m).T
        sums = self.amounts.sums(pooled.labels, pooled.m)
        is_counted = ~self.pools.excused(seating, pooled)
        is_off = is_counted & ((sums < least) | (sums > most))
        found = self._count(self.pools, placed, is_counted, is_off, "is out of bounds")
        short, over = sums[is_off & (sums < least)], sums[is_off & (sums > most)]
        looser = [self._bound_at(float(short.min()), is_short=True)] if len(short) else []
        looser += [self._bound_at(float(over.max()), is_short=False)] if len(over) else []
        return replace(found, looser=looser)

    def _looser(self, seating: Seating, section: int, is_short: bool) -> Change:
        """A bound that is met by giving each unit, from the heaviest on, to the lightest group."""
        own = seating.sections.of_element == section
        sums = [0.0] * int(seating.by_section(1)[section])
        for load in np.sort(np.bincount(seating.unit[own], self.amounts.steps[own]))[::-1].tolist():
            heapq.heapreplace(sums, sums[0] + load)
        return self._bound_at((min if is_short else max)(sums), is_short)

    def _bound_at(self, steps: float, is_short: bool) -> Change:
        """It is rounded outwards, so that a sum of so many steps meets it."""
        exact = Decimal(steps) / Decimal(self.amounts.scale)
        bound = Context(8, ROUND_FLOOR if is_short else ROUND_CEILING).plus(exact)
        return Change("at_least" if is_short else "at_most", float(bound), self.rule)

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        are_optional = self.pools.are_optional(seating.sizes)
        # Otherwise the number of groups that would do cannot be told from the sum.
        is_plain = not (self.pools.are_given or are_optional.any())
        seating = self.pools.seating(seating)
        sections, amounts = seating.sections, self.amounts

        bounds = _or_zero(for_groups(self.bounds, seating.m), are_optional)
        least, most = bounds.T
        loads = np.bincount(seating.unit, amounts.steps)
        if amounts.steps.min() >= 0 and loads.max() > most.max():
            heaviest_section = int(sections.of_element[seating.unit == loads.argmax()][0])
            yield Clash(
                f"{self.rule} is {loads.max() / amounts.scale:.10g} for "
                f"{seating.members(loads.argmax())} alone, "
                f"more than any {self.pools.noun} may have",
                [self._looser(seating, heaviest_section, is_short=False)],
            )
        asked = _or_zero(np.broadcast_to(self.asked, (seating.m, 2)), are_optional)
        for section, total in enumerate(amounts.sums(sections.of_element, sections.count).tolist()):
            own = sections.of_group == section
            m, needed, room = int(own.sum()), sum(least[own].tolist()), sum(most[own].tolist())
            if needed <= total <= room:
                continue
            is_short = total < needed
            each = int((least if is_short else most)[0]) if len(self.bounds) == 1 else 0
            fitting = 0
            if is_plain and each > 0:
                fitting = total // each if is_short else -(-total // each)
            verb = ("need" if is_short else "hold") + "s" * (m == 1)
            yield Clash(
                f"{sections.where(section)}{self.rule} adds up to {total / amounts.scale:,.10g}, "
                f"but {counted(m, self.pools.noun)} {verb} "
                f"{asked[own, int(not is_short)].sum():,.10g}",
                [self._looser(seating, section, is_short)],
                section,
                fitting if fitting > 0 else None,
            )


def _or_zero(bounds: NDArray[Any], are_optional: Mask) -> NDArray[Any]:
    """The bounds, widened to take in 0 for a group that need not run."""
    widened = np.stack([bounds[:, 0].clip(max=0), bounds[:, 1].clip(0)], axis=1)
    return np.where(are_optional[:, None], widened, bounds)


class EqualTotalTerm(TotalTerm):
    TIER, MOST_STEPS = "totals", FINEST_STEPS
    LONGEST = 2.0**40  # With more digits, any float would pass for a decimal.

    def __init__(self, rule: Total, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self._resolutions: dict[bytes, Resolution] = {}  # by the sections' numbers of groups

    def meaning(self) -> str:
        equal = "equal" if self.rule.hard else "equal, or near it"
        return f"the {self.pools.noun}s' totals are {equal}{self.pools.explained}"

    def _keep_only(self, present: Present) -> None:
        super()._keep_only(present)
        self._resolutions = {}

    def _resolution(self, seating: Seating, has_optional: bool) -> Resolution:
        if self.rule.hard and self.amounts.is_exact and not seating.leaves_out:
            return Resolution(self.amounts)  # Bounds need no squares.
        # Only plain squares can follow a mean that moves, or be weighed against another wish.
        is_mean_unknown = seating.leaves_out or has_optional
        if is_mean_unknown or seating.equal_totals > 1 or self.rule.priority is not None:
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
        pools = self.pools.within(seating.sections)
        pooled = pools.seating(seating)
        running = pooled.by_section(1)
        has_optional = bool(pools.are_optional(seating.sizes).any())
        if has_optional:
            # The mean depends on how many run, so the search can only aim at a guess.
            self.is_exact = False
            as_wished = replace(seating, sizes=seating.even or seating.sizes)
            running = np.minimum(running, as_wished.likely_running())
        resolution = self._resolution(pooled, has_optional)
        clauses = self._clauses_at(resolution, pooled, running)
        return [pools.lapsing(clause, seating) for clause in clauses]

    def _clauses_at(self, resolution: Resolution, seating: Seating, running: Ints) -> list[Clause]:
        """`running` is the number of groups that share the total of each section."""
        sections, amounts = seating.sections, resolution.amounts
        means = _means(_totals_kept(amounts, seating), running)[sections.of_group]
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
        sections = seating.sections
        pools = self.pools.within(replace(sections, of_group=_sections_of_groups(sections, placed)))
        pooled, pooled_seating = pools.placed(placed), pools.seating(seating)
        is_counted = ~pools.excused(seating, pooled)
        resolution = self._resolution(pooled_seating, bool(pools.are_optional(seating.sizes).any()))
        amounts, slack = resolution.amounts, self._slack(resolution)
        sums = amounts.sums(pooled.labels, pooled.m)
        off, is_equal = np.zeros(pooled.m, bool), True
        section_of = _sections_of_groups(pooled_seating.sections, pooled).astype(np.int64)
        for all_groups in groups_of(section_of, sections.count):
            groups = all_groups[is_counted[all_groups]]
            if len(groups) == 0:
                continue
            least, most = _means(sums[groups].sum(), len(groups))
            is_off = (sums[groups] < least - slack) | (sums[groups] > most + slack)
            if is_off.any():
                is_equal = False
                if self.rule.hard or _can_narrow(amounts, pooled, groups, sums):
                    off[groups] = is_off
        found = self._count(pools, placed, is_counted, off, "is off the mean")
        if is_equal or off.any():
            return found
        return replace(found, detail=f"{found.detail}, which no swap brings closer")


def total_term(rule: Total, roster: Roster, sizes: Sizes) -> TotalTerm:
    kind = BoundedTotalTerm if has_bounds(rule) else EqualTotalTerm
    return kind(rule, roster, sizes)


def _sections_of_groups(sections: Sections, placed: Placed) -> Codes:
    """A group's members tell its section, since the grouping may be another than the problem's."""
    section = np.zeros(placed.m, np.int32)
    if len(sections.of_group) == placed.m:
        section[:] = sections.of_group
    section[placed.labels[placed.kept]] = sections.of_element[placed.kept]
    return section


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
    room = seating.room()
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
