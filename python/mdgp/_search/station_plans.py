"""Plans in which nobody gets a group twice, made without regard to the rules."""

import numpy as np

from mdgp import _core
from mdgp._arrays import Labels, renamed
from mdgp._problem.problem import Problem
from mdgp._rules.kinds.pin import Pin
from mdgp._search.allowance import Allowance
from mdgp._search.planner import work_against_repeats
from mdgp._search.visits import Visits


def rotated(first: Labels, rounds: int, visits: Visits) -> Labels:
    """After each round, every group moves on to the next of its section. It is a Latin square."""
    section, bases = visits.book.seating.sections.of_group, visits.bases
    ends = np.cumsum(np.bincount(section))
    # Copies of one group are visited as far apart as can be.
    by_base = np.lexsort((bases, section))
    keys = section[by_base].astype(np.int64) * len(bases) + bases[by_base]
    nth_copy = np.empty(len(bases), np.int64)
    nth_copy[by_base] = np.arange(len(bases)) - np.searchsorted(keys, keys)
    following = np.empty(len(bases), np.int64)
    for tour in np.split(np.lexsort((bases, nth_copy, section)), ends[:-1]):
        following[tour] = np.roll(tour, -1)
    plan = [first]
    while len(plan) < rounds:
        plan.append(renamed(plan[-1], following))
    return np.array(plan)


def _without_strangers(plan: Labels, count: int) -> Labels:
    """Drops that many who seldom meet each other, so that the sizes stay even."""
    meetings = np.zeros(plan.shape[1])
    for _ in range(count):
        dropped = meetings.argmin()
        meetings += (plan == plan[:, [dropped]]).sum(axis=0)
        meetings[dropped] = np.inf
    return plan[:, np.isfinite(meetings)]


def with_imagined_hosts(
    n: int, m: int, rounds: int, allowance: Allowance, part: float
) -> Labels | None:
    """With a host who stays in each group, to get a group twice is to meet someone twice.

    So the designs against repeats serve here too. There is none if the groups are too large.
    """
    size = -(-n // m)
    places = m * (size + 1)
    if not 1 < size < m or rounds > m or rounds * (size - 1) > m * size - size:
        return None
    if places > _core.LONG_TABLE:
        return None
    hosts = Pin({m * size + g: g for g in range(m)})
    spec = Problem.from_features(
        np.zeros((places, 1)), objective="variance", groups=m, rules=[hosts]
    )._spec
    assert spec.rules is not None
    tiers = spec.rules.tiers
    draft = _core.Draft(
        (np.arange(places) % m).tolist(),
        rounds,
        benches=[],
        recasting=0,
        sitting_tier=tiers.index("sitting_out"),
        repeats_tier=tiers.index("repeats"),
    )
    work = allowance.effort(work_against_repeats(rounds) / 2)
    plan = spec.from_core(allowance.plan(spec, draft, allowance.seconds(part), work))
    return _without_strangers(plan.reshape(rounds, places)[:, : m * size], m * size - n)
