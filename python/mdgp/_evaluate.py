"""The objective of any labels."""

import numpy as np
from numpy.typing import ArrayLike

from mdgp import _core
from mdgp._distances import borrowed_matrix
from mdgp._labels import any_labels
from mdgp._problem import Problem


def evaluate(problem: Problem | ArrayLike, labels: ArrayLike) -> float:
    """The problem's objective for one label per element, in double precision.

    Labels may be numbers or names, and need not meet the problem's sizes.
    `problem` may also be a distance matrix.
    """
    matrix = problem.distances if isinstance(problem, Problem) else borrowed_matrix(problem)
    return _core.diversity(matrix, any_labels(labels, len(matrix)).astype(np.int32))
