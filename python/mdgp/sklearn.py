"""A scikit-learn splitter whose folds resemble one another. It needs scikit-learn."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.model_selection import BaseCrossValidator
from sklearn.utils import check_consistent_length, check_random_state
from sklearn.utils.multiclass import type_of_target

from mdgp._checks import whole_number
from mdgp._problem.problem import Problem
from mdgp._rules.kinds import Rule, Spread, Together
from mdgp._search.solve import solve

__all__ = ["BalancedKFold"]

_MOST_COLUMNS = 200


class BalancedKFold(BaseCrossValidator):  # type: ignore[misc]
    """K folds that are alike in the means, spreads and category shares of X and of y.

    Classes are stratified, and rows with equal `groups` stay in one fold.

    Args:
        n_splits: The number of folds, at least 2.
        random_state: As in scikit-learn: a number gives the same folds on every call.
        effort: As in `mdgp.solve`.
    """

    __metadata_request__split = {"groups": True}  # noqa: RUF012

    def __init__(self, n_splits: int = 5, *, random_state: Any = None, effort: float = 0.3) -> None:
        self.n_splits = whole_number("n_splits", n_splits, 2)
        self.random_state = random_state
        self.effort = effort

    def get_n_splits(self, X: Any = None, y: Any = None, groups: Any = None) -> int:
        return self.n_splits

    def _iter_test_indices(
        self, X: Any = None, y: Any = None, groups: Any = None
    ) -> Iterator[NDArray[np.intp]]:
        check_consistent_length(X, y, groups)
        columns = {f"x{k}": column for k, column in enumerate(_columns(X))}
        targets = {} if y is None else {f"y{k}": column for k, column in enumerate(_columns(y))}
        rules: list[Rule] = []
        if groups is not None:  # as numbers, because "a" and "A" are different subjects here
            rules.append(Together(np.unique(np.asarray(groups), return_inverse=True)[1]))
        classes = len(targets) == 1 and type_of_target(y) in ("binary", "multiclass")
        # Whole numbers that seldom repeat are a measure, whatever scikit-learn calls them.
        if classes and len(set(targets["y0"])) <= max(2, len(targets["y0"]) // self.n_splits):
            rules.append(Spread("y0"))
        problem = Problem.from_table(
            columns | targets,
            groups=self.n_splits,
            rules=rules,
            weights={name: max(1, len(columns) / 4) for name in targets},
        )
        seed = int(check_random_state(self.random_state).randint(2**31 - 1))
        result = solve(problem, seed=seed, effort=self.effort)
        if result.stop_reason == "interrupted":
            raise KeyboardInterrupt
        yield from result.groups


def _columns(data: Any) -> list[Any]:
    """Wide data is reduced to its most variable columns, if it is all numbers."""
    if hasattr(data, "tocsc"):
        variance = np.asarray(data.power(2).mean(axis=0)) - np.asarray(data.mean(axis=0)) ** 2
        data = data.tocsc()[
            :, np.argsort(-variance.ravel(), kind="stable")[:_MOST_COLUMNS]
        ].toarray()
    array = np.asarray(data)
    array = array.reshape(len(array), -1)
    if array.shape[1] > _MOST_COLUMNS and array.dtype.kind in "biuf":
        array = array[:, np.argsort(-array.var(axis=0), kind="stable")[:_MOST_COLUMNS]]
    columns: list[Any] = array.T.tolist()
    return columns
