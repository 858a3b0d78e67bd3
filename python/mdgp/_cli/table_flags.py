"""The flags of `group` and `score`: how to read a table, what to balance, and the rules."""

import argparse
from pathlib import Path
from typing import Any

from mdgp._cli.flags import comma_list
from mdgp._problem.spec import OBJECTIVES
from mdgp._rules.kinds import Apart, Avoid, NotAlone, Pin, Rule, Spread, Together, Within
from mdgp._tables.read import read_table
from mdgp._tables.table import Table

_RULES: dict[str, tuple[type[Rule], str]] = {
    "together": (Together, "equal labels share a group"),
    "apart": (Apart, "equal labels never share a group"),
    "pin": (Pin, "the group that a row must be in, or several as B|C"),
    "within": (Within, "no group crosses these sections"),
    "spread": (Spread, "each group gets its share of each level"),
    "not-alone": (NotAlone, "nobody is the only one of a level; COLUMN=A,B for some levels"),
    "avoid": (Avoid, "few pairs of this earlier grouping meet again"),
}


def _weights(text: str) -> list[tuple[str, float]]:
    try:
        return [
            (name, float(weight))
            for name, weight in (item.rsplit("=", 1) for item in comma_list(text))
        ]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not like grade=2,age=0.5") from None


def add_table_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("table", type=Path, help="a CSV, TSV, xlsx, xls or ods file")
    parser.add_argument("--report", type=Path, metavar="FILE.html", help="write the balance report")
    parser.add_argument("--json", action="store_true", help="print one JSON object and no more")
    add = parser.add_argument_group("columns").add_argument
    add("--columns", action="append", metavar="A,B", help="balance only these")
    add("--ignore", action="append", metavar="A,B", help="do not balance these")
    add("--categorical", action="append", metavar="A,B", help="take these as categories")
    add("--weights", action="extend", type=_weights, metavar="A=2,B=0.5", help="the default is 1")
    add("--id", metavar="COLUMN", help="the column that names the rows")
    add("--objective", choices=OBJECTIVES, default="kplus", help="default: equal means and spreads")
    add("--no-scale", action="store_true", help="use numbers as they are, not as z-scores")
    add = parser.add_argument_group("rules, each repeatable").add_argument
    for flag, (_, purpose) in _RULES.items():
        add(f"--{flag}", action="append", default=[], metavar="COLUMN", help=purpose)
    add = parser.add_argument_group("reading, where the file leaves it open").add_argument
    add("--sheet", metavar="NAME", help="default: the largest")
    add("--header", type=int, metavar="LINE", help="0 for none; all rows below it then count")
    add("--encoding", help="such as cp1250")
    add("--separator", metavar="CHARACTER", help="or the word tab")
    add("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark: . or ,")
    add("--dates", choices=["day-first", "month-first"], help="how to read 01/02/2024")


def table_of(args: argparse.Namespace) -> Table:
    return read_table(args.table, args.sheet, args.encoding, args.separator, args.header)


def table_keywords(args: argparse.Namespace, table: Table) -> dict[str, Any]:
    def names(texts: list[str] | None) -> list[str] | None:
        """A comma separates names, unless it is part of one."""
        lists = ([text] if text in table.places else comma_list(text) for text in texts or ())
        return None if texts is None else [name for listed in lists for name in listed]

    rules: list[Rule] = []
    for flag, (kind, _) in _RULES.items():
        for text in getattr(args, flag.replace("-", "_")):
            column, _, levels = text.partition("=")
            if kind is NotAlone and levels and text not in table.places:
                rules.append(NotAlone(column, comma_list(levels)))
            else:
                rules += map(kind, names([text]) or ())
    return {
        "columns": names(args.columns),
        "ignore": names(args.ignore),
        "categorical": names(args.categorical),
        "weights": dict(args.weights or ()),
        "id": args.id,
        "objective": args.objective,
        "scale": not args.no_scale,
        "decimal": args.decimal,
        "dates": args.dates,
        "rules": rules,
    }
