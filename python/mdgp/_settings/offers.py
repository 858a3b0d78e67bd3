"""Each rule in plain words, and the columns that it can read."""

from typing import Any

from mdgp._rules.catalogue import KINDS
from mdgp._rules.keywords import keywords_of
from mdgp._rules.rule import Rule, SetRule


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


def offers(columns: list[dict[str, Any]], rows: int) -> list[dict[str, Any]]:
    """For the columns of a `Reading`."""
    return [
        {
            "kind": kind.__name__,
            "title": kind._WORDS.title,
            "example": kind._WORDS.example,
            "columns": columns_fitting(kind._WORDS.columns, columns, rows),
            "fields": [name for name in keywords_of(kind) if name not in keywords_of(Rule)],
            "several": kind._TAKES_COLUMNS,
            "by_hand": issubclass(kind, SetRule),
            "hard": kind._HARD,
        }
        for kind in KINDS
    ]
