"""Each option's own check, and one spelling for values that mean the same.

Whether the sizes go together, and whether columns exist, shows only with a table.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from mdgp._checks import one_of, real_number, shown, whole_number
from mdgp._declared import Columns, Counts, Declared, Lines, Shares, Switches
from mdgp._errors import InputError
from mdgp._job.values import FrozenDict, freeze
from mdgp._job_options import DECLARED, DEFAULTS, Options, given_in
from mdgp._options import option, switch
from mdgp._problem.route import aims_of, choices_of
from mdgp._rules.group_table import group_columns
from mdgp._rules.rule import checked_rules
from mdgp._search.settings import checked_seed
from mdgp._search.solve_rounds import MAX_ROUNDS
from mdgp._size_keywords import ANY


def settled(given: Options) -> dict[str, Any]:
    """Every option, checked and frozen."""
    values = {name: _settled(name, getattr(given, name)) for name in DECLARED}
    values["rules"] = freeze(checked_rules(given.rules))
    options = Options(**values)
    aims_of(options)
    values["kinds"] = freeze(choices_of(options).kinds) or None
    if options.front:
        for name in sorted(given_in(options, "series").keys() - {"front"}):
            raise InputError(f"{switch('front')} does not go with {option(name)}; keep one")
    return values


def _settled(name: str, value: Any) -> Any:
    if value is None:
        return DEFAULTS[name]
    if name == "groups":
        return _groups(value)
    if name == "rounds":
        return whole_number(name, freeze(value), 1, MAX_ROUNDS)
    if name == "seed":
        return checked_seed(freeze(value))
    declared, value = DECLARED[name], freeze(value)
    if declared.stored in (Columns, Lines) and not isinstance(value, tuple):
        value = (value,)
    # An empty list says nothing, except that `columns=[]` balances no column.
    may_be_empty = declared.topic != "sizes" and name not in ("columns", "strata")
    if isinstance(value, tuple | Mapping) and not value and may_be_empty:
        return DEFAULTS[name]
    if isinstance(value, tuple) and declared.stored in (Counts, Shares, Switches, list[int]):
        return tuple(_single(f"{name}[{g}]", declared, item) for g, item in enumerate(value))
    if declared.stored in (Shares, list[int]):
        raise InputError(f"{name} is {shown(value)}; list one for each group")
    return _single(name, declared, value)


def _single(name: str, declared: Declared, value: Any) -> Any:
    if declared.choices:
        return one_of(name, value, declared.choices)
    if declared.stored in (bool, Switches):
        if value not in (True, False):
            raise InputError(f"{name} is {shown(value)}; give True or False")
        return bool(value)
    if declared.least is None:
        return value
    if declared.stored in (float, Shares):
        return real_number(name, value, declared.least)
    return whole_number(name, value, int(declared.least))


def _groups(value: Any) -> Any:
    """A table is read now, so that the job does not change with its file."""
    if isinstance(value, str) and value == ANY:
        return value
    if isinstance(value, Iterator):
        value = list(value)
    if (columns := group_columns(value)) is not None:
        return FrozenDict((title, freeze(cells)) for title, cells in columns.items())
    value = freeze(value)
    if isinstance(value, tuple):
        return tuple(map(str, value))
    return whole_number("groups", value, 1)
