"""The kinds of array that the package passes around."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mdgp._errors import InputError

Floats = NDArray[np.float64]
Codes = NDArray[np.int32]
Labels = NDArray[np.int64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

LEFT_OUT = -1  # the label of an element that gets no group
LARGEST_FEATURE = 1e130  # its square is still a usable distance


class Labelled:
    """A `Result`, to the layers below it. It is taken wherever labels are."""

    labels: Labels


def real_numbers(name: str, values: ArrayLike) -> Floats:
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
            "give rows of equal length that hold numbers only, or use Problem.from_table"
        ) from None


def pair_keys(first: NDArray[np.integer], second: NDArray[np.integer]) -> NDArray[np.int64]:
    """One number for each pair of 32-bit values, with the first in its upper half."""
    return first.astype(np.int64) << 32 | second.astype(np.int64) & 0xFFFFFFFF


def groups_of(labels: Labels, m: int) -> list[NDArray[np.intp]]:
    """The indices of each group's elements, ascending."""
    ends = np.cumsum(np.bincount(labels + 1, minlength=m + 1))
    return np.split(np.argsort(labels, kind="stable"), ends[:-1])[1:]


def sizes_of(labels: NDArray[np.integer], m: int) -> NDArray[np.intp]:
    return np.bincount(labels + 1, minlength=m + 1)[1:]


def renamed(labels: Labels, names: NDArray[np.integer]) -> Labels:
    """Group g becomes names[g], and those who are left out stay so."""
    return np.append(names, LEFT_OUT).astype(np.int64)[labels]


def lots_of(count: int, seed: int, *stream: int) -> NDArray[np.unsignedinteger]:
    """Unlike NumPy's shuffles, these random numbers are the same in every version of it."""
    return np.random.SeedSequence(seed, spawn_key=stream).generate_state(count, np.uint64)
