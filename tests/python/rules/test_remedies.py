"""Every remedy works when it is followed. It is read from the message's text, as a user would."""

import ast
import copy
import re
from dataclasses import replace

import pytest

import mdgp
from hard_cases import hard_case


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
    remedies = [check_remedies(*hard_case(seed)) for seed in range(first, first + 36)]
    assert sum(map(bool, remedies)) >= 12
