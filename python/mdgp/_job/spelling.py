"""The flags and the Python that ask for the same as a job."""

import argparse
from typing import Any, NoReturn

from mdgp._errors import InputError
from mdgp._job.flag_text import text_for
from mdgp._job.flags import add_flags, job_of
from mdgp._job.job import Job
from mdgp._job.rule_flags import Word, add_rule_flags, words_for
from mdgp._job.stored import keywords_given
from mdgp._job.values import thaw
from mdgp._job_options import DECLARED, TOPICS, flag_name, given_in
from mdgp._rules.rule import Rule


class _QuietParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def arguments_of(words: list[Word]) -> list[str]:
    arguments = []
    for name, text in words:
        if text is None:
            arguments.append(f"--{name}")
        elif text.startswith("-"):  # On its own it would pass for a flag.
            arguments.append(f"--{name}={text}")
        else:
            arguments += [f"--{name}", text]
    return arguments


def _words_in(job: Job, *topics: str) -> list[Word]:
    words: list[Word] = []
    for name, value in given_in(job, *topics).items():
        stored = DECLARED[name].stored
        if stored is bool:
            words.append((flag_name(name), None))
        else:
            words += [(flag_name(name), text) for text in text_for(stored).write(value)]
    return words


def flags_for(job: Job, table: Any) -> list[str] | None:
    """None where flags cannot say it all, which shows when they are read back."""
    words = _words_in(job, "sizes", "reading", "columns", "aims")
    words += [word for rule in job.rules for word in words_for(rule)]
    if job.rounds == 1 and (job.new_groups or job.absent):
        words.append(("rounds", "1"))
    arguments = arguments_of(words + _words_in(job, "series", "search"))
    parser = _QuietParser(add_help=False, allow_abbrev=False)
    add_rule_flags(parser)
    for topic in TOPICS:
        add_flags(parser, topic)
    try:
        again, _ = job_of(parser.parse_args(arguments), table)
    except InputError:
        return None
    return arguments if again == job else None


def _call(name: str, arguments: list[str], keywords: dict[str, Any]) -> str:
    named = [f"{key}={thaw(value)!r}" for key, value in keywords.items()]
    return f"{name}({', '.join([*arguments, *named])})"


def _rule_call(rule: Rule) -> str:
    keywords = keywords_given(rule)
    arguments = [repr(thaw(keywords.pop("by")))] if "by" in keywords else []
    return _call(f"mdgp.{type(rule).__name__}", arguments, keywords)


def python_for(job: Job, path: str) -> str:
    """A program that solves the job for the table in that file, and prints the report."""
    keywords = thaw(given_in(job, "reading", "columns", "aims", "sizes"))
    if isinstance(job.absent, str) and job.absent not in (job.columns or ()):
        keywords["ignore"] = list(dict.fromkeys([*(job.ignore or ()), job.absent]))
    lines = ["import mdgp", "", "problem = mdgp.Problem.from_table(", f"    {path!r},"]
    lines += [f"    {name}={value!r}," for name, value in keywords.items()]
    if job.rules:
        lines += ["    rules=[", *(f"        {_rule_call(rule)}," for rule in job.rules), "    ],"]
    lines.append(")")

    search, series = given_in(job, "search"), given_in(job, "series")
    if not series:
        lines.append(f"result = {_call('mdgp.solve', ['problem'], search)}")
        return "\n".join([*lines, "print(mdgp.report(problem, result))"])
    if job.front:
        solving = _call("mdgp.solve_front", ["problem"], search)
    else:
        series.pop("rounds", None)
        solving = _call("mdgp.solve_rounds", ["problem", str(job.rounds)], series | search)
    return "\n".join(
        [*lines, f"for result in {solving}:", "    print(mdgp.report(problem, result))"]
    )
