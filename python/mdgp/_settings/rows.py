"""Who is on each line, so that settings follow their rows when the table changes."""

import hashlib
import json
import re
from collections import defaultdict
from collections.abc import Callable, Hashable
from copy import deepcopy
from typing import Any

from mdgp._cells import key_of
from mdgp._checks import counted, listed
from mdgp._problem.inspect import inspect
from mdgp._rules.roster import Roster
from mdgp._settings.format import Settings
from mdgp._settings.pasted import PastedFile
from mdgp._tables.grid.files import LoadedFile
from mdgp._tables.reading import Reading

_LAYOUT = ("sheet", "encoding", "separator", "header", "matrix")
_OURS = re.compile(r"(group|round_\d+|option_\d+)(_\d+)?")

Row = dict[str, Any]


def layout_of(settings: Settings) -> dict[str, Any]:
    """The choices that say where the table's rows and columns are."""
    return {name: value for name, value in settings["reading"].items() if name in _LAYOUT}


def whole_table(file: Any, settings: Settings) -> Reading:
    """With the rows that the user leaves out, and with no choice about a column."""
    return inspect(file, **layout_of(settings))


def _rows(reading: Reading, columns: list[str], id_column: str | None) -> list[Row]:
    has = reading._table.has
    chosen = [reading.cells(id_column)] if id_column and has(id_column) else []
    ids = chosen + (reading._directory.spellings or [Roster(reading.rows, reading).ids])
    cells = [list(map(key_of, reading.cells(name))) for name in columns if has(name)]
    return [
        {
            "line": line,
            "ids": list(dict.fromkeys(texts[u] for texts in ids if texts and texts[u])),
            "digest": hashlib.sha256(json.dumps([each[u] for each in cells]).encode()).hexdigest()[
                :12
            ],
        }
        for u, line in enumerate(reading.lines)
    ]


def with_rows(settings: Settings, file: LoadedFile) -> Settings:
    """As they are stored."""
    reading = whole_table(file, settings)
    columns = [column["name"] for column in reading.columns]
    own = {"pasted": file.data.decode()} if isinstance(file, PastedFile) else {}
    return (
        settings
        | own
        | {
            "columns": columns,
            "rows": _rows(reading, columns, settings["reading"].get("id")),
        }
    )


def _matched(before: list[Row], now: list[Row]) -> dict[int, int]:
    """The new line of each old one. The surest signs come first, and doubt matches nobody."""
    lines: dict[int, int] = {}

    def match(key: Callable[[Row], Hashable], twins_too: bool = False) -> None:
        taken, found = (
            set(lines.values()),
            defaultdict[Hashable, tuple[list[int], list[int]]](lambda: ([], [])),
        )
        for side, rows, done in (0, before, lines), (1, now, taken):
            for row in rows:
                if row["line"] not in done and key(row):
                    found[key(row)][side].append(row["line"])
        for old, new in found.values():
            if twins_too or len(old) == len(new) == 1:
                lines.update(zip(old, new, strict=False))

    match(lambda row: row["digest"], twins_too=True)
    match(lambda row: tuple(map(key_of, row["ids"])))
    match(lambda row: tuple(map(key_of, row["ids"][:1])))
    # An address says who it is even where the name has changed. A number may only count the rows.
    match(lambda row: next((key_of(each) for each in row["ids"] if "@" in each), None))
    return lines


def _lines_in(correction: dict[str, Any]) -> list[str]:
    """A correction may hold on every line, and may mean a name or nobody."""
    return [name for name in ("line", "meant") if isinstance(correction[name], int)]


