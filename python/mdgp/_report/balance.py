"""The figures of balance: for each column, what each group holds and how far off the worst is."""

import statistics
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from mdgp._arrays import Floats, Labels, Mask
from mdgp._tables.columns.column import Category, Column, Numeric, Ticks

MOST_LEVELS = 30  # rarer ones are pooled


class Judged(NamedTuple):
    found: float
    by_chance: float


@dataclass(frozen=True, eq=False)
class Balance:
    """`figures` has a row for each group and a column for each of `titles`.

    For numbers these are the mean and the deviation, and `imbalance` is the farthest that a group's
    mean lies from the overall one, in standard deviations. For a category or a set they are counts,
    and `imbalance` is the farthest that a count lies from its share, in elements.
    """

    column: Column
    titles: list[str]
    figures: Floats
    overall: Floats
    imbalance: float
    by_chance: float  # the imbalance of a typical random split
    spread: (
        Judged | None
    )  # the farthest that a group's SD lies from the overall one, as a part of it
    within: Judged | None  # for a `similar` column, the part of its variance that is within groups
    # A column of sparse features comes without its values, which few verdicts need.
    fetch_values: Callable[[], Floats] | None = None
    is_one_to_a_group: bool = False  # Its values but 0 are of one sign, and no two share a group.

    def with_values(self) -> Column:
        if self.fetch_values is None:
            return self.column
        return replace(self.column, values=Numeric(self.fetch_values()))

    @property
    def unit(self) -> str:
        return "SD" if isinstance(self.column.values, Numeric) else "elements"


def _moments(values: Floats, labels: Labels, m: int) -> Floats:
    known = ~np.isnan(values)
    values, labels = values[known], labels[known]
    counts = np.bincount(labels, minlength=m)
    with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
        means = np.bincount(labels, values, m) / counts
        squares = np.bincount(labels, (values - means[labels]) ** 2, m)
        return np.stack([means, np.sqrt(squares / np.maximum(counts - 1, 0))], axis=1)


def _pooled(column: Category) -> tuple[list[str], Labels]:
    titles, codes = ["(missing)", *column.levels], column.codes + 1
    counts = np.bincount(codes, minlength=len(titles))
    common = [code for code in np.argsort(-counts, kind="stable")[:MOST_LEVELS] if counts[code]]
    common.sort(key=lambda code: (code == 0, titles[code].casefold()))
    place = np.full(len(titles), len(common))
    place[common] = np.arange(len(common))
    others = ["(others)"] if np.count_nonzero(counts) > len(common) else []
    return [titles[code] for code in common] + others, place[codes]


def _figures_of(column: Column) -> tuple[list[str], Callable[[Labels, int], Floats]]:
    """The titles of a column's figures, and how to get those for any labels and group count."""
    values = column.values
    if isinstance(values, Numeric):
        return ["mean", "SD"], partial(_moments, values.values)
    if isinstance(values, Ticks):
        uses = np.bincount(values.codes, minlength=len(values.ticked)) @ values.ticked
        common = np.sort(np.argsort(-uses, kind="stable")[:MOST_LEVELS])
        ticked = values.ticked[:, common][values.codes].T
        return [values.levels[k] for k in common], lambda labels, m: np.stack(
            [np.bincount(labels, each, m) for each in ticked], axis=1
        )
    assert isinstance(values, Category)
    titles, codes = _pooled(values)

    def counts(labels: Labels, m: int) -> Floats:
        cells = np.bincount(labels * len(titles) + codes, minlength=m * len(titles))
        return cells.reshape(m, -1).astype(float)

    return titles, counts


def random_splits(labels: Labels) -> list[Labels]:
    rng = np.random.default_rng(0)
    return [rng.permutation(labels) for _ in range(21 if len(labels) < 20_000 else 3)]


def among(column: Column, kept: Mask) -> Column:
    values = column.values
    if isinstance(values, Numeric):
        return replace(column, values=replace(values, values=values.values[kept]))
    assert isinstance(values, Category | Ticks)
    return replace(column, values=replace(values, codes=values.codes[kept]))


def _farthest(gaps: Floats, scale: float) -> float:
    return float(np.nanmax(np.abs(gaps), initial=0) / scale) if 0 < scale < np.inf else 0.0


def _squares(column: Column, figures: Floats, sizes: Floats) -> float:
    """The sum of squares within groups."""
    if isinstance(column.values, Numeric):
        return float(np.nansum(figures[:, 1] ** 2 * (sizes - 1).clip(0)))
    return float((figures * (1 - figures / np.maximum(sizes, 1)[:, None])).sum())


def measure(
    column: Column, labels: Labels, m: int, splits: list[Labels], is_similar: bool
) -> Balance:
    titles, figures = _figures_of(column)
    overall, found = figures(np.zeros_like(labels), 1)[0], figures(labels, m)
    by_chance = [figures(split, m) for split in splits]
    sizes, is_numeric = (
        np.bincount(labels, minlength=m).astype(float),
        isinstance(column.values, Numeric),
    )

    def judged(fault: Callable[[Floats], float]) -> Judged:
        return Judged(fault(found), statistics.median(map(fault, by_chance)))

    if is_numeric:
        imbalance = judged(lambda each: _farthest(each[:, 0] - overall[0], overall[1]))
    else:
        imbalance = judged(lambda each: _farthest(each - np.outer(sizes, overall) / len(labels), 1))
    spread = within = None
    if is_similar:
        whole = _squares(column, overall[None], np.array([float(len(labels))]))
        within = judged(
            lambda each: _squares(column, each, sizes) / whole if 0 < whole < np.inf else 0.0
        )
    elif is_numeric and sizes.max() > 1:
        spread = judged(lambda each: _farthest(each[:, 1] - overall[1], overall[1]))
    return Balance(column, titles, found, overall, *imbalance, spread, within)
