"""`bound`, `prove` and their words, as users meet them."""

import csv
import json
import os
import re
import signal
import subprocess
import sys
from contextlib import nullcontext
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import mdgp
from mdgp._cli.main import main
from mdgp._proof import clash, halves, partition, solvers
from mdgp._proof.words import in_words
from mdgp._search.prove import Proof
from reference import ROOT

OPTIMA = list(csv.DictReader((ROOT / "bench/optima.csv").read_text("utf-8").splitlines()))


def normal(n, columns, seed=0):
    return np.random.default_rng(seed).normal(size=(n, columns))


def is_proved(result):
    return (result.stop_reason, result.bound, result.gap) == ("optimal", result.objective, 0)


def test_the_listed_optima_are_the_values_of_their_labels():
    assert len(OPTIMA) == 180
    for row in OPTIMA:
        problem, labels = mdgp.published_instance(row["instance"]), list(map(int, row["labels"]))
        sizes = np.bincount(labels)
        assert (problem.min_size <= sizes).all() and (sizes <= problem.max_size).all()
        assert mdgp.evaluate(problem, labels) == pytest.approx(float(row["optimum"]), rel=1e-11)


@pytest.mark.parametrize("row", OPTIMA[120::10], ids=lambda row: row["instance"])
def test_a_proof_from_a_poor_start_ends_at_the_optimum(row):
    told = []
    problem = mdgp.published_instance(row["instance"])
    result = mdgp.solve(problem, prove=True, effort=1e-4, seed=2, callback=told.append)
    assert is_proved(result)
    assert result.objective == pytest.approx(float(row["optimum"]), rel=1e-11)
    values = [each.objective for each in told]
    assert values == sorted(values) and values[-1] == result.objective == result.history[-1][1]
    assert result == mdgp.solve(problem, prove=True, effort=1e-4, seed=2, threads=1)


def test_two_groups_against_every_split():
    matrix = mdgp.published_instance("RanReal_n030_ss_01").distances[:21, :21]
    inside = (np.arange(2**21)[:, None] >> np.arange(21, dtype=np.int32) & 1).astype(np.int8)
    inside = inside[inside.sum(axis=1) == 10].astype(float)
    best = matrix.sum() / 2 - ((inside @ matrix) * (1 - inside)).sum(axis=1).min()
    result = mdgp.solve(matrix, groups=2, prove=True, effort=1e-5, seed=1)
    assert is_proved(result) and result.objective == pytest.approx(best, rel=1e-12)


@pytest.mark.parametrize("similar", [[], [0, 1]])
def test_pairs_between_two_arms_are_proved_by_an_ordinary_search(similar):
    x, arm = normal(400, 2), np.arange(400) % 2
    problem = mdgp.Problem.from_features(x, size=2, similar=similar, rules=[mdgp.Apart(arm)])
    values = cdist(x[::2], x[1::2]) * (-1 if similar else 1)
    result = mdgp.solve(problem, seed=1)
    assert is_proved(result)
    assert result.objective == pytest.approx(
        values[linear_sum_assignment(-values)].sum(), rel=1e-12
    )
    assert mdgp.bound(problem) == pytest.approx(result.objective, rel=1e-8)


def test_dispersion_in_two_groups_ends_where_the_near_pairs_form_an_odd_ring():
    x = normal(300, 6)
    distances, side, part = cdist(x, x), np.zeros(300, int), np.arange(300)
    pairs = np.transpose(np.triu_indices(300, 1))
    for u, v in pairs[np.argsort(distances[tuple(pairs.T)])]:
        if part[u] == part[v] and side[u] == side[v]:
            break
        side[part == part[v]] ^= side[u] == side[v]
        part[part == part[v]] = part[u]
    problem = mdgp.Problem.from_features(x, groups=2, objective="dispersion")
    result = mdgp.solve(problem, prove=True, effort=1e-4, seed=1)
    assert is_proved(result) and result.objective == pytest.approx(distances[u, v])


