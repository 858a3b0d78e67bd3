"""A flag for each kind of rule, and those that qualify the rule before them."""

import argparse
from dataclasses import dataclass, field, replace
from typing import Any

from mdgp._checks import one_of
from mdgp._errors import InputError
from mdgp._job.flag_text import text_for
from mdgp._job.stored import keywords_given
from mdgp._options import flag_of
from mdgp._rules.catalogue import KINDS, kind_of
from mdgp._rules.flag import items_of
from mdgp._rules.keywords import keywords_of
from mdgp._rules.rule import Rule
from mdgp._tables.layout.table import Table

Word = tuple[str, str | None]  # A flag's name, and its text unless it is a switch.

_FLAGS = {flag.name: (kind, flag) for kind in KINDS for flag in kind._FLAGS}
# A message may propose any keyword that takes a value, so each has a flag. That includes those
# which a rule's own flag can say, such as its bounds.
_QUALIFIERS = {
    name: declared
    for kind in KINDS
    for name, declared in keywords_of(kind).items()
    if declared.stored is not bool
}


@dataclass(frozen=True)
class GivenRule:
    """A rule's flag as it was typed. To read its text takes the table's titles."""

    flag: str
    text: str
    keywords: dict[str, Any] = field(default_factory=dict)  # From the flags that qualify it.


class _AddRule(argparse.Action):
    def __call__(self, parser: Any, args: Any, text: Any, flag: str | None = None) -> None:
        args.rules = [*(args.rules or []), GivenRule(self.const, text)]


class _Qualify(argparse.Action):
    def __call__(self, parser: Any, args: Any, text: Any, flag: str | None = None) -> None:
        name = self.const
        if name == "weight" and "=" in text:
            raise argparse.ArgumentError(
                self, f"it is for a rule; for columns, use --weights {text}"
            )
        rule = _rule_before(self, args)
        declared = keywords_of(_FLAGS[rule.flag][0]).get(name)
        if declared is None:
            raise argparse.ArgumentError(
                self, f"it does not go with --{rule.flag}; put it after one of {_flags_with(name)}"
            )
        try:
            rule.keywords[name] = text_for(declared.stored).read(text)
        except argparse.ArgumentTypeError as error:
            raise argparse.ArgumentError(self, str(error)) from None
        except ValueError:
            wanted = "a number" if declared.stored is float else "a whole number"
            raise argparse.ArgumentError(self, f"{text!r} is not {wanted}") from None


class _SetHardness(argparse.Action):
    """With names it switches whole kinds, and alone it qualifies the rule before it."""

    def __call__(self, parser: Any, args: Any, text: Any, flag: str | None = None) -> None:
        if text is None:
            _rule_before(self, args).keywords["hard"] = self.dest == "hard"
        else:
            setattr(args, self.dest, [*(getattr(args, self.dest) or []), *items_of(text)])


def _flags_with(keyword: str) -> str:
    return ", ".join(
        f"--{name}" for name, (kind, _) in _FLAGS.items() if keyword in keywords_of(kind)
    )


def _rule_before(action: argparse.Action, args: argparse.Namespace) -> GivenRule:
    if not args.rules:
        raise argparse.ArgumentError(
            action, "it applies to the rule before it, but there is none; put it after a rule"
        )
    rule: GivenRule = args.rules[-1]
    return rule


def _placeholder(stored: Any) -> str:
    return {list[str]: "A,B", str | list[str]: "COLUMN|A,B"}.get(stored, "N")


def add_rule_flags(parser: argparse.ArgumentParser) -> None:
    for title, is_hard in (
        ("hard rules, each repeatable", True),
        ("wishes, the weightiest first", False),
    ):
        add = parser.add_argument_group(title).add_argument
        for name, (kind, flag) in _FLAGS.items():
            if is_hard == kind._HARD:
                add(
                    f"--{name}",
                    action=_AddRule,
                    dest="rules",
                    const=name,
                    metavar=flag.form,
                    help=flag.help,
                )
    add = parser.add_argument_group("for the rule before").add_argument
    for name, declared in _QUALIFIERS.items():
        add(
            f"--{name.replace('_', '-')}",
            action=_Qualify,
            dest="rules",
            const=name,
            metavar=_placeholder(declared.stored),
            help=declared.help if declared.qualifies else f"for {_flags_with(name)}",
        )
    for name, purpose in (
        ("hard", "make it hard; or all rules of a kind, such as request"),
        ("wish", "make it a wish; or all rules of a kind, such as apart"),
    ):
        add(f"--{name}", action=_SetHardness, nargs="?", metavar="RULE", help=purpose)


def _switched(args: argparse.Namespace) -> dict[type[Rule], bool]:
    """The kinds whose hardness is given."""
    found: dict[type[Rule], bool] = {}
    used = {_FLAGS[rule.flag][0] for rule in args.rules or []}
    for switch, names in ("--hard", args.hard), ("--wish", args.wish):
        for name in names or []:
            spelt = name.lower().replace("_", "-").replace("notalone", "not-alone")
            kind = _FLAGS[one_of(switch, spelt, _FLAGS)][0]
            flag = flag_of(kind.__name__)
            if kind not in used:
                raise InputError(
                    f"{switch} names {flag}, but there is no such rule; add --{flag} COLUMN"
                )
            if found.setdefault(kind, switch == "--hard") != (switch == "--hard"):
                raise InputError(f"{flag} is in both --hard and --wish; keep one")
    return found


def rules_of(args: argparse.Namespace, table: Table) -> list[Rule]:
    """In the order of the list of rules, so that the order of the flags changes no result."""
    rules, hardness, order = [], _switched(args), list(_FLAGS)
    for given in sorted(args.rules or [], key=lambda each: order.index(each.flag)):
        kind, flag = _FLAGS[given.flag]
        keywords = {"hard": hardness.get(kind), **given.keywords}
        rules += [replace(rule, **keywords) for rule in flag.read(kind, given.text, table)]
    return rules


def words_for(rule: Rule) -> list[Word]:
    kind, keywords = kind_of(rule), keywords_given(rule)
    fitting = [flag for flag in kind._FLAGS if flag.implied.items() <= keywords.items()]
    flag = max(fitting, key=lambda each: len(each.implied))
    words: list[Word] = [(flag.name, flag.write({"by": rule.by} | keywords))]
    for name, declared in keywords_of(kind).items():
        if declared.qualifies and name in keywords:
            texts = text_for(declared.stored).write(keywords[name])
            words += [(name.replace("_", "-"), text) for text in texts]
    if "hard" in keywords:
        words.append(("hard" if rule.hard else "wish", None))
    return words
