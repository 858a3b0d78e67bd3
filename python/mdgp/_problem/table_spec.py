"""A problem's parts from the reading of a table, to search or only to score."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._problem.aims import Aims
from mdgp._problem.build import build_spec
from mdgp._problem.distances import checked_matrix
from mdgp._problem.encoding import encode
from mdgp._problem.spec import Spec
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, columns_of
from mdgp._rules.rulebook import rulebook_for_scoring
from mdgp._rules.scored_groups import as_offered
from mdgp._size_keywords import SizeKeywords
from mdgp._tables.choices import Choices
from mdgp._tables.columns.column import Column, Numeric
from mdgp._tables.layout.table import Table

if TYPE_CHECKING:  # its readers load when a table is read
    from mdgp._tables.reading import Reading


def with_needs(choices: Choices, table: Table, rules: Sequence[Rule], aims: Aims) -> Choices:
    """Adds what the rules and the objective imply about the columns that they read."""
    read = [
        (name, rule) for rule in (*rules, *aims.strata_rule()) for name in columns_of(rule, table)
    ]
    return replace(
        choices,
        shared_out=tuple(name for name, rule in read if rule._KEEPS_BALANCED),
        labels=tuple(name for name, rule in read if not rule._KEEPS_BALANCED),
        rule_kinds={name: rule._COLUMN_KIND for name, rule in read if rule._COLUMN_KIND},
        needed=aims.similar,
    )


def _similar_columns(reading: Reading, aims: Aims) -> frozenset[str]:
    for column in map(reading._column, aims.similar):
        if reading._distances is not None:
            raise InputError(
                f"similar names {shown(column.name)}, but a matrix has no columns to compare; "
                f"to keep near ones together, read distances with {option('matrix', 'similarity')}"
            )
        if not column.used and column.left_out != "constant":
            raise InputError(
                f"similar names {shown(column.name)}, which is left out ({column.left_out}); give "
                f"it a kind to compare, as in {option('kinds', {column.name: 'category'})}"
            )
    return frozenset(map(reading._table.find, aims.similar))


def _as_plain_numbers(column: Column) -> Column:
    """In picking from a pool, matching each value's share would be paid for by the means."""
    if isinstance(column.values, Numeric):
        return replace(column, values=replace(column.values, may_be_codes=False))
    return column


def spec_for_search(
    reading: Reading, sizes: SizeKeywords, aims: Aims, rules: Sequence[Rule]
) -> Spec:
    for column in reading._columns:
        if column.fault and column.left_out is None:
            raise InputError(column.fault)
    roster, similar = Roster(reading.rows, reading), _similar_columns(reading, aims)
    if reading._distances is not None:
        spec = build_spec(checked_matrix(reading._distances), aims, rules, sizes, roster)
    else:
        used = [column for column in reading._columns if column.used]
        if sizes.get("leave_out") == "any":
            used = list(map(_as_plain_numbers, used))
        features = encode(used, reading.rows, reading._weights, aims, similar)
        spec = replace(
            build_spec(features, aims, rules, sizes, roster), columns=used, similar=similar
        )
    return replace(
        spec, warnings=reading.warnings + spec.warnings, notes=reading.notes + spec.notes
    )


def spec_for_scoring(
    reading: Reading, groups: list[str], aims: Aims, rules: Sequence[Rule], leaves_out: bool
) -> Spec:
    """The groups exist already, so a rule that they cannot meet is counted rather than refused."""
    spec = spec_for_search(reading, {"groups": groups}, aims, ())
    offered = as_offered(spec.sizes, rules, reading._table)
    book = rulebook_for_scoring(
        (*rules, *aims.strata_rule()), Roster(reading.rows, reading), offered.sizes
    )
    book = replace(book, seating=replace(book.seating, leaves_out=leaves_out))
    return replace(
        spec,
        sizes=offered.sizes,
        rules=book,
        warnings=[*spec.warnings, *offered.warnings, *book.warnings],
        notes=[*spec.notes, *offered.notes],
    )
