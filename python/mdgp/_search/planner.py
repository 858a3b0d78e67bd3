"""Rounds that all have the same problem: drafted in turn, planned together, and polished."""

from dataclasses import replace

import numpy as np

from mdgp import _core
from mdgp._arrays import LEFT_OUT, Labels, sizes_of
from mdgp._errors import InfeasibleError
from mdgp._problem.spec import Spec
from mdgp._rules.for_core import CoreGroups
from mdgp._search.allowance import Allowance, has_hard_rules
from mdgp._search.meetings import clauses_against, notes_on_turns, sittings_of
from mdgp._search.result import Result
from mdgp._search.round_results import Scorer, results_of, seconds_for_results

# What the steps may take in efforts. Together they come to about two searches.
_FIRST, _DRAFTING, _BALANCING = 0.25, 0.5, 1.25
# Balancing is shared between recasting and polishing, by how many old partners an element would
# find in a random group. With few, a round can change alone; with many, only all at once.
_ROOMY, _CROWDED = 0.3, 1.0
_RECASTING_IF_BETWEEN, _RECASTING_IF_CROWDED = 0.4, 0.85
_LEAST_FOR_RECASTING = 6e8  # Work. In a small, full schedule, recasting is all the balancing.
_CHEAP_WORK = 1e9  # Where an effort is less, the searches get up to twice as many.
_FEW_ROUNDS = 5  # So they do with more rounds, whose shares would otherwise be too thin.
# The work against repeats at effort 1: for each pair of rounds, in either order, and at most.
_WORK_EACH_PAIR, _MOST_FOR_REPEATS = 1e8, 8e9
# And what they may take in parts of the time that is left.
_PART_FOR_FIRST, _PART_FOR_DRAFTING, _PART_FOR_PLANNING = 0.05, 0.1, 0.85
_MOST_FOR_DRAFTING = 0.4  # if that part would be too short, or nothing is to be recast
# The work to set up the search of one round: in any case, and for each seat in the other rounds.
# A unit of work is about a nanosecond.
_SET_UP, _SET_UP_EACH_SEAT = 1e6, 300
_MOST_FOR_SET_UP = 4e9  # For all rounds, at effort 1.


def scaled(efforts: float, spec: Spec, rounds: int) -> float:
    return efforts * min(2, max(1, _CHEAP_WORK / spec.work_per_effort(), rounds / _FEW_ROUNDS))


def work_against_repeats(rounds: int) -> float:
    return min(_WORK_EACH_PAIR * rounds**2, _MOST_FOR_REPEATS)


def set_up_work(n: int, others: int) -> float:
    """For the search of one round, which reads so many others."""
    return _SET_UP + _SET_UP_EACH_SEAT * others * n


def searches_single_rounds(spec: Spec, rounds: int, allowance: Allowance) -> bool:
    """Each reads all others, which is not worth it if they are many and leave little room."""
    n, work = spec.n, allowance.effort(_MOST_FOR_SET_UP)
    meetings_each = rounds * (n / len(spec.sizes.lower) - 1)
    if work is None or n > _core.LONG_TABLE or meetings_each < n / 2:
        return True
    return rounds * set_up_work(n, rounds) <= max(work, _MOST_FOR_SET_UP)


def least_seconds(n: int, others: int, allowance: Allowance) -> float:
    """For the search of one round to be of any use."""
    return 2 * (set_up_work(n, others) / 1e9 + allowance.set_up)


