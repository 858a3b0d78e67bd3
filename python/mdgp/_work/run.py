"""From settings to groupings: new ones, or the saved ones as far as they can be kept."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

import mdgp
from mdgp._arrays import LEFT_OUT, lots_of
from mdgp._problem.attendance import Attendance
from mdgp._rules.group_names import Exactly
from mdgp._rules.rule import Rule
from mdgp._search.settings import checked_seed
from mdgp._search.visits import Visits
from mdgp._settings.format import Settings
from mdgp._work.draft import Draft, Grouping

_FOR_CLOSING = 1 << 30  # the stream of lots, which no search shares

OnBest = Callable[[list[Grouping]], None]


def series_kind(settings: Settings) -> str | None:
    if settings["front"]:
        return "option"
    has_rounds = settings["rounds"] > 1 or settings.get("new_groups") or settings.get("absent")
    return "round" if has_rounds else None


def has_locks(grouping: Grouping) -> bool:
    return bool(grouping["locked"]) or any(group["locked"] for group in grouping["groups"])


def as_result(draft: Draft, grouping: Grouping, k: int = 0) -> mdgp.Result:
    """For one that fits the draft as its kth. No search is behind it."""
    problem = draft.problem
    names = problem.group_names
    if draft.is_open:
        names = tuple(filter(None, draft.names_for(grouping)))
    numbers = {name: g for g, name in enumerate(names)}
    labels = np.array([numbers.get(name, LEFT_OUT) for name in draft.named_labels(grouping, k)])
    result = mdgp.Result(
        labels=labels,
        objective=0.0,
        group_names=names,
        seed=draft.settings["search"].get("seed", 0),
        method="auto",
        simd="",
        runtime=0.0,
        effort=0.0,
        history=[],
        stop_reason="saved",
        notes=problem._spec.warnings + problem._spec.notes,
        warnings=problem._spec.warnings,
        _attendance=None if draft.job.absent is None else Attendance(draft.attending(k)),
    )
    return replace(result, objective=mdgp.evaluate(problem, result))


def as_results(draft: Draft, groupings: list[Grouping]) -> list[mdgp.Result]:
    """Rounds have the notes on those who get the same group again."""
    results = [as_result(draft, each, k) for k, each in enumerate(groupings)]
    if series_kind(draft.settings) != "round":
        return results
    notes = _visits(draft).notes([each.labels for each in results], draft.job.new_groups)
    return [replace(each, notes=each.notes + own) for each, own in zip(results, notes, strict=True)]


def _visits(draft: Draft) -> Visits:
    book = draft.problem._spec.with_rulebook().rules
    assert book is not None
    return Visits(book)


def _against_revisits(draft: Draft, others: list[list[str]]) -> list[Rule]:
    """`new_groups` for one round, given everyone's groups in the others. It outranks all wishes."""
    visits, names = _visits(draft), draft.problem.group_names
    base_of = dict(zip(names, visits.bases.tolist(), strict=True))
    copies: dict[int, list[str]] = defaultdict(list)
    for name, base in base_of.items():
        copies[base].append(Exactly(name))
    barred = []
    for home, *had in zip(visits.homes.tolist(), *others, strict=True):
        bases = {base_of[name] for name in had if name} - {home}
        barred.append([name for base in sorted(bases) for name in copies[base]])
    if not any(barred):
        return []
    highest = max((rule.priority or 0 for rule in draft.job.rules), default=0)
    return [mdgp.Forbid(barred, hard=False, priority=highest + 1)]


def _against_other_rounds(draft: Draft, groupings: list[Grouping], k: int) -> list[Rule]:
    others = {r: each for r, each in enumerate(groupings) if r != k}
    rules: list[Rule] = []
    for r, each in others.items():
        rules.append(mdgp.Avoid([g if g >= 0 else None for g in draft.labels(each, r).tolist()]))
    if draft.job.new_groups:
        rules += _against_revisits(
            draft, [draft.named_labels(each, r) for r, each in others.items()]
        )
    return rules


