"""`Stay`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np

from mdgp._cells import NOBODY, key_of, levels_of, text_of
from mdgp._changes import Change
from mdgp._checks import counted, listed, shown, whole_number
from mdgp._options import option
from mdgp._rules.flag import Flag
from mdgp._rules.group_names import GroupFinder, entries_of
from mdgp._rules.keywords import keyword
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Rule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.term import ANYWHERE, Clash, Clause, Count, Ints, Term
from mdgp._sizes import Sizes


@dataclass(frozen=True, repr=False)
class Stay(Rule):
    """From these earlier groups, the fewest move that sizes and hard rules need. Hard.

    With `moves`, at most that many move, whichever serve the wishes and the objective best.
    """

    moves: int | None = keyword(None, int, "At most so many move", "in place of the fewest")

    _WORDS = Words("Stay in earlier group", "As few as possible change their group.", LABELS)
    _FLAGS = (
        Flag(
            "stay",
            "COLUMN[=3]",
            "the fewest leave these earlier groups, or at most 3",
            count="moves",
        ),
    )
    _HARD = _TAKES_MAPPING = _NAMES_GROUPS = True

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(moves=None if self.moves is None else whole_number("moves", self.moves, 0))


def names_in_stay(rule: Stay, roster: Roster) -> list[str]:
    """The earlier groups, the largest first."""
    names, codes = levels_of(entries_of(rule, roster).values(), NOBODY | {"-1"})
    return [names[code] for code in np.argsort(-np.bincount(codes[codes >= 0]), kind="stable")]


def titles_of_teams(names: list[str]) -> list[str]:
    """What earlier groups are called. As everywhere, the label 0 is the group "1"."""
    if "0" not in names or not all(re.fullmatch(r"0|[1-9][0-9]{0,8}", name) for name in names):
        return names
    return [str(int(name) + 1) for name in names] if max(map(int, names)) <= len(names) else names


def _by_titles(labels: list[Any], sizes: Sizes) -> dict[Any, list[int]] | None:
    """Where only some numbered teams go on, the number of one that closes is no group's index."""
    if not sizes.names or sizes.origins or not all(name.isdecimal() for name in sizes.names):
        return None
    keys = list(dict.fromkeys(map(key_of, labels)))
    title_of = dict(zip(keys, titles_of_teams(keys), strict=True))
    are_places = sizes.names == tuple(map(str, range(1, len(sizes.names) + 1)))
    if are_places or not set(sizes.names) < set(title_of.values()):
        return None
    homes = {name: [g] for g, name in enumerate(sizes.names)}
    return {each: homes.get(title_of[key_of(each)], []) for each in labels}


def _places(given: Any, finder: GroupFinder) -> list[int]:
    """To stay is to be in the very same copy. Only sections leave a choice of what a name means."""
    group = finder.one(given)
    return finder.family(given) if group is None else [group]


class StayTerm(Term):
    TIER = "settling"
    rule: Stay

    def __init__(self, rule: Stay, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        entries = entries_of(rule, roster)
        finder = GroupFinder(rule, roster, sizes, entries.values())
        labels = [each for each in dict.fromkeys(entries.values()) if not finder.is_blank(each)]
        meaning = _by_titles(labels, sizes) or {each: _places(each, finder) for each in labels}
        stayers = [(u, each) for u, each in entries.items() if meaning.get(each)]
        self.elements = np.array([u for u, _ in stayers], np.int64)
        self._places = [meaning[each] for _, each in stayers]
        self._first_places = np.array([own[0] for own in self._places], np.int64)
        self.gone = [each for each, home in meaning.items() if not home]
        if gone := self.gone:
            if not stayers:
                raise finder.unknown(gone[0])
            self.warnings.append(
                f"{rule} names {listed([shown(text_of(each)) for each in gone])}, which is not "
                "among the groups, so those rows are placed like newcomers; "
                f"if that is wrong, correct them or list it in {option('groups')}"
            )
        elif not stayers:
            self.warnings.append(
                f"{rule} does nothing, since no row has an earlier group; check the column"
            )

    @property
    def tier(self) -> str:
        """That the fewest move can always be met, so it gives way to even sizes."""
        return "staying" if self.rule.hard and self.rule.moves is None else super().tier

    def _homes(self, seating: Seating) -> Ints:
        sections = seating.sections
        if sections.count == 1 or len(sections.of_group) != seating.m:
            return self._first_places
        homes = [
            next((g for g in own if sections.of_group[g] == sections.of_element[u]), own[0])
            for u, own in zip(self.elements.tolist(), self._places, strict=True)
        ]
        return np.array(homes, np.int64)

    def _keep_only(self, present: Present) -> None:
        kept = present.mask[self.elements]
        self.elements = present.numbers[self.elements[kept]]
        self._places = list(compress(self._places, kept))
        self._first_places = self._first_places[kept]

    def meaning(self) -> str:
        if self.rule.moves is not None:
            return f"at most {self.rule.moves:,} leave their earlier group"
        who = "few leave" if self.rule.hard else "nobody leaves"
        return f"{who} their earlier group"

    def clauses(self, seating: Seating) -> list[Clause]:
        marks = np.concatenate([self._homes(seating), np.full(len(self.elements), ANYWHERE)])
        elements, amounts = np.tile(self.elements, 2), np.where(marks == ANYWHERE, 1, -1)
        forgiven = self.rule.moves or 0
        return [Clause("placement", self.tier, elements, marks, amounts, forgiven=forgiven)]

    def count(self, seating: Seating, placed: Placed) -> Count:
        moved = self.elements[placed.labels[self.elements] != self._homes(seating)]
        free = len(moved) if self.tier == "staying" else self.rule.moves or 0
        what = f"elements that move{f', beyond {free:,}' if free else ''}"
        verb = "moves" if len(moved) == 1 else "move"
        detail = f"{len(moved):,} {verb}: {self.roster.names(moved)}" if len(moved) else ""
        needed = int(
            (np.bincount(self._homes(seating), minlength=placed.m)[: placed.m] - placed.sizes)
            .clip(0)
            .sum()
        )
        if self.tier == "staying" and len(moved) > needed:
            detail += f"; the sizes alone need {needed:,}"
        count = max(0, len(moved) - free)
        if count:
            return Count(count, what, moved, looser=[Change("moves", len(moved), self.rule)])
        return Count(count, what, moved, detail=detail or "nobody moves")

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        sizes, held = seating.sizes, np.bincount(self._homes(seating), minlength=seating.m)
        newcomers = self.roster.n - len(self.elements)
        over, under = (gap.clip(0).sum() for gap in (held - sizes.upper, sizes.lower - held))
        if (
            self.rule.moves is not None
            and (needed := max(over, under - newcomers)) > self.rule.moves
        ):
            yield Clash(
                f"the sizes need {counted(needed, 'move')}, "
                f"but {self.rule} allows {self.rule.moves}",
                [Change("moves", int(needed), self.rule)],
            )
