"""A table of groups: a row for each, with its name, its sizes, and anything else about it."""

import os
import re
from collections.abc import Mapping, Sequence
from typing import Any, cast

from mdgp._cells import is_missing, key_of, text_of
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._size_keywords import ANY, SizeKeywords
from mdgp._tables.choices import Choices
from mdgp._tables.layout.table import Table

Columns = dict[str, list[Any]]

_TITLES = {
    "min_size": r"min(imum)?( size)?",
    "max_size": r"max(imum)?( size)?",
    "optional": r"optional",
    "copies": r"copies",
}
_NAME = r"(group )?name|group"
# These could be a bound on one group or on several, so they are not taken for either.
_LIKE_A_SIZE = r"size|capacity|places|seats|spaces|spots|slots|limit|(min|max)(imum)? .*"
_TOTAL = r"(grand )?(totals?|totale|totaal|sum|summe|suma|gesamt|all):?"
_YES = {"yes", "y", "true", "1", "x", "optional", "✓", "✔", "ja", "oui", "sí", "si", "wahr", "vrai"}
_NO = {"no", "n", "false", "0", "-", "required", "nein", "non", "nee", "falsch", "faux"}


def _is_table(groups: Any) -> bool:
    if isinstance(groups, str):
        return groups != ANY and bool(re.search(r"\.\w{3,7}$", groups) or os.path.isfile(groups))  # noqa: PTH113
    is_records = isinstance(groups, Sequence) and len(groups) > 0 and isinstance(groups[0], Mapping)
    has_columns = hasattr(groups, "columns") or hasattr(groups, "grid")
    return is_records or has_columns or isinstance(groups, os.PathLike | Mapping)


def _plain(cell: Any) -> Any:
    """As JSON can hold it."""
    if is_missing(cell):
        return None
    return cell if isinstance(cell, bool | int | float) else " ".join(text_of(cell).split())


def group_columns(groups: Any) -> Columns | None:
    """The columns of a table that is given as `groups`, or None if the value is no table."""
    if not _is_table(groups):
        return None
    from mdgp._tables.read import lay_out, table_of

    table = table_of(lay_out(groups, Choices()))
    is_file = isinstance(groups, str | os.PathLike) or hasattr(groups, "grid")
    if is_file and (not table.header or any(each.is_guess for each in table.skipped.values())):
        # The reader skips what looks like a summary, but a group may well be called Total.
        first = min(table.header, default=int(table.rows[0]))
        table = table_of(lay_out(groups, Choices(header=int(table.grid.lines[first]))))
    columns = _columns_of(table)
    if is_file and _ends_with_sums(columns):
        return {title: cells[:-1] for title, cells in columns.items()}
    return columns


def _columns_of(table: Table) -> Columns:
    return {name: list(map(_plain, table.cells(name))) for name in table.titles}


def _whole_number(cell: Any) -> int | None:
    try:
        number = float(key_of(cell).replace(",", "."))
    except ValueError:
        return None
    # In "1,000" and "1.000" the mark could divide thousands.
    is_plain = number.is_integer() and number >= 0 and not re.search(r"[.,]000$", key_of(cell))
    return int(number) if is_plain else None


def _ends_with_sums(columns: Columns) -> bool:
    """Whether the last row has a word such as Total, and else only sums of the numbers above."""
    filled = [cells for cells in columns.values() if cells[-1] is not None]
    others = [cells for cells in filled if not re.fullmatch(_TOTAL, key_of(cells[-1]))]
    return 0 < len(others) < len(filled) and all(
        _whole_number(last) == sum(_whole_number(cell) or 0 for cell in above)
        for *above, last in others
    )


def _words(title: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", key_of(re.sub("(?<=[a-z])(?=[A-Z])", " ", title))))


def _titled(columns: Columns, pattern: str) -> list[str]:
    return [title for title in columns if re.fullmatch(pattern, _words(title))]


def size_titles(columns: Columns) -> dict[str, str]:
    """The title of the column that stands for each keyword, where there is one."""
    return {key: own[0] for key in _TITLES if (own := _titled(columns, _TITLES[key]))}


def _names(columns: Columns, title: str) -> list[str]:
    names = [text_of(cell).strip() for cell in columns[title]]
    if "" in names:
        raise InputError(
            f"group {names.index('') + 1} of the table of groups has nothing under {shown(title)}; "
            "give it a name, or delete its row"
        )
    return names


def _value(keyword: str, cell: Any, group: str) -> int | bool:
    key = key_of(cell)
    if keyword == "optional" and key in _YES | _NO:
        return key in _YES
    if keyword != "optional" and (number := _whole_number(cell)) is not None:
        return number
    wanted = "yes or no" if keyword == "optional" else "a whole number"
    raise InputError(
        f"in the table of groups, {shown(group)} has the {keyword} {shown(cell)}; write {wanted}"
    )


def with_group_table(
    keywords: SizeKeywords, n: int
) -> tuple[SizeKeywords, dict[str, tuple[Any, ...]], list[str]]:
    """The keywords that the table stands for, its other columns, and any warnings.

    A blank cell takes the keyword of the same name, or else leaves the group free.
    """
    columns = group_columns(keywords.get("groups"))
    if columns is None:
        return keywords, {}, []
    titles = size_titles(columns)
    others = {title: cells for title, cells in columns.items() if title not in titles.values()}
    if not others:
        raise InputError("the table of groups has no names; add a column called name")
    name_title = next(iter(_titled(others, _NAME) or others))
    names = _names(others, name_title)
    found: dict[str, Any] = {**keywords, "groups": names}
    if found.get("size") is not None and ("min_size" in titles or "max_size" in titles):
        raise InputError(
            f"the table of groups has sizes of its own; drop {option('size')}, or give "
            f"{option('max_size')} for its blank cells"
        )
    for keyword, title in titles.items():
        default = found.get(keyword)
        if not isinstance(default, int | None):
            raise InputError(
                f"{option(keyword)} lists what the table of groups has under {shown(title)}; "
                "keep one of them"
            )
        if all(cell is None for cell in columns[title]):
            continue
        if default is None:
            default = {"min_size": 1, "max_size": n, "optional": False, "copies": 1}[keyword]
        found[keyword] = [
            default if cell is None else _value(keyword, cell, name)
            for cell, name in zip(columns[title], names, strict=True)
        ]
    warnings = [
        f"the column {shown(title)} of the table of groups sets no size; if it is meant to, call "
        "it max_size or min_size"
        for title in _titled(others, _LIKE_A_SIZE)
        if title != name_title
    ]
    return cast(SizeKeywords, found), {title: tuple(own) for title, own in others.items()}, warnings
