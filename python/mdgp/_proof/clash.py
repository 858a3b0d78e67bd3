"""The hard rules alone: a grouping that meets them, or a small set of them that none can."""

from collections import defaultdict
from contextlib import suppress

import numpy as np

from mdgp._arrays import Labels
from mdgp._checks import counted, from_to
from mdgp._errors import InfeasibleError
from mdgp._proof import solvers
from mdgp._proof.clock import Clock, TimeUp
from mdgp._proof.program import Piece, Program
from mdgp._proof.rule_program import add_rules, hardest_first
from mdgp._proof.scope import Scope
from mdgp._rules.term import Term

_WORK_TO_SHRINK, _WORK_FOR_A_TRY, _WORK_FOR_A_VARIABLE = 4.0, 0.6, 5e-6
_MOST_SETS_TOLD = 12


class _Shrinking:
    """Drops pieces for as long as the rest are shown to clash. Any that it keeps do clash."""

    def __init__(self, scope: Scope, clock: Clock) -> None:
        self._program = Program(scope, hardest_first(scope, 0), clock, in_pieces=True)
        add_rules(self._program)
        self.pieces, self._work = self._program.pieces, 0.0
        self._variables = sum(map(len, self._program.inside))

    def _spend(self, answer: solvers.Answer) -> None:
        # Merely loading a large program takes time that the solver does not count.
        self._work += answer.work + _WORK_FOR_A_VARIABLE * self._variables + 0.01

    def _keep_core(self) -> bool:
        """The solver names the pieces that its proof used, which is quick where it works."""
        model = self._program.model.clone()
        model.add_assumptions([each.switch for each in self.pieces])
        self._spend(
            answer := solvers.solve(
                model, self._program.clock, _WORK_FOR_A_TRY, linearization_level=0
            )
        )
        core = [each for each in self.pieces if each.switch.index in answer.core]
        if has_shrunk := answer.is_infeasible and 0 < len(core) < len(self.pieces):
            self.pieces = core
        return has_shrunk

    def _drop(self, doubted: set[Piece]) -> bool:
        model, rest = self._program.model.clone(), set(self.pieces) - doubted
        model.add_bool_and(
            [each.switch if each in rest else ~each.switch for each in self._program.pieces]
        )
        self._spend(answer := solvers.decide(model, self._program.clock, _WORK_FOR_A_TRY))
        if answer.is_infeasible:
            self.pieces = [each for each in self.pieces if each in rest]
        return answer.is_infeasible

    def run(self) -> None:
        """Whole rules first, and then ever smaller parts of each."""
        while self._work < _WORK_TO_SHRINK / 2 and self._keep_core():
            pass
        terms = dict.fromkeys(each.term for each in self.pieces)
        parts = [[each for each in self.pieces if each.term is term] for term in terms]
        for part in parts:
            if self._work > _WORK_TO_SHRINK:
                return
            if not self._drop(set(part)) and len(part) > 1:
                parts += [part[: len(part) // 2], part[len(part) // 2 :]]


def _told(term: Term, pieces: list[Piece]) -> str:
    roster, sets = term.roster, [each.elements for each in pieces if each.elements]
    if not sets:
        return str(term.rule)
    if len(sets) > _MOST_SETS_TOLD or max(map(len, sets)) == 1:
        return f"{term.rule} for {roster.names(np.unique(np.concatenate(sets)), 20)}"
    return f"{term.rule} for {', '.join(f'({roster.names(np.array(each))})' for each in sets)}"


def _reason(scope: Scope, clock: Clock) -> str:
    assert scope.spec.rules
    book, owned = scope.spec.rules, defaultdict(list)
    shrinking = None
    with suppress(TimeUp):
        (shrinking := _Shrinking(scope, clock)).run()
    for piece in shrinking.pieces if shrinking else []:
        owned[piece.term].append(piece)
    terms = [term for term in book.terms if (term in owned if shrinking else term.tier == "hard")]
    sections = " within their sections" * bool(book.seating.sections.titles)
    least, most = min(scope.spec.sizes.lower), max(scope.spec.sizes.upper)
    sizes = f" of {from_to(least, most)}" * (least > 1 or most < scope.n)
    told = " together with ".join(_told(term, owned[term]) for term in terms)
    return f"no {counted(book.seating.m, 'group')}{sizes}{sections} can meet {told}"


def meet_hard_rules(scope: Scope, seed: int, clock: Clock, work: float | None) -> Labels | None:
    """None if the time or the work runs out.

    Raises:
        InfeasibleError: There is no such grouping.
    """
    try:
        program = Program(scope, hardest_first(scope, seed), clock)
        add_rules(program)
        answer = solvers.decide(program.model, clock, work)
    except TimeUp:
        return None
    if answer.is_infeasible:
        raise InfeasibleError(f"the rules are impossible: {_reason(scope, clock)}")
    return None if answer.values is None else program.labels(answer.values)
