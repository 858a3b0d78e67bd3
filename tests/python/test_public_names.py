"""Every name here is a promise: add to these lists, but never take from them."""

import inspect

import pytest

import mdgp
from mdgp._cli.main import main

SIZES = "--groups --size --sizes --min-size --max-size"
SEARCH = "--method --time-limit --effort --target --seed --threads --progress --no-progress"
TABLE = """--report --json --columns --ignore --categorical --weights --id --objective --no-scale
    --together --apart --pin --within --spread --not-alone --avoid
    --sheet --header --encoding --separator --decimal --dates"""
ARGUMENTS = {
    mdgp.Problem: "distances objective rules sizes",
    mdgp.Problem.from_features: "features metric objective rules sizes",
    mdgp.Problem.from_table: """table objective rules columns ignore categorical weights id scale
        sheet encoding separator header decimal dates sizes""",
    mdgp.solve: """problem method time_limit effort target seed threads initial params progress
        callback sizes""",
    mdgp.solve_many: "problems runs seed executor options",
    mdgp.evaluate: "problem labels",
    mdgp.report: "problem labels",
    mdgp.read_instance: "path sizes",
    mdgp.published_instance: "name sizes",
    mdgp.Params: """beta_max beta_min theta_max theta_min alpha eta_d beta_schedule theta_schedule
        discard phases""",
    **dict.fromkeys([mdgp.Together, mdgp.Apart], "by sets"),
    **dict.fromkeys([mdgp.Pin, mdgp.Within, mdgp.Spread, mdgp.Avoid], "by"),
    mdgp.NotAlone: "by levels",
}


def test_names_and_arguments():
    names = {item.__name__ for item in ARGUMENTS} - {"from_features", "from_table"}
    assert set(mdgp.__all__) == names | {"Result", "InputError", "InfeasibleError"}
    for item, arguments in ARGUMENTS.items():
        assert list(inspect.signature(item).parameters) == arguments.split()


@pytest.mark.parametrize(
    ("command", "flags"),
    [
        ("solve", f"--json {SIZES} {SEARCH}"),
        ("group", f"--out --overwrite {TABLE} {SIZES} {SEARCH}"),
        ("score", f"--by {TABLE}"),
    ],
)
def test_flags(command, flags, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert set(flags.split()) <= set(capsys.readouterr().out.replace(",", " ").split())


def test_json_fields():
    result = mdgp.solve(problem := mdgp.Problem.from_table({"x": [1, 5, 2, 9]}, groups=2))
    shared = {"objective", "labels", "sizes", "group_names", "notes"}
    own = {"groups", "seed", "method", "simd", "runtime", "effort", "history", "stop_reason"}
    assert set(result.to_dict()) == shared | own
    assert set(mdgp.report(problem, result).to_dict()) == shared | {"balance", "unmet"}
