"""A rulebook as the values of cpp/model/rules.h.

To the core, those who are left out are in one more group, a spare one at the end of each section.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from mdgp import _core
from mdgp._arrays import LEFT_OUT, Codes, Labels, Mask
from mdgp._rules.seating import Seating
from mdgp._rules.term import ANYWHERE, Clause, Ints
from mdgp._rules.tiers import TRADED, tier_order

_NONE = np.zeros(0, np.int32)


def _without_entries(clause: Clause, dropped: Mask) -> Clause:
    if not dropped.any():
        return clause
    elements, marks, amounts = (
        each[~dropped] for each in (clause.elements, clause.marks, clause.amounts)
    )
    return replace(clause, elements=elements, marks=marks, amounts=amounts)


class CoreGroups:
    """The numbers that the core has for the groups."""

    def __init__(self, seating: Seating) -> None:
        self._seating, of_group = seating, seating.sections.of_group
        self.own = np.arange(seating.m) + of_group * seating.leaves_out
        self.spares = np.cumsum(seating.by_section(1) + 1) - 1 if seating.leaves_out else _NONE
        self.count = len(self.own) + len(self.spares)

    def listed(self, own: ArrayLike, spares: ArrayLike) -> Ints:
        """Values for our groups and for the spare ones, in the core's order."""
        values = np.empty((self.count, *np.shape(own)[1:]), np.int64)
        values[self.own] = own
        if len(self.spares):
            values[self.spares] = spares
        return values

    def bounds(self) -> tuple[Ints, Ints, Ints, Ints]:
        """The lower and upper sizes that are hard, and those that are wished for, if any."""
        seating, sizes, even = self._seating, self._seating.sizes, self._seating.even
        people = np.array(seating.sections.populations)

        def beyond(bounds: Sequence[int]) -> Ints:
            rest: Ints = people - seating.by_section(bounds)
            return rest.clip(0)

        lower = self.listed(sizes.lower, beyond(sizes.upper))
        if even is None:
            return lower, self.listed(sizes.upper, beyond(sizes.upper)), _NONE, _NONE
        upper = self.listed(sizes.upper, beyond(sizes.lower))
        fewest = (people - seating.room()).clip(0)
        return lower, upper, self.listed(even.lower, fewest), self.listed(even.upper, fewest)

    def from_ours(self, groups: Ints, elements: Ints | slice = slice(None)) -> Ints:
        if not len(self.spares):
            return groups
        spare = self.spares[self._seating.sections.of_element[elements]]
        return np.where(groups == LEFT_OUT, spare, self.own[groups.clip(0)])

    def renumbered(self, clause: Clause) -> Clause:
        if clause.kind == "placement":
            if not len(self.spares):  # Nobody is left out, so the core has no group for that.
                clause = _without_entries(clause, clause.marks == LEFT_OUT)
            groups = self.from_ours(clause.marks, clause.elements)
            return replace(clause, marks=np.where(clause.marks == ANYWHERE, self.count, groups))
        if not len(self.spares):
            return clause
        # A spare group takes its entries from the group before it, and is a pool by itself.
        before = self.spares - 1 - np.arange(len(self.spares))

        def with_spares(entries: Ints) -> Ints:
            if len(clause.pools):
                return np.concatenate([entries, entries[clause.pools[before]]])
            return self.listed(entries, entries[before])

        bounds, lapses, pools = clause.bounds, clause.lapses, clause.pools
        if len(bounds) > 1 or clause.kind == "equal":
            bounds = with_spares(bounds)
        if len(lapses):
            lapses = with_spares(lapses)
        if len(pools):
            pools = self.listed(pools, pools.max() + 1 + np.arange(len(self.spares)))
        return replace(clause, bounds=bounds, lapses=lapses, pools=pools)

    def to_ours(self, labels: Ints) -> Labels:
        return self.listed(np.arange(len(self.own)), LEFT_OUT)[labels].astype(np.int64, copy=False)


