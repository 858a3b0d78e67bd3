import _thread
import pickle
import subprocess
import sys
import threading

import numpy as np
import pytest

import mdgp
from mdgp import _core
from reference import LINE, METHODS, diversity

ENDLESS = {"effort": 1e6}


@pytest.fixture(scope="module")
def problem():
    return mdgp.published_instance("RanReal_n120_ds_01")


@pytest.fixture(params=METHODS)
def solve(request, problem):
    return lambda **options: mdgp.solve(
        problem, **{"method": request.param, "seed": 1, "effort": 0.05, **options}
    )


def test_the_result_has_its_fields(solve, problem):
    result = solve()
    assert result.objective == pytest.approx(diversity(problem.distances, result.labels))
    assert result.objective == mdgp.evaluate(problem, result.labels)
    assert [result.labels[group].tolist() for group in result.groups] == [
        [g] * size for g, size in enumerate(result.sizes)
    ]
    seconds, values = zip(*result.history, strict=True)
    assert list(seconds) == sorted(seconds) and seconds[-1] <= result.runtime
    assert list(values) == sorted(set(values)) and values[-1] == result.objective
    assert (result.seed, result.stop_reason, result.notes) == (1, "effort", [])
    assert result.effort == pytest.approx(0.05, rel=0.1)
    assert "from 120 elements" in str(result)
    assert pickle.loads(pickle.dumps(result)) == result != solve(seed=2, effort=0.001)


def test_a_drawn_seed_repeats_the_run(solve):
    first = solve(seed=None)
    assert solve(seed=first.seed) == first


@pytest.mark.parametrize("options", [{}, {"target": 49_900}])
def test_labels_do_not_depend_on_threads(solve, options):
    assert len({solve(threads=threads, **options) for threads in (1, 2, 3, 8)}) == 1


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ["RanInt_n480_ds_01", "RanReal_n240_ss_01", "Geo_n240_ds_01"])
def test_labels_do_not_depend_on_the_instruction_set(method, name, monkeypatch):
    results = []
    for kernels in _core.supported_kernels():
        monkeypatch.setenv("MDGP_SIMD", kernels.name)
        results.append(
            mdgp.solve(mdgp.published_instance(name), method=method, seed=3, effort=0.05)
        )
        assert results[-1].simd == kernels.name
    assert len(set(results)) == 1


def test_the_first_budget_to_run_out_ends_the_search(solve):
    assert solve(time_limit=0.05, **ENDLESS).stop_reason == "time_limit"
    assert solve(time_limit=1000).stop_reason == "effort"


@pytest.mark.parametrize("budget", [{"time_limit": 0}, {"effort": 0}, {"effort": 1e-6}])
def test_no_budget_still_gives_a_grouping(solve, budget):
    assert sum(solve(**budget).sizes) == 120


def test_a_target_ends_the_search(solve):
    result = solve(target=49_000, effort=100)
    assert result.stop_reason == "target" and result.objective >= 49_000


def test_the_result_is_never_worse_than_the_initial_labels(solve):
    good = solve(effort=0.5)
    assert solve(initial=good.labels, effort=0) == good
    assert solve(initial=good.labels, effort=0.002, seed=9).objective >= good.objective


def test_initial_labels_may_be_group_names():
    result = mdgp.solve(LINE, groups=["x", "y"], initial=["y", "y", "x", "x"], effort=0)
    assert result.labels.tolist() == [1, 1, 0, 0]


def test_the_callback_sees_each_new_best_on_the_calling_thread(solve):
    seen = []
    result = solve(callback=lambda best: seen.append((best.objective, threading.get_ident())))
    assert seen == [(value, threading.get_ident()) for _, value in result.history]
    assert result == solve()


def test_the_callback_can_stop_the_search(solve):
    result = solve(callback=lambda best: len(best.history) == 2, **ENDLESS)
    assert (result.stop_reason, len(result.history)) == ("callback", 2)


def test_an_exception_in_the_callback_comes_out_as_itself(solve):
    with pytest.raises(ZeroDivisionError):
        solve(callback=lambda best: 1 / 0, **ENDLESS)


def test_ctrl_c_returns_the_best_so_far(solve, problem):
    def press_soon(best):
        if len(best.history) == 2:
            threading.Timer(0.05, _thread.interrupt_main).start()

    result = solve(callback=press_soon, **ENDLESS)
    assert result.stop_reason == "interrupted"
    assert result.objective == mdgp.evaluate(problem, result.labels) > result.history[0][1]


def test_progress_goes_to_stderr_when_asked_for(solve, capfd):
    solve()
    assert capfd.readouterr() == ("", "")
    solve(progress=True)
    out, err = capfd.readouterr()
    assert out == "" and "% |" in err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "tpsd"}, "did you mean 'tpsdp'"),
        ({"time_limit": -1}, "time_limit is -1; give a finite number of at least 0"),
        ({"effort": float("nan")}, "effort is nan"),
        ({"target": "high"}, "target is 'high'"),
        ({"seed": -1}, "seed is -1"),
        ({"seed": 2**64}, "no greater than"),
        ({"threads": 0}, "threads is 0"),
        ({"threads": 10**6}, "no greater than 256"),
        ({"params": {"alpha": 1}}, "give an mdgp.Params"),
        ({"callback": 3}, "give a function"),
        ({"initial": [0, 1]}, "each of the 4 elements"),
        ({"initial": [0, 1, 2, 1]}, "holds the label 2; use group numbers from 0 to 1"),
        ({"initial": [0, 0, 0, 1]}, "puts 3 elements in group 0, which takes 2 to 2"),
        ({"groups": 2}, "has its sizes already"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(mdgp.InputError, match=message):
        mdgp.solve(mdgp.Problem(LINE, groups=2), **options)


def test_importing_loads_only_numpy_and_the_extension():
    code = (
        "import sys, numpy; known = set(sys.modules); import mdgp;"
        "print({m.split('.')[0] for m in set(sys.modules) - known} - sys.stdlib_module_names"
        " - {'numpy'})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "{'mdgp'}"


def test_a_condensed_matrix_can_be_solved_directly():
    assert mdgp.solve(np.array([1, 2, 3, 1, 2, 1]), groups=2).objective == 4
