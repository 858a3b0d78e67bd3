"""Cells that hold the groups' names are meant for `Pin` or `Forbid`."""

import pytest

import mdgp
from reference import ROOT

NEEDS = ROOT / "tests/cases/needs"
GRADERS = ["Tam", "Uri", "Val", "Wes"]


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
