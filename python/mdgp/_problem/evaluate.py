"""The objective of any labels."""

import numpy as np
from numpy.typing import ArrayLike

from mdgp._arrays import LEFT_OUT, Labelled, Labels
from mdgp._problem.distances import borrowed_matrix
from mdgp._problem.labels import any_labels
from mdgp._problem.problem import Problem
from mdgp._problem.sparse import SparseRows
from mdgp._problem.spec import Spec
from mdgp._sizes import Sizes

ESTIMATE = "the objective is an estimate from a sample of pairs; mdgp.evaluate computes it exactly"


def evaluate(problem: Problem | ArrayLike, labels: Labelled | ArrayLike) -> float:
    """The problem's objective for one label per element, exactly, however long that takes.

    Labels may be a `Result`, numbers or names, and need not meet the problem's sizes or rules.
    With `leave_out`, −1 or a blank is no group. `problem` may also be a distance matrix.
    """
    if isinstance(problem, Problem):
        spec = problem._spec
    elif isinstance(matrix := borrowed_matrix(problem), SparseRows):
        spec = Spec(None, Sizes((), ()), graph=matrix)
    else:
        spec = Spec(matrix, Sizes((), ()))
    return score(spec, any_labels(labels, spec), exactly=True)[0]


def score(spec: Spec, labels: Labels, exactly: bool) -> tuple[float, bool]:
    """The value, and whether it is an estimate."""
    sections = np.zeros(0, np.int32)  # The core looks for rows without a group only if it has some.
    if labels.min() == LEFT_OUT and spec.rules:
        sections = spec.rules.seating.sections.of_element
    elif labels.min() == LEFT_OUT:
        sections = np.zeros(len(labels), np.int32)
    return spec.core_elements().score(
        spec.core_objective(), labels.astype(np.int32), sections, exactly
    )
