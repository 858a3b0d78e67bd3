"""`mdgp group`: from a table to the same table with a group column."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from mdgp._cli import files, flags, output, table_flags
from mdgp._errors import InputError
from mdgp._problem.problem import Problem
from mdgp._report.report import report
from mdgp._search.solve import solve
from mdgp._tables import write
from mdgp._tables.table import Dialect


def configure(parser: argparse.ArgumentParser) -> None:
    table_flags.add_table_flags(parser)
    parser.add_argument("--out", type=Path, metavar="FILE", help="write a .csv, .tsv or .xlsx file")
    parser.add_argument("--overwrite", action="store_true", help="allow --out to be the input")
    flags.add_size_flags(parser)
    flags.add_search_flags(parser)


def run(args: argparse.Namespace) -> int:
    files.check_outputs(args.table, args.report, args.out, args.overwrite)
    if args.out and args.out.suffix.lower() not in write.SUFFIXES:
        raise InputError(f"cannot write {args.out}; end its name with .csv, .tsv or .xlsx")
    table = table_flags.table_of(args)
    problem = Problem.from_table(
        table, **table_flags.table_keywords(args, table), **flags.size_keywords(args)
    )
    output.tell("note", known := problem._spec.notes)
    result = solve(problem, **flags.search_keywords(args))
    column = write.free_name(table)
    output.tell("note", result.notes[len(known) :])
    if column != "group":
        output.tell("note", [f"there is a column called group already, so the new one is {column}"])
    if args.seed is None and args.time_limit is None:
        output.tell("note", [f"--seed {result.seed} gives these groups again"])

    grid = write.with_column(table, column, [result.group_names[g] for g in result.labels.tolist()])
    balance = report(problem, result)
    if args.out:
        files.write_whole(args.out, write.as_file(grid, args.out.suffix.lower(), table.dialect))
    if args.report:
        files.write_whole(args.report, balance.to_html().encode())
    if args.json:
        output.print_json(balance.to_dict() | result.to_dict())
    elif args.out or sys.stdout.isatty():
        print(balance)
    else:  # in a pipe, the table is the result
        print(write.as_text(grid, replace(table.dialect or Dialect(), line_end="\n")), end="")
    return output.exit_status(result)
