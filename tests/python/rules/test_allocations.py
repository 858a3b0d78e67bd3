"""Named groups: choices, ratings, bans, optional groups, copies, and what matters more."""

import sys
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linear_sum_assignment

import mdgp
from allocation import SHAPES, Case
from allocation_oracle import Allocation
from combinations import SETTINGS, plant
from mdgp._cli.main import main
from mdgp._optional_sizes import most_placed
from reference import ROOT

NEEDS = ROOT / "tests" / "cases" / "needs"
RATINGS = ["Rating [Clay]", "Rating [Film]", "Rating [Robots]"]
THREE_CHOICES = ["First choice", "Second choice", "Third choice"]


def solved(table, *rules, **keywords):
    table = NEEDS / table if isinstance(table, str) else table
    problem = mdgp.Problem.from_table(table, rules=rules, **keywords)
    return mdgp.solve(problem, seed=1, effort=0.1)


def names_of(result):
    return [result.group_names[g] for g in result.labels]


def running(result):
    return dict(Counter(names_of(result)))


def ranks_of(result, file, columns):
    chosen = pd.read_csv(NEEDS / file)[columns].to_numpy().tolist()
    return [own.index(name) + 1 for own, name in zip(chosen, names_of(result), strict=True)]


def plain(n):
    return {"mark": [k * k % 11 for k in range(n)]}


@pytest.mark.parametrize("sizes", [{}, {"size": 3}, {"groups": ["Robots", "Clay", "Film"]}])
def test_everyone_gets_their_highest_rating(sizes):
    result = solved("rated_choices.csv", mdgp.Rate(RATINGS), **sizes)
    assert names_of(result) == ["Clay", "Film", "Robots"] * 3
    assert result.warnings == []


@pytest.mark.parametrize(
    "titles",
    [["Art", "Zoo"], ["Rating - Art", "Rating - Zoo"], ["rating_Art", "rating_Zoo"], ["q1", "q2"]],
)
def test_ratings_are_matched_by_title_or_else_in_order(titles):
    table = dict(zip(titles, [[5, 1, 5, 2], [1, 4, None, 3]], strict=True))
    result = solved(table, mdgp.Rate(titles), groups=["Art", "Zoo"])
    assert names_of(result) == ["Art", "Zoo", "Art", "Zoo"]


@pytest.mark.parametrize(
    "by",
    [
        [[5, 1], [1, 4], [5, 0], [2, 3]],
        pd.DataFrame({"Zoo": [1, 4, 0, 3], "Art": [5, 1, 5, 2]}),
        {0: {"Art": 5}, 1: {"Zoo": 4, "Art": 1}, 3: {"Zoo": 0.5}},
    ],
)
def test_ratings_from_python(by):
    assert names_of(solved(plain(4), mdgp.Rate(by), groups=["Art", "Zoo"])) == ["Art", "Zoo"] * 2


def test_a_misspelt_title_is_not_taken_in_order():
    table = {"Zoo": [1, 2], "Arr": [2, 1]}
    with pytest.raises(mdgp.InputError, match=r"'Arr' .* names no group"):
        solved(table, mdgp.Rate(list(table)), groups=["Art", "Zoo"])


def test_a_least_rating_comes_before_the_sum():
    ratings = [[10, 3], [3, 2]]
    assert solved(plain(2), mdgp.Rate(ratings), groups=2).labels.tolist() == [0, 1]
    assert solved(plain(2), mdgp.Rate(ratings, at_least=3), groups=2).labels.tolist() == [1, 0]


@pytest.mark.parametrize(
    ("titles", "rows", "is_doubted"),
    [
        (RATINGS, [[1, 2, 3], [3, 1, 2], [2, 3, 1]], True),
        (["Clay", "Film", "Robots"], [[5, 5, 1], [2, 4, 4], [3, 1, 5]], True),
        (["Clay", "Film", "Robots"], [[1, 2, 3], [3, 1, 2], [2, None, 1]], False),
        (["Rank [Clay]", "Rank [Film]", "Rank [Robots]"], [[1, 1, 2]] * 3, False),
    ],
)
def test_prefer_warns_of_ratings(titles, rows, is_doubted):
    table = pd.DataFrame(rows, columns=titles)
    result = solved(table, mdgp.Prefer(titles), groups=["Clay", "Film", "Robots"])
    assert any("use Rate(" in each for each in result.warnings) == is_doubted