class Planner:
    def __init__(self, spec: Spec, first: Result, rounds: int, allowance: Allowance) -> None:
        assert spec.rules is not None
        self._spec, self._book, self._allowance = spec, spec.rules, allowance
        self._first, self._rounds = first, rounds
        self._benches = [LEFT_OUT] * spec.leaves_out
        sizes, wanted = (
            sizes_of(first.labels, len(spec.sizes.lower)),
            spec.rules.seating.even or spec.sizes,
        )
        if sizes.min() == 1 and max(wanted.upper) == 2 == sizes.max():
            # Pairs with one over. Turns can be counted once it is settled which group that is.
            self._benches += np.flatnonzero(sizes == 1).tolist()
            exact = replace(spec.sizes, lower=tuple(sizes.tolist()), upper=tuple(sizes.tolist()))
            self._book = replace(
                self._book, seating=replace(self._book.seating, sizes=exact, even=None)
            )
            self._spec = replace(spec, sizes=exact, rules=self._book)
        self._part_for_recasting = self._recasting_part()

    def keep_time_for_results(self) -> None:
        spec, first, rounds, allowance = self._spec, self._first, self._rounds, self._allowance
        if allowance.is_timed:
            scorer = Scorer(spec, spec)
            seconds = seconds_for_results(scorer, first, first.labels, rounds)
            allowance.require(
                seconds, f"{rounds:,} rounds of {spec.n:,} {spec.noun}s", "fewer rounds"
            )
            allowance.keep_back(seconds)

    def _recasting_part(self) -> float:
        spec = self._spec
        if spec.n > _core.LONG_TABLE or spec.objective == "dispersion":
            return 0
        if not self._searches_single_rounds():
            return 1
        size = spec.n / len(spec.sizes.lower)
        old_partners = (self._rounds - 1) * size * size / spec.n
        is_cheap = spec.work_per_effort() < _CHEAP_WORK
        if old_partners <= _ROOMY and not is_cheap:
            return 0
        return _RECASTING_IF_BETWEEN if old_partners <= _CROWDED else _RECASTING_IF_CROWDED

    def _searches_single_rounds(self) -> bool:
        return searches_single_rounds(self._spec, self._rounds, self._allowance)

    def _least_seconds(self, others: int) -> float:
        return least_seconds(self._spec.n, others, self._allowance)

    def _one_round(
        self, others: Labels, part: float, efforts: float, start: Labels | None = None
    ) -> Labels:
        seating, benches = self._book.seating, self._benches
        against = clauses_against(others, seating, benches, sittings_of(others, benches))
        extra = self._book.extra + against
        spec = replace(self._spec, rules=replace(self._book, extra=extra))
        if start is None and self._allowance.is_timed and has_hard_rules(spec):
            # Without a start, a search that misses a hard rule would go on past its time.
            start = others[-1]
        try:
            return self._allowance.solve(spec, part, efforts, start).labels
        except InfeasibleError:  # in so short a search; but any other round meets the hard rules
            return self._allowance.solve(spec, part, efforts, others[0]).labels

    def drafted(self) -> Labels:
        """A row of labels for as many rounds as there is time to search for, one after another."""
        labels, others = [self._first.labels], self._rounds - 1
        efforts = scaled(_DRAFTING, self._spec, self._rounds)
        part = _PART_FOR_DRAFTING if self._part_for_recasting else _MOST_FOR_DRAFTING
        while len(labels) < self._rounds and self._searches_single_rounds():
            least = self._least_seconds(len(labels))
            if not self._allowance.affords(least, _MOST_FOR_DRAFTING / others):
                break
            share = self._allowance.part_with(least, part / others)
            labels.append(self._one_round(np.array(labels), share, efforts / others))
        return np.array(labels)

    def polished(self, labels: Labels) -> Labels:
        """Each round is searched again with the others held, as far as the time goes."""
        if not self._searches_single_rounds():
            return labels
        efforts = scaled((1 - self._part_for_recasting) * _BALANCING, self._spec, self._rounds)
        for r in range(self._rounds):
            least = self._least_seconds(self._rounds)
            if not self._allowance.affords(least):
                break
            part = self._allowance.part_with(least, 1 / (self._rounds - r))
            others = np.delete(labels, r, axis=0)
            labels[r] = self._one_round(others, part, efforts / self._rounds, labels[r])
        return labels

    def results(self, labels: Labels) -> list[Result]:
        sittings = sittings_of(labels, self._benches)
        turns = notes_on_turns(sittings, LEFT_OUT in self._benches, self._rounds)
        return results_of(self._spec, self._first, labels, turns)

    def planned_together(self, labels: Labels, part: float = 1) -> Labels:
        """This also adds the rounds that the draft lacks. It takes that part of its usual time."""
        if len(labels) == self._rounds and self._spec.n > _core.LONG_TABLE:
            return labels
        spec, allowance, unit = self._spec, self._allowance, self._spec.work_per_effort()
        groups = CoreGroups(self._book.seating)
        benches = [
            *groups.spares.tolist(),
            *(int(groups.own[g]) for g in self._benches if g != LEFT_OUT),
        ]
        will_polish = allowance.affords(self._least_seconds(self._rounds), 1 - _PART_FOR_PLANNING)
        seconds = allowance.seconds(part * (_PART_FOR_PLANNING if will_polish else 1))
        efforts = scaled(self._part_for_recasting * _BALANCING, spec, self._rounds)
        recasting = allowance.effort(max(efforts * unit, _LEAST_FOR_RECASTING))
        if efforts == 0 and len(labels) == self._rounds and will_polish:
            recasting = 0
        untangling = allowance.effort(work_against_repeats(self._rounds))
        work = None if untangling is None else untangling + (recasting or 0)
        draft = _core.Draft(
            np.concatenate(list(map(spec.to_core, labels))).tolist(),
            self._rounds,
            benches,
            1e18 if recasting is None else recasting,
            sitting_tier=self._book.tiers.index("sitting_out"),
            repeats_tier=self._book.tiers.index("repeats"),
        )
        found = allowance.plan(spec, draft, seconds, work)
        return spec.from_core(found).reshape(self._rounds, -1)


def planned(spec: Spec, rounds: int, allowance: Allowance) -> list[Result]:
    if rounds == 1:
        return [allowance.solve(spec, 1, 1)]
    first = allowance.solve_first(spec, _PART_FOR_FIRST, scaled(_FIRST, spec, rounds))
    planner = Planner(spec, first, rounds, allowance)
    planner.keep_time_for_results()
    return planner.results(planner.polished(planner.planned_together(planner.drafted())))
