"""Finds the header and the elements among titles, units, totals and blank rows."""

from typing import Any

from mdgp._cells import text_of
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._tables.row_kinds import filled_places, find_header, is_data, not_elements
from mdgp._tables.table import Dialect, Grid, Table

MAX_COLUMNS = 16_384


def unique_names(header: list[Any], used: list[int]) -> dict[str, int]:
    if len(used) > MAX_COLUMNS:
        raise InputError(f"there are {len(used):,} columns; keep at most {MAX_COLUMNS:,}")
    places: dict[str, int] = {}
    for place in used:
        name = " ".join(text_of(header[place]).split()) or f"column {place + 1}"
        places[f"{name} (column {place + 1})" if name in places else name] = place
    return places


def locate(
    grid: Grid, lines: list[int], dialect: Dialect | None, notes: list[str], header_line: int | None
) -> Table:
    """With a `header_line` (0 for none), every row below it that has cells is an element."""
    word = "line" if dialect else "row"
    rows = [
        row
        for row, cells in enumerate(grid)
        if any(cell.strip() if isinstance(cell, str) else cell is not None for cell in cells)
        and not (len(cells) == 1 and str(cells[0]).startswith("```"))
    ]
    if not rows:
        raise InputError("the table is empty; give one with a header and a row for each element")
    lengths = [len(cells) for cells in grid]
    width = max(lengths)
    if width * len(grid) > 10 * sum(lengths) + 1_000_000:
        raise InputError(f"{word} {lines[lengths.index(width)]} has {width:,} cells; shorten it")
    for cells in grid:
        cells.extend([""] * (width - len(cells)))

    index = find_header(grid, rows)
    header: int | None = rows[index]
    if header_line == 0:
        index, header = 0, None
    elif header_line is not None:
        index = next((i for i, row in enumerate(rows) if lines[row] == header_line), -1)
        if index < 0:
            raise InputError(
                f"header is {header_line}, but no {word} there has cells; count from 1"
            )
        header = rows[index]
    elif is_data(grid, rows[index], rows[index + 1 : index + 200]):
        header = None
        notes.append("found no header, so columns are called 'column 1' and so on; see --header")
    elif index:
        notes.append(f"took {word} {lines[rows[index]]} as the header; --header names another")
    rows = rows[index + (header is not None) :]
    for row in rows if header is not None else ():
        if lengths[row] > lengths[header or 0] and (
            extra := filled_places(grid[row][lengths[header or 0] :])
        ):
            raise InputError(
                f"{word} {lines[row]} has {len(extra)} cell(s) more than the header; "
                "quote any cell that holds the separator, or name the separator with --separator"
            )

    skipped = not_elements(grid, rows) if header_line is None else []
    for row in skipped:
        first = text_of(grid[row][filled_places(grid[row])[0]]).strip()
        notes.append(
            f"{word} {lines[row]} ({shown(first)}) looks like units or a summary, and gets "
            "no group; with --header, all rows below it count"
        )
    rows = [row for row in rows if row not in skipped]
    if not rows:
        raise InputError("the table has a header but no rows; add a row for each element")
    names = grid[header] if header is not None else [""] * width
    used = [
        place
        for place in range(width)
        if text_of(names[place]).strip() or any(text_of(grid[row][place]).strip() for row in rows)
    ]
    return Table(grid, header, rows, unique_names(names, used), lines, dialect, notes)
