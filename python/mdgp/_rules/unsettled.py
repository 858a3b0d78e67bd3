"""Names in a rule's column that fit no row, or several, and that the user has not settled."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mdgp._arrays import LEFT_OUT, Labels
from mdgp._checks import listed, shown
from mdgp._options import names_controls, names_flags
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, SetRule
from mdgp._rules.sets import Sets
from mdgp._tables.columns.column import People

_MOST_TOLD = 4  # names in one message
_MOST_GUESSED = 100  # names that fit no row; each is compared with every row

# The line that it is for, if only for one; the name as written; and the name or line that is meant.
_Correction = tuple[int | None, str, int | str | None]


def _how_to_give(corrections: list[_Correction]) -> str:
    if names_controls():
        return "among the names to check"
    has_nobody = any(meant is None for _, _, meant in corrections)
    if names_flags():
        texts = [
            f"{'' if line is None else f'{line}:'}{name}={'' if meant is None else meant}"
            for line, name, meant in corrections
        ]
        flags = " ".join(f"--correct {shlex.quote(text)}" for text in texts)
        return f"as in {flags}" + (" (nothing after = means nobody)" if has_nobody else "")
    entries = {name if line is None else (line, name): meant for line, name, meant in corrections}
    return f"as in corrections={entries!r}" + (" (None means nobody)" if has_nobody else "")


@dataclass(frozen=True)
class Doubt:
    element: int  # whose cell holds the name
    name: str
    fits: Sequence[int]  # none, or several


@dataclass(frozen=True, eq=False)
class Unsettled:
    roster: Roster
    doubts: list[Doubt]

    @classmethod
    def of(cls, rule: Rule, roster: Roster) -> "Unsettled":
        """Other rules take such a column's cells as labels, whomever they name."""
        reads_names = isinstance(rule, SetRule) or rule._COLUMN_KIND == "people"
        doubts = [
            Doubt(element, name, fits)
            for column in (roster.columns(rule) if reads_names else [])
            if isinstance(column.values, People)
            for element, name, fits in column.values.doubts
            if len(fits) != 1
        ]
        return cls(roster, doubts)

    @property
    def names(self) -> list[str]:
        """As they were written, each once."""
        return list(dict.fromkeys(doubt.name for doubt in self.doubts))

    def _likely(self, doubt: Doubt) -> list[int]:
        assert self.roster.reading is not None
        found = doubt.fits or self.roster.reading._directory.likely(doubt.name)
        return [other for other in found if other != doubt.element]

    def likely_pairs(self) -> Sets:
        """Each row with each that it may have meant."""
        guessed = set(self.names[:_MOST_GUESSED])
        pairs = {
            (min(doubt.element, other), max(doubt.element, other))
            for doubt in self.doubts
            if doubt.fits or doubt.name in guessed
            for other in self._likely(doubt)
        }
        codes = np.repeat(np.arange(len(pairs), dtype=np.int32), 2)
        elements = np.array(sorted(pairs), np.int32).ravel()
        return Sets(elements, codes, [f"pair {index}" for index in range(len(pairs))])

    def _told(self, doubt: Doubt, labels: Labels) -> str:
        roster, own = self.roster, labels[doubt.element]
        assert roster.table is not None
        fault = f"fits {len(doubt.fits)} rows" if doubt.fits else "fits no row"
        text = f"{shown(doubt.name)} ({roster.table.where(doubt.element)}) {fault}"
        likely = np.array(self._likely(doubt), np.intp)
        if not len(likely) or own == LEFT_OUT:
            return text
        beside = likely[labels[likely] == own]
        place = "with" if len(beside) else "not with"
        others = roster.names(beside if len(beside) else likely, 3)
        return f"{text}, and {roster.name(doubt.element)} is {place} {others}, who may be meant"

    def _correction(self, doubt: Doubt) -> _Correction:
        """One that would settle it. Namesakes can be told apart only by their lines."""
        reading = self.roster.reading
        assert reading is not None
        lines = reading._table.lines
        line = int(lines[doubt.element]) if doubt.fits else None
        for other in self._likely(doubt)[:1]:
            name = reading._directory.spellings[0][other]
            is_clear = list(reading._directory.find(name).elements) == [other]
            meant = name if is_clear and not name.isdigit() else int(lines[other])
            return line, doubt.name, meant
        return line, doubt.name, None

    def in_words(self, labels: Labels) -> str:
        """What is in doubt, where those who may be meant are, and how to settle it."""
        first = self.doubts[:_MOST_TOLD]
        parts = [self._told(doubt, labels) for doubt in first]
        if rest := [shown(doubt.name) for doubt in self.doubts[_MOST_TOLD:]]:
            parts.append(f"also unsettled: {listed(rest)}")
        corrections = list(dict.fromkeys(map(self._correction, first)))
        example = _how_to_give(corrections)
        return f"{'; '.join(parts)}; correct the table, or say who is meant, {example}"
