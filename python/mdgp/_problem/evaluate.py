"""The objective of any labels."""

import numpy as np
from numpy.typing import ArrayLike

from mdgp._arrays import LEFT_OUT, Codes, Labelled, Labels
from mdgp._problem.attendance import SpecWithAbsent, spec_for_labels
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
    With `leave_out`, −1 or a blank is no group; so it is in the `Result` of a round that some miss.
    `problem` may also be a distance matrix.
    """
    if isinstance(problem, Problem):
        spec = problem._spec
    elif isinstance(matrix := borrowed_matrix(problem), SparseRows):
        spec = Spec(None, Sizes((), ()), graph=matrix)
    else:
        spec = Spec(matrix, Sizes((), ()))
    numbers = any_labels(labels, spec)
    return score(spec_for_labels(spec, labels, numbers), numbers, exactly=True)[0]


def _sections(spec: Spec, labels: Labels) -> Codes:
    """Those who are left out are credited against their section. The absent are in none."""
    none = np.zeros(0, np.int32)
    if labels.min() != LEFT_OUT:
        return none
    present = spec.present if isinstance(spec, SpecWithAbsent) else np.ones(len(labels), bool)
    if spec.rules and spec.leaves_out and labels[present].min(initial=0) == LEFT_OUT:
        return np.where(present, spec.rules.seating.sections.of_element, LEFT_OUT).astype(np.int32)
    # In a matrix, the core looks for the label −1 only if it is given sections.
    return none if spec.by_sums else np.zeros(len(labels), np.int32)


def score(spec: Spec, labels: Labels, exactly: bool) -> tuple[float, bool]:
    """The value, and whether it is an estimate."""
    sections = _sections(spec, labels)
    return spec.core_elements().score(
        spec.core_objective(), labels.astype(np.int32), sections, exactly
    )
