"""`best_swaps`: with whom one element might trade places."""

from dataclasses import replace

from numpy.typing import ArrayLike

from mdgp import _core
from mdgp._checks import quoted, shown, whole_number
from mdgp._errors import InputError
from mdgp._problem.labels import named_labels
from mdgp._problem.problem import Problem
from mdgp._problem.variants import fitting
from mdgp._search.result import Result


def best_swaps(problem: Problem, labels: Result | ArrayLike, element: int) -> list[int]:
    """The elements with which this one could trade places, from the best swap to the worst.

    Rules count first, in their order, and then the objective; under "dispersion", the diversity.
    A wish with `priority=0` counts as a part of that.
    Swaps that a hard `Together`, `Pin` or `Within` forbids are not listed. Elements count from 0.
    """
    if not isinstance(problem, Problem):
        raise InputError(f"problem is {shown(problem)}; give a Problem")
    spec = fitting(problem._spec, labels)
    numbers, names = named_labels(labels, spec)
    if tuple(names) != spec.sizes.titles and not spec.sizes.is_open:
        raise InputError(
            f"labels has the groups {quoted(names)}; use those of the problem, "
            f"{quoted(problem.group_names)}"
        )
    element = whole_number("element", element, 0, spec.n - 1)
    if spec.has_trade and spec.objective == "dispersion":
        spec = replace(spec, aims=replace(spec.aims, objective="diversity"))
    return _core.ranked_partners(spec.core(), spec.to_core(numbers).tolist(), element)
