"""The names of groups that rules hold in a table's cells and titles, before any group is made."""

import re
from collections.abc import Sequence

from mdgp._cells import NOBODY, key_of, levels_of
from mdgp._rules.group_columns import names_in_titles, spellings
from mdgp._rules.group_names import SEPARATORS, hashable, items_in
from mdgp._rules.rule import Rule, columns_of
from mdgp._tables.layout.table import Table


def names_in_cells(rule: Rule, table: Table, known: Sequence[str] = ()) -> list[str]:
    """A cell may list several, unless all of it is one of the known names."""
    whole = set(map(key_of, known))
    columns = (table.cells(table.find(title)) for title in columns_of(rule, table))
    cells = dict.fromkeys(hashable(cell) for column in columns for cell in column)
    texts = levels_of(item for cell in cells for item in items_in(cell))[0]
    parts = (
        part.strip()
        for text in texts
        for part in ([text] if key_of(text) in whole else re.split(SEPARATORS, text))
    )
    return levels_of(parts, NOBODY | {"-1"})[0]


def title_spellings(rule: Rule, table: Table) -> list[list[str]]:
    """The ways in which its columns could each stand for a group."""
    titles = [table.find(title) for title in columns_of(rule, table)]
    return spellings(titles) if len(titles) > 1 else []


def chosen_names(rules: Sequence[Rule], table: Table) -> list[str]:
    """The groups that choices or ratings define."""
    names = []
    for rule in rules:
        if rule._LETS_CHOOSE and rule._COLUMN_KIND == "number":
            names += names_in_titles([table.find(title) for title in columns_of(rule, table)])
        elif rule._LETS_CHOOSE:
            names += names_in_cells(rule, table)
    return names
