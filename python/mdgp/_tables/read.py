"""From a file, a data frame, a dict of columns or a list of records to a Table."""

import itertools
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._machine import memory_limit
from mdgp._tables.delimited import read_delimited
from mdgp._tables.layout import locate, unique_names
from mdgp._tables.table import Table

_SPREADSHEET_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MEMORY_PER_BYTE = 20  # cells are Python objects


def read_table(
    source: Any,
    sheet: str | int | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    header: int | None = None,
) -> Table:
    if isinstance(source, Table):
        return source
    if not isinstance(source, str | os.PathLike):
        return _from_columns(*_columns_of(source))
    try:
        return _read_file(Path(source), sheet, encoding, separator, header)
    except OSError as error:
        raise InputError(f"{source}: {error.strerror}; check the path") from None
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _read_file(
    path: Path,
    sheet: str | int | None,
    encoding: str | None,
    separator: str | None,
    header: int | None,
) -> Table:
    most = memory_limit() // _MEMORY_PER_BYTE
    with path.open("rb") as file:  # a pipe does not tell its size
        if path.stat().st_size > most or len(data := file.read(most + 1)) > most:
            raise InputError(f"it is over {most / 1e6:,.0f} MB, too large here; keep fewer columns")
    notes: list[str] = []
    if data.startswith(_SPREADSHEET_MARKS):
        from mdgp._tables.sheets import read_sheet

        grid = read_sheet(data, sheet, notes)
        return locate(grid, list(range(1, len(grid) + 1)), None, notes, header)
    if data.startswith((b"%PDF", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8", b"PAR1")):
        raise InputError("it is not a table; give a CSV, TSV, xlsx, xls or ods file")
    if sheet is not None:
        raise InputError(f"sheet is {shown(sheet)}, but a text file has no sheets; leave it out")
    return locate(*read_delimited(data, encoding, separator, notes), notes, header)


def _columns_of(source: Any) -> tuple[list[tuple[Any, Any]], list[bool]]:
    """The columns, and which of them a data frame declares to be categories."""
    if isinstance(source, Mapping):
        return list(source.items()), []
    if isinstance(source, Sequence) and all(isinstance(record, Mapping) for record in source):
        names = dict.fromkeys(name for record in source for name in record)
        return [(name, [record.get(name) for record in source]) for name in names], []
    import narwhals

    try:
        frame = narwhals.from_native(source)
        frame = frame.collect() if isinstance(frame, narwhals.LazyFrame) else frame
    except (TypeError, ValueError) as error:
        raise InputError(
            f"the table is a {type(source).__name__} that cannot be used ({error}); give a file, "
            "a data frame, a dict of columns or a list of records, or use Problem.from_features"
        ) from None
    declared = [kind in (narwhals.Categorical, narwhals.Enum) for kind in frame.schema.values()]
    columns = [(name, frame.get_column(name).to_list()) for name in frame.columns]
    index = narwhals.maybe_get_index(frame)
    if index is not None and index.inferred_type == "string":  # pandas's names for the rows
        return [*columns, (index.name or "index", index.tolist())], [*declared, False]
    return columns, declared


def _hashable(cell: Any) -> Any:
    try:
        hash(cell)
    except TypeError:
        return str(cell)
    return cell


def _from_columns(columns: list[tuple[Any, Any]], declared: list[bool]) -> Table:
    cells = []
    for name, values in columns:
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError(f"column {shown(name)} is {shown(values)}; give a value for each row")
        cells.append(list(map(_hashable, values)))
        if len(cells[-1]) != len(cells[0]):
            raise InputError(
                f"column {shown(name)} has {len(cells[-1])} values, but {shown(columns[0][0])} "
                f"has {len(cells[0])}; give each column a value for each row"
            )
    if not cells or not cells[0]:
        raise InputError("the table is empty; give one with a row for each element")
    grid = [[name for name, _ in columns], *map(list, zip(*cells, strict=True))]
    places = unique_names(grid[0], list(range(len(cells))))
    categories = frozenset(itertools.compress(places, declared))
    return Table(grid, 0, list(range(1, len(grid))), places, categories=categories)
