"""`leave_out="outliers"`: which rows lie closest together."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mdgp._arrays import LEFT_OUT, Floats, Indices, Mask, lots_of
from mdgp._problem.features import Features
from mdgp._problem.sparse import SparseRows
from mdgp._rules.kinds.spread import SpreadTerm
from mdgp._rules.kinds.total import EqualTotalTerm
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.term import ANYWHERE, Clause

_MOST_STARTS, _WORK_FOR_STARTS = 200, 3e6  # the latter in entries read by one step of each
_MOST_STEPS = 50
# Two sets are equally tight if their spreads differ by less than this part of one row's share,
# which covers the rounding of the input, or this part of the whole, which covers that of the sums.
_TIE_OF_ROW, _TIE_OF_SUM = 1e-8, 1e-13
_AT_EDGE = 32  # rows on either side of the edge, among which an equally good swap is sought
_MOST_SWAPPED = 8  # sets for which that is done
_FOR_OUTLIERS = (1 << 30) + 1  # the stream of lots, which no other use of the seed shares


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


def _slack(spread: float, count: int) -> float:
    return abs(spread) * (_TIE_OF_ROW / count + _TIE_OF_SUM)


def _from_middle(values: Floats) -> Floats:
    """Running sums that start in the middle, so that a far outlier costs the others no digits."""
    middle = len(values) // 2
    below = -np.cumsum(values[:middle][::-1])[::-1]
    return np.concatenate([below, [0], np.cumsum(values[middle:])])


def _best_windows(ordered: Floats, count: int) -> Indices:
    """Where they begin. On a line, the closest rows are neighbours."""
    centred = ordered - ordered[len(ordered) // 2]
    sums, squares = _from_middle(centred), _from_middle(centred * centred)
    spread = squares[count:] - squares[:-count] - (sums[count:] - sums[:-count]) ** 2 / count
    error = 2e-15 * np.sqrt(count) * (np.abs(squares[count:]) + np.abs(squares[:-count]))
    least = float((spread + error).min())
    return np.flatnonzero(spread - error <= least + _slack(least, count))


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


def _distances(rows: Rows, some: Indices, others: Indices, by_matrix: bool) -> Floats:
    """Between features, they are squared."""
    if by_matrix:
        block = rows[some][:, others]
        return np.asarray(block if isinstance(block, np.ndarray) else block.toarray(), np.float64)
    ends = rows[np.concatenate([some, others])]
    found = [_remoteness(ends, np.array([k]), False)[len(some) :] for k in range(len(some))]
    return np.array(found)


def _equal_swaps(rows: Rows, kept: Indices, by_matrix: bool) -> list[Indices]:
    """Sets that differ from this one in a single row, and are as tight."""
    remoteness, is_out = _remoteness(rows, kept, by_matrix), np.ones(rows.shape[0], bool)
    is_out[kept] = False
    outside = np.flatnonzero(is_out)
    if not len(outside):
        return []
    leaving = kept[np.argsort(-remoteness[kept], kind="stable")[:_AT_EDGE]]
    coming = outside[np.argsort(remoteness[outside], kind="stable")[:_AT_EDGE]]
    apart = _distances(rows, leaving, coming, by_matrix)
    change = remoteness[coming] - remoteness[leaving, None]
    change = 2 * (change - apart) if by_matrix else change - apart / len(kept)
    pairs = np.argwhere(np.abs(change) <= _slack(float(remoteness[kept].sum()), len(kept)))
    return [np.where(kept == leaving[u], coming[v], kept) for u, v in pairs[:_AT_EDGE]]


def _tightest(rows: Rows, count: int, by_matrix: bool) -> list[Indices]:
    """The best set that a search finds, and then the others that it finds to be as tight."""
    n = rows.shape[0]
    seeds = min(_MOST_STARTS, n, int(_WORK_FOR_STARTS / max(n, rows.size)))
    starts = [np.arange(n), *(np.array([k * n // seeds]) for k in range(seeds))]
    found = sorted(
        (_concentrated(rows, start, count, by_matrix) for start in starts), key=lambda x: x[0]
    )
    most = found[0][0] + _slack(found[0][0], count)
    best = _distinct([kept for spread, kept in found if spread <= most])
    swapped = (
        each for kept in best[:_MOST_SWAPPED] for each in _equal_swaps(rows, kept, by_matrix)
    )
    return _distinct([*best, *swapped])


def _distinct(sets: list[Indices]) -> list[Indices]:
    found: dict[bytes, Indices] = {}
    for each in sets:
        found.setdefault(np.sort(each).tobytes(), each)
    return list(found.values())


@dataclass(frozen=True, eq=False)
class _Section:
    rows: Rows
    count: int  # of those that are kept
    by_matrix: bool

    def spread(self, kept: Indices) -> float:
        return float(_remoteness(self.rows, kept, self.by_matrix)[kept].sum())

    def is_as_tight(self, some: Indices, best: Indices) -> bool:
        least = self.spread(best)
        return len(some) == self.count and self.spread(some) <= least + _slack(least, self.count)

    def _windows(self, order: Indices) -> tuple[Indices, Indices]:
        """The rows by their values, and the places in that list where the best sets begin."""
        order = order[np.argsort(self.rows[order, 0], kind="stable")]
        return order, _best_windows(self.rows[order, 0], self.count)

    @property
    def _is_line(self) -> bool:
        return not self.by_matrix and self.rows.shape[1] == 1

    def closest(self) -> list[Indices]:
        """One best set, and enough of any others to show that there is a tie."""
        if not self._is_line:
            return _tightest(self.rows, self.count, self.by_matrix)
        order, starts = self._windows(np.arange(len(self.rows)))
        return [order[start:][: self.count] for start in np.unique(starts[[0, -1]])]

    def _found_in(self, order: Indices, best: Indices) -> list[Indices]:
        """The best sets, if the search sees the rows in this order."""
        rows = self.rows[order][:, order] if self.by_matrix else self.rows[order]
        found = [order[each] for each in _tightest(rows, self.count, self.by_matrix)]
        return found if self.is_as_tight(found[0], best) else [best]

    def drawn(self, best: Indices, seed: int, section: int) -> Indices:
        """The rows are shuffled first, since there may be too many best sets to list."""
        lots = lots_of(self.rows.shape[0] + 1, seed, _FOR_OUTLIERS, section)
        order, lot = np.argsort(lots[1:], kind="stable"), int(lots[0])
        if self._is_line:
            order, starts = self._windows(order)
            return order[starts[lot % len(starts)] :][: self.count]
        found = self._found_in(order, best)
        return found[lot % len(found)]

    def fitting(self, best: Indices, wanted: Mask) -> Indices:
        """The best set that holds the most of these."""
        if wanted.any() and self.is_as_tight(np.flatnonzero(wanted), best):
            return np.flatnonzero(wanted)
        order = np.argsort(~wanted, kind="stable")
        if not self._is_line:
            return max([best, *self._found_in(order, best)], key=lambda each: wanted[each].sum())
        order, starts = self._windows(order)
        held = np.cumsum(np.append(0, wanted[order]))
        return order[starts[(held[starts + self.count] - held[starts]).argmax()] :][: self.count]

    def has_tie(self, sets: list[Indices], minds_twins: bool) -> bool:
        """Equally remote rows cost the same, so the search itself draws among those."""
        remoteness = _remoteness(self.rows, sets[0], self.by_matrix)
        is_at_edge = remoteness == remoteness[sets[0]].max()
        if minds_twins and is_at_edge.sum() > is_at_edge[sets[0]].sum():
            return True
        return any(not is_at_edge[np.setxor1d(sets[0], each)].all() for each in sets[1:])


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


def reads_outliers(term: object) -> bool:
    """Whether its shares are of those who are no outliers."""
    return isinstance(term, SpreadTerm | EqualTotalTerm)


def keeping_closest(
    book: Rulebook,
    elements: Floats | SparseRows | Features,
    seed: int | None = None,
    wanted: Mask | None = None,
) -> tuple[Rulebook, bool]:
    """Each row costs more on the wrong side, the further it ranks from the last that is kept.

    So where rules keep an outlier in, the next nearest gives way. A rare level makes nobody an
    outlier, so only numbers count, if there are any.

    Also returns whether several sets of rows are equally tight. Of those it takes the one with the
    most that are `wanted`, or else the one that the seed draws.
    """
    seating, by_matrix = book.seating, not isinstance(elements, Features)
    all_rows, n = _rows_of(elements), seating.roster.n
    room, has_tie = seating.room(), False
    central, beyond = np.zeros(n, bool), np.zeros(n, np.int64)
    for section, count in enumerate(room.tolist()):
        own = np.flatnonzero(seating.sections.of_element == section)
        rows = all_rows[own]
        if by_matrix and len(own) < n:
            rows = rows[:, own]
        part = _Section(rows, min(count, len(own)), by_matrix)
        sets = part.closest()
        kept = sets[0]
        if part.has_tie(sets, minds_twins=any(map(reads_outliers, book.terms))):
            has_tie = True
            if wanted is not None:
                kept = part.fitting(kept, wanted[own])
            elif seed is not None:
                kept = part.drawn(kept, seed, section)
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
    extra = [*(each for each in book.extra if each.tier != "closeness"), clause]
    return replace(book, seating=replace(seating, central=central), extra=extra), has_tie
