"""What the server holds, in memory only: some tables, the latest work, and a search."""

import json
import secrets
import threading
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from mdgp._app.worker import Worker
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._settings.format import Settings, checked
from mdgp._settings.pasted import PastedFile
from mdgp._settings.rows import carried_over, whole_table, with_rows
from mdgp._tables.grid.files import LoadedFile
from mdgp._work.commands import shell_line
from mdgp._work.draft import Draft

MOST_ROWS, _MOST_TABLES = 10_000, 10
_SAME_TABLE = 0.5  # a file that has this part of the earlier one's rows is a new version of it


@dataclass(frozen=True)
class Work:
    table: str  # its key on the desk
    settings: Settings


def _problem_key(work: Work) -> str:
    names = "reading", "corrections", "sizes", "aims", "rules", "keeps_order", "absent"
    return json.dumps([work.table, *map(work.settings.get, names)])


class Desk:
    def __init__(self) -> None:
        self._tables: dict[str, LoadedFile] = {}  # the earlier ones are for Undo
        self._draft: tuple[str, Draft] | None = None
        self._changing = threading.Lock()
        self.work: Work | None = None
        self.worker: Worker | None = None

    def work_of(self, given: Any) -> Work:
        if not isinstance(given, dict) or str(given.get("table")) not in self._tables:
            raise InputError("that table is no longer open; drop its file here again")
        return Work(given["table"], checked(given.get("settings")))

    def draft(self, work: Work) -> Draft:
        """Moving a person changes no problem, so the last one that was built is used again."""
        key, last = _problem_key(work), self._draft
        draft = (
            last[1].with_groups_of(work.settings)
            if last and last[0] == key
            else Draft(self._tables[work.table], work.settings)
        )
        self._draft = key, draft
        return draft

    def _opened(self, file: LoadedFile, settings: Settings) -> Work:
        if (rows := whole_table(file, settings).rows) > MOST_ROWS:
            command = shell_line(["mdgp", "group", file.name, "--size", "4", "--out", "groups.csv"])
            raise InputError(
                f"{shown(file.name)} has {rows:,} rows, and the app takes {MOST_ROWS:,}; "
                f"the command takes millions, such as: {command}"
            )
        with self._changing:
            self._tables[key := secrets.token_hex(8)] = file
            for old in list(self._tables)[:-_MOST_TABLES]:
                del self._tables[old]
        self.work = Work(key, settings | {"table": file.name})
        return self.work

    def open_table(self, file: LoadedFile, fresh: Settings) -> tuple[Work, list[str]]:
        """A new version of the open table takes over its work."""
        fresh = fresh | {"sizes": {"size": 4}}
        if (before := self.work) is None:
            return self._opened(file, fresh), []
        with suppress(InputError):  # then it is another table
            stored = with_rows(before.settings, self._tables[before.table])
            settings, notes, share = carried_over(stored, file)
            if share >= _SAME_TABLE:
                return self._opened(file, settings), ["your work so far was kept", *notes]
        return self._opened(file, fresh), [
            "this is a new start; Undo goes back to your earlier work"
        ]

    def open_settings(self, stored: Settings) -> tuple[Work, list[str]] | None:
        """For the open table, or else the one that they hold. None if their table is needed."""
        files = [self._tables[self.work.table]] if self.work else []
        if "pasted" in stored:
            files.append(PastedFile(stored["table"], stored["pasted"].encode(errors="replace")))
        for file in files:
            with suppress(InputError):  # it lacks their sheet, say
                settings, notes, share = carried_over(stored, file)
                if share >= (_SAME_TABLE if file is not files[-1] else 1e-9):
                    return self._opened(file, settings), notes
        return None

    def start(self, work: Work, keeps: bool) -> None:
        with self._changing:
            self.close()
            self.work, self.worker = work, Worker(self._tables[work.table], work.settings, keeps)

    def close(self) -> None:
        if self.worker:
            self.worker.kill()
        self.worker = None
