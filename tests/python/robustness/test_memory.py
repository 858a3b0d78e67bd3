"""Each case runs in a process of its own, most of them under a cap on its memory."""

import gzip
import sys
import zipfile

import pytest
import xlsxwriter
import xlwt

from reference import run_python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS and /proc")

PRELUDE = """
    import gc, os, resource, numpy as np, mdgp

    def leave_room(room):
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + room, -1))
"""


def printed(code, cwd=None):
    done = run_python(PRELUDE + code, cwd=cwd)
    assert done.returncode == 0, done.stderr
    return done.stdout


def workbook(path, *far_cell):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["x", 1, 2, 3, 5])
        sheet.write(*far_cell, book.add_format({"bold": True}))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("large")
    (path / "header.txt").write_text("100000 2\n0 1 1\n")
    (path / "bomb.gz").write_bytes(gzip.compress(b"3\n") + gzip.compress(b"0 1 1\n" * 10**6) * 500)
    (path / "wide.csv").write_text(("a," * 17_000 + "\n") * 2)
    (path / "cell.csv").write_text("a,b\n1," + "x" * 200_000)
    with (path / "long.csv").open("wb") as file:
        file.truncate(10**9)
    workbook(path / "far.xlsx", 1_048_575, 60, "stray")
    workbook(path / "tall.xlsx", 1_048_575, 8, "stray")
    workbook(path / "formatted.xlsx", 1_048_575, 60, None)
    sheet = (book := xlwt.Workbook()).add_sheet("one")
    sheet.write(0, 0, "x")
    sheet.write(65_535, 255, "stray")
    book.save(path / "far.xls")
    with zipfile.ZipFile(path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/sharedStrings.xml", bytes(200_000_000))
    return path


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            "Problem(np.broadcast_to(0.0, (10**5, 10**5)), groups=2)",
            "100,000 elements need 120.0 GB",
        ),
        ("Problem(np.broadcast_to(0.0, 199_990_000), groups=2)", "20,000 elements need 4.8 GB"),
        ("Problem.from_features(range(10**5), groups=2).distances", "100,000 elements need"),
        ("Problem.from_features(range(10_001), groups=2, objective='dispersion')", "10,000 rows"),
        ("solve([1], groups=1, threads=257)", "no greater than 256"),
        ("read_instance('header.txt', groups=2)", "check the header on line 1"),
        ("read_instance('bomb.gz', groups=2)", "far too long for 3 elements"),
        ("Problem.from_table('long.csv', size=2)", "too large here"),
        ("Problem.from_table('/dev/zero', size=2)", "too large here"),
        ("Problem.from_table('wide.csv', size=2)", "keep at most 16,384"),
        ("Problem.from_table('cell.csv', size=2)", "line 2: field larger"),
        ("Problem.from_table('far.xlsx', size=2)", "row 1,048,576 and column 61"),
        ("Problem.from_table('tall.xlsx', size=2)", "cells fit in memory"),
        ("Problem.from_table('far.xls', size=2)", "delete any stray far cells"),
        ("Problem.from_table('bomb.xlsx', size=2)", "unpacks to 200 MB"),
        ("Problem.from_table('formatted.xlsx', size=2)", "4 rows"),
    ],
)
def test_what_is_past_a_limit_is_refused_before_it_fills_memory(call, message, folder):
    code = f"""
    leave_room(300_000_000)
    try:
        print(mdgp.{call})
    except mdgp.InputError as error:
        print(error)
    """
    assert message in printed(code, folder)


@pytest.mark.parametrize(
    ("shape", "search"),
    [
        ("range(800), groups=200", "method='tpsdp', params=mdgp.Params(beta_max=100), effort=0.1"),
        ("range(3000), groups=1500, rules=[mdgp.Apart(sets=[[0, 1]])]", "effort=0.03"),
    ],
)
def test_running_out_of_memory_anywhere_in_a_search_is_an_exception(shape, search):
    outcomes = printed(f"""
    import numpy.random  # solve loads it, and a library that cannot load is not this test's subject
    problem = mdgp.Problem.from_features({shape})
    for room in [0, *range(30_000_000, 70_000_000, 4_100_000), 10**9]:
        if not (child := os.fork()):
            leave_room(room)
            try:
                mdgp.solve(problem, {search}, threads=3, seed=1)
                os._exit(0)
            except MemoryError:
                os._exit(9)
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
    """).split()
    # The fourth has room for a thread, so it fails within the search.
    assert set(outcomes) == {"0", "9"} and outcomes[3] == "9"


def test_a_thousand_solves_leak_nothing():
    growth = printed("""
    import ctypes, sys

    class Heap(ctypes.Structure):
        _fields_ = [("counts", ctypes.c_int * 10)]

    (mallinfo := ctypes.CDLL(None).mallinfo).restype = Heap
    points = np.random.default_rng(0).random((40, 3))

    def held_after(solves):
        for seed in range(solves):
            rules = [mdgp.Apart(sets=[[0, 1]])] * (seed % 2)
            problem = mdgp.Problem.from_features(points, groups=4, rules=rules)
            callback = [None, lambda _: False, lambda _: 1 / 0][seed % 3]
            try:
                mdgp.solve(problem, effort=0.002, seed=seed, threads=2, callback=callback)
            except ZeroDivisionError:
                pass
        gc.collect()
        sys._clear_type_cache()
        handles = len(os.listdir("/proc/self/fd"))
        mappings = len(open("/proc/self/maps").readlines())  # a thread's stack is two
        return np.array([mallinfo().counts[7], sys.getallocatedblocks(), handles, mappings])

    before = held_after(2100 if sys.version_info < (3, 11) else 300)  # 3.10 caches late
    print(*held_after(1000) - before)
    """)
    heap_bytes, objects, handles, mappings = map(int, growth.split())
    assert heap_bytes < 16_000 and objects < 100 and handles == 0 and mappings < 20
