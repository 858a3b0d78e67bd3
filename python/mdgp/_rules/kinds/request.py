"""`Request`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from mdgp import _core
from mdgp._arrays import Mask
from mdgp._cells import NOBODY, key_of
from mdgp._changes import Change
from mdgp._checks import is_list, shown, whole_number
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._rules.flag import Flag
from mdgp._rules.group_names import entries_of
from mdgp._rules.keywords import keyword
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, Words
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.term import Clash, Clause, Count, Ints, Term
from mdgp._sizes import Sizes
from mdgp._tables.columns.column import People


@dataclass(frozen=True, repr=False)
class Request(Rule):
    """Everyone is with at least `at_least` of those they name, or with all if those are fewer.

    `by` is one or several columns of names, `{element: elements}`, or a list for each element.
    A wish.
    """

    at_least: int = keyword(1, int, "At least", "so many of those that they name")

    _WORDS = Words("At least one friend from", "Everyone is with someone they named.", ("people",))
    _FLAGS = (
        Flag(
            "request", "A,B[=2]", "everyone is with one of those they name, or 2", count="at_least"
        ),
    )
    _TAKES_MAPPING = _TAKES_COLUMNS = True
    _COLUMN_KIND = "people"

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(at_least=whole_number("at_least", self.at_least, 1))


def _flat(given: Any) -> list[Any]:
    return [name for item in given for name in _flat(item)] if is_list(given) else [given]


def _pairs(rule: Request, roster: Roster) -> Ints:
    """Rows of one who asks and one whom they name."""
    if not (columns := roster.columns(rule)):
        pairs = [
            (u, roster.element(int(name) if isinstance(name, float) and name % 1 == 0 else name))
            for u, given in entries_of(rule, roster).items()
            for name in _flat(given)
            if roster.with_id(name) or key_of(name) not in NOBODY | {"-1"}
        ]
        return np.array(pairs, np.int32).reshape(-1, 2)
    found = []
    for column in columns:
        if not isinstance(column.values, People):
            raise InputError(
                f"{rule} needs names of other rows, but column {shown(column.name)} is given as "
                f"{column.kind}; drop it from {option('kinds')}"
            )
        found.append(np.stack([column.values.namers, column.values.named], axis=1))
    return np.concatenate(found)


class RequestTerm(Term):
    TIER = "requests"
    rule: Request

    def __init__(self, rule: Request, roster: Roster, sizes: Sizes) -> None:
        super().__init__(rule, roster, sizes)
        pairs = np.unique(_pairs(rule, roster), axis=0)
        self.namers, self.named = pairs[pairs[:, 0] != pairs[:, 1]].T
        self.needed = np.minimum(np.bincount(self.namers, minlength=roster.n), rule.at_least)
        if not len(self.namers):
            self.warnings.append(
                f"{rule} does nothing, since nobody names another row; "
                f"check the names, or say which column has the rows' own with {option('id')}"
            )

    def _keep_only(self, present: Present) -> None:
        """Nobody needs more of those they name than are present."""
        kept = present.mask[self.namers] & present.mask[self.named]
        self.namers = present.numbers[self.namers[kept]]
        self.named = present.numbers[self.named[kept]]
        at_hand = np.bincount(self.namers, minlength=present.n)
        self.needed = np.minimum(at_hand, self.needed[present.mask])

    def meaning(self) -> str:
        fewer = ", or with all if they name fewer" * (self.rule.at_least > 1)
        return f"everyone is with at least {self.rule.at_least} of those they name{fewer}"

    def clauses(self, seating: Seating) -> list[Clause]:
        askers = np.flatnonzero(self.needed)
        elements = np.concatenate([askers, self.named])
        marks = np.searchsorted(askers, np.concatenate([askers, self.namers]))
        amounts = np.concatenate([-self.needed[askers], np.ones_like(self.named)])
        bounds = np.array([[0, _core.UNBOUNDED]])
        return [Clause("request", self.tier, elements, marks, amounts, bounds=bounds)]

    def _short(self, labels: Ints) -> Mask:
        met = self.namers[labels[self.namers] == labels[self.named]]
        short: Mask = np.bincount(met, minlength=len(labels)) < self.needed
        return short

    def count(self, seating: Seating, placed: Placed) -> Count:
        short = np.flatnonzero(self._short(placed.labels) & placed.kept)
        few = "none" if self.rule.at_least == 1 else "too few"
        return Count(len(short), f"{self.roster.noun}s with {few} of those they name", short)

    def clashes(self, seating: Seating) -> Iterator[Clash]:
        fewer = [Change("at_least", self.rule.at_least - 1, self.rule)] * (self.rule.at_least > 1)
        if (short := self._short(seating.sections.of_element)).any():
            names = self.roster.names(np.flatnonzero(short))
            yield Clash(f"{names} named too few of their own section", fewer)
        if (most := self.needed.max()) >= max(seating.sizes.upper):
            yield Clash(
                f"{self.roster.names(np.flatnonzero(self.needed == most))} must be with {most} "
                f"others, but no group holds more than {max(seating.sizes.upper)}",
                [Change("max_size", int(most) + 1), *fewer],
            )
