"""Columns that name other rows."""

import pytest

import mdgp
from mdgp import Apart, Pin, Together
from reference import columns_of, grouped

FIRST = ["Ada", "Zoë", "Hal", "Hal", "Anne-Marie", "Łucja", "Ben", "Cy"]
LAST = ["Arno", "O'Neill", "Holt", "Kemp", "van Dyk", "Nowak", "Birk", "Cole"]
IDS = {"id": [f"70{k}1" for k in range(8)], "email": [f"u{k}@example.edu" for k in range(8)]}
ROSTERS = [
    {"Name": [f"{first} {last}" for first, last in zip(FIRST, LAST, strict=True)]} | IDS,
    {"Student": [f"{last}, {first}" for first, last in zip(FIRST, LAST, strict=True)]} | IDS,
    IDS | {"Surname": LAST, "First name": FIRST},
]


def named(roster, cell):
    """Whom the first row names, and the warnings."""
    reading = mdgp.inspect({"not with": [cell, *[""] * 6, "Ada Arno"]} | roster)
    people = reading._columns[0].values
    return people.named[people.namers == 0].tolist(), reading.warnings


@pytest.mark.parametrize("roster", ROSTERS)
@pytest.mark.parametrize(
    ("cell", "rows"),
    [
        ("hal  HOLT", [2]),
        ("Zoe O’Neill", [1]),
        ("Lucja Nowak.", [5]),
        ("van Dyk, Anne Marie", [4]),
        ("Kemp Hal", [3]),
        ("7061", [6]),
        (7061.0, [6]),
        ("U6@example.edu", [6]),
        ("Ben Birk <u6@example.edu>", [6]),
        ("Hal Holt, Ben Birk", [2, 6]),
        ("Holt, Hal, Birk, Ben", [2, 6]),
        ("Holt, Hal; 7061 and Cy Cole", [2, 6, 7]),
        ("7021 7061", [2, 6]),
        ("none", []),
        ("Ada Arno", []),
    ],
)
def test_a_name_matches_however_it_is_written(roster, cell, rows):
    assert named(roster, cell) == (rows, [])


@pytest.mark.parametrize("roster", ROSTERS)
@pytest.mark.parametrize(
    ("cell", "rows", "words"),
    [
        ("Ben", [6], ["was taken to be", "Birk"]),
        ("Hal K.", [3], ["was taken to be", "Kemp"]),
        ("Ben J Birk", [6], ["was taken to be"]),
        ("Hal", [], ["passed over", "Holt", "(row 2) and", "Kemp"]),
        ("Ben Brik", [], ["fits no row; did you mean", "Birk"]),
        ("Brik, Ben", [], ["fits no row; did you mean", "Birk"]),
        ("Nowak", [], ["fits no row; did you mean", "Łucja"]),
        ("Cy Cole, Xavier Q", [7], ["'Xavier Q'", "correct or clear it"]),
    ],
)
def test_no_name_is_guessed_in_silence(roster, cell, rows, words):
    found, [warning] = named(roster, cell)
    assert found == rows and "column 'not with', row 0" in warning
    assert all(word in warning for word in words)


def test_namesakes_are_not_guessed_between():
    table = {"name": ["Al Bo", "Al Bo", "Cy Do", "Ed Fo"], "with": ["", "", "Al Bo", ""]}
    assert any(
        "fits 'Al Bo' (row 0) and 'Al Bo' (row 1)" in each for each in mdgp.inspect(table).warnings
    )


def test_a_column_of_only_misspelt_names_does_not_pass_for_labels():
    table = ROSTERS[0] | {"rule": ["Hal Hollt", "Hal Hollt", *[""] * 6]}
    assert "did you mean 'Hal Holt'" in grouped(table, groups=2, rules=[Apart("rule")]).warnings[0]


def test_many_faults_are_cut_short():
    table = {
        "name": [f"Kid {k}" for k in range(99)],
        "friend": [f"Kid {k + 50}" for k in range(99)],
    }
    warnings = mdgp.inspect(table).warnings
    assert len(warnings) == 11 and warnings[-1].endswith("and 20 more")


def test_together_joins_each_row_to_those_it_names():
    table = ROSTERS[2] | {"x": ["Ben Birk", "", "Cole, Cy", "", "", "", "Hal Kemp", ""]}
    labels = grouped(table, groups=2, rules=[Together("x")]).labels
    assert labels[0] == labels[6] == labels[3] and labels[2] == labels[7]


