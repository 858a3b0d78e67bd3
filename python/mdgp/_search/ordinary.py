"""An ordinary `solve`: the search, and then the solver for any wishes that it left unmet."""

from dataclasses import replace

from mdgp import _core
from mdgp._errors import MissingExtra
from mdgp._problem.evaluate import score
from mdgp._proof import solvers
from mdgp._proof.clock import Clock
from mdgp._rules.term import Ints
from mdgp._search import last_resort
from mdgp._search.first_run import first_run, has_time_to_share
from mdgp._search.result import Result
from mdgp._search.search import Search

_PART_FOR_SOLVER = 0.5  # of the time that is left; the rest is for the objective
_OUT_OF_BUDGET = ("effort", "time_limit")


class Ordinary:
    # The best grouping so far in the core's numbers, and why the last run ended.
    _labels: Ints
    _value: float
    _is_estimate: bool
    _reason: str

    def __init__(self, search: Search, clock: Clock, effort: float | None) -> None:
        self._search, self._clock, self._effort = search, clock, effort
        self._is_small = last_resort.is_small(search.spec)
        self._has_solver = solvers.is_installed()
        self._has_time = not clock.is_timed or has_time_to_share(clock)
        # A search that only the clock can end must hand over early, or leave the solver no time.
        hands_over = self._is_small and self._has_solver and effort is None
        needs_solver = (lambda run: self._falls_short(run.best().labels)) if hands_over else None
        self._take(first_run(search, clock, effort, needs_solver=needs_solver))

    def result(self) -> Result:
        offers_solver = False
        try:
            if self._reason in _OUT_OF_BUDGET:
                offers_solver = self._go_on()
        except KeyboardInterrupt:
            self._reason = "interrupted"
        result = self._search.result(self._labels, self._value, self._reason, self._is_estimate)
        if offers_solver:
            return replace(result, notes=[*result.notes, last_resort.OFFER])
        return result

    def _take(self, run: _core.Run) -> None:
        best = run.best()
        self._labels = best.labels
        self._value, self._is_estimate = best.value, best.estimated
        self._reason = run.stop_reason().name

    def _falls_short(self, labels: Ints) -> bool:
        return self._is_small and bool(last_resort.unmet_tiers(self._search.spec, labels))

    def _go_on(self) -> bool:
        """Returns whether the solver would have been asked, had it been there."""
        search, clock = self._search, self._clock
        falls_short = self._falls_short(self._labels)
        has_found = False
        if falls_short and self._has_solver and self._has_time and clock.left():
            try:
                has_found = self._ask_solver()
            except MissingExtra:  # It is installed, but cannot be loaded.
                self._has_solver = False
        if has_found and search.tell(self._labels, self._value):
            self._reason = "callback"
        elif has_found or search.has_handed_over:
            self._take(search.run(clock.limit(), self._effort, self._labels))
        return falls_short and not self._has_solver

    def _ask_solver(self) -> bool:
        search = self._search
        # Under a time limit, its work follows from what the search has done.
        effort = search.effort if self._effort is None else self._effort
        found = last_resort.better_for_wishes(
            search.spec, self._labels, search.seed, self._clock.part(_PART_FOR_SOLVER), effort
        )
        search.count_solver(has_found=found is not None)
        if found is None:
            return False
        value = score(search.spec, search.spec.from_core(found), exactly=True)[0]
        self._labels, self._value, self._is_estimate = found, value, False
        search.history.append((search.elapsed(), value))
        return True
