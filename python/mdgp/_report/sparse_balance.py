"""The figures of balance for sparse features, worked out for all columns at once."""

from functools import partial
from typing import Any

import numpy as np

from mdgp._arrays import Floats, Labels, Mask
from mdgp._problem.features import feature_name
from mdgp._problem.sparse import SparseRows
from mdgp._report.balance import Balance, Judged, measure
from mdgp._tables.columns.column import Column, Numeric

# Each column has figures for each group. Beyond these counts, only the most variable are reported.
_MOST_COLUMNS, _MOST_CELLS = 200_000, 2_000_000


def _moments(points: SparseRows, labels: Labels, m: int) -> tuple[Floats, Floats]:
    """The mean and the deviation, with a row for each column and a column for each group."""
    cells, size = points.columns.astype(np.int64) * m + labels[points.rows()], points.width * m
    sizes = np.bincount(labels, minlength=m)
    with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
        means = np.bincount(cells, points.values, size).reshape(-1, m) / sizes
        zeros = sizes - np.bincount(cells, minlength=size).reshape(-1, m)
        squares = np.bincount(cells, (points.values - means.ravel()[cells]) ** 2, size)
        squares = squares.reshape(-1, m) + zeros * means**2
        return means, np.sqrt(squares / np.maximum(sizes - 1, 0))


def _farthest(figures: Floats, overall: Floats, scales: Floats) -> Floats:
    gaps = np.fmax.reduce(np.abs(figures - overall), axis=1, initial=0)
    found: Floats = gaps / np.where(scales[:, 0] > 0, scales[:, 0], np.inf)
    return found


def _are_one_to_a_group(points: SparseRows, labels: Labels, m: int) -> Mask:
    cells = points.columns.astype(np.int64) * m + labels[points.rows()]
    most = np.bincount(cells, minlength=points.width * m).reshape(-1, m).max(axis=1)
    above = np.bincount(points.columns, points.values > 0, points.width)
    below = np.bincount(points.columns, points.values < 0, points.width)
    found: Mask = (most <= 1) & ((above == 0) | (below == 0))
    return found


def _dense_column(by_columns: Any, k: int) -> Floats:
    values, own = np.zeros(by_columns.shape[0]), slice(*by_columns.indptr[k : k + 2])
    values[by_columns.indices[own]] = by_columns.data[own]
    return values


def _measure_all(
    matrix: Any, names: list[str], labels: Labels, m: int, splits: list[Labels]
) -> list[Balance]:
    """What `measure` gives for each column. The columns come without their values."""
    points, by_columns = SparseRows.of(matrix), matrix.tocsc()
    are_one_to_a_group = _are_one_to_a_group(points, labels, m).tolist()
    mean, deviation = _moments(points, np.zeros_like(labels), 1)

    def faults(means: Floats, deviations: Floats) -> list[Floats]:
        return [_farthest(means, mean, deviation), _farthest(deviations, deviation, deviation)]

    found = _moments(points, labels, m)
    by_chance = np.median([faults(*_moments(points, split, m)) for split in splits], axis=0)
    judged = np.vstack([faults(*found), by_chance]).T.tolist()
    figures, overall = np.stack(found, axis=2), np.hstack([mean, deviation])
    has_spreads, values = np.bincount(labels).max() > 1, Numeric(np.zeros(0))
    return [
        Balance(
            Column(names[k], "number", "given", values=values),
            ["mean", "SD"],
            figures[k],
            overall[k],
            imbalance,
            usual_imbalance,
            Judged(spread, usual_spread) if has_spreads else None,
            None,
            partial(_dense_column, by_columns, k),
            are_one_to_a_group[k],
        )
        for k, (imbalance, spread, usual_imbalance, usual_spread) in enumerate(judged)
    ]


def measure_sparse(
    table: SparseRows,
    kept: Mask,
    labels: Labels,
    m: int,
    splits: list[Labels],
    similar: frozenset[str],
) -> list[Balance]:
    """`labels` and `splits` are for the rows that are kept."""
    by_variance = np.argsort(-table.column_variances(), kind="stable")
    chosen = np.sort(by_variance[: max(1, min(_MOST_CELLS // m, _MOST_COLUMNS))])
    matrix = table.scipy()[np.flatnonzero(kept)][:, chosen]
    names = list(map(feature_name, chosen.tolist()))
    found = _measure_all(matrix, names, labels, m, splits)
    for k, name in enumerate(names):
        if name in similar:
            found[k] = measure(found[k].with_values(), labels, m, splits, is_similar=True)
    return found
