import json
import pickle

import numpy as np
import pytest

import mdgp
from reference import random_matrix


def test_the_work_of_all_methods_is_nearly_all_the_effort():
    result = mdgp.solve(mdgp.published_instance("RanInt_n240_ss_01"), seed=1, effort=0.3)
    relaxed = result.statistics["relaxed anneal"]
    assert 1 <= relaxed["improvements"] <= relaxed["runs"]
    work = sum(each["work"] for each in result.statistics.values())
    assert 0.95 * result.effort < work <= result.effort * (1 + 1e-9)


def test_they_are_plain_data_and_the_same_on_any_threads():
    points = np.random.default_rng(0).normal(size=(90, 3))
    rules = [mdgp.Request({u: [(u + 7) % 90] for u in range(20)})]
    problem = mdgp.Problem.from_features(points, groups=6, rules=rules)
    one, two = (mdgp.solve(problem, seed=1, effort=0.1, threads=k) for k in (1, 2))
    assert one.statistics == two.statistics
    assert one.statistics["rule search"]["improvements"] == 1
    assert json.loads(json.dumps(one.to_dict()))["statistics"] == one.statistics
    assert pickle.loads(pickle.dumps(one)).statistics == one.statistics


@pytest.mark.parametrize(
    ("n", "keywords", "name"),
    [
        (8, {"groups": 2}, "enumeration"),
        (60, {"size": 2}, "matching"),
        (60, {"groups": 4, "method": "tpsdp"}, "tpsdp"),
    ],
)
def test_each_kind_of_search_is_named(n, keywords, name):
    result = mdgp.solve(random_matrix(n, 0), seed=1, effort=0.2, **keywords)
    assert list(result.statistics) == [name]
    assert result.statistics[name]["work"] > 0 and result.statistics[name]["improvements"] > 0


def test_rounds_tell_of_the_whole_series():
    first, second = mdgp.solve_rounds(random_matrix(24, 0), 2, size=4, seed=1, effort=0.05)
    assert first.statistics == second.statistics and first.statistics["rounds"]["runs"] == 1
