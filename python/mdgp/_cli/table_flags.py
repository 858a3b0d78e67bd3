"""The flags of `group`, `score` and `inspect`: how to read a table, what to balance, the rules."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from mdgp._job.flags import add_flags, job_of
from mdgp._job.job import Job
from mdgp._job.rule_flags import add_rule_flags
from mdgp._problem.route import reading_of

if TYPE_CHECKING:  # its readers load when a table is read
    from mdgp._tables.reading import Reading


def add_table(parser: argparse.ArgumentParser, needed: str = "") -> None:
    # A usage line of all the flags would fill the screen.
    parser.usage = f"%(prog)s TABLE {needed}[flags]"
    parser.add_argument("table", type=Path, help="a CSV, TSV, xlsx, xls or ods file")
    parser.add_argument("--json", action="store_true", help="print one JSON object and no more")


def add_report_flag(add: Callable[..., object]) -> None:
    add("--report", type=Path, metavar="FILE.html", help="write the report as a page")


def add_table_flags(parser: argparse.ArgumentParser) -> None:
    add_rule_flags(parser)
    for topic in "aims", "columns", "reading":
        add_flags(parser, topic)


def read_table(args: argparse.Namespace, also_ignore: str | None = None) -> tuple[Job, Reading]:
    job, laid = job_of(args, args.table)
    if also_ignore is not None:
        job = job.replace(ignore=[*(job.ignore or ()), also_ignore])
    return job, reading_of(args.table, job, laid)
