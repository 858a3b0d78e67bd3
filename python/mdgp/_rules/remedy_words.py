"""A remedy in words, with each option spelt as the user gives it."""

from collections.abc import Sequence
from typing import Any

from mdgp._changes import UPPER_BOUNDS, Change, Remedy
from mdgp._options import names_controls, names_flags, option, option_name, wish_option
from mdgp._rules.catalogue import kind_of
from mdgp._rules.keywords import keywords_of
from mdgp._rules.rule import Rule
from mdgp._rules.task import Task


def _which(rule: Rule, rules: Sequence[Rule]) -> str:
    """Rules that read alike are told apart by their order."""
    alike = [id(each) for each in rules if str(each) == str(rule)]
    if len(set(alike)) == 1:
        return str(rule)
    return f"{rule} number {alike.index(id(rule)) + 1}"


def _as_wish(rule: Rule, rules: Sequence[Rule]) -> str:
    if rule._TO_GIVE_UP:
        return rule._TO_GIVE_UP
    which, kind = _which(rule, rules), kind_of(rule)
    if names_flags() and not rule._hard_by_default():
        return f"drop --hard for {which}"
    if sum(kind_of(each) is kind for each in rules) == 1:
        return f"use {wish_option(kind.__name__)}"
    if names_controls():
        return f"use “If possible” for {which}"
    return f"put --wish after {which}" if names_flags() else f"use hard=False in {which}"


def _plain(value: Any) -> Any:
    """A whole number has no decimals, and several values are a list."""
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _of_value(change: Change, task: Task) -> str:
    keyword, old, new = change.keyword, task.value_before(change), _plain(change.value)
    name, where, label = option_name(keyword), "", None
    if change.rule is not None:
        label = keywords_of(kind_of(change.rule))[keyword].label
        name = option_name(keyword, label)
        where = f" {'for' if names_flags() else 'in'} {_which(change.rule, task.rules)}"
    elif keyword in task.titles:
        name, where = f"“{task.titles[keyword]}”", " in the table of groups"
        if new is None:
            return f"delete the column {name}{where}"
        if new is True:
            return f"write yes for each {name}{where}"
    if new is None:
        return f"drop {name}"
    if change.clips(old):
        verb, side = ("raise", "below") if keyword in UPPER_BOUNDS else ("lower", "above")
        return f"{verb} each {name} {side} {new} to {new}{where}"
    if type(new) in (int, float) and isinstance(old, int | float):
        return f"{'raise' if new > old else 'lower'} {name} to {new}{where}"
    return f"use {option(keyword, new, label)}{where}"


def in_words(remedy: Remedy, task: Task) -> str:
    """The sizes come first, since a reason that is about them is told before any other."""
    return " and ".join(
        _as_wish(change.rule, task.rules) if change.keyword == "hard" else _of_value(change, task)
        for change in sorted(remedy, key=lambda change: change.rule is not None)
        # A later step may have dropped what an earlier one added.
        if change.value is not None or task.value_before(change) is not None
    )
