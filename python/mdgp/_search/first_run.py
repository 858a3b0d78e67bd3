"""The run that ends with a grouping, or else with the reason why there is none."""

import math
from collections.abc import Callable

from mdgp import _core
from mdgp._errors import InfeasibleError
from mdgp._proof import program, solvers
from mdgp._proof.clock import Clock
from mdgp._proof.scope import Scope
from mdgp._search.search import Search
from mdgp._search.verdict import no_grouping, way_out

_MOST_ELEMENTS = 1000
_SOLVER_WORK = 2.0  # in its counted seconds, at an effort of 1 or less
_LEAST_SECONDS = 1.0  # for the solver, even beyond the time limit: all that is lost is an error
# A program of so few variables takes moments, so a busy machine must not cut its answer short.
_FEW_VARIABLES, _WORK_IF_FEW = 300, 0.5


def _can_ask(search: Search) -> bool:
    spec = search.spec
    is_small = spec.rules is not None and spec.n <= _MOST_ELEMENTS
    return is_small and solvers.is_installed() and program.is_in_reach(Scope(spec, {}))


def has_time_to_share(clock: Clock) -> bool:
    return clock.is_timed and clock.left() > 4 * _LEAST_SECONDS


def _solver_budget(
    search: Search, clock: Clock, effort: float | None, insists: bool
) -> tuple[Clock, float | None]:
    """Its own clock, and its counted work."""
    if not clock.is_timed:
        return clock, None if insists else _SOLVER_WORK * max(1, effort or 1)
    # Loading can take longer than the solver's whole second, so it comes before that begins.
    solvers.cp_model()
    seconds = 0.7 * clock.left()
    if seconds < _LEAST_SECONDS and search.spec.n * len(search.spec.sizes.lower) <= _FEW_VARIABLES:
        return Clock(), _WORK_IF_FEW
    return Clock.of(max(_LEAST_SECONDS, seconds)), None


def first_run(
    search: Search,
    clock: Clock,
    effort: float | None,
    part: float = 1,
    insists: bool = False,
    needs_solver: Callable[[_core.Run], bool] | None = None,
) -> _core.Run:
    """It takes that part of the time. If it `insists`, the solver has no limit but the clock.

    Under a long time limit, a run ends at half time if it has no grouping, or `needs_solver`.
    """
    spec, initial = search.spec, search.initial
    shares_time = has_time_to_share(clock) and _can_ask(search)

    def gives_up(run: _core.Run) -> bool:
        return not run.history() or (needs_solver is not None and needs_solver(run))

    start = None if initial is None else spec.to_core(initial)
    run = search.run(clock.limit(part), effort, start, gives_up if shares_time else None)
    if run.history():
        return run
    # Where the clauses only come near to a hard rule, their failure proves nothing.
    can_prove = spec.rules is None or spec.rules.are_hard_rules_exact
    if run.stop_reason().name != "interrupted" and (insists or _can_ask(search)):
        from mdgp._proof.clash import meet_hard_rules  # few searches come to this

        scope, start = Scope(spec, {}), None
        try:
            if program.is_in_reach(scope):
                own, work = _solver_budget(search, clock, effort, insists)
                start = meet_hard_rules(scope, search.seed, own, work)
        except InfeasibleError as error:
            if can_prove:
                raise InfeasibleError(
                    f"{error}{way_out(spec, spec.from_core(run.nearest()))}"
                ) from None
        search.count_solver(has_found=start is not None)
        if start is not None or (
            shares_time and clock.left() and run.stop_reason().name == "time_limit"
        ):
            run = search.run(clock.limit(part), effort, start)
    if not run.history():
        reason, spent = run.stop_reason().name, search.effort
        if reason == "optimal" and not can_prove:
            reason, spent = "effort", math.inf  # It tried everything, so more time would not help.
        raise no_grouping(spec, spec.from_core(run.nearest()), reason, spent)
    return run
