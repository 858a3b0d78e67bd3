"""Finds the header and the elements among titles, units, totals and blank rows."""

import re
from typing import Any

from mdgp._cells import is_missing, key_of, text_of
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._tables.table import Dialect, Grid, Table

MAX_COLUMNS = 16_384
_SUMMARY = re.compile(
    r"((grand |sub)?totals?|sum|summe|gesamt|average|mean|median|moyenne|points possible"
    r"|(max(imum)?|possible|total) (points|score|marks?)|class average|合计|总计):?"
)


def _filled(row: list[Any]) -> list[int]:
    return [place for place, cell in enumerate(row) if text_of(cell).strip()]


def _is_figure(cell: Any) -> bool:
    return bool(re.fullmatch(r"[-+$€£]?\s?\.?\d[\d\s.,:/eE+%-]*", text_of(cell).strip()))


def unique_names(header: list[Any], used: list[int]) -> dict[str, int]:
    if len(used) > MAX_COLUMNS:
        raise InputError(f"there are {len(used):,} columns; keep at most {MAX_COLUMNS:,}")
    places: dict[str, int] = {}
    for place in used:
        name = " ".join(text_of(header[place]).split()) or f"column {place + 1}"
        places[f"{name} (column {place + 1})" if name in places else name] = place
    return places


def _find_header(grid: Grid, rows: list[int]) -> int:
    """The first row that is about as full as any: titles and group names above it have gaps."""
    counts = [len(_filled(grid[row])) for row in rows[:40]]
    width = sorted(counts)[-2] if len(counts) > 5 else max(counts)
    for index, count in enumerate(counts):
        row = grid[rows[index]]
        below = [grid[other] for other in rows[index + 1 : index + 3]]
        set_apart = len(below) > 0 and rows[index + 1] > rows[index] + 1
        # A header may leave its first cell blank, over names or row numbers.
        corner = count == width - 1 and not text_of(row[0]).strip() and not set_apart
        is_detail = width <= 2 and key_of(row[0]).endswith(":")
        if (count >= width or corner) and not is_detail:
            return index
        if (
            count > width / 2
            and len(below) == 2
            and any(map(_is_figure, below[0]))
            and not set_apart
        ):
            return index
    return 0


def _is_summary(grid: Grid, row: int, others: list[int]) -> bool:
    place = _filled(grid[row])[0]
    key = key_of(grid[row][place])
    if not _SUMMARY.fullmatch(key) or any(key_of(grid[other][place]) == key for other in others):
        return False
    # In a list of words, "mean" is just a word; a summary leaves the other text cells blank.
    words = [cell for cell in grid[row] if text_of(cell).strip() and not _is_figure(cell)]
    return key not in ("mean", "sum", "median", "average") or (
        len(words) == 1 and len(_filled(grid[row])) < min(len(_filled(grid[o])) for o in others)
    )


def _is_units(grid: Grid, row: int, others: list[int]) -> bool:
    """Words over columns of figures, and nothing that names an element."""
    cells = grid[row]
    filled = [place for place in _filled(cells) if not is_missing(cells[place])]
    over_figures = [
        place for place in filled if all(_is_figure(grid[o][place]) for o in others[-3:])
    ]
    rest = [key_of(cells[place]) for place in filled if place not in over_figures]
    unnamed = all(re.fullmatch(r"units?:?|-|text|[(\[].*[)\]]", key) for key in rest)
    enough = len(over_figures) > 1 or (over_figures and 0 not in over_figures)
    return bool(enough) and unnamed and not any(map(_is_figure, cells))


def _is_data(grid: Grid, row: int, others: list[int]) -> bool:
    """A header may have whole numbers, such as years, but no fractions and no level of its own."""
    texts = {place: key_of(grid[row][place]) for place in _filled(grid[row])}
    figures = [text for text in texts.values() if _is_figure(text)]
    levels = [
        place
        for place, text in texts.items()
        if not _is_figure(text) and any(key_of(grid[o][place]) == text for o in others)
    ]
    fractions = [text for text in figures if re.fullmatch(r"-?\d*[.,]\d+", text)]
    words = len(texts) - len(figures)
    return not words or bool(figures and levels) or (bool(fractions) and words == 1 == len(figures))


def _not_elements(grid: Grid, rows: list[int]) -> list[int]:
    if len(rows) < 3:
        return []
    top = 0
    for index, row in enumerate(rows[: min(3, len(rows) - 2)]):
        others = rows[index + 1 : index + 200]
        if _is_summary(grid, row, others) or (index == top and _is_units(grid, row, others)):
            top = index + 1
        elif text_of(grid[row][0]).strip():
            break
    end = len(rows)
    while end > top + 2 and _is_summary(grid, rows[end - 1], rows[top : end - 1][:200]):
        end -= 1
    return rows[:top] + rows[end:]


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

    index = _find_header(grid, rows)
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
    elif _is_data(grid, rows[index], rows[index + 1 : index + 200]):
        header = None
        notes.append("found no header, so columns are called 'column 1' and so on; see --header")
    elif index:
        notes.append(f"took {word} {lines[rows[index]]} as the header; --header names another")
    rows = rows[index + (header is not None) :]
    for row in rows if header is not None else ():
        if lengths[row] > lengths[header or 0] and (
            extra := _filled(grid[row][lengths[header or 0] :])
        ):
            raise InputError(
                f"{word} {lines[row]} has {len(extra)} cell(s) more than the header; "
                "quote any cell that holds the separator, or name the separator with --separator"
            )

    skipped = _not_elements(grid, rows) if header_line is None else []
    for row in skipped:
        first = text_of(grid[row][_filled(grid[row])[0]]).strip()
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
