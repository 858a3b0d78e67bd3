"""`leave_out="outliers"`: which rows lie closest together."""

from dataclasses import replace
from typing import Any

import numpy as np

from mdgp._arrays import LEFT_OUT, Floats, Indices
from mdgp._problem.features import Features
from mdgp._problem.sparse import SparseRows
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.term import ANYWHERE, Clause

_MOST_STARTS, _WORK_FOR_STARTS = 200, 3e6  # the latter in entries read by one step of each
_MOST_STEPS = 50


Rows = Any  # an array, or one of SciPy's sparse ones


def _remoteness(rows: Rows, kept: Indices, by_matrix: bool) -> Floats:
    """Of every row from those that are kept."""
    if by_matrix:
        found = rows[:, kept].sum(axis=1)
    elif isinstance(rows, np.ndarray):
        found = ((rows - rows[kept].mean(axis=0)) ** 2).sum(axis=1)
    else:
        centre = rows[kept].mean(axis=0)
        found = (rows * rows).sum(axis=1) - 2 * (rows @ centre) + centre @ centre
    return np.asarray(found, np.float64)


def _best_window(values: Floats, count: int) -> Indices:
    """On a line, the closest rows are neighbours."""
    order = np.argsort(values, kind="stable")
    centred = values[order] - values[order[len(order) // 2]]
    sums, squares = (np.cumsum(np.append(0, each)) for each in (centred, centred * centred))
    spread = squares[count:] - squares[:-count] - (sums[count:] - sums[:-count]) ** 2 / count
    return order[int(spread.argmin()) :][:count]


def _concentrated(rows: Rows, kept: Indices, count: int, by_matrix: bool) -> tuple[float, Indices]:
    """The concentration steps of Rousseeuw and Van Driessen (1999): keep those nearest the kept."""
    best = np.inf, kept
    remoteness = _remoteness(rows, kept, by_matrix)
    for _ in range(_MOST_STEPS):
        kept = np.argsort(remoteness, kind="stable")[:count]
        remoteness = _remoteness(rows, kept, by_matrix)
        if not (spread := float(remoteness[kept].sum())) < best[0]:
            break
        best = spread, kept
    return best


def _closest(rows: Rows, count: int, by_matrix: bool) -> Indices:
    if not by_matrix and rows.shape[1] == 1:
        return _best_window(rows[:, 0], count)
    n = rows.shape[0]
    seeds = min(_MOST_STARTS, n, int(_WORK_FOR_STARTS / max(n, rows.size)))
    starts = [np.arange(n), *(np.array([k * n // seeds]) for k in range(seeds))]
    return min(
        (_concentrated(rows, start, count, by_matrix) for start in starts), key=lambda x: x[0]
    )[1]


def _rows_of(elements: Floats | SparseRows | Features) -> Rows:
    if isinstance(elements, SparseRows):
        return elements.scipy()
    if not isinstance(elements, Features):
        return elements
    numbers = elements.values[:, list(elements.numbers)] if elements.numbers else elements.values
    if elements.sparse is None:
        return numbers
    from scipy.sparse import csr_array, hstack

    # Centred, the dense columns lose no digits to their squares.
    centred = csr_array(numbers - numbers.mean(axis=0))
    return hstack([centred, elements.sparse.scipy()[:, : elements.sparse_numbers]], "csr")


def keeping_closest(book: Rulebook, elements: Floats | SparseRows | Features) -> Rulebook:
    """Each row costs more on the wrong side, the further it ranks from the last that is kept.

    So where rules keep an outlier in, the next nearest gives way. A rare level makes nobody an
    outlier, so only numbers count, if there are any.
    """
    seating, by_matrix = book.seating, not isinstance(elements, Features)
    all_rows, n = _rows_of(elements), seating.roster.n
    room = seating.room()
    central, beyond = np.zeros(n, bool), np.zeros(n, np.int64)
    for section, count in enumerate(room.tolist()):
        own = np.flatnonzero(seating.sections.of_element == section)
        rows = all_rows[own]
        if by_matrix and len(own) < n:
            rows = rows[:, own]
        kept = _closest(rows, min(count, len(own)), by_matrix)
        central[own[kept]] = True
        remoteness = _remoteness(rows, kept, by_matrix)
        # Rows that are equally remote tie, so that lots decide between them.
        outside = ~central[own] & (remoteness != remoteness[kept].max())
        ranks = np.unique(remoteness, return_inverse=True)[1]
        beyond[own] = ranks - ranks[kept].max()
        beyond[own[outside]] = beyond[own[outside]].clip(1)
    far, near = np.flatnonzero(beyond > 0), np.flatnonzero(beyond < 0)
    marks = np.repeat([ANYWHERE, LEFT_OUT, LEFT_OUT], [len(far), len(far), len(near)])
    amounts = np.concatenate([beyond[far], -beyond[far], -beyond[near]])
    clause = Clause("placement", "closeness", np.concatenate([far, far, near]), marks, amounts)
    return replace(book, seating=replace(seating, central=central), extra=[*book.extra, clause])