MEETING_A_CHEAP_BOUND = {
    "whole numbers": lambda: mdgp.Problem.from_features(
        np.arange(200), groups=5, objective="variance"
    ),
    "an odd total": lambda: mdgp.Problem.from_features(
        np.arange(202), groups=2, objective="variance"
    ),
    "categories": lambda: mdgp.Problem.from_table(
        {"sex": list("MF" * 40 + "FFF"), "town": list("abc" * 27 + "ab")}, size=7
    ),
    "a long table": lambda: mdgp.Problem.from_table({"sex": list("MFF" * 2000)}, groups=7),
    "long marks": lambda: mdgp.Problem.from_features(
        np.random.default_rng(0).integers(100, size=(5000, 2)), groups=10, objective="variance"
    ),
    "copies": lambda: mdgp.Problem.from_features(np.tile(normal(20, 3), (4, 1)), groups=4),
    "cliques": lambda: mdgp.Problem(np.equal.outer(*[np.arange(90) % 9] * 2), groups=9),
    "a line": lambda: mdgp.Problem.from_features(np.arange(90), groups=5, objective="dispersion"),
}


@pytest.mark.parametrize("name", MEETING_A_CHEAP_BOUND)
def test_an_ordinary_search_stops_at_a_cheap_bound(name):
    problem = MEETING_A_CHEAP_BOUND[name]()
    result = mdgp.solve(problem, effort=20, seed=1)
    assert is_proved(result) and result.effort < 10
    assert result == mdgp.solve(problem, effort=20, seed=1, threads=1)
    assert result.objective <= mdgp.bound(problem) <= result.objective * (1 + 1e-8)


def test_otherwise_it_knows_no_bound():
    result = mdgp.solve(mdgp.published_instance("Geo_n060_ss_01"), effort=0.1)
    assert (
        result.bound is result.gap is result.to_dict()["bound"] is result.to_dict()["gap"] is None
    )


@pytest.mark.parametrize(
    ("name", "excess"),
    [("Geo_n120_ss_01", 0.0050), ("RanInt_n120_ss_01", 0.0715), ("Geo_n120_ds_01", 0.0045)],
)
def test_the_semidefinite_bound_is_close(name, excess):
    problem = mdgp.published_instance(name)
    assert 0 < mdgp.bound(problem) / mdgp.solve(problem, seed=1, effort=3).objective - 1 < excess


def test_without_time_the_bound_is_the_cheap_one():
    matrix = mdgp.published_instance("RanInt_n120_ss_01").distances
    assert mdgp.bound(matrix, 0, groups=10) == np.sort(matrix)[:, -11:].sum() // 2


def test_sizes_that_hard_rules_may_bend_do_not_weaken_the_bound():
    matrix = mdgp.published_instance("Geo_n060_ss_01").distances
    ruled = mdgp.Problem(
        matrix, groups=6, rules=[mdgp.Together(sets=[[0, 1]]), mdgp.Apart(sets=[[2, 3]])]
    )
    assert (
        mdgp.solve(ruled, seed=1).objective
        < mdgp.bound(ruled)
        < 1.001 * mdgp.bound(matrix, groups=6)
    )


@pytest.mark.parametrize("metric", ["euclidean", "sqeuclidean", "manhattan", "cosine"])
@pytest.mark.parametrize("objective", ["diversity", "average-diversity"])
def test_a_long_table_is_bounded_from_its_columns(metric, objective):
    problem = mdgp.Problem.from_features(
        normal(4000, 8), groups=20, metric=metric, objective=objective
    )
    value = mdgp.solve(problem, effort=0.05, seed=1).objective
    assert value <= mdgp.bound(problem) < 1.04 * value


