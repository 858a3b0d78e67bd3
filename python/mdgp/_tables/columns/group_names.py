"""Cells that hold the names of the groups, such as a teacher whom a child must not have."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from mdgp._cells import NOBODY, key_of
from mdgp._checks import quoted, shown
from mdgp._options import option, rule_option
from mdgp._tables.columns.cells import Cells
from mdgp._tables.columns.column import Column
from mdgp._tables.notice import Notice
from mdgp._tables.titles import Hint

_SEPARATORS = "[|,;\n]"  # as in the rules that name groups


def groups_named(texts: Iterable[str], names: Sequence[str]) -> tuple[list[str], list[str]]:
    """The groups that these cells name, and what else they hold. A cell may be a list.

    Both are empty unless most of it is groups. Numbers fit by chance, and so do single letters
    unless all of them fit.
    """
    known = {key_of(name): name for name in names if not key_of(name).isdecimal()}
    found: dict[str, str] = {}
    others: dict[str, str] = {}
    for text in texts if known else ():
        for part in [text] if key_of(text) in known else re.split(_SEPARATORS, text):
            key = key_of(part)
            if key in known:
                found[key] = known[key]
            elif key not in NOBODY:
                others[key] = part.strip()
        if len(others) >= len(known):
            return [], []
    if len(found) <= len(others) or (others and _are_letters(found.values())):
        return [], []
    return list(found.values()), list(others.values())


def _are_letters(names: Iterable[str]) -> bool:
    return all(len(name) == 1 for name in names)


def in_words(found: list[str]) -> str:
    return f"names of groups ({quoted(found, 3)})"


def once_corrected(others: list[str]) -> str:
    """A rule that names groups refuses a cell that is no group's name."""
    if not others:
        return ""
    return f", after you correct or clear {quoted(others, 3)}"


def unless_of_groups(column: Column, cells: Cells, names: Sequence[str]) -> Column:
    """To balance such a column would send a share of those rows to the very group they name."""
    if not names or column.kind not in ("category", "ordinal", "set", "id", "text"):
        return column
    found, others = groups_named(cells.texts, names)
    # Grades and sections are called A and B as often as groups are.
    if not found or (_are_letters(found) and not Hint.PLACEMENT.fits(column.name)):
        return column
    note = (
        f"column {shown(column.name)} holds {in_words(found)}, so it is not balanced; use "
        f"{rule_option('Pin', column.name)} to put rows in the groups that it names, or "
        f"{rule_option('Forbid', column.name)} to keep them out{once_corrected(others)}"
    )
    if column.used:
        note += f"; {option('weights', {column.name: 1})} balances it all the same"
    return replace(column, left_out="names of groups", notices=[Notice(note)])
