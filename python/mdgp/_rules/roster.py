"""The elements as the user knows them: by index, or by the cells of a table."""

import numbers
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mdgp._cells import key_of, text_of
from mdgp._checks import shown, suggestion
from mdgp._errors import InputError
from mdgp._rules.kinds import Rule, SetRule
from mdgp._tables.table import Table


@dataclass(frozen=True)
class Roster:
    n: int
    table: Table | None = None
    id_column: str | None = None
    ids_chosen: bool = False  # by the user, so that a number means an id rather than an index

    @cached_property
    def ids(self) -> list[str]:
        if self.table is None or self.id_column is None:
            return []
        return [text_of(cell).strip() for cell in self.table.cells(self.id_column)]

    @cached_property
    def _by_id(self) -> dict[str, list[int]]:
        elements = defaultdict(list)
        for element, name in enumerate(self.ids):
            elements[key_of(name)].append(element)
        return dict(elements)

    @cached_property
    def _uses(self) -> Counter[str]:
        return Counter(self.ids)

    def with_id(self, given: Any) -> list[int]:
        return self._by_id.get(key_of(given), [])

    def name(self, element: int) -> str:
        place = self.table.where(element) if self.table else f"element {element}"
        if not (self.ids and (name := self.ids[element])):
            return place
        return name if self._uses[name] == 1 else f"{name} ({place})"

    def names(self, elements: NDArray[np.integer], most: int = 8) -> str:
        more = f" and {len(elements) - most:,} more" if len(elements) > most else ""
        return ", ".join(map(self.name, elements[:most].tolist())) + more

    def element(self, given: Any) -> int:
        if isinstance(given, numbers.Integral) and not (self.ids_chosen and self.ids[0].isdigit()):
            if not 0 <= int(given) < self.n:
                raise InputError(
                    f"there is no element {given}; give an index from 0 to {self.n - 1}"
                )
            return int(given)
        matches = self.with_id(given)
        if not matches:
            hint = suggestion(given, self.ids) or "; give an index, or name the id column with id="
            raise InputError(f"no element has the id {shown(given)}{hint}")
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
                    f"give one for each of the {self.n} elements, or {other}"
                )
            return list(rule.by)
        if self.table is None:
            raise InputError(
                f"{rule} names a column, but there is no table; give a label for each element"
            )
        return self.table.cells(self.table.find(rule.by))
