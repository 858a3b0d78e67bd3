"""What a new user is likely to try either works, or is told apart from what does."""

import numpy as np
import pandas as pd
import polars as pl
import pytest

import mdgp
from mdgp import Apart, Avoid, NotAlone, Together
from reference import LINE, grouped

CLASS = {"name": ["Ana", "Bo", "Cy", "Di", "Ed", "Flo"], "mark": [5, 1, 7, 3, 9, 4]}


@pytest.mark.parametrize(
    ("cells", "idle"),
    [
        (["Bo", "Ana", "", "", "", ""], None),
        (["p", "q", "", "", "", ""], "'p', 'q'"),
        (["x", "x", "Flo", "", "", ""], "'Flo'"),
        (["x", "x", "x|y", "y", "y", ""], "'x|y'"),
        (["x", "x", "y", "Di", "", ""], None),
        ([""] * 6, None),
    ],
)
@pytest.mark.parametrize("kind", [Together, Apart])
def test_labels_that_bind_nobody_get_a_note(kind, cells, idle):
    notes = grouped(CLASS | {"rule": cells}, groups=2, rules=[kind("rule")]).notes
    found = [note.split(" for ")[1].split(", which")[0] for note in notes if "nothing" in note]
    assert found == ([idle] if idle else [])


@pytest.mark.parametrize("kind", [Together, Apart])
def test_a_word_for_nobody_is_named_as_the_cause(kind):
    with pytest.raises(mdgp.InfeasibleError, match="they have 'no' in 'rule'; a blank"):
        grouped(CLASS | {"rule": ["yes"] * 2 + ["no"] * 4}, sizes=[3, 3], rules=[kind("rule")])


def test_a_word_for_nobody_is_named_where_it_makes_more_groups():
    result = grouped(CLASS | {"rule": ["yes"] * 2 + ["no"] * 4}, size=3, rules=[Apart("rule")])
    assert any("4 groups were made" in note and "'no' in 'rule'" in note for note in result.notes)


def test_those_left_alone_are_named_and_namesakes_told_apart():
    table = CLASS | {"name": ["Ana", "Bo", "Cy", "Di", "Ed", "Bo"], "sex": list("FFFFFM")}
    notes = grouped(table, groups=2, rules=[NotAlone("sex")]).notes
    assert notes[-1].endswith("alone of their level (Bo (row 5)): 1")


def test_a_series_of_marks_is_not_taken_for_distances():
    with pytest.raises(mdgp.InputError, match="from_features"):
        mdgp.solve(pd.Series(range(28)), groups=4)


def test_a_problems_keywords_point_to_it():
    with pytest.raises(TypeError, match="'rules'; give it to Problem"):
        mdgp.solve(LINE, groups=2, rules=[])


def test_an_index_of_names_and_a_lazy_frame_are_read():
    rules = [Together(sets=[["Ana", "Ed"]])]
    expected = grouped(CLASS, groups=2, rules=rules)
    for frame in pd.DataFrame(CLASS).set_index("name"), pl.LazyFrame(CLASS):
        assert grouped(frame, groups=2, rules=rules) == expected


def test_a_result_will_do_for_labels():
    result = mdgp.solve(LINE, groups=2)
    assert mdgp.evaluate(LINE, result) == result.objective
    assert mdgp.solve(LINE, groups=2, initial=result, effort=0) == result
    assert Avoid(result) == Avoid(result.labels)


def test_earlier_groups_are_not_averaged():
    notes = grouped(CLASS | {"group": [1, 1, 2, 2, 3, 3]}, groups=2).notes
    assert "balanced as categories: group" in notes


def test_diversity_warns_of_unequal_sizes_only():
    def notes(**options):
        return mdgp.solve(mdgp.Problem.from_features(np.arange(7), **options)).notes

    assert "larger groups" in notes(sizes=[5, 2])[0]
    assert notes(sizes=[4, 3]) == notes(sizes=[5, 2], objective="kplus") == []
