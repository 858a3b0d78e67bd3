"""The user's table with one more column, as CSV or xlsx. No cell comes alive as a formula."""

import csv
import datetime as dt
import io
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from mdgp._cells import key_of, text_of
from mdgp._errors import InputError
from mdgp._tables.numbers import is_typed, read_number
from mdgp._tables.table import Dialect, Grid, Table

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_SHEET_ROWS, _SHEET_TEXT = 1_048_576, 32_767


def free_name(table: Table, name: str = "group") -> str:
    taken = set(map(key_of, table.places))
    options = (name if count == 1 else f"{name}_{count}" for count in range(1, len(taken) + 2))
    return next(option for option in options if option not in taken)


def with_column(table: Table, name: str, values: Sequence[str]) -> Grid:
    added = dict(zip(table.rows, values, strict=True))
    if table.header is not None:
        added[table.header] = name
    return [[*cells, added.get(row, "")] for row, cells in enumerate(table.grid)]


def _inert(cell: Any) -> str:
    """A leading apostrophe tells a spreadsheet that what follows is text."""
    text = text_of(cell)
    if not text.lstrip().startswith(("=", "+", "-", "@")) or len(text.strip()) == 1:
        return text
    return text if read_number(text, ".") or read_number(text, ",") else f"'{text}"


def as_text(grid: Grid, dialect: Dialect) -> str:
    out = io.StringIO(dialect.first_line)
    out.seek(0, io.SEEK_END)
    # The writer quotes only the line breaks that are in its terminator, so give it both.
    line = io.StringIO()
    writer = csv.writer(line, delimiter=dialect.separator, lineterminator="\r\n")
    for row in grid:
        writer.writerow(map(_inert, row))
        out.write(line.getvalue()[:-2] + dialect.line_end)
        line.seek(0)
        line.truncate()
    return out.getvalue()


def as_file(grid: Grid, suffix: str, dialect: Dialect | None) -> bytes:
    if suffix == ".xlsx":
        return _as_xlsx(grid, from_text=dialect is not None)
    dialect = dialect or Dialect()
    text = as_text(grid, replace(dialect, separator="\t") if suffix == ".tsv" else dialect)
    try:
        return text.encode(dialect.encoding)
    except UnicodeEncodeError:  # a group's name can be outside the file's code page
        return text.encode("utf-8-sig")


def _typed(cell: Any) -> Any:
    """A number only if a spreadsheet would show it as the same text, so 007 stays 007."""
    text = cell if isinstance(cell, str) else ""
    found = read_number(text, ".") if 0 < len(text) < 12 and text[-1].isdigit() else None
    return found[0] if found and text_of(found[0]) == text else cell


def _is_finite_number(cell: Any) -> bool:
    found = read_number(cell, ".") if is_typed(cell) else None
    return found is not None and not math.isnan(found[0])


def _as_xlsx(grid: Grid, from_text: bool) -> bytes:
    """The last column holds the groups' names, which come as text from any source."""
    import xlsxwriter

    longest = max(len(cell) for row in grid for cell in row if isinstance(cell, str))
    if len(grid) > _SHEET_ROWS or longest > _SHEET_TEXT:
        raise InputError(
            f"a sheet holds {_SHEET_ROWS:,} rows, and {_SHEET_TEXT:,} characters in a cell, but "
            f"this table has {len(grid):,} and {longest:,}; write a .csv file"
        )
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True, "remove_timezone": True}) as book:
        sheet = book.add_worksheet()
        patterns = {dt.datetime: "yyyy-mm-dd hh:mm:ss", dt.date: "yyyy-mm-dd"}
        styles = {kind: book.add_format({"num_format": text}) for kind, text in patterns.items()}
        for row, cells in enumerate(grid):
            for place, raw in enumerate(cells):
                cell = _typed(raw) if from_text or place == len(cells) - 1 else raw
                if type(cell) in styles:
                    sheet.write_datetime(row, place, cell, styles[type(cell)])
                elif isinstance(cell, bool) or _is_finite_number(cell):
                    sheet.write(row, place, cell)
                elif text_of(cell):
                    sheet.write_string(row, place, text_of(cell))
        sheet.autofit()
    return out.getvalue()
