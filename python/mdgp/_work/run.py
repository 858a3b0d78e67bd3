"""From settings to groupings: new ones, or the saved ones as far as they can be kept."""

from collections.abc import Callable
from typing import Any

import numpy as np

import mdgp
from mdgp._arrays import LEFT_OUT
from mdgp._settings.format import Settings
from mdgp._work.draft import Draft, Grouping

OnBest = Callable[[list[Grouping]], None]


def series_kind(settings: Settings) -> str | None:
    if settings["front"]:
        return "option"
    has_rounds = settings["rounds"] > 1 or settings.get("new_groups") or settings.get("absent")
    return "round" if has_rounds else None


def has_locks(grouping: Grouping) -> bool:
    return bool(grouping["locked"]) or any(group["locked"] for group in grouping["groups"])


def as_result(draft: Draft, grouping: Grouping) -> mdgp.Result:
    """For one that fits the draft. No search is behind it."""
    problem = draft.problem
    names = problem.group_names
    if draft.is_open:
        names = tuple(filter(None, draft.names_for(grouping)))
    numbers = {name: g for g, name in enumerate(names)}
    labels = np.array([numbers.get(name, LEFT_OUT) for name in draft.named_labels(grouping)])
    return mdgp.Result(
        labels=labels,
        objective=mdgp.evaluate(problem, labels),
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
    )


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
        rules.append(mdgp.Stay(draft.named_labels(before)))
    if series_kind(draft.settings) == "round":
        others = (draft.labels(each) for each in groupings if each is not before)
        rules += [mdgp.Avoid([g if g >= 0 else None for g in each.tolist()]) for each in others]

    def take(result: mdgp.Result) -> None:
        groupings[k : k + 1] = [draft.grouping_of(result, before)]
        if on_best:
            on_best(groupings)

    result = mdgp.solve(draft.problem_with(rules), callback=on_best and take, **search)
    take(result)
    return result.stop_reason != "interrupted"


def regrouped(
    draft: Draft, search: dict[str, Any], keeps: bool = False, on_best: OnBest | None = None
) -> list[Grouping]:
    """Locks hold. If it `keeps` the groups, as few rows move as sizes and hard rules allow."""
    settings, kind = draft.settings, series_kind(draft.settings)
    groupings: list[Grouping] = settings["groupings"][
        : None if kind == "option" else settings["rounds"]
    ]
    keeps = keeps and bool(groupings) and not draft.is_open  # Only given groups can be stayed in.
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
