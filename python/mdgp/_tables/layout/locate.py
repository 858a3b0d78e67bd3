"""From a grid to a table. Each row with cells is the header, an element, or skipped with cause."""

from dataclasses import replace

import numpy as np

from mdgp._arrays import Indices
from mdgp._cells import NOBODY, levels_of
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._tables.choices import Choices
from mdgp._tables.exporters import UNKNOWN, exporter_of, exporter_told_by
from mdgp._tables.grid.grid import Grid
from mdgp._tables.layout.doubts import doubtful_rows
from mdgp._tables.layout.first_row import could_be_an_element
from mdgp._tables.layout.header import find_header
from mdgp._tables.layout.naming import titles_of
from mdgp._tables.layout.other_rows import other_rows, outside_the_section, without
from mdgp._tables.layout.shapes import Body, Filling
from mdgp._tables.layout.table import Skipped, Table
from mdgp._tables.notice import Notice, warning


def skipped_by_user(grid: Grid, lines: tuple[int, ...]) -> dict[int, Skipped]:
    if not lines:
        return {}
    known = grid.lines[1:] if grid.in_memory else grid.lines
    for line in np.setdiff1d(np.array(lines, int), known).tolist():
        raise InputError(
            f"{option('skip')} names {grid.word} {line}, but no row starts there; "
            f"give numbers from {known[0]} to {known[-1]}"
        )
    rows = np.flatnonzero(np.isin(grid.lines, lines)).tolist()
    return dict.fromkeys(rows, Skipped(f"is named in {option('skip')}"))


def _given_header(grid: Grid, rows: Indices, line: int) -> range:
    if line == 0:
        return range(0)
    for index in np.flatnonzero(grid.lines[rows] == line).tolist():
        return range(index, index + 1)
    raise InputError(f"header is {shown(line)}, but no {grid.word} there has cells; count from 1")


def _header_notices(filling: Filling, header: Indices, rows: Indices) -> list[Notice]:
    grid = filling.grid
    if not len(header):
        text = (
            f"found no header, so {grid.where(rows[0])} gets a group, and columns are called "
            f"'column 1' and so on; if it is one, use {option('header', int(grid.lines[rows[0]]))}"
        )
        return [warning(text, header=int(grid.lines[rows[0]]))]
    if could_be_an_element(grid.texts(header[0]), Body.of(grid, rows)):
        text = (
            f"took {grid.where(header[0])} ({shown(filling.label(header[0]))}) as the header; "
            f"if it should get a group, use {option('header', 0)}"
        )
        return [warning(text, header=0)]
    return []


def _refuse_long_rows(filling: Filling, header: Indices, rows: Indices) -> None:
    width = filling.grid.lengths[header].max()
    extra = filling.cells[width:, rows].sum(axis=0)
    for index in np.flatnonzero(extra)[:1]:
        raise InputError(
            f"{filling.grid.where(rows[index])} has {extra[index]} cell(s) more than the header; "
            "quote any cell that holds the separator, or name the separator with "
            f"{option('separator')}"
        )


def _only_latest(table: Table, name: str) -> Table:
    """Rows with a blank cell there are all kept."""
    name = table.find(name)
    codes = levels_of(table.cells(name), NOBODY)[1]
    last = np.zeros(codes.max() + 2, np.intp)
    np.maximum.at(last, codes, np.arange(len(codes)))
    earlier = np.flatnonzero((codes >= 0) & (last[codes] > np.arange(len(codes))))
    reason = Skipped(f"has the same {shown(name)} as a later one")
    skipped = dict.fromkeys(table.rows[earlier].tolist(), reason)
    return replace(table, rows=without(table.rows, skipped), skipped={**table.skipped, **skipped})


def _in_memory(grid: Grid, skipped: dict[int, Skipped]) -> Table:
    """Its columns have names, and its rows are the caller's: each must get its label."""
    exporter = exporter_of(grid.texts(0))
    titles = titles_of(grid, [0], range(len(grid.columns)), exporter)
    return Table(
        grid, [0], without(np.arange(1, len(grid.lines)), skipped), skipped, titles, exporter
    )


def _in_file(filling: Filling, header_line: int | None, skipped: dict[int, Skipped]) -> Table:
    """With a `header_line` (0 for none), every row below it that has cells is an element."""
    grid = filling.grid
    skipped = {row: why for row, why in skipped.items() if filling.counts[row]}
    rows = without(np.flatnonzero(filling.counts), skipped)
    if not len(rows):
        raise InputError("the table is empty; give one with a header and rows below it")
    if header_line is None:
        skipped |= outside_the_section(filling, rows)
        span = find_header(filling, rows := without(rows, skipped))
    else:
        span = _given_header(grid, rows, header_line)
    header = rows[span.start : span.stop]
    # Without a header, nothing says that a row above the first full one is not an element.
    above = Skipped("is above the table", is_guess=not span and header_line is None)
    skipped |= dict.fromkeys(rows[: span.start].tolist(), above)
    skipped |= dict.fromkeys(header[1:].tolist(), Skipped("is part of the header"))
    rows = rows[span.stop :]
    texts = grid.texts(header[0]) if len(header) else []
    exporter = exporter_of(text for row in header for text in grid.texts(row))
    if exporter is UNKNOWN:
        exporter = exporter_told_by(map(filling.label, [*rows[:3], *rows[-3:]]))
    if header_line is None and len(rows):
        skipped |= other_rows(filling, rows, texts, exporter)
        rows = without(rows, skipped)
    if not len(rows):
        raise InputError("the table has a header but no rows; add the rows that are to be grouped")
    if len(header):
        _refuse_long_rows(filling, header, rows)
    places = np.flatnonzero(filling.cells[:, np.concatenate([header, rows])].any(axis=1))
    titles = titles_of(grid, header.tolist(), places.tolist(), exporter)
    notices = _header_notices(filling, header, rows) if header_line is None else []
    return Table(grid, header.tolist(), rows, skipped, titles, exporter, notices)


def locate(grid: Grid, choices: Choices) -> Table:
    if not grid.columns:
        raise InputError("the table is empty; give one with a header and rows below it")
    skipped, filling = skipped_by_user(grid, choices.skip), Filling(grid)
    table = (
        _in_memory(grid, skipped) if grid.in_memory else _in_file(filling, choices.header, skipped)
    )
    if not len(table.rows):
        raise InputError(f"{option('skip')} leaves no rows; skip fewer")
    if choices.latest is not None:
        table = _only_latest(table, choices.latest)
    doubts = [] if grid.in_memory else doubtful_rows(table, filling)
    return replace(table, notices=[*table.notices, *doubts])
