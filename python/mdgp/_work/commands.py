"""The command lines and the Python that do what a draft says."""

import os
import shlex
import subprocess
from pathlib import PurePath

from mdgp._job.lines import placed_rules
from mdgp._job.spelling import arguments_of, flags_for, python_for
from mdgp._work.draft import Draft
from mdgp._work.run import has_locks, series_kind


def stem_of(draft: Draft) -> str:
    return PurePath(draft.file.name).stem or "table"


def settings_name(draft: Draft) -> str:
    return f"{stem_of(draft)}.mdgp.json"


def shell_line(words: list[str]) -> str:
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _command(draft: Draft, flags: list[str]) -> str:
    name = draft.file.name
    table = f"./{name}" if name.startswith("-") else name
    output = arguments_of([("out", f"{stem_of(draft)}-groups.xlsx")])
    return shell_line(["mdgp", "group", table, *flags, *output])


def commands(draft: Draft) -> dict[str, str | None]:
    is_locked = any(map(has_locks, draft.settings["groupings"]))
    flags = None if is_locked else flags_for(draft.job, draft.file)
    return {
        "flags": None if flags is None else _command(draft, flags),
        "saved": _command(draft, arguments_of([("settings", settings_name(draft))])),
    }


def python(draft: Draft) -> str:
    rules = placed_rules(draft.job, draft.reading)
    if series_kind(draft.settings) != "round":
        rules += draft.locks_in(next(filter(has_locks, draft.settings["groupings"]), None))
    return python_for(draft.job.replace(rules=rules), draft.file.name)
