"""Allocations as first-time users write them."""

from dataclasses import replace

import pytest

import mdgp
from mdgp import Apart, Capacity, Forbid, InputError, Prefer, Rate, Stay
from mdgp._rules.for_core import CoreGroups

CLASS = {
    "name": ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ida", "Jo", "Kim", "Lu"],
    "mark": [61, 74, 55, 90, 48, 82, 67, 70, 59, 88, 77, 63],
}
CHOICES = {**CLASS, "first": list("XXXXXXYYYZZZ"), "two": list("XXXXXXXXYYYY")}
CLUBS = ["Art", "Zoo", "Gym"]
RATINGS = {**CLASS, "Art": [5, 1, 2] * 4, "Zoo": [2, 5, 1] * 4, "Gym": [1, 2, 5] * 4}


def solved(table, **keywords):
    problem = mdgp.Problem.from_table(table, **keywords)
    return mdgp.solve(problem, effort=0.1, threads=1, seed=1)


def groups_of_rows(result):
    return [result.group_names[label] for label in result.labels]


def says(result, words):
    return any(words in note for note in result.notes)


@pytest.mark.parametrize("leave_out", ["any", "outliers"])
def test_chosen_groups_are_full_where_some_are_left_out(leave_out):
    result = solved(CHOICES, size=5, leave_out=leave_out, rules=[Prefer("first")])
    assert sorted(result.sizes) == [0, 5, 5]


@pytest.mark.parametrize(
    ("keywords", "warns"),
    [
        ({"groups": 5, "optional": True}, True),
        ({"groups": 5, "optional": True, "min_size": 2}, True),
        ({"groups": 5, "optional": True, "rules": [Apart(sets=[[0, 1]])]}, True),
        ({"groups": ["A", "B"], "copies": 2}, True),
        ({"groups": 5, "optional": True, "max_size": 6}, False),
        ({"groups": 5, "optional": True, "similar": ["mark"]}, False),
        ({"groups": 2, "optional": True, "rules": [Capacity(["a", "b"], at_most=6)]}, False),
        ({"optional": True, "rules": [Prefer("first")]}, False),
    ],
)
def test_optional_groups_without_an_upper_size_get_a_warning(keywords, warns):
    assert says(solved(CHOICES, columns=["mark"], **keywords), "no upper size") == warns


@pytest.mark.parametrize(
    "scale",
    [
        ["5 - love it", "1 - no", "2"],
        ["5 - love it", "1 (no)", "2 = so-so"],
        ["Very keen (5)", "No (1)", "2"],
        ["5 stars", "1 star", "2 stars"],
        ["★★★★★", "★☆☆☆☆", "★★"],
    ],
)
def test_a_rating_may_have_words_beside_its_number(scale):
    problem = mdgp.Problem.from_table({**RATINGS, "Art": scale * 4}, rules=[Rate(CLUBS)])
    result = mdgp.solve(problem, effort=0.1, threads=1, seed=1)
    assert groups_of_rows(result) == CLUBS * 4
    assert "add up to 60" in str(mdgp.report(problem, result))
    assert not says(result, "finds no number")


def test_a_word_among_ratings_gets_a_warning():
    result = solved({**RATINGS, "Art": ["five", *RATINGS["Art"][1:]]}, rules=[Rate(CLUBS)])
    assert says(result, "finds no number in 'five' for Ada")


def test_ratings_in_words_alone_are_refused():
    with pytest.raises(InputError, match=r"'yes' for Ada.*write numbers"):
        solved({**RATINGS, "Art": ["yes", "no", "maybe"] * 4}, rules=[Rate(CLUBS)])


def test_a_title_that_is_part_of_a_name_outranks_the_order():
    result = solved(RATINGS, groups=["Gym club", "Art club", "Zoo club"], rules=[Rate(CLUBS)])
    assert groups_of_rows(result) == ["Art club", "Zoo club", "Gym club"] * 4


OFFER = {"name": list("XYZ"), "supervisor": ["Okoro; Lund", "Okoro", "Lund"]}


def test_a_ban_covers_the_groups_that_a_supervisor_shares():
    result = solved(CHOICES, groups=OFFER, rules=[Prefer("first"), Forbid({"Ada": "Lund"})])
    assert groups_of_rows(result)[0] == "Y"
    problem = mdgp.Problem.from_table(CHOICES, groups=OFFER, rules=[Forbid({"Ada": "Lund"})])
    assert not mdgp.report(problem, [0, 1, 2] * 4).to_dict()["rules"][0]["met"]


def test_a_label_that_lists_another_gets_a_warning_whose_remedy_works():
    result = solved(CLASS, groups=OFFER, rules=[Capacity("supervisor", at_most=7)])
    assert says(result, "'Okoro; Lund' for a label of its own")
    offer = {"name": list("XYZ"), "Okoro": ["x", "x", ""], "Lund": ["x", "", "x"]}
    rules = [Capacity("Okoro", at_most=7), Capacity("Lund", at_most=7)]
    assert solved(CLASS, groups=offer, rules=rules).sizes == [2, 5, 5]


