"""`Avoid` over several earlier groupings."""

import itertools
import json

import numpy as np
import pytest

import mdgp
from reference import call

WEEKS = [list("aabbcc"), list("aaabbb"), ["x", "y", "", "x", "y", ""]]
TABLE = {"x": [1, 2, 3, 4, 5, 7]} | {f"week {k}": week for k, week in enumerate(WEEKS, 1)}


def counted(rule, labels, table=TABLE):
    problem = mdgp.Problem.from_table(table, groups=2, rules=[rule])
    return mdgp.report(problem, labels).to_dict()


def meetings(labels, weeks):
    pairs = itertools.combinations(range(len(labels)), 2)
    return sum(w[u] == w[v] != "" for u, v in pairs if labels[u] == labels[v] for w in weeks)


@pytest.mark.parametrize(
    "by", [["week 1", "week 2", "week 3"], WEEKS, np.array(WEEKS), tuple(map(tuple, WEEKS))]
)
def test_a_pair_counts_once_for_each_earlier_meeting(by):
    for labels in [0, 0, 0, 1, 1, 1], [0, 1, 0, 0, 1, 1], [0, 0, 1, 1, 0, 1]:
        (rule,) = counted(mdgp.Avoid(by), labels)["rules"]
        assert rule["count"] == meetings(labels, WEEKS)
        assert "once for each earlier meeting" in rule["what"]
        assert "the 3 earlier groupings" in rule["meaning"]


def test_the_columns_of_a_frame_are_groupings():
    frame = pytest.importorskip("pandas").DataFrame(TABLE)
    labels = [0, 0, 0, 1, 1, 1]
    (rule,) = counted(mdgp.Avoid(frame[["week 1", "week 2"]]), labels)["rules"]
    assert rule["count"] == meetings(labels, WEEKS[:2])


def test_the_search_finds_the_fewest_and_does_not_balance_the_columns():
    rule = mdgp.Avoid(["week 1", "week 2", "week 3"])
    problem = mdgp.Problem.from_table(TABLE, groups=2, rules=[rule])
    result = mdgp.solve(problem, seed=1, effort=0.05)
    fewest = min(meetings(labels, WEEKS) for labels in itertools.permutations([0, 1] * 3))
    assert meetings(result.labels, WEEKS) == fewest
    assert list(mdgp.report(problem, result).to_dict()["balance"]) == ["x"]


def test_earlier_rounds_are_avoided_and_their_absentees_have_not_met():
    x = np.arange(6.0)
    earlier = mdgp.solve_rounds(
        mdgp.Problem.from_features(x, groups=2), 2, absent={0: "1-2", 1: "1-2"}, seed=1, effort=0.02
    )
    problem = mdgp.Problem.from_features(x, groups=2, rules=[mdgp.Avoid(earlier)])
    weeks = [["" if g < 0 else g for g in each.labels] for each in earlier]
    labels = [0, 0, 0, 1, 1, 1]
    assert mdgp.report(problem, labels).to_dict()["rules"][0]["count"] == meetings(labels, weeks)


@pytest.mark.parametrize(
    "labels", [list("aabbcc"), ["x", "x", "y", "y", "z", "z"], [(k // 2, "a") for k in range(6)]]
)
def test_a_plain_list_is_still_one_label_for_each(labels):
    table = {"x": [1, 2, 3, 4, 5, 7], "y": [2, 1, 4, 3, 9, 7], "z": [5, 1, 2, 8, 3, 7]}
    found = counted(mdgp.Avoid(labels), [0, 0, 0, 1, 1, 1], table)
    assert found["rules"][0]["count"] == 2
    assert list(found["balance"]) == ["x", "y", "z"]


@pytest.mark.parametrize(
    ("by", "words"),
    [
        ([[0, 0, 1, 1], [0, 1]], "grouping 2 of Avoid.* has 2 labels"),
        (["week 1", "week 2"], "there is no table"),
        ([0, 1], "has 2 labels"),
    ],
)
def test_unusable_groupings_are_refused(by, words):
    with pytest.raises(mdgp.InputError, match=words):
        mdgp.Problem.from_features([1, 2, 3, 4], groups=2, rules=[mdgp.Avoid(by)])


def test_the_flag_makes_a_rule_for_each_column(tmp_path, capsys):
    path = tmp_path / "class.csv"
    path.write_text("x,A,B\n1,p,r\n2,p,s\n3,q,r\n5,q,s\n")
    assert call("group", path, "--groups=2", "--avoid=A,B", "--json", "--effort=0.02") == 0
    found = json.loads(capsys.readouterr().out)
    assert [rule["rule"] for rule in found["rules"]] == ["Avoid('A')", "Avoid('B')"]
