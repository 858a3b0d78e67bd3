"""The flags of `group`, `score` and `inspect`: how to read a table, what to balance, the rules."""

from __future__ import annotations

import argparse
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mdgp._cli.flags import comma_list
from mdgp._cli.rule_flags import add_rule_flags, rules_of
from mdgp._errors import InputError
from mdgp._problem.aims import OBJECTIVES, Aims
from mdgp._problem.table_spec import with_needs
from mdgp._rules.rule import Rule
from mdgp._tables.choices import DATE_ORDERS, MATRICES, Choices
from mdgp._tables.column_lists import assignments, column_names
from mdgp._tables.layout.table import Table

if TYPE_CHECKING:  # its readers load when a table is read
    from mdgp._tables.reading import Reading

_AS_GIVEN = (
    "sheet",
    "encoding",
    "separator",
    "header",
    "skip",
    "latest",
    "matrix",
    "decimal",
    "dates",
    "id",
)


def _lines(text: str) -> list[int]:
    found = [re.fullmatch(r"([0-9]{1,7})(?:[-–]([0-9]{1,7}))?", item) for item in comma_list(text)]
    spans = [range(int(each[1]), int(each[2] or each[1]) + 1) for each in found if each]
    if not spans or len(spans) < len(found) or not all(spans):
        raise argparse.ArgumentTypeError(f"{text!r} is not like 7,9 or 7-12")
    return [line for span in spans for line in span]


def _correction(text: str) -> tuple[tuple[int | None, str], int | str | None]:
    if not (found := re.fullmatch(r"(?s)(?:([0-9]{1,9}):)?(.+)=\s*(.*?)\s*", text)):
        raise argparse.ArgumentTypeError(f"{text!r} is not like 'Jon=John Smith' or 7:Sam=12")
    line, written, meant = found.groups()
    is_line = re.fullmatch("[0-9]{1,9}", meant)
    return (int(line) if line else None, written), int(meant) if is_line else meant or None


def add_table(parser: argparse.ArgumentParser, needed: str = "") -> None:
    # A usage line of all the flags would fill the screen.
    parser.usage = f"%(prog)s TABLE {needed}[flags]"
    parser.add_argument("table", type=Path, help="a CSV, TSV, xlsx, xls or ods file")
    parser.add_argument("--json", action="store_true", help="print one JSON object and no more")


def add_report_flag(add: Callable[..., object]) -> None:
    add("--report", type=Path, metavar="FILE.html", help="write the report as a page")


def _add_aim_flags(parser: argparse.ArgumentParser, scoring: bool) -> None:
    add = parser.add_argument_group("what is to be alike").add_argument
    add(
        "--similar",
        action="append",
        default=[],
        metavar="A,B",
        help="in these, a group's members are alike, not mixed",
    )
    add("--strata", metavar="COLUMN", help="groups are alike within each of these too")
    if not scoring:
        return parser.set_defaults(objective="kplus", moments=2, covariances=False)
    others = ", ".join(name for name in OBJECTIVES if name != "kplus")
    add(
        "--objective",
        choices=OBJECTIVES,
        default="kplus",
        metavar="NAME",
        help=f"kplus, for equal means and spreads; or {others}",
    )
    add("--moments", type=int, default=2, metavar="N", help="3 also matches skew, and 4 kurtosis")
    add("--covariances", action="store_true", help="also match the correlations")


def add_table_flags(parser: argparse.ArgumentParser, scoring: bool = True) -> None:
    add_rule_flags(parser)
    _add_aim_flags(parser, scoring)
    add = parser.add_argument_group("columns").add_argument
    add("--columns", action="append", metavar="A,B", help="balance only these")
    add("--ignore", action="append", metavar="A,B", help="do not balance these")
    add(
        "--kind",
        action="append",
        metavar="COLUMN=KIND",
        help="number, date, ordinal, category, set, people, id or text; or levels, as 'size=S<M<L'",
    )
    add("--categorical", action="append", metavar="A,B", help="take these as categories")
    add("--weights", action="append", metavar="A=2,B=0.5", help="the default is 1")
    add("--id", metavar="COLUMN", help="the column that names the rows")
    add("--no-scale", action="store_true", help="use numbers as they are, not as z-scores")
    add = parser.add_argument_group("reading; mdgp inspect shows the outcome").add_argument
    add("--sheet", metavar="NAME", help="default: the largest")
    add("--header", type=int, metavar="LINE", help="0 for none; all rows below it then count")
    add("--skip", action="extend", type=_lines, metavar="7,9-12", help="these lines get no group")
    add("--latest", metavar="COLUMN", help="of rows with the same value, only the last counts")
    add(
        "--correct",
        action="append",
        type=_correction,
        default=[],
        metavar="[LINE:]NAME=MEANT",
        help="whom a name means: a name, a line, or nothing",
    )
    add("--matrix", choices=MATRICES, help="the table is a square matrix, or one triangle")
    add("--encoding", help="such as cp1250")
    add("--separator", metavar="CHARACTER", help="or the word tab, or space")
    add("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark: . or ,")
    add("--dates", choices=DATE_ORDERS, help="how to read 01/02/2024")


def _weights(texts: list[str], table: Table) -> dict[str, float]:
    pairs = assignments("--weights", texts, table, "grade=2,age=0.5")
    try:
        return {name: float(weight) for name, weight in pairs.items()}
    except ValueError:
        raise InputError(
            f"--weights is {','.join(texts)!r}; write it like grade=2,age=0.5"
        ) from None


def read_table(
    args: argparse.Namespace, also_ignore: str | None = None
) -> tuple[Reading, Aims, list[Rule]]:
    """Lists of columns are split only once the columns' names are known."""
    from mdgp._tables.read import lay_out, read_laid, table_of

    given: dict[str, Any] = {name: getattr(args, name) for name in _AS_GIVEN}
    laid = lay_out(args.table, choices := Choices(**given, corrections=dict(args.correct)))
    table = table_of(laid)
    rules, similar = rules_of(args, table), column_names(args.similar, table)
    aims = Aims(
        args.objective, similar, args.strata, args.moments, args.covariances, not args.no_scale
    )
    choices = replace(
        choices,
        columns=args.columns and column_names(args.columns, table),
        ignore=column_names(args.ignore or [], table) + [also_ignore] * (also_ignore is not None),
        categorical=column_names(args.categorical or [], table),
        kinds=assignments("--kind", args.kind or [], table, "region=category"),
        weights=_weights(args.weights or [], table),
    )
    return read_laid(laid, with_needs(choices, table, rules, aims)), aims, rules
