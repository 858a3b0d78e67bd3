"""Which columns are worth balancing, and a few lines that say so."""

import re
from collections import defaultdict
from collections.abc import Collection

import numpy as np

from mdgp._cells import levels_of, text_of
from mdgp._errors import InputError
from mdgp._tables.column import Category, Column, Numeric
from mdgp._tables.typist import Typist

_ID = re.compile(r".*\b(id|uid|number|no|nr|code|phone|zip|e ?mail|login)\.?|#|id\b.*|index|row")
_NAME = re.compile(r".*\b(name|surname|(first|last|full|user)name|nom|student)")
_REMARK = re.compile(r".*\b(comment|note|remark)s|comment|remark|description")


def _words(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", name).lower()


def _is_label(typist: Typist, name: str) -> bool:
    """By its title or its leading zeros, before any attempt to read it as numbers."""
    cells = typist.table.cells(name)[:2000]
    texts = [text_of(cell).strip() for cell in cells]
    padded = any(re.fullmatch(r"0\d\d+", text) for text in texts) and "".join(texts).isdigit()
    varied = len(set(texts)) > max(2, len(cells) / 3)
    return varied and (padded or bool(_ID.fullmatch(_words(name))))


def _why_not(column: Column) -> str | None:
    if isinstance(column, Numeric):
        values = column.values[~np.isnan(column.values)]
        if len(values) == len(column.values) and values.min() == values.max():
            return "constant"
        counts_rows = len(values) > 2 and values[0] in (0, 1) and (np.diff(values) == 1).all()
        unnamed = re.match(r"column \d|unnamed|n$", column.name.lower())
        long = len(values) == len(column.values) and (len(values) >= 12 or unnamed)
        return "row counters" if counts_rows and long else None
    if column.codes.min() == column.codes.max():
        return "constant" if column.levels else "empty"
    counts = np.bincount(column.codes[column.codes >= 0])
    mostly_unique = len(counts) > 2 and (counts == 1).sum() > 0.6 * counts.sum()
    named = _NAME.fullmatch(_words(column.name)) and len(counts) > counts.sum() / 2
    if mostly_unique or named or _REMARK.fullmatch(_words(column.name)):
        return "names or free text"
    return None


def select(
    typist: Typist,
    asked: Collection[str],
    only_asked: bool,
    categorical: Collection[str],
    excluded: dict[str, str],
) -> tuple[list[Column], list[str]]:
    """The columns to balance, and notes. `asked` overrides any reason in `excluded` or of ours."""
    used: list[Column] = []
    left_out: dict[str, list[str]] = defaultdict(list)
    for name in typist.table.places:
        if name not in asked and (only_asked or name in excluded or _is_label(typist, name)):
            if not only_asked:
                left_out[excluded.get(name, "ids")].append(name)
            continue
        column = typist.category(name) if name in categorical else typist.column(name)
        reason = _why_not(column)
        if reason and (name not in asked or reason in ("constant", "empty")):
            left_out[reason].append(name)
        else:
            used.append(column)
    if not used:  # 1, 2, 3… is data when there is no other
        used = [typist.column(name) for name in left_out.pop("row counters", [])]

    kinds = {
        "numbers": [c.name for c in used if isinstance(c, Numeric) and not c.is_date],
        "dates": [c.name for c in used if isinstance(c, Numeric) and c.is_date],
        "categories": [c.name for c in used if isinstance(c, Category)],
    }
    notes = [f"balanced as {kind}: {', '.join(names)}" for kind, names in kinds.items() if names]
    notes += [f"left out ({reason}): {', '.join(names)}" for reason, names in left_out.items()]
    if gaps := [f"{c.name} ({count})" for c in used if (count := _missing(c))]:
        notes.append(f"missing cells, spread evenly: {', '.join(gaps)}")
    if not used:
        notes.append("no column is left to balance, so only the sizes and rules shape the groups")
    return used, notes


def _missing(column: Column) -> int:
    return int((np.isnan(column.values) if isinstance(column, Numeric) else column.codes < 0).sum())


def id_column(typist: Typist, used: Collection[str]) -> str | None:
    """A column that is not balanced and tells most rows apart; names before numbers."""
    spare = [name for name in typist.table.places if name not in used]
    for name in sorted(spare, key=lambda name: not _NAME.fullmatch(_words(name))):
        cells = typist.table.cells(name)[:2000]
        if len(levels_of(cells)[0]) > 0.75 * len(cells):
            return name
    return None


def require_distinct(first: Collection[str], second: Collection[str]) -> None:
    for name in first:
        if name in second:
            raise InputError(f"column {name!r} is both asked for and ignored; keep one")
