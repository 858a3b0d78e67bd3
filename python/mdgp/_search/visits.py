"""`new_groups`: who gets which named group, how often."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mdgp._arrays import LEFT_OUT, Labels, Mask, pair_keys, renamed
from mdgp._checks import counted
from mdgp._options import switch
from mdgp._rules.kinds.pin import PinTerm
from mdgp._rules.kinds.stay import StayTerm
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.term import Clause

NO_HOME = -1


@dataclass(frozen=True, eq=False)
class Visits:
    """The copies of a group, and its instances in sections, have one base and count as one."""

    book: Rulebook

    @cached_property
    def bases(self) -> Labels:
        """Of each group."""
        return np.array(self.book.seating.sizes.bases, np.int64)

    @cached_property
    def homes(self) -> Labels:
        """The one base to which each element is pinned, or someone it must be with; or NO_HOME."""
        seating = self.book.seating
        allowed: dict[int, frozenset[int]] = {}
        for term in self.book.terms:
            if isinstance(term, PinTerm):
                for element, groups in term.allowed.items():
                    unit, bases = int(seating.unit[element]), self.bases[sorted(groups)].tolist()
                    allowed[unit] = allowed.get(unit, frozenset(bases)).intersection(bases)
        of_unit = np.full(seating.unit.max() + 1, NO_HOME)
        for unit, own in allowed.items():
            if len(own) == 1:
                of_unit[unit] = min(own)
        homes: Labels = of_unit[seating.unit]
        return homes

    def _seats(self, rounds: Labels) -> tuple[Labels, Labels, Labels]:
        """The round, the element and the base of each visit that counts, round by round."""
        bases = renamed(rounds, self.bases)
        numbers, elements = np.nonzero((bases != LEFT_OUT) & (bases != self.homes))
        return numbers, elements, bases[numbers, elements]

    def again(self, rounds: Labels) -> Mask:
        """For each round and element, whether it has had that group in an earlier one."""
        numbers, elements, bases = self._seats(rounds)
        first = np.unique(pair_keys(elements, bases), return_index=True)[1]
        again = np.zeros(rounds.shape, bool)
        again[numbers, elements] = True
        again[numbers[first], elements[first]] = False
        return again

    def clause_against(self, others: Labels, present: Mask) -> Clause:
        """For a round of those present. A group costs someone the other rounds that they get it."""
        _, elements, bases = self._seats(others)
        kept = present[elements]
        keys, counts = np.unique(pair_keys(elements[kept], bases[kept]), return_counts=True)
        elements, bases = keys >> 32, keys & 0xFFFFFFFF
        # Each entry is repeated for every group of its base.
        copies = np.bincount(self.bases)
        entries = np.repeat(np.arange(len(keys)), copies[bases])
        nth_copy = np.arange(len(entries)) - np.searchsorted(entries, entries)
        first_copy = np.cumsum(copies) - copies
        groups = np.argsort(self.bases, kind="stable")[first_copy[bases[entries]] + nth_copy]
        numbers = np.cumsum(present) - 1
        return Clause(
            "placement", "new_groups", numbers[elements[entries]], groups, counts[entries]
        )

    def matter_unasked(self) -> bool:
        """Whether the groups are named or chosen, and no rule wants people to stay in them."""
        seating, terms = self.book.seating, self.book.terms
        if any(isinstance(term, StayTerm) for term in terms):
            return False
        if any(term.rule._NAMES_GROUPS and term.TIER == "choices" for term in terms):
            return True
        # Sections and copies make up names for groups that the user has only counted.
        names = seating.sizes.listed_names if seating.sizes.origins else seating.sizes.titles
        return any(name != str(number) for number, name in enumerate(names, 1))

    def notes(self, labels: Sequence[Labels], is_asked: bool) -> list[list[str]]:
        """For each round, those who have had their group before."""
        notes: list[list[str]] = [[] for _ in labels]
        if not (is_asked or self.matter_unasked()):
            return notes
        rounds = np.array(labels)
        groups, roster = len(set(self.bases.tolist())), self.book.seating.roster
        turns = int((rounds != LEFT_OUT).sum(axis=0)[self.homes == NO_HOME].max(initial=0))
        too_few = f"{counted(turns, 'round')} have only {counted(groups, 'group')} to offer"
        if is_asked and turns > groups:
            remedy = f"{too_few}, so plan no more than {counted(groups, 'round')}"
        elif is_asked:
            remedy = "the search found no way to avoid that within the sizes and hard rules"
        elif turns > groups:
            remedy = f"{too_few}, but {switch('new_groups')} makes that as rare as it can"
        else:
            remedy = f"{switch('new_groups')} avoids that where the sizes and hard rules allow"
        for r, again in enumerate(self.again(rounds)):
            if again.any():
                names = roster.names(np.flatnonzero(again))
                notes[r].append(
                    f"in round {r + 1}, those who get the same group again ({names}): "
                    f"{again.sum()}; {remedy}"
                )
        return notes
