"""A hard rule is not called met while one of its names fits no row, or several."""

import ast
import json
import re
import shlex

import pytest

import mdgp
from mdgp._cli.main import main
from reference import ROOT

TYPO = ROOT / "tests/cases/needs/apart-typo.csv"
COLUMN = "Keep apart from"
NAMES = ["Ada Frost", "Sam Holt", "Sam Kemp", "Ivy Moyo", "Kai Ito", "Tom Wren"]


def table_with(name):
    return {"Name": NAMES, COLUMN: [name, "", "", "Kai Ito", "", ""]}


def solved(table, rules, seed=1, **keywords):
    problem = mdgp.Problem.from_table(table, rules=rules, **{"size": 2, **keywords})
    result = mdgp.solve(problem, seed=seed, effort=0.01)
    return problem, result, mdgp.report(problem, result).to_dict()


@pytest.mark.parametrize("seed", range(4))
def test_a_row_is_kept_from_the_likely_match_and_the_rule_is_not_met(seed):
    problem, result, told = solved(TYPO, [mdgp.Apart(COLUMN)], seed)
    assert result.labels[0] != result.labels[1] != result.labels[2]
    (rule,) = told["rules"]
    assert (rule["met"], rule["unsettled"], told["unmet"]) == (False, ["Tom Wrenn"], [rule])
    report = mdgp.report(problem, result)
    for text in told["summary"], result.notes[-1], report.to_html(), " ".join(str(report).split()):
        assert "not met" in text and "Ada Frost is not with Tom Wren, who may be meant" in text
    assert mdgp.solve(problem, initial=result, effort=0.01) == result
    assert mdgp.solve(problem, prove=True, seed=seed) == result


@pytest.mark.parametrize(
    ("name", "meant"),
    [("Sam", [1, 2]), ("Tom Ren", [5]), ("Wren", [5]), ("T Wrenn", [5]), ("Sam Hlot", [1])],
)
def test_a_guess_comes_before_any_wish(name, meant):
    wish = mdgp.Request({0: meant}, priority=3)
    labels = solved(table_with(name), [mdgp.Apart(COLUMN), wish])[1].labels
    assert labels[0] not in labels[meant]


def test_a_guess_never_makes_the_rules_impossible():
    rules = [mdgp.Apart(COLUMN), mdgp.Together(sets=[["Ada Frost", "Tom Wren"]])]
    problem, _, told = solved(table_with("Tom Wrenn"), rules)
    assert problem.m == 3 and "Ada Frost is with Tom Wren, who may be meant" in told["summary"]


@pytest.mark.parametrize("name", ["Sam", "Tom Wrenn", "Zebedee Quux", "Sam; Tom Wrenn"])
@pytest.mark.parametrize(
    "rule", [mdgp.Apart(COLUMN), mdgp.Together(COLUMN), mdgp.Request(COLUMN, hard=True)], ids=str
)
def test_the_remedy_settles_it(name, rule):
    _, result, told = solved(table_with(name), [rule], size=3)
    assert told["rules"][0]["unsettled"] == name.split("; ")
    corrections = ast.literal_eval(re.search(r"corrections=(\{.*\})", result.notes[-1])[1])
    (after,) = solved(table_with(name), [rule], size=3, corrections=corrections)[2]["rules"]
    assert after["met"] and after["unsettled"] == []


def test_a_column_of_nothing_but_strangers_is_unsettled_too():
    table = {"Name": NAMES, COLUMN: ["Zebedee Quux", "", "", "", "", ""]}
    (rule,) = solved(table, [mdgp.Apart(COLUMN)])[2]["rules"]
    assert (rule["met"], rule["unsettled"]) == (False, ["Zebedee Quux"])


def test_a_wish_lists_its_names_and_a_part_of_one_name_is_settled():
    (wish,) = solved(table_with("Tom Wrenn"), [mdgp.Apart(COLUMN, hard=False)])[2]["rules"]
    assert wish["met"] and wish["unsettled"] == ["Tom Wrenn"]
    (rule,) = solved(table_with("Tom"), [mdgp.Apart(COLUMN)])[2]["rules"]
    assert rule["met"] and rule["unsettled"] == []


@pytest.mark.parametrize("command", [["group", "--size=2"], ["score", "--by=Gender"]])
def test_the_commands_say_it_with_a_flag_that_settles_it(command, capsys):
    given = [command[0], str(TYPO), command[1], "--apart", COLUMN, "--json"]
    assert main(given) == 0
    summary = json.loads(capsys.readouterr().out)["summary"]
    assert "not met" in summary
    assert main(given + shlex.split(re.search("--correct '.*?'", summary)[0])) == 0
    assert json.loads(capsys.readouterr().out)["rules"][0]["met"]