def test_at_the_time_limit_there_is_a_grouping_and_a_bound():
    problem = mdgp.published_instance("RanInt_n120_ds_01")
    result = mdgp.solve(problem, prove=True, time_limit=0)
    assert result.stop_reason == "time_limit"
    assert result.gap == (result.bound - result.objective) / result.objective
    assert mdgp.solve(problem, effort=0.1, seed=1).objective < result.bound < np.inf


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
@pytest.mark.parametrize(
    ("n", "groups", "owner", "step"),
    [
        (60, 6, Proof, "_relax"),
        (30, 5, partition, "prove_by_partition"),
        (70, 2, halves, "prove_by_halves"),
        (60, 6, Proof, "_search_on"),
    ],
)
def test_ctrl_c_returns_the_best_so_far(n, groups, owner, step, monkeypatch):
    """The signal comes when that step first looks up from its work, however long that takes."""
    matrix = mdgp.published_instance("RanInt_n240_ss_01").distances[:n, :n]
    method, begun = getattr(owner, step), []

    def begin(*arguments, **keywords):
        begun.append(step)
        return method(*arguments, **keywords)

    def interrupt(*_):
        if begun:
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(owner, step, begin)
    for module in "prove", "supervise":
        monkeypatch.setattr(f"mdgp._search.{module}.progress_bar", lambda _: nullcontext(interrupt))
    if step == "_search_on":  # Without a method of proof, the search goes on for ever.
        monkeypatch.setattr(Proof, "_exact_method", lambda _: None)
    monkeypatch.setattr("mdgp._search.prove._SMALL", 0)
    result = mdgp.solve(matrix, groups=groups, prove=True, seed=1)
    assert result.stop_reason == "interrupted" and 0 < result.gap < 0.6


def ring(hard):
    """Among 90 others, 0 needs 1 or 2, each of whom needs 3, who is to be apart from 0."""
    named = {0: [1, 2], 1: [3], 2: [3]} | {u: [u + 1, u + 2] for u in range(10, 80)}
    rules = [mdgp.Request(named, hard=hard), mdgp.Apart(sets=[[0, 3], [20, 50], [5, 6]])]
    return mdgp.Problem(np.zeros((90, 90)), groups=6, rules=rules)


def test_a_clash_is_proved_and_its_rows_are_named():
    with pytest.raises(mdgp.InfeasibleError) as error:
        mdgp.solve(ring(True), seed=1)
    assert str(error.value).startswith(
        "the rules are impossible: no 6 groups can meet Request(…) for element 0, element 1, "
        "element 2 together with Apart(…) for (element 0, element 3);"
    )


def test_loading_the_solver_is_not_taken_from_its_time(monkeypatch):
    """The time stands still, but for the minute that the first loading takes."""
    now, load = [0.0], solvers.cp_model

    def load_slowly():
        now[0] = 60.0
        return load()

    monkeypatch.setattr("mdgp._proof.clock.time", SimpleNamespace(perf_counter=lambda: now[0]))
    monkeypatch.setattr("mdgp._search.solve.time", SimpleNamespace(perf_counter=lambda: now[0]))
    monkeypatch.setattr(solvers, "cp_model", load_slowly)
    left = []
    monkeypatch.setattr(
        clash, "meet_hard_rules", lambda *given: left.append(solvers.cp_model() and given[2].left())
    )
    with pytest.raises(mdgp.InfeasibleError):
        mdgp.solve(ring(True), seed=1, time_limit=0)
    assert left == [1]


def test_the_fewest_unmet_wishes_are_proved():
    """One for the clash. The chain of 72 fills five groups, and only two can end with 80 or 81."""
    result = mdgp.solve(ring(False), prove=True, seed=1)
    assert is_proved(result)
    assert mdgp.report(ring(False), result).to_dict()["unmet"][0]["count"] == 1 + 3
    assert "no grouping meets the wishes better; among those that meet" in repr(result)


def test_where_the_search_finds_no_way_the_solver_does():
    rng, colour = np.random.default_rng(0), np.arange(150) % 3
    pairs = [pair for pair in rng.integers(150, size=(520, 2)).tolist() if np.ptp(colour[pair])]
    problem = mdgp.Problem(np.zeros((150, 150)), groups=3, rules=[mdgp.Apart(sets=pairs)])
    labels = mdgp.solve(problem, effort=1e-5, seed=1).labels
    assert all(labels[u] != labels[v] for u, v in pairs)


