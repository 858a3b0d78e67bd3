"""`mdgp inspect`: how a table is understood, without grouping it."""

import argparse

from mdgp._cli import output, table_flags
from mdgp._job.flags import add_flags


def configure(parser: argparse.ArgumentParser) -> None:
    table_flags.add_table(parser)
    table_flags.add_table_flags(parser)
    add_flags(parser, "sizes")


def run(args: argparse.Namespace) -> int:
    _, reading = table_flags.read_table(args)
    if args.json:
        output.print_json(reading.to_dict())
    else:
        print(reading)
    return output.DONE
