import numpy as np
from scipy import sparse
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.model_selection import GridSearchCV, cross_val_score

from mdgp.sklearn import BalancedKFold

X = np.random.default_rng(0).standard_normal((120, 3))
Y = (X[:, 0] > np.sort(X[:, 0])[89]).astype(int)


def folds(*data):
    return [test for _, test in BalancedKFold(5, random_state=1).split(*data)]


def test_folds_are_alike_in_x_and_y_and_repeat():
    assert sorted(np.concatenate(found := folds(X, Y))) == list(range(120))
    assert [Y[test].sum() for test in found] == [6] * 5
    assert np.ptp([X[test].mean(axis=0) for test in found], axis=0).max() < 0.08
    assert np.array_equal(found, folds(X, Y))


def test_equal_groups_share_a_fold():
    subjects = np.arange(120) % 23
    assert sum(len(set(subjects[test])) for test in folds(X, Y, subjects)) == 23


def test_it_works_in_scikit_learns_searches():
    cv = BalancedKFold(4, random_state=0)
    assert cross_val_score(LogisticRegression(), sparse.csr_matrix(X), Y, cv=cv).min() > 0.8
    search = GridSearchCV(Ridge(), {"alpha": [0.1, 1e4]}, cv=cv).fit(X, X.sum(axis=1))
    assert search.best_params_ == {"alpha": 0.1}
