"""`Capacity`, which is a quota of everyone in each pool of groups."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import MISSING, dataclass, field
from typing import Any

import numpy as np

from mdgp._changes import Change
from mdgp._checks import counted, from_to, listed, shown, whole_number
from mdgp._errors import InputError
from mdgp._options import names_controls, option_name
from mdgp._rules.flag import Flag, joined, read_bounds, written_bounds
from mdgp._rules.head_counts import HeadCounts
from mdgp._rules.keywords import keyword
from mdgp._rules.pools import ACROSS_HELP, Pools, check_across, check_bounds
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.tallies import in_words, whole_bounds
from mdgp._rules.term import Clash, Clause, Count, Ints, Term
from mdgp._sizes import Sizes
from mdgp._tables.layout.table import Table


class _CapacityFlag(Flag):
    """Before the colon stands what `across` takes, and no column of the people's table."""

    def write(self, keywords: Mapping[str, Any]) -> str:
        return joined(keywords["across"]) + written_bounds(keywords)

    def _rules(self, kind: Any, text: str, table: Table) -> list[Any]:
        across, colon, bounds = text.rpartition(":")
        if not (across and colon):
            raise ValueError(text)
        labels = [label.strip() for label in across.split(",")]
        return [kind(labels if len(labels) > 1 else across, **read_bounds(bounds))]


@dataclass(frozen=True, repr=False)
class Capacity(Rule):
    """Bounds on the head count of the groups that share a label, such as a supervisor. Hard.

    `across` is a label for each group, or a column of the groups' table. A group whose label is
    blank is not bounded. A bound is a number, one for each label, or a dict by label.
    """

    by: Any = field(default=(), init=False)  # It reads nothing about the elements.
    across: Any = keyword(MISSING, str | list[str], "Across", ACROSS_HELP)
    at_least: Any = keyword(0, int | list[int], "At least", "the fewest members for each label")
    at_most: Any = keyword(None, int | list[int], "At most", "the most members for each label")

    _WORDS = Words(
        "Limit several groups together", "Such as at most six students for each supervisor.", ()
    )
    _FLAGS = (
        _CapacityFlag(
            "capacity",
            "ACROSS:..6",
            "the head count of the groups with one label; ACROSS is a label for each group, or a "
            "column of the groups' table",
            has_bounds=True,
        ),
    )
    _HARD = True

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.across is None:
            raise InputError(
                "Capacity needs `across`; give a label for each group, or a column of the "
                "groups' table"
            )
        check_across(self)
        check_bounds(self, lambda name, value: whole_number(name, value, 0))

    @property
    def _subjects(self) -> tuple[str, ...]:
        return (self.across,) if isinstance(self.across, str) else ()

    def __repr__(self) -> str:
        if not isinstance(self.across, str):
            return f"“{self._WORDS.title}”" if names_controls() else f"{type(self).__name__}(…)"
        if names_controls():
            return f"“{self._WORDS.title}: {self.across}”"
        return f"{type(self).__name__}({shown(self.across)})"


class CapacityTerm(Term):
    TIER = "quotas"

    def __init__(self, rule: Capacity, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.pools = Pools.of(rule, sizes, bounds_unlabelled=False)
        self._asked = np.broadcast_to(self.pools.bounds().clip(0), (self.pools.count, 2))
        self.bounds = whole_bounds(self._asked)
        if not self.pools.entry_names:
            self.warnings.append(f"{rule} changes nothing, since no group has a label; give some")
        elif (self._asked == [0, np.inf]).all():
            self.warnings.append(
                f"{rule} changes nothing without a bound; give {option_name('at_most')}"
            )

    def _keep_only(self, present: Present) -> None:
        """It holds nothing about the elements."""

    def meaning(self) -> str:
        own = self._asked[self.pools.entries >= 0]
        bounds = in_words(np.unique(own, axis=0), 0) if len(own) else "free"
        return f"each pool's head count is {bounds}{self.pools.explained}"

    def clauses(self, seating: Seating) -> list[Clause]:
        everyone = np.arange(self.roster.n)
        quota = Clause("quota", self.tier, everyone, np.zeros_like(everyone), bounds=self.bounds)
        return [self.pools.clause(quota)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        heads, (least, most) = self.pools.placed(placed).sizes, self.bounds.T
        beyond = (least - heads).clip(0) + (heads - most).clip(0)
        off = np.flatnonzero(beyond)
        told = off if len(off) else np.flatnonzero(self.pools.entries >= 0)
        return Count(
            int(beyond.sum()),
            "members over or under a capacity",
            groups=self.pools.groups_in(off),
            detail=listed([f"{self.pools.titles[pool]} has {heads[pool]:,}" for pool in told], 6),
        )

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        seats = _Seats(self.pools, seating)
        if seats.suffice(self.bounds) or not seats.suffice(np.full_like(self.bounds, [0, seats.n])):
            return
        reason = seats.trouble(self.bounds)
        yield Clash(f"{self.rule} {reason}", list(self._looser_bounds(seats)))

    def _looser_bounds(self, seats: "_Seats") -> Iterator[Change]:
        least, most = self.bounds.T
        numbers = range(seats.n + 1)

        def works_raised(bound: int) -> bool:
            return seats.suffice(np.stack([least, most.clip(bound)], axis=1))

        def fails_lowered(bound: int) -> bool:
            return not seats.suffice(np.stack([least.clip(max=bound), most], axis=1))

        if (raised := bisect_left(numbers, True, key=works_raised)) <= seats.n:
            yield Change("at_most", raised, self.rule)
        if (lowered := bisect_left(numbers, True, key=fails_lowered) - 1) >= 0:
            yield Change("at_least", lowered, self.rule)


class _Seats:
    """Whether the groups' sizes can give everyone a seat, with the pools within some bounds."""

    def __init__(self, pools: Pools, seating: Seating) -> None:
        self.n = seating.roster.n
        self._pools, self._pooled = pools, pools.seating(seating)
        self._heads = HeadCounts(pools, seating.sizes, self.n)

    def _failing_section(self, bounds: Ints) -> int | None:
        sections = self._pooled.sections
        for section, people in enumerate(sections.populations):
            own = np.flatnonzero(sections.of_group == section)
            if not self._heads.can_seat(people, own, bounds):
                return section
        return None

    def suffice(self, bounds: Ints) -> bool:
        return self._failing_section(bounds) is None

    def trouble(self, bounds: Ints) -> str:
        """Why they do not, as the rest of a sentence about the rule."""
        sizes, sections = self._pooled.sizes, self._pooled.sections
        for pool, title in enumerate(self._pools.titles):
            if not self._heads.allows(pool, bounds):
                least, most = bounds[pool].tolist()
                asked = f"at least {least}" if most > self.n else from_to(least, most)
                return f"wants {asked} for {shown(title)}, which its groups' sizes do not allow"
        section = self._failing_section(bounds) or 0
        own, people = sections.of_group == section, sections.populations[section]
        there = f"{sections.where(section)}there are {counted(people, self._pooled.roster.noun)}"
        if (room := int(np.minimum(bounds[:, 1], sizes.upper)[own].sum())) < people:
            return f"leaves {counted(room, 'place')}, but {there}"
        if (needed := int(np.maximum(bounds[:, 0], sizes.lower)[own].sum())) > people:
            return f"needs {counted(needed, 'member')}, but {there}"
        return f"allows no sizes of the groups that add up to {people:,}"
