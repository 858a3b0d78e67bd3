"""The values reached, against brute force and the thesis. Budgets are efforts, never times."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mdgp
from mdgp._instances.results import published_results
from reference import (
    METHODS,
    best_diversity,
    diversity,
    random_matrix,
    shared_table,
    within_bounds,
)

pytestmark = pytest.mark.parametrize("method", METHODS)


@pytest.mark.parametrize("kind", ["RanInt", "RanReal", "Geo"])
@pytest.mark.parametrize("shape", ["n010_ss", "n010_ds", "n012_ss", "n012_ds"])
def test_small_instances_reach_the_brute_force_optimum(method, kind, shape):
    problem = mdgp.published_instance(f"{kind}_{shape}_01")
    result = mdgp.solve(problem, method=method, seed=1)
    assert result.objective == pytest.approx(best_diversity(problem), rel=1e-12)


@pytest.mark.parametrize(
    ("name", "percent_below"),
    [
        ("RanInt_n120_ss_01", 0.1),
        ("RanInt_n120_ds_01", 0.5),
        ("RanReal_n120_ss_01", 0.3),
        ("RanReal_n240_ds_01", 0.6),
        ("Geo_n120_ss_01", 0.05),
        ("Geo_n240_ds_01", 0.05),
    ],
)
def test_published_fbest_is_approached_on_a_fixed_effort(method, name, percent_below):
    result = mdgp.solve(mdgp.published_instance(name), method=method, seed=1, effort=2)
    assert result.objective >= published_results()[name]["tpsdp_best"] * (1 - percent_below / 100)


@st.composite
def problems(draw, largest):
    sizes = draw(st.lists(st.integers(0, largest), min_size=1, max_size=4).filter(sum))
    n = sum(sizes)
    values = draw(st.sampled_from([[0], [0, 1], [-3, 0, 2.5], [1, 1e12], [1e-9, 3e-9], [-1, -2]]))
    noise = draw(st.sampled_from([0, 0.1])) * min(map(abs, values))
    rng = np.random.default_rng(draw(st.integers(0, 1000)))
    upper = np.triu(rng.choice(values, (n, n)) + noise * rng.random((n, n)), 1)
    return mdgp.Problem(
        upper + upper.T,
        min_size=[draw(st.integers(0, size)) for size in sizes],
        max_size=[size + draw(st.integers(0, 3)) for size in sizes],
    )


@given(problem=problems(largest=12), seed=st.integers(0, 2**64 - 1))
def test_any_problem_gives_a_feasible_and_truly_scored_result(method, problem, seed):
    result = mdgp.solve(problem, method=method, seed=seed, effort=0.05)
    assert within_bounds(problem, result.labels)
    assert result.objective == pytest.approx(diversity(problem.distances, result.labels))


@given(problem=problems(largest=2))
def test_any_tiny_problem_is_solved_to_optimality(method, problem):
    result = mdgp.solve(problem, method=method, seed=1, effort=0.3)
    assert result.objective == pytest.approx(best_diversity(problem), rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("matrix", "groups"),
    [(random_matrix(50), 1), (random_matrix(50), 50), (np.zeros((50, 50)), 5), ([[0]], 1)],
)
def test_with_nothing_to_choose_no_work_is_done(method, matrix, groups):
    result = mdgp.solve(matrix, groups=groups, method=method, time_limit=60)
    assert (result.stop_reason, result.effort) == ("optimal", 0)


@pytest.mark.parametrize("huge", [1e12, -1e12, -1e100])
def test_one_huge_entry_does_not_flatten_the_rest(method, huge):
    def rest(entry):
        d = random_matrix(60)
        d[0, 1] = d[1, 0] = entry
        labels = mdgp.solve(d, groups=6, method=method, seed=1).labels
        assert (labels[0] == labels[1]) == (entry > 0)
        return diversity(random_matrix(60), labels)

    assert rest(huge) == pytest.approx(rest(np.sign(huge) * 20), rel=0.005)


def test_the_penguins_measurements_pass_anticlusts_value(method):
    points = pd.read_csv(shared_table("penguins.csv")).iloc[:, 2:6].dropna()
    problem = mdgp.Problem.from_features((points - points.mean()) / points.std(), groups=18)
    assert mdgp.solve(problem, method=method, seed=1).objective > 8_206
