"""The numbers of a `Rate`, however they were given, and the groups that they are for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from mdgp._arrays import Floats
from mdgp._cells import NOBODY, is_missing, key_of, text_of
from mdgp._checks import counted, is_list, listed, shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._rules.amounts import number_in
from mdgp._rules.group_columns import likely_groups, names_in_titles, spellings
from mdgp._rules.group_names import GroupFinder
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._sizes import Sizes
from mdgp._tables.columns.column import Column, Numeric


def _labelled_number(cell: Any) -> float:
    """A step of a form's scale, as in "5 - love it", "Keen (4)" or a row of stars. Or else NaN."""
    text = text_of(cell).replace("\N{VARIATION SELECTOR-16}", "").strip()
    if re.fullmatch("[★⭐]+☆*", text):
        return len(text.rstrip("☆"))
    number = r"([-+]?[0-9]{1,9}(?:[.,][0-9]{1,2})?)"
    found = re.fullmatch(rf"{number}(?:[\s.:=()–—-]\D*)?|\D+[(\[]{number}[)\]]", text)
    return float((found[1] or found[2]).replace(",", ".")) if found else np.nan


def _of_column(column: Column, rule: Rule, roster: Roster) -> tuple[Floats, list[str]]:
    """Its numbers, and the cells that are not blank but hold none."""
    assert roster.table is not None
    cells = roster.table.cells(column.name)
    is_read = isinstance(column.values, Numeric) and not column.fault
    values = np.full(len(cells), np.nan)
    if isinstance(column.values, Numeric) and is_read:
        values = column.values.values.copy()
    unread = []
    for u in np.flatnonzero(np.isnan(values)).tolist():
        if is_missing(cells[u]) or key_of(cells[u]) in NOBODY:
            continue
        values[u] = _labelled_number(cells[u])
        if np.isnan(values[u]):
            unread.append(f"{shown(cells[u])} for {roster.name(u)} under {shown(column.name)}")
    if unread and not is_read:
        raise InputError(f"{rule} has {unread[0]}; write numbers there, where more is better")
    return values, unread


@dataclass(frozen=True, eq=False)
class Ratings:
    rule: Rule
    roster: Roster
    values: Floats  # a row for each element and a column for each title; NaN where blank
    titles: list[Any]  # none, where the numbers come in the groups' order
    are_columns: bool = False  # so that titles which name no group may still be taken in order
    unread: tuple[str, ...] = ()  # the cells that hold words, and so count as blank

    @classmethod
    def of(cls, rule: Rule, roster: Roster) -> "Ratings":
        if columns := roster.columns(rule):
            read = [_of_column(each, rule, roster) for each in columns]
            values = np.stack([numbers for numbers, _ in read], axis=1)
            unread = tuple(cell for _, cells in read for cell in cells)
            titles = [each.name for each in columns]
            return cls(rule, roster, values, titles, are_columns=True, unread=unread)
        if isinstance(rule.by, Mapping):
            rows = {roster.element(element): row for element, row in rule.by.items()}
        else:
            rows = dict(enumerate(roster.labels(rule)))
        rows = {u: row for u, row in rows.items() if is_list(row) or not is_missing(row)}
        if rows and all(isinstance(row, Mapping) for row in rows.values()):
            return cls._of_mappings(rule, roster, rows)
        widths = {len(row) if is_list(row) else 0 for row in rows.values()}  # type: ignore[arg-type]
        if len(widths) != 1 or 0 in widths or any(isinstance(x, Mapping) for x in rows.values()):
            raise InputError(
                f"{rule} needs a number for each group in every row; give columns' names, rows "
                "of one length, or a dict of groups and numbers for each"
            )
        values = np.full((roster.n, widths.pop()), np.nan)
        for u, row in rows.items():
            values[u] = [number_in(cell, rule, roster, u) for cell in row]
        return cls(rule, roster, values, [])

    @classmethod
    def _of_mappings(cls, rule: Rule, roster: Roster, rows: dict[int, Any]) -> "Ratings":
        titles = list(dict.fromkeys(title for row in rows.values() for title in row))
        places = {title: k for k, title in enumerate(titles)}
        values = np.full((roster.n, len(titles)), np.nan)
        for u, row in rows.items():
            for title, cell in row.items():
                values[u, places[title]] = number_in(cell, rule, roster, u)
        is_frame = all(list(row) == titles for row in rows.values()) and len(rows) == roster.n
        are_texts = all(isinstance(title, str) for title in titles)
        return cls(
            rule,
            roster,
            values,
            titles,
            is_frame and are_texts and not isinstance(rule.by, Mapping),
        )

    def groups(self) -> list[str] | int:
        """The names of the groups that are rated, or else their number."""
        if not self.titles:
            return int(self.values.shape[1])
        if all(isinstance(title, int | np.integer) for title in self.titles):
            return int(max(self.titles)) + 1
        titles = list(map(text_of, self.titles))
        return names_in_titles(titles) if self.are_columns else titles

    def for_groups(self, sizes: Sizes) -> Floats:
        """A column for each group."""
        found = np.full((self.roster.n, len(sizes.lower)), np.nan)
        for k, groups in enumerate(self._groups_of_columns(sizes)):
            given = ~np.isnan(self.values[:, k])
            found[np.ix_(given, np.array(groups, np.intp))] = self.values[given, k, None]
        return found

    def _groups_of_columns(self, sizes: Sizes) -> list[list[int]]:
        finder = GroupFinder(self.rule, self.roster, sizes, ())
        if self.titles and not self.are_columns:
            return [finder.several(title) for title in self.titles]
        matches = [list(map(finder.named, each)) for each in spellings(self.titles)]
        if self.titles:
            likely = likely_groups(self.titles, sizes.listed_names or sizes.titles)
            matches.append([finder.named(name) if name else [] for name in likely])
        by_title = max(matches, key=lambda own: sum(map(bool, own)), default=[])
        if by_title and all(by_title):
            return by_title
        bases = np.array(sizes.bases)
        in_order = [np.flatnonzero(bases == base).tolist() for base in range(bases.max() + 1)]
        width = self.values.shape[1]
        if width == len(bases) and width != len(in_order) and not any(by_title):
            return [[g] for g in range(width)]
        agrees = all(own in ([], groups) for own, groups in zip(by_title, in_order, strict=False))
        if width == len(in_order) and agrees:
            return in_order
        names = listed(sizes.listed_names or sizes.titles)
        if any(by_title):
            title = self.titles[by_title.index([])]
            raise InputError(
                f"the column {shown(title)} of {self.rule} names no group; the groups are {names}, "
                f"so call it after one of those, or list it in {option('groups')}"
            )
        raise InputError(
            f"{self.rule} has {counted(width, 'column')} for {counted(len(in_order), 'group')}; "
            f"give one for each group in their order, or call each after its group: {names}"
        )
