"""How a table is understood: the value that `inspect` shows, and that problems are built from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from mdgp._arrays import Floats
from mdgp._cells import text_of
from mdgp._checks import counted, from_to, listed
from mdgp._tables.columns.calendar import iso_date
from mdgp._tables.columns.cells import Cells
from mdgp._tables.columns.column import Category, Column, Numeric, People, Ticks
from mdgp._tables.columns.conventions import Conventions
from mdgp._tables.columns.directory import Directory
from mdgp._tables.columns.kinds import as_given
from mdgp._tables.columns.people import read_people
from mdgp._tables.layout.table import Table
from mdgp._tables.notes import on_columns, shortened
from mdgp._tables.notice import Notice
from mdgp._text import aligned, printable

_MOST_LOOKED_UP = 40  # names; each is compared with every row


def _fields(column: Column) -> dict[str, Any]:
    why_not = (
        f"; left out ({column.left_out})"
        if column.left_out
        else "; it is refused until the warning is settled"
    )
    fields = {
        "name": column.name,
        "kind": column.kind,
        "used": column.used,
        "reason": column.reason + ("" if column.used else why_not),
        "missing": column.missing,
    }
    values = column.values
    if isinstance(values, Numeric):
        ends = float(np.nanmin(values.values)), float(np.nanmax(values.values))
        fields["least"], fields["greatest"] = map(iso_date, ends) if column.kind == "date" else ends
    if isinstance(values, Category | Ticks) or (isinstance(values, Numeric) and values.levels):
        fields["levels"] = list(values.levels)
    return fields


def _in_brief(fields: dict[str, Any]) -> str:
    if "levels" in fields:
        joint = " < " if fields["kind"] == "ordinal" else ", "
        levels = [level if len(level) <= 20 else f"{level[:19]}…" for level in fields["levels"]]
        lists = (listed(levels, most, joint) for most in range(8, 0, -1))
        return next(text for text in lists if len(text) <= 44)
    ends = [fields[end] for end in ("least", "greatest") if end in fields]
    return from_to(*(x if isinstance(x, str) else f"{x:.10g}" for x in ends)) if ends else ""


@dataclass(frozen=True, eq=False, repr=False)
class Reading:
    """Print it for the terminal's view, or use `to_dict()`."""

    _table: Table
    _columns: Sequence[Column]
    _directory: Directory
    _notices: Sequence[Notice]
    _weights: Mapping[str, float] = field(default_factory=dict)
    _id: str | None = None  # the column that the user chose to name the rows
    _decimal: str | None = None  # the user's decimal mark
    _distances: Floats | None = None  # if the table is a matrix

    def _column(self, name: str, kind: str | None = None) -> Column:
        """As it was read; or, if that gave no values, as beside a matrix, read now as `kind`."""
        name = self._table.find(name)
        column = next(each for each in self._columns if each.name == name)
        if column.values is not None or kind is None:
            return column
        cells = Cells(self._table, name)
        if kind == "people":
            return read_people(cells, self._directory, column.reason)
        return as_given(cells, kind, Conventions(self._table, self._decimal), column.reason)

    @property
    def rows(self) -> int:
        """The number of elements."""
        return len(self._table.rows)

    @property
    def lines(self) -> list[int]:
        """For each element, the number by which `skip` knows it."""
        return list(self._table.lines)

    @property
    def sheets(self) -> list[str]:
        """Those of a workbook that `sheet` can choose, the one that was read first."""
        sheet = self._table.grid.sheet
        return list(dict.fromkeys([sheet.name, *sheet.siblings])) if sheet and sheet.name else []

    @property
    def unmatched(self) -> list[dict[str, Any]]:
        """Names that fit no row, or several, or one only in part; `corrections` settles them.

        Each has its `column`, `line` and `name`, the lines that it `fits`, and those `near` to it.
        """
        lines, directory = self._table.lines, self._directory

        def near(name: str) -> list[int]:
            return [
                lines[u] for each in directory.nearest(name) for u in directory.find(each).elements
            ]

        doubts = [
            (column.name, *doubt)
            for column in self._columns
            if isinstance(column.values, People) and column.left_out != "ignored"
            for doubt in column.values.doubts
        ]
        return [
            {
                "column": column,
                "line": lines[u],
                "name": name,
                "fits": [lines[v] for v in fits],
                "near": [] if fits or k >= _MOST_LOOKED_UP else near(name),
            }
            for k, (column, u, name, fits) in enumerate(doubts)
        ]

    def cells(self, column: str) -> list[str]:
        """As text, one for each element."""
        return list(map(text_of, self._table.cells(self._table.find(column))))

    @property
    def skipped(self) -> list[dict[str, Any]]:
        """The `line` and the `reason` of each row that gets no group."""
        table = self._table
        return [
            {"line": int(table.grid.lines[row]), "reason": f"it {table.skipped[row].reason}"}
            for row in sorted(table.skipped)
        ]

    @property
    def columns(self) -> list[dict[str, Any]]:
        """The `name`, `kind`, `used`, `reason` and `missing` of each, and its range or levels."""
        return list(map(_fields, self._columns))

    @property
    def warnings(self) -> list[str]:
        """Doubts that could change the groups, each with its remedy."""
        return [notice.text for notice in self._notices if notice.is_warning]

    @property
    def notes(self) -> list[str]:
        """What else was assumed."""
        return [notice.text for notice in self._notices if not notice.is_warning]

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON."""
        names = "rows", "skipped", "columns", "warnings", "notes"
        return {name: getattr(self, name) for name in names}

    def __repr__(self) -> str:
        columns = self.columns
        used = sum(each["used"] for each in columns)
        rows = [
            [
                shortened(each["name"]),
                each["kind"],
                "yes" if each["used"] else "no",
                f"{each['missing']:,}" if each["missing"] else "",
                _in_brief(each),
                each["reason"],
            ]
            for each in columns
        ]
        count = f"{counted(self.rows, 'row')}; {used} of {counted(len(columns), 'column')}"
        in_the_table = {notice.text for notice in on_columns(self._columns)}
        parts = [
            [f"warning: {printable(text)}" for text in self.warnings],
            [f"{count} balanced"],
            aligned([["column", "kind", "balanced", "missing", "values", "why"], *rows]),
            [f"note: {printable(text)}" for text in self.notes if text not in in_the_table],
        ]
        return "\n\n".join("\n".join(lines) for lines in parts if lines)
