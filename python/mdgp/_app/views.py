"""What the page shows, as plain values. static/types.js describes them."""

import hashlib
import json
from contextlib import suppress
from typing import Any

import numpy as np

import mdgp
from mdgp._app.offers import offers
from mdgp._job.stored import StoredRule, rule_from
from mdgp._problem.attendance import book_of_round, spec_among, spec_with_absent
from mdgp._report.series import Series
from mdgp._rules.roster import Roster
from mdgp._settings.format import Settings, blank
from mdgp._settings.rows import layout_of, whole_table
from mdgp._tables.reading import Reading
from mdgp._work.draft import Draft, for_reading
from mdgp._work.run import as_results, series_kind

REFUSALS = (mdgp.InputError, mdgp.InfeasibleError)
_MOST_COLUMNS_SHOWN, _LONGEST_CELL, _MOST_SWAPS = 80, 120, 4
_SECONDS_FOR_CLASH = 0.6

Json = dict[str, Any]


def _plain(settings: Settings) -> Settings:
    """With only what the user has said about the table itself."""
    return blank() | {name: settings[name] for name in ("reading", "corrections")}


def _readable(draft: Draft) -> tuple[Draft, str | None]:
    """Where the settings cannot be read, fewer are, so that the page can still mend them."""
    settings, error = draft.settings, None
    layout = layout_of(settings)
    fewer = [_plain(settings), blank() | {"reading": layout}]
    for each in draft, *(Draft(draft.file, own) for own in fewer):
        try:
            each.reading  # noqa: B018
        except mdgp.InputError as refusal:
            error = error or str(refusal)
        else:
            return each, error
    return Draft(draft.file, blank()), error


def _rows(whole: Reading, reading: Reading) -> Json:
    titles = [column["name"] for column in whole.columns][:_MOST_COLUMNS_SHOWN]
    cells = zip(
        *([cell[:_LONGEST_CELL] for cell in whole.cells(name)] for name in titles), strict=True
    )
    names = {
        line: roster.name(u)
        for each in (whole, reading)
        for roster in [Roster(each.rows, each)]
        for u, line in enumerate(each.lines)
    }
    rows = [
        {"line": line, "name": names[line], "cells": own}
        for line, own in zip(whole.lines, cells, strict=True)
    ]
    return {"titles": titles, "rows": rows}


def table_view(draft: Draft, table: str, known: object) -> Json:
    """Empty if the page has it already."""
    key = hashlib.sha256(json.dumps([table, for_reading(draft.settings)]).encode()).hexdigest()
    if key == known:
        return {}
    draft, error = _readable(draft)
    reading, whole = draft.reading, whole_table(draft.file, draft.settings)
    # A rule changes how its column is read, which must not take it off the other rules' lists.
    plain = Draft(draft.file, _plain(draft.settings)).reading if draft.rules else reading
    found = reading.to_dict() | {
        "warnings": [
            {"text": each.text, "remedy": each.remedy}
            for each in reading._notices
            if each.is_warning and not each.is_listed
        ],
        "key": key,
        "error": error,
        "lines": reading.lines,
        "sheets": reading.sheets,
        "unmatched": reading.unmatched,
        "offers": offers(plain.columns, plain.rows),
        "grid": _rows(whole, reading),
    }
    return {"table": found}


def _plan(draft: Draft) -> Json:
    problem = draft.problem
    spec, told = problem._spec, {*draft.reading.warnings, *draft.reading.notes}
    lines = np.array(draft.reading.lines)
    wished = (spec.rules and spec.rules.seating.even) or spec.sizes
    return {
        "names": problem.group_names,
        "least": np.maximum(wished.lower, wished.least_if_run or 0).tolist(),
        "optional": int(wished.is_optional.sum()),
        "most": wished.upper,
        "spares": max(0, problem.n - sum(wished.upper)),
        "absent": [lines[~draft.attending(k)].tolist() for k in range(draft.job.rounds)],
        "doubts": draft.doubts(),
        "warnings": [text for text in spec.warnings if text not in told],
        "notes": [text for text in spec.notes if text not in told],
    }


