"""The report as plain text."""

import textwrap

from mdgp._checks import listed
from mdgp._report.figures import judgements, span
from mdgp._report.findings import Findings
from mdgp._report.summary import headline, verdict
from mdgp._rules.audit import Outcome
from mdgp._tables.notes import shortened
from mdgp._text import aligned, printable

_MOST_GROUPS, _MOST_MEMBERS = 40, 12


def _rule(outcome: Outcome) -> str:
    if not outcome.is_surely_met:
        return printable(str(outcome))
    words = "; ".join(filter(None, [outcome.term.meaning(), outcome.detail]))
    return printable(f"{outcome.term.rule} is met: {words}")


def _groups(report: Findings) -> list[str]:
    names, totals = report.running_names, report.totals
    columns = (
        names[:_MOST_GROUPS],
        map(str, report.running_sizes),
        *totals.values(),
        report.members(_MOST_MEMBERS),
    )
    rows = [
        ["group", "size", *map(shortened, totals), "members"],
        *map(list, zip(*columns, strict=False)),
    ]
    if len(out := report.left_out):
        rows.append(
            ["(none)", str(len(out)), *[""] * len(totals), report.roster.names(out, _MOST_MEMBERS)]
        )
    more = [f"… and {len(names) - _MOST_GROUPS:,} more groups"] * (len(names) > _MOST_GROUPS)
    if empty := report.empty_names:
        more += textwrap.wrap(printable(f"Did not run: {listed(empty, _MOST_GROUPS)}"), 100)
    return aligned(rows) + more


def _columns(report: Findings) -> list[str]:
    rows = [["column", "verdict", "", "worst group", "by chance", "across the groups"]]
    for each in report.shown_columns:
        name = each.column.name
        first, *others = judgements(each, report.roster.noun)
        rows.append([shortened(name), report.verdicts[name].word, *first, span(each)])
        rows += [["", "", *judged, ""] for judged in others]
    return aligned(rows) if len(rows) > 1 else []


def opening(report: Findings) -> list[str]:
    text = printable(f"{headline(report)}. {verdict(report)}")
    return textwrap.wrap(text, 100, break_on_hyphens=False)  # A flag must stay in one piece.


def view(report: Findings) -> str:
    objective = [f"Objective: {report.objective} {report.value:,.10g}"]
    parts = (
        opening(report),
        list(map(_rule, report.rules)),
        _groups(report),
        _columns(report),
        textwrap.wrap(report.on_hidden_columns),
        objective,
    )
    return "\n\n".join("\n".join(lines) for lines in parts if lines)
