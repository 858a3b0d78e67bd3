"""Which groups could trade all their members, and which whole pools."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from mdgp._arrays import Labels, groups_of, pair_keys
from mdgp._cells import distinct
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.term import Clause, Ints


def _refined(roles: Labels, trait: Ints) -> Labels:
    codes = np.unique(trait, return_inverse=True)[1]
    return np.unique(pair_keys(roles, codes), return_inverse=True)[1]


def _poolings(book: Rulebook) -> list[Ints]:
    """Each different way in which the rules pool the groups."""
    clauses = [*book.clauses, *book.traded]
    return list({each.pools.tobytes(): each.pools for each in clauses if len(each.pools)}.values())


def _by_costs(clause: Clause, m: int) -> Ints:
    """Equal for groups in which a placement costs everyone the same, as in copies of one."""
    own = np.flatnonzero(clause.marks >= 0)
    own = own[np.argsort(clause.elements[own], kind="stable")]
    entries = np.stack([clause.elements[own], clause.amounts[own]], axis=1)
    places = groups_of(clause.marks[own].astype(np.int64), m)
    return distinct(entries[each].tobytes() for each in places)[1]


def _roles_but_for_pools(book: Rulebook) -> Labels:
    """A pool's bounds count here, but not which pool it is."""
    seating, groups = book.seating, np.arange(book.seating.m)
    traits: list[Ints] = [seating.sections.of_group]
    if seating.even:
        traits += [np.array(seating.even.lower), np.array(seating.even.upper)]
    for clause in [*book.clauses, *book.traded]:
        pools = clause.pools if len(clause.pools) else groups
        if clause.kind == "placement":
            traits.append(_by_costs(clause, seating.m))
        elif len(clause.bounds) > 1:
            traits += list(clause.bounds[pools].T)
        if len(clause.lapses):
            traits.append(clause.lapses[pools])
    roles = np.zeros(seating.m, np.int64)
    for trait in traits:
        roles = _refined(roles, trait)
    unused = int(roles.max()) + 1
    for allowed in dict.fromkeys(seating.pinned_units.values()):
        own = np.array(sorted(allowed), np.intp)
        found, split = np.unique(roles[own], return_inverse=True)
        roles[own] = unused + split
        unused += len(found)
    return roles


def roles_of(book: Rulebook) -> Labels:
    """A number for each group, equal for groups that no section or rule tells apart."""
    roles = _roles_but_for_pools(book)
    for pools in _poolings(book):
        roles = _refined(roles, pools)
    return roles


def alike_pools(book: Rulebook) -> Iterator[Labels]:
    """Tables of pools that could trade places as wholes. A row holds one pool's groups.

    Groups in one column have the same role and sizes. Each pool of another rule either holds a
    whole column, or lies within a row and is matched in every other row. So no rule notices if the
    rows change places.
    """
    poolings = _poolings(book)
    if not poolings:
        return
    roles, sizes = _roles_but_for_pools(book), book.seating.sizes
    roles = _refined(_refined(roles, np.array(sizes.lower)), np.array(sizes.upper))
    counts = [np.bincount(pools) for pools in poolings]
    for pools in poolings:
        alike = defaultdict(list)
        for groups in groups_of(pools.astype(np.int64), 0):
            row = groups[np.argsort(roles[groups], kind="stable")]
            patterns = map(_pattern, [other[row] for other in poolings], counts)
            alike[(roles[row].tobytes(), *patterns)].append(row)
        yield from (np.array(rows) for rows in alike.values() if len(rows) > 1)


def _pattern(pools: Ints, counts: Ints) -> bytes:
    """Of some groups' pools. One that has no other group is known only by its first place here."""
    found, first, inverse, here = np.unique(
        pools, return_index=True, return_inverse=True, return_counts=True
    )
    return np.where(here == counts[found], -1 - first, found)[inverse].tobytes()
