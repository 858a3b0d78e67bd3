"""From the ways that people mark their free times to a table of who has which."""

import re
from collections.abc import Set
from dataclasses import dataclass
from typing import Any

import numpy as np

from mdgp._arrays import Mask
from mdgp._cells import NOBODY, is_missing, key_of, levels_of, text_of
from mdgp._checks import is_list, quoted, shown
from mdgp._errors import InputError
from mdgp._rules.group_names import SEPARATORS, hashable
from mdgp._rules.roster import Roster
from mdgp._tables.columns.column import Column, Ticks

_YES = {"yes", "y", "x", "1", "true", "ok", "✓", "✔", "✔️", "☑", "ja", "oui", "sí", "checked"}
_NO = {"no", "n", "0", "false", "✗", "✘", "☐", "nein", "non", "unchecked"}
# These mean the same whether ticks say "can" or "cannot".
_CAN = {"available", "free", "can", "maybe", "if need be", "if needed", "(ok)", "(yes)"}
_CANNOT = {"unavailable", "not available", "busy", "cannot", "can't"}
_ANSWERS = _YES | _NO | _CAN | _CANNOT


@dataclass(frozen=True, eq=False)
class Marks:
    """The ticks of one column."""

    levels: list[str]
    ticked: Mask  # elements × levels
    blank: Mask  # those who gave no answer, not even "none"
    is_slot: bool = False  # its title is the time, and its levels say yes or no


def _as_answers(cells: list[Any], where: str) -> Marks | None:
    """If the cells say yes or no. "No, sorry" does."""
    levels, codes = levels_of(cells, NOBODY)
    keys = list(map(key_of, levels))
    leads = [key if key in _ANSWERS else re.split(r"[,.!(]| [-–] ", key)[0].strip() for key in keys]
    odd = [level for level, lead in zip(levels, leads, strict=True) if lead not in _ANSWERS]
    if odd and not {"no", "false"} & set(keys):
        return None
    if any(key != lead and len(lead) == 1 for key, lead in zip(keys, leads, strict=True)):
        return None  # such as "1, 4"
    if odd and {"yes", "true"} & set(keys):
        raise InputError(f"{where} says yes or no, but also {quoted(odd)}; write yes or no there")
    ticked = codes[:, None] == np.arange(len(levels))
    return None if odd else Marks(leads, ticked, levels_of(cells)[1] < 0, is_slot=True)


def marks_of_column(column: Column, roster: Roster) -> Marks:
    assert roster.table is not None
    cells = roster.table.cells(column.name)
    if isinstance(values := column.values, Ticks):
        return Marks(values.levels, values.ticked[values.codes], levels_of(cells)[1] < 0)
    return marks_of_labels(cells)


def slots_of_column(column: Column, roster: Roster) -> Marks:
    assert roster.table is not None
    cells = list(map(hashable, roster.table.cells(column.name)))
    return _as_answers(cells, f"column {shown(column.name)}") or marks_of_column(column, roster)


def slots_of_labels(labels: list[Any]) -> list[Marks]:
    """Rows of yes and no are a grid, with a slot in each place."""
    rows = [tuple(each) for each in labels if is_list(each) and not isinstance(each, Set)]
    if len(rows) == len(labels) and len(set(map(len, rows))) == 1 and len(rows[0]) > 1:
        words = {key_of(item) for row in rows for item in row}
        if words <= _ANSWERS | NOBODY:
            grid = (_as_answers(list(cells), "the grid") for cells in zip(*rows, strict=True))
            return [marks for marks in grid if marks]
    is_flat = all(isinstance(x, bool) for x in labels)
    return [(is_flat and _as_answers(labels, "the list")) or marks_of_labels(labels)]


def marks_of_labels(labels: list[Any]) -> Marks:
    """Each label is a list of ticks, or a text that lists them."""
    rows = [tuple(x) if is_list(x) else tuple(re.split(SEPARATORS, text_of(x))) for x in labels]
    blank = np.array([not is_list(each) and is_missing(each) for each in labels])
    levels, codes = levels_of((item for row in rows for item in row), NOBODY)
    ticked = np.zeros((len(rows), len(levels) + 1), bool)  # the last is for those that say nothing
    ticked[np.repeat(np.arange(len(rows)), list(map(len, rows))), codes] = True
    return Marks(levels, ticked[:, :-1], blank)


def _free_in_slot(marks: Marks, busy: bool) -> Mask:
    free, keys = _CAN | (_NO if busy else _YES), set(marks.levels)
    says_free = marks.ticked[:, [level in free for level in marks.levels]].any(axis=1)
    # A blank says the opposite of what the other cells say, or else is no tick.
    by_default = (bool(keys) and keys <= _CANNOT) or (busy and not (keys and keys <= _CAN))
    return np.reshape(says_free | (by_default & ~marks.ticked.any(axis=1)), (-1, 1))


def _pooled(columns: list[Marks]) -> Mask | None:
    """Columns such as "first language" and "second language" continue one list."""
    keys = list(dict.fromkeys(key_of(level) for marks in columns for level in marks.levels))
    counts = np.zeros((len(columns[0].blank), len(keys)), np.int32)
    for marks in columns:
        if marks.ticked.sum(axis=1).max() > 1:
            return None
        counts[:, [keys.index(key_of(level)) for level in marks.levels]] += marks.ticked
    # Under "Monday" and "Tuesday" many say "morning" twice; in a list, only a slip does.
    return counts > 0 if (counts > 1).any(axis=1).mean() < 0.05 else None


def free_slots(columns: list[Marks], busy: bool) -> Mask:
    """Elements × slots: who is free when."""
    lists = [marks for marks in columns if not marks.is_slot]
    pooled = _pooled(lists) if len(lists) > 1 else None
    ticked = [marks.ticked for marks in lists] if pooled is None else [pooled]
    slots = [_free_in_slot(marks, busy) for marks in columns if marks.is_slot]
    return np.hstack([each != busy for each in ticked] + slots)
