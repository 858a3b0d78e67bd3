"""The numbers of members that groups can hold together, where optional groups leave gaps.

A set of head counts is kept as the bits of one integer, so a shift adds to all of them at once.
"""

from collections.abc import Iterator

import numpy as np

from mdgp._arrays import groups_of
from mdgp._rules.pools import Pools
from mdgp._rules.term import Ints
from mdgp._sizes import Sizes


def _between(least: int, most: int) -> int:
    return (1 << most + 1) - (1 << least) if least <= most else 0


def _plus_any(counts: int, least: int, most: int) -> int:
    """Each count, plus each number from `least` to `most`."""
    covered = 1
    while covered <= most - least:
        step = min(covered, most - least + 1 - covered)
        counts |= counts << step
        covered += step
    return counts << least


def _runs(counts: int) -> Iterator[tuple[int, int]]:
    """The first and the last of each run of counts."""
    while counts:
        lowest_bit = counts & -counts
        rest = counts + lowest_bit  # The carry clears the run, and sets the bit after it.
        yield lowest_bit.bit_length() - 1, (rest & -rest).bit_length() - 2
        counts &= rest


class HeadCounts:
    """What each pool can hold by the sizes of its groups, among n elements."""

    def __init__(self, pools: Pools, sizes: Sizes, n: int) -> None:
        self._n = n
        least = np.maximum(sizes.lower, sizes.least_if_run or 0).tolist()
        is_optional = sizes.is_optional.tolist()
        self._of_pool = []
        for groups in groups_of(pools.of_group.astype(np.int64), pools.count):
            counts = 1
            for g in groups.tolist():
                running = _plus_any(counts, least[g], min(n, sizes.upper[g]))
                counts = running | counts if is_optional[g] else running
                if counts.bit_length() > n + 1:
                    counts &= _between(0, n)
            self._of_pool.append(counts)

    def _within(self, pool: int, bounds: Ints) -> int:
        least, most = bounds[pool].clip(0, self._n + 1).tolist()
        return self._of_pool[pool] & _between(least, min(most, self._of_pool[pool].bit_length()))

    def allows(self, pool: int, bounds: Ints) -> bool:
        return self._within(pool, bounds) != 0

    def can_seat(self, people: int, pools: Ints, bounds: Ints) -> bool:
        """Whether these pools can hold just so many together, each within its row of bounds."""
        counts, useful = 1, _between(0, people)
        for pool in pools.tolist():
            before, counts = counts, 0
            for least, most in _runs(self._within(pool, bounds)):
                counts |= _plus_any(before, least, most)
            counts &= useful
        return bool(counts >> people)
