"""Each rule in plain words, and the columns that it can read."""

from dataclasses import MISSING, fields
from typing import Any

from mdgp._declared import Counts, Declared, Numbers
from mdgp._rules.catalogue import KINDS
from mdgp._rules.keywords import keywords_of
from mdgp._rules.kinds.prefer import Prefer
from mdgp._rules.kinds.stay import Stay
from mdgp._rules.rule import Rule, SetRule

# The page's control for each declared type. Any other gets a box for a name or a list of labels.
_CONTROLS = {bool: "tick", int: "count", float: "number", Counts: "numbers", Numbers: "numbers"}
# The page shows these first. The others follow in the order of the list of rules.
_MOST_USED = ("Apart", "Together", "Request", "Spread", "NotAlone", "Quota", "Total", "Prefer")


def _kinds_of(column: dict[str, Any], rows: int) -> set[str]:
    ends = [column.get(end) for end in ("least", "greatest")] if column["kind"] == "number" else []
    is_code = bool(ends) and all(
        end is not None and end % 1 == 0 and 0 <= end <= rows / 2 for end in ends
    )
    return {column["kind"], *["code"] * is_code}


def columns_fitting(kinds: tuple[str, ...], columns: list[dict[str, Any]], rows: int) -> list[str]:
    """The likeliest first."""
    found = (each["name"] for kind in kinds for each in columns if kind in _kinds_of(each, rows))
    return list(dict.fromkeys(found))


def _keyword(name: str, declared: Declared, default: Any) -> dict[str, Any]:
    return {
        "name": name,
        "label": declared.label,
        "help": declared.help,
        "control": "levels" if name == "levels" else _CONTROLS.get(declared.stored, "labels"),
        "default": None if default is MISSING else default,
        "is_needed": default is MISSING,
        "qualifies": declared.qualifies,
    }


def _offer(kind: type[Rule], columns: list[dict[str, Any]], rows: int) -> dict[str, Any]:
    defaults = {each.name: each.default for each in fields(kind) if each.init}
    keywords = [
        _keyword(name, declared, defaults[name])
        for name, declared in keywords_of(kind).items()
        if name != "hard"
    ]
    return {
        "kind": kind.__name__,
        "title": kind._WORDS.title,
        "example": kind._WORDS.example,
        "columns": columns_fitting(kind._WORDS.columns, columns, rows),
        "keywords": keywords,
        "reads_columns": bool(kind._WORDS.columns),
        "several": kind._TAKES_COLUMNS,
        "is_ranked": issubclass(kind, Prefer),
        "by_hand": issubclass(kind, SetRule),
        "hard": kind._HARD,
        "gives_groups": kind is Stay or kind._chosen_groups is not Rule._chosen_groups,
    }


def offers(columns: list[dict[str, Any]], rows: int) -> list[dict[str, Any]]:
    """For the columns of a `Reading`."""
    found = {kind.__name__: _offer(kind, columns, rows) for kind in KINDS}
    first = [found.pop(name) for name in _MOST_USED]
    return [*first, *found.values()]
