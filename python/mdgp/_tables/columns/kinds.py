"""The kind of one column: the user's, the source's own, or else the first guess that fits."""

import math
import re
from dataclasses import replace

import numpy as np

from mdgp._cells import key_of, levels_of
from mdgp._checks import counted, shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._tables.columns.cells import NO_VALUE, Cells
from mdgp._tables.columns.column import Column, Numeric
from mdgp._tables.columns.conventions import Conventions
from mdgp._tables.columns.dates import read_dates
from mdgp._tables.columns.labels import has_title, read_category, read_free_text, read_label
from mdgp._tables.columns.numbers import read_numbers
from mdgp._tables.columns.numerals import read_number
from mdgp._tables.columns.ordinals import given_ordinal, read_ordinal
from mdgp._tables.columns.overrides import Kind
from mdgp._tables.columns.ticks import are_numbered_ticks, list_numbers, read_ticks
from mdgp._tables.columns.whole_numbers import reconsidered
from mdgp._tables.exporters import matches
from mdgp._tables.notice import warning
from mdgp._tables.titles import is_group, is_naming


def _empty(cells: Cells) -> Column:
    formulas = cells.uncomputed
    reason = (
        f"its {counted(formulas, 'formula')} came without values" if formulas else "it is blank"
    )
    return Column(cells.name, "empty", reason, len(cells.raw), left_out="empty")


def _ordinal_of_any(cells: Cells, conventions: Conventions) -> Column:
    numbers = read_numbers(cells, conventions, False)
    if numbers and not numbers.fault and isinstance(numbers.values, Numeric):
        firsts = np.unique(numbers.values.values, return_index=True)[1]
        levels = levels_of((cells.raw[first] for first in firsts), NO_VALUE)[0]
        return replace(numbers, kind="ordinal", values=replace(numbers.values, levels=levels))
    if found := read_ordinal(cells):
        return found
    example = "<".join(levels_of(cells.texts, NO_VALUE)[0][:6])
    raise InputError(
        f"the order of the levels of {shown(cells.name)} is not known; list them from the least, "
        f"as in {option('kinds', {cells.name: example})}"
    )


def as_given(cells: Cells, kind: Kind, conventions: Conventions, reason: str) -> Column:
    """A column of people comes back as text; its names are looked up once all ids are known."""
    found: Column | None
    if not cells.sample:
        return _empty(cells)
    if not isinstance(kind, str):
        return given_ordinal(cells, kind)
    if kind in ("number", "date"):
        found = (read_numbers if kind == "number" else read_dates)(cells, conventions, True)
        if not found or found.missing == len(cells.raw):
            raise InputError(
                f"column {shown(cells.name)} has no {kind}s: {cells.examples(cells.known)}; "
                f"give it another kind in {option('kinds')}"
            )
    elif kind == "ordinal":
        found = _ordinal_of_any(cells, conventions)
    elif kind == "set":
        found = read_ticks(cells, True)
    elif kind == "category":
        found = read_category(cells, reason)
    else:
        left_out = {"id": "ids", "empty": "ignored"}.get(kind, "names or free text")
        found = Column(cells.name, kind, reason, cells.missing, left_out=left_out)
    assert found is not None
    return replace(found, reason=reason)


def _declared(cells: Cells) -> Kind | None:
    """What a data frame's types, or a row of types under the header, say of the column."""
    table, place = cells.table, cells.table.titles[cells.name].place
    for row in list(table.skipped)[:50]:
        cell = table.grid.columns[place][row]
        if matches(table.exporter.types_row, key_of(table.grid.columns[0][row])):
            return {"categorical": "category", "numeric": "number"}.get(key_of(cell))
    declared = table.grid.declared.get(place)
    if isinstance(declared, list) and len(set(map(key_of, declared))) < len(declared):
        return "category"  # some of its levels are one to us
    return declared


def _is_plainly_a_figure(text: str) -> bool:
    """Neither a band such as <50, nor a name such as that of the class 7M."""
    number = read_number(text, ".")
    if not number or math.isnan(number.value):
        return False
    return not number.is_limit and not re.search(r"\d[^\W\d]$", text)


def _with_doubt_on_figures(column: Column, cells: Cells) -> Column:
    """Too many words for a column of numbers, yet so many numbers that it may be meant as one."""
    texts = set(cells.sample)
    figures = list(filter(_is_plainly_a_figure, texts))
    if len(figures) <= max(3, 0.3 * len(texts)) or is_naming(cells.name):
        return column
    text = (
        f"column {shown(cells.name)} mixes numbers and words, so it is taken as {column.kind}; "
        f"to take the words as missing, use {option('kinds', {cells.name: 'number'})}"
    )
    return replace(column, notices=[warning(text)])


def guessed(cells: Cells, conventions: Conventions, is_wanted: bool) -> Column:
    """A column that the user wants balanced is never taken for ids or free text."""
    if not cells.sample:
        return _empty(cells)
    if is_group(cells.name):
        return read_category(cells, "it holds the names of earlier groups")
    if has_title(cells, cells.table.exporter.categories):
        return read_category(cells, f"{cells.table.exporter.name} writes codes there")
    if not is_wanted and (label := read_label(cells)):
        return label
    if declared := _declared(cells):
        free_text = None if is_wanted or declared != "category" else read_free_text(cells)
        return free_text or as_given(cells, declared, conventions, "the table declares it so")
    if are_numbered_ticks(cells) and (ticks := read_ticks(cells, False)):
        return ticks
    figures = read_dates(cells, conventions, False) or read_numbers(cells, conventions, False)
    if not figures or figures.fault:
        are_lists = bool(figures) and list_numbers(cells)
        figures = read_ordinal(cells) or read_ticks(cells, are_lists) or figures
    if figures:
        is_plain = figures.kind in ("number", "ordinal") and not figures.fault
        return reconsidered(figures, cells, is_wanted) if is_plain else figures
    free_text = None if is_wanted else read_free_text(cells)
    return _with_doubt_on_figures(free_text or read_category(cells, "its values repeat"), cells)
