"""From typed columns to rows of numbers."""

from collections.abc import Mapping, Sequence

import numpy as np

from mdgp._arrays import Codes, Floats
from mdgp._cells import key_of
from mdgp._problem.features import Features
from mdgp._tables.column import Column, Numeric

_MOST_INDICATORS = 12  # a category with more levels goes to the core as codes


def z_scores(values: Floats) -> Floats:
    """With n − 1 in the deviation. A missing value scores 0, and so does a constant."""
    known = ~np.isnan(values)
    scores = np.zeros(len(values))
    if known.any() and (reach := np.abs(values[known]).max()) > 0:
        centred = values[known] / reach - (values[known] / reach).mean()
        deviation = np.sqrt((centred * centred).sum() / max(1, len(centred) - 1))
        if deviation > 1e-13:
            scores[known] = centred / deviation
    return scores


def spread_scores(values: Floats) -> Floats:
    """The column that `kplus` adds for a numeric one: its squared deviations, z-scored."""
    return z_scores(np.where(np.isnan(values), np.nan, z_scores(values) ** 2))


def with_spreads(points: Floats) -> Floats:
    both = np.empty((len(points), 2 * points.shape[1]))
    both[:, : points.shape[1]] = points
    for k, column in enumerate(points.T, points.shape[1]):
        both[:, k] = spread_scores(column)
    return both


def encode(
    columns: Sequence[Column], n: int, weights: Mapping[str, float], kplus: bool, scale: bool
) -> Features:
    """Each column has variance 1, times its weight, however many levels it has."""
    dense: list[Floats] = []
    codes: list[Codes] = []
    heights: list[float] = []
    # In order of name, and rounded, so that a file's layout and units cannot change the groups.
    for column in sorted(columns, key=lambda column: key_of(column.name)):
        root = weights.get(column.name, 1) ** 0.5
        if isinstance(column, Numeric):
            values, missing = column.values, np.isnan(column.values)
            plain = (
                z_scores(values).round(11)
                if scale
                else np.where(missing, np.nanmean(values), values)
            )
            dense.append(root * plain)
            if kplus:
                dense.append(root * spread_scores(values).round(11))
            if missing.any():
                dense.append(root * 2.0 * missing)  # variance 1 when half are missing
            continue
        levels = np.unique(column.codes, return_inverse=True)[1].astype(np.int32)
        counts = np.bincount(levels).astype(np.int64)
        height = root / (int((counts * (n - counts)).sum()) / n / (n - 1)) ** 0.5
        if len(counts) <= _MOST_INDICATORS:
            dense += [height * (levels == level) for level in range(len(counts))]
        else:
            codes.append(levels + len(heights))
            heights += [height] * len(counts)
    return Features(
        np.stack(dense or [np.zeros(n)], axis=1),
        codes=np.stack(codes, axis=1) if codes else np.zeros((n, 0), np.int32),
        heights=np.array(heights),
    )
