"""`mdgp group`: from a table to the same table with a group column."""

import argparse
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from mdgp._cli import files, flags, output, series, table_flags
from mdgp._cli.ctrl_c import tells_of_ctrl_c
from mdgp._errors import InputError
from mdgp._job.flags import add_flags
from mdgp._problem.problem import Problem
from mdgp._report.series import Series
from mdgp._writing import formats
from mdgp._writing.grouped import Grouped
from mdgp._writing.platforms import PLATFORMS, Export
from mdgp._writing.text import as_text, dialect_for
from mdgp._writing.whole import write_whole

if TYPE_CHECKING:  # its readers load when a table is read
    from mdgp._tables.reading import Reading


def _export(text: str) -> tuple[str, Path]:
    platform, _, name = text.partition("=")
    if platform.lower() not in PLATFORMS or not name:
        raise argparse.ArgumentTypeError(f"{text!r} is not like {'|'.join(PLATFORMS)}=FILE")
    return platform.lower(), Path(name).expanduser()


def configure(parser: argparse.ArgumentParser) -> None:
    table_flags.add_table(parser, "(--groups M | --size N) ")
    add_flags(parser, "sizes")
    add = parser.add_argument_group("output").add_argument
    add("--out", type=Path, metavar="FILE", help="write a .csv, .tsv or .xlsx file")
    table_flags.add_report_flag(add)
    add("--overwrite", action="store_true", help="allow --out to be the input")
    add(
        "--export",
        action="append",
        type=_export,
        default=[],
        metavar="PLATFORM=FILE",
        help="write the file that canvas, zoom or moodle imports; --id names the login column",
    )
    add("--course", metavar="NAME", help="the course's short name, for moodle")
    add = parser.add_argument_group("from mdgp app").add_argument
    add("--settings", type=Path, metavar="FILE.json", help="repeat what the app or Job.save saved")
    add("--regroup", action="store_true", help="with those settings and locks, search again")
    add_flags(parser, "series")
    table_flags.add_table_flags(parser)
    flags.add_search_flags(parser)


def _write(grouped: Grouped, args: argparse.Namespace) -> None:
    replaces_input = args.out.exists() and args.out.samefile(args.table)
    data, notices = formats.as_file(grouped, args.out.suffix, may_lose=not replaces_input)
    write_whole(args.out, data)
    output.tell("note", [notice.text for notice in notices])


_Source = tuple["Reading", Callable[[], Problem], Callable[[Problem], Series]]


def _from_flags(args: argparse.Namespace) -> _Source:
    if args.regroup:
        raise InputError("--regroup is for --settings; give those, or drop it")
    job, reading = table_flags.read_table(args)
    return (
        reading,
        lambda: job._problem_from(reading),
        lambda problem: series.found(problem, job, args),
    )


def _from_settings(args: argparse.Namespace) -> _Source:
    from mdgp._cli import settings

    configure(bare := argparse.ArgumentParser())
    draft = settings.draft_of(args, bare.parse_args(["table"]))
    return draft.reading, lambda: settings.problem_of(draft), lambda _: settings.found(draft, args)


@tells_of_ctrl_c
def run(args: argparse.Namespace) -> int:
    others = [args.report, *(path for _, path in args.export)]
    files.check_outputs(args.table, others, args.out, args.overwrite)
    files.check_outputs(args.settings or args.table, others)
    if args.groups_from:
        files.check_outputs(args.groups_from, [args.out, *others])
    if args.out:
        formats.check_name(args.out)
    reading, build, search = (_from_settings if args.settings else _from_flags)(args)
    grid = reading._table.grid
    if args.out:
        formats.check_fit(args.out, grid)
    with output.warnings_before_errors(reading):
        problem = build()
    spec = problem._spec

    def exports_for(names: Sequence[str]) -> dict[Path, Export]:
        return {path: Export.of(each, reading, names, args.course) for each, path in args.export}

    # Where the search chooses the number of groups, only its result can be too many for a platform.
    exports = exports_for(() if spec.sizes.is_open else problem.group_names)
    output.tell(
        "warning",
        spec.warnings + [each.text for export in exports.values() for each in export.notices],
    )
    output.tell("note", spec.notes)

    found = search(problem)
    result, labels = found.results[0], np.stack([each.labels for each in found.results])
    grouped = Grouped(reading, labels, result.group_names, found.kind)
    output.tell("note", found.notes())
    if not found.kind and grouped.titles != ["group"]:
        text = f"there is a column called group already, so the new one is {grouped.titles[0]}"
        output.tell("note", [text])
    if args.seed is None and args.time_limit is None and not args.settings:
        output.tell("note", [f"--seed {result.seed} gives these groups again"])

    if args.out:
        _write(grouped, args)
    if spec.sizes.is_open or result.group_names != problem.group_names:
        exports = exports_for(result.group_names)
    for path, export in exports.items():
        files.check_outputs(args.table, [args.report, *found.paths(path)], args.out, args.overwrite)
        for own, each in zip(found.paths(path), labels, strict=True):
            write_whole(own, export.written(each))
    if args.report:
        write_whole(args.report, found.to_html().encode())
    if args.json:
        output.print_json(found.to_dict())
    elif args.out or sys.stdout.isatty():
        print(found)
    else:  # in a pipe, the table is the result
        output.tell("note", filter(None, [result._claim]))
        print(as_text(grouped, replace(dialect_for("", grid.dialect), line_end="\n")), end="")
    return output.exit_status(result)
