"""Features with no matrix."""

import numpy as np
import pytest

import mdgp
from aba import aba, between_groups
from mdgp import Pin, Spread, Together, Within
from reference import crosstab, objective

X = np.random.default_rng(7).standard_normal((12_000, 5))


@pytest.mark.parametrize("m", [30, 1200])
def test_variance_beats_batched_assignment_alone(m):
    result = mdgp.solve(
        mdgp.Problem.from_features(X, groups=m, objective="variance"), seed=1, effort=0.2
    )
    assert result.objective == pytest.approx(objective("variance", X, result.labels))
    assert between_groups(X, result.labels) < 0.7 * between_groups(X, aba(X, m))


@pytest.mark.parametrize("name", ["diversity", "average-diversity"])
def test_blocks_improve_on_the_start(name):
    problem = mdgp.Problem.from_features(X[:4000], groups=200, objective=name)
    result = mdgp.solve(problem, seed=1, effort=0.1)
    assert result.objective == pytest.approx(objective(name, X[:4000], result.labels))
    assert (
        result.objective > result.history[0][1] > 0.999 * mdgp.evaluate(problem, aba(X[:4000], 200))
    )


@pytest.mark.parametrize("name", ["kplus", "diversity"])
def test_rules_hold_and_labels_do_not_depend_on_threads_or_kernels(name, monkeypatch):
    row = np.arange(len(X))
    family, section, kind = np.where(row < 3000, row // 3, None), row // 6000, row % 7
    rules = [Together(family), Within(section), Spread(kind), Pin({5000: "0-3"})]
    problem = mdgp.Problem.from_features(X, groups=150, objective=name, rules=rules)
    result = mdgp.solve(problem, seed=1, effort=0.15, threads=3)
    assert result.notes == [] and result.labels[5000] == 2
    assert np.ptp(crosstab(result.labels, kind), axis=1).max() == 1
    monkeypatch.setenv("MDGP_SIMD", "baseline")
    assert mdgp.solve(problem, seed=1, effort=0.15, threads=1) == result


def test_a_costly_objective_is_an_estimate_that_says_so():
    problem = mdgp.Problem.from_features(X, groups=2)
    result = mdgp.solve(problem, seed=1, effort=0.02)
    assert "estimate" in result.notes[0]
    assert result.objective == pytest.approx(mdgp.evaluate(problem, result.labels), rel=2e-3)


def test_a_column_with_thousands_of_levels_is_spread():
    clinic = [f"clinic {i % 4000}" for i in range(len(X))]
    problem = mdgp.Problem.from_table(
        {"x": X[:, 0], "clinic": clinic}, size=4, rules=[Spread("clinic")]
    )
    labels = mdgp.solve(problem, seed=1, effort=0.05).labels
    assert len(set(zip(clinic, labels, strict=True))) == len(X)


@pytest.mark.parametrize("budget", [{"time_limit": 0}, {"effort": 0}, {"effort": 0.001}])
def test_no_budget_still_gives_the_sizes(budget):
    problem = mdgp.Problem.from_features(X, sizes=[1000, 11_000], objective="variance")
    assert mdgp.solve(problem, **budget).sizes == [1000, 11_000]


def test_dispersion_is_refused_with_the_limit_and_the_alternative():
    with pytest.raises(mdgp.InputError, match=r"at most 10,000 rows.*kplus"):
        mdgp.Problem.from_features(X, groups=5, objective="dispersion")
