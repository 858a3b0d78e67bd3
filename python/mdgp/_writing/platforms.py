"""The files that Canvas, Zoom and Moodle import groups from. docs/output.md has their rules."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mdgp._arrays import Labels, groups_of
from mdgp._cells import NOBODY, distinct, key_of, text_of
from mdgp._checks import listed, quoted, shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._tables.columns.cells import Cells
from mdgp._tables.columns.labels import EMAIL, holds_emails
from mdgp._tables.grid.grid import Dialect
from mdgp._tables.layout.table import Table
from mdgp._tables.notice import Notice, warning
from mdgp._tables.reading import Reading
from mdgp._tables.titles import Hint
from mdgp._writing.text import lines_of

PLATFORMS = ("canvas", "zoom", "moodle")
_ZOOM_ROOMS, _ZOOM_PEOPLE = 100, 1000
_DIALECT = Dialect(",", "utf-8")


def _canvas_field(table: Table, name: str) -> str:
    """Canvas has three ids for a person, and its gradebook has a column for each."""
    is_own = table.exporter.name.startswith("Canvas") and key_of(name) == "id"
    return (
        "canvas_user_id"
        if is_own
        else "user_id"
        if key_of(name) in ("sis user id", "sis_id")
        else "login_id"
    )


def _login_column(platform: str, reading: Reading) -> str:
    """The user's choice, or else the one column that can be meant. Zoom takes only addresses."""
    table = reading._table
    ids = [column.name for column in reading._columns if column.kind == "id"]
    emails = [name for name in ids if holds_emails(Cells(table, name))]
    logins = [] if platform == "zoom" else [name for name in ids if Hint.LOGIN.fits(name)]
    if reading._id and (platform != "zoom" or reading._id in emails or len(emails) != 1):
        return reading._id
    if platform == "canvas" and not logins:
        logins = [name for name in table.titles if _canvas_field(table, name) != "login_id"][:1]
    candidates = emails if platform == "zoom" else logins
    if len(candidates) != 1:
        what = "e-mail address" if platform == "zoom" else "login"
        raise InputError(
            f"{platform.title()} needs each person's {what}; name that column with {option('id')}"
            + (
                f", such as {option('id', (candidates or emails)[0])}"
                if candidates or emails
                else ""
            )
        )
    return candidates[0]


def _logins(platform: str, table: Table, name: str) -> list[str]:
    """The platforms pass over a row that they cannot match, in silence, so we refuse it."""
    logins = [text_of(cell).strip() for cell in table.cells(name)]
    codes = distinct(map(key_of, logins))[1]
    is_address = [platform != "zoom" or bool(EMAIL.fullmatch(login)) for login in logins]
    for faulty, fault, remedy in (
        (
            [key_of(login) in NOBODY for login in logins],
            "is blank",
            f"fill it in, or use {option('skip')}",
        ),
        (
            np.logical_not(is_address),
            "is no e-mail address",
            f"correct it, or use another {option('id')}",
        ),
        (np.bincount(codes)[codes] > 1, "repeats", f"keep one, with {option('latest', name)}"),
    ):
        if rows := [f"{table.where(u)} ({shown(logins[u])})" for u in np.flatnonzero(faulty)]:
            raise InputError(
                f"for {platform.title()}, column {shown(name)} {fault} on {listed(rows, 4)}; "
                f"{remedy}"
            )
    return logins


@dataclass(frozen=True, eq=False)
class Export:
    """One import file, checked before the search."""

    platform: str
    logins: list[str]
    group_names: Sequence[str]
    courses: list[str]
    notices: list[Notice]
    canvas_field: str

    @classmethod
    def of(
        cls, platform: str, reading: Reading, group_names: Sequence[str], course: str | None
    ) -> "Export":
        table, notices = reading._table, []
        name = _login_column(platform, reading)
        logins, courses = _logins(platform, table, name), [course or ""] * reading.rows
        if platform != "zoom" and any(" " in login for login in logins):
            text = f"column {shown(name)} has spaces, unlike logins; name those with {option('id')}"
            notices.append(warning(text))
        if platform == "zoom" and len(group_names) > _ZOOM_ROOMS:
            raise InputError(
                f"Zoom takes at most {_ZOOM_ROOMS} rooms, but there are {len(group_names):,} "
                "groups; ask for fewer or larger ones"
            )
        if platform == "zoom" and len(logins) > _ZOOM_PEOPLE:
            notices.append(
                warning(f"Zoom assigns at most {_ZOOM_PEOPLE:,} people; split the meeting")
            )
        if platform == "moodle":
            logins = [login.lower() for login in logins]
            # Moodle takes a bare number for the id of a group in its database.
            numeric = re.compile(r"\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*")
            group_names = [
                f"Group {each}" if numeric.fullmatch(each) else each for each in group_names
            ]
            if len(set(group_names)) < len(group_names):
                raise InputError(
                    f"Moodle would merge some of the groups {quoted(group_names)}; rename them"
                )
            own = next((title for title in ("course1", "course") if table.has(title)), None)
            if course is None and own:
                courses = [text_of(cell).strip() for cell in table.cells(table.find(own))]
            elif course is None:
                text = "Moodle needs the course's short name in course1"
                notices.append(warning(f"{text}; fill it in, or use {option('course')}"))
        return cls(platform, logins, group_names, courses, notices, _canvas_field(table, name))

    def written(self, labels: Labels) -> bytes:
        order = np.concatenate(groups_of(labels, len(self.group_names))).tolist()
        logins, courses = ([cells[u] for u in order] for cells in (self.logins, self.courses))
        groups = [self.group_names[g] for g in labels[order].tolist()]
        columns = {
            "canvas": {self.canvas_field: logins, "group_name": groups},
            "zoom": {"Pre-assign Room Name": groups, "Email Address": logins},
            "moodle": {"username": logins, "course1": courses, "group1": groups},
        }[self.platform]
        lines = lines_of([[title, *cells] for title, cells in columns.items()], _DIALECT)
        return _DIALECT.line_end.join([*lines, ""]).encode(_DIALECT.encoding)
