"""The rules that users write.

`by` is a column's name, or one label for each element, where blank means free. An element is given
by its position from 0, or by its id in a table.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from mdgp._arrays import Labelled
from mdgp._checks import shown
from mdgp._errors import InputError


def _frozen(name: str, items: Any) -> tuple[Any, ...]:
    if isinstance(items, Labelled):
        items = items.labels
    if isinstance(items, str) or not isinstance(items, Iterable):
        raise InputError(f"{name} is {shown(items)}; give a list")
    if hasattr(items, "to_pylist"):
        return tuple(items.to_pylist())
    return tuple(items.tolist() if hasattr(items, "tolist") else items)


@dataclass(frozen=True, repr=False)
class Rule:
    by: Any

    def __post_init__(self) -> None:
        if isinstance(self.by, Mapping) and isinstance(self, Pin):
            object.__setattr__(self, "by", dict(self.by))
        elif not isinstance(self.by, str):
            object.__setattr__(self, "by", _frozen(f"{type(self).__name__}'s labels", self.by))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({shown(self.by) if isinstance(self.by, str) else '…'})"


@dataclass(frozen=True, repr=False)
class SetRule(Rule):
    by: Any = None
    sets: Any = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        if (self.by is None) == (self.sets is None):
            raise InputError(f"{type(self).__name__} needs either `by` or `sets=`; give one")
        if self.sets is None:
            return super().__post_init__()
        sets = tuple(
            _frozen("one of the sets in [[…], […]]", members)
            for members in _frozen("sets", self.sets)
        )
        object.__setattr__(self, "sets", sets)


class Together(SetRule):
    """Elements with equal labels, or in one of `sets`, share a group. Hard."""


class Apart(SetRule):
    """Elements with equal labels, or in one of `sets`, never share a group. Hard."""


class Pin(Rule):
    """Only these groups are allowed: labels, or `{element: group or groups}`. Hard.

    A group is given by its name or its index from 0. A cell can list several, as in "B|C".
    """


class Within(Rule):
    """No group crosses sections; the size keywords apply to each section. Hard."""


class Spread(Rule):
    """Each level's count in a group is its share, rounded up or down. A wish."""


@dataclass(frozen=True, repr=False)
class NotAlone(Rule):
    """Nobody is the only one of their level in a group, for all levels or for `levels`.

    A wish, which outranks `Spread` and `Avoid`.
    """

    levels: Any = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.levels is not None:
            several = isinstance(self.levels, Iterable) and not isinstance(self.levels, str)
            object.__setattr__(self, "levels", tuple(self.levels) if several else (self.levels,))


class Avoid(Rule):
    """As few pairs as possible from this earlier grouping meet again. A wish."""


def checked_rules(rules: Any) -> tuple[Rule, ...]:
    listed = (
        () if rules is None else (rules,) if isinstance(rules, Rule) else _frozen("rules", rules)
    )
    for rule in listed:
        if not isinstance(rule, Rule):
            raise InputError(f"rules holds {shown(rule)}; give rules such as mdgp.Spread('sex')")
    return listed


for _public in Together, Apart, Pin, Within, Spread, NotAlone, Avoid:
    _public.__module__ = "mdgp"
