"""How each rule fares in a grouping. It counts from the rules as given, apart from the search."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from mdgp._checks import listed
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.seating import Placed
from mdgp._rules.term import Count, Term


@dataclass(frozen=True, eq=False)
class Outcome:
    term: Term
    found: Count
    names: tuple[str, ...]  # of the groups

    @property
    def met(self) -> bool:
        return self.found.count == 0

    @property
    def hard(self) -> bool:
        return bool(self.term.rule.hard)

    @property
    def elements(self) -> list[int]:
        """Those that it fails."""
        return [] if self.met else list(dict.fromkeys(self.found.elements.tolist()))

    @property
    def groups(self) -> list[str]:
        return [] if self.met else [self.names[g] for g in self.found.groups.tolist()]

    def who(self, most: int = 8) -> str:
        if groups := self.groups:
            return f"group{'s' * (len(groups) > 1)} {listed(groups, most)}"
        return self.term.roster.names(np.array(self.elements, np.intp), most)

    def shortfall(self, most: int = 8) -> str:
        return f"{self.found.what} ({self.who(most)}): {self.found.count}"

    def to_dict(self) -> dict[str, Any]:
        found = self.found
        return {
            "rule": repr(self.term.rule),
            "meaning": self.term.meaning(),
            "hard": self.hard,
            "met": self.met,
            "count": found.count,
            "what": f"{found.what} ({self.who()})" if found.count else found.what,
            "elements": self.elements,
            "groups": self.groups,
            "detail": found.detail,
        } | ({} if found.totals is None else {"totals": found.totals.tolist()})

    def __str__(self) -> str:
        if self.met:
            return f"{self.term.rule}: {self.found.detail or 'met'}"
        verdict = "broken" if self.hard else "not met"
        return "; ".join(
            filter(None, [f"{self.term.rule} is {verdict}", self.found.detail, self.shortfall()])
        )


def audit(book: Rulebook, placed: Placed, hard_only: bool = False) -> list[Outcome]:
    return [
        Outcome(term, term.count(book.seating, placed), placed.names)
        for term in book.terms
        if term.rule.hard or not hard_only
    ]
