"""From the size keywords to a lower and an upper bound for each group."""

import math
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mdgp._arrays import Mask
from mdgp._changes import Change, Impossible
from mdgp._checks import counted, listed, shown
from mdgp._errors import InputError
from mdgp._optional_sizes import check_room, level_to_hold
from mdgp._options import option, option_name
from mdgp._size_keywords import ANY, Asked, PerGroup, SizeKeywords, given

MAX_EMPTY_GROUPS = 10_000


@dataclass(frozen=True)
class Sizes:
    lower: tuple[int, ...]
    upper: tuple[int, ...]
    names: tuple[str, ...] | None = None  # the user's own, if any
    is_open: bool = False  # There is a group for each element, and those left empty do not exist.
    # An optional group has the lower bound 0, and at least this many if it runs. It is 0 for the
    # other groups, and empty if none is optional.
    least_if_run: tuple[int, ...] = ()
    # For each group, the number of the one that the user listed, of which it may be a copy or a
    # section's instance. It is empty if the groups are just those.
    origins: tuple[int, ...] = ()
    listed_names: tuple[str, ...] = ()  # of the groups that the user listed, if there are origins
    columns: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)  # of the groups' table

    @property
    def is_optional(self) -> Mask:
        return np.array(self.least_if_run or [0] * len(self.lower)) > 0

    def misfits(self, counts: NDArray[np.integer]) -> Mask:
        """The groups whose head counts these bounds do not allow."""
        least = np.where(counts > 0, np.maximum(self.lower, self.least_if_run or 0), self.lower)
        off: Mask = (counts < least) | (counts > np.array(self.upper))
        return off

    @property
    def bases(self) -> tuple[int, ...]:
        """As `origins`, but never empty."""
        return self.origins or tuple(range(len(self.lower)))

    @property
    def titles(self) -> tuple[str, ...]:
        return self.names or tuple(map(str, range(1, len(self.lower) + 1)))


@dataclass(frozen=True)
class SizePlan:
    wanted: Sizes
    limits: Sizes  # how far hard rules may push the sizes from those wanted


def refuse_open(sizes: Sizes, job: str) -> None:
    """For a job that would be done best by leaving everyone alone."""
    if sizes.is_open:
        raise InputError(f"{job} does not go with {option('groups', ANY)}; give a number of groups")


