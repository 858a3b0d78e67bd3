"""`Prefer`."""

import re
from collections import Counter
from typing import Any

import numpy as np

from mdgp._arrays import LEFT_OUT
from mdgp._cells import NOBODY, key_of, levels_of, text_of
from mdgp._checks import listed, shown
from mdgp._errors import InputError
from mdgp._options import option, rule_option
from mdgp._rules.flag import Flag
from mdgp._rules.group_columns import is_ranking, marked_parts, says_rank, says_rating, spellings
from mdgp._rules.group_names import SEPARATORS, GroupFinder, items_in, rows_of
from mdgp._rules.placement import placement
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import (
    GROUP_NAMES,
    Rule,
    Words,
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
    _TAKES_MAPPING = _TAKES_COLUMNS = _NAMES_GROUPS = _LETS_CHOOSE = True
    _COLUMN_KIND = "text"

    def _chosen_groups(self, roster: Roster) -> list[str]:
        return _names_in(self, roster)


Ranks = dict[int, dict[int, int]]  # for each who chooses, the rank of each group, from 0


def _titles(rule: Prefer, roster: Roster) -> list[str]:
    return [column.name for column in roster.columns(rule)]


def _rank_in(cell: Any) -> int | None:
    words = "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"
    if number := re.search(r"[0-9]{1,4}", key_of(cell)):
        return int(number[0])
    return next((rank for rank, word in enumerate(words, 1) if word in key_of(cell)), None)


def _is_plain_rank(text: Any) -> bool:
    """Such as 2 or "2nd choice", and unlike a name such as "Room 2"."""
    words = "first|second|third|fourth|fifth|sixth|seventh|eighth"
    pattern = rf"((choice|rank|preference) ?)?#?([0-9]+(st|nd|rd|th|\.)?|{words})( \D*)?"
    return bool(re.fullmatch(pattern, key_of(text)))


def _names_in(rule: Prefer, roster: Roster) -> list[str]:
    """The groups that are chosen. Only in a single column can a cell be taken for a list."""
    rows = dict.fromkeys(rows_of(rule, roster).values())
    chosen = (
        item
        for row in rows
        for cell in items_in(row)
        for item in (
            items_in(cell) if isinstance(row, tuple) else re.split(SEPARATORS, text_of(cell))
        )
    )
    names = levels_of(chosen, NOBODY | {"-1"})[0]
    titles = _titles(rule, roster)
    parts = marked_parts(titles) if len(titles) > 1 else None
    if parts and all(map(_is_plain_rank, names)) and not any(map(_is_plain_rank, parts)):
        return parts
    return names


def _columns_as_groups(titles: list[str], finder: GroupFinder) -> list[list[int]]:
    """In a form's grid, each column is a group, and its cells are ranks. Empty if they are not."""
    matches = [list(map(finder.named, each)) for each in spellings(titles)[:3]]
    found: list[list[int]] = [next(filter(None, own), []) for own in zip(*matches, strict=True)]
    return found if len(found) > 1 and all(found) else []


def _ranks_in_grid(row: Any, grid: list[list[int]], rule: Prefer) -> dict[int, int]:
    ranks = {}
    for groups, cell in zip(grid, row, strict=True):
        if key_of(cell) in NOBODY:
            continue
        if (rank := _rank_in(cell)) is None:
            raise InputError(
                f"the columns of {rule} are groups, but {shown(cell)} is no rank; "
                "write 1 for the first choice, 2 for the second, and so on"
            )
        if rank > 0:
            ranks.update(dict.fromkeys(groups, rank - 1))
    return ranks


def _ranks_in_list(row: Any, finder: GroupFinder) -> dict[int, int]:
    steps = list(map(finder.several, row)) if isinstance(row, tuple) else finder.in_steps(row)
    # In reverse, so that a group which is named twice keeps its better rank.
    return {g: rank for rank, step in reversed(list(enumerate(steps))) for g in step}


def _doubt(rule: Prefer, titles: list[str], rows: list[Any], is_grid: bool) -> list[str]:
    """For columns of numbers that may be something else than they are taken for."""
    if len(titles) < 2:
        return []
    cells = [[key_of(cell) for cell in row if key_of(cell) not in NOBODY] for row in rows]
    if not all(re.match(r"-?[0-9]", cell) for row in cells for cell in row):
        return []
    if is_grid:
        numbers = [[_rank_in(cell) or 0 for cell in row] for row in cells if row]
        # A 0 may be a way to say "not this one".
        is_odd = [not is_ranking([each for each in row if each]) for row in numbers]
    else:
        is_odd = [len(set(row)) < len(row) for row in cells if row]
    are_numbered = all(_rank_in(title) is not None for title in titles)
    are_words = all(len(title) > 1 for title in titles)
    # Few choose one group twice, so where the titles could be groups, a few repeats are a sign.
    usual_share = 0.1 if are_words and not (is_grid or are_numbered) else 0.5
    if says_rating(titles) or (not says_rank(titles) and sum(is_odd) > usual_share * len(is_odd)):
        taken = "1 for the best" if is_grid else "each number for a group"
        return [
            f"{rule} takes {taken}, but these look like ratings; if more is better, "
            f"use {rule_option('Rate', titles)}"
        ]
    is_small = all(
        cell.isdecimal() and 0 < int(cell) <= len(titles) for row in cells for cell in row
    )
    if not (is_grid or are_numbered or says_rank(titles)) and are_words and is_small:
        return [
            f"{rule} takes each number for a group, and the columns for ranks; if the columns are "
            f"the groups, say so with {option('groups', titles)}"
        ]
    return []


class PreferTerm(Term):
    TIER = "choices"

    def __init__(self, rule: Prefer, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        rows, titles = rows_of(rule, roster), _titles(rule, roster)
        different = dict.fromkeys(rows.values())
        finder = GroupFinder(rule, roster, sizes, (x for row in different for x in items_in(row)))
        grid = _columns_as_groups(titles, finder) if sizes.names else []
        meaning = {
            row: _ranks_in_grid(row, grid, rule) if grid else _ranks_in_list(row, finder)
            for row in different
        }
        self.ranks: Ranks = {u: meaning[row] for u, row in rows.items() if meaning[row]}
        self.warnings = _doubt(rule, titles, list(rows.values())[:1000], bool(grid))
        if rule.hard:
            self.pins = {u: frozenset(own) for u, own in self.ranks.items()}

    def _keep_only(self, present: Present) -> None:
        self.ranks = present.of_dict(self.ranks)

    def meaning(self) -> str:
        return "everyone gets one of their choices"

    def clauses(self, seating: Seating) -> list[Clause]:
        worst = 1 + max((max(own.values()) for own in self.ranks.values()), default=0)
        gains = {u: {g: worst - rank for g, rank in own.items()} for u, own in self.ranks.items()}
        chosen = {u: dict.fromkeys(own, 1) for u, own in self.ranks.items()}
        return [
            placement(self.TIER, chosen, 1, part="floor"),
            placement("ranks", gains, worst, part="score", is_sum=True),
        ]

    def count(self, seating: Seating, placed: Placed) -> Count:
        labels = placed.labels.tolist()
        got = Counter(own.get(labels[u]) for u, own in self.ranks.items())
        without = [u for u, own in self.ranks.items() if labels[u] not in own]
        if self.rule.hard:  # then it is a pin, which leaves open who is left out
            without = [u for u in without if labels[u] != LEFT_OUT]
        ranks = sorted(rank for rank in got if rank is not None)
        detail = listed([f"{got[rank]:,} got choice {rank + 1}" for rank in ranks])
        what = f"{self.roster.noun}s with none of their choices"
        return Count(len(without), what, np.array(without, np.intp), detail=detail)
