"""Cells that hold the groups' names are meant for `Pin` or `Forbid`."""

import pytest

import mdgp
from reference import ROOT

NEEDS = ROOT / "tests/cases/needs"
GRADERS = ["Tam", "Uri", "Val", "Wes"]
TEACHERS, BARRED = ["Mr Dacre", "Ms Lund"], "Not with teacher"


def warnings_of(table, rule, **sizes):
    return mdgp.Problem.from_table(table, rules=[rule], **sizes)._spec.warnings


@pytest.mark.parametrize(("rule", "right"), [(mdgp.Apart, "Forbid"), (mdgp.Together, "Pin")])
def test_labels_that_are_group_names_get_a_warning(rule, right):
    table = NEEDS / "grader_conflicts.csv"
    (warning,) = warnings_of(table, rule("cannot be graded by"), groups=GRADERS)
    assert f"{right}('cannot be graded by')" in warning and "[" not in warning


def test_so_do_lists_of_them_and_labels_beside_the_table():
    cells = ["uri; val", "Tam, Wes", "", "", "", "", "", ""]
    for rule in mdgp.Apart("barred"), mdgp.Apart(cells):
        (warning,) = warnings_of({"barred": cells}, rule, groups=GRADERS)
        assert "Forbid" in warning


@pytest.mark.parametrize("labels", ["AABBCC", "112233"])
@pytest.mark.parametrize("groups", [3, ["1", "2", "3"], ["A", "B"], GRADERS[:3]])
def test_the_labels_of_twins_get_none(labels, groups):
    assert warnings_of({"twin": list(labels)}, mdgp.Apart("twin"), groups=groups) == []


def twins(**keywords):
    problem = mdgp.Problem.from_table(NEEDS / "twins-teacher.csv", groups=TEACHERS, **keywords)
    return mdgp.report(problem, mdgp.solve(problem, seed=1)).to_dict()


def test_a_column_of_group_names_is_not_balanced_and_the_rules_are_offered():
    told = twins()
    assert {name: each["verdict"] for name, each in told["balance"].items()} == {"Maths": "even"}
    (note,) = [note for note in told["notes"] if "Forbid" in note]
    assert f"Pin({BARRED!r})" in note and f"weights={{{BARRED!r}: 1}}" in note


@pytest.mark.parametrize("keywords", [{"weights": {BARRED: 1}}, {"columns": ["Maths", BARRED]}])
def test_it_is_balanced_if_the_user_asks(keywords):
    told = twins(**keywords)
    assert BARRED in told["balance"] and not any("Forbid" in note for note in told["notes"])


def test_a_rule_that_reads_it_ends_the_note():
    assert not any("Forbid" in note for note in twins(rules=[mdgp.Pin(BARRED)])["notes"])


@pytest.mark.parametrize(
    ("title", "cells", "groups", "is_balanced"),
    [
        ("grade", "A B A B", ["A", "B"], True),
        ("must be in", "A B A B", ["A", "B"], False),
        ("siblings", "1 2 2 1", ["1", "2"], True),
        ("colour", "Red Teal Pink Red", ["Red", "Blue"], True),
        ("barred", "Tam uri;Val Tam Val", GRADERS, False),
    ],
)
def test_names_that_fit_by_chance_stay_balanced(title, cells, groups, is_balanced):
    (column,) = mdgp.inspect({title: cells.split() * 3}, groups=groups).columns
    assert column["used"] == is_balanced


def test_the_rule_that_is_offered_does_what_was_meant():
    table, column = NEEDS / "grader_conflicts.csv", "cannot be graded by"
    problem = mdgp.Problem.from_table(table, groups=GRADERS, rules=[mdgp.Forbid(column)])
    result = mdgp.solve(problem, seed=1, effort=0.01)
    barred = mdgp.inspect(table).cells(column)
    assert all(GRADERS[g] not in cell for g, cell in zip(result.labels, barred, strict=True))
    assert result.warnings == []


def test_the_groups_of_sections_are_known_by_their_own_names():
    table = {"year": list("77778888"), "barred": ["Tam", "Uri", "", ""] * 2}
    rules = [mdgp.Within("year"), mdgp.Apart("barred")]
    (warning,) = mdgp.Problem.from_table(table, rules=rules, groups=GRADERS[:2])._spec.warnings
    assert "Forbid" in warning


@pytest.mark.parametrize(
    "keywords",
    [
        {"groups": {"name": ["Solar", "Drone"], "max_size": [4, 4]}},
        {"rules": [mdgp.Prefer("choice")]},
        {"rules": [mdgp.Rate(["Rating [Solar]", "Rating [Drone]"])]},
    ],
)
def test_names_from_a_table_of_groups_or_from_choices_are_recognised(keywords):
    table = {
        "choice": ["Solar", "Drone"] * 3,
        "not in": ["Drone", "Solar", "Drone", "", "", "Solar"],
        "Rating [Solar]": [5, 1, 4, 2, 5, 3],
        "Rating [Drone]": [1, 5, 2, 4, 3, 5],
    }
    notes = mdgp.inspect(table, **keywords).notes
    assert any("'not in' holds names of groups" in note for note in notes)
