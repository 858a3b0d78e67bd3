"""All of a table's columns, typed and chosen as the user's overrides and our guesses have it."""

from dataclasses import replace

from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._tables.columns.cells import Cells
from mdgp._tables.columns.column import Column
from mdgp._tables.columns.conventions import Conventions
from mdgp._tables.columns.directory import Directory
from mdgp._tables.columns.group_names import unless_of_groups
from mdgp._tables.columns.kinds import as_given, guessed
from mdgp._tables.columns.overrides import Overrides
from mdgp._tables.columns.people import read_people
from mdgp._tables.columns.people_or_labels import Verdict, judge
from mdgp._tables.columns.use import is_bookkeeping, is_constant
from mdgp._tables.layout.table import Table
from mdgp._tables.notice import Notice, name_warning, warning
from mdgp._tables.titles import Hint, is_name, is_naming


def _typed(cells: Cells, overrides: Overrides, conventions: Conventions) -> Column:
    name, is_wanted = cells.name, cells.name in overrides.wanted
    if name in overrides.kinds:
        why = "a rule reads it so" if name in overrides.for_rules else f"given in {option('kinds')}"
        try:
            return as_given(cells, overrides.kinds[name], conventions, why)
        except InputError:
            if name not in overrides.for_rules or name not in overrides.labels:
                raise
        # It is not balanced, and its rule may yet find numbers in it, as in "5 - love it".
        return as_given(cells, "category", conventions, why)
    if name == overrides.id and not is_wanted:
        return as_given(cells, "id", conventions, f"given in {option('id')}")
    column = guessed(cells, conventions, is_wanted)
    if column.kind != "empty" and not is_wanted and is_bookkeeping(column, cells):
        return replace(column, left_out="bookkeeping", notices=())
    if column.missing and cells.uncomputed:
        text = (
            f"the formulas in column {shown(name)} were saved without their values, so their cells "
            "are empty; to use them, open the file in a spreadsheet and save it"
        )
        return replace(column, notices=[*column.notices, warning(text)])
    return column


def _is_hinted(column: Column, overrides: Overrides) -> bool:
    """Whether its title, or its use in a rule, suggests that it names other rows."""
    return column.name in overrides.labels or Hint.OTHERS.fits(column.name)


def _could_name_others(column: Column, overrides: Overrides) -> bool:
    name = column.name
    if name in overrides.kinds or name in overrides.wanted or name == overrides.id:
        return False
    is_own = column.left_out == "bookkeeping" or (column.kind == "id" and is_naming(name))
    is_words = column.kind in ("id", "text", "category", "set")
    return _is_hinted(column, overrides) or (is_words and not is_own)


def _either_way(name: str, verdict: Verdict) -> Notice:
    readings = {"category": "labels that rows share", "people": "the ids of other rows"}
    taken, other = ("people", "category") if verdict.names_others else ("category", "people")
    return name_warning(
        f"column {shown(name)} was read as {readings[taken]}; if it holds {readings[other]}, "
        f"use {option('kinds', {name: other})}"
    )


def _with_people(
    table: Table, columns: list[Column], overrides: Overrides
) -> tuple[list[Column], Directory]:
    """Two columns can hold the same names. The likeliest to be the rows' own is taken first."""

    def precedence(column: Column) -> tuple[bool, ...]:
        name, is_hinted = column.name, _is_hinted(column, overrides)
        is_id = column.kind == "id" or column.left_out == "row counters"
        return name != overrides.id, is_hinted, not is_id, not is_name(name), not is_naming(name)

    directory, people = Directory(table, ()), {}
    for column in sorted(columns, key=precedence):
        name, cells = column.name, Cells(table, column.name)
        if column.kind == "people":
            if not directory.columns:
                raise InputError(
                    f"column {shown(name)} is to name other rows, but no column says who each row "
                    f"is; name one with {option('id')}"
                )
            people[name] = read_people(cells, directory, column.reason)
        elif directory.columns and _could_name_others(column, overrides):
            verdict = judge(cells, directory, name in overrides.labels)
            if verdict.names_others:
                column = read_people(cells, directory, "its cells name other rows")
            if verdict.is_close:
                column = replace(column, notices=[*column.notices, _either_way(name, verdict)])
            people[name] = column
        if column.kind == "id" or column.left_out == "row counters":
            is_own = not (_is_hinted(column, overrides) and directory.columns)
            # Beside real names, a column that merely varies may be a choice from a long list.
            is_own &= (
                is_naming(name) or not directory.columns or len(cells.values) == len(cells.raw)
            )
            if is_own and column.left_out != "bookkeeping":
                directory = Directory(table, (*directory.columns, name))
    return [people.get(column.name, column) for column in columns], directory


def _chosen(column: Column, overrides: Overrides, is_alone: bool) -> Column:
    if column.name in overrides.unwanted:
        # Doubts about how a rule reads the column still matter.
        notices = [each for each in column.notices if each.is_about_names]
        notices *= column.name in overrides.labels
        return replace(column, left_out=overrides.unwanted[column.name], notices=notices)
    if is_alone and column.left_out == "row counters":  # 1, 2, 3… is data when there is no other
        return replace(column, left_out=None)
    if column.used and is_constant(column):
        return replace(column, left_out="constant")
    return column


def typed_columns(
    table: Table, overrides: Overrides, conventions: Conventions
) -> tuple[list[Column], Directory]:
    columns = [_typed(Cells(table, name), overrides, conventions) for name in table.titles]
    columns, directory = _with_people(table, columns, overrides)
    spoken_for = {*overrides.wanted, *overrides.unwanted, *directory.columns}
    columns = [
        column
        if column.name in spoken_for
        else unless_of_groups(column, Cells(table, column.name), overrides.group_names)
        for column in columns
    ]
    return [_chosen(column, overrides, len(columns) == 1) for column in columns], directory
