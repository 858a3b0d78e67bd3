"""From the user's arrays to a checked distance matrix."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mdgp import _core
from mdgp._arrays import Floats, real_numbers
from mdgp._errors import InputError
from mdgp._machine import require_room_for_matrix
from mdgp._problem.sparse import SparseRows, is_sparse, sparse_numbers

_ROUNDING = 1e-6  # as in the core's `symmetrize`


def _side_of_condensed(pairs: int) -> int:
    return (1 + math.isqrt(1 + 8 * pairs)) // 2


def from_condensed(triangle: NDArray[np.number]) -> Floats:
    """The square matrix of SciPy's condensed form: the upper triangle, row by row."""
    n = _side_of_condensed(len(triangle))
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


def _not_square(shape: tuple[int, ...]) -> InputError:
    return InputError(
        f"the distances have shape {shape}, which is not square; give an n × n matrix, "
        "or use Problem.from_features if the rows are measurements"
    )


def _not_finite(u: int, v: int, value: float) -> InputError:
    return InputError(
        f"distances[{u}, {v}] is {value}; replace it with a finite number "
        f"within ±{_core.LARGEST_DISTANCE:g}"
    )


def _not_symmetric(matrix: Any, u: int, v: int) -> InputError:
    return InputError(
        f"the distances are not symmetric: [{u}, {v}] is {matrix[u, v]} but [{v}, {u}] is "
        f"{matrix[v, u]}; pass (d + d.T) / 2, or d + d.T if only one triangle is filled"
    )


def _checked_graph(distances: Any) -> SparseRows:
    if distances.shape[0] != distances.shape[1]:
        raise _not_square(distances.shape)
    matrix = sparse_numbers("distances", distances)
    rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
    matrix.data[rows == matrix.indices] = 0
    graph = SparseRows.of(matrix)
    sizes = np.abs(graph.values)
    for entry in np.flatnonzero(~(sizes <= _core.LARGEST_DISTANCE))[:1]:
        raise _not_finite(*graph.place_of(entry), graph.values[entry])
    matrix = graph.scipy()
    gaps = SparseRows.of(matrix - matrix.T)
    if not len(gaps.values):
        return graph
    # Near zero, the error of a distance follows the size of the typical one, which may be 0.
    typical = np.median(sizes) if graph.density > 1 / 2 else 0
    allowed = _ROUNDING * (np.abs(matrix[gaps.rows(), gaps.columns]) + typical)
    for entry in np.flatnonzero(np.abs(gaps.values) > allowed)[:1]:
        raise _not_symmetric(matrix, *gaps.place_of(entry))
    return SparseRows.of((matrix + matrix.T) / 2)


def checked_matrix(distances: ArrayLike) -> Floats | SparseRows:
    """A symmetric copy with a zero diagonal, of a square matrix or the condensed form."""
    if is_sparse(distances):
        return _checked_graph(distances)
    if hasattr(distances, "to_frame"):  # 28 marks would pass for the pairs of 8 elements
        raise InputError(
            "the distances are a Series; use Problem.from_features if these are measurements, "
            "or give an array if they are the condensed form"
        )
    shape: tuple[int, ...] = getattr(distances, "shape", ())
    if len(shape) == 2 and shape[0] == shape[1]:
        require_room_for_matrix(shape[0], "use fewer elements")
    elif len(shape) == 1:
        require_room_for_matrix(_side_of_condensed(shape[0]), "use fewer elements")
    matrix = real_numbers("distances", distances)
    if matrix.size == 0:
        raise InputError("the distances are empty; give a matrix with a row for each element")
    if matrix.ndim == 1:
        matrix = from_condensed(matrix)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise _not_square(matrix.shape)
    if fault := _core.symmetrize(matrix):
        u, v = fault
        for i, j in (u, v), (v, u):
            if not abs(matrix[i, j]) <= _core.LARGEST_DISTANCE:
                raise _not_finite(i, j, matrix[i, j])
        raise _not_symmetric(matrix, u, v)
    return matrix


def borrowed_matrix(distances: ArrayLike) -> Floats | SparseRows:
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
