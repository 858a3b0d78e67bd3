"""What a report says, whichever way it is shown."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mdgp._arrays import LEFT_OUT, Indices, Labels, groups_of, sizes_of
from mdgp._report.balance import Balance
from mdgp._report.verdicts import Verdict
from mdgp._rules.audit import Outcome
from mdgp._rules.roster import Roster

_READABLE_COLUMNS, _SHOWN_COLUMNS = 1000, 100


@dataclass(frozen=True, eq=False)
class Findings:
    objective: str
    value: float
    labels: Labels
    group_names: list[str]
    columns: list[Balance]  # with figures only for the groups that run
    verdicts: dict[str, Verdict]  # by the columns' names
    rules: list[Outcome]
    warnings: list[str]
    notes: list[str]
    roster: Roster
    claim: str  # what is known of how good the grouping is
    without_group: str  # what the rows that have no group are: "left out" or "absent"

    @property
    def sizes(self) -> list[int]:
        sizes: list[int] = sizes_of(self.labels, len(self.group_names)).tolist()
        return sizes

    @cached_property
    def running(self) -> Indices:
        """The groups that have members. No figure counts the others."""
        return np.flatnonzero(self.sizes)

    @property
    def running_names(self) -> list[str]:
        return [self.group_names[g] for g in self.running]

    @property
    def running_sizes(self) -> list[int]:
        return [size for size in self.sizes if size]

    @property
    def empty_names(self) -> list[str]:
        return [name for name, size in zip(self.group_names, self.sizes, strict=True) if not size]

    @property
    def shown_columns(self) -> list[Balance]:
        """Of more than anyone could read, those that are least even, in their order."""
        if len(self.columns) <= _READABLE_COLUMNS:
            return self.columns
        imbalances = np.array([each.imbalance for each in self.columns])
        worst = np.argsort(-imbalances, kind="stable")[:_SHOWN_COLUMNS]
        return [self.columns[k] for k in np.sort(worst)]

    @property
    def on_hidden_columns(self) -> str:
        if len(self.columns) <= _READABLE_COLUMNS:
            return ""
        return f"These are the {_SHOWN_COLUMNS} least even of {len(self.columns):,} columns."

    @property
    def left_out(self) -> Indices:
        return np.flatnonzero(self.labels == LEFT_OUT)

    @property
    def totals(self) -> dict[str, list[str]]:
        """Each running group's, under a title, for each column that a `Total` reads."""
        return {
            f"total {by}"
            if isinstance(by := each.term.rule.by, str)
            else "total" + f" of rule {k + 1}" * (len(self.rules) > 1): [
                f"{total:,.10g}" for total in totals[self.running]
            ]
            for k, each in enumerate(self.rules)
            if (totals := each.found.totals) is not None
        }

    def members(self, most: int) -> list[str]:
        """For each group that runs, the names of its first members."""
        groups = groups_of(self.labels, len(self.group_names))
        return [self.roster.names(group, most) for group in groups if len(group)]
