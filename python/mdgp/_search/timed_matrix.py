"""The distances between all rows, if they can be had in time."""

import time

import numpy as np

from mdgp import _core
from mdgp._arrays import Floats
from mdgp._machine import require_room_for_matrix
from mdgp._problem.features import Features

_NUMBERS_EACH_BAND = 8e6  # that are read between looks at the clock, which is a few milliseconds
_TELLING_PART = 0.1  # of the time, after which the pace so far is trusted


def matrix_within(features: Features, seconds: float) -> Floats | None:
    """None as soon as it is clear that they would take longer."""
    n, core = len(features.values), features.core()
    require_room_for_matrix(n, "use fewer rows", "row")
    numbers_each_row = n * (8 + features.row_length)
    band = 8 * max(1, int(_NUMBERS_EACH_BAND / numbers_each_row / 8))
    began, matrix = time.perf_counter(), np.empty((n, n))
    for first in range(0, n, band):
        spent = time.perf_counter() - began
        # A band's pairs grow with its place, but its fresh memory does not. So this errs low.
        if spent > _TELLING_PART * seconds and spent * n > seconds * first:
            return None
        _core.fill_distances(core, matrix, first, min(n, first + band))
    return matrix
