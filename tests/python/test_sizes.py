import numpy as np
import pytest

import mdgp
from reference import random_matrix


@pytest.mark.parametrize(
    ("n", "keywords", "sizes"),
    [
        (18, {"size": 4}, [4, 4, 4, 3, 3]),
        (7, {"groups": 3}, [3, 2, 2]),
        (7, {"groups": np.int64(2)}, [4, 3]),
        (9, {"sizes": [3, 6]}, [3, 6]),
        (9, {"sizes": np.array([6, 0, 3]), "groups": ["a", "b", "c"]}, [6, 0, 3]),
        (3, {"size": 10}, [3]),
        # Positive distances drive free sizes to their bounds.
        (12, {"groups": 3, "min_size": 2, "max_size": 8}, [8, 2, 2]),
        (12, {"groups": 3, "max_size": 100}, [10, 1, 1]),
        (12, {"groups": 3, "min_size": 0}, [12, 0, 0]),
        (12, {"min_size": [1, 5], "max_size": [3, 11]}, [1, 11]),
    ],
)
def test_size_keywords(n, keywords, sizes):
    found = mdgp.solve(random_matrix(n), seed=1, effort=0.1, **keywords).sizes
    drawn = len(set(mdgp.Problem(random_matrix(n), **keywords).min_size)) == 1
    assert (sorted(found, reverse=True) if drawn else found) == sizes


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        (
            {"groups": 4, "max_size": 5},
            "4 groups of at most 5 hold 20 elements, but there are 23; "
            "raise max_size to 6, or raise groups to 5",
        ),
        ({"groups": 4, "min_size": 6}, "need 24 elements, but there are 23; lower min_size to 5"),
        ({"groups": 2, "min_size": [9, 1], "max_size": [8, 20]}, "group '1' has min_size 9 but"),
        ({"sizes": [10, 10]}, r"add up to 20, but there are 23 elements; use sizes=\[12, 11\]"),
        ({"groups": 24}, "23 elements cannot fill 24 groups"),
        ({"groups": 10**9, "min_size": 0}, "cannot fill"),
    ],
)
def test_impossible_sizes(keywords, message):
    with pytest.raises(mdgp.InfeasibleError, match=message):
        mdgp.Problem(random_matrix(23), **keywords)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({}, "no group sizes were given"),
        ({"groups": 0}, "groups is 0; give a whole number of at least 1"),
        ({"groups": 2.5}, "groups is 2.5"),
        ({"groups": True}, "groups is True"),
        ({"groups": "3"}, "groups is '3'"),
        ({"groups": []}, "groups is empty"),
        ({"groups": ["A", "A"]}, "names 'A' 2 times"),
        ({"groups": 2, "size": 3}, "size and groups were both given"),
        ({"sizes": 6}, "or use size="),
        ({"sizes": [7, -1]}, r"sizes\[1\] is -1"),
        ({"min_size": 0}, "add groups="),
        ({"groups": 3, "min_size": [1, 1]}, "min_size gives 2 but groups gives 3"),
    ],
)
def test_unusable_sizes(keywords, message):
    with pytest.raises(mdgp.InputError, match=message):
        mdgp.Problem(random_matrix(6), **keywords)


def test_a_misspelt_keyword_is_not_ignored():
    with pytest.raises(TypeError, match="timelimit"):
        mdgp.solve(random_matrix(6), groups=2, timelimit=1)