def _one(
    draft: Draft,
    groupings: list[Grouping],
    k: int,
    keeps: bool,
    search: dict[str, Any],
    on_best: OnBest | None,
) -> bool:
    """Replaces the kth, with its locks, and with few repeats from the other rounds."""
    before = groupings[k] if k < len(groupings) else None
    rules = draft.locks_in(before)
    if keeps and before:
        rules.append(mdgp.Stay(draft.named_labels(before, k)))
    if series_kind(draft.settings) == "round":
        rules += _against_other_rounds(draft, groupings, k)

    def take(result: mdgp.Result) -> None:
        groupings[k : k + 1] = [draft.grouping_of(result, before)]
        if on_best:
            on_best(groupings)

    problem, attending = draft.problem_with(rules), draft.attending(k)
    if attending.all():
        result = mdgp.solve(problem, callback=on_best and take, **search)
    else:
        missed = [None if attends else 1 for attends in attending]
        [result] = mdgp.solve_rounds(problem, 1, absent=missed, **search)
    take(result)
    return result.stop_reason != "interrupted"


def _without_smallest(draft: Draft, grouping: Grouping, seed: int) -> Grouping:
    """Where there are to be fewer numbered groups, the smallest close, and lots settle a tie.

    The last ones then take over the numbers that are free.
    """
    sizes, groups = draft.problem._spec.sizes, grouping["groups"]
    are_alike = len(set(zip(sizes.lower, sizes.upper, strict=True))) == 1
    if sizes.names or not are_alike or any(rule._NAMES_GROUPS for rule in draft.job.rules):
        return grouping
    lots, locked = lots_of(len(groups), seed, _FOR_CLOSING), set(grouping["locked"])
    names = draft.names_for(grouping)

    def claim(g: int) -> tuple[int, int, int]:
        """Locks hold just where the user has been told that they will."""
        members = groups[g]["members"]
        by_locks = 0
        if groups[g]["locked"] or locked.intersection(members):
            by_locks = 1 if names[g] else -1
        return by_locks, len(draft.elements_on(members)), int(lots[g])

    closed = sorted(range(len(groups)), key=claim)[: names.count(None)]
    free = iter([names[g] for g in sorted(closed) if names[g]])
    last = {g: next(free) for g, name in enumerate(names) if name is None and g not in closed}
    kept = [
        group | {"name": last.get(g, names[g])} for g, group in enumerate(groups) if g not in closed
    ]
    return grouping | {"groups": kept}


def regrouped(
    draft: Draft, search: dict[str, Any], keeps: bool = False, on_best: OnBest | None = None
) -> list[Grouping]:
    """Locks hold. If it `keeps` the groups, as few rows move as sizes and hard rules allow."""
    settings, kind = draft.settings, series_kind(draft.settings)
    groupings: list[Grouping] = settings["groupings"][
        : None if kind == "option" else settings["rounds"]
    ]
    keeps = keeps and bool(groupings) and not draft.is_open  # Only given groups can be stayed in.
    search = search | {"seed": checked_seed(search.get("seed"))}
    is_bound = any(map(has_locks, groupings)) or (keeps and draft.problem._spec.closing is None)
    if not is_bound:
        draft = draft.drawn(search["seed"])
    if keeps:
        groupings = [_without_smallest(draft, each, search["seed"]) for each in groupings]
    if kind == "option" and not keeps:
        locks = next(filter(has_locks, groupings), None)
        front = mdgp.solve_front(draft.problem_with(draft.locks_in(locks)), **search)
        return [draft.grouping_of(each, locks) for each in front]
    if kind == "round" and not keeps and not any(map(has_locks, groupings)):
        rounds = mdgp.solve_rounds(draft.problem, **draft.job._for_rounds(), **search)
        return [draft.grouping_of(each, None) for each in rounds]
    for k in range(len(groupings) if kind == "option" else settings["rounds"]):
        if not _one(draft, groupings, k, keeps, search, on_best):
            break
    return groupings
