"""Copies of a caller's values that cannot change, and what makes two of them equal."""

import copy
import math
from collections.abc import KeysView, Mapping, Set
from dataclasses import fields
from typing import Any, NoReturn

import numpy as np

from mdgp._arrays import Labelled
from mdgp._checks import is_list
from mdgp._rules.rule import Rule, frozen


class FrozenDict(dict[Any, Any]):
    """Unlike a `MappingProxyType`, it can be hashed and pickled, and will do for any dict."""

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise TypeError("a Job never changes; make a new one with job.replace(…)")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


def freeze(value: Any) -> Any:
    """Lists and arrays become tuples, and NumPy's scalars Python's, at every depth."""
    if isinstance(value, np.generic | np.ndarray) and value.ndim == 0:
        # `item` would turn a date in nanoseconds into a bare number.
        return np.asarray(value)[()] if value.dtype.kind in "mM" else value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Rule):
        return _frozen_rule(value)
    if isinstance(value, Mapping):
        return FrozenDict((freeze(key), freeze(item)) for key, item in value.items())
    if isinstance(value, Set) and not isinstance(value, KeysView):
        return tuple(sorted(map(freeze, value), key=repr))
    if isinstance(value, tuple) and not hasattr(value, "_fields"):
        return type(value)(map(freeze, value))  # A rule may mark a tuple by a class of its own.
    if isinstance(value, Labelled) or is_list(value):
        return tuple(map(freeze, frozen("a list", value)))
    return value


def _frozen_rule(rule: Rule) -> Rule:
    own = copy.copy(rule)
    own._set(**{each.name: freeze(getattr(rule, each.name)) for each in fields(rule)})
    return own


def is_blank(value: Any) -> bool:
    """Whether it is None, or what NumPy or pandas has in its place."""
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def comparable(value: Any) -> Any:
    """For a frozen value. It is equal for values that mean the same."""
    if isinstance(value, Rule):
        own = {each.name: getattr(value, each.name) for each in fields(value)}
        if value._TAKES_COLUMNS and isinstance(own.get("by"), str):
            own["by"] = (own["by"],)
        return type(value), comparable(own)
    if isinstance(value, Mapping):
        return frozenset((key, comparable(item)) for key, item in value.items())
    if isinstance(value, tuple):
        return tuple(map(comparable, value))
    return None if is_blank(value) else value


def thaw(value: Any) -> Any:
    """With lists and dicts again, as a user would write it."""
    if isinstance(value, Mapping):
        return {key: thaw(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return list(map(thaw, value))
    return None if is_blank(value) else value
