"""A grid, and where its header and its elements lie."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from mdgp._arrays import Indices
from mdgp._cells import key_of
from mdgp._checks import quoted, shown, suggestion
from mdgp._errors import InputError
from mdgp._tables.choices import Corrections
from mdgp._tables.exporters import UNKNOWN, Exporter
from mdgp._tables.grid.grid import Grid
from mdgp._tables.notice import Notice


class Title(NamedTuple):
    place: int
    parts: tuple[str, ...] = ()  # from each row of the header; the column answers to any of them


class Skipped(NamedTuple):
    """Why a row gets no group."""

    reason: str  # it follows "the row", as in "is a comment"
    is_guess: bool = False  # so that the row might be an element after all


@dataclass(frozen=True, eq=False)
class Table:
    grid: Grid
    header: Sequence[int]  # its rows, from the top
    rows: Indices  # the elements
    skipped: Mapping[int, Skipped]  # every other row that has cells, but for the header's first
    titles: Mapping[str, Title]  # by the column's name
    exporter: Exporter = UNKNOWN
    notices: Sequence[Notice] = ()
    corrections: Corrections = field(default_factory=dict)

    @property
    def own_rows(self) -> Indices:
        """The header's and the elements'."""
        return np.concatenate([np.array(self.header, np.intp), self.rows])

    def cells(self, name: str) -> list[Any]:
        """One for each element. Each of a set of merged cells has their value."""
        place = self.titles[name].place
        column = self.grid.columns[place]
        merges = self.grid.sheet.merges if self.grid.sheet else ()
        if merges := [each for each in merges if each.left <= place <= each.right]:
            column = column.copy()
            for top, left, bottom, _ in merges:
                if self.rows[0] <= top < len(column):
                    count = min(bottom + 1, len(column)) - top
                    column[top : top + count] = [self.grid.columns[left][top]] * count
        if self.rows[-1] - self.rows[0] + 1 == len(self.rows):
            return column[self.rows[0] : self.rows[-1] + 1]
        return list(map(column.__getitem__, self.rows.tolist()))

    @cached_property
    def lines(self) -> list[int]:
        """The number by which the user knows each element."""
        lines: list[int] = self.grid.lines[self.rows].tolist()
        return lines

    def where(self, element: int | np.integer) -> str:
        return self.grid.where(self.rows[element])

    @cached_property
    def _meanings(self) -> list[dict[str, list[str]]]:
        """The columns that a text could mean: by their names, or else by parts of their titles."""
        by_name: dict[str, list[str]] = {}
        by_part: dict[str, list[str]] = {}
        for name, title in self.titles.items():
            by_name.setdefault(key_of(name), []).append(name)
            for part in {*map(key_of, title.parts), key_of(" ".join(title.parts))}:
                by_part.setdefault(part, []).append(name)
        return [by_name, by_part]

    def _candidates(self, name: object) -> list[str]:
        if isinstance(name, str) and name in self.titles:
            return [name]
        return next((each[key_of(name)] for each in self._meanings if key_of(name) in each), [])

    def has(self, name: object) -> bool:
        return len(self._candidates(name)) == 1

    def find(self, name: object) -> str:
        """The column that the user means by this name."""
        if len(candidates := self._candidates(name)) == 1:
            return candidates[0]
        if candidates:
            raise InputError(
                f"{shown(name)} fits several columns; choose from {quoted(candidates)}"
            )
        hint = suggestion(name, self.titles) or f"; choose from {quoted(self.titles)}"
        raise InputError(f"there is no column {shown(name)}{hint}")
