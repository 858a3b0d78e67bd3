"""What every resolved rule offers, and the values that it answers with."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal

import numpy as np
from numpy.typing import NDArray

from mdgp._arrays import Floats, Indices
from mdgp._changes import Change
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.seating import Pins, Placed, Seating
from mdgp._rules.sets import Sets
from mdgp._sizes import Sizes

Ints = NDArray[np.integer]

ANYWHERE = -2  # in a placement's marks, beside the groups and LEFT_OUT
BOND = 2  # the cost of each broken bond; `Together` counts a parted pair once in each group


def _none() -> Indices:
    return np.zeros(0, np.intp)


@dataclass(frozen=True, eq=False)
class Clause:
    """As in cpp/model/rules.h, but with groups numbered as users see them."""

    kind: str
    tier: str
    elements: Ints
    marks: Ints
    amounts: Ints = field(default_factory=_none)
    tallies: Ints = field(default_factory=_none)  # rows of section, total and population
    bounds: Ints = field(default_factory=_none)  # rows of least and most
    weight: int = 1
    forgiven: int = 0
    knee: int = 0
    pools: Ints = field(default_factory=_none)
    lapses: Ints = field(default_factory=_none)
    rate: float = 0
    # These say how it is weighed against other wishes; see tiers.py.
    part: Literal["whole", "floor", "score"] = "whole"
    is_sum: bool = False  # of ranks or ratings, so that it is seldom 0 even if the rule is met
    step: float = 1  # the cost of what a user would count as one shortfall
    importance: float = 1  # the rule's own `weight`

    @property
    def is_idle(self) -> bool:
        """Whether it costs nothing in any grouping, for want of members."""
        return not len(self.elements) and self.kind not in ("overlap", "least_size")


@dataclass(frozen=True, eq=False)
class Count:
    """How far a grouping falls short of a rule; 0 if it is met."""

    count: int
    what: str
    elements: Ints = field(default_factory=_none)  # those that it fails
    groups: Ints = field(default_factory=_none)  # or else the groups
    detail: str = ""  # worth telling, met or not
    totals: Floats | None = None
    looser: Sequence[Change] = ()  # bounds that this grouping would meet


@dataclass(frozen=True)
class Clash:
    """Why no grouping can meet the hard rules, and what might be changed."""

    reason: str
    changes: Sequence[Change] = ()  # beside the number of groups, and making a rule a wish
    section: int = 0
    groups: int | None = None  # a number of groups for that section that would end this clash
    cause: str = ""  # in the table, in brackets


class Term(ABC):
    """A rule, resolved to indices."""

    TIER: ClassVar[str]  # as a wish without a priority

    def __init__(self, rule: Rule, roster: Roster, sizes: Sizes) -> None:
        self.rule, self.roster = rule, roster
        self.warnings: list[str] = []
        self.joins: Sets | None = None  # sets that the search moves as one
        self.pins: Pins = {}  # groups that the search never lets an element leave
        self.is_exact = True  # Its clauses rank groupings just as the rule does.

    @property
    def tier(self) -> str:
        return "hard" if self.rule.hard else self.TIER

    @property
    def bends_sizes(self) -> bool:
        """Whether it outranks the wish for even sizes."""
        return self.tier == "hard"

    @abstractmethod
    def meaning(self) -> str:
        """What it asks, in words for the report."""

    @abstractmethod
    def clauses(self, seating: Seating) -> Sequence[Clause]:
        """What the search is to count."""

    @abstractmethod
    def count(self, seating: Seating, placed: Placed) -> Count:
        """Counted afresh, in a way that owes nothing to the search."""

    def among(self, present: Present) -> "Term":
        """The same rule for those who are present in a round, who are numbered anew."""
        found = copy.copy(self)
        found.roster = present
        found.joins = self.joins and present.of_sets(self.joins)
        found.pins = present.of_dict(self.pins)
        found._keep_only(present)
        return found

    @abstractmethod
    def _keep_only(self, present: Present) -> None:
        """Replaces whatever else this copy holds about the elements."""

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        """Proofs that need no search. It is asked only if it is hard, and all get a group."""
        return iter(())
