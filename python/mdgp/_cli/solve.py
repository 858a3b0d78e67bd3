"""`mdgp solve`: a benchmark instance, beside its published value."""

import argparse
import re
from pathlib import Path
from typing import cast

from mdgp._cli import flags, output
from mdgp._cli.ctrl_c import tells_of_ctrl_c
from mdgp._instances.content import FORMATS
from mdgp._instances.files import Instance, read_file
from mdgp._instances.published import published_instance
from mdgp._instances.results import published_best
from mdgp._job.flags import add_flags, keywords_of
from mdgp._search.result import summary
from mdgp._size_keywords import SizeKeywords, given
from mdgp._text import printable


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("instance", help="a file, or a published name such as RanInt_n960_ds_01")
    parser.add_argument("--format", choices=FORMATS, help="of the file; by default, recognised")
    parser.add_argument("--json", action="store_true", help="print the result, labels included")
    add_flags(parser, "sizes")
    flags.add_search_flags(parser)


@tells_of_ctrl_c
def run(args: argparse.Namespace) -> int:
    sizes = cast(SizeKeywords, keywords_of(args, "sizes"))
    looks_published = re.fullmatch(r"(?i)(ran|geo|mdg|like)[\w-]*", args.instance)
    by_name = looks_published and not args.format and not Path(args.instance).is_file()
    if by_name:
        instance = Instance(published_instance(args.instance, **sizes))
    else:
        instance = read_file(args.instance, args.format, sizes)
    problem = instance.problem
    best = published_best(problem, verify=not by_name or bool(given(sizes)))
    result = flags.solved(problem, args)
    gap = None if best is None else 100 * (result.objective - best) / best
    cut = None if instance.graph is None else instance.graph.cut(result.labels)

    output.tell("note", result.notes)
    if args.json:
        extra = {"instance": problem.name, "published_best": best, "gap_percent": gap, "cut": cut}
        output.print_json(result.to_dict() | extra)
    else:
        print(f"instance   {printable(problem.name or '')}\n{summary(result)}")
        if cut is not None:
            print(f"cut        {cut:,.10g}")
        if best is not None:
            print(f"published  {best:,.10g}, the best in the thesis; gap {gap:+.3f}%")
    return output.exit_status(result)
