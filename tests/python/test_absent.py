"""`solve_rounds` with `absent`."""

import csv
import datetime
import pickle

import numpy as np
import pytest

import mdgp
from mdgp._rules.catalogue import KINDS
from mdgp._rules.roster import Roster
from mdgp._search import timetabler
from mdgp._search.absences import who_is_present
from mdgp._search.allowance import Allowance
from reference import CASES, call
from timetables import best_of_all, repeats, revisits, rows


def features(n):
    return np.random.default_rng(n).normal(size=(n, 2))


def points(n, **keywords):
    return mdgp.Problem.from_features(features(n), **{"objective": "variance"} | keywords)


def planned(problem, rounds, absent, **keywords):
    return mdgp.solve_rounds(
        problem, rounds, absent=absent, **{"seed": 1, "effort": 0.05} | keywords
    )


def missed(cell):
    return (np.flatnonzero(~who_is_present([cell, None], 5, Roster(2))[:, 0]) + 1).tolist()


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["2", 2, 2.0, "2.0", " Round 2", "R2", "2nd", "week 2.", "#2", [2], "２"], [2]),
        (["2, 3", "2,3", "3;2", "2-3", "2 – 3", "Rounds 2 and 3", "2 & 3", "2 3", {2, 3}], [2, 3]),
        (["1;4", "round 1, round 4", "1|4", "1+4", (1, "4"), np.array([1, 4])], [1, 4]),
        (["1, 3 to 5", "R1; R3-R5"], [1, 3, 4, 5]),
        (["all", range(1, 6)], [1, 2, 3, 4, 5]),
        (["", " ", None, float("nan"), "-", "none", "n/a", []], []),
    ],
)
def test_cells_are_read_as_people_write_them(cells, expected):
    for cell in cells:
        assert missed(cell) == expected, cell


@pytest.mark.parametrize(
    "cell", ["after 2", "not 3", "2+", "3-", "3-2", "-1", 2.5, "x", "round", True, "2?"]
)
def test_a_cell_whose_meaning_is_open_is_refused(cell):
    with pytest.raises(mdgp.InputError, match="write the numbers of the rounds"):
        missed(cell)


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("0", "counted from 1"),
        ("2-7", "give numbers from 1 to 3"),
        (datetime.date(2026, 3, 2), "a spreadsheet may have made of a range"),
    ],
)
def test_an_error_gives_the_row(tmp_path, cell, words):
    path = tmp_path / "people.csv"
    path.write_text(f"name,x,away\nAda,1,\nBo,2,{cell}\nCy,3,\nDi,5,\n")
    problem = mdgp.Problem.from_table(path, groups=2, ignore=["away"])
    with pytest.raises(mdgp.InputError, match=rf"Bo \(line 3\) is to miss '{cell}'.*{words}"):
        planned(problem, 3, "away")


@pytest.mark.parametrize(
    ("absent", "words"),
    [
        ("away", "there is no table"),
        ([1, 2], "for each of the 4 rows"),
        ({9: 1}, "no element 9"),
        ([2] * 4, "everyone is absent from round 2"),
    ],
)
def test_unusable_absences_are_refused(absent, words):
    with pytest.raises(mdgp.InputError, match=words):
        planned(points(4, groups=2), 2, absent)


def test_at_the_workshop_hosts_stay_and_nobody_meets_twice():
    problem = mdgp.Problem.from_table(
        CASES / "workshop.csv",
        groups=10,
        ignore=["Misses round"],
        rules=[mdgp.Pin("Host of table")],
    )
    results = planned(problem, 4, "Misses round", effort=0.3)
    away = [np.flatnonzero(each.labels < 0).tolist() for each in results]
    assert away == [[12, 13], [30], [22], [20, 21, 22]]
    assert all(each.labels[:10].tolist() == list(range(10)) for each in results)
    assert all(set(each.sizes) == {5, 6} for each in results)
    assert repeats(rows(results)) == 0
    assert "absent, 1 of 60: Esme Pryce" in results[1].notes
    assert "left out," not in str(mdgp.report(problem, results[1]))


