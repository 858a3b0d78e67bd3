"""`solve(prove=True)`: searches and methods of proof take turns on one ledger."""

import logging
import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from mdgp import _core
from mdgp._options import option
from mdgp._proof import halves, partition, program
from mdgp._proof.cheap import cheap_bound
from mdgp._proof.clock import Clock, TimeUp
from mdgp._proof.colouring import prove_by_colouring
from mdgp._proof.ledger import Ledger
from mdgp._proof.semidefinite import semidefinite_bounds
from mdgp._proof.wishes import settle_wishes
from mdgp._search.claim import claiming
from mdgp._search.first_run import first_run
from mdgp._search.objective_bound import bound_without_wishes
from mdgp._search.result import Result
from mdgp._search.search import Search
from mdgp._search.supervise import progress_bar

# Parts of the time that is left when each step begins.
_FOR_FIRST_RUN, _FOR_POLISH, _FOR_WISHES, _FOR_RELAXATION, _FOR_PROOF = 0.3, 0.1, 0.6, 0.4, 0.9
_SMALL, _EFFORT_IF_SMALL = 100, 4.0  # there a better grouping is cheap, and shortens the proof


class _Stopped(Exception):
    """By the user: a callback, a target or Ctrl-C."""


class Proof:
    def __init__(self, search: Search, clock: Clock, effort: float | None) -> None:
        self._search, self._clock, self._given_effort = search, clock, effort
        self._usual = 1.0 if effort is None else effort
        run = first_run(search, clock, self._usual, _FOR_FIRST_RUN, insists=True)
        self._first, self._estimated = run, run.best().estimated
        self._ledger = Ledger(
            search.spec, run.best().labels.astype(int), run.value(), self._estimated
        )
        self._ledger.on_best = self._announce
        # No method of proof sees a trade, or more of a rule than the core does.
        self._is_provable = search.spec.is_exact and not search.spec.has_trade
        self._bound_alone: float | None = None  # on the objective, whatever becomes of the wishes

    def result(self) -> Result:
        ledger, search = self._ledger, self._search
        try:
            self._take(self._first)
            self._prove()
            reason = (
                "effort" if self._given_effort is not None and self._clock.left() else "time_limit"
            )
        except _Stopped as stop:
            reason = str(stop)
        except KeyboardInterrupt:
            reason = "interrupted"
        if not self._is_provable:
            return self._without_proof(reason)
        if ledger.bound == math.inf:
            ledger.limit(cheap_bound(ledger.scope(), Clock.of(0)))
        reason = "optimal" if ledger.is_proved and reason != "interrupted" else reason
        result = search.result(ledger.labels, ledger.value, reason, self._estimated)
        return claiming(search.spec, result, ledger.bound, "open" if ledger.open_tier else None)

    def _without_proof(self, reason: str) -> Result:
        """Only a search that has tried every grouping can have shown one to be the best."""
        ledger, search = self._ledger, self._search
        if ledger.is_proved and reason != "interrupted":
            reason = "optimal"
        elif reason == "time_limit" and not self._clock.is_timed:
            reason = "effort"
        result = search.result(ledger.labels, ledger.value, reason, self._estimated)
        if self._bound_alone is None:
            self._bound_objective(Clock.of(0))
        assert self._bound_alone is not None
        return claiming(search.spec, result, self._bound_alone)

    def _bound_objective(self, clock: Clock) -> None:
        spec = self._search.spec
        self._bound_alone = bound_without_wishes(spec, spec.from_core(self._ledger.labels), clock)

    def _announce(self) -> None:
        """A grouping that a method of proof has found."""
        search, ledger = self._search, self._ledger
        search.history.append((search.elapsed(), ledger.value))
        if search.tell(ledger.labels, ledger.value):
            raise _Stopped("callback")
        charge = search.spec.charge(search.spec.from_core(ledger.labels))
        if search.target is not None and ledger.value - charge >= search.target:
            raise _Stopped("target")

    def _take(self, run: _core.Run) -> None:
        self._ledger.take(run.best().labels.astype(int), run.value())
        if (reason := run.stop_reason().name) == "optimal":
            self._ledger.accept_as_optimal()
        elif reason not in ("time_limit", "effort"):
            raise _Stopped(reason)

    def _search_on(self, part: float, effort: float | None) -> None:
        if self._clock.left() and not self._ledger.is_proved:
            self._take(self._search.run(self._clock.limit(part), effort, self._ledger.labels))

    def _polish(self) -> None:
        self._search_on(_FOR_POLISH, self._usual)

    def _step(self, own: Clock, method: Callable[[Clock], None]) -> None:
        ledger = self._ledger
        if ledger.is_proved:
            return
        whole = own.left()
        with progress_bar(self._search.bar_delay) as redraw, suppress(TimeUp):

            def on_tick() -> None:
                done = 1 - own.left() / whole if 0 < whole < math.inf else 0
                redraw(done, f"proving: best {ledger.value:,.10g}, bound {ledger.bound:,.10g}")

            method(replace(own, on_tick=on_tick))

    def _relax(self, clock: Clock, is_brief: bool = False) -> None:
        ledger = self._ledger
        ledger.limit(cheap_bound(ledger.scope(), clock))
        if not ledger.is_bound_met:
            for bound in semidefinite_bounds(ledger.scope(), clock, is_brief):
                ledger.limit(bound)

    def _exact_method(self) -> Callable[[Clock], None] | None:
        ledger, scope = self._ledger, self._ledger.scope()
        if ledger.open_tier:
            return None
        if ledger.spec.objective == "dispersion":
            fits = program.is_in_reach(scope)
            return partial(prove_by_colouring, ledger, self._polish) if fits else None
        if halves.is_in_reach(scope):
            return partial(halves.prove_by_halves, ledger)
        return (
            partial(partition.prove_by_partition, ledger) if partition.is_in_reach(scope) else None
        )

    def _prove(self) -> None:
        ledger, search = self._ledger, self._search
        if search.spec.n <= _SMALL and self._given_effort is None:
            self._search_on(_FOR_POLISH, _EFFORT_IF_SMALL)
        if ledger.open_tier and program.is_in_reach(ledger.scope()):
            self._step(
                self._clock.part(_FOR_WISHES),
                partial(settle_wishes, ledger, self._polish, search.seed),
            )
        if not self._is_provable:
            self._bound_objective(self._clock.part(_FOR_RELAXATION))
            if self._clock.is_timed and self._given_effort is None:
                self._search_on(1, None)
            return
        method = self._exact_method()
        self._step(self._clock.part(_FOR_RELAXATION), partial(self._relax, is_brief=bool(method)))
        # From a better grouping a method can rule out more, and may then end.
        before, own = -math.inf, self._clock.part(_FOR_PROOF)
        while method and not ledger.is_bound_met and ledger.value > before and own.left():
            before = ledger.value
            self._step(own, method)
        if ledger.is_proved or self._given_effort is not None:
            return
        if self._clock.is_timed:
            return self._search_on(1, None)
        logging.getLogger("mdgp").warning(
            "note: a proof is out of reach, so the search goes on until Ctrl-C; %s would end it",
            option("time_limit"),
        )
        effort = 1.0
        while not ledger.is_proved:
            self._search_on(1, effort := 2 * effort)
