"""Wishes that the search left unmet in a small problem get a bounded try by the solver."""

from collections.abc import Iterator

import numpy as np

from mdgp._arrays import Labels
from mdgp._problem.spec import Spec
from mdgp._proof import solvers
from mdgp._proof.clock import Clock, TimeUp
from mdgp._proof.program import Program
from mdgp._proof.scope import Scope
from mdgp._proof.tariff import Tariff
from mdgp._rules.audit import audit
from mdgp._rules.seating import Placed
from mdgp._rules.term import Ints

_MOST_ROWS = 1000
_MOST_VARIABLES = 10_000  # There is one for each row in each group of its section.
_WORK_EACH_EFFORT, _MOST_WORK = 1.5, 30.0  # in the solver's counted seconds
_PART_FOR_A_TRY = 0.6  # of the work that is left
_WORK_FOR_A_VARIABLE = 2e-5  # Writing a program takes time that the solver does not count.

OFFER = (
    "an exact solver could try what the search left unmet; "
    'to get it, install mdgp with its extra: pip install ".[exact]" in its folder'
)


def _variables(spec: Spec) -> int:
    assert spec.rules is not None
    sections = spec.rules.seating.sections
    return int(np.bincount(sections.of_element) @ np.bincount(sections.of_group))


def is_small(spec: Spec) -> bool:
    if spec.rules is None or spec.is_one_step:
        return False
    return spec.n <= _MOST_ROWS and _variables(spec) <= _MOST_VARIABLES


def _costs(spec: Spec, labels: Ints) -> dict[str, int]:
    return Tariff(Scope(spec, {})).by_tier(labels.astype(np.int64))


def unmet_tiers(spec: Spec, labels: Ints) -> list[str]:
    """The tiers that have an unmet wish or uneven sizes, the weightiest first.

    The sum of ranks is not among them, since it is a score that is seldom 0. The labels are in the
    core's numbers.
    """
    assert spec.rules is not None
    placed = Placed(spec.from_core(labels), spec.sizes.titles)
    unmet = {each.term for each in audit(spec.rules, placed) if not each.met}
    told = {"evenness"}
    told |= {own.tier for term, own in spec.rules.owned if term in unmet and not own.is_sum}
    return [tier for tier, cost in _costs(spec, labels).items() if cost and tier in told]


def _limits(costs: dict[str, int], unmet: list[str], tier: str) -> Iterator[dict[str, int]]:
    """The most that each tier may cost, in a grouping that meets this one and so is better."""
    tiers = list(costs)
    place = tiers.index(tier)
    alone = {each: costs[each] for each in tiers[:place]} | {tier: 0}
    # If it can, the solver should also meet the later wishes, which it would otherwise ignore.
    later = {each: 0 for each in tiers[place + 1 :] if each in unmet or not costs[each]}
    if later:
        yield alone | later
    yield alone


def better_for_wishes(
    spec: Spec, labels: Ints, seed: int, clock: Clock, effort: float
) -> Labels | None:
    """A grouping that meets a wish which these labels do not, and no weightier one worse."""
    # Few searches come to this.
    from mdgp._proof.rule_program import add_rules, can_state, hardest_first

    costs, unmet = _costs(spec, labels), unmet_tiers(spec, labels)
    work = min(_MOST_WORK, _WORK_EACH_EFFORT * effort)
    writing = _WORK_FOR_A_VARIABLE * _variables(spec)
    for most in (most for tier in unmet for most in _limits(costs, unmet, tier)):
        work -= writing
        if work <= 0:
            break
        scope = Scope(spec, most)
        if (scope.lower > scope.upper).any() or not can_state(scope):
            continue
        try:
            program = Program(scope, hardest_first(scope, seed), clock)
            add_rules(program)
            answer = solvers.decide(program.model, clock, _PART_FOR_A_TRY * work)
        except TimeUp:
            break
        if answer.values is not None:
            found = program.labels(answer.values)
            # The solver and the search count apart from each other, so this checks both.
            if list(_costs(spec, found).values()) >= list(costs.values()):
                raise RuntimeError("the solver's grouping is no better; please report this")
            return found
        work -= answer.work
    return None
