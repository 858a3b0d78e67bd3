"""A reading in words: the warnings, and the routine notes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from mdgp._checks import listed, shown
from mdgp._options import option
from mdgp._tables.columns.column import Column
from mdgp._tables.layout.table import Skipped, Table
from mdgp._tables.notice import Notice

_PLURALS = {
    "number": "numbers",
    "date": "dates",
    "ordinal": "ordinals",
    "category": "categories",
    "set": "sets",
}
_LONGEST_NAME = 60


def shortened(name: str) -> str:
    """A form's question can fill a screen. Its end often tells it from the others of a grid."""
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}"


def _runs(lines: Sequence[int]) -> list[str]:
    """Such as 1–4, 7."""
    runs: list[list[int]] = []
    for line in lines:
        if runs and runs[-1][1] == line - 1:
            runs[-1][1] = line
        else:
            runs.append([line, line])
    return [str(first) if first == last else f"{first}–{last}" for first, last in runs]


def on_rows(table: Table) -> Iterator[Notice]:
    grid = table.grid
    rows_by_cause: dict[Skipped, list[int]] = defaultdict(list)
    for row in sorted(table.skipped):
        rows_by_cause[table.skipped[row]].append(row)
    for cause, rows in rows_by_cause.items():
        first = shown(shortened(next(filter(None, grid.texts(rows[0])), "")))
        if len(rows) == 1:
            text = f"{grid.where(rows[0])} ({first}) gets no group: it {cause.reason}"
        else:
            lines = listed(_runs(grid.lines[rows].tolist()), 12)
            text = f"{grid.word}s {lines} ({first}, …) get no group: each {cause.reason}"
        line = int(grid.lines[table.header[0]]) if table.header else 0
        if cause.is_guess:
            text += f"; with {option('header', line)}, all rows count but those in {option('skip')}"
        yield Notice(text, cause.is_guess, remedy={"header": line})


def on_columns(columns: Sequence[Column]) -> Iterator[Notice]:
    names: dict[str, list[str]] = {f"balanced as {plural}": [] for plural in _PLURALS.values()}
    for column in columns:
        if column.used:
            names[f"balanced as {_PLURALS[column.kind]}"].append(shortened(column.name))
        elif column.left_out not in (None, "not asked for"):
            names.setdefault(f"left out ({column.left_out})", []).append(shortened(column.name))
    gaps = [
        f"{shortened(c.name)} ({c.missing:,})"
        for c in columns
        if c.used and c.missing and c.kind != "set"
    ]
    for heading, items in (*names.items(), ("missing cells, spread evenly", gaps)):
        if items:
            yield Notice(f"{heading}: {listed(items, 12)}")
    if all(column.left_out for column in columns):
        yield Notice("no column is left to balance, so only the sizes and rules shape the groups")


def on_weights(columns: Sequence[Column], weights: Mapping[str, float]) -> Iterator[Notice]:
    """A weight only says how much a column counts beside the others."""
    used = [column.name for column in columns if column.used]
    if len(used) == 1 and weights.get(used[0], 1) not in (0, 1):
        yield Notice(
            f"the weight of {shown(used[0])} changes nothing, since no other column is balanced; "
            "you can drop it"
        )
