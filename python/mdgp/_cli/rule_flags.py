"""A flag for each kind of rule, and the two that say which kinds are hard."""

import argparse
from dataclasses import replace

from mdgp._checks import one_of
from mdgp._cli.flags import comma_list
from mdgp._errors import InputError
from mdgp._options import flag_of
from mdgp._rules.catalogue import KINDS
from mdgp._rules.rule import Rule
from mdgp._tables.layout.table import Table

_FLAGS = {flag.name: (kind, flag) for kind in KINDS for flag in kind._FLAGS}


def add_rule_flags(parser: argparse.ArgumentParser) -> None:
    for title, is_hard, switch, purpose in (
        ("hard rules, each repeatable", True, "--wish", "make a kind a wish, such as apart"),
        ("wishes, the weightiest first", False, "--hard", "make a kind hard, such as request"),
    ):
        add = parser.add_argument_group(title).add_argument
        for name, (kind, flag) in _FLAGS.items():
            if is_hard == kind._HARD:
                add(f"--{name}", action="append", default=[], metavar=flag.form, help=flag.help)
        add(switch, action="extend", type=comma_list, default=[], metavar="RULE", help=purpose)


def _kind_of(flag: str) -> str:
    return flag_of(_FLAGS[flag][0].__name__)


def _switched(args: argparse.Namespace) -> dict[str, bool]:
    """The kinds whose hardness is given."""
    found: dict[str, bool] = {}
    used = {_kind_of(name) for name in _FLAGS if getattr(args, name.replace("-", "_"))}
    for switch, names in ("--hard", args.hard), ("--wish", args.wish):
        for name in names:
            spelt = name.lower().replace("_", "-").replace("notalone", "not-alone")
            kind = _kind_of(one_of(switch, spelt, _FLAGS))
            if kind not in used:
                raise InputError(
                    f"{switch} names {kind}, but there is no such rule; add --{kind} COLUMN"
                )
            if found.setdefault(kind, switch == "--hard") != (switch == "--hard"):
                raise InputError(f"{kind} is in both --hard and --wish; keep one")
    return found


def rules_of(args: argparse.Namespace, table: Table) -> list[Rule]:
    rules, hard = [], _switched(args)
    for name, (kind, flag) in _FLAGS.items():
        for text in getattr(args, name.replace("-", "_")):
            read = flag.read(kind, text, table)
            rules += [replace(rule, hard=hard.get(_kind_of(name), rule.hard)) for rule in read]
    return rules
