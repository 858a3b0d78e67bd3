"""A rulebook as the arrays of cpp/model/rules.h."""

from collections.abc import Sequence

import numpy as np

from mdgp import _core
from mdgp._arrays import Codes
from mdgp._rules.kinds import Apart, Avoid, NotAlone, Spread
from mdgp._rules.rulebook import Rulebook

_TALLY_KINDS = (Apart, NotAlone, Spread, Avoid)  # in the core's order
_NONE = np.zeros(0, np.int32)


def core_rules(book: Rulebook) -> _core.Rules:
    allowed, allowance = _allowances(book) if book.tells_groups_apart else ([], _NONE)
    tallies, marked, marks, count = [_NONE], [_NONE], [_NONE], 0
    population = np.bincount(book.sections.of_element)
    for number, sets in enumerate(book.of_kind(*_TALLY_KINDS)):
        keys = (
            sets.codes.astype(np.int64) * len(population) + book.sections.of_element[sets.elements]
        )
        found, mark, totals = np.unique(keys, return_inverse=True, return_counts=True)
        kind = next(k for k, kind in enumerate(_TALLY_KINDS) if isinstance(sets.rule, kind))
        section = found % len(population)
        rows = np.broadcast_arrays(kind, number, section, totals, population[section])
        tallies.append(np.stack(rows, axis=1).astype(np.int32).ravel())
        marked.append(sets.elements)
        marks.append((mark + count).astype(np.int32))
        count += len(found)
    return _core.Rules(
        unit=book.unit if book.unit.max() + 1 < len(book.unit) else _NONE,
        allowed=allowed,
        allowance=allowance,
        tallies=np.concatenate(tallies),
        marked=np.concatenate(marked),
        mark=np.concatenate(marks),
        section=book.sections.of_group,
        even_lower=np.array(book.even.lower if book.even else (), np.int32),
        even_upper=np.array(book.even.upper if book.even else (), np.int32),
    )


def _allowances(book: Rulebook) -> tuple[list[Sequence[int]], Codes]:
    ends = np.cumsum(np.bincount(book.sections.of_group)).tolist()
    allowed: list[Sequence[int]] = list(map(range, [0, *ends], ends))
    of_unit = np.empty(book.unit.max() + 1, np.int32)
    of_unit[book.unit] = book.sections.of_element
    numbers: dict[frozenset[int], int] = {}
    for unit, groups in book.pinned_units().items():
        of_unit[unit] = numbers.setdefault(groups, len(allowed) + len(numbers))
    return allowed + [sorted(groups) for groups in numbers], of_unit[book.unit]
