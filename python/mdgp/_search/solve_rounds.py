"""`solve_rounds`: several groupings of the same elements, planned together."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from mdgp._checks import shown, whole_number
from mdgp._errors import InputError
from mdgp._problem.attendance import Attendance, without_column
from mdgp._problem.problem import Problem
from mdgp._problem.spec import Spec
from mdgp._problem.variants import drawn
from mdgp._rules.roster import Roster
from mdgp._search.absences import column_of, who_is_present
from mdgp._search.allowance import Allowance
from mdgp._search.planner import planned
from mdgp._search.result import Result
from mdgp._search.solve import as_problem
from mdgp._search.timetabler import Timetabler
from mdgp._search.visits import Visits
from mdgp._size_keywords import SizeKeywords
from mdgp._sizes import refuse_open

if TYPE_CHECKING:
    from typing_extensions import Unpack

MAX_ROUNDS = 1000


def _with_rulebook(spec: Spec) -> Spec:
    """One that is made only now must still know which groups are copies of one."""
    book = spec.with_rulebook().rules
    assert book is not None
    if spec.rules is None:
        book = replace(book, seating=replace(book.seating, sizes=spec.sizes))
    return replace(spec, rules=book)


def solve_rounds(
    problem: Problem | ArrayLike,
    rounds: int,
    *,
    new_groups: bool = False,
    absent: str | Mapping[Any, Any] | Sequence[Any] | None = None,
    time_limit: float | None = None,
    effort: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | float = False,
    **sizes: Unpack[SizeKeywords],
) -> list[Result]:
    """A `Result` for each round, so that few pairs meet twice and sitting out is shared fairly.

    Every round keeps the problem's sizes and rules. Few repeats come before the objective. To sit
    out is to be left out, or alone in a group. The other keywords are `solve`'s, for all rounds
    together, and each result's notes name those who meet again in it. Another note says so if
    counting shows that so many rounds cannot be free of repeats.

    Args:
        new_groups: Nobody gets the same group twice, except those pinned to it. This outranks the
            wishes and meeting new people. Where it is not met, the notes name those it fails.
        absent: Who misses which rounds, counted from 1: a column's name, `{element: rounds}`, or
            the rounds for each element. They get the label −1 there, and count for nothing.

    Raises:
        InputError: An argument is not usable, or the time is too short even to list the rounds.
        InfeasibleError: No grouping was found in which those of some round meet the hard rules.
    """
    allowance = Allowance(time_limit, effort, seed, threads, progress)
    rounds = whole_number("rounds", rounds, 1, MAX_ROUNDS)
    if not isinstance(new_groups, bool | np.bool_):
        raise InputError(f"new_groups is {shown(new_groups)}; give True or False")
    spec = drawn(as_problem(problem, sizes)._spec, allowance.seed)
    refuse_open(spec.sizes, "a plan of rounds")
    roster = spec.roster or Roster(spec.n)
    present, column = who_is_present(absent, rounds, roster), column_of(absent, roster)
    spec = _with_rulebook(without_column(spec, column))
    assert spec.rules is not None
    visits = Visits(spec.rules)
    new_groups = bool(new_groups) and rounds > 1
    if new_groups or not present.all():
        results = Timetabler(spec, present, visits if new_groups else None, allowance).results()
    else:
        results = planned(spec, rounds, allowance)

    on_visits = visits.notes([result.labels for result in results], is_asked=new_groups)
    return allowance.stamped(
        [
            replace(
                result,
                notes=result.notes + notes,
                _attendance=None if absent is None else Attendance(own, column),
            )
            for result, notes, own in zip(results, on_visits, present, strict=True)
        ]
    )
