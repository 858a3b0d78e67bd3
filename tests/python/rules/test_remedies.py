"""Every remedy works when it is followed. It is read from the message's text, as a user would."""

import ast
import copy
import re
from dataclasses import replace

import numpy as np
import pytest

import mdgp
from hard_cases import hard_case
from reference import CASES, call


def solve(table, sizes, rules):
    problem = mdgp.Problem.from_table(table, columns=["age"], id="name", rules=rules, **sizes)
    return mdgp.solve(problem, seed=1, effort=0.05, threads=1)


def new_value(step, old_value):
    """The keyword that a step is about, and its new value. None drops it."""
    if found := re.fullmatch(r"(raise|lower) each (\w+) (?:below|above) (\S+) to \3", step):
        looser = max if found[1] == "raise" else min
        return found[2], [looser(each, ast.literal_eval(found[3])) for each in old_value(found[2])]
    if found := re.fullmatch(r"(raise|lower) (\w+) to (\S+)", step):
        value = ast.literal_eval(found[3])
        assert (value > old_value(found[2])) == (found[1] == "raise")
        return found[2], value
    if found := re.fullmatch(r"use (\w+)=(.+)", step):
        return found[1], ast.literal_eval(found[2])
    if found := re.fullmatch(r"write yes for each (\w+)", step):
        return found[1], ["yes"] * len(old_value(found[1]))
    found = re.fullmatch(r"(?:drop|delete the column) (\w+)", step)
    assert found, f"no user could follow {step!r}"
    assert old_value(found[1]) is not None
    return found[1], None


def followed(remedy, sizes, rules):
    sizes, rules = copy.deepcopy(sizes), list(rules)
    for step in remedy.split(" and "):
        step = re.sub(r"use (\w+)\(…, hard=False\)", r"use hard=False in \1", step)
        step, _, where = re.sub("[“”]", "", step).partition(" in ")
        if where and where != "the table of groups":
            (k,) = (k for k, rule in enumerate(rules) if where in (str(rule), type(rule).__name__))
            keyword, value = new_value(step, vars(rules[k]).get)
            rules[k] = replace(rules[k], **{keyword: value})
            continue
        keywords = sizes["groups"] if where else sizes
        keyword, value = new_value(step, keywords.get)
        keywords[keyword] = value
        if value is None:
            del keywords[keyword]
    return sizes, rules


def remedies_in(error):
    text = str(error).removesuffix("; the search was short, so more time may do too")
    return text.rpartition("; ")[2].split(", or ")


def check_remedies(table, sizes, rules):
    """Returns those that it followed."""
    try:
        solve(table, sizes, rules)
    except mdgp.InfeasibleError as error:
        remedies = remedies_in(error)
    except mdgp.InputError as error:
        remedies = remedies_in(error) if "there are to be" in str(error) else []
    else:
        return []
    for remedy in remedies:
        solve(table, *followed(remedy, sizes, rules))
    return remedies


@pytest.mark.parametrize("first", range(0, 216, 36))
def test_every_remedy_works_when_followed(first):
    followed_ones = [check_remedies(*hard_case(seed)) for seed in range(first, first + 36)]
    assert sum(map(bool, followed_ones)) >= 12


@pytest.mark.parametrize("seed", [5221, 5464, 5549, 5626])
def test_remedies_work_where_a_trial_leaves_everyone_out(seed):
    assert check_remedies(*hard_case(seed))


def test_named_groups_that_cannot_all_run_are_made_optional(capsys):
    flags = [CASES / "needs/optional_seminars.csv", "--prefer", "first,second", "--effort", 0.05]
    flags += ["--groups", "Art,Bio,Chess,Drama", "--min-size", 4, "--max-size", 8]
    assert call("group", *flags) != 0
    assert remedies_in(capsys.readouterr().err.strip()) == [
        "use --optional",
        "lower --min-size to 3",
    ]
    assert call("group", *flags, "--optional") == call("group", *flags, "--min-size", 3) == 0


