"""The command lines and the Python that do what a draft says."""

import os
import shlex
import subprocess
from pathlib import PurePath

import mdgp
from mdgp._job.lines import placed_rules
from mdgp._job.spelling import arguments_of, flags_for, python_for
from mdgp._rules.rule import Rule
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


def _in_public_terms(locks: Rule, draft: Draft) -> Rule:
    """A name would mean any copy of a group, but an index means the very one."""
    sizes = draft.problem._spec.sizes
    if not sizes.origins or any(name.isdecimal() for name in sizes.titles):
        return locks
    index = {name: g for g, name in enumerate(sizes.titles)}
    return mdgp.Pin(
        {
            element: index[names] if isinstance(names, str) else [index[name] for name in names]
            for element, names in locks.by.items()
        }
    )


def python(draft: Draft) -> str:
    rules = placed_rules(draft.job, draft.reading)
    if series_kind(draft.settings) != "round":
        locks = next(filter(has_locks, draft.settings["groupings"]), None)
        rules += [_in_public_terms(pin, draft) for pin in draft.locks_in(locks)]
    return python_for(draft.job.replace(rules=rules), draft.file.name)
