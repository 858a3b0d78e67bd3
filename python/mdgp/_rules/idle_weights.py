"""Warnings for a priority or a weight that can change nothing."""

from collections.abc import Sequence

from mdgp._options import option, wish_option
from mdgp._rules.catalogue import kind_of
from mdgp._rules.term import Clause, Term
from mdgp._rules.tiers import TRADED, is_weighable

Owned = Sequence[tuple[Term | None, Clause]]


def _is_weighed(term: Term, tiers: set[str], owned: Owned) -> bool:
    """Whether it is traded, or shares a tier with another wish."""
    has_rival = any(other is not term and clause.tier in tiers for other, clause in owned)
    return TRADED in tiers or has_rival


def idle_weights(terms: Sequence[Term], owned: Owned) -> list[str]:
    found = []
    for term in terms:
        rule = term.rule
        if rule.priority is None and rule.weight == 1:
            continue
        tiers = {clause.tier for own, clause in owned if own is term and is_weighable(clause)}
        if rule.hard and not tiers:
            keyword = "weight" if rule.priority is None else "priority"
            found.append(
                f"the {keyword} of {rule} changes nothing, since a hard rule comes first anyway; "
                f"to let it give way, use {wish_option(kind_of(rule).__name__)}"
            )
        elif rule.weight != 1 and not _is_weighed(term, tiers, owned):
            found.append(
                f"the weight of {rule} changes nothing, since no other wish has its priority; to "
                f"weigh it against others, give them all {option('priority', 1)}, or give it "
                f"{option('priority', 0)} to weigh it against the balance"
            )
    return found
