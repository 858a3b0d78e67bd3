"""A rule's flag: how its text is read, and how a rule is written as one.

The text is the rule's columns, then perhaps `=` and one keyword's value, and then perhaps `:` and
bounds, as in `role=keeper:1..2`.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from mdgp._errors import InputError
from mdgp._tables.column_lists import column_names
from mdgp._tables.layout.table import Table


def items_of(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def joined(value: Any) -> str:
    if isinstance(value, list | tuple):
        return ",".join(map(str, value))
    return "" if value is None else str(value)


def _split(text: str, sign: str, table: Table) -> tuple[str, str | None]:
    """Columns, and what follows the sign. A column's own name may hold that sign too."""
    if sign not in text or all(map(table.has, column_names([text], table))):
        return text, None
    places = [k for k, character in enumerate(text) if character == sign]
    known = (k for k in reversed(places) if all(map(table.has, column_names([text[:k]], table))))
    place = next(known, places[-1])
    return text[:place], text[place + 1 :]


def read_bounds(text: str | None) -> dict[str, Any]:
    """Such as 1..2, 1.., ..2 or 2, where each end may list one for each group."""
    if text is None:
        return {}
    least, dots, most = text.replace("…", "..").partition("..")
    ends = {"at_least": least, "at_most": most if dots else least}
    lists = {name: list(map(float, items_of(end))) for name, end in ends.items() if end.strip()}
    if not lists or most.startswith(".") or not all(lists.values()):
        raise ValueError(text)
    return {name: values[0] if len(values) == 1 else values for name, values in lists.items()}


def written_bounds(keywords: Mapping[str, Any]) -> str:
    """With the colon before them, or nothing if there are none."""
    ends = [joined(keywords.get(end)) for end in ("at_least", "at_most")]
    return f":{'..'.join(ends)}" if any(ends) else ""


@dataclass(frozen=True)
class Flag:
    name: str
    form: str
    help: str
    count: str | None = None  # the keyword that a whole number after `=` gives
    number: str | None = None  # the same, for any number
    has_levels: bool = False  # after `=`
    has_bounds: bool = False
    implied: Mapping[str, Any] = field(default_factory=dict)  # keywords that the name stands for

    def read(self, kind: Any, text: str, table: Table) -> list[Any]:
        """A rule for each column, or one for all if its kind reads several at once."""
        try:
            return self._rules(kind, text, table)
        except InputError:
            raise
        except ValueError:
            raise InputError(f"--{self.name} is {text!r}; write it like {self.form}") from None

    def write(self, keywords: Mapping[str, Any]) -> str:
        """The text for a rule that names columns. Keywords that qualify have their own flags."""
        text = joined(keywords["by"])
        name = "levels" if self.has_levels else self.count or self.number
        if name and (value := joined(keywords.get(name))):
            text += f"={value}"
        return text + written_bounds(keywords) if self.has_bounds else text

    def _rules(self, kind: Any, text: str, table: Table) -> list[Any]:
        head, bounds = self._without_bounds(text, table)
        columns, value = head, None
        if self.has_levels or self.count or self.number or kind._TAKES_COLUMNS:
            columns, value = _split(head, "=", table)
        keywords = {**self.implied, **self._after_equals(value), **read_bounds(bounds)}
        names = column_names([columns], table)
        if kind._TAKES_COLUMNS:
            return [kind(names[0] if len(names) == 1 else names, **keywords)]
        return [kind(name, **keywords) for name in names]

    def _after_equals(self, value: str | None) -> dict[str, Any]:
        if value is None:
            return {}
        if self.has_levels:
            return {"levels": items_of(value) or None}
        if self.count and re.fullmatch(r"\s*[0-9]{1,9}\s*", value):
            return {self.count: int(value)}
        if self.number:
            return {self.number: float(value)}
        raise ValueError(value)

    def _without_bounds(self, text: str, table: Table) -> tuple[str, str | None]:
        if not self.has_bounds:
            return text, None
        if self.has_levels:  # A level may hold a colon too.
            head, colon, tail = text.rpartition(":")
            if colon and not table.has(text) and re.fullmatch(r"[-–\d\s.,…]*", tail):
                return head, tail
            return text, None
        head, bounds = _split(text, ":", table)
        self._refuse_decimal_comma(bounds or "", table)
        return head, bounds

    def _refuse_decimal_comma(self, bounds: str, table: Table) -> None:
        from mdgp._tables.columns.conventions import Conventions

        pair = re.search(r"(?<![\d,])(\d+),(\d{1,2})(?![\d,])", bounds)
        if pair and Conventions(table, None).usual_mark == ",":
            raise InputError(
                f"--{self.name} has {pair[0]!r}; write {pair[1]}.{pair[2]} for a decimal, "
                f"or '{pair[1]}, {pair[2]}' for a bound for each group"
            )