def test_without_the_extra_a_proof_says_what_to_install_and_the_rest_works():
    program = """
import sys; sys.modules["ortools"] = None
import mdgp; from mdgp._cli.main import main
assert mdgp.bound(mdgp.published_instance("Geo_n030_ss_01")) > 0
assert main(["solve", "Geo_n010_ss_01", "--prove"]) == 0
sys.exit(main(["solve", "Geo_n030_ss_01", "--prove"]))
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 2 and 'pip install ".[exact]"' in done.stderr
    assert "Traceback" not in done.stderr


def test_the_commands_say_it_in_words(capsys, tmp_path):
    assert main(["solve", "Geo_n120_ss_01", "--bound", "--seed=1"]) == 0
    assert re.search(r"no grouping is more than 0\.[45]\d?% better", capsys.readouterr().out)
    assert main(["solve", "RanInt_n030_ss_01", "--prove", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["bound"], found["gap"], found["stop_reason"]) == (
        found["objective"],
        0,
        "optimal",
    )
    page, table = tmp_path / "report.html", str(ROOT / "examples/class.csv")
    assert main(["group", table, "--size=4", "--bound", f"--report={page}"]) == 0
    assert "note: the imbalance that is left is" in capsys.readouterr().err
    assert "The imbalance that is left is" in page.read_text("utf-8")
    assert main(["group", table, "--size=4", "--prove", "--rounds=2"]) == 2


def test_words_round_to_the_safe_side():
    spec = mdgp.Problem(np.ones((4, 4)), groups=2)._spec
    assert in_words(spec, 1000, 1004.01, "ignored") == "no grouping is more than 0.41% better"
    assert in_words(spec, -1000, -996, "ignored") == "no grouping is more than 0.4% better"
    assert in_words(spec, 0, 1 / 3, "ignored") == "no grouping exceeds 0.333334"
    spec = mdgp.Problem.from_features([-5, -5, 5, 5], groups=2, objective="variance")._spec
    assert in_words(spec, 98.999, 99.001, "ignored") == (
        "the imbalance that is left is 1.1% of all the variation, "
        "and no grouping leaves less than 0.99%"
    )


def test_a_series_claims_no_bound():
    problem = mdgp.Problem.from_features(np.arange(8), size=2)
    assert {each.bound for each in mdgp.solve_rounds(problem, 2) + mdgp.solve_front(problem)} == {
        None
    }


def test_a_proof_is_not_claimed_for_another_problem():
    matrix = mdgp.published_instance("RanInt_n012_ss_01").distances
    ruled = mdgp.Problem(matrix, groups=3, rules=[mdgp.Together(sets=[[0, 1, 2, 3]])])
    result = mdgp.solve(ruled)
    assert "Proved optimal" in str(mdgp.report(ruled, result))
    assert "Proved" not in str(mdgp.report(mdgp.Problem(matrix, groups=3), result))


def test_an_estimate_proves_nothing():
    problem = mdgp.Problem.from_features(normal(60_000, 2), groups=3, metric="manhattan")
    for seed in range(3):
        result = mdgp.solve(problem, effort=0.01, seed=seed, prove=True)
        assert result.objective <= result.bound == mdgp.bound(problem)
        assert result.stop_reason == "effort" and "no grouping exceeds" in repr(result)


def test_a_search_that_is_too_short_for_its_set_up_was_not_interrupted():
    matrix = mdgp.published_instance("RanInt_n060_ss_01").distances[:40, :40]
    rules = [mdgp.Together(sets=[[0, 1]]), mdgp.Apart(sets=[[2, 3], [4, 5], [6, 7]])]
    problem = mdgp.Problem(matrix, groups=2, min_size=1, max_size=39, rules=rules)
    (results,) = mdgp.solve_many([problem], runs=30, seed=0, effort=1e-4)
    assert {result.stop_reason for result in results} == {"effort"}
