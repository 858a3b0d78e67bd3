"""`Overlap`."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from mdgp import _core
from mdgp._changes import Change
from mdgp._checks import counted, from_to, whole_number
from mdgp._errors import InputError
from mdgp._rules.flag import Flag
from mdgp._rules.keywords import keyword
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Rule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.slots import free_slots, slots_of_column, slots_of_labels
from mdgp._rules.term import Clash, Clause, Count, Term
from mdgp._sizes import Sizes


@dataclass(frozen=True, repr=False)
class Overlap(Rule):
    """A group's members have `at_least` ticks in common, such as free hours. A wish.

    `by` is one or several columns, or each element's ticks. With `busy`, a tick means "cannot".
    """

    at_least: int = keyword(1, int, "At least", "so many ticks in common")
    busy: bool = keyword(False, bool, "A tick means “cannot”", "the ticks are busy times")

    _WORDS = Words("Something in common", "Such as an hour when all are free.", ("set", *LABELS))
    _FLAGS = (
        Flag(
            "overlap",
            "A,B[=2]",
            "a group has a tick in common, such as a free hour",
            count="at_least",
        ),
        Flag(
            "overlap-busy",
            "A,B[=2]",
            "the same, where a tick means 'cannot'",
            count="at_least",
            implied={"busy": True},
        ),
    )
    _TAKES_COLUMNS = True
    _COLUMN_KIND = "set"

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(at_least=whole_number("at_least", self.at_least, 1), busy=bool(self.busy))


class OverlapTerm(Term):
    TIER = "overlaps"
    rule: Overlap

    def __init__(self, rule: Overlap, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        columns = [slots_of_column(column, roster) for column in roster.columns(rule)]
        columns = columns or slots_of_labels(roster.labels(rule))
        self.free = free_slots(columns, rule.busy)
        silent = np.all([marks.blank for marks in columns], axis=0) & ~self.free.any(axis=1)
        if silent.all():
            raise InputError(f"{rule} finds no ticks; give it columns of times, such as Mon;Tue")
        self.free[silent] = True
        if silent.any():
            self.warnings.append(
                f"{rule} has no answer from {roster.names(np.flatnonzero(silent))}, so they count "
                "as having every tick; if that is wrong, fill them in"
            )

    def _keep_only(self, present: Present) -> None:
        self.free = self.free[present.mask]

    def meaning(self) -> str:
        noun = "free slot" if self.rule.busy else "tick"
        return f"each group has {counted(self.rule.at_least, noun)} in common"

    def clauses(self, seating: Seating) -> list[Clause]:
        bounds = np.array([[self.rule.at_least, _core.UNBOUNDED]])
        elements, ticks = np.nonzero(self.free)
        return [Clause("overlap", self.tier, elements, ticks, bounds=bounds)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        shared = np.ones((placed.m, self.free.shape[1]), bool)
        elements, slots = np.nonzero(~self.free & placed.kept[:, None])
        shared[placed.labels[elements], slots] = False
        common, filled = shared.sum(axis=1), placed.sizes > 0
        short = np.flatnonzero(filled & (common < self.rule.at_least))
        detail = ""
        if filled.any():
            detail = f"{from_to(common[filled].min(), common[filled].max())} in common"
        return Count(len(short), "groups with too few in common", groups=short, detail=detail)

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        needed, fewest = self.rule.at_least, int(self.free.sum(axis=1).min())
        lower = [Change("at_least", min(needed - 1, fewest), self.rule)] * (
            needed > 1 and fewest > 0
        )
        if (few := self.free.sum(axis=1) < needed).any():
            names = self.roster.names(np.flatnonzero(few))
            yield Clash(
                f"{self.rule} needs {needed} in common, but there are fewer for {names}",
                lower,
            )
        least = min(seating.sizes.lower)
        if (rare := self.free[:, self.free.sum(axis=0) >= least].sum(axis=1) < needed).any():
            yield Clash(
                f"under {self.rule}, too few others have the ticks of "
                f"{self.roster.names(np.flatnonzero(rare))} to fill a group of {least}",
                lower,
            )