def test_rate_warns_of_ranks():
    table = {"Rank [Art]": [1, 2], "Rank [Zoo]": [2, 1]}
    assert "use Prefer(" in solved(table, mdgp.Rate(list(table))).warnings[0]


def test_a_grid_of_ranks_names_the_groups():
    table = {"Rank [Zoo]": ["1st", "2nd"], "Rank [Art]": ["2nd", "1st"]}
    assert names_of(solved(table, mdgp.Prefer(list(table)))) == ["Zoo", "Art"]


@pytest.mark.parametrize("hard", [True, False])
def test_nobody_gets_a_barred_grader(hard):
    rule = mdgp.Forbid("cannot be graded by", hard=hard)
    result = solved("grader_conflicts.csv", rule, groups=["Tam", "Uri", "Val", "Wes"])
    barred = pd.read_csv(NEEDS / "grader_conflicts.csv")["cannot be graded by"].fillna("")
    assert not any(name in cell for name, cell in zip(names_of(result), barred, strict=True))


@pytest.mark.parametrize("names", [["Solar", "Filter", "Drone"], ["1", "2", "3"]])
def test_no_group_is_invented(names):
    table = pd.read_csv(NEEDS / "projects.csv").replace(["Solar", "Filter", "Drone"], names)
    result = solved(table, mdgp.Prefer(THREE_CHOICES[:2]), min_size=3, max_size=5)
    assert running(result) == dict(zip(names, [5, 4, 3], strict=True))
    assert len(result.group_names) == 3


def test_a_count_that_is_given_still_stands():
    result = solved("projects.csv", mdgp.Prefer(THREE_CHOICES[:2]), groups=4)
    assert result.sizes == [3, 3, 3, 3]


@pytest.mark.parametrize("sizes", [{"size": 1}, {"max_size": 1}, {}])
def test_unchosen_projects_stay_empty(sizes):
    columns = [f"choice {k}" for k in range(1, 6)]
    result = solved("spare_projects.csv", mdgp.Prefer(columns), **sizes)
    assert max(result.sizes) == 1
    assert sum(ranks_of(result, "spare_projects.csv", columns)) == 23


def test_only_the_seminars_that_fill_up_run():
    result = solved(
        "optional_seminars.csv", mdgp.Prefer(["first", "second"]), min_size=4, max_size=8
    )
    assert set(running(result)) == {"Art", "Bio"}
    assert ranks_of(result, "optional_seminars.csv", ["first", "second"]).count(1) == 9


def test_as_few_are_left_out_as_the_optional_sizes_allow():
    rule = mdgp.Prefer(["first", "second"])
    result = solved("optional_seminars.csv", rule, min_size=7, max_size=8, leave_out="any")
    assert sorted(result.sizes) == [0, 0, 0, 8]


@pytest.mark.parametrize("copies", [None, 2])
def test_a_size_of_five_makes_teams_of_four_or_five(copies):
    result = solved("joined.csv", mdgp.Prefer(THREE_CHOICES), size=5, copies=copies)
    teams = running(result)
    assert set(teams.values()) <= {4, 5}
    assert all(name.removesuffix(" 2") in teams for name in teams)


def test_a_copy_does_not_take_the_name_of_another_group():
    problem = mdgp.Problem.from_table(
        plain(6), groups=["Room", "Room 2"], copies=[2, 1], max_size=2
    )
    assert problem.group_names == ("Room", "Room (2)", "Room 2")


def test_a_pin_means_the_group_in_ones_own_section():
    rules = mdgp.Pin("house"), mdgp.Within("year group")
    result = solved("houses.csv", *rules, groups=["Red", "Blue", "Green", "Gold"])
    table = pd.read_csv(NEEDS / "houses.csv").assign(group=names_of(result))
    assert table[table["year group"] == 7].group.value_counts().tolist() == [10] * 4
    housed = table.dropna(subset="house")
    assert (housed.group == housed["year group"].astype(str) + "-" + housed.house).all()


