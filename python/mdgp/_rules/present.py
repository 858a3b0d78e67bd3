"""Those who are present in a round, as if the others had never been in the table.

The rules are not read again from fewer rows, since what a cell means may depend on the others.
Each `Term` cuts itself down instead.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from mdgp._arrays import Indices, Mask
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.sets import Sets
from mdgp._tables.columns.column import Column

_Value = TypeVar("_Value")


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

    def of_sets(self, sets: Sets) -> Sets:
        kept = self.mask[sets.elements]
        elements = self.numbers[sets.elements[kept]].astype(np.int32)
        return replace(sets, elements=elements, codes=sets.codes[kept])

    def of_dict(self, by_element: dict[int, _Value]) -> dict[int, _Value]:
        return {int(self.numbers[u]): each for u, each in by_element.items() if self.mask[u]}
