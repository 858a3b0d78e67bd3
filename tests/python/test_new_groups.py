"""`solve_rounds` with `new_groups`."""

import csv

import numpy as np
import pytest

import mdgp
from reference import CASES
from timetables import best_of_all, least_ranks_by_program, ranks, repeats, revisits, rows

AGAIN = "get the same group again"


def points(n, **keywords):
    x = np.random.default_rng(n).normal(size=(n, 2))
    return mdgp.Problem.from_features(x, objective="variance", **keywords)


def planned(problem, rounds, **keywords):
    keywords = {"seed": 1, "effort": 0.1, "new_groups": True} | keywords
    return mdgp.solve_rounds(problem, rounds, **keywords)


def notes_on_visits(results):
    return [note for each in results for note in each.notes if AGAIN in note]


def drawn_choices(seed, n, m, count):
    """Some groups are far more popular than others."""
    random = np.random.default_rng(seed)
    liking = random.gumbel(size=(n, m)) + random.normal(size=m)
    return np.argsort(-liking)[:, :count].tolist()


def workshops():
    path = CASES / "two_workshops.csv"
    problem = mdgp.Problem.from_table(
        path, groups=3, rules=[mdgp.Prefer(["first", "second", "third"])]
    )
    lines = list(csv.reader(path.read_text().splitlines()))[1:]
    return problem, [list(map(problem.group_names.index, line[1:])) for line in lines]


def test_everyone_gets_two_different_workshops_with_the_least_ranks():
    pytest.importorskip("scipy")
    problem, choices = workshops()
    results = planned(problem, 2)
    assert revisits(rows(results)) == 0
    assert ranks(rows(results), choices) == least_ranks_by_program(choices, 3, 2, 4, 4)
    assert not notes_on_visits(results)


def test_a_workshop_that_is_got_twice_unasked_is_noted():
    results = planned(workshops()[0], 2, new_groups=False)
    (note,) = notes_on_visits(results)
    assert f"): {revisits(rows(results))}; new_groups=True avoids" in note


@pytest.mark.parametrize(
    ("keywords", "is_noted"),
    [
        ({"groups": 2}, False),
        ({"groups": 2, "rules": [mdgp.Within([0, 1] * 4)]}, False),
        ({"groups": ["Art", "Bio"]}, True),
        ({"groups": ["Art", "Bio"], "rules": [mdgp.Within([0, 1] * 4)]}, True),
    ],
)
def test_only_named_groups_are_noted(keywords, is_noted):
    results = planned(points(8, **keywords), 3, new_groups=False, effort=0.02)
    assert bool(notes_on_visits(results)) == is_noted


@pytest.mark.parametrize(("n", "m"), [(4, 4), (12, 3), (17, 5), (23, 6), (50, 12), (5, 3), (4, 6)])
def test_everyone_visits_every_station(n, m):
    bounds = {"min_size": 0, "max_size": 1} if n < m else {}
    results = planned(points(n, groups=m, **bounds), m)
    assert all(sorted(own) == list(range(m)) for own in zip(*rows(results), strict=True))
    assert all(np.ptp(each.sizes) <= 1 for each in results)


@pytest.mark.parametrize(("n", "m"), [(20, 5), (18, 5), (42, 7)])
def test_a_rotation_has_no_repeats_where_a_design_exists(n, m):
    plan = rows(planned(points(n, groups=m), m))
    assert (revisits(plan), repeats(plan)) == (0, 0)


@pytest.mark.parametrize("seed", range(6))
def test_choices_are_as_good_as_in_the_best_of_all_plans(seed):
    """With two who must be apart, so that the flow alone is not enough."""
    choices = drawn_choices(seed, 6, 3, 2 + seed % 2)
    rules = [mdgp.Prefer(choices), mdgp.Apart(sets=[[0, 1]])]

    def key(plan):
        return revisits(plan), ranks(plan, choices), repeats(plan)

    best = best_of_all(np.ones((2, 6)), 3, key, lambda row: row[0] != row[1])
    assert key(rows(planned(points(6, groups=3, rules=rules), 2))) == best


@pytest.mark.parametrize(("n", "m", "least", "most"), [(40, 8, 5, 5), (90, 12, 5, 9)])
def test_choices_alone_reach_the_optimum_of_an_integer_program(n, m, least, most):
    pytest.importorskip("scipy")
    choices = drawn_choices(n, n, m, 5)
    problem = points(n, groups=m, min_size=least, max_size=most, rules=[mdgp.Prefer(choices)])
    plan = rows(planned(problem, 3))
    assert revisits(plan) == 0
    assert ranks(plan, choices) == least_ranks_by_program(choices, m, 3, least, most)


@pytest.mark.parametrize("hard", [True, False])
def test_those_pinned_to_one_group_keep_it(hard):
    rules = [mdgp.Pin({0: 0, 1: [1, 2, 3]}, hard=hard), mdgp.Together(sets=[[0, 2]])]
    results = planned(points(16, groups=4, rules=rules), 3)
    visited = list(zip(*rows(results), strict=True))
    assert visited[0] == visited[2] == (0, 0, 0)
    assert sorted(visited[1]) == [1, 2, 3]
    assert all(len(set(own)) == 3 for own in visited[3:])
    assert not notes_on_visits(results)