def test_the_column_of_absences_is_not_balanced():
    table = {"x": [1, 2, 3, 4, 5, 6, 7, 9], "away": [1, 1, 2, None, None, None, 2, None]}
    problem = mdgp.Problem.from_table(table, groups=2)
    without = mdgp.Problem.from_table(table, groups=2, ignore=["away"])
    results = planned(problem, 3, "away")
    assert results == planned(without, 3, "away")
    for each in results:
        assert list(mdgp.report(problem, each).to_dict()["balance"]) == ["x"]
        assert mdgp.evaluate(problem, each) == each.objective


@pytest.mark.parametrize("objective", ["diversity", "average-diversity", "variance", "dispersion"])
def test_the_objective_is_that_of_those_present(objective):
    problem = points(11, groups=3, objective=objective)
    for each in planned(problem, 2, {0: 1, 4: [1, 2]}):
        present = each.labels >= 0
        smaller = mdgp.Problem.from_features(features(11)[present], groups=3, objective=objective)
        expected = pytest.approx(mdgp.evaluate(smaller, each.labels[present]))
        assert each.objective == expected
        assert mdgp.evaluate(problem, pickle.loads(pickle.dumps(each))) == expected
        assert mdgp.report(problem, each).to_dict()["objective"] == expected


def test_the_objective_credits_those_left_out_but_not_the_absent():
    sizes = {"groups": 2, "size": 4, "leave_out": "any"}
    result, _ = planned(points(11, **sizes), 2, {0: 1})
    smaller = mdgp.Problem.from_features(features(11)[1:], objective="variance", **sizes)
    assert result.objective == pytest.approx(mdgp.evaluate(smaller, result.labels[1:]))


def test_a_bare_matrix_and_a_graph_take_absences():
    ring = np.roll(np.eye(40), 1, axis=1)
    for matrix in ring + ring.T, points(40, groups=4).distances:
        for each in planned(matrix, 2, {3: 1, 8: 2}, groups=4):
            pairs = sum(matrix[np.ix_(group, group)].sum() / 2 for group in each.groups)
            assert each.objective == mdgp.evaluate(matrix, each) == pytest.approx(pairs)


@pytest.mark.parametrize(
    ("keywords", "away", "expected"),
    [
        ({"size": 4}, 2, [3, 3, 4]),
        ({"groups": 3, "min_size": 4, "max_size": 6}, 1, [3, 4, 4]),
        ({"sizes": [8, 4]}, 3, [3, 6]),
        ({"shares": [2, 1]}, 6, [2, 4]),
        ({"groups": 4}, 10, [0, 0, 1, 1]),
        ({"groups": 4}, 11, [0, 0, 0, 1]),
        ({"groups": 2, "size": 5, "leave_out": "any"}, 1, [5, 5]),
        ({"groups": 2, "size": 5, "leave_out": "outliers"}, 3, [4, 5]),
    ],
)
def test_the_groups_stay_and_shrink_evenly(keywords, away, expected):
    first, _ = planned(points(12, **keywords), 2, dict.fromkeys(range(away), 1), effort=0.02)
    assert sorted(first.sizes) == expected
    assert (first.labels[:away] == -1).all()


def test_sizes_give_way_to_hard_rules_where_few_are_present():
    problem = points(8, sizes=[4, 4], rules=[mdgp.Together(sets=[[0, 1, 2, 3]])])
    assert sorted(planned(problem, 2, {6: 1, 7: 1})[0].sizes) == [2, 4]


@pytest.mark.parametrize(("away", "expected"), [(2, [0, 0, 5, 5]), (1, [0, 3, 4, 4]), (10, [2])])
def test_optional_groups_keep_their_bounds_where_those_present_can(away, expected):
    problem = points(12, groups=4, min_size=4, max_size=5, optional=True)
    first, second = planned(problem, 2, dict.fromkeys(range(away), 1))
    assert sorted(first.sizes)[-len(expected) :] == expected
    assert sorted(second.sizes) == [0, 4, 4, 4]


def test_a_round_may_lack_all_who_gave_ratings():
    ratings = [[5, 1], [1, 5]] + [[None, None]] * 4
    problem = points(6, groups=2, rules=[mdgp.Rate(ratings)])
    first, second = planned(problem, 2, {0: 1, 1: 1})
    assert mdgp.report(problem, first).to_dict()["rules"][0]["met"]
    assert second.labels[:2].tolist() == [0, 1]


