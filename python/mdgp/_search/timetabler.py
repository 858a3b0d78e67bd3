"""Rounds that some miss, or in which nobody is to get a group twice.

Each round has a problem of its own. They are drafted in turn, and the core then anneals them
together, from the draft and from plans that are made in other ways. Last, each is balanced.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from mdgp import _core
from mdgp._arrays import LEFT_OUT, Labels, Mask, sizes_of
from mdgp._errors import InfeasibleError
from mdgp._problem.spec import Spec
from mdgp._rules.limits import is_traded
from mdgp._rules.probe import failing_sections, nearest_grouping
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.term import Clause
from mdgp._rules.tiers import tier_order
from mdgp._search.allowance import Allowance, has_hard_rules
from mdgp._search.itineraries import by_itineraries
from mdgp._search.meetings import clauses_against, notes_on_turns
from mdgp._search.own_round import OwnRound, holding
from mdgp._search.planner import Planner, least_seconds, scaled, searches_single_rounds
from mdgp._search.result import Result
from mdgp._search.round_results import results_of, seconds_for_results
from mdgp._search.station_plans import rotated, with_imagined_hosts
from mdgp._search.visits import Visits

# What the steps may take in efforts, for all rounds together. They are as in planner.py.
_DRAFTING, _POLISHING, _RECASTING = 0.75, 0.75, 0.5
_KINDS_TO_JUDGE_BY = 20  # whether there is time to prepare all the others
_QUICKEST = 0.02  # for a round that only has to meet the hard rules
_LEAST_FOR_RECASTING = 4e8  # Work. In a small, full schedule, recasting is all the balancing.
# The work of the anneal at effort 1: for each place in each round, and at least and at most.
_WORK_EACH_SEAT, _LEAST_WORK, _MOST_WORK = 4e6, 5e7, 1.5e9
_WORK_FOR_ITINERARIES = 1e9  # in cells read
# What the steps may take in parts of the time that is left.
_PART_FOR_DRAFTING, _PART_FOR_OTHER_PLAN, _PART_FOR_ITINERARIES = 0.2, 0.35, 0.6
_PART_FOR_ANNEAL, _PART_FOR_RECASTING = 0.6, 0.4


@contextmanager
def _in_round(r: int) -> Iterator[None]:
    try:
        yield
    except InfeasibleError as error:
        raise InfeasibleError(f"in round {r + 1}, {error}") from None


class Timetabler:
    """`present` has a row for each round. `visits` is None if a group may be got twice."""

    def __init__(
        self, spec: Spec, present: Mask, visits: Visits | None, allowance: Allowance
    ) -> None:
        assert spec.rules is not None
        self._spec, self._book, self._allowance = spec, spec.rules, allowance
        self._present, self._visits, self._count = present, visits, len(present)
        shared: dict[bytes, OwnRound] = {}
        self._rounds = [shared.setdefault(own.tobytes(), OwnRound(spec, own)) for own in present]
        self._wanted = spec.rules.seating.even or spec.sizes
        self._alone_sits_out = max(self._wanted.upper) == 2
        # Whoever chooses several groups cares more for which they are than for who else is there.
        has_ranks = any(clause.tier == "ranks" for clause in self._book.clauses)
        self._repeats_tier = "repeats_after_ranks" if visits and has_ranks else "repeats"
        self._searches_each = searches_single_rounds(spec, self._count, allowance)

    def results(self) -> list[Result]:
        model, labels = self._drafted()
        if self._count > 1:
            labels = self._polished(self._recast(self._planned_together(labels)))
        sittings = self._sittings(labels, self._present)
        any_left_out = bool((labels[self._present] == LEFT_OUT).any())
        turns = notes_on_turns(sittings, any_left_out, self._count)
        return results_of(self._spec, model, labels, turns, [each.scorer for each in self._rounds])

    def _sittings(self, labels: Labels, present: Mask) -> Labels:
        """How often each sits out in these rounds."""
        sits = (labels == LEFT_OUT) & present
        if self._alone_sits_out:
            for own, row in zip(sits, labels, strict=True):
                own |= np.append(sizes_of(row, len(self._wanted.upper)) == 1, False)[row]
        sittings: Labels = sits.sum(axis=0)
        return sittings

    def _against(self, r: int, labels: Labels, others: Mask, book: Rulebook) -> list[Clause]:
        """What round r costs, given those other rounds."""
        if not others.any():
            return []
        present, held, seating = self._present[r], labels[others], book.seating
        benches = [LEFT_OUT] * seating.leaves_out
        if self._alone_sits_out:
            benches += [g for g, most in enumerate(seating.sizes.upper) if most == 1]
        sittings = self._sittings(held, self._present[others])[present]
        clauses = clauses_against(held[:, present], seating, benches, sittings, self._repeats_tier)
        if self._visits:
            clauses.append(self._visits.clause_against(held, present))
        return clauses

    def _spec_against(self, r: int, labels: Labels, others: Mask, book: Rulebook) -> Spec:
        extra = book.extra + self._against(r, labels, others, book)
        return self._rounds[r].spec(replace(book, extra=extra))

    def _prepare(self) -> float:
        """Makes each kind of round's rules, and returns about how long that took."""
        allowance, kinds = self._allowance, dict.fromkeys(self._rounds)
        what = f"{self._count:,} rounds of {self._spec.n:,} {self._spec.noun}s"
        began = allowance.elapsed()
        for done, own in enumerate(kinds, 1):
            with _in_round(self._rounds.index(own)):
                own.prepare()
            # The first few may load libraries, and so say little about the rest.
            if done % _KINDS_TO_JUDGE_BY == 0:
                each = (allowance.elapsed() - began) / done
                allowance.require(each * (2 * len(kinds) - done), what, "fewer rounds")
        return allowance.elapsed() - began

    def _drafted(self) -> tuple[Result, Labels]:
        """The result of the first round's search, and a row of labels for each round."""
        allowance, count = self._allowance, self._count
        preparing = self._prepare()
        efforts = scaled(_DRAFTING, self._spec, count) / count if count > 1 else 1
        part = _PART_FOR_DRAFTING / count if count > 1 else 1
        labels = np.full(self._present.shape, LEFT_OUT)
        first = self._rounds[0]
        with _in_round(0):
            model = allowance.solve_first(first.spec(first.book), part, efforts)
        labels[0] = first.of_all(model.labels)
        if allowance.is_timed:
            for_results = seconds_for_results(first.scorer, model, labels[0], count)
            what = f"{count:,} rounds of {self._spec.n:,} {self._spec.noun}s"
            allowance.require(for_results, what, "fewer rounds")
            # To hand the rounds to the core takes about as long as to prepare them.
            allowance.keep_back(for_results + preparing / 2)

        known = {first: model.labels}  # for each kind of round, labels that meet its hard rules
        for r, own in enumerate(self._rounds[1:], 1):
            least = least_seconds(self._spec.n, r, allowance)
            with _in_round(r):
                if self._searches_each and allowance.affords(least, 2 * part):
                    spec = self._spec_against(r, labels, np.arange(count) < r, own.book)
                    share = allowance.part_with(least, part)
                    known[own] = self._searched(spec, share, efforts, known.get(own)).labels
                elif own not in known:
                    known[own] = self._any_grouping(own, part)
            labels[r] = own.of_all(known[own])
        return model, labels

    def _any_grouping(self, own: OwnRound, part: float) -> Labels:
        found = nearest_grouping(own.book)
        if own.admits(own.of_all(found)):
            return found
        return self._allowance.solve_first(own.spec(own.book), part, _QUICKEST).labels

    def _searched(self, spec: Spec, part: float, efforts: float, known: Labels | None) -> Result:
        """`known` meets the hard rules, and is fallen back on."""
        allowance = self._allowance
        if known is None:
            return allowance.solve_first(spec, part, efforts)
        # Without a start, a search that misses a hard rule would go on past its time.
        if not (allowance.is_timed and has_hard_rules(spec)):
            try:
                return allowance.solve(spec, part, efforts)
            except InfeasibleError:
                pass
        return allowance.solve(spec, part, efforts, known)

    def _has_repeats(self, labels: Labels) -> bool:
        return any(_core.count_repeats(labels.astype(np.int32), self._book.seating.unit)[0])

    def _as_if_all_came(self) -> Labels | None:
        """The planner's designs leave few repeats, and a few absences spoil little of them."""
        spec, allowance = self._spec, self._allowance
        if not allowance.affords(least_seconds(spec.n, self._count, allowance)):
            return None
        if has_hard_rules(spec) and failing_sections(self._book):
            return None
        efforts = scaled(_DRAFTING, spec, self._count) / self._count
        try:
            first = allowance.solve_first(spec, _PART_FOR_DRAFTING / self._count, efforts)
        except InfeasibleError:
            return None
        planner = Planner(spec, first, self._count, allowance)
        return planner.planned_together(first.labels[None], _PART_FOR_OTHER_PLAN)

    def _by_itineraries(self, visits: Visits, draft: Labels) -> Labels | None:
        allowance = self._allowance
        bounds = [each.book.seating.even or each.book.seating.sizes for each in self._rounds]
        lower = np.sum([each.lower for each in bounds], axis=0)
        upper = np.sum([each.upper for each in bounds], axis=0)
        most_work = allowance.effort(_WORK_FOR_ITINERARIES)
        seconds = allowance.seconds(_PART_FOR_ITINERARIES)
        began = allowance.elapsed()

        def goes_on(work: int) -> bool:
            is_in_time = seconds is None or allowance.elapsed() - began < seconds
            return is_in_time and (most_work is None or work < most_work)

        return by_itineraries(visits, draft, lower, upper, goes_on)

    def _plans_for_new_groups(self, visits: Visits, draft: Labels) -> Iterator[Labels | None]:
        has_choices = any(clause.kind == "placement" for clause in self._book.clauses)
        has_revisits = visits.again(draft).any()
        can_wait = self._allowance.affords(
            least_seconds(self._spec.n, self._count, self._allowance)
        )
        if (has_choices or has_revisits) and can_wait and not self._book.seating.leaves_out:
            yield self._by_itineraries(visits, draft)
        if has_revisits:
            yield rotated(draft[self._present.sum(axis=1).argmax()], self._count, visits)

    def _other_plans(self, draft: Labels) -> Iterator[Labels | None]:
        """They need not meet the sizes or the rules."""
        seating, visits = self._book.seating, self._visits
        if visits:
            yield from self._plans_for_new_groups(visits, draft)
        if self._spec.n > _core.LONG_TABLE or not self._has_repeats(draft):
            return
        if not visits or seating.pins:
            yield self._as_if_all_came()
        elif seating.sections.count == 1 and self._repeats_tier == "repeats":
            n, m = self._spec.n, seating.m
            yield with_imagined_hosts(n, m, self._count, self._allowance, _PART_FOR_OTHER_PLAN)

    def _keeps_hard_rules(self, labels: Labels) -> bool:
        return all(own.admits(row) for own, row in zip(self._rounds, labels, strict=True))

    def _best_without_anneal(self, starts: list[Labels]) -> Labels:
        """The anneal keeps an n × n table, which a long table has no room for."""
        if self._visits is None:
            return starts[0]
        # Itineraries take all choices into account, but no other wish.
        visits, (draft, *others) = self._visits, starts
        usable = [draft, *filter(self._keeps_hard_rules, others)]
        if {clause.kind for clause in self._book.clauses} == {"placement"} and others:
            usable.sort(key=lambda labels: labels is not others[0])
        return min(usable, key=lambda labels: int(visits.again(labels).sum()))

    def _planned_together(self, draft: Labels) -> Labels:
        allowance, visits = self._allowance, self._visits
        plans = (plan for plan in self._other_plans(draft) if plan is not None)
        starts = [draft, *(np.where(self._present, plan, LEFT_OUT) for plan in plans)]
        if self._spec.n > _core.LONG_TABLE:
            return self._best_without_anneal(starts)
        kinds = dict.fromkeys(self._rounds)
        clauses = [clause for own in kinds for clause in own.planned_book.clauses]
        tiers = tier_order([*clauses, holding(self._repeats_tier)])
        problems = {own: own.for_core(tiers) for own in kinds}
        empty = _core.Draft([], self._count, [], 0, 0, 0)
        empty.timetable = _core.TimetableProblem(
            rounds=[problems[own][1] for own in self._rounds],
            unit=self._book.seating.unit.tolist(),
            bases=visits.bases.tolist() if visits else [],
            homes=visits.homes.tolist() if visits else [],
            alone_sits_out=self._alone_sits_out,
            new_groups_tier=tiers.index("new_groups"),
            sitting_tier=tiers.index("sitting_out"),
            repeats_tier=tiers.index(self._repeats_tier),
            starts=[start.ravel().tolist() for start in starts],
        )
        work = allowance.effort(min(_LEAST_WORK + _WORK_EACH_SEAT * draft.size, _MOST_WORK))
        found = allowance.plan(self._spec, empty, allowance.seconds(_PART_FOR_ANNEAL), work)
        return found.astype(np.int64).reshape(draft.shape)

    def _kinds(self) -> tuple[Labels, Mask]:
        """Those of one kind can trade their parts. Also returns who is in a unit that is parted."""
        unit = self._book.seating.unit
        homes = self._visits.homes if self._visits else np.zeros_like(unit)
        traits = np.vstack([self._present, homes]).T
        kinds = np.unique(traits, axis=0, return_inverse=True)[1].ravel()
        of_unit = np.empty(unit.max() + 1, np.int64)
        of_unit[unit] = kinds
        is_parted: Mask = np.isin(unit, unit[kinds != of_unit[unit]])
        return np.where(is_parted, -1 - unit, kinds), is_parted

    def _recast(self, labels: Labels) -> Labels:
        """For the balance, two who attend the same rounds can trade their parts in all of them."""
        spec, allowance = self._spec, self._allowance
        if spec.n > _core.LONG_TABLE or spec.objective == "dispersion":
            return labels
        if not allowance.affords(least_seconds(spec.n, self._count, allowance)):
            return labels
        if not self._present.all():  # Here the absent pass for left out.
            seating = replace(self._book.seating, leaves_out=True)
            spec = replace(spec, rules=replace(self._book, seating=seating))
        assert spec.rules is not None
        efforts = scaled(_RECASTING, self._spec, self._count)
        work = allowance.effort(max(efforts * self._spec.work_per_effort(), _LEAST_FOR_RECASTING))
        draft = _core.Draft(
            np.concatenate(list(map(spec.to_core, labels))).tolist(),
            self._count,
            benches=[],
            recasting=1e18 if work is None else work,
            sitting_tier=spec.rules.tiers.index("sitting_out"),
            repeats_tier=spec.rules.tiers.index("repeats"),
        )
        kinds, is_parted = self._kinds()
        draft.kinds = kinds.tolist()
        found = allowance.plan(spec, draft, allowance.seconds(_PART_FOR_RECASTING), work)
        recast = np.where(is_parted, labels, spec.from_core(found).reshape(labels.shape))
        return recast if self._present.all() or self._is_no_worse(recast, labels) else labels

    def _is_no_worse(self, labels: Labels, before: Labels) -> bool:
        """By each round's own rules, which differ a little from those that the recasting knows."""
        more = np.zeros(len(self._book.terms), np.int64)
        for own, row, old_row in zip(self._rounds, labels, before, strict=True):
            more += own.shortfalls(row) - own.shortfalls(old_row)
        rules = [term.rule for term in self._book.terms]
        return all(k <= 0 or is_traded(rule) for k, rule in zip(more, rules, strict=True))

    def _polished(self, labels: Labels) -> Labels:
        """Each round is searched again with the others held, as far as the time goes."""
        allowance, count = self._allowance, self._count
        efforts = scaled(_POLISHING, self._spec, count) / count
        for r, own in enumerate(self._rounds):
            least = least_seconds(self._spec.n, count, allowance)
            if not (self._searches_each and allowance.affords(least)):
                break
            start = labels[r][own.present]
            book = own.with_sizes_of(start) if self._alone_sits_out else own.book
            spec = self._spec_against(r, labels, np.arange(count) != r, book)
            part = allowance.part_with(least, 1 / (count - r))
            labels[r] = own.of_all(allowance.solve(spec, part, efforts, start).labels)
        return labels
