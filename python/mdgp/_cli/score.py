"""`mdgp score`: the balance report for groups that were made elsewhere."""

import argparse

import numpy as np

from mdgp._cells import levels_of
from mdgp._cli import files, output, table_flags
from mdgp._errors import InputError
from mdgp._problem.problem import Problem
from mdgp._problem.route import aims_of
from mdgp._problem.table_spec import spec_for_scoring
from mdgp._report.report import report
from mdgp._size_keywords import LEAVE_OUT
from mdgp._writing.whole import write_whole


def configure(parser: argparse.ArgumentParser) -> None:
    table_flags.add_table(parser, "--by COLUMN ")
    parser.add_argument("--by", required=True, metavar="COLUMN", help="the column of groups")
    parser.add_argument("--leave-out", choices=LEAVE_OUT, help="rows without a group were left out")
    table_flags.add_report_flag(parser.add_argument)
    table_flags.add_table_flags(parser)


def run(args: argparse.Namespace) -> int:
    files.check_outputs(args.table, [args.report])
    job, reading = table_flags.read_table(args, also_ignore=args.by)
    table = reading._table
    by = table.find(args.by)
    names, labels = levels_of(table.cells(by))
    with output.warnings_before_errors(reading):
        for element in np.flatnonzero((labels < 0) & (args.leave_out is None)).tolist():
            raise InputError(
                f"{table.where(element)} has no group in column {by!r}; "
                "give it one, or use --skip or --leave-out any"
            )
        groups = sorted(names, key=lambda name: (len(name), name))
        leaves_out = job.leave_out is not None
        spec = spec_for_scoring(reading, groups, aims_of(job), list(job.rules), leaves_out)

    balance = report(Problem._of(spec), np.array([*names, ""])[labels])
    output.tell("warning", balance._findings.warnings)
    output.tell("note", balance._findings.notes)
    if args.report:
        write_whole(args.report, balance.to_html().encode())
    if args.json:
        output.print_json(balance.to_dict())
    else:
        print(balance)
    return output.DONE
