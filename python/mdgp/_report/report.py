"""`report`: how alike the groups of any labels are."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._problem.attendance import spec_for_labels, without_group
from mdgp._problem.evaluate import ESTIMATE, score
from mdgp._problem.labels import named_labels
from mdgp._problem.problem import Problem
from mdgp._problem.variants import fitting
from mdgp._report.balance import Balance, Judged, among, measure, random_splits
from mdgp._report.figures import span
from mdgp._report.findings import Findings
from mdgp._report.sparse_balance import measure_sparse
from mdgp._report.summary import headline, verdict
from mdgp._report.terminal import view
from mdgp._report.verdicts import Judge
from mdgp._rules.audit import audit
from mdgp._rules.roster import Roster
from mdgp._rules.seating import Placed
from mdgp._search.claim import claim_about
from mdgp._search.idle_weight import IDLE
from mdgp._search.result import Result
from mdgp._search.trade_off import OPENING


def _judged(first: str, second: str, judged: Judged | None) -> dict[str, float]:
    return {first: judged.found, second: judged.by_chance} if judged else {}


def _for_every_group(balance: Balance, found: Findings) -> dict[str, list[float | None]]:
    """An empty group has counts of 0, and no mean."""
    blank = math.nan if balance.unit == "SD" else 0.0
    figures = np.full((len(balance.titles), len(found.group_names)), blank)
    figures[:, found.running] = balance.figures.T
    return {
        title: [x if math.isfinite(x) else None for x in own]
        for title, own in zip(balance.titles, figures.tolist(), strict=True)
    }


def _fields(balance: Balance, found: Findings) -> dict[str, Any]:
    judged = found.verdicts[balance.column.name]
    return {
        "imbalance": balance.imbalance,
        "by_chance": balance.by_chance,
        "unit": balance.unit,
        "verdict": judged.word,
        "even": judged.is_even,
        "reason": judged.reason,
        "remedy": judged.remedy,
        "range": span(balance),
        "groups": _for_every_group(balance, found),
        **_judged("spread_imbalance", "spread_by_chance", balance.spread),
        **_judged("within", "within_by_chance", balance.within),
    }


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """Print it for the terminal's view, or use `to_html()` or `to_dict()`."""

    _findings: Findings

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON. A figure that does not exist is None."""
        found = self._findings
        columns = {each.column.name: _fields(each, found) for each in found.columns}
        return {
            "objective": found.value,
            "labels": found.labels.tolist(),
            "sizes": found.sizes,
            "group_names": found.group_names,
            "empty_groups": found.empty_names,
            "notes": found.warnings + found.notes,
            "warnings": found.warnings,
            "balance": columns,
            "summary": f"{headline(found)}. {verdict(found)}".strip(),
            "rules": [each.to_dict() for each in found.rules],
            "unmet": [each.to_dict() for each in found.rules if not each.is_surely_met],
        }

    def to_html(self) -> str:
        """One self-contained page."""
        from mdgp._report.page import page

        return page({"": self._findings})

    def __repr__(self) -> str:
        return view(self._findings)


def report(problem: Problem, labels: Result | ArrayLike) -> Report:
    """The balance of a result, or of any labels, in the problem's columns and under its rules."""
    if not isinstance(problem, Problem):
        raise InputError(f"problem is {shown(problem)}; give a Problem")
    spec = fitting(problem._spec, labels)
    numbers, names = named_labels(labels, spec)
    spec = spec_for_labels(spec, labels, numbers)
    value, estimated = score(spec, numbers, exactly=False)
    placed = Placed(numbers, tuple(names))
    running, kept = np.unique(numbers[placed.kept], return_inverse=True)
    splits = random_splits(kept) if spec.columns or spec.sparse_table else []
    columns = (
        spec.columns if placed.kept.all() else [among(each, placed.kept) for each in spec.columns]
    )
    balances = [
        measure(each, kept, len(running), splits, each.name in spec.similar) for each in columns
    ]
    on_columns = []
    if table := spec.sparse_table:
        balances = measure_sparse(table, placed.kept, kept, len(running), splits, spec.similar)
        if len(balances) < table.width:
            on_columns = [
                f"the figures are for the {len(balances):,} most variable of the "
                f"{table.width:,} columns; the objective counts them all"
            ]
    on_means = (
        [note for note in labels.notes if note.startswith(OPENING) or IDLE in note]
        if isinstance(labels, Result)
        else []
    )
    rules = audit(spec.rules, placed) if spec.rules else []
    judge = Judge(spec, placed, kept, rules, is_searched=isinstance(labels, Result))
    found = Findings(
        spec.objective,
        value,
        numbers,
        names,
        balances,
        {each.column.name: judge.verdict(each) for each in balances},
        rules,
        spec.warnings,
        spec.notes + [ESTIMATE] * estimated + on_means + on_columns,
        spec.roster or Roster(spec.n),
        claim_about(spec, labels) if isinstance(labels, Result) else "",
        without_group(spec, numbers),
    )
    return Report(found)
