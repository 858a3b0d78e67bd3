"""A flag for each of a job's options, and the job that the flags spell."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mdgp._declared import Switches
from mdgp._errors import InputError
from mdgp._job.flag_text import text_for
from mdgp._job.job import Job
from mdgp._job.rule_flags import rules_of
from mdgp._job_options import DECLARED, DEFAULTS, Options, flag_name, names_in
from mdgp._problem.route import choices_of
from mdgp._rules.group_table import group_columns

if TYPE_CHECKING:  # The readers load when a table is read.
    from mdgp._tables.read import Laid

_HEADINGS = {
    "sizes": "sizes",
    "aims": "what is to be alike",
    "columns": "columns",
    "reading": "reading; mdgp inspect shows the outcome",
    "series": "several groupings",
    "search": "search",
}


def _argument(name: str) -> dict[str, Any]:
    declared, default = DECLARED[name], DEFAULTS[name]
    found: dict[str, Any] = {"dest": name, "help": declared.help}
    if declared.stored is bool:
        return found | {"action": "store_const", "const": not default}
    text = text_for(declared.stored)
    found["metavar"] = declared.placeholder or None
    if text.read is not str:  # `str` would make a plain text of the objective's default.
        found["type"] = text.read
    if declared.choices:
        found["choices"] = list(declared.choices)
    if declared.stored == Switches:
        found |= {"nargs": "?", "const": True}
    if text.gather or text.gather_in:
        found["action"] = "append"
    # Even `--rounds 1` names its column round_1, so it must differ from no flag at all.
    return found if name == "rounds" else found | {"default": default}


def add_flags(parser: argparse.ArgumentParser, topic: str) -> argparse._ArgumentGroup:
    """Returns their part of `--help`, to which a command may add flags of its own."""
    group = parser.add_argument_group(_HEADINGS[topic])
    for name in names_in(topic):
        group.add_argument(f"--{flag_name(name)}", **_argument(name))
        if name == "groups":
            purpose = "a table with a row for each group"
            group.add_argument("--groups-from", type=Path, metavar="FILE", help=purpose)
    return group


def keywords_of(args: argparse.Namespace, *topics: str) -> dict[str, Any]:
    """Those that were given, except the ones that need the table's titles."""
    found = {}
    for name in names_in(*topics):
        value, text = getattr(args, name, None), text_for(DECLARED[name].stored)
        if value is not None and not text.gather_in:
            found[name] = text.gather(value) if text.gather else value
    if "sizes" in topics and getattr(args, "groups_from", None):
        if "groups" in found:
            raise InputError("--groups and --groups-from were both given; keep one")
        found["groups"] = group_columns(args.groups_from)
    return found


def job_of(args: argparse.Namespace, table: Any) -> tuple[Job, Laid]:
    """The table is laid out to see its titles, and is returned so that this is done only once."""
    from mdgp._tables.read import lay_out, table_of

    keywords = keywords_of(args, *_HEADINGS)
    laid = lay_out(table, choices_of(Options(**keywords)))
    keywords["rules"] = rules_of(args, table_of(laid))
    for name, declared in DECLARED.items():
        gather_in, texts = text_for(declared.stored).gather_in, getattr(args, name, None)
        if gather_in and texts:
            keywords[name] = gather_in(texts, table_of(laid))
    return Job(**keywords), laid
