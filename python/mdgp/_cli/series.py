"""The search that the flags choose: for one grouping, for rounds or for a front."""

import argparse

from mdgp._cli import flags
from mdgp._errors import InputError
from mdgp._job.job import Job
from mdgp._problem.problem import Problem
from mdgp._report.series import Series
from mdgp._search.solve_front import solve_front
from mdgp._search.solve_rounds import solve_rounds


def found(problem: Problem, job: Job, args: argparse.Namespace) -> Series:
    if args.rounds is not None and args.front:
        raise InputError("--front does not go with --rounds; keep one")
    if args.rounds is None and (job.new_groups or job.absent):
        raise InputError("--new-groups and --absent are for rounds; add --rounds N, or drop them")
    keywords = flags.search_keywords(args)
    if args.rounds is None and not args.front:
        return Series(problem, [flags.solved(problem, args)])
    method, target = keywords.pop("method"), keywords.pop("target")
    if method != "auto" or target is not None or args.bound or args.prove:
        raise InputError(
            "--method, --target, --bound and --prove are for one grouping; "
            "drop them, or --rounds or --front"
        )
    if args.front:
        return Series(problem, solve_front(problem, **keywords), "option")
    return Series(problem, solve_rounds(problem, **job._for_rounds(), **keywords), "round")
