"""`solve_front`: the groupings that trade the objective against dispersion."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from mdgp._arrays import Floats
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._problem.aims import Aims
from mdgp._problem.evaluate import score
from mdgp._problem.problem import Problem
from mdgp._problem.spec import MOST_ROWS_FOR_DISPERSION, Spec
from mdgp._problem.variants import drawn
from mdgp._search.allowance import Allowance
from mdgp._search.lots import Lots
from mdgp._search.result import Result
from mdgp._search.solve import as_problem
from mdgp._search.timed_matrix import matrix_within
from mdgp._size_keywords import SizeKeywords
from mdgp._sizes import refuse_open

if TYPE_CHECKING:
    from typing_extensions import Unpack

CUT_SHORT = "the time was too short to seek every option; give more for a fuller front"

_STEPS = 12  # even ones, between the two ends
_FEW = 40  # with no more elements, every point is sought, up to this many
# The efforts for the best objective, for the greatest dispersion, and for all steps between them.
# Together they come to about two searches.
_FIRST, _WIDEST, _BETWEEN = 0.25, 0.35, 1.2
_LEAST_WORK = 3e9  # A small front gets so much in all, up to a whole effort for each search.
_PART_FOR_MATRIX = 0.6  # of the time
# Seconds on a slow core, for each entry of the matrix: to pass over it, and to free it.
_EACH_ENTRY, _TO_FREE_ENTRY = 1e-9, 5e-10
_EACH_CONFLICT = 1e-7  # Seconds to set up a search, for each entry below its least distance.
_EACH_CELL_OF_GRAPH = 1.2e-8  # Seconds to make a sparse matrix dense, and to pass over it.
_EACH_NUMBER = 1e-9  # Seconds for each column of a distance, where there is no matrix.


def solve_front(
    problem: Problem | ArrayLike,
    *,
    time_limit: float | None = None,
    effort: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | float = False,
    **sizes: Unpack[SizeKeywords],
) -> list[Result]:
    """The results that trade the objective against dispersion, none dominating another.

    They run from the best objective to the greatest `dispersion`, the least distance within any
    group. If the objective is dispersion itself, diversity takes its place. The keywords are
    `solve`'s, for the whole front. If the time is too short for every point, a note says so.
    Where wishes have `priority=0`, the points are compared by their whole trade.
    """
    allowance = Allowance(time_limit, effort, seed, threads, progress)
    spec = drawn(as_problem(problem, sizes)._spec, allowance.seed)
    refuse_open(spec.sizes, "a front")
    if spec.n > MOST_ROWS_FOR_DISPERSION:
        raise InputError(
            f"a front takes at most {MOST_ROWS_FOR_DISPERSION:,} {spec.noun}s, and there are "
            f"{spec.n:,}; use solve"
        )
    front = _Front(spec, allowance)
    is_whole = front.seek()
    points = _undominated(front.points, front.worth)
    if not (is_whole or allowance.interrupted):
        points = [replace(each, notes=[*each.notes, CUT_SHORT]) for each in points]
    return allowance.stamped(points)


class _Front:
    def __init__(self, spec: Spec, allowance: Allowance) -> None:
        # Distances are between the rows as they are, without the columns that `kplus` adds.
        plain = replace(spec, features=spec.features and spec.features.plain())
        matrix = _matrix(plain, allowance)
        aims = Aims("diversity") if spec.objective == "dispersion" else spec.aims
        self._spec = replace(spec, matrix=matrix, aims=aims)
        self._apart = replace(plain, matrix=matrix, aims=Aims("dispersion"))
        self._allowance = allowance
        self._steps = _FEW if spec.n <= _FEW else _STEPS
        self.points: list[Result] = []

    def seek(self) -> bool:
        """Returns whether there was time for every step."""
        spec, allowance = self._spec, self._allowance
        allowance.keep_back(self._seconds_to_finish())
        # Each end is of no use unless it has a few times what it takes to set it up.
        pass_over = _EACH_ENTRY * spec.n**2
        if spec.matrix is None or not allowance.affords(2 * pass_over):
            self._add(allowance.solve(spec, 1, 1))
            return False
        part = 1 / _STEPS if allowance.affords(4 * pass_over, 1 / _STEPS) else 1 / 3
        self._add(allowance.solve_first(spec, part, self._efforts(_FIRST)))
        if not allowance.affords(pass_over + allowance.set_up):
            return False
        efforts = self._efforts(_WIDEST)
        widest = allowance.solve(self._apart, 1.5 * part, efforts, self.points[0].labels)
        is_stuck = widest.objective <= _dispersion(self.points[0])
        if is_stuck and widest.stop_reason == "time_limit" and allowance.affords(2 * pass_over):
            # There are no steps to take yet, so their time may as well go to this end.
            widest = allowance.solve(self._apart, 0.8, efforts, widest.labels)
        if self._step_towards(widest):
            return True
        self._add(replace(widest, objective=score(spec, widest.labels, exactly=True)[0]))
        return False

    def worth(self, point: Result) -> float:
        """Its objective, less the charge for any traded wishes."""
        return point.objective - self._spec.charge(point.labels)

    def _step_towards(self, widest: Result) -> bool:
        """The ε-constraint method: the best objective among groupings with some dispersion."""
        spec, allowance = self._spec, self._allowance
        reached, top = _dispersion(self.points[0]), widest.objective
        efforts = self._efforts(_BETWEEN / self._steps)
        ruled, is_whole = spec.with_rulebook(), True
        left = self._steps
        while left > 0 and _just_over(reached) <= top:
            # With little time, the steps become fewer and longer.
            least_seconds = 2 * self._seconds_to_set_up(top)
            while left > 0 and not allowance.affords(least_seconds, 1 / min(left, _STEPS)):
                left, is_whole = left - 1, False
            if left == 0:
                break
            stride = 0 if spec.n <= _FEW and left > _STEPS else (top - reached) / left
            least = top if left == 1 else min(top, max(_just_over(reached), reached + stride))
            bounded = replace(ruled, least_distance=least)
            # The last point is a better start, but only the widest is sure to reach that far.
            is_safe = spec.n > _FEW and left > 1 and _dispersion(self.points[-1]) >= reached
            start = self.points[-1].labels if is_safe else widest.labels
            found = allowance.solve(bounded, 1 / min(left, _STEPS), efforts, start)
            self._add(replace(found, labels=Lots(spec, found.seed).drawn_names(found.labels)))
            reached = max(least, _dispersion(self.points[-1]))
            left -= 1
        return is_whole

    def _add(self, result: Result) -> None:
        dispersion = score(self._apart, result.labels, exactly=True)[0]
        self.points.append(replace(result, dispersion=dispersion))

    def _efforts(self, efforts: float) -> float:
        all_work = (_FIRST + _WIDEST + _BETWEEN) * self._spec.work_per_effort()
        return min(1, efforts * max(1, _LEAST_WORK / all_work))

    def _seconds_to_set_up(self, least_distance: float) -> float:
        assert self._spec.matrix is not None
        n, sample = self._spec.n, self._spec.matrix[:: 1 + self._spec.n // 20]
        conflicts = float((sample < least_distance).mean()) * n * n
        return max(self._allowance.set_up, _EACH_ENTRY * n * n + _EACH_CONFLICT * conflicts)

    def _seconds_to_finish(self) -> float:
        """To score the last points, and free the matrix."""
        spec = self._spec
        wanted = (spec.rules and spec.rules.seating.even) or spec.sizes
        pairs = min(sum(size * size for size in wanted.upper), spec.n * spec.n) / 2
        if spec.matrix is None:
            assert spec.features is not None
            return pairs * (4 + spec.features.row_length) * _EACH_NUMBER
        return 8 * _EACH_ENTRY * pairs + _TO_FREE_ENTRY * spec.n**2


def _matrix(spec: Spec, allowance: Allowance) -> Floats | None:
    """None if it would leave no time for the search."""
    seconds = allowance.seconds(_PART_FOR_MATRIX)
    if seconds is not None and spec.graph and spec.matrix is None:
        needed = _EACH_CELL_OF_GRAPH * spec.n**2
        if seconds < needed:
            raise InputError(
                f"a front needs all {spec.n**2:,} entries of the sparse matrix, and the time is "
                f"too short for that; use {option('time_limit', math.ceil(2 * needed))}, or solve"
            )
    if seconds is None or spec.matrix is not None or spec.features is None or spec.n <= _FEW:
        return spec.full_matrix()
    return matrix_within(spec.features, seconds)


def _just_over(distance: float) -> float:
    """Distances that are equal in a table differ in their last digits, once it is scaled."""
    return math.nextafter(distance + 1e-9 * abs(distance), math.inf)


def _dispersion(result: Result) -> float:
    assert result.dispersion is not None
    return result.dispersion


def _undominated(points: list[Result], worth: Callable[[Result], float]) -> list[Result]:
    front: list[Result] = []
    for each in sorted(points, key=lambda each: (-worth(each), -_dispersion(each))):
        if not front or _dispersion(each) >= _just_over(_dispersion(front[-1])):
            # Values that differ by rounding alone are equal, so the wider grouping dominates.
            ties = bool(front) and math.isclose(worth(each), worth(front[-1]), rel_tol=1e-13)
            front[len(front) - ties :] = [each]
    return front
