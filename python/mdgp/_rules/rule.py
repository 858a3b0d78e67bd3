"""What all the rules that users write have in common. docs/rules.md has their details.

`by` is a column's name, or one label for each element, where blank means free. An element is given
by its position from 0, or by its id in a table. A hard rule is met or the search fails, and a wish
is met as far as it can be.
"""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar

import numpy as np

from mdgp._arrays import Labelled
from mdgp._checks import is_list, listed, quoted, real_number, shown, whole_number
from mdgp._errors import InputError
from mdgp._options import names_controls, names_flags, option
from mdgp._rules.flag import Flag
from mdgp._rules.keywords import keyword
from mdgp._tables.layout.table import Table

# Kinds of column. A "code" is a number that may be a label, such as a class or a pair.
LABELS = ("category", "ordinal", "code")
GROUP_NAMES = (*LABELS, "set", "text")

# Costs are counted in whole numbers, which cannot hold weights that lie further apart.
_LEAST_WEIGHT, _MOST_WEIGHT = 1e-6, 1e6


@dataclass(frozen=True)
class Words:
    """How the page offers a rule."""

    title: str
    example: str
    columns: tuple[str, ...]  # the kinds of column that it can read, the likeliest first


def frozen(name: str, items: Any) -> tuple[Any, ...]:
    if isinstance(items, Labelled):
        items = items.labels
    if hasattr(items, "to_pylist"):
        return tuple(items.to_pylist())
    if not is_list(items):
        raise InputError(f"{name} is {shown(items)}; give a list")
    if hasattr(items, "columns") and hasattr(items, "to_numpy"):  # a frame's rows, not its titles
        items = items.to_numpy()
    return tuple(items.tolist() if hasattr(items, "tolist") else items)


@dataclass(frozen=True, repr=False)
class Rule:
    by: Any
    _: KW_ONLY
    hard: bool | None = keyword(None, bool, "Must hold", "it is met, or the search fails")
    priority: int | None = keyword(
        None,
        int,
        "Priority",
        "1 or more: this wish comes before those with a lower one or none; 0: it is traded "
        "against the balance",
        qualifies=True,
    )
    weight: float = keyword(
        1, float, "Weight", "how much it counts among wishes of the same priority", qualifies=True
    )

    _WORDS: ClassVar[Words]
    _FLAGS: ClassVar[tuple[Flag, ...]]
    _HARD: ClassVar[bool] = False  # unless `hard` says otherwise
    _TAKES_MAPPING: ClassVar[bool] = False
    _TAKES_COLUMNS: ClassVar[bool] = False  # several at once
    _MAKES_SECTIONS: ClassVar[bool] = False  # if it is hard
    _NAMES_GROUPS: ClassVar[bool] = False
    _LETS_CHOOSE: ClassVar[bool] = False  # so that it can define the groups
    _COLUMN_KIND: ClassVar[str | None] = None  # what its columns are read as
    _KEEPS_BALANCED: ClassVar[bool] = False  # the objective uses its columns too
    _TO_GIVE_UP: ClassVar[str] = ""  # what users do, if they cannot make it a wish

    def __post_init__(self) -> None:
        if not isinstance(self.hard, bool | np.bool_ | None):
            raise InputError(f"hard is {shown(self.hard)}; give True or False")
        self._set(hard=self._hard_by_default() if self.hard is None else bool(self.hard))
        self._set(by=self._checked_by(), weight=_checked_weight(self.weight))
        if self.priority is not None:
            self._set(priority=whole_number("priority", self.priority, 0))

    def _set(self, **fields: Any) -> None:
        for name, value in fields.items():
            object.__setattr__(self, name, value)

    def _chosen_groups(self, roster: Any) -> list[str] | int | None:
        """If it lets people choose: the groups' names in it, or else their number."""
        return None

    def _hard_by_default(self) -> bool:
        return self._HARD

    def _checked_by(self) -> Any:
        if isinstance(self.by, Mapping) and self._TAKES_MAPPING:
            return dict(self.by)
        if isinstance(self.by, str):
            return self.by
        return frozen(f"{type(self).__name__}'s labels", self.by)

    @property
    def _subjects(self) -> tuple[str, ...]:
        """The columns that it seems to name."""
        if isinstance(self.by, str):
            return (self.by,)
        are_names = self._TAKES_COLUMNS and _may_be_names(self.by) and len(self.by) <= 6
        return tuple(self.by) if are_names else ()

    def __str__(self) -> str:
        """Its name in messages."""
        subjects = self._subjects
        if names_flags():
            flags = [flag for flag in self._FLAGS if flag.implied.items() <= vars(self).items()]
            flag = max(flags, key=lambda each: len(each.implied))
            return option(flag.name, list(subjects) or None)
        if names_controls() or subjects != self.by or not subjects:
            return repr(self)
        return f"{type(self).__name__} ({listed(subjects)})"

    def __repr__(self) -> str:
        names = self._TAKES_COLUMNS and _may_be_names(self.by) and len(self.by) <= 6
        if names_controls():
            columns = ", ".join(self.by) if names else self.by if isinstance(self.by, str) else ""
            return f"“{self._WORDS.title}: {columns}”" if columns else f"“{self._WORDS.title}”"
        by = shown(self.by) if isinstance(self.by, str) else "…"
        if names:
            by = f"[{quoted(self.by)}]"
        return f"{type(self).__name__}({by})"


@dataclass(frozen=True, repr=False)
class SetRule(Rule):
    by: Any = None
    sets: Any = field(default=None, kw_only=True)

    _HARD = True

    def _checked_by(self) -> Any:
        if (self.by is None) == (self.sets is None):
            raise InputError(f"{type(self).__name__} needs either `by` or `sets=`; give one")
        if self.sets is None:
            return super()._checked_by()
        sets = frozen("sets", self.sets)
        self._set(sets=tuple(frozen("one of the sets in [[…], […]]", each) for each in sets))
        return None


def _checked_weight(weight: Any) -> float:
    if not _LEAST_WEIGHT <= real_number("weight", weight) <= _MOST_WEIGHT:
        raise InputError(
            f"weight is {shown(weight)}; give a number from {_LEAST_WEIGHT:f} to "
            f"{_MOST_WEIGHT:,.0f}, or drop the rule"
        )
    return float(weight)


def checked_levels(levels: Any) -> tuple[Any, ...] | None:
    if levels is None:
        return None
    return tuple(levels) if is_list(levels) else (levels,)


def _may_be_names(by: Any) -> bool:
    return isinstance(by, tuple) and len(by) > 0 and all(isinstance(each, str) for each in by)


def columns_of(rule: Rule, table: Table | None) -> tuple[str, ...]:
    """The columns that a rule names; none if it brings a label for each element."""
    if isinstance(rule.by, str):
        return (rule.by,)
    if table is None or not rule._TAKES_COLUMNS or not _may_be_names(rule.by):
        return ()
    return tuple(rule.by) if len(rule.by) != len(table.rows) or all(map(table.has, rule.by)) else ()


def checked_rules(rules: Any) -> tuple[Rule, ...]:
    found = () if rules is None else (rules,) if isinstance(rules, Rule) else frozen("rules", rules)
    for rule in found:
        if not isinstance(rule, Rule):
            raise InputError(f"rules holds {shown(rule)}; give rules such as mdgp.Spread('sex')")
    return found