def group_count(n: int, asked: Asked) -> int:
    """Before any hard rule has had its say."""
    if asked.is_open:
        return n
    if asked.m is not None:
        return asked.m
    if isinstance(asked.min_size, int) and asked.min_size > 0:
        return max(1, n // asked.min_size)
    if asked.size and asked.leave_out:
        return max(1, n // asked.size)
    if isinstance(most := asked.size or asked.max_size, int) and most > 0:
        return -(-n // most)
    raise InputError(f"a size of 0 does not say how many groups there are; add {option('groups')}")


def plan_sizes(n: int, asked: Asked, m: int) -> SizePlan:
    if asked.is_open:
        most = min(n, asked.max_size) if isinstance(asked.max_size, int) else n
        open_sizes = Sizes((0,) * m, (most,) * m, is_open=True)
        return SizePlan(open_sizes, open_sizes)
    plan = _plan_optional(n, asked, m) if asked.has_optional else _plan_running(n, asked, m)
    wanted, limits = (
        replace(each, origins=asked.origins, listed_names=asked.listed_names, columns=asked.columns)
        for each in (plan.wanted, plan.limits)
    )
    return SizePlan(wanted, limits)


def _plan_optional(n: int, asked: Asked, m: int) -> SizePlan:
    """Some groups may stay empty. `size` and even sizes give way to hard rules, as usual."""
    if m > n + MAX_EMPTY_GROUPS and not asked.names:
        raise InputError(f"{m:,} groups are too many; ask for at most {n + MAX_EMPTY_GROUPS:,}")
    optional = asked.optional if isinstance(asked.optional, tuple) else (True,) * m
    exact = asked.sizes or (asked.size if asked.leave_out else None)
    most = (
        _each(exact or asked.size or asked.max_size, m)
        or (max(n, *_each(asked.min_size, m), 0),) * m
    )
    least = _each(exact or asked.min_size, m) or tuple(min(1, each) for each in most)
    _check_order(least, most, asked)

    def sizes(least: tuple[int, ...], most: tuple[int, ...]) -> Sizes:
        groups = list(zip(least, most, optional, strict=True))
        return Sizes(
            tuple(0 if may_rest else low for low, _, may_rest in groups),
            tuple(0 if low > n else min(high, n) for low, high, _ in groups),
            asked.names,
            least_if_run=tuple(max(1, low) if may_rest else 0 for low, _, may_rest in groups),
        )

    check_room(n, least, most, optional, asked)
    limits = sizes(least, most)
    if sum(most) < n:  # as few as possible are left out
        return SizePlan(replace(limits, lower=limits.upper), limits)
    if asked.size and not exact:
        # As few groups as hold all would be this full, and one less leaves the choices some room.
        needed = max(-(-n // asked.size), optional.count(False))
        nearly_full = min(n // needed, max(2, asked.size - 1))
        return SizePlan(sizes((nearly_full,) * m, most), limits)
    if asked.wants_even and not exact and asked.min_size is None and asked.max_size is None:
        even = max(1, n // m)
        return SizePlan(sizes((even,) * m, (even if asked.leave_out else -(-n // m),) * m), limits)
    return SizePlan(limits, limits)


def _plan_running(n: int, asked: Asked, m: int) -> SizePlan:
    """Every group runs."""
    lists = asked.sizes, asked.min_size, asked.max_size, asked.shares
    if m > n + (MAX_EMPTY_GROUPS if any(each is not None for each in lists) else 0):
        raise Impossible(
            f"{counted(n, asked.noun)} cannot fill {m:,} groups",
            [Change("groups", n), Change("optional", True)],
        )

    def sizes(lower: PerGroup, upper: PerGroup) -> Sizes:
        return Sizes(_each(lower, m), tuple(min(most, n) for most in _each(upper, m)), asked.names)

    if asked.shares:
        lower, upper = _by_largest_remainder(n, asked.shares)
        return SizePlan(sizes(lower, upper), sizes(tuple(min(1, each) for each in lower), n))
    if (exact := asked.sizes or (asked.size if asked.m and asked.leave_out else None)) is not None:
        _check_sum(n, _each(exact, m), asked)
        return SizePlan(sizes(exact, exact), sizes(exact, exact))

    upper = _each(asked.size or asked.max_size, m) or (max(n, *_each(asked.min_size, m), 0),) * m
    lower = _each(asked.min_size, m) or tuple(min(1, most) for most in upper)
    _check_bounds(n, lower, upper, asked)
    limits = sizes(lower, upper)
    if sum(upper) < n:  # as few as possible are left out
        return SizePlan(sizes(upper, upper), limits)
    has_bounds = asked.min_size is not None or asked.max_size is not None
    if asked.m and has_bounds:
        return SizePlan(limits, limits)
    equal = asked.leave_out and not has_bounds
    return SizePlan(sizes(n // m, n // m if equal else -(-n // m)), limits)


def plain_sizes(n: int, keywords: SizeKeywords, noun: str = "element") -> Sizes:
    """Where there are no rules."""
    asked = replace(Asked.of(keywords), noun=noun)
    return plan_sizes(n, asked, group_count(n, asked)).wanted


def size_warnings(keywords: SizeKeywords, wanted: Sizes, n: int, noun: str) -> list[str]:
    most, shares = keywords.get("size") or keywords.get("max_size"), keywords.get("shares")
    is_pairs = isinstance(most, int) and most == 2 and set(given(keywords)) <= {"size", "max_size"}
    if is_pairs and n > 1 and min(wanted.lower) == 1:
        return [
            f"in groups of at most 2, an odd number leaves one alone; {option('min_size', 2)} in "
            f"its place makes a group of 3, and {option('leave_out', 'any')} with it leaves one out"
        ]
    if shares is not None and min(wanted.lower) == 0 < min(shares):
        return [
            f"the least of the shares is under one {noun} of {n:,}, so its group may be empty; "
            f"list the sizes with {option('sizes')}"
        ]
    return []


def _each(value: PerGroup, m: int) -> tuple[int, ...]:
    return (value,) * m if isinstance(value, int) else value or ()


def _by_largest_remainder(
    n: int, shares: tuple[float, ...]
) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Of groups that tie for the last places, any may get one."""
    parts = [Fraction(repr(share)) for share in shares]  # so that 0.7 is seven tenths
    whole = sum(parts)
    exact = [n * part / whole for part in parts]
    places = n - sum(map(math.floor, exact))
    remainders = [Fraction(1), *sorted((each % 1 for each in exact), reverse=True)]
    last, next_best = remainders[places], remainders[places + 1]
    return (
        tuple(math.floor(each) + (each % 1 > next_best) for each in exact),
        tuple(math.floor(each) + (each % 1 >= last) for each in exact),
    )


def _adding_up(sizes: tuple[int, ...], n: int) -> list[int]:
    """In the same ratio, as nearly as can be."""
    lower, upper = _by_largest_remainder(n, sizes if any(sizes) else (1,) * len(sizes))
    found = list(lower)
    for g in [g for g, most in enumerate(upper) if most > lower[g]][: n - sum(lower)]:
        found[g] += 1
    return found


def _check_sum(n: int, sizes: tuple[int, ...], asked: Asked) -> None:
    total = sum(sizes)
    if total > n or total == 0 or (total < n and not asked.leave_out):
        other = Change("size", n // len(sizes))
        if asked.sizes:
            other = Change("sizes", _adding_up(sizes, n))
        raise Impossible(
            f"the sizes {listed(sizes)} add up to {total:,}, "
            f"but there are {counted(n, asked.noun)}",
            [other, Change("leave_out", "any") if total < n else Change("optional", True)],
        )


def _check_order(lower: tuple[int, ...], upper: tuple[int, ...], asked: Asked) -> None:
    crossed = [g for g, least in enumerate(lower) if least > upper[g]]
    for g in crossed:
        raise Impossible(
            f"group {shown(asked.names[g] if asked.names else str(g + 1))} has "
            f"{option_name('min_size')} {lower[g]} but {option_name('max_size')} {upper[g]}",
            [
                Change("min_size", min(upper[g] for g in crossed)),
                Change("max_size", max(lower[g] for g in crossed)),
            ],
        )


def _cap(bounds: tuple[int, ...], n: int) -> int:
    """The most to which lower bounds can be cut, so that n fill them."""
    return bisect_right(range(n + 1), n, key=lambda cap: sum(min(cap, each) for each in bounds)) - 1


def _check_bounds(n: int, lower: tuple[int, ...], upper: tuple[int, ...], asked: Asked) -> None:
    _check_order(lower, upper, asked)
    m = len(lower)
    groups, ending = counted(m, "group"), "s" * (m == 1)
    if sum(upper) < n and not (asked.leave_out and any(upper)):
        enough = -(-n // max(1, *upper))
        changes = [Change("max_size", level_to_hold(n, upper))]
        if asked.m:
            changes.append(Change("groups", enough))
        else:
            changes.append(Change("min_size", n // enough))
        if asked.names and any(upper):
            changes.append(Change("copies", -(-n // sum(upper))))
        raise Impossible(
            f"{groups} of at most {upper[0] if len(set(upper)) == 1 else listed(upper)} "
            f"hold{ending} {counted(sum(upper), asked.noun)}, but there are {n:,}",
            [*changes, Change("leave_out", "any")],
        )
    if sum(lower) > n:
        changes = [Change("min_size", _cap(lower, n)), Change("groups", max(1, n // max(lower)))]
        # Where groups have names, it is likely that not all of them need to run.
        changes.insert(0 if asked.names else 2, Change("optional", True))
        raise Impossible(
            f"{groups} of at least {lower[0] if len(set(lower)) == 1 else listed(lower)} "
            f"need{ending} {counted(sum(lower), asked.noun)}, but there are {n:,}",
            changes,
        )
