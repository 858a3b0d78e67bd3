"""Counting the members of sets in groups, for the rules that are made of sets."""

import numpy as np
from numpy.typing import NDArray

from mdgp import _core
from mdgp._arrays import Mask, pair_keys
from mdgp._checks import from_to
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sets import Sets
from mdgp._rules.term import Clause, Ints

_Longs = NDArray[np.int64]


def cells(first: Ints, second: Ints) -> tuple[_Longs, _Longs, _Longs]:
    """The pairs of values from 0 that occur, in order, and how often."""
    width = int(second.max(initial=0)) + 1
    if (int(first.max(initial=0)) + 1) * width <= len(first):  # then counting beats sorting
        table = np.bincount(first.astype(np.int64) * width + second)
        found = np.flatnonzero(table)
        return found // width, found % width, table[found]
    keys, counts = np.unique(pair_keys(first, second), return_counts=True)
    return keys >> 32, keys & 0xFFFFFFFF, counts


def companions(sets: Sets, placed: Placed) -> _Longs:
    """For each entry of the sets, how many others of its set share its group."""
    keys = pair_keys(sets.codes, placed.labels[sets.elements])
    _, inverse, counts = np.unique(keys, return_inverse=True, return_counts=True)
    others: _Longs = counts[inverse] - 1
    return others


def clause_of_sets(
    kind: str, tier: str, sets: Sets, seating: Seating, weight: int = 1, among: Mask | None = None
) -> Clause:
    """A tally for each set in each section. Its share is taken `among` those elements, or all."""
    sections = seating.sections
    keys = sets.codes.astype(np.int64) * sections.count + sections.of_element[sets.elements]
    found, marks = np.unique(keys, return_inverse=True)
    totals = np.bincount(marks, None if among is None else among[sets.elements], len(found))
    population, section = np.bincount(sections.of_element, among), found % sections.count
    tallies = np.stack([section, totals, population[section]], axis=1).astype(np.int32)
    return Clause(kind, tier, sets.elements, marks, tallies=tallies, weight=weight)


def whole_bounds(bounds: NDArray[np.float64]) -> _Longs:
    return bounds.clip(-_core.UNBOUNDED, _core.UNBOUNDED).astype(np.int64)


def for_groups(bounds: _Longs, m: int) -> _Longs:
    """A row for each of m groups. Those of another grouping than the problem's get the loosest."""
    loosest = [[bounds[:, 0].min(), bounds[:, 1].max()]]
    return bounds if len(bounds) == m else np.repeat(loosest, m, axis=0)


def in_words(bounds: NDArray[np.float64], none_below: float = -np.inf) -> str:
    if len(bounds) > 1:
        return "within its own bounds"
    least, most = (f"{bound:,.12g}" for bound in bounds[0])
    if bounds[0, 1] == np.inf:
        return f"at least {least}"
    return f"at most {most}" if bounds[0, 0] <= none_below else from_to(least, most)
