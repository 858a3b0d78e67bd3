"""A column of numbers as whole steps, so that its sums are exact."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mdgp import _core
from mdgp._arrays import LARGEST_FEATURE, Floats
from mdgp._cells import is_missing
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.term import Ints
from mdgp._tables.columns.column import Numeric

_MOST_DECIMALS = 9


def number_in(label: Any, rule: Rule, roster: Roster, element: int) -> float:
    """What a rule was given for this element; NaN if it is blank."""
    try:
        number = float(label)
    except (TypeError, ValueError, OverflowError):
        number = np.nan if is_missing(label) else np.inf
    if abs(number) > LARGEST_FEATURE:
        raise InputError(f"{rule} has {shown(label)} for {roster.name(element)}; give a number")
    return number


def numbers_of(rule: Rule, roster: Roster) -> Floats:
    """NaN where missing."""
    for column in roster.columns(rule):
        if column.fault:
            raise InputError(column.fault)
        if not isinstance(column.values, Numeric):
            raise InputError(
                f"{rule} adds up numbers, but column {shown(column.name)} is {column.kind}; "
                "choose a column of numbers"
            )
        return column.values.values
    labels = roster.labels(rule)
    return np.array([number_in(label, rule, roster, u) for u, label in enumerate(labels)])


@dataclass(frozen=True, eq=False)
class Amounts:
    steps: NDArray[np.int64]
    scale: float  # steps in a unit
    is_exact: bool

    @classmethod
    def of(cls, values: Floats, most_steps: float, longest: float = math.inf) -> "Amounts":
        """Decimals stay exact if they fit; or else the values are rounded to use `most_steps`.

        A value of over `longest` steps is not taken for a decimal, unless all are whole numbers.
        """
        total = float(np.abs(values).sum())
        for scale in (float(10**decimals) for decimals in range(_MOST_DECIMALS + 1)):
            steps = np.rint(values * scale)
            if scale > 1 and np.abs(steps).max() > longest:
                break
            if total * scale <= most_steps and np.allclose(steps, values * scale, 1e-13, 0):
                return cls(steps.astype(np.int64), scale, True)
        return cls.rounded(values, most_steps)

    @classmethod
    def rounded(cls, values: Floats, most_steps: float) -> "Amounts":
        total = float(np.abs(values).sum())
        scale = math.ldexp(1, min(1000, math.frexp(most_steps)[1] - math.frexp(total)[1] - 1))
        return cls(np.rint(values * scale).astype(np.int64), scale, False)

    def bounds(self, asked: Floats) -> Floats:
        """In steps. Rounding must not make a sum that meets a bound seem to miss it."""
        with np.errstate(over="ignore"):
            scaled = (asked * self.scale).clip(-_core.UNBOUNDED, _core.UNBOUNDED)
        slack = (
            1e-13 * np.abs(scaled) if self.is_exact else np.full_like(scaled, len(self.steps) / 2)
        )
        return np.stack([np.ceil(scaled - slack)[:, 0], np.floor(scaled + slack)[:, 1]], axis=1)

    def sums(self, labels: Ints, m: int) -> NDArray[np.int64]:
        sums = np.zeros(m + 1, np.int64)  # the last is for those left out
        np.add.at(sums, labels, self.steps)
        return sums[:m]
