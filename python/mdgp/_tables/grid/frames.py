"""Tables in memory: a data frame, a dict of columns or a list of records."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from mdgp._cells import ABSENT, text_of
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._tables.grid.grid import Grid

_Named = list[tuple[Any, Any]]
_ORDINARY = {str, int, float, bool, type(None)}


def _index_columns(index: Any) -> _Named:
    """pandas's names for the rows. A plain index of numbers or dates only counts them."""
    if index is None:
        return []
    levels = [index.get_level_values(k) for k in range(index.nlevels)]
    return [
        (level.name or "index", level)
        for level in levels
        if (level.name is not None and len(levels) > 1)
        or getattr(level, "categories", level).inferred_type == "string"
    ]


def _named_columns(source: Any) -> _Named:
    if isinstance(source, Mapping):
        return list(source.items())
    if isinstance(source, Sequence) and all(isinstance(record, Mapping) for record in source):
        names = dict.fromkeys(name for record in source for name in record)
        return [(name, [record.get(name) for record in source]) for name in names]
    import narwhals

    try:
        frame = narwhals.from_native(source)
        frame = frame.collect() if isinstance(frame, narwhals.LazyFrame) else frame
    except (TypeError, ValueError) as error:
        raise InputError(
            f"the table is a {type(source).__name__} that cannot be used ({error}); give a file, "
            "a data frame, a dict of columns or a list of records, or use Problem.from_features"
        ) from None
    columns = [(name, frame.get_column(name).to_native()) for name in frame.columns]
    return columns + _index_columns(narwhals.maybe_get_index(frame))


def _declared(values: Any) -> str | list[Any] | None:
    """The kind that a column's own type names: an ordinal comes as its levels."""
    kind = getattr(values, "dtype", None) or getattr(values, "type", "")
    if getattr(kind, "ordered", False) and hasattr(kind, "categories"):
        return list(kind.categories)
    return "category" if str(kind).lower().startswith(("categor", "enum", "dictionary")) else None


def _cell(cell: Any) -> Any:
    if isinstance(cell, np.datetime64 | np.timedelta64):
        return cell.astype(f"{cell.dtype.kind}8[us]").item()
    if hasattr(cell, "as_py"):
        return _cell(cell.as_py())
    if isinstance(cell, list | tuple | set | frozenset | np.ndarray):  # several ticks, or names
        return "; ".join(
            sorted(map(text_of, np.ravel(cell) if isinstance(cell, np.ndarray) else cell))
        )
    if not isinstance(cell, str) and str(cell) in ABSENT:
        return None
    try:
        return cell if isinstance(cell, Hashable) and hash(cell) is not None else str(cell)
    except TypeError:
        return str(cell)


def _cells(name: Any, values: Any) -> list[Any]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"column {shown(name)} is {shown(values)}; give a value for each row")
    by_library = getattr(values, "to_pylist", None) or getattr(values, "to_list", None)
    if isinstance(values, np.ndarray) and values.dtype.kind not in "mM":
        by_library = values.tolist
    cells = by_library() if by_library else list(values)
    if not set(map(type, cells)) <= _ORDINARY:
        cells = list(map(_cell, cells))
    return ["" if cell is None or cell != cell else cell for cell in cells]


def read_frame(source: Any) -> Grid:
    named = _named_columns(source)
    columns = [[name, *_cells(name, values)] for name, values in named]
    for column in columns:
        if len(column) != len(columns[0]):
            raise InputError(
                f"column {shown(column[0])} has {len(column) - 1} values, but "
                f"{shown(columns[0][0])} has {len(columns[0]) - 1}; "
                "give each column a value for each row"
            )
    if not columns or len(columns[0]) == 1:
        raise InputError("the table is empty; give one with the rows that are to be grouped")
    declared = {place: kind for place, (_, own) in enumerate(named) if (kind := _declared(own))}
    lines = np.arange(-1, len(columns[0]) - 1)  # elements count from 0
    return Grid(columns, lines, np.full(len(lines), len(columns)), declared=declared)
