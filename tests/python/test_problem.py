import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform

import mdgp
from reference import LINE


def read_only(array):
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "given",
    [
        LINE.astype(int),
        LINE.astype(np.uint8),
        LINE.astype(np.float32),
        LINE.astype(">f8"),
        np.asfortranarray(LINE),
        read_only(LINE.copy()),
        LINE.tolist(),
        pd.DataFrame(LINE),
        squareform(LINE),
        LINE + 7 * np.eye(4),
        LINE + np.diag([np.nan, np.inf, 0, 0]),
        LINE + 1e-13 * np.tri(4),
        np.kron(LINE, np.ones((2, 2)))[::2, ::2],
    ],
)
def test_any_usual_form_of_a_matrix_works(given):
    problem = mdgp.Problem(given, groups=2)
    np.testing.assert_allclose(problem.distances, LINE)
    assert (problem.distances == problem.distances.T).all()


def changed(u, v, value):
    matrix = LINE.copy()
    matrix[u, v] = value
    return matrix


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (np.ones((3, 4)), r"shape \(3, 4\).*from_features"),
        (np.ones((2, 2, 2)), "not square"),
        (np.ones(4), "4 distances are not the pairs"),
        (changed(1, 2, 5), r"\[1, 2\] is 5.0 but \[2, 1\] is 1.0; pass"),
        (changed(2, 1, np.nan), r"distances\[2, 1\] is nan; replace"),
        (changed(0, 3, np.inf), r"distances\[0, 3\] is inf"),
        (LINE * 1e300, r"distances\[0, 1\] is 1e\+300"),
        ([[0, 1], [1]], "equal length"),
        ([["a", "b"], ["c", "d"]], "numbers only"),
        (LINE + 1j, "complex"),
        (np.ma.masked_equal(LINE, 3), "masked"),
        ([], "empty"),
        (None, "not square"),
        (np.broadcast_to(0.0, (10**7, 10**7)), "10,000,000 elements need .* GB"),
    ],
)
def test_a_bad_matrix_is_named_with_a_remedy(given, message):
    with pytest.raises(mdgp.InputError, match=message):
        mdgp.Problem(given, groups=2)


def test_a_problem_never_changes():
    matrix = LINE.copy()
    problem = mdgp.Problem(matrix, groups=["A", "B"])
    matrix[0, 1] = 99
    for each in problem, pickle.loads(pickle.dumps(problem)):
        assert (each.distances[0, 1], each.group_names) == (1, ("A", "B"))
        with pytest.raises(ValueError, match="read-only"):
            each.distances[0, 1] = 5
        with pytest.raises(AttributeError, match="never changes"):
            each.objective = "other"


@pytest.mark.parametrize("metric", ["euclidean", "sqeuclidean", "manhattan", "cosine"])
def test_features_give_scipys_distances(metric):
    points = np.random.default_rng(1).normal(size=(70, 7))
    problem = mdgp.Problem.from_features(points, groups=2, metric=metric)
    expected = squareform(pdist(points, metric.replace("manhattan", "cityblock")))
    np.testing.assert_allclose(problem.distances, expected)


def test_one_number_for_each_element_is_one_feature():
    assert (mdgp.Problem.from_features([0, 1, 2, 3], groups=2).distances == LINE).all()


@pytest.mark.parametrize(
    ("points", "options", "message"),
    [
        ([[1, 2], [3, np.nan]], {}, r"features\[1, 1\] is nan"),
        ([[1, 2], [0, 0]], {"metric": "cosine"}, "row 1 is all zeros"),
        ([[1], [2]], {"metric": "euclidian"}, "did you mean 'euclidean'"),
        ([[1], [2]], {"objective": "most"}, "objective is 'most'; choose from 'diversity'"),
        (np.ones((2, 0)), {}, "at least one column"),
    ],
)
def test_bad_features_are_named(points, options, message):
    with pytest.raises(mdgp.InputError, match=message):
        mdgp.Problem.from_features(points, groups=2, **options)


def test_evaluate_takes_labels_of_any_kind_and_sizes():
    problem = mdgp.Problem(LINE, groups=2)
    assert mdgp.evaluate(problem, ["A", "A", "B", "B"]) == 2
    assert mdgp.evaluate(problem, [7, -1, -1, 7]) == 4
    assert mdgp.evaluate(LINE, [0, 0, 0, 0]) == 10
    with pytest.raises(mdgp.InputError, match="each of the 4 elements"):
        mdgp.evaluate(problem, [0, 1])
    with pytest.raises(mdgp.InputError, match=r"labels\[2\] is None"):
        mdgp.evaluate(problem, [0, 1, None, 1])
