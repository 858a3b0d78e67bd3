"""However a write ends, the earlier output stays whole."""

import os
import signal
import subprocess
import sys

import pytest

from reference import run_python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs signals and /dev/full")

GROUP = ["group", "in.csv", "--size", "2", "--effort", "0"]
OUTPUTS = [["--out", "out.csv"], ["--out", "out.xlsx"], ["--report", "out.html"]]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in.csv").write_text(
        "x,name\n" + "".join(f"{k % 7},Łucja {k}\n" for k in range(500)), "utf-8"
    )
    return tmp_path


def group_on_a_small_disk(folder, flags, when_full):
    """The kernel lets a file have 1,000 bytes, and then fails the write or sends a signal."""
    (folder / flags[1]).write_text("earlier")
    code = f"""
        import resource, signal, sys
        from mdgp._cli.main import main
        sys.dont_write_bytecode = True
        signal.signal(signal.SIGXFSZ, signal.{when_full})
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
        sys.exit(main({GROUP + flags}))
    """
    return run_python(code, cwd=folder)


@pytest.mark.parametrize("flags", OUTPUTS)
def test_a_full_disk(folder, flags):
    done = group_on_a_small_disk(folder, flags, "SIG_IGN")
    assert done.returncode == 2 and f"error: cannot write {flags[1]}" in done.stderr
    assert (folder / flags[1]).read_text() == "earlier"
    assert len(list(folder.iterdir())) == 2


@pytest.mark.parametrize("flags", OUTPUTS)
def test_a_kill_in_the_middle_of_a_write(folder, flags):
    assert group_on_a_small_disk(folder, flags, "SIG_DFL").returncode == -signal.SIGXFSZ
    assert (folder / flags[1]).read_text() == "earlier"


def group(folder, *flags, **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return subprocess.run([sys.executable, "-m", "mdgp", *GROUP, *flags], cwd=folder, **streams)


@pytest.mark.parametrize(("stream", "status"), [("stdout", 141), ("stderr", 0)])
def test_a_closed_pipe_does_not_cost_the_file(folder, stream, status):
    reading, writing = os.pipe()
    os.close(reading)
    done = group(folder, "--out", "out.csv", "--progress", **{stream: writing})
    os.close(writing)
    assert done.returncode == status and b"Error" not in (done.stderr or b"")
    assert len((folder / "out.csv").read_bytes().splitlines()) == 501


@pytest.mark.parametrize("descriptor", [1, 2])
def test_a_stream_that_was_never_open_does_not_cost_the_file(folder, descriptor):
    done = group(folder, "--out", "out.csv", preexec_fn=lambda: os.close(descriptor))
    assert done.returncode == 0 and b"note:" not in done.stdout
    assert len((folder / "out.csv").read_bytes().splitlines()) == 501


def test_a_full_stdout_is_an_error(folder):
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        done = group(folder, stdout=full)
    assert done.returncode == 2 and done.stderr.endswith(b"No space left on device\n")


def test_a_piped_table_keeps_its_letters_in_any_locale(folder):
    done = group(folder, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert done.stdout.decode().count("Łucja") == 500
