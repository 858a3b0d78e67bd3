"""Folds that are alike, stratified, and different for each seed."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mdgp._arrays import Codes, Floats, Labels, groups_of, pair_keys
from mdgp._errors import InfeasibleError
from mdgp._problem.problem import Problem
from mdgp._rules.kinds.apart import Apart
from mdgp._rules.kinds.spread import Spread
from mdgp._rules.kinds.together import Together
from mdgp._rules.rule import Rule
from mdgp._search.solve import solve

_FEW_SUBJECTS = 48  # with more, different seeds end at different splits by themselves
_RARITY = 20  # with fewer, a draw rules out all but one split in about this many
_TOLERANCE = 0.25  # of the way from the best split's imbalance to a random one's


def _with_rows(points: Any, rows: Floats) -> Any:
    if isinstance(points, np.ndarray):
        return np.vstack([points, rows])
    from scipy.sparse import csr_array, vstack

    return vstack([points, csr_array(rows)], "csr")


@dataclass(frozen=True, eq=False)
class Splitter:
    points: Any  # an array, or one of SciPy's sparse ones
    classes: Codes | None
    subjects: Codes | None  # a subject's rows stay in one fold
    folds: int
    effort: float
    random: np.random.RandomState

    def split(self) -> Labels:
        """The fold of each row."""
        best = self._solved([])
        subjects = np.arange(len(best)) if self.subjects is None else self.subjects
        _, first_rows, sizes = np.unique(subjects, return_index=True, return_counts=True)
        if not self.folds < len(sizes) <= _FEW_SUBJECTS:
            return best
        # Every seed would end at the one best split. Instead, keep some random pairs of subjects
        # apart, and take the best split that is left, if it is nearly as good.
        pairs = round(math.log(_RARITY) / -math.log(1 - 1 / self.folds))
        half_a_subject = float(np.median(sizes)) / 2
        tolerable_count = self._worst_count(best) + half_a_subject
        shuffled = (self.random.permutation(best[first_rows])[subjects] for _ in range(20))
        least, by_chance = self._imbalance(best), np.mean(list(map(self._imbalance, shuffled)))
        tolerable_imbalance = least + _TOLERANCE * max(0, by_chance - least)
        # Few splits of unequal subjects have the most even sizes, so these get some slack too.
        held, slack = np.bincount(best), int(half_a_subject / 3)
        bounds = (max(1, int(held.min()) - slack), int(held.max()) + slack) if slack else None
        while pairs:
            drawn = [self.random.choice(first_rows, 2, replace=False) for _ in range(pairs)]
            with suppress(InfeasibleError):
                labels = self._solved([Apart(sets=drawn)], bounds)
                if (
                    self._worst_count(labels) < tolerable_count
                    and self._imbalance(labels) <= tolerable_imbalance
                ):
                    return labels
            pairs = pairs * 7 // 8
        return best

    def _imbalance(self, labels: Labels) -> float:
        """The sum of squares between the folds."""
        mean = self.points.mean(axis=0)
        folds = [rows for rows in groups_of(labels, self.folds) if len(rows)]
        return float(
            sum(len(rows) * ((self.points[rows].mean(axis=0) - mean) ** 2).sum() for rows in folds)
        )

    def _worst_count(self, labels: Labels) -> int:
        """The most by which two folds differ in their rows, or in their rows of one class."""
        classes = np.zeros(len(labels), np.int32) if self.classes is None else self.classes
        cells, counts = np.unique(pair_keys(classes, labels), return_counts=True)
        table = np.zeros((classes.max() + 1, self.folds), int)
        table[cells >> 32, cells & 0xFFFFFFFF] = counts
        return int(max(np.ptp(table, axis=1).max(), np.ptp(table.sum(axis=0))))

    def _solved(self, rules: list[Rule], bounds: tuple[int, int] | None = None) -> Labels:
        n, points = self.points.shape[0], self.points
        blanks = -n % self.folds if self.subjects is None and n > self.folds else 0
        if blanks:
            # A share is of the fold's size, so only equal folds get equal counts of a class. Rows
            # at the centre fill the gaps; as a class of their own, no two of them share a fold.
            points = _with_rows(points, np.tile(points.mean(axis=0), (blanks, 1)))
        if self.classes is not None or blanks:
            strata = np.zeros(n, int) if self.classes is None else self._strata(self.classes)
            rules = [*rules, Spread(np.append(strata, [-2] * blanks))]
        if self.subjects is not None:
            rules = [*rules, Together(self.subjects)]
        least, most = bounds or (None, None)
        problem = Problem.from_features(
            points,
            objective="variance",
            rules=rules,
            groups=self.folds,
            min_size=least,
            max_size=most,
        )
        step = Problem._of(replace(problem._spec, is_one_step=True))
        result = solve(step, seed=int(self.random.randint(2**31 - 1)), effort=self.effort)
        if result.stop_reason == "interrupted":
            raise KeyboardInterrupt
        return result.labels[:n]

    @staticmethod
    def _strata(classes: Codes) -> Codes:
        """Classes of one row need no rule, and trade places more freely as one stratum."""
        return np.where(np.bincount(classes)[classes] > 1, classes, -1)
