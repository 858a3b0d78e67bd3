"""Slow and obvious counts for plans of rounds, and the best plan of a tiny case."""

import itertools
from collections import Counter

import numpy as np


def rows(results):
    return [each.labels.tolist() for each in results]


def pairs_among(counts):
    return sum(k * (k - 1) // 2 for k in counts.values())


def revisits(plan):
    return pairs_among(Counter((u, g) for row in plan for u, g in enumerate(row) if g >= 0))


def repeats(plan):
    pairs = list(itertools.combinations(range(len(plan[0])), 2))
    return pairs_among(Counter((u, v) for row in plan for u, v in pairs if row[u] == row[v] >= 0))


def ranks(plan, choices):
    """How many places are none of their holders' choices, and the sum of ranks of the others."""
    seats = [(choices[u], g) for row in plan for u, g in enumerate(row) if g >= 0]
    worst = max(map(len, choices))
    return (
        sum(g not in own for own, g in seats),
        sum(own.index(g) if g in own else worst for own, g in seats),
    )


def even_groupings(present, m):
    """Each way to put those present into m groups whose sizes differ by at most one."""
    people = np.flatnonzero(present).tolist()
    for groups in itertools.product(range(m), repeat=len(people)):
        if np.ptp(np.bincount(groups, minlength=m)) <= 1:
            own = dict(zip(people, groups, strict=True))
            yield [own.get(u, -1) for u in range(len(present))]


def best_of_all(present, m, key, allows=lambda row: True):
    each_round = [list(filter(allows, even_groupings(own, m))) for own in present]
    return min(map(key, itertools.product(*each_round)))


def least_ranks_by_program(choices, m, rounds, least, most, present=None):
    """`ranks` of the best plan without a revisit, by an integer program."""
    from scipy import sparse
    from scipy.optimize import LinearConstraint, milp

    n, worst = len(choices), max(map(len, choices))
    present = np.ones((rounds, n)) if present is None else present
    unwanted = n * rounds * worst + 1
    cost = [own.index(g) if g in own else worst + unwanted for own in choices for g in range(m)]

    def sums(*kept):
        parts = zip(kept, (rounds, n, m), strict=True)
        first, second, third = (sparse.eye(k) if keep else np.ones((1, k)) for keep, k in parts)
        return sparse.kron(sparse.kron(first, second), third)

    constraints = [
        LinearConstraint(sums(True, True, False), present.ravel(), present.ravel()),
        LinearConstraint(sums(True, False, True), least, most),
        LinearConstraint(sums(False, True, True), 0, 1),
    ]
    found = milp(
        np.tile(cost, rounds), constraints=constraints, integrality=1, options={"mip_rel_gap": 0}
    )
    return divmod(round(found.fun), unwanted)
