"""The elements as the user knows them: by index, or by the cells of a table."""

from __future__ import annotations

import numbers
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from mdgp._cells import key_of, levels_of, text_of
from mdgp._checks import shown, suggestion
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._rules.rule import Rule, SetRule, columns_of
from mdgp._tables.columns.column import Column, People
from mdgp._tables.layout.table import Table
from mdgp._tables.titles import Hint

if TYPE_CHECKING:  # its readers load when a table is read
    from mdgp._tables.reading import Reading


@dataclass(frozen=True)
class Roster:
    n: int
    reading: Reading | None = None

    @property
    def table(self) -> Table | None:
        return self.reading._table if self.reading else None

    @property
    def noun(self) -> str:
        """What messages call an element."""
        return "row" if self.reading else "element"

    @property
    def _ids_chosen(self) -> bool:
        """By the user, so that a number means an id rather than an index."""
        return bool(self.reading and self.reading._id)

    @cached_property
    def ids(self) -> list[str]:
        """The user's choice, or else a spare column that tells most rows apart; names first."""
        if self.reading is None:
            return []
        table, chosen = self.reading._table, self.reading._id
        spare = [each for each in self.reading._columns if not each.used and each.kind != "people"]
        spare.sort(key=lambda each: (each.kind != "id", not Hint.NAME.fits(each.name)))
        for name in [chosen] if chosen else [each.name for each in spare]:
            cells = table.cells(name)
            if chosen or len(levels_of(cells[:2000])[0]) > 0.75 * len(cells[:2000]):
                return [text_of(cell).strip() for cell in cells]
        return []

    @cached_property
    def full_names(self) -> list[str]:
        """What to call each element: its first and last names, if the table has those apart."""
        if self.reading and self.reading._directory.name_parts and not self._ids_chosen:
            return self.reading._directory.spellings[0]
        return self.ids

    def columns(self, rule: Rule) -> list[Column]:
        """Those that the rule names; none if it brings a label for each element."""
        if isinstance(rule.by, str):
            self._table_for(rule)
        reading, names = self.reading, columns_of(rule, self.table)
        return [reading._column(name, rule._COLUMN_KIND) for name in names] if reading else []

    def people(self, rule: Rule) -> People | None:
        """Who names whom, if the rule reads a column of names of other rows."""
        values = [column.values for column in self.columns(rule)]
        return values[0] if values and isinstance(values[0], People) else None

    @cached_property
    def _by_id(self) -> dict[str, list[int]]:
        elements = defaultdict(list)
        for element, name in enumerate(self.ids):
            elements[key_of(name)].append(element)
        return dict(elements)

    @cached_property
    def _uses(self) -> Counter[str]:
        return Counter(self.full_names)

    def with_id(self, given: Any) -> list[int]:
        return self._by_id.get(key_of(given), [])

    def name(self, element: int) -> str:
        place = self.table.where(element) if self.table else f"element {element}"
        if not (self.full_names and (name := self.full_names[element])):
            return place
        return name if self._uses[name] == 1 else f"{name} ({place})"

    def names(self, elements: NDArray[np.integer], most: int = 8) -> str:
        more = f" and {len(elements) - most:,} more" if len(elements) > most else ""
        names = list(map(self.name, elements[:most].tolist()))
        return ("; " if any("," in name for name in names) else ", ").join(names) + more

    def element(self, given: Any) -> int:
        if isinstance(given, numbers.Integral) and not (self._ids_chosen and self.ids[0].isdigit()):
            if not 0 <= int(given) < self.n:
                raise InputError(
                    f"there is no {self.noun} {given}; give an index from 0 to {self.n - 1}"
                )
            return int(given)
        matches = self.with_id(given)
        if not matches and self.reading:
            match = self.reading._directory.find(text_of(given))
            matches = [] if match.is_partial else list(match.elements)
        if not matches:
            hint = suggestion(given, self.full_names) or (
                f"; give an index, or name the id column with {option('id')}"
            )
            raise InputError(f"no {self.noun} has the id {shown(given)}{hint}")
        if len(matches) > 1 and self.table:
            places = " and ".join(map(self.table.where, matches[:4]))
            raise InputError(f"the id {shown(given)} is ambiguous: it is on {places}; use an index")
        return matches[0]

    def labels(self, rule: Rule) -> list[Any]:
        if not isinstance(rule.by, str):
            if len(rule.by) != self.n:
                other = "sets=[[…], […]]" if isinstance(rule, SetRule) else "one column's name"
                raise InputError(
                    f"{rule} has {len(rule.by)} labels; "
                    f"give one for each of the {self.n} {self.noun}s, or {other}"
                )
            return list(rule.by)
        table = self._table_for(rule)
        return table.cells(table.find(rule.by))

    def _table_for(self, rule: Rule) -> Table:
        if self.table is None:
            raise InputError(
                f"{rule} names a column, but there is no table; give a label for each element"
            )
        return self.table