def test_a_whole_section_may_be_away():
    rules = [mdgp.Within(list("aaaabbbbcccc")), mdgp.Spread([0, 1] * 6)]
    rules.append(mdgp.Quota([0, 1] * 6, hard=True))
    results = planned(points(12, groups=2, rules=rules), 3, [1] * 4 + [2] * 4 + [3] * 4)
    assert [each.sizes for each in results] == [
        [0, 0, 2, 2, 2, 2],
        [2, 2, 0, 0, 2, 2],
        [2, 2, 2, 2, 0, 0],
    ]


def test_a_hard_rule_that_a_round_cannot_meet_is_refused_with_the_round():
    rule = mdgp.Quota(list("hhxxxx"), levels=["h"], at_least=1, hard=True)
    with pytest.raises(mdgp.InfeasibleError, match=r"in round 2, .*needs 2 of 'h'"):
        planned(points(6, groups=2, rules=[rule]), 2, {0: 2})


def test_an_absence_is_no_turn_at_sitting_out():
    results = planned(points(6, groups=2, size=2, leave_out="any"), 4, {0: [1, 2]})
    out = (np.array(rows(results)) == -1).sum(axis=0)
    assert out.tolist() == [3, 1, 1, 1, 1, 1]
    assert "each is left out in 1 of the 4 rounds" in results[-1].notes


def test_being_alone_among_pairs_goes_in_turn():
    results = planned(points(8, size=2), 5, {0: "all"})
    alone = [group[0] for each in results for group in each.groups if len(group) == 1]
    assert len(set(alone)) == 5
    assert repeats(rows(results)) == 0


@pytest.mark.parametrize("seed", range(6))
def test_no_plan_has_fewer_repeats(seed):
    present = np.ones((3, 6), bool)
    present[[0, 1, 2], np.random.default_rng(seed).integers(6, size=3)] = False
    absent = [np.flatnonzero(~own) + 1 for own in present.T]
    new_groups = seed % 2 == 1

    def key(plan):
        return revisits(plan) * new_groups, repeats(plan)

    found = planned(points(6, groups=2), 3, absent, new_groups=new_groups)
    assert key(rows(found)) == best_of_all(present, 2, key)


def test_a_design_survives_an_absence():
    results = planned(points(25, groups=5), 6, {3: 2, 9: [4, 5]}, effort=0.1)
    assert repeats(rows(results)) == 0


def test_no_time_still_gives_every_round(monkeypatch):
    monkeypatch.setattr(Allowance, "elapsed", lambda _: 0.0)
    monkeypatch.setattr(timetabler, "seconds_for_results", lambda *_: 0.0)
    problem = points(12, groups=3, rules=[mdgp.Apart(sets=[[0, 1, 2]])])
    results = mdgp.solve_rounds(problem, 4, absent={5: 2}, new_groups=True, time_limit=0)
    assert [sum(each.sizes) for each in results] == [12, 11, 12, 12]
    assert all(len(set(each.labels[:3])) == 3 for each in results)


GROUPS = ["A", "B", "C"]
RULES = {
    mdgp.Together: lambda **how: mdgp.Together("pair", **how),
    mdgp.Apart: lambda **how: mdgp.Apart("pair", **how),
    mdgp.Pin: lambda **how: mdgp.Pin("choice 1", **how),
    mdgp.Within: lambda **_: mdgp.Within("sex", hard=False),
    mdgp.Stay: lambda **how: mdgp.Stay("choice 1", **how),
    mdgp.Request: lambda **how: mdgp.Request("friends", **how),
    mdgp.Prefer: lambda **how: mdgp.Prefer(["choice 1", "choice 2"], **how),
    mdgp.Overlap: lambda **_: mdgp.Overlap("days"),
    mdgp.Quota: lambda **_: mdgp.Quota("role"),
    mdgp.Capacity: lambda **how: mdgp.Capacity(["x", "x", "y"], at_most=[7, 5], **how),
    mdgp.Forbid: lambda **how: mdgp.Forbid("choice 2", **how),
    mdgp.Rate: lambda **how: mdgp.Rate(GROUPS, at_least=2, **how),
    mdgp.NotAlone: lambda **how: mdgp.NotAlone("sex", **how),
    mdgp.Spread: lambda **how: mdgp.Spread("sex", **how),
    mdgp.Avoid: lambda **_: mdgp.Avoid(["choice 1", "choice 2"]),
    mdgp.Total: lambda **_: mdgp.Total("x"),
}
NAMES = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ida", "Jo", "Kit", "Lev"]


