"""The flags of the search that commands share. Each carries the name of a Python keyword."""

import argparse
import sys
from typing import Any

from mdgp._job.flags import add_flags
from mdgp._problem.problem import Problem
from mdgp._search.bound import with_bound
from mdgp._search.result import Result
from mdgp._search.search import METHODS
from mdgp._search.solve import solve

_BAR_DELAY = 1.0


def add_search_flags(parser: argparse.ArgumentParser) -> None:
    add = add_flags(parser, "search").add_argument
    add("--method", choices=METHODS, default="auto", help="tpsdp is the thesis's algorithm")
    add("--time-limit", type=float, metavar="SECONDS", help="search for this long")
    add("--target", type=float, metavar="VALUE", help="stop on reaching this value")
    add("--bound", action="store_true", help="say how much better any grouping could be")
    add("--prove", action="store_true", help="go on until proved optimal, or the time is up")
    add("--threads", type=int, metavar="N", help="default: the cores that may be used")
    add(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="a bar on stderr; by default, for long runs on a terminal",
    )


def search_keywords(args: argparse.Namespace) -> dict[str, Any]:
    names = ("method", "time_limit", "effort", "target", "seed", "threads", "progress")
    keywords = {name: getattr(args, name) for name in names}
    if args.progress is None:
        keywords["progress"] = sys.stderr.isatty() and _BAR_DELAY
    return keywords


def solved(problem: Problem, args: argparse.Namespace) -> Result:
    result = solve(problem, prove=args.prove, **search_keywords(args))
    return with_bound(problem, result, args.time_limit) if args.bound else result
