"""One round with a problem of its own, and its search with the other rounds held."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from mdgp import _core
from mdgp._arrays import LEFT_OUT, Labels, Mask, sizes_of
from mdgp._problem.attendance import book_of_round, spec_among, spec_with_absent
from mdgp._problem.spec import Spec
from mdgp._rules.audit import audit
from mdgp._rules.for_core import CoreGroups, core_problem
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.seating import Placed
from mdgp._rules.term import Clause
from mdgp._search.round_results import Scorer


def holding(tier: str) -> Clause:
    """It costs nothing, but has the tier numbered."""
    none = np.zeros(0, np.intp)
    return Clause("placement", tier, none, none)


class OwnRound:
    """Rounds that the same people attend share one of these."""

    def __init__(self, whole: Spec, present: Mask) -> None:
        self._whole, self.present = whole, present

    def prepare(self) -> None:
        """This comes before all else."""
        whole = self._whole
        self.book = book_of_round(whole, self.present)
        own = replace(whole, sizes=self.book.seating.sizes, rules=self.book)
        self.scorer = Scorer(spec_with_absent(whole, self.present), own, self.present)

    def spec(self, book: Rulebook) -> Spec:
        return spec_among(self._whole, self.present, book)

    def of_all(self, labels: Labels) -> Labels:
        """From the labels of those present."""
        found = np.full(len(self.present), LEFT_OUT)
        found[self.present] = labels
        return found

    def with_sizes_of(self, labels: Labels) -> Rulebook:
        """Being alone can be counted as a turn only once it is settled in which groups that is."""
        seating = self.book.seating
        sizes = tuple(sizes_of(labels, seating.m).tolist())
        exact = replace(seating.sizes, lower=sizes, upper=sizes)
        leaves_out = sum(sizes) < seating.roster.n
        settled = replace(seating, sizes=exact, even=None, leaves_out=leaves_out)
        return replace(self.book, seating=settled)

    def shortfalls(self, labels: Labels) -> Labels:
        """The count of each rule, for labels of all elements."""
        placed = Placed(labels[self.present], self._whole.sizes.titles)
        return np.array([each.found.count for each in audit(self.book, placed)], np.int64)

    def admits(self, labels: Labels) -> bool:
        """Whether these labels of all elements meet its hard rules, and its sizes as wished for."""
        seating, placed = self.book.seating, Placed(labels[self.present], self._whole.sizes.titles)
        wanted, sections = seating.even or seating.sizes, seating.sections
        is_at_home = (sections.of_group[placed.labels] == sections.of_element)[placed.kept].all()
        fits = not wanted.misfits(placed.sizes).any() and (seating.leaves_out or placed.kept.all())
        outcomes = audit(self.book, placed, hard_only=True)
        return bool(is_at_home and fits) and all(each.met for each in outcomes)

    @cached_property
    def planned_book(self) -> Rulebook:
        """Joint planning has no objective to trade a wish against, so there it comes last."""
        traded = [replace(clause, tier="settling") for clause in self.book.traded]
        return replace(self.book, extra=self.book.extra + traded)

    def for_core(self, tiers: list[str]) -> tuple[_core.Problem, _core.RoundProblem]:
        """Its rules with these tiers. The second borrows from the first, which must be kept."""
        book, seating = self.planned_book, self.book.seating
        clauses = book.clauses + [holding(tier) for tier in tiers if tier not in book.tiers]
        n, metric = seating.roster.n, _core.Metric.__members__["euclidean"]
        alike = _core.Features(np.zeros((n, 1)), metric, np.zeros((n, 0), np.int32), np.zeros(0), 0)
        objective = _core.Objective.__members__["variance"]
        problem = core_problem(_core.Elements(None, alike), objective, seating, clauses)
        groups = CoreGroups(seating)
        labels = groups.to_ours(np.arange(groups.count))
        people = np.flatnonzero(self.present)
        return problem, _core.RoundProblem(problem, people.tolist(), labels.tolist())
