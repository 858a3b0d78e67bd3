"""`bound`: a number that no grouping's objective exceeds."""

from __future__ import annotations

from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from mdgp._checks import real_number
from mdgp._problem.problem import Problem
from mdgp._proof.clock import Clock
from mdgp._search.claim import claiming
from mdgp._search.objective_bound import bound_without_wishes
from mdgp._search.result import Result
from mdgp._search.solve import as_problem
from mdgp._size_keywords import SizeKeywords

if TYPE_CHECKING:
    from typing_extensions import Unpack


def bound(
    problem: Problem | ArrayLike, time_limit: float | None = None, **sizes: Unpack[SizeKeywords]
) -> float:
    """A number that no grouping's objective exceeds. Ctrl-C returns the best one so far.

    It covers every grouping that meets the hard rules, whatever wishes it meets. Where sizes are to
    be as even as the rules allow, it covers only those that are.

    Args:
        problem: A `Problem`, or a distance matrix together with `Problem`'s size keywords.
        time_limit: Wall seconds. Without one, it takes a few.

    Raises:
        InputError: An argument is not usable.
    """
    clock = Clock.of(None if time_limit is None else real_number("time_limit", time_limit, 0))
    return bound_without_wishes(as_problem(problem, sizes)._spec, None, clock)


def with_bound(problem: Problem, result: Result, time_limit: float | None) -> Result:
    """The result, with a bound if it had none."""
    spec = problem._spec
    if result.bound is not None:
        return result if result._claim else claiming(spec, result, result.bound)
    clock = Clock.of(0 if result.stop_reason == "interrupted" else time_limit)
    return claiming(spec, result, bound_without_wishes(spec, result.labels, clock), "ignored")
