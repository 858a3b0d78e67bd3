"""What kind of values a column holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from mdgp._arrays import LARGEST_FEATURE, Floats
from mdgp._cells import distinct, is_missing, levels_of, text_of
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._tables.column import Category, Column, Numeric
from mdgp._tables.dates import read_date
from mdgp._tables.numbers import decimal_evidence, is_typed, read_number
from mdgp._tables.table import Table

_MOSTLY = 0.7  # the share of figures above which words in a column are strays
_GROUP = re.compile(r"group(_\d+)?", re.IGNORECASE)  # 1, 2, 3 are names here, as in our output
_Readings = Sequence[float | None]


@dataclass
class Typist:
    """Types the columns of one table. `decimal` and `dates` settle what the cells leave open."""

    table: Table
    decimal: str | None = None
    dates: str | None = None

    def category(self, name: str) -> Category:
        return Category(name, *levels_of(self.table.cells(name)))

    def column(self, name: str) -> Column:
        if name in self.table.categories or _GROUP.fullmatch(name):
            return self.category(name)
        cells = self.table.cells(name)
        if (plain := self._plain_numbers(cells)) is not None:
            return Numeric(name, plain)
        values, codes = distinct(cells)
        if not any(re.search(r"\d", text_of(value)) for value in values[:200]):
            return self.category(name)
        for is_date, read in (True, self._read_dates), (False, self._read_numbers):
            readings = read(name, values)
            numbers = np.array([np.nan if x is None else x for x in readings])[codes]
            strays = np.array([x is None for x in readings])[codes]
            figures = np.count_nonzero(~np.isnan(numbers))
            if figures and figures >= _MOSTLY * (figures + strays.sum()):
                self._refuse_strays(name, cells, np.flatnonzero(strays), is_date)
                return Numeric(name, numbers, is_date)
        return self.category(name)

    def _refuse_strays(self, name: str, cells: list[Any], strays: Any, is_date: bool) -> None:
        if len(strays):
            more = f" (and {len(strays) - 1} more)" if len(strays) > 1 else ""
            raise InputError(
                f"column {shown(name)} holds {'dates' if is_date else 'numbers'}, but "
                f"{self.table.where(strays[0])} has {shown(cells[strays[0]])}{more}; correct or "
                "clear it, or name the column in --categorical or --ignore"
            )

    def _plain_numbers(self, cells: list[Any]) -> Floats | None:
        """The quick way for long columns, where a point cannot be a thousands mark."""
        if len(cells) < 1000 or not (is_typed(cells[0]) or isinstance(cells[0], str)):
            return None
        try:
            numbers = np.array([np.nan if cell in ("", "NA") else cell for cell in cells], float)
        except (TypeError, ValueError, OverflowError):
            return None
        unsure = isinstance(cells[0], str) and self._usual_mark != "."
        return None if (np.abs(numbers) > LARGEST_FEATURE).any() or unsure else numbers

    @cached_property
    def _usual_mark(self) -> str | None:
        if self.decimal:
            return self.decimal
        grid = self.table.grid
        marks = decimal_evidence([cell for row in self.table.rows[:300] for cell in grid[row]])
        if len(marks) == 1:
            return marks.pop()
        return "." if not self.table.dialect or self.table.dialect.separator == "," else None

    def _read_numbers(self, name: str, values: list[Any]) -> _Readings:
        own = {self.decimal} if self.decimal else decimal_evidence(values[:2000])
        mark = own.pop() if len(own) == 1 else self._usual_mark
        if mark is None:
            mark = self._harmless_mark(name, values)
        read = [read_number(value, mark) for value in values]
        units = [found[1] for found in read if found and found[1]]
        # A spreadsheet stores 12% as 0.12.
        divisor = 100 if any(map(is_typed, values)) else 1
        return [
            None
            if not found or abs(found[0]) > LARGEST_FEATURE or (found[1] and found[1] != units[0])
            else found[0] / (divisor if found[1] == "%" else 1)
            for found in read
        ]

    def _harmless_mark(self, name: str, values: list[Any]) -> str:
        """With no evidence, either mark will do if it only scales the whole column."""
        texts = [text_of(value) for value in values if re.search(r"\d", text_of(value))]
        marked = [text for text in texts if re.search("[.,]", text) and read_number(text, ".")]
        if 0 < len(marked) < len(texts):
            raise InputError(
                f"{shown(marked[0])} in column {shown(name)} could have a decimal mark or a "
                "thousands mark; say which is the decimal mark, with --decimal . or --decimal ,"
            )
        return "," if marked and "," in marked[0] else "."

    def _read_dates(self, name: str, values: list[Any]) -> _Readings:
        if all(read_date(value, first) is None for value in values[:20] for first in (True, False)):
            return [None] * len(values)
        by_day, by_month = (
            [np.nan if is_missing(value) else read_date(value, first) for value in values]
            for first in (True, False)
        )
        if self.dates:
            return by_day if self.dates == "day-first" else by_month
        if by_day.count(None) != by_month.count(None):
            return min(by_day, by_month, key=lambda readings: readings.count(None))
        for value, day, month in zip(values, by_day, by_month, strict=True):
            if day != month and day is not month and "." not in text_of(value)[:3]:
                raise InputError(
                    f"{shown(value)} in column {shown(name)} could have the day or the month "
                    "first; say which, with --dates day-first or --dates month-first"
                )
        return by_day
