"""All of a problem's rules, in indices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from mdgp import _core
from mdgp._arrays import Codes
from mdgp._rules.kinds import Apart, Pin, Rule, Together, Within
from mdgp._rules.resolve import Sets, pins_of, sets_of
from mdgp._rules.roster import Roster
from mdgp._rules.sections import Sections, find_sections, sections_of_elements
from mdgp._sizes import SizeKeywords, Sizes, given


@dataclass(frozen=True, eq=False)
class Rulebook:
    roster: Roster
    sections: Sections
    sets: list[Sets]
    pins: list[dict[int, frozenset[int]]]
    unit: Codes  # of each element; a unit is what `Together` joins
    sizes: Sizes  # the hard bounds
    even: Sizes | None  # the sizes that are only wished for

    @property
    def tells_groups_apart(self) -> bool:
        return bool(self.pins or self.sections.of_group.any())

    def of_kind(self, *kinds: type[Rule]) -> list[Sets]:
        return [sets for sets in self.sets if isinstance(sets.rule, kinds)]

    def pinned_units(self) -> dict[int, frozenset[int]]:
        """The groups that a unit's pins and its section leave it."""
        allowed: dict[int, frozenset[int]] = {}
        of_group, of_element = self.sections.of_group, self.sections.of_element
        for pins in self.pins:
            for element, groups in pins.items():
                own = frozenset(g for g in groups if of_group[g] == of_element[element])
                unit = int(self.unit[element])
                allowed[unit] = allowed.get(unit, own) & own
        return allowed


def _units(n: int, together: list[Sets]) -> Codes:
    """Each set takes its least member's name, until no overlap is left to pass one on."""
    root = np.arange(n)
    while True:
        before = root.copy()
        for sets in together:
            least = np.full(len(sets.names), n)
            np.minimum.at(least, sets.codes, root[sets.elements])
            np.minimum.at(root, root[sets.elements], least[sets.codes])
            root = root[root]
        if np.array_equal(root, before):
            return np.unique(root, return_inverse=True)[1].astype(np.int32)


def _resolved(rules: Sequence[Rule], roster: Roster, sections: Sections) -> Rulebook:
    sets = [sets_of(rule, roster) for rule in rules if not isinstance(rule, Pin | Within)]
    pins = [pins_of(rule, roster, sections.sizes) for rule in rules if isinstance(rule, Pin)]
    unit = _units(roster.n, [each for each in sets if isinstance(each.rule, Together)])
    return Rulebook(
        roster, sections, sets, [each for each in pins if each], unit, sections.sizes, None
    )


def rulebook_for_scoring(rules: Sequence[Rule], roster: Roster, sizes: Sizes) -> Rulebook:
    of_element = sections_of_elements(rules, roster)[1]
    return _resolved(rules, roster, Sections(of_element, np.zeros(0, np.int32), sizes))


def build_rulebook(rules: Sequence[Rule], roster: Roster, keywords: SizeKeywords) -> Rulebook:
    sections = find_sections(rules, roster, keywords)
    book = _resolved(rules, roster, sections)
    # With groups= or size= alone, sizes are as even as the hard rules allow.
    if (
        len(given(keywords)) == 1
        and keywords.get("sizes") is None
        and any(isinstance(rule, Together | Apart | Pin) for rule in rules)
    ):
        most = np.bincount(sections.of_element)[sections.of_group]
        # Bounds near n would make every level's share depend on the size.
        if roster.n > _core.LONG_TABLE:
            crowd = np.bincount(book.unit).max() * (1 + sum(map(len, book.pins)))
            most = np.minimum(most, 2 * np.array(book.sizes.upper) + crowd)
        upper = np.minimum(most, int(keywords.get("size") or roster.n)).tolist()
        loose = replace(book.sizes, lower=(1,) * len(upper), upper=tuple(upper))
        return replace(book, sizes=loose, even=book.sizes)
    return book
