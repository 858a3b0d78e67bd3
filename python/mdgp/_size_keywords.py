"""The size keywords, checked one by one and for how they combine."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypedDict

import numpy as np

from mdgp._checks import is_list, one_of, real_number, shown, whole_number
from mdgp._errors import InputError
from mdgp._options import option, option_name

ANY = "any"  # as `groups`, it leaves their number to the search
LEAVE_OUT = ("outliers", "any")

PerGroup = int | tuple[int, ...] | None


class SizeKeywords(TypedDict, total=False):
    groups: Any  # a number, "any", names, or a table of groups
    size: int | None
    sizes: Sequence[int] | None
    min_size: int | Sequence[int] | None
    max_size: int | Sequence[int] | None
    shares: Sequence[float] | None
    leave_out: str | None
    optional: bool | Sequence[bool] | None
    copies: int | Sequence[int] | None


def given(keywords: SizeKeywords) -> list[str]:
    """The size keywords that have a value. Any other keyword is an error, as in a signature."""
    for name in keywords:
        if name not in SizeKeywords.__annotations__:
            hint = "; give it to Problem(…)" if name in ("objective", "rules") else ""
            raise TypeError(f"got an unexpected keyword argument {name!r}{hint}")
    return [name for name, value in keywords.items() if value is not None]


def is_open(keywords: SizeKeywords) -> bool:
    groups = keywords.get("groups")
    return isinstance(groups, str) and groups == ANY


@dataclass(frozen=True)
class Asked:
    m: int | None  # the number of groups, where a keyword or a list's length gives it
    names: tuple[str, ...] | None
    size: int | None
    sizes: PerGroup
    min_size: PerGroup
    max_size: PerGroup
    shares: tuple[float, ...] | None
    leave_out: str | None
    is_open: bool = False  # The search chooses the number of groups.
    optional: bool | tuple[bool, ...] | None = None
    copies: PerGroup = None
    wants_even: bool = False  # Without bounds, optional groups that run are to be equally large.
    noun: str = "element"  # what messages call one of those that are placed
    # These are as in `Sizes`.
    origins: tuple[int, ...] = ()
    listed_names: tuple[str, ...] = ()
    columns: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)

    @property
    def has_optional(self) -> bool:
        return any(self.optional) if isinstance(self.optional, tuple) else bool(self.optional)

    @classmethod
    def of(cls, keywords: SizeKeywords) -> "Asked":
        _check_combination(given(keywords))
        groups, size, leave_out = (keywords.get(key) for key in ("groups", "size", "leave_out"))
        lists: dict[str, Any] = {
            name: _per_group(name, keywords.get(name)) for name in ("sizes", "min_size", "max_size")
        }
        lists["shares"] = _shares(keywords.get("shares"))
        lists["optional"] = _optional(keywords.get("optional"))
        lists["copies"] = _per_group("copies", keywords.get("copies"), least=1)
        if is_open(keywords):
            _check_open(lists, size, leave_out)
            return cls(m=None, names=None, size=None, leave_out=None, is_open=True, **lists)
        names = _names(groups)
        counts = {name: len(value) for name, value in lists.items() if isinstance(value, tuple)}
        if groups is not None:
            counts["groups"] = whole_number("groups", groups, 1) if names is None else len(names)
        return cls(
            m=_group_count(counts),
            names=names,
            size=None if size is None else whole_number("size", size, 1),
            leave_out=None if leave_out is None else one_of("leave_out", leave_out, LEAVE_OUT),
            **lists,
        )


def _check_combination(used: list[str]) -> None:
    beside = {"leave_out", "optional", "copies"}
    if set(used) <= beside:
        raise InputError(
            f"no group sizes were given; say how many groups ({option('groups', 4)}), "
            f"how large ({option('size', 5)}), or list the sizes ({option('sizes', [3, 6])})"
        )
    partners = {"size": {"groups"} if beside & set(used) else set(), "sizes": {"groups"}}
    for name, allowed in (partners | {"shares": {"groups"}}).items():
        free = {"leave_out"} if name == "shares" else beside
        others = [other for other in used if other not in {name, *free, *allowed}]
        if name in used and others:
            raise InputError(
                f"{option_name(name)} and {option_name(others[0])} were both given; keep one, or "
                f"use {option_name('groups')} with {option_name('min_size')} and "
                f"{option_name('max_size')}"
            )


def _check_open(lists: dict[str, Any], size: object, leave_out: object) -> None:
    most, least = lists["max_size"], lists["min_size"]
    others = lists | {"size": size, "leave_out": leave_out}
    if isinstance(most, int) and most > 0:
        del others["max_size"]
    if isinstance(lists["optional"], bool):
        del others["optional"]
    if least in (0, 1):
        del others["min_size"]
    for name, value in others.items():
        if value is not None:
            shown_value = list(value) if isinstance(value, tuple) else value
            raise InputError(
                f"{option('groups', ANY)} does not go with {option(name, shown_value)}; drop that, "
                f"or give a number of groups; only one {option('max_size')} can bound them all"
            )


def _names(groups: object) -> tuple[str, ...] | None:
    if not is_list(groups):
        return None
    names = tuple(str(name) for name in groups)
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(
                f"groups names {shown(name)} {count} times; give each group its own name, "
                f"or list group sizes with {option('sizes')}"
            )
    return names


def _per_group(name: str, value: object, least: int = 0) -> PerGroup:
    if isinstance(value, Mapping):
        raise InputError(f"{name} is {shown(value)}; list one for each group, in the groups' order")
    if is_list(value):
        return tuple(whole_number(f"{name}[{g}]", item, least) for g, item in enumerate(value))
    if value is not None and name == "sizes":
        raise InputError(f"sizes is {shown(value)}; list one size for each group, or use size=")
    return None if value is None else whole_number(name, value, least)


def _optional(value: object) -> bool | tuple[bool, ...] | None:
    if value is None:
        return None
    items = list(value) if is_list(value) else [value]
    if not all(isinstance(item, int | np.integer | np.bool_) and item in (0, 1) for item in items):
        raise InputError(f"optional is {shown(value)}; give True or False, or one for each group")
    return tuple(map(bool, items)) if is_list(value) else bool(value)


def _shares(value: object) -> tuple[float, ...] | None:
    if value is None:
        return None
    items: Iterable[Any] = value if is_list(value) else ()
    shares = tuple(real_number(f"shares[{g}]", item, 0) for g, item in enumerate(items))
    if not any(shares):
        raise InputError(
            f"{option_name('shares')} is {shown(value)}; list one for each group, as in "
            f"{option('shares', [70, 20, 10])}"
        )
    return shares


def _group_count(counts: dict[str, int]) -> int | None:
    if len(set(counts.values())) > 1:
        parts = " but ".join(f"{option_name(name)} gives {count}" for name, count in counts.items())
        raise InputError(f"the number of groups is unclear: {parts}; give one value for each group")
    for name, m in counts.items():
        if m == 0:
            raise InputError(f"{name} is empty; give at least one group")
    return next(iter(counts.values()), None)
