"""Figures as text, alike in the terminal and on the page."""

import math

import numpy as np

from mdgp._arrays import Floats
from mdgp._checks import from_to
from mdgp._report.balance import Balance
from mdgp._tables.columns.column import Numeric


def texts(balance: Balance, row: Floats) -> list[str]:
    """One group's figures, to about a hundredth of the column's deviation."""
    if not isinstance(balance.column.values, Numeric):
        return [f"{count:,.0f}" for count in row]
    spread = balance.overall[1]
    digits = min(12, max(0, 2 - math.floor(math.log10(spread)))) if 0 < spread < math.inf else 2
    mean, deviation = ("–" if np.isnan(x) else f"{x:,.{digits}f}" for x in row)
    if balance.column.kind == "date" and mean != "–":
        mean = str(np.datetime64(round(row[0]), "D"))
    return [mean, deviation]


def span(balance: Balance) -> str:
    """The range of the groups' figures, in a line."""
    ends = np.fmin.reduce(balance.figures), np.fmax.reduce(balance.figures)
    ranges = zip(balance.titles, *(texts(balance, end) for end in ends), strict=True)
    parts = [f"{title} {from_to(low, high)}" for title, low, high in ranges]
    return ", ".join(parts[:5]) + (", …" if len(parts) > 5 else "")


def judgements(balance: Balance, noun: str) -> list[tuple[str, str, str]]:
    """What is judged, how far off the worst group is, and the same for a random split."""

    def amount(value: float) -> str:
        return f"{value:.3f} SD" if balance.unit == "SD" else f"{value:.1f} {noun}s"

    if balance.within:
        return [("unlike within", f"{balance.within.found:.0%}", f"{balance.within.by_chance:.0%}")]
    first = "means" if balance.unit == "SD" else "counts"
    rows = [(first, amount(balance.imbalance), amount(balance.by_chance))]
    if balance.spread:
        rows.append(("spreads", f"{balance.spread.found:.1%}", f"{balance.spread.by_chance:.1%}"))
    return rows