def core_problem(
    elements: _core.Elements,
    objective: _core.Objective,
    seating: Seating,
    clauses: Sequence[Clause],
    least_distance: float = -np.inf,
    traded: Sequence[Clause] = (),
) -> _core.Problem:
    groups, sections = CoreGroups(seating), seating.sections
    lower, upper, even_lower, even_upper = groups.bounds()
    section = groups.listed(sections.of_group, np.arange(sections.count))
    is_restricted = seating.pins or sections.count > 1
    allowed, allowance = _allowances(seating, groups, section) if is_restricted else ([], _NONE)
    tiers = tier_order(clauses)
    rules = _core.Rules(
        unit=seating.unit if seating.unit.max() + 1 < len(seating.unit) else _NONE,
        allowed=allowed,
        allowance=allowance,
        clauses=_core_clauses(clauses, groups, tiers),
        traded=_core_clauses(traded, groups, tiers),
        section=_ints(section),
        even_lower=_ints(even_lower),
        even_upper=_ints(even_upper),
        even_tier=tiers.index("evenness"),
        leaves_out=seating.leaves_out,
        least_distance=least_distance,
    )
    return _core.Problem(elements, lower.tolist(), upper.tolist(), objective, rules)


def _ints(values: Ints) -> Codes:
    return np.ascontiguousarray(values, np.int32).ravel()


def _core_clauses(
    clauses: Sequence[Clause], groups: CoreGroups, tiers: list[str]
) -> list[_core.Clause]:
    """The search is quicker with one clause of many tallies than with many clauses."""
    alike: dict[tuple[object, ...], list[Clause]] = defaultdict(list)
    for number, clause in enumerate(map(groups.renumbered, clauses)):
        if clause.is_idle:
            continue
        own_number = None if len(clause.tallies) and not len(clause.pools) else number
        alike[clause.kind, clause.tier, clause.weight, clause.rate, own_number].append(clause)
    return [_core_clause(each, tiers) for each in alike.values()]


def _core_clause(parts: list[Clause], tiers: list[str]) -> _core.Clause:
    first, starts = parts[0], np.cumsum([0] + [len(part.tallies) for part in parts])
    marks = np.concatenate([part.marks + start for part, start in zip(parts, starts, strict=False)])
    tallies = [np.insert(part.tallies.reshape(-1, 3), 0, k, axis=1) for k, part in enumerate(parts)]
    # A traded clause is given some tier, since the core counts hard totals in coarser steps.
    return _core.Clause(
        kind=_core.ClauseKind.__members__[first.kind],
        tier=tiers.index("evenness" if first.tier == TRADED else first.tier),
        elements=_ints(np.concatenate([part.elements for part in parts])),
        marks=_ints(marks),
        amounts=np.ascontiguousarray(first.amounts, np.int64),
        tallies=_ints(np.concatenate(tallies)),
        bounds=np.ascontiguousarray(first.bounds, np.int64).ravel(),
        weight=first.weight,
        forgiven=first.forgiven,
        knee=first.knee,
        pools=_ints(first.pools),
        lapses=_ints(first.lapses),
        rate=first.rate,
    )


def _allowances(
    seating: Seating, groups: CoreGroups, section: Ints
) -> tuple[list[Sequence[int]], Codes]:
    ends = np.cumsum(np.bincount(section)).tolist()
    allowed: list[Sequence[int]] = list(map(range, [0, *ends], ends))
    of_unit = np.empty(seating.unit.max() + 1, np.int32)
    of_unit[seating.unit] = seating.sections.of_element
    numbers: dict[tuple[frozenset[int], int], int] = {}
    for unit, own in seating.pinned_units.items():
        of_unit[unit] = numbers.setdefault((own, int(of_unit[unit])), len(allowed) + len(numbers))
    for own, home in numbers:
        allowed.append(
            [*groups.own[sorted(own)].tolist(), *groups.spares[home : home + 1].tolist()]
        )
    return allowed, of_unit[seating.unit]