def table_of(kept):
    """As it would have been written if the others had never been there."""
    friends = [[1], [0, 2], [3], [2, 7], [5], [4], [7, 0], [6], [9], [8], [11], [10, 1]]
    table = {
        "name": NAMES,
        "x": [3, 14, 15, 9, 26, 5, 35, 8, 9, 7, 32, 38],
        "sex": list("fmmffmmmffmf"),
        "role": list("zaabbabbaaba"),
        "pair": ["p", "p", "p", "q", "q", "", "", "r", "r", "", "", ""],
        "choice 1": list("ABCABCABCABC"),
        "choice 2": list("BAACCBBAABCA"),
        "A": [5, 1, 3, None, 2, 4, 5, 1, 3, 2, None, 4],
        "B": [1, 5, 4, None, 3, 1, 2, 4, 5, 1, None, 2],
        "C": [2, 2, 1, None, 5, 3, 4, 5, 1, 3, None, 5],
        "days": ["Mon", "Tue;Wed", "Mon;Tue", "Wed"] * 3,
        "friends": ["; ".join(NAMES[v] for v in own if v in kept) for own in friends],
    }
    return {title: [cells[u] for u in kept] for title, cells in table.items()}


def test_every_rule_is_tried_with_absences():
    assert set(RULES) == set(KINDS)


@pytest.mark.parametrize("hard", [True, False])
@pytest.mark.parametrize("kind", RULES, ids=lambda kind: kind.__name__)
def test_a_round_is_planned_and_reported_like_the_table_of_those_present(kind, hard):
    def problem_of(kept):
        rules = [RULES[kind](hard=hard)]
        return mdgp.Problem.from_table(table_of(kept), groups=GROUPS, rules=rules, columns=["x"])

    kept = [1, 2, 4, 5, 6, 8, 9, 10, 11]
    whole, smaller = problem_of(range(12)), problem_of(kept)
    (result,) = planned(whole, 1, {0: 1, 3: 1, 7: 1})
    found = mdgp.report(whole, result).to_dict()
    expected = mdgp.report(smaller, result.labels[kept]).to_dict()
    (rule,), (own,) = found["rules"], expected["rules"]
    assert rule == own | {"elements": [kept[u] for u in own["elements"]]}
    assert found["balance"]["x"]["groups"] == expected["balance"]["x"]["groups"]
    best = mdgp.report(smaller, mdgp.solve(smaller, seed=1, effort=0.05)).to_dict()
    assert rule["count"] == best["rules"][0]["count"]
    assert mdgp.report(whole, result.labels).to_dict()["rules"] == found["rules"]


def test_a_name_that_is_not_settled_is_guessed_at_in_each_round():
    table = {
        "name": ["Ada Moss", "Tom Wren", "Cy Hart", "Di Lowe", "Ed Park", "Flo King", "Gus Bell"],
        "x": [1, 9, 2, 8, 3, 7, 5],
        "not with": ["Tom Wrenn", "", "Di Lowe", "", "", "", ""],
    }
    problem = mdgp.Problem.from_table(table, groups=3, rules=[mdgp.Apart("not with")])
    for each in planned(problem, 4, {"Gus Bell": "all"}):
        assert each.labels[0] != each.labels[1]
        assert sum("not met until its names are settled" in note for note in each.notes) == 1
        assert not mdgp.report(problem, each).to_dict()["rules"][0]["met"]


def test_the_command_leaves_the_cells_of_the_absent_blank(tmp_path, capsys):
    out = tmp_path / "tables.csv"
    flags = ["--groups=10", "--pin=Host of table", "--rounds=4", "--absent=Misses round"]
    assert call("group", CASES / "workshop.csv", *flags, "--effort=0.05", f"--out={out}") == 0
    people = list(csv.DictReader(out.read_text("utf-8-sig").splitlines()))
    for person in people:
        blank = [str(r) for r in range(1, 5) if not person[f"round_{r}"]]
        assert ", ".join(blank) == person["Misses round"]
    assert "in round 2, absent, 1 of 60: Esme Pryce" in capsys.readouterr().err
