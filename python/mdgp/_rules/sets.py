"""From a rule's labels, ids and names to sets of indices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mdgp._arrays import Codes, groups_of
from mdgp._cells import MISSING, NOBODY, key_of, levels_of
from mdgp._checks import quoted, shown, suggestion
from mdgp._errors import InputError
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, SetRule

_MOST_ROWS_BY_HAND = 10_000


@dataclass(frozen=True, eq=False)
class Sets:
    """Sets that may overlap: elements[i] belongs to the set numbered codes[i]."""

    elements: Codes
    codes: Codes
    names: list[str]
    by_label: bool = False  # so that `names` are the user's own labels

    def members(self) -> list[list[int]]:
        """Of each set that has any."""
        entries = groups_of(self.codes.astype(np.int64), len(self.names))
        return [self.elements[own].tolist() for own in entries if len(own)]

    def only(self, levels: Sequence[Any] | None, rule: Rule) -> "Sets":
        """These levels, numbered anew; all, if None."""
        if levels is None:
            return self
        keys = [key_of(name) for name in self.names]
        for level in (level for level in levels if key_of(level) not in keys):
            hint = suggestion(level, self.names) or f"; choose from {quoted(self.names)}"
            raise InputError(f"{rule} has no level {shown(level)}{hint}")
        kept = sorted({keys.index(key_of(level)) for level in levels})
        chosen = np.isin(self.codes, kept)
        return replace(
            self,
            elements=self.elements[chosen],
            codes=np.searchsorted(kept, self.codes[chosen]).astype(np.int32),
            names=[self.names[code] for code in kept],
        )


def _by_label(labels: list[Any], missing: frozenset[str]) -> Sets:
    levels, codes = levels_of(labels, missing)
    return Sets(np.flatnonzero(codes >= 0).astype(np.int32), codes[codes >= 0], levels, True)


def level_sets(rule: Rule, roster: Roster) -> Sets:
    """The levels to share out. "None" is one, as in a column of treatments."""
    return _by_label(roster.labels(rule), MISSING)


def bound_sets(rule: Rule, roster: Roster) -> Sets:
    """Those that a rule binds together or apart. "None" binds nobody."""
    if isinstance(rule, SetRule) and rule.sets is not None:
        sets = [dict.fromkeys(map(roster.element, members)) for members in rule.sets]
        elements = np.array([element for members in sets for element in members], np.int32)
        codes = np.repeat(np.arange(len(sets), dtype=np.int32), [len(members) for members in sets])
        return Sets(elements, codes, [f"set {index}" for index in range(len(sets))])
    if people := roster.people(rule):
        pairs = np.unique(np.sort(np.stack([people.namers, people.named], axis=1)), axis=0)
        codes = np.repeat(np.arange(len(pairs), dtype=np.int32), 2)
        return Sets(pairs.ravel(), codes, [f"pair {index}" for index in range(len(pairs))])
    return _by_label(roster.labels(rule), NOBODY)


def cause(rule: Rule, sets: Sets, code: int | np.integer) -> str:
    """Why a set is bound. A word for "nobody", such as "no", is a label like any other."""
    if not (sets.by_label and isinstance(rule.by, str)):
        return ""
    return f" (they have {shown(sets.names[code])} in {shown(rule.by)}; a blank cell is free)"


def idle_warnings(rule: Rule, sets: Sets, roster: Roster) -> list[str]:
    """For labels that bind nobody, and were surely meant to."""
    if not (sets.by_label and (idle := _idle(sets, roster))):
        return []
    return [
        f"{rule} does nothing for {quoted(idle, 6)}, which no two rows share; put one label, "
        "such as x, in all the rows that it is to bind, or give the column only names of other rows"
    ]


def _idle(sets: Sets, roster: Roster) -> list[str]:
    """A label of one row is usual among shared ones, unless it names another row or is a list."""
    lone = np.bincount(sets.codes)[sets.codes] == 1
    if lone.all():
        return sets.names
    if roster.n > _MOST_ROWS_BY_HAND:
        return []
    labels = (sets.names[code] for code in sets.codes[lone])
    return [
        label
        for element, label in zip(sets.elements[lone], labels, strict=True)
        if "|" in label or (not label.isdigit() and set(roster.with_id(label)) - {element})
    ]
