"""The solver's try at wishes that the search has left unmet."""

import sys

import numpy as np
import pytest

import mdgp
from combinations import plant
from mdgp._proof.clock import Clock
from mdgp._search import last_resort, search
from oracle import Case
from reference import random_matrix

SHORT = 1e-5  # an effort at which the search meets next to nothing


@pytest.fixture
def ample_solver(monkeypatch):
    monkeypatch.setattr(last_resort, "_WORK_EACH_EFFORT", 5 / SHORT)


def wishful():
    return plant("course", 30, 1, kinds=["Request", "Overlap", "Quota", "Avoid"], hard=False)


def test_the_solver_meets_what_the_search_did_not_and_does_so_repeatably(ample_solver):
    case = wishful()
    results = [mdgp.solve(case.problem(), seed=1, effort=SHORT, threads=k) for k in (1, 2)]
    assert case.broken(case.labels_of(results[0])) == {}
    assert results[0].statistics["solver"] == {"runs": 1, "work": 0, "improvements": 1}
    assert results[0] == results[1]
    assert results[0].history[-1][1] == pytest.approx(results[0].objective)
    assert last_resort.OFFER not in results[0].notes


def test_without_the_extra_a_note_offers_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools", None)
    case = wishful()
    result = mdgp.solve(case.problem(), seed=1, effort=SHORT)
    assert case.broken(case.labels_of(result)) and "solver" not in result.statistics
    assert result.notes[-1] == last_resort.OFFER and ".[exact]" in last_resort.OFFER
    assert last_resort.OFFER not in mdgp.solve(case.problem(), seed=1, effort=0.1).notes


def test_a_callback_hears_of_the_solvers_grouping_and_can_stop_there(ample_solver):
    case = wishful()
    result = mdgp.solve(
        case.problem(),
        seed=1,
        effort=SHORT,
        callback=lambda best: not case.broken(case.labels_of(best)),
    )
    assert result.stop_reason == "callback" and case.broken(case.labels_of(result)) == {}


def test_an_impossible_wish_leaves_the_searchs_result(monkeypatch):
    rules = [mdgp.Apart(sets=[range(5)], hard=False)]
    problem = mdgp.Problem(random_matrix(40, 0), groups=4, rules=rules)
    result = mdgp.solve(problem, seed=1, effort=0.1)
    assert result.statistics["solver"]["improvements"] == 0
    monkeypatch.setitem(sys.modules, "ortools", None)
    assert mdgp.solve(problem, seed=1, effort=0.1) == result


def test_ranks_alone_do_not_call_the_solver():
    choices = {u: [0, 1, 2] for u in range(30)}
    problem = mdgp.Problem(random_matrix(30, 0), groups=3, rules=[mdgp.Prefer(choices)])
    assert "solver" not in mdgp.solve(problem, seed=1, effort=0.05).statistics


@pytest.mark.parametrize("seed", range(40))
def test_the_solvers_grouping_ranks_higher_by_brute_force(seed):
    case = Case.drawn(seed)
    rows = case.all_rows()
    ranks = case.ranks(rows)
    lawful = np.flatnonzero(ranks[:, 0] == 0)
    if len(lawful) == 0:
        with pytest.raises(mdgp.InfeasibleError):
            mdgp.solve(case.problem(), seed=1)
        return
    worst = max(lawful, key=lambda k: tuple(ranks[k]))
    spec = case.problem()._spec
    found = last_resort.better_for_wishes(spec, spec.to_core(rows[worst]), 1, Clock(), 5)
    if found is not None:
        assert tuple(case.ranks(spec.from_core(found)[None])[0][:-1]) < tuple(ranks[worst][:-1])
    elif not ranks[lawful, :-1].any(axis=1).all():
        # Some grouping meets every wish, so there was nothing for the solver to do.
        assert last_resort.unmet_tiers(spec, spec.to_core(rows[worst])) == []


def test_a_solver_that_cannot_be_loaded_loses_no_result(ample_solver, monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.sat.python.cp_model", None)
    assert last_resort.OFFER in mdgp.solve(wishful().problem(), seed=1, effort=SHORT).notes


def test_ctrl_c_in_the_solver_returns_the_searchs_grouping(monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(last_resort, "better_for_wishes", interrupted)
    result = mdgp.solve(wishful().problem(), seed=1, effort=SHORT)
    assert result.stop_reason == "interrupted" and result.sizes == [5] * 6


def test_a_search_that_hands_over_needlessly_goes_on_afterwards(monkeypatch):
    """The rule search tells of a grouping only when it ends, so it may have one unseen."""
    supervised, runs = search.supervise, []

    def handing_over(run, on_best, delay, gives_up):
        runs.append(run)
        supervised(run, on_best, delay, None)
        return len(runs) == 1

    monkeypatch.setattr(search, "supervise", handing_over)
    problem = mdgp.Problem(random_matrix(40, 0), groups=4, rules=[mdgp.Apart(sets=[range(4)])])
    mdgp.solve(problem, seed=1, effort=0.01)
    assert len(runs) == 2
