"""One budget and one seed, dealt out to a series of searches."""

import math
import time
from dataclasses import replace
from itertools import count

from mdgp import _core
from mdgp._arrays import Labels
from mdgp._checks import real_number
from mdgp._errors import InfeasibleError, InputError
from mdgp._options import option
from mdgp._problem.problem import Problem
from mdgp._problem.spec import Spec
from mdgp._rules.term import Ints
from mdgp._search.params import Params, core_params
from mdgp._search.result import Result
from mdgp._search.settings import checked_seed, run_settings, seed_of
from mdgp._search.solve import solve
from mdgp._search.statistics import Statistics, added, statistics_of
from mdgp._search.supervise import bar_delay, supervise

# A series is refused if it is expected to pass its time limit by more than this part of it, and
# more than these seconds. That is half of what is tolerable, as the estimate is rough.
_LEEWAY_PART, _LEEWAY_SECONDS = 0.05, 0.05


def has_hard_rules(spec: Spec) -> bool:
    """The least size of an optional group is one too, since a short search may miss it."""
    if spec.rules is None:
        return False
    has_least_sizes = any(clause.tier == "hard" for clause in spec.rules.extra)
    return has_least_sizes or any(term.rule.hard for term in spec.rules.terms)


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
        self._kept_back = 0.0  # seconds, for what follows the searches
        self._overrun = 0.0  # the most seconds by which a search has passed its own limit
        self.set_up = 0.0  # the seconds that the last search took to have any grouping

    @property
    def is_timed(self) -> bool:
        return self._time_limit is not None

    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    def next_seed(self) -> int:
        return seed_of(self.seed, next(self._turns))

    def seconds(self, part: float) -> float | None:
        """That part of the time that is left."""
        if self._time_limit is None:
            return None
        return part * max(0.0, self._time_limit - self.elapsed() - self._kept_back - self._overrun)

    def affords(self, seconds: float, part: float = 1) -> bool:
        """Whether a step that needs so long fits into that part of the time that is left."""
        left = self.seconds(part)
        return not self.interrupted and (left is None or seconds <= left)

    def part_with(self, seconds: float, part: float) -> float:
        """That part of the time that is left, or a greater one if it holds fewer seconds."""
        left = self.seconds(1)
        return min(1, max(part, seconds / left)) if left else part

    def keep_back(self, seconds: float) -> None:
        """No search gets these last seconds."""
        self._kept_back = seconds

    def require(self, seconds: float, what: str, other_remedy: str) -> None:
        """Refuses a step that cannot be left out, if it would break the time limit."""
        if self._time_limit is None:
            return
        left = max(0.0, self._time_limit - self.elapsed())
        if seconds <= left + max(_LEEWAY_SECONDS, _LEEWAY_PART * self._time_limit):
            return
        needed = self.elapsed() + seconds
        # With so much there is room for a slower run, and some for the search.
        enough = math.ceil(3 * needed)
        raise InputError(
            f"{option('time_limit', self._time_limit)} is too short: {what} take about "
            f"{needed:.2g} s even without a search; use {option('time_limit', enough)} or more, "
            f"or {other_remedy}"
        )

    def effort(self, times: float) -> float | None:
        return None if self._effort is None else times * self._effort

    def solve_first(self, spec: Spec, part: float, efforts: float) -> Result:
        """Later searches can start from this one. To meet the hard rules, it may take all."""
        if not has_hard_rules(spec):
            return self.solve(spec, part, efforts)
        if self.is_timed:
            found = self.solve(spec, 1, 1, takes_any=True)
            return self.solve(spec, part, efforts, found.labels)
        try:
            return self.solve(spec, part, efforts)
        except InfeasibleError:
            if efforts >= 1:
                raise
        return self.solve(spec, 1, 1)

    def solve(
        self,
        spec: Spec,
        part: float,
        efforts: float,
        initial: Labels | None = None,
        takes_any: bool = False,
    ) -> Result:
        """After Ctrl-C, what remains to be done is done as quickly as can be."""
        hurried = self.interrupted
        seconds = None if hurried else self.seconds(part)
        began = self.elapsed()
        result = solve(
            Problem._of(replace(spec, is_one_step=True)),
            time_limit=seconds,
            effort=0.02 if hurried else self.effort(efforts),
            seed=self.next_seed(),
            threads=self.threads,
            initial=initial,
            progress=self.progress,
            callback=(lambda _: True) if takes_any else None,
        )
        self.set_up = result.history[0][0] if result.history else 0.0
        if seconds is not None:
            late = self.elapsed() - began - max(seconds, self.set_up)
            self._overrun = max(self._overrun, late)
        self.used += result.effort
        self.statistics = added(self.statistics, result.statistics)
        self.interrupted |= result.stop_reason == "interrupted"
        return result

    def plan(
        self, spec: Spec, draft: _core.Draft, seconds: float | None, work: float | None
    ) -> Ints:
        """Runs the core's planning of rounds. Returns the labels of all of them in turn."""
        method, unit = _core.Method.__members__["auto"], spec.work_per_effort()
        options = _core.Options(method, core_params(Params(), spec.n), None, draft)
        limits = _core.Limits(seconds, 0 if self.interrupted else work)
        run = _core.Run(spec.core(), options, run_settings(limits, self.next_seed(), self.threads))
        supervise(run, lambda _: False, bar_delay(self.progress))
        self.used += run.work() / unit
        self.statistics = added(self.statistics, statistics_of(run, unit))
        self.interrupted |= run.stop_reason().name == "interrupted"
        return run.best().labels

    def stamped(self, results: list[Result]) -> list[Result]:
        """With the seed, time and effort of the whole series."""
        reason = "effort" if self._time_limit is None else "time_limit"
        runtime = self.elapsed()
        return [
            replace(
                result,
                seed=self.seed,
                bound=None,  # it was for one step of the series
                runtime=runtime,
                effort=self.used,
                statistics=self.statistics,
                history=[(runtime, result.objective)],
                stop_reason="interrupted" if self.interrupted else reason,
            )
            for result in results
        ]
