"""`solve`: checks the options, seeds the search and builds the result."""

from __future__ import annotations

import math
import os
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from mdgp._checks import real_number, shown
from mdgp._errors import InputError
from mdgp._problem.aims import Aims
from mdgp._problem.build import build_spec
from mdgp._problem.distances import borrowed_matrix
from mdgp._problem.labels import feasible_labels
from mdgp._problem.problem import Problem
from mdgp._problem.variants import drawn, fitting
from mdgp._proof.clock import Clock
from mdgp._rules.roster import Roster
from mdgp._search.ordinary import Ordinary
from mdgp._search.params import Params
from mdgp._search.result import Result
from mdgp._search.search import Search
from mdgp._search.settings import checked_seed
from mdgp._search.supervise import bar_delay
from mdgp._size_keywords import SizeKeywords, given

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(
    problem: Problem | ArrayLike,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    effort: float | None = None,
    target: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    initial: Result | ArrayLike | None = None,
    params: Params | None = None,
    progress: bool | float = False,
    callback: Callable[[Result], bool | None] | None = None,
    prove: bool = False,
    **sizes: Unpack[SizeKeywords],
) -> Result:
    """Search for the grouping with the greatest objective. Ctrl-C returns the best so far.

    Without `time_limit`, the same problem, seed and effort give the same labels at any thread
    count and on any machine. With the extra `exact`, a solver tries the wishes that the search has
    left unmet in a small problem, so there the labels also depend on having the same OR-Tools.

    Args:
        problem: A `Problem`, or a distance matrix together with `Problem`'s size keywords.
        method: "auto", the best we have, or "tpsdp", the thesis's algorithm.
        time_limit: Wall seconds from this call, set-up included.
        effort: Counted work; 1.0 unless `time_limit` is given. With both, the first to end wins.
            Where the solver finds a better grouping, the search spends it again from there.
        target: Stop on reaching this value. Where wishes have `priority=0`, it must be reached
            with what they lack taken off.
        seed: Drawn, and reported in the result, when absent. It also draws the names of groups
            that the problem cannot tell apart, among groupings that tie, and which outliers are
            left out or which earlier groups close where several would do.
        threads: By default, the cores that the process may use.
        initial: Labels to start from. The result is never worse, wishes included, and keeps their
            names. With `groups="any"`, the groups that are left are numbered anew.
        params: The thesis's parameters and variants.
        progress: True draws a bar on stderr; a number draws it after that many seconds.
        callback: Called on this thread with each new best. Returning True stops the search.
        prove: Go on until the result is proved optimal, or the time is up. The result then has a
            `bound`. Most proofs need the extra `exact`.

    Raises:
        InputError: An argument is not usable.
        InfeasibleError: No grouping has such sizes, or none was found that meets the hard rules.
    """
    started = time.perf_counter()
    problem = as_problem(problem, sizes)
    if callback is not None and not callable(callback):
        raise InputError(f"callback is {shown(callback)}; give a function that takes a Result")
    if not isinstance(prove, bool | np.bool_):
        raise InputError(f"prove is {shown(prove)}; give True or False")
    seed = checked_seed(seed)
    if initial is None:
        spec, start = drawn(problem._spec, seed), None
    else:
        spec = fitting(problem._spec, initial, "initial")
        start = feasible_labels("initial", initial, spec)
    search = Search(
        spec,
        seed,
        threads,
        method,
        params,
        target,
        start,
        bar_delay(progress),
        callback,
        started,
    )
    clock = Clock(
        math.inf if time_limit is None else started + real_number("time_limit", time_limit, 0)
    )
    if prove:
        from mdgp._search.prove import Proof  # so that `import mdgp` loads no method of proof

        return Proof(search, clock, effort).result()
    return Ordinary(search, clock, effort).result()


def as_problem(problem: Problem | ArrayLike, sizes: SizeKeywords) -> Problem:
    used = given(sizes)
    if isinstance(problem, str | os.PathLike):
        raise InputError(
            f"the problem is the text {shown(str(problem))}; "
            "load it first, with read_instance or published_instance"
        )
    if not isinstance(problem, Problem):
        matrix = borrowed_matrix(problem)
        return Problem._of(build_spec(matrix, Aims(), (), sizes, Roster(len(matrix))))
    if used:
        raise InputError(
            f"{used[0]} was given with a Problem, which has its sizes already; "
            "pass it when you build the Problem"
        )
    return problem
