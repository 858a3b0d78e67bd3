"""From a table and the user's choices to the columns that a problem is built from."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from mdgp._checks import one_of, real_number, shown
from mdgp._errors import InputError
from mdgp._rules.kinds import NotAlone, Rule, Spread
from mdgp._rules.roster import Roster
from mdgp._tables.column import Column
from mdgp._tables.selection import id_column, require_distinct, select
from mdgp._tables.table import Table
from mdgp._tables.typist import Typist

Names = str | Iterable[str] | None


@dataclass(frozen=True)
class Prepared:
    columns: list[Column]
    weights: dict[str, float]
    roster: Roster
    notes: list[str]


def prepare(
    table: Table,
    rules: Sequence[Rule],
    *,
    columns: Names = None,
    ignore: Names = None,
    categorical: Names = None,
    weights: Mapping[str, float] | None = None,
    id: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
) -> Prepared:
    def found(names: Any) -> list[str]:
        listed = names if isinstance(names, Iterable) and not isinstance(names, str) else [names]
        return [] if names is None else [table.find(name) for name in listed]

    if not isinstance(weights, Mapping | None):
        raise InputError(f"weights is {shown(weights)}; give a dict such as {{'grade': 2}}")
    weight_of = {
        table.find(name): real_number(f"the weight of {shown(name)}", weight, 0)
        for name, weight in (weights or {}).items()
    }
    typist = Typist(
        table,
        decimal and one_of("decimal", decimal, (".", ",")),
        dates and one_of("dates", dates, ("day-first", "month-first")),
    )
    named = [(rule, table.find(rule.by)) for rule in rules if isinstance(rule.by, str)]
    shared_out = [name for rule, name in named if isinstance(rule, Spread | NotAlone)]
    excluded = {name: "labels for rules" for _, name in named if name not in shared_out}
    excluded |= dict.fromkeys(found(id), "ids") | dict.fromkeys(found(ignore), "ignored")
    require_distinct(found(columns), found(ignore))
    implied = [*found(categorical), *weight_of, *shared_out] if columns is None else []
    asked = found(columns) + [name for name in implied if name not in found(ignore)]

    used, notes = select(typist, asked, columns is not None, found(categorical), excluded)
    ids = found(id)[0] if id is not None else id_column(typist, [column.name for column in used])
    roster = Roster(len(table.rows), table, ids, ids_chosen=id is not None)
    return Prepared(used, weight_of, roster, table.notes + notes)
