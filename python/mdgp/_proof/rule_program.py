"""A `Program` with all the rules of a scope."""

from collections import defaultdict

import numpy as np

from mdgp._proof.charges import Charges
from mdgp._proof.program import Expr, Program
from mdgp._proof.scope import Scope
from mdgp._rules.for_core import CoreGroups
from mdgp._rules.term import Term


def hardest_first(scope: Scope, seed: int) -> list[int]:
    """Those who are kept apart from the most, and from each other. Lots break the ties."""
    lots = np.random.SeedSequence(seed).generate_state(scope.n)
    parted = scope.parted() & (scope.home[:, None] == scope.home)
    order = np.lexsort([lots, -parted.sum(axis=1)]).tolist()
    clique: list[int] = []
    for u in order:
        clique += [u] * bool(parted[u, clique].all())
    return list(dict.fromkeys(clique + order))


def _add_bonds(program: Program, term: Term) -> None:
    """Those that the search keeps by its moves, so that they have no clause."""
    inside, sets = program.inside, term.joins
    for members in sets.members() if sets else []:
        first, *others = members
        switch = program.switch(term, members) if others else []
        for u in others:
            for own in inside:
                program.require(own.get(u, 0) == own.get(first, 0), switch)
    for u, allowed in term.pins.items():
        barred = [inside[g].get(u, 0) for ours, g in enumerate(program.real) if ours not in allowed]
        program.require(program.sum(barred) == 0, program.switch(term, [u]))


def _unevenness(program: Program, groups: CoreGroups) -> list[Expr]:
    scope, costs = program.scope, []
    for g, (least, most) in enumerate(zip(*groups.bounds()[2:], strict=True)):
        table = [int(max(0, least - size, size - most)) ** 2 for size in range(scope.upper[g] + 1)]
        costs.append(program.number(0, max(table)))
        program.model.add_element(program.sizes[g], table, costs[-1])
    return costs


def can_state(scope: Scope) -> bool:
    """Equal totals in fine steps have a cost that the solver can only hold to 0."""
    clauses = scope.spec.rules.clauses if scope.spec.rules else []
    return not any(clause.knee and scope.most.get(clause.tier) for clause in clauses)


def add_rules(program: Program) -> dict[str, Expr]:
    """Returns the cost in each tier that the scope limits."""
    book, most = program.scope.spec.rules, program.scope.most
    if book is None:
        return {}
    groups, costs = CoreGroups(book.seating), defaultdict(list)
    for term, clause in book.owned:
        if clause.tier in most and not clause.is_idle:
            charges = Charges(
                program, groups.renumbered(clause), term, most[clause.tier] // clause.weight
            )
            costs[clause.tier].append(clause.weight * charges.total_cost())
    for own in book.terms:
        _add_bonds(program, own)
    if most.get("evenness"):  # or else the scope's sizes see to it
        costs["evenness"] = _unevenness(program, groups)
    totals = {tier: program.sum(own) for tier, own in costs.items()}
    for tier, total in totals.items():
        program.model.add(total <= most[tier])
    return totals
