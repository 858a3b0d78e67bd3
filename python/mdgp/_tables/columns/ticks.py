"""Columns with several ticks in one cell, as a form saves the answers to "tick all that apply"."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np

from mdgp._cells import NOBODY, key_of
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._tables.columns.cells import Cells
from mdgp._tables.columns.column import Column, Ticks

_MOST_LEVELS = 400  # a week has 336 half hours
_USUAL = (";", "|", "\n", ",", ", ")  # separators
# A comma in brackets, or after a backslash, is part of an option's own wording. So is one before a
# space, where the ticks themselves are divided by a bare comma.
_COMMAS = {",": r"(?<!\\),(?! |[^()]{0,200}\))", ", ": r"(?<!\\),(?![^()]{0,200}\))"}


def _split(text: str, separator: str) -> list[str]:
    pattern = _COMMAS.get(separator) or re.escape(separator)
    inner = re.fullmatch(r"\[(['\"].*['\"])?\]", text)  # as Python or JSON writes a list
    parts = (
        part.strip(" '\"" if inner else None)
        for part in re.split(pattern, (inner[1] or "") if inner else text)
    )
    return [part for part in parts if key_of(part) not in NOBODY]


def _look_like_ticks(texts: Iterable[str], separator: str) -> bool:
    """Whether the same few options come again, in different company.

    Prose has parts that never come again. In "Salem, OR", each part always has the same place.
    """
    cells = [tuple(map(key_of, _split(text, separator))) for text in texts]
    uses = Counter(part for cell in cells for part in cell)
    several, alone = (
        [cell for cell in cells if len(cell) > 1],
        {cell[0] for cell in cells if len(cell) == 1},
    )
    if any(set(cell) <= alone for cell in several):  # such as "Mon", "Tue" and "Mon, Tue"
        return len(uses) < 0.7 * uses.total()
    places = defaultdict(set)
    for cell in cells:
        for place, part in enumerate(cell):
            places[part].add((place, len(cell)))
    again = sum(uses[part] > 1 for cell in several for part in cell)
    moving = {part for cell in several for part in cell if len(places[part]) > 1}
    # Among pairs alone, one name may well be first in "Lee, Ann" and second in "Kim, Lee".
    mixes = len(moving) > (len({*map(len, cells)}) == 1) and separator in _USUAL
    # "Yes" beside "Yes, often" is one answer or the other: only a first word stands alone.
    qualifies = all(cell[0] in ("yes", "no") for cell in several)
    is_ranking = len({frozenset(cell) for cell in cells}) == 1
    recurs = again >= 0.6 * sum(map(len, several)) and len(several) > 1
    return recurs and mixes and not qualifies and not is_ranking


def are_numbered_ticks(cells: Cells) -> bool:
    """Such as 1,2 and 2,4. As decimals, they would not all rise, and would end alike more often."""
    dialect = cells.table.grid.dialect
    if (dialect and dialect.separator != ",") or not all(
        re.fullmatch(r"[1-9](,[1-9])*", text) for text in cells.sample
    ):
        return False
    lists = [text.split(",") for text in set(cells.sample) if "," in text]
    ends, starts = {each[-1] for each in lists}, {text[0] for text in cells.sample}
    return len(ends & starts) > 1 and all(each == sorted(set(each)) for each in lists)


def list_numbers(cells: Cells) -> bool:
    """Such as the rounds that a few people miss: mostly blank, and else "2" or "3, 4"."""
    pattern = r"[0-9]{1,2}((, |; ?| ?[-–&] ?| and )[0-9]{1,2})*"
    is_sparse = 2 * cells.missing > len(cells.raw)
    return is_sparse and all(re.fullmatch(pattern, text) for text in cells.sample)


def read_ticks(cells: Cells, is_given: bool) -> Column | None:
    present = [
        separator
        for separator in (*_USUAL, "/", "+", "&")
        if any(separator[0] in text and len(_split(text, separator)) > 1 for text in cells.sample)
    ]
    likely = (each for each in present if _look_like_ticks(cells.sample, each))
    separator = next(likely, None)
    # Microsoft Forms ends each tick with a semicolon.
    if not separator and all(re.fullmatch(r"[^;]+;", each) for each in cells.sample):
        separator = ";"
    if not separator and not is_given:
        return None
    separator = separator or next(iter(present), ";")
    parts = [
        _split(each, separator) if known else []
        for each, known in zip(cells.texts, cells.known.tolist(), strict=True)
    ]
    spelt = {key_of(part): part for cell in reversed(parts) for part in cell}
    if len(spelt) > _MOST_LEVELS:
        if not is_given:
            return None
        raise InputError(
            f"column {shown(cells.name)} has {len(spelt):,} different ticks, and a set takes "
            f"{_MOST_LEVELS}; give it another kind in {option('kinds')}"
        )
    keys = list(dict.fromkeys(key_of(part) for cell in parts for part in cell))
    number = {key: k for k, key in enumerate(keys)}
    ticked = np.zeros((len(parts), len(keys)), bool)
    for row, cell in zip(ticked, parts, strict=True):
        row[[number[key_of(part)] for part in cell]] = True
    ticks = Ticks([spelt[key] for key in keys], ticked, cells.codes)
    reason = f"its cells list the same few options, divided by {shown(separator[0])}"
    return Column(cells.name, "set", reason, cells.missing, ticks)
