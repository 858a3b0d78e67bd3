"""What the user says about a table, which overrides our guesses."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from mdgp._cells import key_of
from mdgp._checks import one_of, real_number, shown, whole_number
from mdgp._errors import InputError

KINDS = ("number", "date", "ordinal", "category", "set", "people", "id", "text", "empty")
MATRICES = ("distance", "similarity")
DATE_ORDERS = ("day-first", "month-first")

# For a name as written, on one line or on any: the line or the name that is meant, or None.
Corrections = Mapping[tuple[int | None, str], int | str | None]


def _items(given: Any) -> tuple[Any, ...]:
    several = isinstance(given, Iterable) and not isinstance(given, str)
    return tuple(given) if several else () if given is None else (given,)


def _entries(name: str, given: Any, example: str) -> Iterable[tuple[Any, Any]]:
    if not isinstance(given, Mapping | None):
        raise InputError(f"{name} is {shown(given)}; give a dict such as {example}")
    return (given or {}).items()


def _kind(name: object, kind: Any) -> str | tuple[Any, ...]:
    if isinstance(kind, str) and "<" in kind:
        return tuple(level.strip() for level in kind.split("<"))
    if isinstance(kind, Iterable) and not isinstance(kind, str):
        return tuple(kind)
    return one_of(f"the kind of {shown(name)}", kind, KINDS)


def _corrections(given: Any) -> Corrections:
    found: dict[tuple[int | None, str], int | str | None] = {}
    for key, meant in _entries("corrections", given, "{'Jon': 'John Smith'}"):
        line, written = key if isinstance(key, tuple) and len(key) == 2 else (None, key)
        line = None if line is None else whole_number("a line in corrections", line, 0)
        is_line = not isinstance(meant, str | None)
        found[line, key_of(written)] = (
            whole_number("a line in corrections", meant, 0) if is_line else meant
        )
    return found


@dataclass(frozen=True, kw_only=True)
class Choices:
    """`Problem.from_table` says what each means. Columns are named as the user named them."""

    sheet: str | int | None = None
    encoding: str | None = None
    separator: str | None = None

    header: int | None = None
    skip: Any = ()
    latest: str | None = None
    matrix: str | None = None

    decimal: str | None = None
    dates: str | None = None
    kinds: Any = field(default_factory=dict)
    categorical: Any = ()
    id: str | None = None
    corrections: Any = None

    columns: Any = None
    ignore: Any = ()
    weights: Any = field(default_factory=dict)
    labels: tuple[str, ...] = ()  # columns that rules read, and that are not balanced
    shared_out: tuple[str, ...] = ()  # columns that rules read, and that are balanced too
    needed: tuple[str, ...] = ()  # columns that the objective names, beside any in `columns`
    group_names: tuple[str, ...] = ()  # a column that holds these is not balanced
    rule_kinds: Mapping[str, str] = field(default_factory=dict)  # what rules need columns to be

    def __post_init__(self) -> None:
        weights = _entries("weights", self.weights, "{'grade': 2}")
        kinds = _entries("kinds", self.kinds, "{'region': 'category'}")
        checked = {
            "skip": tuple(whole_number("a line in skip", line, 0) for line in _items(self.skip)),
            "matrix": self.matrix and one_of("matrix", self.matrix, MATRICES),
            "decimal": self.decimal and one_of("decimal", self.decimal, (".", ",")),
            "dates": self.dates and one_of("dates", self.dates, DATE_ORDERS),
            "kinds": {name: _kind(name, kind) for name, kind in kinds},
            "corrections": _corrections(self.corrections),
            "categorical": _items(self.categorical),
            "columns": None if self.columns is None else _items(self.columns),
            "ignore": _items(self.ignore),
            "weights": {
                name: real_number(f"the weight of {shown(name)}", weight, 0)
                for name, weight in weights
            },
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
