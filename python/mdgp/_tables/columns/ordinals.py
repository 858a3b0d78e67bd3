"""Columns whose levels have an order."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from mdgp._cells import NOBODY, key_of, levels_of, text_of, unaccented
from mdgp._checks import quoted, shown, suggestion
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._tables.columns.cells import NO_VALUE, Cells
from mdgp._tables.columns.column import Column, Numeric
from mdgp._tables.columns.scales import SCALES

_MOST_LEVELS = 20
_NO_ANSWER = re.compile(
    r"[-–—?]+|(i )?(don.?t|do not) know|not sure|unsure|no (opinion|answer)|unknown"
    r"|(prefer|rather) not to \w+|does not apply|keine angabe"
)


def _answer(text: str) -> str:
    return unaccented(key_of(text)).replace("’", "'").removesuffix(".")


def _column(cells: Cells, reason: str, rank: dict[str, float], levels: Sequence[str]) -> Column:
    values = np.array([rank.get(_answer(text), np.nan) for text in cells.texts])[cells.codes]
    missing = int(np.isnan(values).sum())
    return Column(cells.name, "ordinal", reason, missing, Numeric(values, levels))


def read_ordinal(cells: Cells) -> Column | None:
    if len(set(cells.sample)) > 3 * _MOST_LEVELS:
        return None
    spelt = {_answer(level): level for level in levels_of(cells.texts, NO_VALUE)[0][:100]}
    answers = [answer for answer in spelt if not _NO_ANSWER.fullmatch(answer)]
    if not 2 <= len(answers) <= _MOST_LEVELS:
        return None
    for reason, ranks_of in SCALES.items():
        ranks = ranks_of(answers, cells.name)
        # Two levels balance alike as a category; only wording that is plainly a scale's makes one.
        if ranks and len(set(ranks)) > (1 if all("agree" in each for each in answers) else 2):
            rank = dict(zip(answers, ranks, strict=True))
            return _column(
                cells, reason, rank, [spelt[each] for each in sorted(rank, key=rank.__getitem__)]
            )
    return None


def given_ordinal(cells: Cells, given: Sequence[Any]) -> Column:
    levels = [text_of(level).strip() for level in given]
    rank: dict[str, float] = {_answer(level): k + 1 for k, level in enumerate(levels)}
    if len(rank) < max(1, len(levels)):
        raise InputError(
            f"the levels of {shown(cells.name)} are {quoted(levels)}; "
            "list each once, from the least"
        )
    unknown = [
        known and _answer(text) not in rank and key_of(text) not in NOBODY
        for text, known in zip(cells.texts, cells.known.tolist(), strict=True)
    ]
    if any(unknown):
        hint = suggestion(cells.texts[unknown.index(True)], levels)
        raise InputError(
            f"in column {shown(cells.name)}, {cells.examples(unknown)}, which is not among the "
            f"levels {quoted(levels)}{hint or '; add it to them in ' + option('kinds')}"
        )
    return _column(cells, "its levels were given in order", rank, levels)
