"""`Avoid`, which is `Apart` for the groups of earlier groupings."""

from dataclasses import replace
from typing import Any

import numpy as np

from mdgp._arrays import Labelled
from mdgp._cells import key_of
from mdgp._checks import is_list, shown
from mdgp._errors import InputError
from mdgp._rules.flag import Flag
from mdgp._rules.kinds.apart import ApartTerm
from mdgp._rules.roster import Roster
from mdgp._rules.rule import LABELS, Rule, Words, columns_of, frozen
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sets import Sets, bound_sets
from mdgp._rules.term import Count
from mdgp._sizes import Sizes
from mdgp._tables.column_lists import column_names
from mdgp._tables.layout.table import Table

_NO_GROUP = ("-1", "-1.0", "−1")


class _Grouping(tuple[Any, ...]):
    """The labels of one of several groupings. A plain tuple may be one element's label."""


class _RuleForEachColumn(Flag):
    def _rules(self, kind: Any, text: str, table: Table) -> list[Any]:
        return [kind(name) for name in column_names([text], table)]


def _is_grouping(item: Any) -> bool:
    return isinstance(item, Labelled | _Grouping) or (is_list(item) and not isinstance(item, tuple))


class Avoid(Rule):
    """As few pairs as possible from earlier groupings meet again. A wish.

    `by` is one grouping, or several: column names, lists of labels, or results. A pair counts once
    for each of them in which it met. Blank and −1 are no group.
    """

    _WORDS = Words("New partners", "Few meet again from earlier groups.", LABELS)
    _FLAGS = (
        _RuleForEachColumn("avoid", "COLUMNS", "few pairs of these earlier groupings meet again"),
    )
    _TAKES_COLUMNS = True

    def _checked_by(self) -> Any:
        if hasattr(self.by, "columns") and hasattr(self.by, "to_numpy"):
            return tuple(map(_Grouping, self.by.to_numpy().T.tolist()))
        by = super()._checked_by()
        if isinstance(by, str):
            return by
        if any(map(_is_grouping, by)):
            return tuple(_Grouping(frozen("one of Avoid's groupings", each)) for each in by)
        # Nobody names a column twice, so these are labels, even if columns have the same names.
        if all(isinstance(each, str) for each in by) and len(set(by)) < len(by):
            self._set(_TAKES_COLUMNS=False)
        return by


def _groupings(rule: Rule, roster: Roster) -> list[Rule]:
    """A rule for each grouping."""
    if names := columns_of(rule, roster.table):
        return [Avoid(name) for name in names]
    are_tuples = len(rule.by) != roster.n and all(isinstance(each, tuple) for each in rule.by)
    if not (rule.by and (are_tuples or isinstance(rule.by[0], _Grouping))):
        if len(rule.by) != roster.n and rule._TAKES_COLUMNS and roster.table is None:
            _refuse_names(rule)
        return [rule]
    for number, labels in enumerate(rule.by, 1):
        if len(labels) != roster.n:
            raise InputError(
                f"grouping {number} of {rule} has {len(labels):,} labels; "
                f"give each grouping one for each of the {roster.n:,} {roster.noun}s"
            )
    return [_of_labels(labels) for labels in rule.by]


def _of_labels(labels: tuple[Any, ...]) -> Rule:
    rule = Avoid(tuple(labels))
    rule._set(_TAKES_COLUMNS=False)
    return rule


def _refuse_names(rule: Rule) -> None:
    if rule.by and all(isinstance(each, str) for each in rule.by):
        raise InputError(
            f"Avoid names the column {shown(rule.by[0])}, but there is no table; "
            "give a list of labels for each earlier grouping"
        )


def _joined(parts: list[Sets]) -> Sets:
    """All their groups, but for those who had none."""
    elements, codes, names = [], [], list[str]()
    for sets in parts:
        is_group = np.array([key_of(name) not in _NO_GROUP for name in sets.names], bool)
        kept = is_group[sets.codes]
        elements.append(sets.elements[kept])
        codes.append(sets.codes[kept] + len(names))
        names += sets.names
    return replace(
        parts[0], elements=np.concatenate(elements), codes=np.concatenate(codes), names=names
    )


class AvoidTerm(ApartTerm):
    TIER = "shares"

    def __init__(self, rule: Rule, roster: Roster, sizes: Sizes) -> None:
        groupings = _groupings(rule, roster)
        super().__init__(groupings[0], roster, sizes)
        self.rule = rule
        self.groupings = len(groupings)
        self.sets = _joined([self.sets, *(bound_sets(each, roster) for each in groupings[1:])])

    def meaning(self) -> str:
        if self.groupings > 1:
            return f"no pair from the {self.groupings:,} earlier groupings meets again"
        return "no pair from the earlier groups meets again"

    def count(self, seating: Seating, placed: Placed) -> Count:
        found = super().count(seating, placed)
        if self.groupings > 1:
            return replace(found, what=f"{found.what}, counted once for each earlier meeting")
        return found
