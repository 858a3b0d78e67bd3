"""One budget and one seed, dealt out to a series of searches."""

import time
from dataclasses import replace
from itertools import count

from mdgp._arrays import Labels
from mdgp._checks import real_number
from mdgp._problem.problem import Problem
from mdgp._problem.spec import Spec
from mdgp._search.result import Result
from mdgp._search.settings import checked_seed, seed_of
from mdgp._search.solve import solve
from mdgp._search.statistics import Statistics, added


class Allowance:
    def __init__(
        self,
        time_limit: float | None,
        effort: float | None,
        seed: int | None,
        threads: int | None,
        progress: bool | float,
    ) -> None:
        self._started = time.perf_counter()
        self._time_limit = None if time_limit is None else real_number("time_limit", time_limit, 0)
        effort = 1.0 if effort is None and time_limit is None else effort
        self._effort = None if effort is None else real_number("effort", effort, 0)
        self.seed, self.threads, self.progress = checked_seed(seed), threads, progress
        self._turns = count()
        self.used = 0.0  # effort
        self.statistics: Statistics = {}
        self.interrupted = False

    def next_seed(self) -> int:
        return seed_of(self.seed, next(self._turns))

    def seconds(self, part: float) -> float | None:
        """That part of the time that is left."""
        if self._time_limit is None:
            return None
        return part * max(0.0, self._time_limit - (time.perf_counter() - self._started))

    def effort(self, times: float) -> float | None:
        return None if self._effort is None else times * self._effort

    def solve(
        self, spec: Spec, part: float, efforts: float, initial: Labels | None = None
    ) -> Result:
        """After Ctrl-C, what remains to be done is done as quickly as can be."""
        hurried = self.interrupted
        result = solve(
            Problem._of(replace(spec, is_one_step=True)),
            time_limit=None if hurried else self.seconds(part),
            effort=0.02 if hurried else self.effort(efforts),
            seed=self.next_seed(),
            threads=self.threads,
            initial=initial,
            progress=self.progress,
        )
        self.used += result.effort
        self.statistics = added(self.statistics, result.statistics)
        self.interrupted |= result.stop_reason == "interrupted"
        return result

    def stamped(self, result: Result) -> Result:
        """With the seed, time and effort of the whole series."""
        reason = "effort" if self._time_limit is None else "time_limit"
        runtime = time.perf_counter() - self._started
        return replace(
            result,
            seed=self.seed,
            bound=None,  # it was for one step of the series
            runtime=runtime,
            effort=self.used,
            statistics=self.statistics,
            history=[(runtime, result.objective)],
            stop_reason="interrupted" if self.interrupted else reason,
        )