def _report(draft: Draft, labels: list[str], k: int) -> Json:
    problem = mdgp.Problem._of(spec_with_absent(draft.problem._spec, draft.attending(k)))
    found = mdgp.report(problem, labels).to_dict()
    lines = draft.reading.lines
    rules = [each | {"lines": [lines[u] for u in each["elements"]]} for each in found["rules"]]
    for rule, outcome in zip(draft.rules, rules, strict=False):
        outcome["rule"] = f"“{draft.title_of(rule)}”" if "lines" in rule else outcome["rule"]
    return {name: found[name] for name in ("objective", "summary", "balance")} | {"rules": rules}


def _is_hard(rule: StoredRule) -> bool | None:
    """A rule's keywords may decide it, as bounds do for a total."""
    try:
        return rule_from(rule).hard
    except mdgp.InputError:
        return None


def groups_view(draft: Draft, k: int) -> Json:
    """The plan, or why there is none; and how the kth grouping fares under it."""
    found: Json = {"hard": list(map(_is_hard, draft.settings["rules"]))}
    try:
        found["plan"] = _plan(draft)
    except REFUSALS as error:
        return found | {"refusal": str(error)}
    groupings = draft.settings["groupings"]
    found["is_unfit"] = k < len(groupings) and not draft.fits(groupings[k], k)
    if k < len(groupings) and not found["is_unfit"]:
        with suppress(mdgp.InputError):  # everyone has been made a spare
            found["report"] = _report(draft, draft.named_labels(groupings[k], k), k) | {
                "names": draft.names_for(groupings[k])
            }
        if len(groupings) > 1 and draft.all_fit(groupings):
            series = Series(
                draft.problem, as_results(draft, groupings), series_kind(draft.settings)
            )
            found["lead"] = series.lead()
            found["revisits"] = series.notes()
    return found


def clash(draft: Draft) -> Json:
    """Of hard rules that only a search can find out. It ends at its first grouping."""
    if draft.settings.get("absent"):  # Rules that clash among all may hold among those who attend.
        return {}
    try:
        mdgp.solve(draft.problem, time_limit=_SECONDS_FOR_CLASH, seed=0, callback=lambda _: True)
    except REFUSALS as error:
        return {"clash": str(error)}
    return {}


def _partners(draft: Draft, labels: list[str], u: int, k: int) -> list[int]:
    """Among those who attend, from the best swap to the worst."""
    spec, attending = draft.problem._spec, draft.attending(k)
    if attending.all():
        return mdgp.best_swaps(draft.problem, labels, u)
    if not attending[u]:
        return []
    elements: list[int] = np.flatnonzero(attending).tolist()
    among = spec_among(spec, attending, book_of_round(spec.with_rulebook(), attending))
    own = [labels[v] for v in elements]
    return [elements[v] for v in mdgp.best_swaps(mdgp.Problem._of(among), own, elements.index(u))]


def swaps(draft: Draft, k: int, line: int) -> Json:
    """In the kth grouping. Each comes with the report that it would give."""
    if k >= len(draft.settings["groupings"]):
        return {"swaps": []}
    grouping = draft.settings["groupings"][k]
    held = set(grouping["locked"]).union(*(g["members"] for g in grouping["groups"] if g["locked"]))
    if line not in draft.elements or line in held or not draft.fits(grouping, k):
        return {"swaps": []}
    u, lines, labels = draft.elements[line], draft.reading.lines, draft.named_labels(grouping, k)
    free = [v for v in _partners(draft, labels, u, k) if lines[v] not in held]
    now, found = _report(draft, labels, k), []
    for v in free[:_MOST_SWAPS]:
        swapped = labels.copy()
        swapped[u], swapped[v] = labels[v], labels[u]
        then = _report(draft, swapped, k)
        rules = [
            {"rule": a["rule"], "change": b["count"] - a["count"]}
            for a, b in zip(now["rules"], then["rules"], strict=True)
            if a["count"] != b["count"]
        ]
        gain = (then["objective"] - now["objective"]) / (abs(now["objective"]) or 1)
        found.append({"line": lines[v], "gain": gain, "rules": rules})
    return {"swaps": found}