def test_a_rule_s_remedies_work_as_flags(tmp_path, capsys):
    (path := tmp_path / "team.csv").write_text("name,role,age\nAda,x,1\nBo,x,2\nCy,x,4\nDi,y,9\n")
    flags = [path, "--groups", 2, "--quota", "role:..1"]
    assert call("group", *flags, "--hard") != 0
    assert remedies_in(capsys.readouterr().err.strip()) == [
        "raise --at-most to 2 for --quota role",
        "raise --groups to 3",
        "drop --hard for --quota role",
    ]
    for more in ["--hard", "--at-most", 2], ["--hard", "--groups", 3], []:
        assert call("group", *flags, *more, "--effort", 0.05) == 0


def test_the_advice_on_a_quota_for_each_class_works_and_is_in_the_page_s_words(capsys):
    table = CASES / "school/merged2-july.xlsx"
    job = mdgp.Job.load(CASES / "school/july.mdgp.json")
    with pytest.raises(mdgp.InfeasibleError) as caught:
        job.problem(table)
    assert "at_most=[" in str(caught.value)
    for remedy in remedies_in(caught.value):
        sizes, rules = followed(remedy, {}, job.rules)
        mdgp.solve(job.replace(rules=rules, **sizes).problem(table), seed=1, effort=0.2)
    assert call("group", table, "--settings", CASES / "school/july.mdgp.json") != 0
    assert "use “At most” set to 28, 21, 0, 0 in “So many in each" in capsys.readouterr().err


@pytest.mark.parametrize(
    "rule",
    [
        mdgp.Forbid({"Ada": ["Art", "Bio"]}),
        mdgp.Rate({"Ada": {"Art": 1, "Bio": 2}}, at_least=3, hard=True),
    ],
)
def test_the_rule_that_leaves_someone_no_group_is_named(rule):
    table = {"name": ["Ada", "Bo", "Cy", "Di"], "age": [1, 2, 3, 5]}
    with pytest.raises(mdgp.InfeasibleError) as caught:
        solve(table, {"groups": ["Art", "Bio"]}, [rule])
    assert f"no group is left for Ada under {rule}; " in str(caught.value)
    assert check_remedies(table, {"groups": ["Art", "Bio"]}, [rule])


def test_a_second_mistake_that_bars_every_remedy_is_told():
    table = {"name": ["Ada", "Bo", "Cy", "Di"], "age": [1, 2, 3, 5]}
    with pytest.raises(mdgp.InfeasibleError, match=r"there are 4; and .* 'Zoo', which does not"):
        solve(table, {"groups": ["Art", "Bio"], "max_size": 1}, [mdgp.Pin({"Ada": "Zoo"})])


def test_a_long_table_gets_few_trials(monkeypatch):
    built, build = [], mdgp._rules.task.build_rulebook
    monkeypatch.setattr(
        "mdgp._rules.task.build_rulebook", lambda *given: built.append(1) or build(*given)
    )
    rules = [mdgp.Apart(sets=[[k, k + 1]]) for k in range(30)] + [mdgp.Apart(sets=[[0, 1, 2]])]
    with pytest.raises(mdgp.InfeasibleError, match="raise groups to 3"):
        mdgp.Problem.from_features(np.arange(100_000.0), groups=2, rules=rules)
    assert len(built) <= 6


@pytest.mark.parametrize("absent", [None, {"Ada": 2, "Bo": 2}])
def test_the_remedy_for_rounds_works(absent):
    table = {"name": ["Ada", "Bo", "Cy", "Di", "Ed", "Flo"], "age": [1, 2, 3, 5, 8, 9]}
    rules = [mdgp.Apart(sets=[["Cy", "Di"]]), mdgp.Quota(list("hhxxxx"), "h", 1, hard=True)]
    if absent is None:
        rules.append(mdgp.Request({"Cy": "Ed", "Di": "Ed"}, hard=True))

    def rounds(rules):
        problem = mdgp.Problem.from_table(table, groups=2, rules=rules)
        return mdgp.solve_rounds(problem, 2, absent=absent, seed=1, effort=0.05)

    with pytest.raises(mdgp.InfeasibleError) as caught:
        rounds(rules)
    for remedy in remedies_in(caught.value):
        assert len(rounds(followed(remedy, {}, rules)[1])) == 2
