"""`mdgp score` on groups of which some did not run, ran twice, or ran in each section."""

import json

import pytest

from reference import CASES, call

TEXT = """name,age,site,first,second,barred,Rating [Solar car],Rating [Drone],Rating [Kite],group
Ada,1,North,Solar car,Kite,Drone,5,1,3,{0}Solar car
Bo,2,North,Solar car,Drone,Kite,5,3,1,{0}Solar car
Cy,4,South,Solar car,Kite,Kite,5,1,3,{1}Solar car 2
Di,7,South,Kite,Solar car,,3,1,5,{1}Solar car 2
Ed,8,South,Drone,Kite,Solar car,1,5,3,{1}Drone
Flo,9,South,Drone,,Solar car; Kite,1,5,3,{1}Drone
"""
RATINGS = "Rating [Solar car],Rating [Drone],Rating [Kite]"


def scored(path, capsys, *flags):
    capsys.readouterr()
    assert call("score", path, "--by", "group", "--json", *flags) == 0
    return json.loads(capsys.readouterr().out)["rules"]


@pytest.mark.parametrize("sections", [("", ""), ("North-", "South-")])
@pytest.mark.parametrize(
    ("flags", "failed", "detail"),
    [
        (["--prefer", "first,second"], [], "5 got choice 1, 1 got choice 2"),
        (["--rate", f"{RATINGS}=3"], [], "the ratings add up to 28,"),
        (["--forbid", "barred"], [], ""),
        (["--forbid", "second"], [3], ""),
        (["--pin", "first"], [3], ""),
    ],
)
def test_a_rule_means_any_copy_and_may_name_a_group_that_did_not_run(
    tmp_path, capsys, sections, flags, failed, detail
):
    (path := tmp_path / "teams.csv").write_text(TEXT.format(*sections))
    (rule,) = scored(path, capsys, *flags)
    assert rule["elements"] == failed and rule["detail"].startswith(detail)


def test_a_group_that_did_not_run_fails_no_quota_and_is_told(tmp_path, capsys):
    (path := tmp_path / "teams.csv").write_text(TEXT.format("", ""))
    flags = ["--prefer", "first,second", "--total", "age:3.."]
    assert all(rule["met"] for rule in scored(path, capsys, *flags))
    assert call("score", path, "--by", "group", *flags) == 0
    told = capsys.readouterr().err
    assert "nobody is in 'Kite'" in told and "'Solar car 2' counts as 'Solar car'" in told


def test_our_own_output_scores_as_it_was_reported(tmp_path, capsys):
    out, rule = tmp_path / "out.csv", ["--prefer", "first,second"]
    sizes = ["--min-size", 3, "--max-size", 4, "--copies", 2, "--effort", 0.1]
    assert call("group", CASES / "needs/optional_seminars.csv", *rule, *sizes, "--out", out) == 0
    told = capsys.readouterr().out
    (found,) = scored(out, capsys, *rule)
    assert found["met"] and found["detail"] in told


def test_a_name_that_may_be_misspelt_gets_a_warning(tmp_path, capsys):
    (path := tmp_path / "teams.csv").write_text(
        TEXT.format("", "").replace("Kite,Drone,5", "Kite,Dorne,5")
    )
    assert call("score", path, "--by", "group", "--forbid", "barred") == 0
    assert "'Dorne', which nobody is in; did you mean 'Drone'?" in capsys.readouterr().err