def test_a_clash_names_the_people_in_full():
    table = ROSTERS[2] | {"x": ["Ben Birk", *[""] * 7]}
    with pytest.raises(
        mdgp.InfeasibleError,
        match=r"Ada Arno, Ben Birk must be apart.*hard=False",
    ):
        grouped(table, groups=2, rules=[Together("x"), Apart("x")])


@pytest.mark.parametrize(
    ("title", "cells", "kind"),
    [
        ("partner", [2, 1, 4, 3, 6, 5], "people"),
        ("partner", [1, 1, 2, 2, 3, 3], "number"),
        ("pair", [3, 3, 5, 5, 1, 1], "number"),
        ("leader", ["Ada", "Ada", "Cy", "Cy", "Ed", "Ed"], "category"),
        ("family", ["Arno", "Arno", "Cole", "Cole", "Eke", "Eke"], "category"),
    ],
)
def test_labels_stay_labels(title, cells, kind):
    table = {"id": range(1, 7), "name": ["Ada", "Ben", "Cy", "Di", "Ed", "Flo"], title: cells}
    assert columns_of(table, rules=[Together(title)])[title]["kind"] == kind


def test_a_kind_turns_names_back_into_labels():
    table = ROSTERS[0] | {"x": ["Hal Holt", "Hal Holt", *[""] * 6]}
    labels = grouped(table, groups=2, rules=[Apart("x")], kinds={"x": "category"}).labels
    assert labels[0] != labels[1]


@pytest.mark.parametrize("nobody", ["-", "n/a", "None", "—"])
def test_words_for_nobody_are_free(nobody):
    cells = ["A", "A", *[nobody] * 4]
    for rule in Together("x"), Together(cells), Pin("x"):
        result = grouped({"x": cells}, groups=list("ABC"), rules=[rule])
        assert result.sizes == [2, 2, 2] and result.labels[0] == result.labels[1]


def with_rule(ids, title, cells):
    table = {"id": ids, title: cells + [""] * (len(ids) - len(cells))}
    reading = mdgp.inspect(table, rules=[Apart(title)])
    return reading.columns[1]["kind"] == "people", " ".join(reading.warnings)


@pytest.mark.parametrize(
    ("ids", "title", "cells", "are_people", "warning"),
    [
        (range(1, 9), "partner", [1, 1, 2, 2, 3, 3, 4], False, ""),
        (range(1, 9), "partner", ["", "", 1, 1, 2, 2], False, "was read as labels"),
        (range(101, 109), "not with", [108, 108], True, "kinds={'not with': 'category'}"),
        (range(1001, 1009), "family", [1004, 1004, 1001, 1001, 1002, 1002], False, ""),
        ([f"P{k}" for k in range(8)], "patient", ["P7", "P7", "P6", "P6"], False, "read as labels"),
        (list("ABCDEFGH"), "cage", list("CCDDAABB"), False, ""),
        (["Ada", "Ben", "Cy", "Hal"], "not with", ["Hal", "Hal", "Cy"], True, ""),
        (["Ada", "Ben", "Cy", "Hal"], "not with", ["Hall", "Hall"], True, "did you mean 'Hal'"),
        (["Ada Arno", "Ben Birk", "Hal Holt"], "not with", ["Holt"] * 2, True, "mean 'Hal Holt'"),
        (["Ada Arno", "Ben Birk", "Hal Green"], "team", ["Green"] * 2, False, ""),
    ],
)
def test_where_both_readings_fit_a_rules_column(ids, title, cells, are_people, warning):
    found, warnings = with_rule(ids, title, cells)
    assert found == are_people and warning in warnings and bool(warning) == bool(warnings)


@pytest.mark.parametrize("title", ["siblings", "Days away", "Years with company"])
def test_counts_are_not_ids_of_other_rows(title):
    table = {"id": range(1, 61), title: [1 + k * k % 13 for k in range(60)]}
    assert columns_of(table)[title]["used"]


def test_nan_is_a_name_too():
    reading = mdgp.inspect({"name": ["Ada", "Nan", "Cy", "Di"], "with": ["Nan", "", "Di", "nan"]})
    assert reading._columns[1].values.named.tolist()[:2] == [1, 3]


def test_choices_from_one_list_do_not_name_each_other():
    first = ["Drone", "Robot", "Bridge", "Solar", "Game", "Clock", "Boat", "Drone"]
    found = columns_of(ROSTERS[0] | {"Top choice": first, "Choice 2": first[3:] + first[:3]})
    assert found["Choice 2"]["kind"] != "people"