def test_each_section_has_every_chosen_group():
    table = {"site": list("NNSS"), "first": ["Art", "Zoo", "Zoo", "Art"]}
    result = solved(table, mdgp.Prefer("first"), mdgp.Within("site"), size=1)
    assert names_of(result) == ["N-Art", "N-Zoo", "S-Zoo", "S-Art"]


@pytest.mark.parametrize(
    "text",
    [
        "name,min_size,max_size,optional,copies\nArt,2,3,no,2\nTotal,,4,yes,\nSum,2,7,,2\n",
        "name,min_size,max_size,optional,copies\nArt,2,3,no,2\nTotal,,4,yes,\n",
        "\ufeffProject;Min size;Max size;Optional;Copies\r\nArt ;2;3;;2\r\nTotal;;4;x;1\r\n;;\r\n",
    ],
)
def test_a_table_of_groups(text, tmp_path):
    (tmp_path / "groups.csv").write_text(text, "utf-8", newline="")
    problem = mdgp.Problem.from_table(plain(8), groups=tmp_path / "groups.csv")
    assert problem.group_names == ("Art", "Art 2", "Total")
    assert (problem.min_size, problem.max_size) == ((2, 0, 0), (3, 3, 4))


def test_a_table_of_groups_says_what_it_cannot_use():
    with pytest.raises(mdgp.InputError, match="'Zoo' has the max_size 'lots'; write a whole"):
        solved(plain(4), groups={"name": ["Art", "Zoo"], "max_size": [2, "lots"]})
    result = solved(plain(4), groups={"name": ["Art", "Zoo"], "capacity": [1, 3]})
    assert "'capacity' of the table of groups sets no size" in result.warnings[0]


def test_the_flags(tmp_path, capsys):
    (tmp_path / "groups.csv").write_text("name,max_size\nClay,3\nFilm,3\nRobots,3\nSpare,3\n")
    flags = ["--groups-from", str(tmp_path / "groups.csv"), "--optional", "--seed", "1"]
    rule = ["--rate", ",".join(RATINGS) + "=2.5", "--priority", "1"]
    assert main(["group", str(NEEDS / "rated_choices.csv"), *flags, *rule]) == 0
    lines = capsys.readouterr().out.splitlines()[1:]
    assert [line.split(",")[-1] for line in lines] == ["Clay", "Film", "Robots"] * 3


@pytest.mark.parametrize(
    ("of_request", "of_avoid", "are_together"),
    [
        ({}, {}, True),
        ({}, {"priority": 1}, False),
        ({"priority": 7}, {"priority": 3, "weight": 100}, True),
        ({"priority": 1}, {"priority": 1, "weight": 1.5}, False),
        ({"priority": 1, "weight": 2}, {"priority": 1, "weight": 1.5}, True),
    ],
)
def test_what_matters_more(of_request, of_avoid, are_together):
    earlier = ["x", "x"] + [None] * 38
    rules = mdgp.Request({0: [1]}, **of_request), mdgp.Avoid(earlier, **of_avoid)
    labels = solved(plain(40), *rules, groups=8).labels
    assert (labels[0] == labels[1]) == are_together


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        (mdgp.Spread([0, 1] * 2, weight=3), "no other wish has its priority"),
        (mdgp.Apart(sets=[[0, 1]], priority=2), "a hard rule comes first anyway"),
    ],
)
def test_a_weight_that_can_change_nothing_gets_a_warning(rule, words):
    assert words in solved(plain(4), rule, groups=2).warnings[0]


@pytest.mark.parametrize("keywords", [{"priority": -1}, {"priority": 1.5}, {"weight": 0}])
def test_bad_priorities_and_weights(keywords):
    with pytest.raises(mdgp.InputError, match=f"{next(iter(keywords))} is .*; give a"):
        mdgp.Spread("sex", **keywords)


def test_the_most_that_optional_groups_can_hold():
    rng = np.random.default_rng(0)
    for _ in range(200):
        least = rng.integers(1, 9, 3).tolist()
        most, optional = (least + rng.integers(7, size=3)).tolist(), (rng.random(3) < 0.7).tolist()
        totals = {0}
        for low, high, may_rest in zip(least, most, optional, strict=True):
            sizes = [*range(low, high + 1), *[0] * may_rest]
            totals = {total + size for total in totals for size in sizes}
        n = int(rng.integers(1, 30))
        assert most_placed(n, least, most, optional) == max({-1} | {t for t in totals if t <= n})


