"""A problem's rules for those who are present, as if the others had never been in the table.

The rules are not read again from fewer rows, since what a cell means may depend on the others.
Each resolved rule is cut down instead.
"""

import copy
from dataclasses import dataclass, replace
from functools import cached_property, singledispatch
from itertools import compress
from typing import Any

import numpy as np

from mdgp._arrays import Indices, Mask
from mdgp._rules.amounts import Amounts
from mdgp._rules.kinds.quota import QuotaTerm
from mdgp._rules.kinds.rate import RateTerm
from mdgp._rules.kinds.request import RequestTerm
from mdgp._rules.kinds.stay import StayTerm
from mdgp._rules.kinds.total import EqualTotalTerm
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.sets import Sets
from mdgp._rules.term import Count, Term
from mdgp._tables.columns.column import Column

# A term's arrays with these names are about the groups, even if those are as many as the elements.
_OF_GROUPS = ("asked", "_asked", "bounds")


@dataclass(frozen=True, eq=False, kw_only=True)
class Present(Roster):
    """Some of a roster's elements, numbered from 0. They keep their names."""

    whole: Roster
    mask: Mask

    @classmethod
    def of(cls, whole: Roster, mask: Mask) -> "Present":
        return cls(int(mask.sum()), whole=whole, mask=mask)

    @cached_property
    def elements(self) -> Indices:
        """The number that each has in the whole."""
        return np.flatnonzero(self.mask)

    @cached_property
    def numbers(self) -> Indices:
        """The number here of each element of the whole that is present."""
        return np.cumsum(self.mask) - 1

    @property
    def noun(self) -> str:
        return self.whole.noun

    def columns(self, rule: Rule) -> list[Column]:
        """The rules have been read already."""
        return []

    def name(self, element: int) -> str:
        return self.whole.name(int(self.elements[element]))


def sets_among(sets: Sets, present: Present) -> Sets:
    kept = present.mask[sets.elements]
    elements = present.numbers[sets.elements[kept]].astype(np.int32)
    return replace(sets, elements=elements, codes=sets.codes[kept])


def _value_among(value: Any, present: Present) -> Any:
    """A term holds what it knows of elements in sets, in a dict by element, or in a row each."""
    if isinstance(value, Sets):
        return sets_among(value, present)
    if isinstance(value, dict) and all(isinstance(key, int) for key in value):
        return {int(present.numbers[u]): each for u, each in value.items() if present.mask[u]}
    if isinstance(value, Amounts) and len(value.steps) == present.whole.n:
        return replace(value, steps=value.steps[present.mask])
    if isinstance(value, np.ndarray) and len(value) == present.whole.n:
        return value[present.mask]
    return value


def _cut_down(term: Any, present: Present) -> Any:
    found = copy.copy(term)
    for name, value in vars(term).items():
        if name not in _OF_GROUPS:
            setattr(found, name, _value_among(value, present))
    found.roster = present
    return found


@singledispatch
def term_among(term: Term, present: Present) -> Term:
    """A term that lists elements in any other way than `_value_among` knows has a case below."""
    found: Term = _cut_down(term, present)
    return found


@term_among.register
def _request_among(term: RequestTerm, present: Present) -> Term:
    """Nobody needs more of those they name than are present."""
    found: RequestTerm = _cut_down(term, present)
    kept = present.mask[term.namers] & present.mask[term.named]
    found.namers = present.numbers[term.namers[kept]]
    found.named = present.numbers[term.named[kept]]
    found.needed = np.minimum(np.bincount(found.namers, minlength=present.n), found.needed)
    return found


@term_among.register
def _stay_among(term: StayTerm, present: Present) -> Term:
    found: StayTerm = _cut_down(term, present)
    kept = present.mask[term.elements]
    found.elements = present.numbers[term.elements[kept]]
    found._places = list(compress(term._places, kept))
    found._first_places = term._first_places[kept]
    return found


@term_among.register
def _rate_among(term: RateTerm, present: Present) -> Term:
    found: RateTerm = _cut_down(term, present)
    kept = present.mask[term.raters]
    found.raters = present.numbers[term.raters[kept]]
    found.values = term.values[kept]
    found.is_too_low = term.is_too_low[kept]
    found.amounts = replace(term.amounts, steps=term.amounts.steps[kept])
    if not kept.any():
        nothing = Count(0, "", detail="nobody who gave ratings is present")
        vars(found).update(clauses=lambda _: [], count=lambda *_: nothing)
    return found


@term_among.register
def _quota_among(term: QuotaTerm, present: Present) -> Term:
    """A level of which nobody is present is asked for only if the rule names it."""
    found: QuotaTerm = _cut_down(term, present)
    if term.rule.levels is None:
        levels, codes = np.unique(found.sets.codes, return_inverse=True)
        names = [found.sets.names[level] for level in levels.tolist()]
        found.sets = replace(found.sets, codes=codes.astype(np.int32), names=names)
    return found


@term_among.register
def _equal_total_among(term: EqualTotalTerm, present: Present) -> Term:
    found: EqualTotalTerm = _cut_down(term, present)
    found._resolutions = {}
    return found