def _moved(settings: Settings, lines: dict[int, int]) -> Settings:
    def moved(old: list[int]) -> list[int]:
        return [lines[line] for line in old if line in lines]

    found = deepcopy(
        {
            name: value
            for name, value in settings.items()
            if name not in ("pasted", "columns", "rows")
        }
    )
    for holder, name in [
        (found["reading"], "skip"),
        *((rule, "lines") for rule in found["rules"]),
        *((each, name) for each in found["groupings"] for name in ("spares", "locked")),
        *((group, "members") for each in found["groupings"] for group in each["groups"]),
    ]:
        if name in holder:
            holder[name] = moved(holder[name])
    found["corrections"] = [
        each | {name: lines[each[name]] for name in _lines_in(each)}
        for each in found["corrections"]
        if all(each[name] in lines for name in _lines_in(each))
    ]
    return found


def _fit_columns(settings: Settings, before: list[str], reading: Reading) -> list[str]:
    """A rule on a column that has gone stays, and is refused; it is for the user to drop."""
    own, notes = settings["reading"], []
    gone = {name for name in before if not reading._table.has(name)}
    for holder, name in (
        (own, "kinds"),
        (own, "weights"),
        (own, "ignore"),
        (own, "columns"),
        (own, "categorical"),
        (settings["aims"], "similar"),
    ):
        if isinstance(holder.get(name), dict):
            holder[name] = {key: value for key, value in holder[name].items() if key not in gone}
        elif name in holder:
            holder[name] = [key for key in holder[name] if key not in gone]
    if gone:
        notes.append(f"columns that are no longer in the table: {listed(sorted(gone), 8)}")
    # The table may be the one that we wrote.
    if ours := [
        name for name in reading._table.titles if name not in before and _OURS.fullmatch(name)
    ]:
        own["ignore"] = own.get("ignore", []) + ours
        notes.append(f"not balanced, since they hold earlier groups: {listed(ours, 8)}")
    return notes


def _called(rows: list[Row]) -> str:
    return listed([(row["ids"] or [f"line {row['line']}"])[0] for row in rows], 8)


def _found_in(stored: Settings, reading: Reading) -> tuple[dict[int, int], list[str], list[str]]:
    """The new line of each old one; a note on those that are gone; and one on the new ones."""
    before = stored["rows"]
    now = _rows(reading, stored.get("columns", []), stored["reading"].get("id"))
    lines = _matched(before, now)
    kept = set(lines.values())
    gone = [row for row in before if row["line"] not in lines]
    new = [row for row in now if row["line"] not in kept]
    return lines, _notes_on(gone, "no longer in"), _notes_on(new, "new in")


def _notes_on(rows: list[Row], how: str) -> list[str]:
    if not rows:
        return []
    verb = "is" if len(rows) == 1 else "are"
    return [f"{counted(len(rows), 'row')} {verb} {how} the table: {_called(rows)}"]


def found_again(stored: Settings, table: Any) -> tuple[dict[int, int], list[str]]:
    """The new line of each saved one, and a note on the rows that are gone."""
    lines, gone, _ = _found_in(stored, whole_table(table, stored))
    return lines, gone


def _goes_by_position(settings: Settings) -> bool:
    """A job from Python may give a label for each row, or name rows by their index."""
    has_labels = isinstance(settings["aims"].get("strata"), list)
    has_own_data = any("data" in rule or "sets" in rule for rule in settings["rules"])
    return has_labels or has_own_data or isinstance(settings.get("absent"), dict | list)


def carried_over(stored: Settings, file: LoadedFile) -> tuple[Settings, list[str], float]:
    """The settings for this table; what has changed; and the part of their rows that it has."""
    if "rows" not in stored:  # then its lines are taken as they are
        return stored, [], 1.0
    reading = whole_table(file, stored)
    lines, gone, new = _found_in(stored, reading)
    settings = _moved(stored, lines)
    notes = gone + new + _fit_columns(settings, stored.get("columns", []), reading)
    now = [lines.get(row["line"]) for row in stored["rows"]]
    if _goes_by_position(settings) and now != reading.lines[: len(now)]:
        notes.append(
            "rows have moved, but labels and indices that came from Python go by position and "
            "have not moved with them; save the job again for this table"
        )
    return settings, notes, len(lines) / max(1, len(stored["rows"]))
