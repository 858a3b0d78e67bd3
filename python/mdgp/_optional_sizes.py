"""The sizes of groups that may stay empty, or may run several times."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from mdgp._cells import key_of
from mdgp._changes import Change, Impossible
from mdgp._checks import counted, from_to
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._size_keywords import Asked

_MOST_GROUPS = 100_000
# Listing the totals that the sizes can reach takes about a bit for each element in each group. Past
# this many, only the sums of the bounds are checked.
_MOST_BITS = 10**9


def _copy_name(name: str, number: int, taken: set[str]) -> str:
    """Such as "Solar car 2", unless the user has a group of that name."""
    forms = (f"{name} {'(' * depth}{number}{')' * depth}" for depth in count())
    return next(form for form in forms if key_of(form) not in taken)


def with_copies(asked: Asked) -> Asked:
    """Each copy is a group of its own, right after its original. All but the first are optional."""
    if asked.copies is None:
        return asked
    if asked.names is None:
        raise InputError(
            f"{option('copies')} is for groups that have names; name them, as in "
            f"{option('groups', ['Art', 'Zoo'])}"
        )
    m = len(asked.names)
    copies = (asked.copies,) * m if isinstance(asked.copies, int) else asked.copies
    if sum(copies) > _MOST_GROUPS:
        raise InputError(
            f"the copies come to {sum(copies):,} groups; give fewer, up to {_MOST_GROUPS:,} in all"
        )
    origins = [g for g in range(m) for _ in range(copies[g])]
    optional = (
        (bool(asked.optional),) * m if not isinstance(asked.optional, tuple) else asked.optional
    )
    names, may_be_empty, taken = [], [], set(map(key_of, asked.names))
    for g, name in enumerate(asked.names):
        names.append(name)
        may_be_empty.append(optional[g])
        for number in range(2, copies[g] + 1):
            names.append(_copy_name(name, number, taken))
            taken.add(key_of(names[-1]))
            may_be_empty.append(True)

    def repeated(value: Any) -> Any:
        return tuple(value[g] for g in origins) if isinstance(value, tuple) else value

    return replace(
        asked,
        m=len(names),
        names=tuple(names),
        sizes=repeated(asked.sizes),
        min_size=repeated(asked.min_size),
        max_size=repeated(asked.max_size),
        optional=tuple(may_be_empty),
        copies=None,
        origins=tuple(origins),
        listed_names=asked.names,
        columns={title: repeated(cells) for title, cells in asked.columns.items()},
    )


def most_placed(n: int, least: Sequence[int], most: Sequence[int], optional: Sequence[bool]) -> int:
    """The greatest total up to n that the sizes can have, whichever groups run; or else −1."""
    if sum(each for each, may_rest in zip(least, optional, strict=True) if not may_rest) > n:
        return -1
    if n * len(most) > _MOST_BITS:
        return min(n, sum(most))
    totals, mask = 1, (2 << n) - 1  # A bit for each total that the groups so far can reach.
    for low, high, may_rest in zip(least, most, optional, strict=True):
        if may_rest and low > high:  # It is closed.
            continue
        running, width = (totals << min(low, n + 1)) & mask, 1
        while width <= min(high, n) - low:
            step = min(width, min(high, n) - low + 1 - width)
            running = (running | running << step) & mask
            width += step
        totals = running | totals if may_rest else running
    return totals.bit_length() - 1


def can_hold(n: int, least: Sequence[int], most: Sequence[int], optional: Sequence[bool]) -> bool:
    return sum(most) >= n and most_placed(n, least, most, optional) == n


def level_to_hold(n: int, most: Sequence[int]) -> int:
    """The least to which upper bounds must be raised, so that they add up to n."""
    return bisect_left(range(n), n, key=lambda level: sum(max(level, each) for each in most))


def check_room(
    n: int, least: Sequence[int], most: Sequence[int], optional: Sequence[bool], asked: Asked
) -> None:
    m = len(most)
    if can_hold(n, least, most, optional):
        return
    fewest = sum(each for each, may_rest in zip(least, optional, strict=True) if not may_rest)
    fewest = fewest or min(least)
    can_leave_out = fewest <= n and any(most)
    if asked.leave_out and can_leave_out:
        return
    changes = []
    if asked.sizes is None:
        wider = (
            size
            for size in range(max(min(most) + 1, level_to_hold(n, most)), n + 1)
            if can_hold(n, least, [max(size, each) for each in most], optional)
        )
        if fewest <= n and (size := next(wider, None)):
            changes.append(Change("max_size", size))
        narrower = range(min(max(least) - 1, n), -1, -1) if asked.min_size else ()
        lowered = (
            size
            for size in narrower
            if can_hold(n, [min(size, each) for each in least], most, optional)
        )
        if sum(most) >= n and (size := next(lowered, None)) is not None:
            changes.append(Change("min_size", size))
    else:
        changes.append(Change("max_size", n))
    if asked.names and 0 < sum(most) < n:
        once = dict(zip(asked.origins or range(m), most, strict=True))
        changes.append(Change("copies", -(-n // sum(once.values()))))
    if can_leave_out:
        changes.append(Change("leave_out", "any"))
    if not all(optional):
        changes.append(Change("optional", True))
    span = f"at most {max(most)}" if max(least) <= 1 else from_to(min(least), max(most))
    groups = f"{counted(m, 'group')} of {span}"
    hold = "holds" if m == 1 else "hold"
    if sum(most) < n:
        reason = f"{groups} {hold} {sum(most):,} in all, but there are {n:,} to place"
    else:
        reason = f"whichever of the {groups} run, their sizes cannot add up to {n:,}"
    raise Impossible(reason, changes)
