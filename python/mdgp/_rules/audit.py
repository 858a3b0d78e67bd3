"""How each rule fares in a grouping. It counts from the rules as given, apart from the search."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from mdgp._checks import listed
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.seating import Placed
from mdgp._rules.term import Count, Term
from mdgp._rules.unsettled import Unsettled


@dataclass(frozen=True, eq=False)
class Outcome:
    term: Term
    found: Count
    placed: Placed

    @property
    def met(self) -> bool:
        """For the rows that it is known to be about. This is all that a search can see to."""
        return self.found.count == 0

    @cached_property
    def unsettled(self) -> Unsettled:
        return Unsettled.of(self.term.rule, self.term.roster)

    @property
    def is_in_doubt(self) -> bool:
        """Whether it is a hard rule with a name that is not settled."""
        return self.hard and bool(self.unsettled.doubts)

    @property
    def is_surely_met(self) -> bool:
        """This is what users are told."""
        return self.met and not self.is_in_doubt

    @property
    def standing(self) -> str:
        if not self.met:
            return "broken" if self.hard else "not met"
        return "not met until its names are settled" if self.is_in_doubt else "met"

    @property
    def detail(self) -> str:
        doubts = self.unsettled.in_words(self.placed.labels) if self.is_in_doubt else ""
        return "; ".join(filter(None, [self.found.detail, doubts]))

    @property
    def what(self) -> str:
        """What it counts, in the words that suit a table, if there is one."""
        return re.sub(r"\belements\b", f"{self.term.roster.noun}s", self.found.what)

    @property
    def hard(self) -> bool:
        return bool(self.term.rule.hard)

    @property
    def elements(self) -> list[int]:
        """Those that it fails."""
        return [] if self.met else list(dict.fromkeys(self.found.elements.tolist()))

    @property
    def groups(self) -> list[str]:
        return [] if self.met else [self.placed.names[g] for g in self.found.groups.tolist()]

    def who(self, most: int = 8) -> str:
        if groups := self.groups:
            return f"group{'s' * (len(groups) > 1)} {listed(groups, most)}"
        return self.term.roster.names(np.array(self.elements, np.intp), most)

    def shortfall(self, most: int = 8) -> str:
        return f"{self.what} ({self.who(most)}): {self.found.count}"

    def to_dict(self) -> dict[str, Any]:
        found = self.found
        return {
            "rule": repr(self.term.rule),
            "meaning": self.term.meaning(),
            "hard": self.hard,
            "met": self.is_surely_met,
            "unsettled": self.unsettled.names,
            "count": found.count,
            "what": f"{self.what} ({self.who()})" if found.count else self.what,
            "elements": self.elements,
            "groups": self.groups,
            "detail": self.detail,
        } | ({} if found.totals is None else {"totals": found.totals.tolist()})

    def __str__(self) -> str:
        if self.is_surely_met:
            return f"{self.term.rule}: {self.detail or 'met'}"
        shortfall = "" if self.met else self.shortfall()
        parts = [f"{self.term.rule} is {self.standing}", self.detail, shortfall]
        return "; ".join(filter(None, parts))


def audit(book: Rulebook, placed: Placed, hard_only: bool = False) -> list[Outcome]:
    return [
        Outcome(term, term.count(book.seating, placed), placed)
        for term in book.terms
        if term.rule.hard or not hard_only
    ]
