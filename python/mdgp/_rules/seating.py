"""The groups that there are, and who may go where: what every rule is counted against."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mdgp._arrays import LEFT_OUT, Codes, Labels, Mask, groups_of
from mdgp._optional_sizes import most_placed
from mdgp._rules.roster import Roster
from mdgp._rules.sections import Sections
from mdgp._sizes import Sizes

Pins = dict[int, frozenset[int]]  # the groups that are allowed to some elements, or units


@dataclass(frozen=True, eq=False)
class Seating:
    roster: Roster
    sections: Sections
    unit: Codes  # of each element; a unit is what `Together` joins
    pins: list[Pins]
    sizes: Sizes  # the hard bounds
    even: Sizes | None = None  # the sizes that are only wished for
    leaves_out: bool = False
    central: Mask | None = None  # those who are not outliers, if that is asked
    equal_totals: int = 0  # the rules that ask for them

    @property
    def m(self) -> int:
        return len(self.sizes.lower)

    @cached_property
    def pinned_units(self) -> Pins:
        """The groups that a unit's pins and its section leave it."""
        allowed: Pins = {}
        of_group, of_element = self.sections.of_group, self.sections.of_element
        for pins in self.pins:
            for element, groups in pins.items():
                own = groups
                if self.sections.count > 1:
                    own = frozenset(g for g in groups if of_group[g] == of_element[element])
                unit = int(self.unit[element])
                allowed[unit] = allowed.get(unit, own) & own
        return allowed

    def by_section(self, per_group: ArrayLike) -> NDArray[np.int64]:
        """The sum over each section's groups of one number for each group, or one for all."""
        sums = np.zeros(self.sections.count, np.int64)
        np.add.at(sums, self.sections.of_group, per_group)
        return sums

    def room(self) -> NDArray[np.int64]:
        """For each section, the most who can be placed in groups of the sizes that are wished."""
        sizes = self.even or self.sizes
        if not sizes.least_if_run:
            return self.by_section(sizes.upper)
        least, most = np.maximum(sizes.lower, sizes.least_if_run), np.array(sizes.upper)
        optional = np.array(sizes.lower) == 0
        sections = groups_of(self.sections.of_group.astype(np.int64), self.sections.count)
        return np.array(
            [
                most_placed(n, least[own].tolist(), most[own].tolist(), optional[own].tolist())
                for n, own in zip(self.sections.populations, sections, strict=True)
            ]
        )

    def likely_running(self) -> NDArray[np.int64]:
        """For each section, a guess of how many of its groups will have members."""
        sizes, groups = self.sizes, self.by_section(1)
        if not sizes.least_if_run:
            return groups
        least = np.maximum(sizes.lower, sizes.least_if_run)
        usual_size = self.by_section(least + np.array(sizes.upper)) / (2 * groups)
        guess = np.round(np.array(self.sections.populations) / np.maximum(1, usual_size))
        needed = np.maximum(1, self.by_section(~sizes.is_optional))
        running: NDArray[np.int64] = guess.astype(np.int64).clip(needed, groups)
        return running

    def members(self, unit: int | np.integer) -> str:
        return self.roster.names(np.flatnonzero(self.unit == unit))


@dataclass(frozen=True, eq=False)
class Placed:
    """A grouping to count. Unless its names are the problem's, its groups are in any order."""

    labels: Labels
    names: tuple[str, ...]

    @property
    def m(self) -> int:
        return len(self.names)

    @cached_property
    def kept(self) -> Mask:
        kept: Mask = self.labels != LEFT_OUT
        return kept

    @cached_property
    def sizes(self) -> NDArray[np.intp]:
        return np.bincount(self.labels[self.kept], minlength=self.m)
