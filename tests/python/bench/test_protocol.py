import subprocess
import sys

import numpy as np
import pytest

import mdgp
from protocol import families, records, store, tables
from reference import ROOT, within_bounds

RECORDS = records.read()


def bench(script, *args):
    command = [sys.executable, ROOT / "bench" / script, *map(str, args)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def test_there_are_records():
    assert len(RECORDS) > 100


@pytest.mark.parametrize("family", sorted({families.family_of(name) for name in RECORDS}))
def test_each_record_has_its_value_and_beats_the_published_one(family):
    for name in (name for name in RECORDS if families.family_of(name) == family):
        value, text = RECORDS[name]
        problem = mdgp.published_instance(name)
        labels = np.array(records.unpacked(text, problem.n, problem.m))
        assert within_bounds(problem, labels)
        rescored = problem.distances[labels[:, None] == labels].sum() / 2
        assert rescored == pytest.approx(value, abs=1e-3)
        assert rescored > families.published()[name]["best"]


def test_only_a_better_run_becomes_a_record(tmp_path):
    name, path = "RanInt_n120_ss_01", tmp_path / "records.txt"
    best = families.published()[name]["best"]
    runs = [{"instance": name, "value": best + up, "labels": [up, 9, 0]} for up in (0, 2, 1)]
    records.update(runs[:1], path)
    assert records.read(path) == {}
    records.update(runs, path)
    value, text = records.read(path)[name]
    assert (value, records.unpacked(text, 3, 10)) == (best + 2, [2, 9, 0])


def test_a_benchmark_prints_its_tables_and_resumes(tmp_path):
    path, plot = tmp_path / "runs.jsonl", tmp_path / "plot.png"
    args = ["RanInt_n120_ss", "--first", 3, "--methods", "auto", "tpsdp", "--store", path]
    printed = bench("quality.py", *args, "--plot", plot)
    assert all(word in printed for word in ("fbest", "favg", "wins", "Wilcoxon", "Friedman"))
    assert plot.read_bytes().startswith(b"\x89PNG")

    whole = store.load(path)
    path.write_text(path.read_text()[:-20])  # as if killed while writing the last run
    bench("quality.py", *args)
    resumed = store.load(path)
    assert resumed.keys() == whole.keys()
    assert sum(resumed[job] == whole[job] for job in whole) == 5


def test_every_ablation_runs(tmp_path):
    printed = bench("ablations.py", "Geo_n120_ss", "--first", 1, "--store", tmp_path / "runs")
    assert all(word in printed for word in ("α = 0.05", "without phase 2", "θ rising"))


def test_ties_win_for_all():
    table = {"a": [1, 2.001, 3], "b": [2, 2, 1]}
    assert (tables.wins(table, "a"), tables.wins(table, "b")) == (2, 2)


def test_runs_can_be_sent_to_a_cluster(cluster, tmp_path):
    path = tmp_path / "runs.jsonl"
    bench("quality.py", "Geo_n120_ss", "--store", path, "--dask", cluster.scheduler_address)
    assert len(store.load(path)) == 10
