"""`report`: how alike the groups of any labels are."""

import math
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._evaluate import score
from mdgp._labels import Labels, named_labels
from mdgp._problem import Problem
from mdgp._report.balance import Balance, measure
from mdgp._result import Result
from mdgp._rules.audit import Unmet, audit
from mdgp._rules.roster import Roster


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """Print it for the terminal's view, or use `to_html()` or `to_dict()`."""

    objective: str
    value: float
    labels: Labels
    group_names: list[str]
    columns: list[Balance]
    unmet: list[Unmet]
    notes: list[str]
    roster: Roster

    @property
    def sizes(self) -> list[int]:
        sizes: list[int] = np.bincount(self.labels, minlength=len(self.group_names)).tolist()
        return sizes

    def members(self, most: int) -> list[str]:
        """For each group, the names of its first members."""
        groups = np.split(np.argsort(self.labels, kind="stable"), np.cumsum(self.sizes)[:-1])
        return [
            ", ".join(map(self.roster.name, group[:most].tolist()))
            + (f" and {len(group) - most:,} more" if len(group) > most else "")
            for group in groups
        ]

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON. A figure that does not exist is None."""
        columns = {
            each.column.name: {
                "imbalance": each.imbalance,
                "by_chance": each.by_chance,
                "unit": each.unit,
                "groups": {
                    title: [x if math.isfinite(x) else None for x in figures]
                    for title, figures in zip(each.titles, each.figures.T.tolist(), strict=True)
                },
            }
            for each in self.columns
        }
        return {
            "objective": self.value,
            "labels": self.labels.tolist(),
            "sizes": self.sizes,
            "group_names": self.group_names,
            "notes": self.notes,
            "balance": columns,
            "unmet": list(map(asdict, self.unmet)),
        }

    def to_html(self) -> str:
        """One self-contained page."""
        from mdgp._report.page import page

        return page(self)

    def __repr__(self) -> str:
        from mdgp._report.terminal import view

        return view(self)


def report(problem: Problem, labels: Result | ArrayLike) -> Report:
    """The balance of a result, or of any labels, in the problem's columns and under its rules."""
    if not isinstance(problem, Problem):
        raise InputError(f"problem is {shown(problem)}; give a Problem")
    spec = problem._spec
    numbers, names = named_labels(labels.labels if isinstance(labels, Result) else labels, problem)
    value, estimated = score(spec, numbers, exactly=False)
    return Report(
        spec.objective,
        value,
        numbers,
        names,
        [measure(column, numbers, len(names)) for column in spec.columns],
        audit(spec.rules, numbers) if spec.rules else [],
        spec.notes + ["the objective is estimated from a sample of pairs"] * estimated,
        spec.roster or Roster(spec.n),
    )