@pytest.mark.parametrize("seed", range(6))
def test_ratings_alone_reach_the_exact_optimum(seed):
    rng = np.random.default_rng(seed)
    n, m = 240, [40, 80, 120][seed % 3]
    ratings = rng.integers(-3, 10, (n, m)) + 6 * (rng.random(m) < 0.2)
    barred = {u: rng.choice(m, 5).tolist() for u in range(n)}
    rules = [mdgp.Rate(ratings), mdgp.Forbid(barred, hard=seed % 2 == 0)]
    labels = solved(plain(n), *rules, groups=m).labels
    worth = ratings.copy()
    for u, groups in barred.items():
        worth[u, groups] = -(10**6)
    seats = np.repeat(worth, n // m, axis=1)
    best = seats[linear_sum_assignment(seats, maximize=True)].sum()
    assert worth[np.arange(n), labels].sum() == best


@pytest.mark.parametrize("shape", ["3 to 5", "exactly 5", "6 to 10", "4 to 6, ratings"])
def test_optional_projects_beside_an_integer_program(shape):
    case = Case.drawn(SHAPES[shape], 100, 25, seed=5)
    best, bound = case.by_program(seconds=1e6)
    assert best == pytest.approx(bound, abs=0.99)
    ours = case.score(mdgp.solve(case.problem(), seed=1).labels)
    assert best - 1e-6 <= ours <= best + 0.01 * abs(best)


@pytest.mark.parametrize("seed", range(100))
def test_against_all_groupings(seed):
    case = Allocation.drawn(seed, n=7)
    best = case.best()
    if best is None:
        with pytest.raises(mdgp.InfeasibleError):
            mdgp.solve(case.problem(), seed=1)
        return
    labels = mdgp.solve(case.problem(), seed=1).labels[None]
    assert case.fit(labels)[0]
    assert case.ranks(labels)[0] == pytest.approx(best, abs=1e-9)


@pytest.mark.parametrize("seed", range(300, 320))
def test_a_proof_after_next_to_no_search(seed):
    case = Allocation.drawn(seed, n=8)
    if (best := case.best()) is None:
        with pytest.raises(mdgp.InfeasibleError):
            mdgp.solve(case.problem(), seed=1, effort=0.001, prove=True)
        return
    result = mdgp.solve(case.problem(), seed=1, effort=0.001, prove=True)
    assert result.stop_reason == "optimal"
    assert case.ranks(result.labels[None])[0] == pytest.approx(best, abs=1e-9)


@pytest.mark.parametrize("groups", ["all run", "optional", "copies"])
@pytest.mark.parametrize("setting", SETTINGS)
def test_planted_allocations_by_the_core_alone(setting, groups, monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools", None)
    for seed in range(3):
        case = plant(setting, 30, seed, groups=groups, free_sizes=groups == "copies")
        assert case.broken(case.labels_of(mdgp.solve(case.problem(), seed=1))) == {}


def test_as_many_groups_run_as_a_total_needs():
    hours = mdgp.Total([10] * 60, at_least=50, at_most=50)
    result = solved(plain(60), hours, groups=20, min_size=3, max_size=10, optional=True)
    assert sorted(result.sizes) == [0] * 8 + [5] * 12


def test_a_column_of_missed_rounds_does_not_refuse_the_table():
    problem = mdgp.Problem.from_table(NEEDS / "workshop.csv", groups=10)
    rounds = mdgp.solve_rounds(problem, 4, absent="Misses round", seed=1, effort=0.02)
    assert [int((each.labels == -1).sum()) for each in rounds] == [2, 1, 1, 3]


def test_with_spares_a_size_makes_full_groups_of_the_choices():
    table = plain(8) | {"first": list("BBAABCAC"), "second": [None, *"AACA", None, *"BB"]}
    rule = mdgp.Prefer(["first", "second"], hard=True)
    assert sorted(solved(table, rule, size=3, leave_out="outliers").sizes) == [0, 3, 3]
