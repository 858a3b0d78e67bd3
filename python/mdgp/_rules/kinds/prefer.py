"""`Prefer`."""

import re
from collections import Counter
from typing import Any

import numpy as np

from mdgp._arrays import LEFT_OUT
from mdgp._cells import NOBODY, key_of, levels_of, text_of
from mdgp._checks import listed, shown
from mdgp._errors import InputError
from mdgp._rules.flag import Flag
from mdgp._rules.group_names import SEPARATORS, GroupFinder, entries_of, hashable
from mdgp._rules.placement import placement
from mdgp._rules.roster import Roster
from mdgp._rules.rule import (
    GROUP_NAMES,
    Rule,
    Words,
    columns_of,
)
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.term import Clause, Count, Term
from mdgp._sizes import Sizes


class Prefer(Rule):
    """Ranked choices of groups: fewest get none of theirs, and then the sum of ranks is least.

    `by` is columns from the first choice on, `{element: groups}`, or a list for each element.
    A wish; if hard, everyone gets one of their choices.
    """

    _WORDS = Words("Choices of group", "First, second and third choices of group.", GROUP_NAMES)
    _FLAGS = (Flag("prefer", "A,B,C", "first, second and third choices of groups"),)
    _TAKES_MAPPING = _TAKES_COLUMNS = _NAMES_GROUPS = True
    _COLUMN_KIND = "text"


Ranks = dict[int, dict[int, int]]  # for each who chooses, the rank of each group, from 0


def _rows(rule: Prefer, roster: Roster) -> dict[int, Any]:
    """Each element's choices: a tuple from the first on, or one cell that lists them."""
    table, names = roster.table, columns_of(rule, roster.table)
    if table is None or len(names) == 0:
        return entries_of(rule, roster)
    columns = [map(hashable, table.cells(table.find(name))) for name in names]
    return dict(enumerate(zip(*columns, strict=True) if len(columns) > 1 else columns[0]))


def _items(row: Any) -> tuple[Any, ...]:
    return tuple(map(hashable, row)) if isinstance(row, tuple) else (row,)


def names_in_choices(rule: Prefer, roster: Roster) -> list[str]:
    """The groups that are chosen. Only in a single column can a cell be taken for a list."""
    rows = dict.fromkeys(_rows(rule, roster).values())
    chosen = (
        item
        for row in rows
        for item in (_items(row) if isinstance(row, tuple) else re.split(SEPARATORS, text_of(row)))
    )
    return levels_of(chosen, NOBODY)[0]


def _columns_as_groups(rule: Prefer, roster: Roster, finder: GroupFinder) -> list[int]:
    """In a form's grid, each column is a group, and its cells are ranks. Empty if they are not."""
    titles = [column.name for column in roster.columns(rule)]
    bracketed = (re.sub(r"(?s).*\[(.*)\]\s*$|.* - (.*)", r"\1\2", title) for title in titles)
    groups = [
        finder.one(a) if finder.one(a) is not None else finder.one(b)
        for a, b in zip(titles, bracketed, strict=True)
    ]
    found = [g for g in groups if g is not None]
    return found if 1 < len(found) == len(groups) else []


def _rank_in(cell: Any, rule: Prefer) -> int:
    words = "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"
    if number := re.search(r"[0-9]{1,4}", key_of(cell)):
        return int(number[0])
    for rank, word in enumerate(words, 1):
        if word in key_of(cell):
            return rank
    raise InputError(
        f"the columns of {rule} are groups, but {shown(cell)} is no rank; "
        "write 1 for the first choice, 2 for the second, and so on"
    )


def _ranks(rule: Prefer, roster: Roster, sizes: Sizes) -> Ranks:
    rows = _rows(rule, roster)
    different = dict.fromkeys(rows.values())
    finder = GroupFinder(rule, roster, sizes, (item for row in different for item in _items(row)))
    grid = _columns_as_groups(rule, roster, finder) if sizes.names else []

    def ranked(row: Any) -> dict[int, int]:
        if grid:
            given = (
                (g, cell) for g, cell in zip(grid, row, strict=True) if key_of(cell) not in NOBODY
            )
            return {g: rank - 1 for g, cell in given if (rank := _rank_in(cell, rule))}
        steps = (
            map(finder.several, row)
            if isinstance(row, tuple)
            else ([g] for g in finder.several(row))
        )
        # In reverse, so that a group which is named twice keeps its better rank.
        return {g: rank for rank, step in reversed(list(enumerate(steps))) for g in step}

    meaning = {row: ranked(row) for row in different}
    return {u: meaning[row] for u, row in rows.items() if meaning[row]}


class PreferTerm(Term):
    TIER = "choices"

    def __init__(self, rule: Prefer, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        self.ranks = _ranks(rule, roster, sizes)
        if rule.hard:
            self.pins = {u: frozenset(own) for u, own in self.ranks.items()}

    def meaning(self) -> str:
        return "everyone gets one of their choices"

    def clauses(self, seating: Seating) -> list[Clause]:
        worst = 1 + max((max(own.values()) for own in self.ranks.values()), default=0)
        gains = {u: {g: worst - rank for g, rank in own.items()} for u, own in self.ranks.items()}
        chosen = {u: dict.fromkeys(own, 1) for u, own in self.ranks.items()}
        return [
            placement(self.TIER, chosen, 1, part="floor"),
            placement("ranks", gains, worst, part="score"),
        ]

    def count(self, seating: Seating, placed: Placed) -> Count:
        labels = placed.labels.tolist()
        got = Counter(own.get(labels[u]) for u, own in self.ranks.items())
        without = [u for u, own in self.ranks.items() if labels[u] not in own]
        if self.rule.hard:  # then it is a pin, which leaves open who is left out
            without = [u for u in without if labels[u] != LEFT_OUT]
        ranks = sorted(rank for rank in got if rank is not None)
        detail = listed([f"{got[rank]:,} got choice {rank + 1}" for rank in ranks])
        what = "elements with none of their choices"
        return Count(len(without), what, np.array(without, np.intp), detail=detail)
