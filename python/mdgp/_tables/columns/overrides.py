"""The user's choices about columns, under the table's own names for them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._tables.choices import Choices
from mdgp._tables.layout.table import Table

Kind = str | tuple[Any, ...] | list[Any]  # a name, or an ordinal's levels
_NEVER_BALANCED = ("people", "id", "text", "empty")


@dataclass(frozen=True)
class Overrides:
    kinds: dict[str, Kind]
    wanted: set[str]  # balanced, whatever we would guess
    unwanted: dict[str, str]  # and why
    labels: set[str]  # read by rules
    weights: dict[str, float]
    id: str | None
    for_rules: set[str]  # their kinds are not the user's own choice
    group_names: tuple[str, ...]

    @classmethod
    def of(cls, table: Table, choices: Choices) -> "Overrides":
        def found(names: Iterable[Any]) -> list[str]:
            return [table.find(name) for name in names]

        kinds: dict[str, Kind] = dict.fromkeys(found(choices.categorical), "category")
        kinds |= {table.find(name): kind for name, kind in choices.kinds.items()}
        weights = {table.find(name): weight for name, weight in choices.weights.items()}
        id_column = None if choices.id is None else table.find(choices.id)
        labels, ignored = set(found(choices.labels)), set(found(choices.ignore))

        if choices.columns is None:
            typed = {name for name, kind in kinds.items() if kind not in _NEVER_BALANCED}
            wanted = {*typed, *weights, *found(choices.shared_out)} - ignored
            unwanted = dict.fromkeys(labels, "labels for rules")
        else:
            wanted = set(found(choices.columns))
            unwanted = dict.fromkeys(table.titles, "not asked for")
        wanted |= set(found(choices.needed))
        for name in sorted(wanted & ignored):
            raise InputError(f"column {shown(name)} is both asked for and ignored; keep one")
        unwanted |= dict.fromkeys(ignored, "ignored")
        unwanted = {name: why for name, why in unwanted.items() if name not in wanted}
        implied = {table.find(name): kind for name, kind in choices.rule_kinds.items()}
        # A column of choices needs no reading, unless it is to be balanced too.
        implied = {
            name: kind for name, kind in implied.items() if kind != "text" or name not in wanted
        }
        for_rules = implied.keys() - kinds.keys()
        kinds = {**implied, **kinds}
        return cls(
            kinds, wanted, unwanted, labels, weights, id_column, for_rules, choices.group_names
        )
