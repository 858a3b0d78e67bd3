"""All of a problem's rules, in indices."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from mdgp import _core
from mdgp._arrays import Codes
from mdgp._rules.catalogue import term_of
from mdgp._rules.idle_weights import idle_weights
from mdgp._rules.kinds.total import BoundedTotalTerm, EqualTotalTerm
from mdgp._rules.pools import joint_labels
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.seating import Seating
from mdgp._rules.sections import Sections, find_sections, plan_sections
from mdgp._rules.sets import Sets
from mdgp._rules.term import Clause, Term
from mdgp._rules.tiers import TRADED, at_priority, tier_order, weighed
from mdgp._size_keywords import Asked
from mdgp._sizes import SizePlan, Sizes


@dataclass(frozen=True, eq=False)
class Rulebook:
    seating: Seating
    terms: list[Term]
    notes: list[str] = field(default_factory=list)
    extra: list[Clause] = field(default_factory=list)  # what the search counts beside the rules

    @cached_property
    def _all_clauses(self) -> list[tuple[Term | None, Clause]]:
        owned: list[tuple[Term | None, Clause]] = [
            (term, at_priority(clause, term.rule))
            for term in self.terms
            for clause in term.clauses(self.seating)
        ]
        return owned + [(None, clause) for clause in self.extra]

    @cached_property
    def owned(self) -> list[tuple[Term | None, Clause]]:
        """Each clause that has a tier, with its final weight, beside the term that it is from."""
        tiered = [(term, clause) for term, clause in self._all_clauses if clause.tier != TRADED]
        clauses = weighed([clause for _, clause in tiered], self.seating.roster.n)
        return [(term, clause) for (term, _), clause in zip(tiered, clauses, strict=True)]

    @property
    def clauses(self) -> list[Clause]:
        return [clause for _, clause in self.owned]

    @property
    def traded(self) -> list[Clause]:
        """Those that are traded against the objective, and so have no tier."""
        return [clause for _, clause in self._all_clauses if clause.tier == TRADED]

    @property
    def tiers(self) -> list[str]:
        """A tier's place in this list is its number in the core."""
        return tier_order(self.clauses)

    @property
    def is_exact(self) -> bool:
        """Whether the clauses rank groupings just as the rules do. A proof needs that."""
        if not self._all_clauses:  # A term may find out only as it makes its clauses.
            return True
        return all(term.is_exact for term in self.terms)

    @property
    def are_hard_rules_exact(self) -> bool:
        """Whether their clauses rule out no grouping that meets them."""
        return all(term.is_exact for term, clause in self.owned if term and clause.tier == "hard")

    @property
    def warnings(self) -> list[str]:
        found = [warning for term in self.terms for warning in term.warnings]
        for term in self.terms:
            found += joint_labels(term.rule, self.seating.sizes)
        if any(term.rule.priority is not None or term.rule.weight != 1 for term in self.terms):
            found += idle_weights(self.terms, self._all_clauses)
        return found


def _units(n: int, together: list[Sets]) -> Codes:
    """Each set takes its least member's name, until no overlap is left to pass one on."""
    root = np.arange(n)
    while together:
        before = root.copy()
        for sets in together:
            least = np.full(len(sets.names), n)
            np.minimum.at(least, sets.codes, root[sets.elements])
            np.minimum.at(root, root[sets.elements], least[sets.codes])
            root = root[root]
        if np.array_equal(root, before):
            return np.unique(root, return_inverse=True)[1].astype(np.int32)
    return root.astype(np.int32)


def _resolved(rules: Sequence[Rule], roster: Roster, sections: Sections, sizes: Sizes) -> Rulebook:
    terms = [term_of(rule, roster, sizes) for rule in rules]
    unit = _units(roster.n, [term.joins for term in terms if term.joins])
    pins = [term.pins for term in terms if term.pins]
    equal_totals = sum(isinstance(term, EqualTotalTerm) for term in terms)
    return Rulebook(Seating(roster, sections, unit, pins, sizes, equal_totals=equal_totals), terms)


def rulebook_for_scoring(rules: Sequence[Rule], roster: Roster, sizes: Sizes) -> Rulebook:
    return _resolved(rules, roster, find_sections(rules, roster), sizes)


def _frees_head_counts(term: Term) -> bool:
    """Bounds on a pool's total would not keep its groups from growing very uneven."""
    return isinstance(term, BoundedTotalTerm) and not term.pools.are_given


def _loosened(book: Rulebook, plan: SizePlan, asked: Asked) -> Seating:
    """Sizes that the keywords only wish for give way to the hard rules."""
    seating, limits = book.seating, plan.limits
    least = np.maximum(limits.lower, limits.least_if_run or 0)
    groups_alone = asked.m and not (asked.shares or asked.size) and (least == 1).all()
    if groups_alone and any(map(_frees_head_counts, book.terms)):
        return replace(seating, sizes=limits, even=limits if asked.leave_out else None)
    # Where groups are optional, only a search can tell how few need be left out.
    may_leave_more = asked.leave_out and asked.has_optional
    if not (may_leave_more or any(term.bends_sizes for term in book.terms)):
        return seating
    if limits == plan.wanted and not asked.leave_out:
        return seating
    # Bounds near n would make every level's share depend on the size.
    if seating.roster.n > _core.LONG_TABLE:
        crowd = np.bincount(seating.unit).max() * (1 + sum(map(len, seating.pins)))
        most = np.minimum(limits.upper, 2 * np.array(plan.wanted.upper) + crowd)
        limits = replace(limits, upper=tuple(most.tolist()))
    return replace(seating, sizes=limits, even=plan.wanted)


def _least_sizes(seating: Seating) -> list[Clause]:
    """The core's own bounds let an optional group be empty, and these keep it from being small."""
    found, nobody = [], np.zeros(0, np.intp)
    for tier, sizes in ("hard", seating.sizes), ("evenness", seating.even):
        if sizes is None or max(sizes.least_if_run, default=0) <= 1:
            continue
        least = np.maximum(sizes.least_if_run, sizes.lower)
        if tier == "hard" or sizes.least_if_run != seating.sizes.least_if_run:
            bounds = np.stack([least, np.full_like(least, _core.UNBOUNDED)], axis=1)
            is_alike = (least == least[0]).all()
            found.append(
                Clause(
                    "least_size", tier, nobody, nobody, bounds=bounds[:1] if is_alike else bounds
                )
            )
    return found


def rulebook_with(
    counts: Sequence[int], rules: Sequence[Rule], roster: Roster, sections: Sections, asked: Asked
) -> Rulebook:
    """For that many groups in each section."""
    plan = plan_sections(sections, asked, counts)
    of_group = np.repeat(np.arange(len(counts), dtype=np.int32), counts)
    book = _resolved(rules, roster, replace(sections, of_group=of_group), plan.wanted)
    seating = _loosened(book, plan, asked)
    leaves_out = bool(asked.leave_out) and sum(seating.sizes.lower) < roster.n
    leaves_out &= seating.even is not None or sum(seating.sizes.upper) < roster.n or len(counts) > 1
    seating = replace(seating, leaves_out=leaves_out)
    return replace(book, seating=seating, extra=_least_sizes(seating))
