"""The rates at which wishes with `priority=0` are traded against the objective.

With a weight of 1, what a wish lacks in a random split costs as much as that split's imbalance.
cpp/api/chance.h says how both are measured.
"""

from dataclasses import replace

from mdgp import _core
from mdgp._rules.for_core import core_problem
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.term import Clause

# Where all splits are equally balanced, any rate puts the wishes first.
_IMBALANCE_IF_NONE = 1.0


def rated_clauses(
    elements: _core.Elements, objective: _core.Objective, book: Rulebook
) -> list[Clause]:
    """The traded clauses, each with what a unit of its cost takes off the objective."""
    clauses = [clause for clause in book.traded if not clause.is_idle]
    if not clauses:
        return []
    # Clauses with equal rates would be merged, and each needs a shortfall of its own.
    distinct = [replace(clause, rate=1 + k) for k, clause in enumerate(clauses)]
    problem = core_problem(elements, objective, book.seating, book.clauses, traded=distinct)
    chance = _core.chance_in(problem)
    imbalance = chance.imbalance if chance.imbalance > 0 else _IMBALANCE_IF_NONE
    return [
        replace(clause, rate=clause.importance * imbalance / shortfall)
        for clause, shortfall in zip(clauses, chance.shortfalls, strict=True)
    ]
