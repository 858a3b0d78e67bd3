"""`mdgp group --settings`: what the app saved, for today's table."""

import argparse
from pathlib import Path

from mdgp._cli import flags, output
from mdgp._errors import InputError
from mdgp._job_options import flag_name
from mdgp._options import naming
from mdgp._problem.problem import Problem
from mdgp._report.report import report
from mdgp._report.series import Series
from mdgp._settings.format import loaded
from mdgp._settings.rows import carried_over
from mdgp._tables.grid.files import LoadedFile
from mdgp._work.draft import Draft
from mdgp._work.run import as_results, regrouped, series_kind

_FOR_THE_SEARCH = ("time_limit", "effort", "seed", "threads", "progress")
_BESIDE = {"table", "settings", "regroup", "json", "out", "report", "overwrite", "export", "course"}


def draft_of(args: argparse.Namespace, defaults: argparse.Namespace) -> Draft:
    for name, value in vars(args).items():
        if name not in {*_BESIDE, *_FOR_THE_SEARCH} and value != getattr(defaults, name, value):
            flag = value[0].flag if name == "rules" else flag_name(name)
            raise InputError(
                f"--{flag} was given with --settings, which say all about the "
                "table and the groups; change it in the app, or drop --settings"
            )
    stored, file = loaded(LoadedFile.at(Path(args.settings)).data), LoadedFile.at(args.table)
    settings, notes, _ = carried_over(stored, file)
    output.tell("warning", notes)
    return Draft(file, settings)


def problem_of(draft: Draft) -> Problem:
    """No flag can change the settings, so a remedy names the app's controls."""
    with naming("controls"):
        return draft.problem


def found(draft: Draft, args: argparse.Namespace) -> Series:
    """The saved groups, moves by hand included. Newcomers are placed, and few others move."""
    settings, groupings = draft.settings, draft.settings["groupings"]
    output.tell("warning", draft.doubts())
    is_fresh = args.regroup or settings["outdated"] or not groupings
    given = {
        k: v
        for k, v in flags.search_keywords(args).items()
        if k in _FOR_THE_SEARCH and v is not None
    }
    saved = {
        k: v for k, v in settings["search"].items() if not (k == "effort" and "time_limit" in given)
    }
    if is_fresh or not draft.all_fit(groupings):
        with naming("controls"):
            groupings = regrouped(draft, saved | given, keeps=not is_fresh)
        draft = draft.with_groups_of(settings | {"groupings": groupings})
    else:
        output.tell(
            "note", ["these are the saved groups; --regroup searches again, and keeps the locks"]
        )
    if not draft.all_fit(groupings):  # only Ctrl-C leaves one so
        raise KeyboardInterrupt
    results = as_results(draft, groupings)
    for result in results:
        for each in report(draft.problem, result)._findings.rules:
            if not each.is_surely_met:
                output.tell("warning" if each.hard else "note", [str(each)])
    return Series(draft.problem, results, series_kind(settings))
