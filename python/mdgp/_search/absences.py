"""`absent`: who misses which rounds, as people write it."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from mdgp._arrays import Mask
from mdgp._cells import NOBODY, key_of, text_of
from mdgp._checks import counted, is_list, shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._rules.roster import Roster

_NO_ROUND = NOBODY | {"no"}
_EVERY_ROUND = {"all", "all rounds", "every round"}
# Any other word may change what the numbers mean, as in "after 2" or "not 3".
_NOUNS = r"(?<![a-z])(?:(?:round|session|week|day)s?|rd|r)(?![a-z])\.?|#"
_ORDINAL_ENDINGS = r"(?<=[0-9])(?:st|nd|rd|th)\b"
_DASH = r"\s*(?:[-–—−]|\.\.+|\bto\b)\s*"
_BETWEEN_ITEMS = r"\band\b|[,;|/&\s]|\+(?=\s*[0-9])"
_ITEM = re.compile(r"([0-9]{1,9})(?:\.0*)?(?:-([0-9]{1,9})(?:\.0*)?)?")


def _spans(cell: Any, rounds: int) -> list[tuple[int, int]] | None:
    """The first and last round of each item. None if the cell cannot be read."""
    text = key_of(cell)
    if text in _NO_ROUND:
        return []
    if text in _EVERY_ROUND:
        return [(1, rounds)]
    text = re.sub(_NOUNS, " ", re.sub(_ORDINAL_ENDINGS, "", text))
    spans = []
    for item in filter(None, re.split(_BETWEEN_ITEMS, re.sub(_DASH, "-", text))):
        if not (match := _ITEM.fullmatch(item)):
            return None
        first, last = int(match[1]), int(match[2] or match[1])
        if first > last:
            return None
        spans.append((first, last))
    return spans or None


def _missed(given: Any, rounds: int, where: str) -> Mask:
    """`where` is whose cell it is, for a message."""
    missed = np.zeros(rounds, bool)
    for cell in given if is_list(given) else [given]:
        spans = _spans(cell, rounds)
        opening = f"{where} is to miss {shown(text_of(cell))}"
        if spans is None:
            is_date = hasattr(cell, "year") or re.match(r"\d{4}-\d\d-\d\d", text_of(cell))
            cause = ", which a spreadsheet may have made of a range" if is_date else ""
            raise InputError(
                f"{opening}{cause}; write the numbers of the rounds that are missed, "
                "such as '2' or '1, 3', or leave it blank"
            )
        for first, last in spans:
            if first < 1 or last > rounds:
                raise InputError(
                    f"{opening}, but the plan has {counted(rounds, 'round')}, counted from 1; "
                    f"give numbers from 1 to {rounds}, or leave it blank"
                )
            missed[first - 1 : last] = True
    return missed


def column_of(absent: Any, roster: Roster) -> str | None:
    """As the table spells it, if `absent` is a column's name."""
    if not isinstance(absent, str):
        return None
    if roster.table is None:
        raise InputError(
            f"{option('absent', absent)} names a column, but there is no table; "
            "give the rounds that each misses, as in {3: [1, 2]}"
        )
    return roster.table.find(absent)


def _entries(absent: Any, roster: Roster) -> list[tuple[int, Any]]:
    if (column := column_of(absent, roster)) is not None and roster.table:
        return list(enumerate(roster.table.cells(column)))
    if isinstance(absent, Mapping):
        return [(roster.element(element), given) for element, given in absent.items()]
    cells = (
        list(absent.to_pylist() if hasattr(absent, "to_pylist") else absent)
        if is_list(absent)
        else []
    )
    if len(cells) != roster.n:
        raise InputError(
            f"absent is {shown(absent)}; give a column's name, a dict from each who is absent to "
            f"the rounds that they miss, or those rounds for each of the {roster.n:,} rows"
        )
    return list(enumerate(cells))


def _where(element: int, roster: Roster) -> str:
    name = roster.name(element)
    place = roster.table.where(element) if roster.table else name
    return name if place in name else f"{name} ({place})"


def who_is_present(absent: Any, rounds: int, roster: Roster) -> Mask:
    """A row for each round."""
    present = np.ones((rounds, roster.n), bool)
    if absent is None:
        return present
    for element, given in _entries(absent, roster):
        if is_list(given) or key_of(given) not in _NO_ROUND:
            present[:, element] &= ~_missed(given, rounds, _where(element, roster))
    for r in np.flatnonzero(~present.any(axis=1)).tolist():
        raise InputError(f"everyone is absent from round {r + 1}; plan one round fewer")
    return present
