"""Where a matrix lies in a grid: square or one triangle, with or without labels and diagonal."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mdgp._arrays import Indices
from mdgp._cells import key_of
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._tables.choices import Choices
from mdgp._tables.exporters import UNKNOWN
from mdgp._tables.grid.grid import Grid
from mdgp._tables.layout.locate import skipped_by_user
from mdgp._tables.layout.naming import titles_of
from mdgp._tables.layout.other_rows import without
from mdgp._tables.layout.shapes import Filling, is_figure, is_word
from mdgp._tables.layout.table import Skipped, Table
from mdgp._tables.titles import is_group


@dataclass(frozen=True, eq=False)
class Block:
    table: Table  # with a row for each element
    label_place: int | None
    places: list[int | None]  # of each element's column; a triangle may lack one


def _keys(grid: Grid, place: int, rows: Indices) -> list[str]:
    return [key_of(grid.columns[place][row]) for row in rows.tolist()]


def _table(grid: Grid, header: Indices, rows: Indices, skipped: dict[int, Skipped]) -> Table:
    filled = Filling(grid).cells[:, np.concatenate([header, rows])].any(axis=1)
    titles = titles_of(grid, header.tolist(), np.flatnonzero(filled).tolist(), UNKNOWN)
    return Table(grid, header.tolist(), rows, skipped, titles)


def _with_row(
    grid: Grid, rows: Indices, at_top: bool, place: int | None, label: Any
) -> tuple[Grid, Indices]:
    """A triangle without its diagonal may have no row for one element, which needs a group too."""
    near = int(rows[0] if at_top else rows[-1])
    row = near + (not at_top)
    columns = [
        [*column[:row], label if k == place else "", *column[row:]]
        for k, column in enumerate(grid.columns)
    ]
    longer = replace(
        grid,
        columns=columns,
        lines=np.insert(grid.lines, row, grid.lines[near]),
        lengths=np.insert(grid.lengths, row, grid.lengths[near]),
        sheet=grid.sheet and replace(grid.sheet, merges=(), workbook=None),
    )
    return longer, np.insert(rows + at_top, 0 if at_top else len(rows), row)


def _by_labels(grid: Grid, rows: Indices, skipped: dict[int, Skipped]) -> Block | None:
    """The header repeats the labels of the rows, in any order. Other columns may stand beside."""
    header, rows = rows[:1], rows[1:]
    titles = list(map(key_of, grid.texts(header[0])))
    for place in [*range(min(3, len(titles))), len(titles) - 1]:
        labels = _keys(grid, place, rows)
        place_of = {title: k for k, title in enumerate(titles) if k != place and title}
        lacking = [u for u, label in enumerate(labels) if label not in place_of]
        if len(set(labels)) < len(labels) or len(lacking) > 1 or len(lacking) == len(labels):
            continue
        if lacking not in ([], [0], [len(labels) - 1]):
            continue
        if is_figure(titles[place]):  # no corner: the figures repeat as the matrix is symmetric
            continue
        places = [place_of.get(label) for label in labels]
        known = [each for each in places if each is not None]
        # R prints a triangle with no row for the first element, and no column for the last.
        extra = min(known) - 1 if lacking == [len(labels) - 1] else max(known) + 1
        title = titles[extra] if lacking and extra != place and 0 <= extra < len(titles) else ""
        if title and not is_group(title):
            first = extra < min(known)
            grid, rows = _with_row(grid, rows, first, place, grid.columns[extra][header[0]])
            places.insert(0 if first else len(places), extra)
        return Block(_table(grid, header, rows, skipped), place, places)
    return None


def _holds_groups(filling: Filling, rows: Indices, places: list[int]) -> bool:
    """Whether the last column is one that we added to a matrix that has no header."""
    if not filling.cells[places[-1], rows].all():
        return False
    is_alone_at_top = filling.cells[places, rows[0]].sum() == 1
    are_words = all(map(is_word, _keys(filling.grid, places[-1], rows)))
    return len(places) > len(rows) or bool(is_alone_at_top) or are_words


def _by_shape(
    grid: Grid, rows: Indices, skipped: dict[int, Skipped], has_header: bool | None
) -> Block:
    """Labels on one side at most, or different ones on each: columns are in the rows' order."""
    filling = Filling(grid)
    top = grid.texts(rows[0])
    places = np.flatnonzero(filling.cells[:, rows].any(axis=1)).tolist()
    has_labels = any(is_word(key) for key in _keys(grid, places[0], rows[1:]))
    if has_header is None:
        # The last column may hold groups that we wrote, with or without a title.
        has_header = is_group(top[places[-1]]) or any(
            is_word(top[k]) for k in places[has_labels:-1]
        )
        has_header |= len(rows) == len(places) - has_labels + 1 and filling.counts[rows].min() > 1
    header, rows = rows[: int(has_header)], rows[int(has_header) :]
    if has_header:
        places = [k for k in places if not is_group(top[k])]
        has_labels |= len(places) == len(rows) + 1
    label_place = places.pop(0) if has_labels else None
    if not has_header and len(places) > 1 and _holds_groups(filling, rows, places):
        places.pop()
    counts = filling.cells[places][:, rows].sum(axis=0)
    columns: list[int | None] = list(places)
    if len(rows) and len(places) == len(rows) - 1 and 0 in (counts[0], counts[-1]):
        columns.insert(len(columns) if counts[0] == 0 else 0, None)
    elif len(rows) != len(places):
        raise InputError(
            f"{option('matrix')} needs as many columns of numbers as rows, but there are "
            f"{len(places):,} and {len(rows):,}; give a square matrix or one triangle"
        )
    elif not has_labels and len(rows) > 1 and set(np.diff(counts)) in ({1}, {-1}):
        is_lower = counts[1] > counts[0]
        texts = (
            [text for k, text in enumerate(grid.texts(row)) if text and k in places] for row in rows
        )
        if len({each[-1 if is_lower else 0] for each in texts}) > 1:  # so it is not the diagonal
            grid, rows = _with_row(grid, rows, is_lower, None, "")
            columns.insert(len(columns) if is_lower else 0, None)
    return Block(_table(grid, header, rows, skipped), label_place, columns)


def find_block(grid: Grid, choices: Choices) -> Block:
    filling, skipped = Filling(grid), skipped_by_user(grid, choices.skip)
    rows = without(np.flatnonzero(filling.counts), skipped)
    if choices.header:
        above = grid.lines[rows] < choices.header
        skipped |= dict.fromkeys(rows[above].tolist(), Skipped("is above the table"))
        rows = rows[~above]
    # Above a matrix there may be a title, or the number of its rows, as PHYLIP writes.
    while len(rows) > 2 and filling.counts[rows[0]] == 1 and not grid.in_memory:
        is_count = filling.label(rows[0]) == str(len(rows) - 1)
        if not is_count and filling.counts[rows[1]] <= 2 and rows[1] == rows[0] + 1:
            break  # the tip of a triangle
        skipped[int(rows[0])], rows = Skipped("is above the table"), rows[1:]
    if len(rows) < 2:
        raise InputError("the matrix has fewer than two rows; give at least two")
    has_header = True if grid.in_memory else None if choices.header is None else choices.header > 0
    block = _by_labels(grid, rows, skipped) if has_header is not False else None
    block = block or _by_shape(grid, rows, skipped, has_header)
    if len(block.places) < 2:
        raise InputError("the matrix has only one row; give a row and a column for each")
    return block
