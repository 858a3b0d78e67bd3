"""What a single cell or label says, whatever its type and spelling."""

import unicodedata
from collections.abc import Iterable
from typing import Any

import numpy as np

from mdgp._arrays import Codes

ABSENT = {"nan", "NaT", "<NA>"}  # how the missing values of NumPy and pandas print
_MISSING = {"", "na", "n/a", "#n/a", "nan"}


def text_of(cell: Any) -> str:
    """As a spreadsheet would show it."""
    if isinstance(cell, str):
        return cell
    if (
        isinstance(cell, float | np.floating)
        and float(cell).is_integer()
        and abs(float(cell)) < 1e16
    ):
        return str(int(cell))
    return "" if cell is None or str(cell) in ABSENT else str(cell).removesuffix(" 00:00:00")


def key_of(cell: Any) -> str:
    """Equal for cells that differ only in case, spaces or Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", text_of(cell)).casefold().split())


def is_missing(cell: Any) -> bool:
    return key_of(cell) in _MISSING


def distinct(cells: Iterable[Any]) -> tuple[list[Any], Codes]:
    """The distinct cells in order of appearance, and the place of each cell among them."""
    places: dict[Any, int] = {}
    codes = [places.setdefault(cell, len(places)) for cell in cells]
    return list(places), np.array(codes, np.int32)


def levels_of(cells: Iterable[Any]) -> tuple[list[str], Codes]:
    """Each level as first spelt, and each cell's level; −1 where it is missing."""
    values, codes = distinct(cells)
    names: list[str] = []
    numbers = dict.fromkeys(_MISSING, -1)
    level = []
    for value in values:
        key = key_of(value)
        key = key[:-1] if key.endswith(".") and key[-2:-1].isalpha() else key  # "yes." is "yes"
        if key not in numbers:
            numbers[key] = len(names)
            names.append(text_of(value).strip())
        level.append(numbers[key])
    return names, np.array(level, np.int32)[codes]
