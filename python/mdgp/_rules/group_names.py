"""From what a rule calls a group to its index."""

import numbers
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from mdgp._cells import NOBODY, key_of, text_of
from mdgp._checks import is_list, listed, shown, suggestion
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, columns_of
from mdgp._sizes import Sizes

SEPARATORS = "[|,;\n]"


class Exactly(str):
    """A group's name that means this very group, and none of its copies."""


def names_in(cell: Any) -> list[str]:
    """Those that a cell of the table of groups lists, such as a project's two supervisors."""
    return [key_of(part) for part in re.split(rf"{SEPARATORS}|[/&+]| and ", text_of(cell))]


def hashable(label: Any) -> Any:
    return tuple(map(hashable, label)) if is_list(label) else label


def entries_of(rule: Rule, roster: Roster) -> dict[int, Any]:
    """What the rule says of each element that it speaks of."""
    if isinstance(rule.by, Mapping):
        return {roster.element(element): hashable(given) for element, given in rule.by.items()}
    labels = roster.labels(rule)
    has_lists = any(map(is_list, {type(label): label for label in labels}.values()))
    return dict(enumerate(map(hashable, labels) if has_lists else labels))


def rows_of(rule: Rule, roster: Roster) -> dict[int, Any]:
    """As `entries_of`, for a rule that takes several columns. Their cells come as a tuple."""
    table, names = roster.table, columns_of(rule, roster.table)
    if table is None or len(names) == 0:
        return entries_of(rule, roster)
    columns = [map(hashable, table.cells(table.find(name))) for name in names]
    return dict(enumerate(zip(*columns, strict=True) if len(columns) > 1 else columns[0]))


def items_in(row: Any) -> tuple[Any, ...]:
    return tuple(map(hashable, row)) if isinstance(row, tuple) else (row,)


class GroupFinder:
    """`labels` are all that the rule gives, which show what a number means."""

    def __init__(self, rule: Rule, roster: Roster, sizes: Sizes, labels: Iterable[Any]) -> None:
        self._rule, self._sizes = rule, sizes
        self._by_name = {key_of(name): g for g, name in enumerate(sizes.titles)}
        self._families: dict[str, list[int]] = defaultdict(list)  # by the names that were listed
        for g, origin in enumerate(sizes.origins):
            name = sizes.listed_names[origin] if sizes.listed_names else str(origin + 1)
            self._families[key_of(name)].append(g)
        self._in_column = bool(columns_of(rule, roster.table))
        # A column holds the names that `mdgp group` wrote, unless a 0 shows that it holds labels.
        self._zero_based = self._in_column and any(
            re.fullmatch(r"0(\.0)?", key_of(label)) for label in set(labels)
        )

    def _key(self, given: Any) -> tuple[str, bool]:
        """And whether it is an index."""
        key = key_of(given)
        if key not in self._by_name and key not in self._families:
            key = key.removesuffix(".0")
        counts = self._zero_based if self._in_column else isinstance(given, numbers.Real)
        return key, counts and key.isdecimal()

    def is_blank(self, given: Any) -> bool:
        """−1 is the label of those who were left out."""
        key = self._key(given)[0]
        is_name = key in self._by_name or key in self._families
        return not is_name and (key in NOBODY or key == "-1")

    def one(self, given: Any) -> int | None:
        key, is_index = self._key(given)
        if key in self._by_name and (self._sizes.names or not is_index):
            return self._by_name[key]
        return int(key) if is_index and int(key) < len(self._sizes.lower) else None

    def family(self, given: Any) -> list[int]:
        """The group, with its copies and its instances in each section. Empty if there is none."""
        key, is_index = self._key(given)
        is_name = bool(self._sizes.listed_names) or not is_index
        if key in self._families and is_name and not isinstance(given, Exactly):
            return self._families[key]
        group = self.one(given)
        return [] if group is None else [group]

    def named(self, title: str) -> list[int]:
        """As `family`, for a text that can only be a name."""
        key = key_of(title)
        return self._families.get(key) or ([self._by_name[key]] if key in self._by_name else [])

    def _described(self, given: Any) -> list[int]:
        """Those that have this text in one column of their table, such as a teacher's name."""
        key = key_of(given)
        found = [
            [g for g, cell in enumerate(cells) if key in (key_of(cell), *names_in(cell))]
            for cells in self._sizes.columns.values()
        ]
        found = [groups for groups in found if groups]
        return found[0] if len(found) == 1 and re.search(r"[^\W\d]", key) else []

    def several(self, given: Any) -> list[int]:
        """Those of a list, or of a cell that lists them, in order."""
        return [g for step in self.in_steps(given) for g in step]

    def in_steps(self, given: Any) -> list[list[int]]:
        """The same, with the groups that each name stands for in a list of their own."""
        if is_list(given):
            return [step for item in given for step in self.in_steps(item)]
        if self.is_blank(given):
            return []
        if groups := self.family(given) or self._described(given):
            return [groups]
        if len(parts := re.split(SEPARATORS, text_of(given))) > 1:
            return self.in_steps(parts)
        raise self.unknown(given)

    def unknown(self, given: Any) -> InputError:
        names = self._sizes.listed_names or self._sizes.titles
        hint = suggestion(given, names) or (
            f"; the groups are {listed(names)}, and {option('groups', ['A', 'B'])} names them"
        )
        hint = (
            f"; give an index from 0 to {len(self._sizes.lower) - 1}"
            if self._key(given)[1]
            else hint
        )
        return InputError(
            f"{self._rule} names the group {shown(given)}, which does not exist{hint}"
        )
