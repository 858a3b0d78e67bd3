"""From the cells of a matrix to distances."""

import math

import numpy as np

from mdgp._arrays import Floats
from mdgp._cells import text_of
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._machine import require_room_for_matrix
from mdgp._options import option
from mdgp._tables.choices import Choices
from mdgp._tables.columns.cells import Cells
from mdgp._tables.columns.column import Numeric
from mdgp._tables.columns.conventions import Conventions
from mdgp._tables.columns.numbers import read_numbers
from mdgp._tables.matrix.block import Block
from mdgp._tables.notice import Notice, warning

_ROUNDING = 1e-6  # of the largest entry


def _entries(block: Block, choices: Choices) -> Floats:
    """With NaN for a blank."""
    table, n = block.table, len(block.places)
    require_room_for_matrix(n, "use fewer rows", "row")
    names = {title.place: name for name, title in table.titles.items()}
    conventions = Conventions(table, choices.decimal)
    entries = np.full((n, n), math.nan)
    for v, place in enumerate(block.places):
        if place not in names:
            continue
        cells = Cells(table, names[place])
        column = read_numbers(cells, conventions, is_given=True)
        assert column is not None and isinstance(column.values, Numeric)
        if column.fault:
            raise InputError(column.fault)
        entries[:, v] = column.values.values
        has_strays = any(notice.is_warning for notice in column.notices)
        for u in (
            np.flatnonzero(np.isnan(entries[:, v]) & cells.known[cells.codes]) if has_strays else ()
        ):
            if u != v:  # a diagonal may hold anything
                found = f"{table.where(u)} has {shown(cells.raw[u])} in column {shown(cells.name)}"
                raise InputError(f"{found}; give a number there")
    return _aligned(entries)


def _aligned(entries: Floats) -> Floats:
    """An upper triangle may be written with each row pushed to the left."""
    n = len(entries)
    if n > 2 and all(np.isnan(entries[u, n - u :]).all() for u in range(1, n)):
        return np.array([np.roll(row, u) for u, row in enumerate(entries)])
    return entries


def _pair(block: Block, u: int, v: int) -> str:
    table, place = block.table, block.label_place
    return " and ".join(
        table.where(w)
        if place is None
        else f"{shown(text_of(table.grid.columns[place][table.rows[w]]))} ({table.where(w)})"
        for w in (u, v)
    )


def read_distances(block: Block, choices: Choices) -> tuple[Floats, list[Notice]]:
    entries, notices = _entries(block, choices), []
    above = np.triu(np.ones(entries.shape, bool), 1)
    # Some programs fill the triangle that they do not use with zeros.
    for one, other in (above, above.T), (above.T, above):
        if not entries[one].any() and np.nan_to_num(entries[other]).any():
            entries[one] = math.nan
            break
    mirrored = np.where(np.isnan(entries), entries.T, entries)
    for u, v in np.argwhere(np.isnan(mirrored) & above)[:1]:
        raise InputError(f"the matrix has no entry for {_pair(block, u, v)}; fill it in")
    gaps = np.where(above, np.abs(mirrored - mirrored.T), 0)
    if gaps.max() > _ROUNDING * np.abs(mirrored[above]).max():
        u, v = np.unravel_index(gaps.argmax(), gaps.shape)
        text = (
            f"the matrix is not symmetric: {_pair(block, int(u), int(v))} have {mirrored[u, v]:g} "
            f"one way and {mirrored[v, u]:g} the other; each pair counts with the mean of its two "
            "entries, so correct any that is wrong"
        )
        notices.append(warning(text))
    distances = (mirrored + mirrored.T) / 2
    diagonal, greatest = distances.diagonal(), float(np.nanmax(distances))
    if choices.matrix == "similarity":
        notices.append(Notice(f"each distance is {greatest:g} minus the similarity"))
        distances = greatest - distances
    elif greatest > 0 and (diagonal == greatest).all():
        remedy = option("matrix", "similarity")
        notices.append(warning(f"the diagonal is greatest, as in similarities; see {remedy}"))
    np.fill_diagonal(distances, 0)
    return distances, notices
