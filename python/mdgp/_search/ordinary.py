"""An ordinary `solve`: the search, and then the solver for any wishes that it left unmet."""

from dataclasses import replace

from mdgp import _core
from mdgp._problem.evaluate import score
from mdgp._proof import solvers
from mdgp._proof.clock import Clock
from mdgp._search import last_resort
from mdgp._search.first_run import first_run, has_time_to_share
from mdgp._search.result import Result
from mdgp._search.search import Search

_PART_FOR_SOLVER = 0.5  # of the time that is left; the rest is for the objective
_OUT_OF_BUDGET = ("effort", "time_limit")


def _result_of(search: Search, run: _core.Run) -> Result:
    best = run.best()
    return search.result(best.labels, best.value, run.stop_reason().name, best.estimated)


def _with_solver(search: Search, run: _core.Run, clock: Clock, effort: float | None) -> Result:
    spec, best = search.spec, run.best()
    # The solver gets about as much again as the search has had.
    share = search.effort if effort is None else effort
    try:
        found = last_resort.better_for_wishes(
            spec, best.labels, search.seed, clock.part(_PART_FOR_SOLVER), share
        )
    except KeyboardInterrupt:
        return search.result(best.labels, best.value, "interrupted", best.estimated)
    search.count_solver(has_found=found is not None)
    if found is not None:
        value = score(spec, spec.from_core(found), exactly=True)[0]
        search.history.append((search.elapsed(), value))
        if search.tell(found, value):
            return search.result(found, value, "callback")
        return _result_of(search, search.run(clock.limit(), effort, found))
    if run.stop_reason().name == "time_limit" and clock.left():
        run = search.run(clock.limit(), effort, best.labels)
    return _result_of(search, run)


def ordinary_result(search: Search, clock: Clock, effort: float | None) -> Result:
    spec = search.spec
    is_small = last_resort.is_small(spec)
    may_ask = (
        is_small and solvers.is_installed() and (not clock.is_timed or has_time_to_share(clock))
    )

    def falls_short(run: _core.Run) -> bool:
        return is_small and bool(last_resort.unmet_tiers(spec, run.best().labels))

    run = first_run(search, clock, effort, needs_solver=falls_short if may_ask else None)
    if run.stop_reason().name not in _OUT_OF_BUDGET:
        return _result_of(search, run)
    was_handed_over = run.stop_reason().name == "time_limit" and clock.left() > 0
    if may_ask and (was_handed_over or falls_short(run)):
        return _with_solver(search, run, clock, effort)
    result = _result_of(search, run)
    if not solvers.is_installed() and falls_short(run):
        return replace(result, notes=[*result.notes, last_resort.OFFER])
    return result
