"""A problem's equally good variants: which earlier groups close, and which rows are outliers.

A problem is built before there is a seed, so it holds one variant and knows of the others. A search
draws one by its seed. Labels that users bring get the one that fits them best.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from math import comb

import numpy as np
from numpy.typing import ArrayLike

from mdgp._arrays import LEFT_OUT, Labelled, Labels, Mask, lots_of
from mdgp._cells import key_of
from mdgp._errors import InfeasibleError
from mdgp._problem.labels import groups_in
from mdgp._problem.outliers import keeping_closest
from mdgp._problem.spec import Spec

_MOST_DRAWS = 20  # in vain, since the hard rules may rule some variants out
_MOST_COMPARED = 500  # variants, to find the one that fits some labels
_FOR_TEAMS = 1 << 30  # the stream of lots, which no other use of the seed shares


def _with_survivors(spec: Spec, survivors: Sequence[int]) -> Spec:
    assert spec.closing and spec.rules and spec.variants_of is not None
    book = spec.closing.rulebook(survivors)
    if spec.rules.seating.central is not None:
        book = keeping_closest(book, spec.variants_of)[0]
    notes = [*spec.notes, spec.closing.note(survivors)]
    return replace(spec, sizes=book.seating.sizes, rules=book, notes=notes, closing=None)


def _with_outliers(spec: Spec, wanted: Mask | None = None) -> Spec:
    assert spec.rules and spec.variants_of is not None
    book = keeping_closest(spec.rules, spec.variants_of, spec.lot, wanted)[0]
    return replace(spec, rules=book, has_tied_outliers=False)


def with_drawn_teams(spec: Spec, seed: int) -> Spec:
    if spec.closing is None:
        return spec
    teams, m = spec.closing.teams, spec.closing.m
    for draw in range(_MOST_DRAWS):
        lots = lots_of(len(teams.titles), seed, _FOR_TEAMS, draw)
        with suppress(InfeasibleError):
            return _with_survivors(spec, teams.survivors(m, lots))
    return replace(spec, closing=None)


def _with_drawn_outliers(spec: Spec, seed: int) -> Spec:
    if spec.lot is not None or spec.rules is None or spec.rules.seating.central is None:
        return spec
    spec = replace(spec, lot=seed)  # A round that some miss may have a tie of its own.
    return _with_outliers(spec) if spec.has_tied_outliers else spec


def drawn(spec: Spec, seed: int) -> Spec:
    """The variant of this seed. One that has been drawn already stays as it is."""
    return _with_drawn_outliers(with_drawn_teams(spec, seed), seed)


def with_teams_named(spec: Spec, names: Sequence[str]) -> Spec:
    """The variant that has these groups. If there is none, the problem stays open."""
    if spec.closing is None:
        return spec
    teams, m, keys = spec.closing.teams, spec.closing.m, set(map(key_of, names))
    is_missing = np.array([key_of(title) not in keys for title in teams.titles])
    survivors = teams.survivors(m, is_missing)
    if 0 < (~is_missing).sum() == (~is_missing[survivors]).sum():
        with suppress(InfeasibleError):
            return _with_survivors(spec, survivors)
    return spec


def _with_teams_staying(spec: Spec, labels: Labels) -> Spec:
    """The variant in which the most stay, for labels that are the groups' numbers."""
    assert spec.closing is not None
    teams, m = spec.closing.teams, spec.closing.m
    placed = (teams.of_element >= 0) & (labels != LEFT_OUT)
    shared = np.zeros((len(teams.titles), m), np.int64)
    np.add.at(shared, (teams.of_element[placed], np.array(spec.sizes.bases)[labels[placed]]), 1)
    options = [teams.survivors(m, -shared.max(axis=1))]
    tied = teams.tied(m)
    sure = sorted(set(options[0]) - set(tied))
    if comb(len(tied), m - len(sure)) <= _MOST_COMPARED:
        options = [[*sure, *others] for others in combinations(tied, m - len(sure))]
    team_of = {title: team for team, title in enumerate(teams.titles)}

    def stayers(survivors: list[int]) -> int:
        return int(shared[[team_of[name] for name in teams.names(survivors)], range(m)].sum())

    for survivors in sorted(options, key=stayers, reverse=True)[:_MOST_DRAWS]:
        with suppress(InfeasibleError):
            return _with_survivors(spec, survivors)
    return spec


def _with_fitting_teams(spec: Spec, given: Labelled | ArrayLike, name: str) -> Spec:
    spec = with_teams_named(spec, getattr(given, "group_names", ()))
    if spec.closing is None:
        return spec
    numbers, found = groups_in(name, given, spec)
    if all(type(label) is int and 0 <= label < len(spec.sizes.lower) for label in found):
        return _with_teams_staying(spec, np.array([*found, LEFT_OUT])[numbers])
    return with_teams_named(spec, list(map(str, found)))


def fitting(spec: Spec, given: Labelled | ArrayLike, name: str = "labels") -> Spec:
    """The variant that a result was found for, or else the one that fits the labels best."""
    if spec.closing is not None:
        spec = replace(_with_fitting_teams(spec, given, name), closing=None)
    if not spec.has_tied_outliers:
        return spec
    lot = getattr(given, "_lot", None)
    if lot is not None and getattr(given, "_problem", None) == spec.identity:
        return _with_drawn_outliers(spec, lot)
    return _with_outliers(spec, groups_in(name, given, spec)[0] != LEFT_OUT)
