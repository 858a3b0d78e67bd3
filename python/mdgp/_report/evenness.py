"""Whether every group is close to the whole table in a column, in absolute terms."""

import numpy as np

from mdgp._arrays import Floats, Labels, Mask
from mdgp._problem.encoding import z_scores
from mdgp._tables.columns.column import Category, Column, Numeric, Ticks

# In standard deviations. Trials and matching studies commonly accept this much between means.
MOST_GAP = 0.25
# Values that are recorded in steps, such as whole marks, give a group's total the benefit of half a
# step. On a coarse scale that would excuse too much, so it adds at most this many deviations.
MOST_FOR_ROUNDING = 0.02
# A count may be one off its share. In groups of hundreds, it may be off by this part of its share.
_PART_OF_SHARE = 0.02
_MOST_CELLS = 4_000_000  # groups times levels; beyond that, the rarest levels are not judged
_NOISE = 1e-9


def _sections_of_groups(labels: Labels, m: int, sections: Labels) -> Labels:
    of_group = np.zeros(m, np.int64)
    of_group[labels] = sections
    return of_group


def _are_means_even(values: Floats, labels: Labels, m: int, sections: Labels) -> bool:
    known = ~np.isnan(values)
    scores, labels, sections = z_scores(values)[known], labels[known], sections[known]
    if not scores.any():
        return True
    step = np.diff(np.unique(scores)).min()
    section_means = np.bincount(sections, scores) / np.bincount(sections).clip(1)
    counts = np.bincount(labels, minlength=m).clip(1)
    gaps = np.bincount(labels, scores - section_means[sections], m) / counts
    allowed = MOST_GAP + np.minimum(MOST_FOR_ROUNDING, step / 2 / counts)
    return bool((np.abs(gaps) <= allowed + _NOISE).all())


def _counts(values: Category | Ticks, labels: Labels, m: int) -> Floats:
    """A row for each group, and a column for each level. A category's blank is a level too."""
    most = max(1, _MOST_CELLS // m)
    if isinstance(values, Ticks):
        uses = np.bincount(values.codes, minlength=len(values.ticked)) @ values.ticked
        levels = np.argsort(-uses, kind="stable")[:most]
        each = [np.bincount(labels, values.ticked[values.codes, level], m) for level in levels]
        return np.stack(each, axis=1).astype(float)
    codes = values.codes + 1
    rank = np.argsort(np.argsort(-np.bincount(codes), kind="stable"))[codes]
    width = min(most, int(rank.max()) + 1)
    cells = (labels * width + rank)[rank < width]
    return np.bincount(cells, minlength=m * width).reshape(m, width).astype(float)


def _are_counts_even(values: Category | Ticks, labels: Labels, m: int, sections: Labels) -> bool:
    counts, sizes = _counts(values, labels, m), np.bincount(labels, minlength=m)[:, None]
    of_group = _sections_of_groups(labels, m, sections)
    totals = np.zeros((sections.max() + 1, counts.shape[1]))
    np.add.at(totals, of_group, counts)
    shares = sizes * totals[of_group] / np.bincount(sections)[of_group, None]
    gaps = np.abs(counts - shares)
    # Two girls in one pair and two boys in the other are one off their shares, yet wholly apart.
    is_all_or_none: Mask = (counts == 0) | (counts == sizes)
    allowed = np.where(is_all_or_none, 1 - _NOISE, np.maximum(1, _PART_OF_SHARE * shares) + _NOISE)
    return bool((gaps <= allowed).all())


def is_even(column: Column, labels: Labels, m: int, sections: Labels | None = None) -> bool:
    """With a section for each row, every group is held against its own section instead."""
    if sections is None:
        sections = np.zeros_like(labels)
    values = column.values
    if isinstance(values, Numeric):
        return _are_means_even(values.values, labels, m, sections)
    assert isinstance(values, Category | Ticks)
    return _are_counts_even(values, labels, m, sections)
