"""A table that is a matrix."""

import numpy as np
import pandas as pd
import pytest

import mdgp
from reference import call, saved

D = np.array([[0, 1.5, 2, 7], [1.5, 0, 4, 5], [2, 4, 0, 6], [7, 5, 6, 0]])
FORMS = {
    "labelled": ",a,b,c,d\na,0,1.5,2,7\nb,1.5,0,4,5\nc,2,4,0,6\nd,7,5,6,0",
    "titled": "Miles\n\nfrom,a,b,c,d\na,-,1.5,2,7\nb,1.5,-,4,5\nc,2,4,x,6\nd,7,5,6,",
    "columns in another order": ",d,c,b,a\na,7,2,1.5,0\nb,5,4,0,1.5\nc,6,0,4,2\nd,0,6,5,7",
    "numbered": ",0,1,2,3\n0,0,1.5,2,7\n1,1.5,0,4,5\n2,2,4,0,6\n3,7,5,6,0",
    "bare": "0,1.5,2,7\n1.5,0,4,5\n2,4,0,6\n7,5,6,0",
    "spaces": " 0 1.5e+00 2 7\n1.5 0 4 5 \n2  4 0 6\n7 5 6 0\n",
    "decimal commas": ";a;b;c;d\na;0;1,5;2;7\nb;1,5;0;4;5\nc;2;4;0;6\nd;7;5;6;0",
    "header only": "a,b,c,d\n0,1.5,2,7\n1.5,0,4,5\n2,4,0,6\n7,5,6,0",
    "numbered header only": "0,1,2,3\n0,1.5,2,7\n1.5,0,4,5\n2,4,0,6\n7,5,6,0",
    "row labels only": "a,0,1.5,2,7\nb,1.5,0,4,5\nc,2,4,0,6\nd,7,5,6,0",
    "other labels": ",V1,V2,V3,V4\n1,0,1.5,2,7\n2,1.5,0,4,5\n3,2,4,0,6\n4,7,5,6,0",
    "R's table": "a\tb\tc\td\na\t0\t1.5\t2\t7\nb\t1.5\t0\t4\t5\nc\t2\t4\t0\t6\nd\t7\t5\t6\t0",
    "no corner": "a,b,c,d\na,0,1.5,2,7\nb,1.5,0,4,5\nc,2,4,0,6\nd,7,5,6,0",
    "lower": ",a,b,c,d\na,0\nb,1.5,0\nc,2,4,0\nd,7,5,6,0",
    "upper": ",a,b,c,d\na,,1.5,2,7\nb,,,4,5\nc,,,,6\nd,,,,",
    "upper over zeros": "0,1.5,2,7\n0,0,4,5\n0,0,0,6\n0,0,0,0",
    "bare lower": "0\n1.5;0\n2;4;0\n7;5;6;0",
    "bare lower, no diagonal": "1.5\n2,4\n7,5,6",
    "bare upper, no diagonal": "1.5,2,7\n,4,5\n,,6",
    "bare upper, pushed left": "0,1.5,2,7\n0,4,5\n0,6\n0",
    "no diagonal, pushed left": "1.5,2,7\n4,5\n6",
    "R's dist": ",a,b,c\nb,1.5,,\nc,2,4,\nd,7,5,6",
    "PHYLIP": "4\na\nb  1.5\nc  2 4\nd  7 5 6\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(form, tmp_path):
    path, out = saved(tmp_path, FORMS[form]), tmp_path / "out.csv"
    assert np.array_equal(mdgp.Problem.from_table(path, matrix="distance", groups=2).distances, D)
    assert call("group", path, "--matrix=distance", "--groups=P,Q", "--out", out) == 0
    assert np.array_equal(mdgp.Problem.from_table(out, matrix="distance", groups=2).distances, D)
    a, b, c, d = (line[-1] for line in out.read_text().splitlines()[-4:])
    assert {a, b} == {"P", "Q"} and (a, b) == (d, c)


@pytest.mark.parametrize("form", ["labelled", "numbered", "bare", "lower", "upper", "header only"])
def test_without_the_keyword_there_is_a_warning(form, tmp_path):
    assert any(
        "looks like a matrix" in each
        for each in mdgp.inspect(saved(tmp_path, FORMS[form])).warnings
    )


def test_a_square_table_of_features_gets_none():
    assert mdgp.inspect(pd.DataFrame(np.random.default_rng(0).random((9, 9)))).warnings == []


def test_similarities_in_a_frame_with_rules_by_label():
    frame = pd.DataFrame(1 - D / 10, list("abcd"), list("abcd"))
    rules = [mdgp.Together(sets=[["a", "b"]])]
    problem = mdgp.Problem.from_table(frame, matrix="similarity", groups=2, rules=rules)
    assert np.allclose(problem.distances, D / 10)
    assert mdgp.solve(problem).objective == pytest.approx(0.75)


def test_our_own_output_is_scored(tmp_path, capsys):
    path, out = saved(tmp_path, FORMS["labelled"]), tmp_path / "out.xlsx"
    assert call("group", path, "--matrix=distance", "--groups=2", "--out", out) == 0
    capsys.readouterr()
    assert call("score", out, "--matrix=distance", "--by=group") == 0
    assert "diversity 11\n" in capsys.readouterr().out


def test_two_entries_that_differ_are_averaged_with_a_warning(tmp_path):
    path = saved(tmp_path, FORMS["labelled"].replace("d,7", "d,9"))
    assert (
        "'a' (line 2) and 'd' (line 5) have 7 one way and 9"
        in mdgp.inspect(path, matrix="distance").warnings[0]
    )
    assert mdgp.Problem.from_table(path, matrix="distance", groups=2).distances[0, 3] == 8


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FORMS["lower"].replace("7", ""), r"no entry for 'a' \(line 2\) and 'd' \(line 5\)"),
        (FORMS["lower"].replace("7", "far"), "line 5 has 'far' in column 'a'"),
        (",a\na,0", "only one row"),
        ("x,y\n1,2\n3,4\n5,6\n7,8", "as many columns of numbers as rows, but there are 2 and 4"),
    ],
)
def test_faults(text, message, tmp_path):
    with pytest.raises(mdgp.InputError, match=message):
        mdgp.inspect(saved(tmp_path, text), matrix="distance")
