"""From the user's arrays to a checked distance matrix."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mdgp import _core
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._machine import require_room_for_matrix

Floats = NDArray[np.float64]

METRICS = ("euclidean", "sqeuclidean", "manhattan", "cosine")
_LARGEST_FEATURE = 1e130  # its square is still a usable distance


def _numbers(name: str, values: ArrayLike) -> Floats:
    """A C-ordered copy in double precision."""
    try:
        if np.ma.is_masked(values):
            raise ValueError("some are masked")
        array = np.asarray(values.toarray() if hasattr(values, "toarray") else values)
        if array.dtype.kind in "cmM":
            raise ValueError(f"they are of type {array.dtype}")
        return np.array(array, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(
            f"the {name} are not an array of real numbers ({error}); "
            "give rows of equal length that hold numbers only"
        ) from None


def from_condensed(triangle: NDArray[np.number]) -> Floats:
    """The square matrix of SciPy's condensed form: the upper triangle, row by row."""
    n = (1 + math.isqrt(1 + 8 * len(triangle))) // 2
    if n * (n - 1) // 2 != len(triangle):
        raise InputError(
            f"{len(triangle)} distances are not the pairs of any number of elements ({n} have "
            f"{n * (n - 1) // 2}, {n + 1} have {n * (n + 1) // 2}); give a square matrix, "
            "or use Problem.from_features if these are measurements"
        )
    require_room_for_matrix(n, "use fewer elements")
    matrix, start = np.zeros((n, n)), 0
    for u in range(n - 1):
        matrix[u, u + 1 :] = matrix[u + 1 :, u] = triangle[start : start + n - 1 - u]
        start += n - 1 - u
    return matrix


def checked_matrix(distances: ArrayLike) -> Floats:
    """A symmetric copy with a zero diagonal, of a square matrix or the condensed form."""
    shape: tuple[int, ...] = getattr(distances, "shape", ())
    if len(shape) == 2 and shape[0] == shape[1]:
        require_room_for_matrix(shape[0], "use fewer elements")
    matrix = _numbers("distances", distances)
    if matrix.size == 0:
        raise InputError("the distances are empty; give a matrix with a row for each element")
    if matrix.ndim == 1:
        matrix = from_condensed(matrix)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(
            f"the distances have shape {matrix.shape}, which is not square; give an n × n matrix, "
            "or use Problem.from_features if the rows are measurements"
        )
    if fault := _core.symmetrize(matrix):
        u, v = fault
        for i, j in (u, v), (v, u):
            if not abs(matrix[i, j]) <= _core.LARGEST_DISTANCE:
                raise InputError(
                    f"distances[{i}, {j}] is {matrix[i, j]}; replace it with a finite number "
                    f"within ±{_core.LARGEST_DISTANCE:g}"
                )
        raise InputError(
            f"the distances are not symmetric: [{u}, {v}] is {matrix[u, v]} but [{v}, {u}] is "
            f"{matrix[v, u]}; pass (d + d.T) / 2, or d + d.T if only one triangle is filled"
        )
    return matrix


def borrowed_matrix(distances: ArrayLike) -> Floats:
    """Like `checked_matrix`, for the length of one call: a matrix that is ready is not copied."""
    if (
        type(distances) is np.ndarray
        and distances.dtype == np.float64
        and distances.flags.c_contiguous
        and distances.flags.aligned
        and distances.ndim == 2
        and distances.shape[0] == distances.shape[1] > 0
        and _core.is_clean(distances)
    ):
        return distances.view()
    return checked_matrix(distances)


def checked_features(features: ArrayLike) -> Floats:
    """A copy with one row for each element."""
    points = _numbers("features", features)
    if points.ndim not in (1, 2) or points.size == 0:
        raise InputError(
            f"the features have shape {points.shape}; "
            "give one row for each element, and at least one column"
        )
    points = points.reshape(len(points), -1)
    if not -_LARGEST_FEATURE <= points.min() <= points.max() <= _LARGEST_FEATURE:
        row, column = np.argwhere(~(np.abs(points) <= _LARGEST_FEATURE))[0]
        raise InputError(
            f"features[{row}, {column}] is {shown(points[row, column])}; "
            f"replace it with a finite number within ±{_LARGEST_FEATURE:g}"
        )
    return points


def for_metric(points: Floats, metric: str) -> tuple[Floats, str]:
    """The points and metric for the core, which has no cosine of its own."""
    if metric != "cosine":
        return points, metric
    greatest = np.abs(points).max(axis=1, keepdims=True)
    if not greatest.all():
        raise InputError(
            f"row {int(np.argmin(greatest))} is all zeros, so it has no cosine distance; "
            "remove it or choose another metric"
        )
    scaled = points / greatest
    # Between rows of length 1/√2, the squared distance is 1 − cos.
    lengths = np.sqrt(2 * (scaled * scaled).sum(axis=1, keepdims=True))
    return scaled / lengths, "sqeuclidean"
