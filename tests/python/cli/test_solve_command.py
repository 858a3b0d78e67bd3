import json
import signal
import subprocess
import sys

import pytest

import mdgp
from reference import command, instance_text, random_matrix, run_mdgp

NAME = "RanInt_n120_ss_01"
QUICK = ("--seed", 1, "--effort", 0.05)


def test_the_gap_stands_beside_the_result():
    done = run_mdgp("solve", NAME, *QUICK)
    value = mdgp.solve(mdgp.published_instance(NAME), seed=1, effort=0.05).objective
    assert (done.returncode, done.stderr) == (0, "")
    assert f"objective  {value:,.0f}\n" in done.stdout
    assert f"47,909, the best in the thesis; gap {100 * (value / 47909 - 1):+.3f}%" in done.stdout


def test_a_file_gets_the_published_value_only_if_it_is_that_instance(tmp_path):
    path = tmp_path / f"{NAME}.txt"

    def published(*flags):
        done = run_mdgp("solve", path, "--json", *QUICK, *flags)
        return json.loads(done.stdout)["published_best"]

    path.write_text(instance_text(mdgp.published_instance(NAME)))
    assert published() == 47909
    assert published("--groups", 5) is None
    path.write_text(instance_text(mdgp.Problem(random_matrix(120), groups=10)))
    assert published() is None


@pytest.mark.parametrize(
    ("args", "status", "message"),
    [
        (["absent.txt"], 2, "absent.txt: it cannot be read"),
        (["RanInt_n120_ss"], 2, "did you mean"),
        ([NAME, "--sizes", "a,b"], 2, "not a whole number"),
        ([NAME, "--groups", 2, "--max-size", 5], 3, "raise --max-size to 60"),
        (["\x1b[2J.txt"], 2, r"\x1b[2J.txt"),
    ],
)
def test_errors_go_to_stderr_with_their_status(args, status, message):
    done = run_mdgp("solve", *args, "--json")
    assert (done.returncode, done.stdout) == (status, "")
    assert message in done.stderr and "Traceback" not in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="SIGINT cannot be sent")
def test_ctrl_c_still_prints_the_best_so_far():
    with subprocess.Popen(
        command("solve", NAME, "--time-limit", 100, "--json", "--progress"),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stderr.read(1)  # the bar shows that the search is on
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, result["stop_reason"]) == (130, "interrupted")
    assert result["sizes"] == [12] * 10