@pytest.mark.parametrize("rules", [[], [mdgp.Prefer([["Art", "Bio"]] * 12)]])
def test_the_copies_of_a_group_count_as_one(rules):
    problem = points(12, groups=["Art", "Bio"], copies=2, min_size=3, max_size=3, rules=rules)
    subjects = np.array([name.startswith("Bio") for name in problem.group_names])
    first, second = planned(problem, 2)
    assert (subjects[first.labels] != subjects[second.labels]).all()


def test_optional_groups_run_in_the_rounds_that_need_them():
    choices = [[0, 1, 2, 3]] * 4 + [[1, 2, 0, 3]] * 4
    sizes = {"groups": 4, "min_size": 4, "max_size": 5, "optional": True}
    plan = rows(planned(points(8, rules=[mdgp.Prefer(choices)], **sizes), 2))
    assert (revisits(plan), ranks(plan, choices)) == (0, (0, 8))


def test_ratings_add_up_to_the_most_over_all_rounds():
    pytest.importorskip("scipy")
    choices = drawn_choices(5, 30, 6, 6)
    ratings = [[10 - own.index(g) for g in range(6)] for own in choices]
    plan = rows(planned(points(30, groups=6, rules=[mdgp.Rate(ratings)]), 3))
    assert ranks(plan, choices) == least_ranks_by_program(choices, 6, 3, 5, 5)


def test_it_outranks_a_wish():
    problem = points(6, groups=["A", "B"], rules=[mdgp.Prefer([["A"]] * 3 + [["B"]] * 3)])
    assert revisits(rows(planned(problem, 2))) == 0


def test_those_whom_it_fails_are_named():
    table = {"name": ["Ada", "Bo", "Cy", "Di", "Ed", "Flo"], "x": [1, 2, 3, 4, 5, 7]}
    rules = [mdgp.Pin({"Ada": ["A", "B"]})]
    problem = mdgp.Problem.from_table(table, groups=["A", "B", "C"], rules=rules)
    notes = notes_on_visits(planned(problem, 3))
    assert any("Ada" in note and "found no way" in note for note in notes)
    notes = notes_on_visits(planned(problem, 4))
    assert notes and all("plan no more than 3 rounds" in note for note in notes)


def test_sections_and_turns_at_sitting_out_are_kept():
    rules = [mdgp.Within([0] * 7 + [1] * 7)]
    results = planned(points(14, groups=3, size=2, leave_out="any", rules=rules), 3)
    plan = np.array(rows(results))
    assert revisits(plan.tolist()) == 0
    assert plan[:, :7].max() < 3 and not np.isin(plan[:, 7:], [0, 1, 2]).any()
    assert (plan == -1).sum(axis=0).max() == 1


def test_a_long_table_rotates():
    results = planned(points(3002, groups=4), 4, effort=0.02)
    assert revisits(rows(results)) == 0


def test_the_plan_does_not_depend_on_the_threads():
    problem = points(14, groups=4, rules=[mdgp.Spread([0, 1] * 7)])
    plans = [rows(planned(problem, 3, threads=k, absent={2: 1}, effort=0.05)) for k in (1, 3)]
    assert plans[0] == plans[1]


def test_a_word_is_no_switch():
    with pytest.raises(mdgp.InputError, match="new_groups is 'no'; give True or False"):
        planned(points(4, groups=2), 2, new_groups="no")


@pytest.mark.parametrize("keywords", [{}, {"new_groups": True}, {"absent": {3: 2}}])
def test_a_traded_wish_follows_its_weight_in_a_full_schedule(keywords):
    """No round can change by itself here, so the joint planning has to mind the wish."""
    levels = np.arange(20) % 2

    def shortfall(weight):
        problem = points(20, groups=5, rules=[mdgp.Spread(levels, priority=0, weight=weight)])
        results = mdgp.solve_rounds(problem, 4, seed=1, effort=0.1, **keywords)
        assert repeats(rows(results)) == 0
        return sum(mdgp.report(problem, each).to_dict()["rules"][0]["count"] for each in results)

    assert 2 * shortfall(100) < shortfall(0.001)


def test_a_priority_lifts_a_wish_above_meeting_new_people():
    def avoided_and_repeats(priority):
        rule = mdgp.Avoid([0, 0, 0, 1, 1, 1, 2, 2, 2], priority=priority)
        results = planned(problem := points(9, groups=3, rules=[rule]), 4, new_groups=False)
        counts = [mdgp.report(problem, each).to_dict()["rules"][0]["count"] for each in results]
        return sum(counts), repeats(rows(results))

    assert avoided_and_repeats(None) == (9, 0)
    assert avoided_and_repeats(1) == (0, 9)
