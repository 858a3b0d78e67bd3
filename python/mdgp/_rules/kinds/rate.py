"""`Rate`."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mdgp._arrays import LEFT_OUT, Floats
from mdgp._checks import real_number
from mdgp._errors import InputError
from mdgp._options import option, rule_option
from mdgp._rules.amounts import Amounts
from mdgp._rules.flag import Flag
from mdgp._rules.group_columns import is_ranking, says_rank, says_rating
from mdgp._rules.keywords import keyword
from mdgp._rules.present import Present
from mdgp._rules.ratings import Ratings
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.term import ANYWHERE, Clause, Count, Ints, Term
from mdgp._sizes import Sizes

# In all. The exact start adds up costs as doubles, in which a missed floor outweighs all of them.
_MOST_STEPS = 2.0**38


@dataclass(frozen=True, repr=False)
class Rate(Rule):
    """A number for each group, where more is better. The sum of everyone's is made greatest.

    Before that, few get a group that they rate below `at_least`; if it is hard, nobody does. `by`
    is a column for each group, matched by its title or else in order; a row of numbers for each
    element; or `{element: {group: number}}`. A blank counts 0. A wish.
    """

    at_least: float | None = keyword(None, float, "At least", "few get a group rated below this")

    _WORDS = Words("Ratings of groups", "A column for each group; more is better.", ("number",))
    _FLAGS = (
        Flag("rate", "A,B,C[=3]", "ratings of each group; few get less than 3", number="at_least"),
    )
    _TAKES_MAPPING = _TAKES_COLUMNS = _NAMES_GROUPS = _LETS_CHOOSE = True
    _COLUMN_KIND = "number"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.at_least is not None:
            self._set(at_least=real_number("at_least", self.at_least))
        elif self.hard:
            raise InputError(
                f"{self} is hard, but has no least rating; give it {option('at_least')}, "
                "or leave it a wish"
            )

    def _checked_by(self) -> Any:
        if hasattr(self.by, "columns"):  # The titles of a frame say which groups it rates.
            import narwhals

            return tuple(narwhals.from_native(self.by, eager_only=True).rows(named=True))
        return super()._checked_by()

    def _chosen_groups(self, roster: Roster) -> list[str] | int:
        return Ratings.of(self, roster).groups()


def _clause(
    tier: str, elements: Ints, costs: Ints, if_left_out: Ints | None, **more: Any
) -> Clause:
    """From a row of costs for each element. Its worst is the usual one, which saves entries."""
    usual = costs.max(axis=1, initial=0)
    rows, groups = np.nonzero(costs < usual[:, None])
    entries = [
        (elements[rows], groups, costs[rows, groups] - usual[rows]),
        (elements, np.full(len(elements), ANYWHERE), usual),
    ]
    if if_left_out is not None:
        entries.append((elements, np.full(len(elements), LEFT_OUT), if_left_out - usual))
    who, marks, amounts = (np.concatenate(each) for each in zip(*entries, strict=True))
    return Clause("placement", tier, who, marks, amounts, **more)


class RateTerm(Term):
    TIER = "choices"
    rule: Rate

    def __init__(self, rule: Rate, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        ratings = Ratings.of(rule, roster)
        given = ratings.for_groups(sizes)
        self.raters = np.flatnonzero(~np.isnan(given).all(axis=1))
        if not len(self.raters):
            raise InputError(f"{rule} finds no numbers; give it a column of ratings for each group")
        self.values: Floats = np.nan_to_num(given[self.raters])
        self.amounts = Amounts.of(self.values, _MOST_STEPS)
        self.is_exact = self.amounts.is_exact
        self.is_too_low = self.values < (-np.inf if rule.at_least is None else rule.at_least)
        if rule.hard:
            self.pins = {
                u: frozenset(np.flatnonzero(~row).tolist())
                for u, row in zip(self.raters.tolist(), self.is_too_low, strict=True)
                if row.any()
            }
        self.warnings = self._doubts(ratings)

    def _doubts(self, ratings: Ratings) -> list[str]:
        found, values = [], ratings.values[self.raters]
        rows = [row[~np.isnan(row)].tolist() for row in values[:1000]]
        # Few would all give each of three or more numbers just once by chance.
        are_orders = len(rows) > 3 and all(len(row) > 2 and is_ranking(row) for row in rows)
        titles = ratings.titles if ratings.are_columns else []
        if titles and (says_rank(titles) or (are_orders and not says_rating(titles))):
            found.append(
                f"{self.rule} takes the greatest number for the best, but these look like ranks; "
                f"if 1 is the best, use {rule_option('Prefer', titles)}"
            )
        if ratings.unread:
            more = f", and {len(ratings.unread) - 1:,} more" if len(ratings.unread) > 1 else ""
            found.append(
                f"{self.rule} finds no number in {ratings.unread[0]}{more}; such a cell counts "
                "as a blank, so write a number there if that is wrong"
            )
        if np.isnan(values).any() and (values < 0).any():
            found.append(
                f"{self.rule} counts a blank as 0, which is more than some of the ratings; "
                "if that is wrong, fill in the blanks"
            )
        return found

    def _keep_only(self, present: Present) -> None:
        kept = present.mask[self.raters]
        self.raters = present.numbers[self.raters[kept]]
        self.values = self.values[kept]
        self.is_too_low = self.is_too_low[kept]
        self.amounts = replace(self.amounts, steps=self.amounts.steps[kept])

    def meaning(self) -> str:
        if self.rule.at_least is None:
            return "the ratings that people gave their groups add up to as much as they can"
        return f"everyone gets a group that they rate at least {self.rule.at_least:g}"

    def clauses(self, seating: Seating) -> list[Clause]:
        steps, leaves_out = self.amounts.steps, seating.leaves_out
        best = steps.max(axis=1)
        # To be left out is worth 0, or the worst rating if that is less.
        if_left_out = best - steps.min(axis=1).clip(max=0) if leaves_out else None
        costs, step = best[:, None] - steps, self.amounts.scale
        if self.rule.at_least is None:
            return [_clause("ranks", self.raters, costs, if_left_out, step=step, is_sum=True)]
        without = np.ones(len(steps), np.int64) if leaves_out else None
        floor = self.is_too_low.astype(np.int64)
        return [
            _clause(self.TIER, self.raters, floor, without, part="floor"),
            _clause("ranks", self.raters, costs, if_left_out, step=step, is_sum=True, part="score"),
        ]

    def count(self, seating: Seating, placed: Placed) -> Count:
        if not len(self.raters):
            return Count(0, "", detail="nobody who gave ratings is present")
        labels, rows = placed.labels[self.raters], np.arange(len(self.raters))
        is_rated = (labels != LEFT_OUT) & (labels < self.values.shape[1])
        groups = np.where(is_rated, labels, 0)
        got = np.where(is_rated, self.values[rows, groups], 0)
        short = is_rated & self.is_too_low[rows, groups]
        if self.rule.at_least is not None and not self.rule.hard:
            short |= ~is_rated
        best = self.values.max(axis=1)
        detail = (
            f"the ratings add up to {got.sum():,.10g}, and everyone's highest to "
            f"{best.sum():,.10g}; {(is_rated & (got == best)).sum():,} of {len(rows):,} got their "
            f"highest, and the lowest is {got[is_rated].min(initial=best.max()):g}"
        )
        what = f"{self.roster.noun}s that rate their group too low"
        return Count(int(short.sum()), what, self.raters[short], detail=detail)
