"""Whether any grouping of the same sizes does clearly better on one column, rules aside.

A bound settles the columns that are uneven because of a few extreme rows. The others get a descent
by swaps from several starts. Its work is counted, and where that runs out, nothing is claimed.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from mdgp._arrays import Floats, Indices, Labels
from mdgp._problem.encoding import z_scores
from mdgp._report.evenness import MOST_GAP
from mdgp._tables.columns.column import Column, Numeric, Ticks

CLEARLY = 0.1  # a gain in standard deviations, or for a set in rows

# Work is counted in swaps that are weighed. These keep a report within about a tenth of a second,
# since the app makes one after every move.
_WORK_FOR_A_REPORT, _WORK_FOR_A_COLUMN = 6_000_000, 2_000_000
_WORK_FOR_A_STEP = 2000  # NumPy's calls cost this much, however short their arrays are.

# In a short table, and among the many options of a set, one descent often ends far from the best.
_SHORT_TABLE, _RANDOM_STARTS = 60, 8


@dataclass
class Budget:
    """The work that is left for all the columns of one report."""

    left: int = _WORK_FOR_A_REPORT

    def allows_look_at(self, rows: int) -> bool:
        self.left -= rows + _WORK_FOR_A_STEP
        return self.left > 0


class _Unproved(Exception):
    """A clearly better grouping was found, or the work ran out."""


def _penalty(gaps: Floats) -> Floats:
    """The eighth power, so that the worst group counts most, yet the others count too."""
    squares = gaps * gaps
    fourths = squares * squares
    summed: Floats = (fourths * fourths).sum(axis=-1)
    return summed


class _Descent:
    """`amounts` has a row for each element, and its columns add up to 0.

    A group's gap is the sum of its amounts. With `known`, that sum is divided by the number of
    members who have a value.
    """

    def __init__(
        self, amounts: Floats, known: Floats | None, labels: Labels, m: int, budget: Budget
    ) -> None:
        self._amounts, self._known, self._m, self._budget = amounts, known, m, budget
        self._least_left = max(0, budget.left - _WORK_FOR_A_COLUMN)
        # Groups that are nearer than this need no mending, though they may help others.
        self._near = MOST_GAP - CLEARLY if known is not None else 0.5
        self._take(labels)
        self._to_beat = self._worst_and_typical()

    def _take(self, labels: Labels) -> None:
        self._labels = labels.copy()
        sums = [np.bincount(labels, each, self._m) for each in self._amounts.T]
        self._sums = np.stack(sums, axis=1).astype(float)
        self._counts = np.bincount(labels, self._known, self._m).astype(float)

    def _gaps(self, sums: Floats, counts: Floats) -> Floats:
        return sums if self._known is None else sums / np.maximum(counts, 1)[..., None]

    def _worst_and_typical(self) -> tuple[float, float]:
        gaps = self._gaps(self._sums, self._counts)
        return float(np.abs(gaps).max()), float(np.sqrt((gaps * gaps).mean()))

    def _spend(self, work: int) -> None:
        work += _WORK_FOR_A_STEP
        if self._budget.left - work < self._least_left:
            raise _Unproved
        self._budget.left -= work

    def _compare(self) -> None:
        """One extreme row may fix the worst gap, so it also counts if the others come closer."""
        (worst, typical), (worst_before, typical_before) = self._worst_and_typical(), self._to_beat
        if worst < worst_before - CLEARLY:
            raise _Unproved
        if worst < worst_before + 1e-9 and typical < typical_before - CLEARLY:
            raise _Unproved

    def _swap_best(self, group: int, members: Indices) -> bool:
        """Returns whether any swap with one of its members lowers the penalty."""
        amounts, labels, sums, counts = self._amounts, self._labels, self._sums, self._counts
        self._spend(len(members) * amounts.size)
        gained = amounts[None] - amounts[members, None]
        more = np.zeros(gained.shape[:2])
        if self._known is not None:
            more = self._known[None] - self._known[members, None]
        now = _penalty(self._gaps(sums, counts))
        before = now[group] + now[labels]
        after = _penalty(self._gaps(sums[group] + gained, counts[group] + more))
        after += _penalty(self._gaps(sums[labels] - gained, counts[labels] - more))
        gains = np.where(labels == group, 0, before * (1 - 1e-9) - after)
        k, other = divmod(int(gains.argmax()), len(labels))
        if gains[k, other] <= 0:
            return False
        other_group = labels[other]
        sums[group] += gained[k, other]
        sums[other_group] -= gained[k, other]
        counts[group] += more[k, other]
        counts[other_group] -= more[k, other]
        labels[members[k]] = other_group
        labels[other] = group
        return True

    def _sweep(self) -> bool:
        """Through the groups from the worst on. Returns whether anything has changed."""
        gaps = np.abs(self._gaps(self._sums, self._counts)).max(axis=1)
        has_changed, stuck = False, set()
        for group in np.argsort(-gaps, kind="stable")[: int((gaps > self._near).sum())].tolist():
            members = np.flatnonzero(self._labels == group)
            # Groups with the same values have the same swaps.
            content = tuple(sorted(row.tobytes() for row in self._amounts[members]))
            if content in stuck:
                self._spend(len(self._labels) // 32 - _WORK_FOR_A_STEP // 2)
            elif self._swap_best(group, members):
                has_changed = True
                self._compare()
            else:
                stuck.add(content)
        return has_changed

    def run_from(self, start: Labels) -> None:
        self._spend(self._amounts.size)
        self._take(start)
        self._compare()
        while self._sweep():
            pass


def _dealt(scores: Floats, sizes: Indices) -> Labels:
    """The rows in order of their scores, dealt back and forth to groups of these sizes."""
    group = np.repeat(np.arange(len(sizes)), sizes)
    turn = np.arange(len(group)) - (np.cumsum(sizes) - sizes)[group]
    seats = np.lexsort((np.where(turn % 2, -group, group), (turn + 0.5) / sizes[group]))
    labels = np.empty(len(group), np.int64)
    labels[np.argsort(scores, kind="stable")] = group[seats]
    return labels


def _starts(amounts: Floats, labels: Labels, m: int) -> Iterator[Labels]:
    if amounts.shape[1] == 1:
        yield _dealt(amounts[:, 0], np.bincount(labels, minlength=m))
    yield labels
    if len(labels) <= _SHORT_TABLE or amounts.shape[1] > 1:
        generator = np.random.default_rng(0)
        for _ in range(_RANDOM_STARTS):
            yield generator.permutation(labels)


def _is_at_bound(scores: Floats, labels: Labels, m: int, largest: int) -> bool:
    """Whether each group that is too high is about as low as its highest member allows.

    Wherever that member goes, the least that can join it are the lowest rows of all.
    """
    means = np.bincount(labels, scores, m) / np.bincount(labels, minlength=m).clip(1)
    too_high = means > MOST_GAP
    highest = np.full(m, -np.inf)
    np.maximum.at(highest, labels, scores)
    lowest_sums = np.append(0, np.cumsum(np.sort(scores)[: largest - 1]))
    if int(too_high.sum()) * len(lowest_sums) > _WORK_FOR_A_COLUMN:
        return False
    possible = (highest[too_high, None] + lowest_sums) / np.arange(1, len(lowest_sums) + 1)
    return bool((means[too_high] <= possible.min(axis=1) + CLEARLY).all())


def is_best_possible(column: Column, labels: Labels, m: int, budget: Budget) -> bool:
    """For a column that is not even. A category can always be made even, by controlled rounding."""
    values = column.values
    if isinstance(values, Numeric):
        scores, known = z_scores(values.values), ~np.isnan(values.values)
        largest = int(np.bincount(labels).max())
        if all(_is_at_bound(sign * scores[known], labels[known], m, largest) for sign in (1, -1)):
            return True
        amounts = scores[:, None]
        descent = _Descent(amounts, known.astype(float), labels, m, budget)
    elif isinstance(values, Ticks) and len(labels) * len(values.levels) < _WORK_FOR_A_COLUMN:
        ticked = values.ticked[values.codes]
        amounts = ticked - ticked.mean(axis=0)
        descent = _Descent(amounts, None, labels, m, budget)
    else:
        return False
    try:
        for start in _starts(amounts, labels, m):
            descent.run_from(start)
    except _Unproved:
        return False
    return True