def test_a_dict_is_not_taken_for_the_list_of_its_keys():
    with pytest.raises(InputError, match="a label for each group"):
        Capacity({"X": "Kim", "Y": "Kim", "Z": "Lee"}, at_most=6)
    with pytest.raises(InputError, match="one for each group"):
        solved(CLASS, groups=2, max_size={7: 6, 8: 6})


@pytest.mark.parametrize("sizes", [{"groups": 3}, {"shares": [1, 1, 1]}, {"max_size": [4, 4, 4]}])
def test_an_earlier_group_that_nobody_chose_keeps_its_name(sizes):
    table = {**CHOICES, "was": list("XXXXYYYYZZZZ")}
    result = solved(table, rules=[Stay("was"), Prefer("two")], **sizes)
    assert groups_of_rows(result) == table["was"]


@pytest.mark.parametrize("sizes", [{}, {"groups": 3}, {"size": 4}])
def test_choices_by_index_leave_the_names_to_stay(sizes):
    table = {**CLASS, "was": list("PPPPQQQQRRRR")}
    result = solved(table, rules=[Stay("was"), Prefer({0: [1]})], **sizes)
    assert list(result.group_names) == ["P", "Q", "R"]
    assert groups_of_rows(result) == table["was"]


def test_numbers_in_quotes_are_names_and_add_no_group():
    result = solved(CLASS, rules=[Prefer([["1"], ["2"], ["3"]] * 4)])
    assert list(result.group_names) == ["1", "2", "3"]
    assert groups_of_rows(result) == ["1", "2", "3"] * 4


def test_ratings_under_plain_titles_get_a_warning_in_prefer():
    table = {**RATINGS, "Zoo": [5, 1, 1, *RATINGS["Zoo"][3:]]}
    assert says(solved(table, rules=[Prefer(CLUBS)]), "these look like ratings")


@pytest.mark.parametrize(
    ("common", "rare", "words"),
    [
        ("Solar car", "Solar cra", "for two groups"),
        ("Solar car", "No preference", "leave those cells blank"),
        ("Project 11", "Project 12", None),
        ("Workshop A", "Workshop B", None),
    ],
)
def test_an_answer_that_is_probably_no_group_gets_a_warning(common, rare, words):
    table, rules = {**CLASS, "wish": [common] * 6 + [rare] + ["Zoo"] * 5}, [Prefer("wish")]
    result = solved(table, max_size=6, rules=rules)
    assert says(result, words) if words else not says(result, " takes ")
    assert not says(solved(table, groups=[common, rare, "Zoo"], rules=rules), " takes ")


@pytest.mark.parametrize(("least", "running"), [(12, 1), ([12, 3, 3], 2)])
def test_a_round_may_have_fewer_present_than_a_group_needs(least, running):
    problem = mdgp.Problem.from_table(
        CHOICES, groups=list("XYZ"), min_size=least, optional=True, rules=[Prefer("first")]
    )
    first, _ = mdgp.solve_rounds(problem, 2, absent={"Ada": [1]}, effort=0.1, threads=1, seed=1)
    assert sum(first.sizes) == 11
    assert sum(map(bool, first.sizes)) == running


def test_a_round_of_pairs_may_have_no_outlier_to_leave_out():
    table = {column: cells[:5] for column, cells in CLASS.items()}
    problem = mdgp.Problem.from_table(table, groups=3, size=2, optional=True, leave_out="outliers")
    rounds = mdgp.solve_rounds(problem, 2, absent={"Ada": [1]}, effort=0.1, threads=1, seed=1)
    assert [sorted(each.sizes) for each in rounds] == [[0, 2, 2]] * 2
    book = problem._spec.rules
    groups = CoreGroups(replace(book.seating, leaves_out=False))
    (closeness,) = (clause for clause in book.extra if clause.tier == "closeness")
    assert closeness.marks.min() < 0 <= groups.renumbered(closeness).marks.min(initial=0)


def test_groups_that_all_ran_with_a_full_house_may_rest_in_a_round():
    table = {column: cells[2:9] for column, cells in CHOICES.items()}
    problem = mdgp.Problem.from_table(table, size=3, leave_out="any", rules=[Prefer("two")])
    absent = {row: [1] for row in range(4)}
    rounds = mdgp.solve_rounds(problem, 2, absent=absent, effort=0.1, threads=1, seed=1)
    assert [sorted(each.sizes) for each in rounds] == [[0, 3], [3, 3]]


def test_a_section_with_too_few_present_is_left_out():
    table = {**CHOICES, "year": [7] * 6 + [8] * 6}
    rules = [Prefer("two"), mdgp.Within("year")]
    problem = mdgp.Problem.from_table(table, min_size=4, leave_out="any", rules=rules)
    absent = {row: [1] for row in range(5)}
    first, _ = mdgp.solve_rounds(problem, 2, absent=absent, effort=0.1, threads=1, seed=1)
    assert (first.labels >= 0).tolist() == [False] * 6 + [True] * 6
