import multiprocessing
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

import mdgp
from reference import random_matrix, run_python

ROWS = random_matrix(60)[:, :3]
PROBLEMS = [
    mdgp.Problem(random_matrix(60), groups=5),
    mdgp.Problem.from_features(ROWS, groups=5, objective="kplus", rules=[mdgp.Spread([0, 1] * 30)]),
]
solve = partial(mdgp.solve, seed=1, effort=0.05, threads=2)


@pytest.fixture(scope="module")
def expected():
    return [solve(problem) for problem in PROBLEMS]


def test_threads_can_solve_the_same_problems_at_once(expected):
    together = threading.Barrier(8)

    def solve_among_others(problem):
        # Each waits, in the middle of its search, until all the others are in theirs.
        first = iter([together])
        return solve(problem, callback=lambda _: any(each.wait(60) < 0 for each in first))

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(solve_among_others, PROBLEMS * 4)) == expected * 4


@pytest.mark.filterwarnings("ignore:.*use of fork")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_children_can_solve_though_the_parent_is_searching(start, expected):
    found = []

    def in_children(_):
        with multiprocessing.get_context(start).Pool(2) as pool:
            found.extend(pool.map_async(solve, PROBLEMS).get(120))
        return True

    mdgp.solve(PROBLEMS[0], time_limit=600, threads=2, callback=in_children)
    assert found == expected


def test_python_can_exit_while_daemon_threads_search():
    done = run_python("""
        import sys, threading, time, mdgp
        problem, begun = mdgp.published_instance("RanInt_n120_ss_01"), threading.Event()
        options = {"time_limit": 600, "callback": lambda _: begun.set()}
        threading.Thread(target=mdgp.solve, args=[problem], kwargs=options, daemon=True).start()
        begun.wait()

        class SlowToGo:
            def __del__(self, sleep=time.sleep):
                sleep(0.3)  # the thread asks for the GIL meanwhile

        sys.modules["slow"] = SlowToGo()
    """)
    assert (done.returncode, done.stderr) == (0, "")
