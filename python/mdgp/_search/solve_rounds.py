"""`solve_rounds`: several groupings of the same elements, planned together."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from mdgp import _core
from mdgp._arrays import LEFT_OUT, Labels, sizes_of
from mdgp._checks import whole_number
from mdgp._errors import InfeasibleError
from mdgp._problem.problem import Problem
from mdgp._problem.spec import Spec
from mdgp._rules.for_core import CoreGroups
from mdgp._rules.tiers import TIERS
from mdgp._search.allowance import Allowance
from mdgp._search.meetings import clauses_against, notes_on_round
from mdgp._search.params import Params, core_params
from mdgp._search.result import Result
from mdgp._search.settings import run_settings
from mdgp._search.solve import as_problem
from mdgp._search.statistics import added, statistics_of
from mdgp._search.supervise import bar_delay, supervise
from mdgp._size_keywords import SizeKeywords

if TYPE_CHECKING:
    from typing_extensions import Unpack

MAX_ROUNDS = 1000
# What the steps may take, in efforts and in parts of the time that is left.
_DRAFTING, _POLISHING, _RECASTING = 1.0, 1.0, 1.5
_PART_FOR_DRAFTING, _PART_FOR_PLANNING = 0.1, 0.85
_WORK_FOR_REPEATS = 8e9  # at effort 1; the classic schedules take a small part of it


def solve_rounds(
    problem: Problem | ArrayLike,
    rounds: int,
    *,
    time_limit: float | None = None,
    effort: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | float = False,
    **sizes: Unpack[SizeKeywords],
) -> list[Result]:
    """A `Result` for each round, so that few pairs meet twice and sitting out is shared fairly.

    Every round keeps the problem's sizes and rules. Few repeats come before the objective. To sit
    out is to be left out, or alone in a group. The keywords are `solve`'s, for all rounds together,
    and each result's notes name those who meet again in it.
    """
    allowance = Allowance(time_limit, effort, seed, threads, progress)
    rounds = whole_number("rounds", rounds, 1, MAX_ROUNDS)
    spec = as_problem(problem, sizes)._spec.with_rulebook()
    first = allowance.solve(
        spec, 1 if rounds == 1 else _PART_FOR_DRAFTING / 2, max(_DRAFTING / 2, rounds == 1)
    )
    if rounds == 1:
        return [allowance.stamped(first)]
    planner = _Planner(spec, first.labels, allowance)
    labels = [first.labels]
    for _ in range(1, rounds):
        labels.append(
            planner.one_round(labels, _PART_FOR_DRAFTING / rounds, _DRAFTING / rounds).labels
        )
    if spec.n <= _core.LONG_TABLE and not allowance.interrupted:
        labels = planner.planned_together(labels)
    results = []
    for r in range(rounds):
        others = labels[:r] + labels[r + 1 :]
        results.append(planner.one_round(others, 1 / (rounds - r), _POLISHING / rounds, labels[r]))
        labels[r] = results[r].labels
    return [allowance.stamped(planner.finished(r, results[r], labels)) for r in range(rounds)]


class _Planner:
    def __init__(self, spec: Spec, first: Labels, allowance: Allowance) -> None:
        assert spec.rules is not None
        self._spec, self._book, self._allowance = spec, spec.rules, allowance
        self._benches = [LEFT_OUT] * spec.leaves_out
        sizes, wanted = (
            sizes_of(first, len(spec.sizes.lower)),
            spec.rules.seating.even or spec.sizes,
        )
        if sizes.min() == 1 and max(wanted.upper) == 2 == sizes.max():
            # Pairs with one over. Turns can be counted once it is settled which group that is.
            self._benches += np.flatnonzero(sizes == 1).tolist()
            exact = replace(spec.sizes, lower=tuple(sizes.tolist()), upper=tuple(sizes.tolist()))
            self._book = replace(
                self._book, seating=replace(self._book.seating, sizes=exact, even=None)
            )
            self._spec = replace(spec, sizes=exact, rules=self._book)

    def one_round(
        self, others: list[Labels], part: float, efforts: float, start: Labels | None = None
    ) -> Result:
        extra = self._book.extra + clauses_against(others, self._book.seating, self._benches)
        spec = replace(self._spec, rules=replace(self._book, extra=extra))
        try:
            return self._allowance.solve(spec, part, efforts, start)
        except InfeasibleError:  # in so short a search; but any other round meets the hard rules
            return self._allowance.solve(spec, part, efforts, others[0])

    def planned_together(self, labels: list[Labels]) -> list[Labels]:
        spec, allowance, unit = self._spec, self._allowance, self._spec.work_per_effort()
        groups = CoreGroups(self._book.seating)
        benches = [
            *groups.spares.tolist(),
            *(int(groups.own[g]) for g in self._benches if g != LEFT_OUT),
        ]
        seconds = allowance.seconds(_PART_FOR_PLANNING)
        recasting = allowance.effort(_RECASTING * max(unit, 4e8))
        work = None if recasting is None else recasting + (allowance.effort(_WORK_FOR_REPEATS) or 0)
        draft = _core.Draft(
            np.concatenate(list(map(spec.to_core, labels))).tolist(),
            benches,
            1e18 if recasting is None else recasting,
            sitting_tier=TIERS.index("sitting_out"),
            repeats_tier=TIERS.index("repeats"),
        )
        options = _core.Options(
            _core.Method.__members__["auto"], core_params(Params(), spec.n), None, draft
        )
        settings = run_settings(
            _core.Limits(seconds, work), allowance.next_seed(), allowance.threads
        )
        run = _core.Run(spec.core(), options, settings)
        supervise(run, lambda _: False, bar_delay(allowance.progress))
        allowance.used += run.work() / unit
        allowance.statistics = added(allowance.statistics, statistics_of(run, unit))
        allowance.interrupted |= run.stop_reason().name == "interrupted"
        found = spec.from_core(run.best().labels)
        return list(found.reshape(len(labels), -1)) if len(found) else labels

    def finished(self, r: int, result: Result, labels: list[Labels]) -> Result:
        notes = notes_on_round(r, labels, self._book.seating, self._benches)
        return replace(result, notes=result.notes + notes)
