import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client

import mdgp
from reference import random_matrix

PROBLEMS = [mdgp.Problem(random_matrix(n), groups=6) for n in (90, 120, 90)]
OPTIONS = {"runs": 3, "seed": 5, "effort": 0.003}


@pytest.fixture(scope="module")
def expected():
    return mdgp.solve_many(PROBLEMS, **OPTIONS)


def test_each_run_has_its_own_seed_which_repeats_it(expected):
    assert [len(results) for results in expected] == [3, 3, 3]
    assert len({result.seed for results in expected for result in results}) == 9
    assert mdgp.solve(PROBLEMS[1], seed=expected[1][2].seed, effort=0.003) == expected[1][2]


def test_more_runs_leave_the_first_ones_alone(expected):
    assert mdgp.solve_many(PROBLEMS[:1], **OPTIONS | {"runs": 5})[0][:3] == expected[0]


def test_threads_and_processes_give_the_same_results(expected):
    spawn = multiprocessing.get_context("spawn")
    for executor in ThreadPoolExecutor(3), ProcessPoolExecutor(2, spawn):
        with executor:
            assert mdgp.solve_many(PROBLEMS, executor=executor, **OPTIONS) == expected


def test_a_cluster_gives_the_same_results_though_a_worker_dies(cluster, expected, tmp_path):
    def die_once(_):
        try:
            (tmp_path / "died").touch(exist_ok=False)
        except FileExistsError:
            return
        os._exit(1)

    with Client(cluster) as client:
        executor = client.get_executor()
        results = mdgp.solve_many(PROBLEMS, executor=executor, callback=die_once, **OPTIONS)
    assert (tmp_path / "died").exists()
    assert results == expected


def test_an_error_in_a_run_comes_out_as_itself():
    with ThreadPoolExecutor(2) as executor, pytest.raises(mdgp.InputError, match="effort is -1"):
        mdgp.solve_many(PROBLEMS, executor=executor, effort=-1)


def test_ctrl_c_ends_all_runs():
    def interrupt(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        mdgp.solve_many(PROBLEMS, callback=interrupt)


@pytest.mark.parametrize("alone", [PROBLEMS[0], random_matrix(4)])
def test_one_problem_needs_a_list(alone):
    with pytest.raises(mdgp.InputError, match=r"give a list, such as \[problem\]"):
        mdgp.solve_many(alone)
