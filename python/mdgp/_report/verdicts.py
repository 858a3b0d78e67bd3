"""The verdict on each column, and for one that is uneven, the likely reason and a remedy."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mdgp._arrays import Labels
from mdgp._options import option
from mdgp._problem.spec import Spec
from mdgp._report.balance import Balance, Judged
from mdgp._report.best_possible import CLEARLY, Budget, is_best_possible
from mdgp._report.evenness import MOST_FOR_ROUNDING, MOST_GAP, is_even
from mdgp._report.on_purpose import is_on_purpose, may_unbalance
from mdgp._rules.audit import Outcome
from mdgp._rules.limits import limiting_rules, reason_and_remedy
from mdgp._rules.rule import Rule
from mdgp._rules.seating import Placed

EVEN, BEST_POSSIBLE, AS_ASKED, UNEVEN = "even", "best possible", "as asked", "uneven"

_MORE_WEIGHT = 4  # Twice the weight seldom shows in the groups.


@dataclass(frozen=True)
class Verdict:
    word: str
    reason: str = ""
    remedy: str = ""

    @property
    def is_even(self) -> bool:
        return self.word in (EVEN, BEST_POSSIBLE)


def is_gathered(within: Judged) -> bool:
    """Whether the members of a group are clearly more alike than in a random split.

    Small groups show that in what is left within them, and large ones in what lies between them.
    """
    return within.found <= 0.75 * within.by_chance or 1 - within.found > 4 * (1 - within.by_chance)


class Judge:
    """Of one grouping. `labels` number the groups that run, and skip the rows that have none."""

    def __init__(
        self, spec: Spec, placed: Placed, labels: Labels, rules: list[Outcome], is_searched: bool
    ) -> None:
        self._spec, self._placed, self._labels, self._rules = spec, placed, labels, rules
        self._m, self._is_searched = int(labels.max()) + 1, is_searched
        sizes = np.bincount(labels)
        self._size_ratio = float(sizes.min() / sizes.max())
        self._budget = Budget()

    def verdict(self, balance: Balance) -> Verdict:
        if self._is_even(balance):
            if balance.within and not is_gathered(balance.within):
                return Verdict(EVEN, *self._cause(balance))
            return Verdict(EVEN)
        if balance.within:
            if is_gathered(balance.within):
                return Verdict(AS_ASKED, "its members are to be alike within each group")
        elif self._is_best_possible(balance):
            return Verdict(BEST_POSSIBLE)
        for outcome in self._rules:
            if is_on_purpose(outcome, balance, self._placed):
                return Verdict(AS_ASKED, f"{outcome.term.rule} makes it unequal")
        if self._is_even_in_sections(balance):
            return Verdict(AS_ASKED, "the sections differ, and each group is like its own section")
        return Verdict(UNEVEN, *self._cause(balance))

    def _is_even(self, balance: Balance) -> bool:
        if balance.unit == "SD":  # Most columns of numbers need no second look at their values.
            if balance.imbalance <= MOST_GAP:
                return True
            if balance.imbalance > MOST_GAP + MOST_FOR_ROUNDING:
                return False
            if not self._budget.allows_look_at(len(self._labels)):
                return False
        return is_even(balance.with_values(), self._labels, self._m)

    def _is_best_possible(self, balance: Balance) -> bool:
        # Rare values do least harm in groups of their own, which matter only by their sizes.
        if balance.is_one_to_a_group and balance.imbalance * (1 - self._size_ratio) < CLEARLY / 2:
            return True
        return self._budget.allows_look_at(len(self._labels)) and is_best_possible(
            balance.with_values(), self._labels, self._m, self._budget
        )

    @cached_property
    def _sections(self) -> Labels | None:
        """Each row's, if there are several and no group mixes them."""
        book = self._spec.rules
        if book is None or book.seating.sections.count == 1:
            return None
        sections = book.seating.sections.of_element[self._placed.kept].astype(np.int64)
        is_kept_to = len(np.unique(sections * self._m + self._labels)) == self._m
        return sections if is_kept_to else None

    def _is_even_in_sections(self, balance: Balance) -> bool:
        if balance.within or self._sections is None:
            return False
        return self._budget.allows_look_at(len(self._labels)) and is_even(
            balance.with_values(), self._labels, self._m, self._sections
        )

    @cached_property
    def _limiting(self) -> list[Rule]:
        return limiting_rules(self._spec.rules, self._placed) if self._spec.rules else []

    def _cause(self, balance: Balance) -> tuple[str, str]:
        """The likeliest reason why a column is not as it should be, and the remedy."""
        spec, name = self._spec, balance.column.name
        own = [each.term.rule for each in self._rules if may_unbalance(each.term, balance.column)]
        if rules := self._limiting or own:
            return reason_and_remedy(rules)
        reading = spec.roster.reading if spec.roster else None
        variance = f"{option('objective', 'variance')} aims at equal means alone"
        if not spec.by_sums and not balance.within:
            reason = f"the objective {spec.objective!r} does not aim at equal groups"
            remedy = variance
        elif spec.sparse_table or len(spec.columns) > 1:
            reason = f"it competes with the other columns{' and the rules' if spec.rules else ''}"
            remedy = "multiply it by 2 to give it more say"
            if reading:
                weight = _MORE_WEIGHT * reading._weights.get(name, 1) or 1
                more = option("weights", {name: int(weight) if weight % 1 == 0 else weight})
                remedy = f"{more} would give it more say"
        elif self._rules:
            return reason_and_remedy([each.term.rule for each in self._rules])
        elif not self._is_searched:
            return "the groups were made by hand or for another aim", "make them anew"
        elif spec.objective == "kplus" and balance.unit == "SD" and not balance.within:
            reason, remedy = "the search makes the spreads alike too", variance
        else:
            reason, remedy = "the search was too short", f"raise {option('effort')}"
        if not self._is_searched:
            reason = f"the groups were made by hand or for another aim, or because {reason}"
            remedy = f"make them anew, and if that is not enough, {remedy}"
        return reason, remedy
