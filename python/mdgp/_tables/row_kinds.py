"""Tells headers, units and totals from the rows of elements."""

import re
from typing import Any

from mdgp._cells import is_missing, key_of, text_of
from mdgp._tables.table import Grid

_SUMMARY = re.compile(
    r"((grand |sub)?totals?|sum|summe|gesamt|average|mean|median|moyenne|points possible"
    r"|(max(imum)?|possible|total) (points|score|marks?)|class average|合计|总计):?"
)


def filled_places(row: list[Any]) -> list[int]:
    return [place for place, cell in enumerate(row) if text_of(cell).strip()]


def _is_figure(cell: Any) -> bool:
    return bool(re.fullmatch(r"[-+$€£]?\s?\.?\d[\d\s.,:/eE+%-]*", text_of(cell).strip()))


def find_header(grid: Grid, rows: list[int]) -> int:
    """The first row that is about as full as any: titles and group names above it have gaps."""
    counts = [len(filled_places(grid[row])) for row in rows[:40]]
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
    place = filled_places(grid[row])[0]
    key = key_of(grid[row][place])
    if not _SUMMARY.fullmatch(key) or any(key_of(grid[other][place]) == key for other in others):
        return False
    # In a list of words, "mean" is just a word; a summary leaves the other text cells blank.
    words = [cell for cell in grid[row] if text_of(cell).strip() and not _is_figure(cell)]
    return key not in ("mean", "sum", "median", "average") or (
        len(words) == 1
        and len(filled_places(grid[row])) < min(len(filled_places(grid[o])) for o in others)
    )


def _is_units(grid: Grid, row: int, others: list[int]) -> bool:
    """Words over columns of figures, and nothing that names an element."""
    cells = grid[row]
    filled = [place for place in filled_places(cells) if not is_missing(cells[place])]
    over_figures = [
        place for place in filled if all(_is_figure(grid[o][place]) for o in others[-3:])
    ]
    rest = [key_of(cells[place]) for place in filled if place not in over_figures]
    unnamed = all(re.fullmatch(r"units?:?|-|text|[(\[].*[)\]]", key) for key in rest)
    enough = len(over_figures) > 1 or (over_figures and 0 not in over_figures)
    return bool(enough) and unnamed and not any(map(_is_figure, cells))


def is_data(grid: Grid, row: int, others: list[int]) -> bool:
    """A header may have whole numbers, such as years, but no fractions and no level of its own."""
    texts = {place: key_of(grid[row][place]) for place in filled_places(grid[row])}
    figures = [text for text in texts.values() if _is_figure(text)]
    levels = [
        place
        for place, text in texts.items()
        if not _is_figure(text) and any(key_of(grid[o][place]) == text for o in others)
    ]
    fractions = [text for text in figures if re.fullmatch(r"-?\d*[.,]\d+", text)]
    words = len(texts) - len(figures)
    return not words or bool(figures and levels) or (bool(fractions) and words == 1 == len(figures))


def not_elements(grid: Grid, rows: list[int]) -> list[int]:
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
