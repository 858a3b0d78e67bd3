"""The ways in which people write a rule, and what they are told when it cannot be met."""

import json
import re

import numpy as np
import pandas as pd
import pytest

import mdgp
from mdgp import Apart, Overlap, Prefer, Quota, Request, Stay, Together, Total
from reference import call, grouped, parts, random_matrix, saved

PEOPLE = {"name": ["Ana", "Bo", "Cy", "Di"], "mark": [1, 2, 3, 4]}
HALVES = [["Ana", "Bo"], ["Cy", "Di"]]  # which the marks alone would never give


@pytest.mark.parametrize(
    ("columns", "busy"),
    [
        ({"a": ["Mon;Tue", "mon", "Wed; Thu", "Thu"]}, False),
        ({"a": ["Yes", "yes", "No, sorry", "No"], "b": ["No", "no", "Yes", "If need be"]}, False),
        ({"a": ["x", "x", "", ""], "b": ["", "", "x", "x"]}, False),
        ({"a": ["x", "x", "", ""], "b": ["", "", "x", "x"]}, True),
        ({"a": [1, 1, 0, 0], "b": [False, False, True, True]}, False),
        ({"a": ["busy", "busy", "", ""], "b": ["", "", "busy", "busy"]}, False),
        ({"a": ["am;pm", "am", "", ""], "b": ["", "", "am", "am;pm"]}, False),
        ({"a": ["Urdu", "Thai", "Dutch", "Czech"], "b": ["", "Urdu", "", "Dutch"]}, False),
        ({"a": ["Mon", "Mon", "Tue", "Tue"]}, True),
    ],
)
def test_free_times_as_forms_save_them(columns, busy):
    rule = Overlap(list(columns), busy=busy, hard=True)
    assert parts(grouped(PEOPLE | columns, groups=2, rules=[rule]), PEOPLE["name"]) == HALVES


@pytest.mark.parametrize(
    "rule",
    [
        Overlap(np.array([[1, 0], [1, 0], [0, 1], [0, 1]])),
        Overlap(pd.DataFrame({"M": [True, True, False, False], "T": [False, False, True, True]})),
        Overlap([{9, 10}, {10}, {11}, {11, 12}]),
        Request({"Ana": "Bo"}),
        Request([["Bo"], None, [], [2]]),
        Request(pd.DataFrame({"friends": [["Bo"], [], [], ["Cy"]]})),
        Prefer([[0, 1], [0], [1], [1, 0]]),
        Quota([["goal"], ["goal", "wing"], ["wing"], []], ["goal"], [2, 0], [2, 0]),
        Total([5, 5, 1, 1], at_most=[10, 2]),
    ],
)
def test_rules_from_arrays(rule):
    result = grouped(PEOPLE, sizes=[2, 2], rules=[rule])
    assert not any("not met" in note for note in result.notes)
    assert parts(result, PEOPLE["name"]) == HALVES


def test_an_odd_answer_among_yes_and_no_is_refused():
    with pytest.raises(mdgp.InputError, match=r"also 'after 3'"):
        grouped(PEOPLE | {"a": ["Yes", "No", "after 3", "No"]}, groups=2, rules=[Overlap("a")])


def test_blanks_are_told():
    table = PEOPLE | {"free": ["Mon", "", "Tue", "Tue"], "hours": [1, 2, None, 3]}
    warnings = grouped(table, groups=2, rules=[Overlap("free"), Total("hours")]).warnings
    assert any("no answer from Bo" in each for each in warnings)
    assert any("counts 0 for Cy" in each for each in warnings)


@pytest.mark.parametrize(
    "columns",
    [
        {"first": ["Art", "art", "Zoo", "Art"], "second": ["Zoo", "", "Art", "Zoo"]},
        {"ranked": ["Art; Zoo", "Art", "Zoo; Art", "Art;Zoo"]},
        {"Rank [Art]": ["1st", "1st", "2nd", "1st"], "Rank [Zoo]": ["3rd", "", "1st", "2nd"]},
    ],
)
def test_choices_as_forms_save_them(columns):
    result = grouped(PEOPLE | columns, groups=["Art", "Zoo"], rules=[Prefer(list(columns))])
    assert result.labels[1:3].tolist() == [0, 1] and result.sizes == [2, 2]


def test_groups_without_names_take_those_that_are_chosen():
    result = grouped(
        PEOPLE | {"wish": ["Zoo", "Zoo", "Art", "Art"]}, groups=2, rules=[Prefer("wish")]
    )
    assert [result.group_names[g] for g in result.labels] == ["Zoo", "Zoo", "Art", "Art"]


