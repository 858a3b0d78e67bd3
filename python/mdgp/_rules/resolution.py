"""The steps in which totals that are to be equal are counted.

Decimals stay exact. Other values must be rounded, and coarse steps are soon equalised, which leaves
the search free for the other columns. So their steps are only as fine as is needed to stay well
ahead of Karmarkar and Karp's differencing.
"""

import math
from dataclasses import dataclass

import numpy as np

from mdgp import _core
from mdgp._arrays import Floats, groups_of
from mdgp._rules.amounts import Amounts
from mdgp._rules.term import Ints

COARSE_STEPS = 2.0**27  # in all; the squares of such sums can be added up in 64 bits
FINEST_STEPS = 2.0**57  # in all; the sums themselves can

_STEPS_IN_RANGE = 8  # The range that differencing leaves spans this many errors of rounding.
_STEPS_IN_GAP = 4  # Rounding must not hide the smallest value, nor the usual gap between two.
_COSTS_IN_RANGE = 64  # The cost tells apart so many distances within that range.
_RANGES_TO_KNEE = 16  # At least this far, it is a square.


@dataclass(frozen=True, eq=False)
class Resolution:
    amounts: Amounts
    knee: int = 0  # as in cpp/rules/equal_totals.h; 0 for plain squares


def without_giants(steps: Ints, groups: int) -> tuple[Ints, int]:
    """A giant outweighs the mean, so it fills a group. Returns the others, and their groups."""
    if groups < 2 or len(steps) == 0 or steps.min() < 0:
        return steps, groups
    ascending, total, count = np.sort(steps), int(steps.sum()), len(steps)
    while groups > 1 and count > 0 and int(ascending[count - 1]) * groups > total:
        count -= 1
        groups -= 1
        total -= int(ascending[count])
    return ascending[:count], groups


def _differenced_range(steps: Ints, section: Ints, groups: Ints) -> int:
    """Among the groups without a giant, in the section where it is widest."""
    ranges = []
    for own, count in zip(groups_of(section.astype(np.int64), len(groups)), groups, strict=True):
        rest, shared = without_giants(np.abs(steps[own]), max(1, int(count)))
        ranges.append(_core.differenced_range(rest.astype(np.int64), shared))
    return max(ranges)


def _steps_needed(steps: Ints, reached: int, members: float) -> float:
    """In all, for rounding to hide nothing that differencing could gain."""
    gaps = np.diff(np.unique(np.append(np.abs(steps), 0)))
    step = min(
        reached / (_STEPS_IN_RANGE * math.sqrt(members)),
        min(float(gaps[0]), float(np.median(gaps))) / _STEPS_IN_GAP,
    )
    # `Amounts.rounded` may use as little as a quarter of the steps that it is given.
    return 4 * float(np.abs(steps).sum()) / max(1, step)


def resolution_of(values: Floats, finest: Amounts, section: Ints, groups: Ints) -> Resolution:
    """`section` is each value's, and `groups` is their number in each section."""
    coarse = Amounts.of(values, COARSE_STEPS)
    if coarse.is_exact:
        return Resolution(coarse)
    amounts, reached = finest, _differenced_range(finest.steps, section, groups)
    if not finest.is_exact:
        needed = _steps_needed(finest.steps, reached, len(values) / max(1, groups.sum()))
        amounts = Amounts.rounded(values, min(needed, FINEST_STEPS))
        if amounts.scale <= coarse.scale:
            return Resolution(coarse)
        reached = math.ceil(reached * (amounts.scale / finest.scale))
    total = int(np.abs(amounts.steps).sum())
    # The farther the knee, the coarser is the cost near the mean.
    farthest = max(1, reached // _COSTS_IN_RANGE) ** 2 * int(FINEST_STEPS) // total
    return Resolution(amounts, min(total, max(1, _RANGES_TO_KNEE * reached, farthest)))
