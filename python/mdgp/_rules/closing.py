"""Which of a `Stay`'s earlier groups close, where there are to be fewer."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from mdgp._arrays import Labels
from mdgp._cells import NOBODY, key_of, levels_of, text_of
from mdgp._rules.group_names import SEPARATORS, entries_of, items_in, rows_of
from mdgp._rules.kinds.stay import Stay, titles_of_teams
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, columns_of


def in_natural_order(names: Sequence[str]) -> tuple[str, ...]:
    """Team 2 comes before Team 10."""
    return tuple(
        sorted(names, key=lambda name: re.sub(r"\d+", lambda x: x[0].zfill(20), key_of(name)))
    )


def _mentions(rule: Rule, roster: Roster) -> Iterator[Any]:
    for row in set(rows_of(rule, roster).values()):
        for cell in items_in(row):
            for given in items_in(cell):
                yield given
                if isinstance(given, str):
                    yield from re.split(SEPARATORS, given)


def _is_index(given: Any, is_in_column: bool) -> bool:
    if is_in_column:
        return key_of(given) == "0"
    return not isinstance(given, str) and text_of(given).isdecimal()


@dataclass(frozen=True, eq=False)
class Teams:
    """The earlier groups, in order of appearance."""

    titles: list[str]  # what each is called if it goes on
    of_element: Labels  # −1 for a newcomer
    are_indices: bool  # They were given as labels from 0.
    is_named: list[bool]  # by another rule, which could not do without it
    have_indexed_rules: bool  # Another rule means groups by their places.

    @classmethod
    def of(cls, stay: Stay, rules: Sequence[Rule], roster: Roster) -> "Teams":
        entries = entries_of(stay, roster)
        names, codes = levels_of(entries.values(), NOBODY | {"-1"})
        of_element = np.full(roster.n, -1, np.int64)
        of_element[list(entries)] = codes
        titles = titles_of_teams(names)
        named: set[str] = set()
        has_indices = False
        for rule in rules:
            if rule._NAMES_GROUPS and not isinstance(rule, Stay):
                is_in_column = bool(columns_of(rule, roster.table))
                mentions = set(_mentions(rule, roster))
                named.update(map(key_of, mentions))
                has_indices |= any(_is_index(given, is_in_column) for given in mentions)
        is_named = [key_of(title) in named for title in titles]
        return cls(titles, of_element, titles != names, is_named, has_indices)

    def claims(self) -> Labels:
        """To go on. The larger a team is, the more would have to move if it closed."""
        sizes = np.bincount(self.of_element[self.of_element >= 0], minlength=len(self.titles))
        return np.where(self.is_named, len(self.of_element) + sizes, sizes)

    def survivors(self, m: int, lots: Any = None) -> list[int]:
        """Of teams with equal claims, those with the least lots go on."""
        lots = np.arange(len(self.titles)) if lots is None else lots
        found: list[int] = np.lexsort([lots, -self.claims()])[:m].tolist()
        return found

    def tied(self, m: int) -> list[int]:
        """Those of which some go on and some close."""
        claims = self.claims()
        last, first_to_close = np.sort(claims)[::-1][m - 1 : m + 1]
        found: list[int] = np.flatnonzero(claims == last).tolist()
        return found if last == first_to_close else []

    def names(self, survivors: Sequence[int]) -> tuple[str, ...]:
        """The groups' names. A team that was given as an index keeps it, if it still exists."""
        names = in_natural_order([self.titles[team] for team in survivors])
        if not self.are_indices:
            return names
        beyond = (name for name in names if int(name) > len(names))
        places, kept = map(str, range(1, len(names) + 1)), set(names)
        return tuple(name if name in kept else next(beyond) for name in places)