def test_an_unmet_wish_names_who_it_fails():
    problem = mdgp.Problem.from_table(
        PEOPLE, groups=2, rules=[Request({"Ana": "Bo"}), Apart(sets=[[0, 1]])]
    )
    result = mdgp.solve(problem)
    assert result.notes[-1].endswith("with none of those they name (Ana): 1")
    page = mdgp.report(problem, result).to_html()
    assert "1 of the 2 rules is not met" in page and "(Ana): 1" in page


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (Quota(list("abbb"), at_least=1, hard=True), r"needs 2 of 'a' in 2 groups.*\(Ana\)"),
        (Total([9, 1, 1, 1], at_most=8), "is 9 for Ana alone.*raise at_most to 10"),
        (Stay([0, 0, 0, 0], moves=1), "the sizes need 2 moves.*raise moves to 2"),
        (Overlap([["a"], ["a"], ["a"], ["b"]], hard=True), "the ticks of Di"),
        (Request({0: [1, 2]}, 2, hard=True), "Ana must be with 2 others"),
        (Apart(sets=[[0, 1], [1, 2], [0, 2]]), "must all be apart.*use groups=3 and drop sizes"),
    ],
)
def test_impossible_rules_name_rows_and_a_change(rule, message):
    with pytest.raises(mdgp.InfeasibleError, match=message):
        mdgp.Problem.from_table(PEOPLE, sizes=[2, 2], rules=[rule])


def test_a_ring_of_odd_length_does_not_fit_in_two_groups():
    with pytest.raises(mdgp.InfeasibleError, match="ring of odd length"):
        mdgp.Problem(
            random_matrix(50), groups=2, rules=[Apart(sets=[[k, (k + 1) % 7] for k in range(7)])]
        )


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("bound", ["at_least", "at_most"])
def test_the_bound_that_is_suggested_works(seed, bound):
    x = np.random.default_rng(seed).random(9)
    with pytest.raises(mdgp.InfeasibleError) as caught:
        mdgp.Problem.from_features(
            x, groups=3, rules=[Total(x, **{bound: 9 * (bound == "at_least")})]
        )
    value = float(re.search(f"{bound} to ([0-9.]+)", str(caught.value))[1])
    labels = mdgp.solve(
        mdgp.Problem.from_features(x, groups=3, rules=[Total(x, **{bound: value})])
    ).labels
    sums = np.bincount(labels, x)
    assert sums.min() >= value if bound == "at_least" else sums.max() <= value


@pytest.mark.parametrize(
    ("keywords", "rules", "sizes"),
    [
        ({"min_size": 4, "max_size": 5}, [], [4, 4, 5]),
        ({"max_size": 4}, [], [3, 3, 3, 4]),
        ({"shares": [70, 20, 10]}, [], [1, 3, 9]),
        ({"shares": [1, 1]}, [Together(sets=[range(9)])], [4, 9]),
        ({"size": 4, "leave_out": "any"}, [], [4, 4, 4]),
        ({"size": 3, "groups": 2, "leave_out": "outliers"}, [], [3, 3]),
        ({"size": 7}, [Apart(sets=[range(4)])], [3, 3, 3, 4]),
        ({"size": 7}, [Apart(sets=[[k, (k + 1) % 5, 5] for k in range(5)])], [3, 3, 3, 4]),
        ({"min_size": 2}, [Quota([1] * 3 + [0] * 10, [1], 1, hard=True)], [4, 4, 5]),
    ],
)
def test_sizes(keywords, rules, sizes):
    problem = mdgp.Problem(random_matrix(13), rules=rules, **keywords)
    result = mdgp.solve(problem, seed=1, effort=0.2)
    assert sorted(result.sizes) == sizes and (result.labels == -1).sum() == 13 - sum(sizes)
    assert mdgp.evaluate(problem, result) == pytest.approx(result.objective)


TEAM = "name,pos,time: h,old\nAna,goal,1.5,A\nBo,goal,2,A\nCy,wing,2.5,B\nDi,wing,3,B\n"


@pytest.mark.parametrize(
    ("flags", "rule", "hard", "met"),
    [
        (["--quota=pos=goal:1.."], "Quota('pos')", False, True),
        (["--quota=pos:..0"], "Quota('pos')", False, False),
        (["--quota=pos:1", "--hard=quota"], "Quota('pos')", True, True),
        (["--total=time: h"], "Total('time: h')", False, True),
        (["--total=time: h:4.5..4.5"], "Total('time: h')", True, True),
        (["--total=time: h:..3.5,5.5"], "Total('time: h')", True, True),
        (["--total=time: h:..1", "--wish=total"], "Total('time: h')", False, False),
        (["--stay=old=0"], "Stay('old')", True, True),
        (["--overlap-busy=pos"], "Overlap('pos')", False, True),
    ],
)
def test_flags(tmp_path, capsys, flags, rule, hard, met):
    assert call("group", saved(tmp_path, TEAM), "--groups=2", "--json", *flags) == 0
    (found,) = json.loads(capsys.readouterr().out)["rules"]
    assert (found["rule"], found["hard"], found["met"]) == (rule, hard, met)


@pytest.mark.parametrize(
    ("flag", "message"),
    [
        ("--total=time: h:a..b", "write it like"),
        ("--hard=request", "no such rule"),
        ("--stay=old=x", "write it like"),
    ],
)
def test_mistakes_in_flags(tmp_path, capsys, flag, message):
    assert call("group", saved(tmp_path, TEAM), "--groups=2", flag) == 2
    assert message in capsys.readouterr().err


def test_staying_in_no_groups_at_all_is_doubted():
    table = {"score": [1, 2, 3, 4], "team": [None] * 4}
    result = mdgp.solve(mdgp.Problem.from_table(table, groups=2, rules=[mdgp.Stay("team")]))
    assert any("no row has an earlier group" in warning for warning in result.warnings)
