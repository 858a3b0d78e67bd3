"""Ties that are there before any search: which rows are outliers, and which earlier groups close.

The seeds are fixed. Each margin is at least five standard deviations wide, so a change to the
lots that keeps them fair will pass too.
"""

import csv
import json
import pickle
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from scipy import sparse

import mdgp
from mdgp._cli.main import main
from mdgp._problem.variants import drawn
from mdgp._settings.format import blank
from mdgp._tables.grid.files import LoadedFile
from mdgp._work.draft import Draft
from mdgp._work.run import as_result, regrouped

QUICK = {"effort": 0.002, "threads": 1}
SKILLS = np.random.default_rng(0).normal(size=(12, 1))


def assert_fair(found, expected):
    counts, p = Counter(found), 1 / len(expected)
    assert set(counts) == set(expected)
    margin = 5 * np.sqrt(len(found) * p * (1 - p))
    assert margin < len(found) * p
    assert all(abs(count - len(found) * p) < margin for count in counts.values()), counts


def left_out(result):
    return tuple(np.flatnonzero(result.labels < 0).tolist())


def of_points(points, kept=4, **more):
    points = np.array(points, float).reshape(len(points), -1)
    return mdgp.Problem.from_features(points, sizes=[kept // 2] * 2, leave_out="outliers", **more)


def of_matrix(matrix, **more):
    return mdgp.Problem(matrix, sizes=[2, 2], leave_out="outliers", **more)


LINE = np.abs(np.subtract.outer(np.arange(5.0), np.arange(5.0)))
RING = [(np.cos(k * 2 * np.pi / 5), np.sin(k * 2 * np.pi / 5)) for k in range(5)]
ENDS, ANY_ONE = [(0,), (4,)], [(k,) for k in range(5)]
TIES = {
    "a table": lambda: (
        mdgp.Problem.from_table({"kg": [20, 21, 22, 23, 24]}, sizes=[2, 2], leave_out="outliers"),
        ENDS,
    ),
    "three windows": lambda: (of_points(range(6)), [(0, 1), (0, 5), (4, 5)]),
    "rounding": lambda: (of_points([1000.1, 1000.2, 1000.3, 1000.4, 1000.5]), ENDS),
    "a far outlier": lambda: (of_points([1, 2, 3, 4, 5, -1e12]), [(0, 5), (4, 5)]),
    "clusters": lambda: (of_points([1, 2, 3, 4, 51, 52, 53, 54]), [(0, 1, 2, 3), (4, 5, 6, 7)]),
    "clusters in a plane": lambda: (
        of_points([(x + far, y) for far in (0, 9.1) for x in (0, 1) for y in (0, 1)]),
        [(0, 1, 2, 3), (4, 5, 6, 7)],
    ),
    "a ring": lambda: (of_points(RING), ANY_ONE),
    "a matrix": lambda: (of_matrix(LINE / 10), ENDS),
    "a matrix with strata": lambda: (of_matrix(LINE, strata=list("aaaab")), ENDS),
    "equal distances": lambda: (of_matrix(1 - np.eye(5)), ANY_ONE),
    "sparse features": lambda: (
        mdgp.Problem.from_features(sparse.eye(5, 40).tocsr(), sizes=[2, 2], leave_out="outliers"),
        ANY_ONE,
    ),
    "sections": lambda: (
        of_points([*range(5), *range(5)], rules=[mdgp.Within([0] * 5 + [1] * 5)]),
        [(0, 5), (0, 9), (4, 5), (4, 9)],
    ),
}


@pytest.mark.parametrize("name", TIES)
def test_equally_tight_sets_have_equal_chances(name):
    problem, expected = TIES[name]()
    specs = [drawn(problem._spec, seed) for seed in range(200)]
    found = [tuple(np.flatnonzero(~spec.rules.seating.central).tolist()) for spec in specs]
    assert_fair(found, expected)
    for seed in range(4):
        assert left_out(mdgp.solve(problem, seed=seed, **QUICK)) == found[seed]


@pytest.mark.parametrize("width", [1, 2])
def test_only_the_tightest_sets_are_drawn(width):
    for points in np.random.default_rng(width).integers(0, 5, (25, 6, width)):
        spec = of_points(points)._spec
        least = min(points[list(kept)].var(axis=0).sum() for kept in combinations(range(6), 4))
        for seed in range(3):
            kept = drawn(spec, seed).rules.seating.central
            assert points[kept].var(axis=0).sum() == pytest.approx(least)


@pytest.mark.parametrize("shape", [(30, 1), (30, 3), (5000, 1)])
def test_measured_values_have_no_tie(shape):
    points = np.random.default_rng(3).normal(size=shape)
    assert not of_points(points, kept=shape[0] - 6)._spec.has_variants


def test_either_of_two_equal_rows_may_count_in_the_shares():
    spec = of_points([0, 5, 5, 5, 0], rules=[mdgp.Spread(list("aabbb"))])._spec
    assert_fair([drawn(spec, seed).rules.seating.central.argmin() for seed in range(100)], [0, 4])
    assert not of_points([0, 5, 5, 5, 0])._spec.has_variants  # The search draws among those.


def test_a_start_keeps_its_outliers():
    problem = of_points(range(5))
    for initial in [-1, 0, 1, 1, 0], [0, 1, 1, 0, -1]:
        for seed in range(4):
            result = mdgp.solve(problem, seed=seed, initial=initial, **QUICK)
            assert left_out(result) == (initial.index(-1),)


def test_shares_are_of_the_rows_that_were_kept():
    problem = of_points(range(6), rules=[mdgp.Spread(list("aaaabb"), hard=True)])
    for seed in range(12):
        result = mdgp.solve(problem, seed=seed, **QUICK)
        for labels in result, result.labels:
            assert mdgp.report(problem, labels).to_dict()["unmet"] == []


def staying(teams, *rules, moves=None, **sizes):
    return mdgp.Problem.from_features(
        SKILLS, rules=[mdgp.Stay(teams, moves=moves), *rules], **(sizes or {"groups": 3})
    )


def names_of(result):
    return [result.group_names[g] for g in result.labels]


@pytest.mark.parametrize("sizes", [{"groups": 3}, {"size": 4}, {"max_size": 4}], ids=str)
@pytest.mark.parametrize(
    ("given", "titles"),
    [("ABCD", "ABCD"), ("1234", "1234"), ([1, 2, 3, 4], "1234"), ([0, 1, 2, 3], "1234")],
    ids=str,
)
def test_equal_teams_have_equal_chances_to_close(given, titles, sizes):
    problem, before = staying(list(given) * 3, **sizes), list(titles) * 3
    assert problem.m == 3
    found = [drawn(problem._spec, seed).sizes.titles for seed in range(120)]
    assert_fair([min(set(titles) - set(names)) for names in found], titles)
    for names in set(found):
        result = mdgp.solve(problem, seed=found.index(names), **QUICK)
        assert (result.group_names, result.sizes) == (names, [4, 4, 4])
        assert all(a == b for a, b in zip(before, names_of(result), strict=True) if a in names)
        for labels in result, result.labels, names_of(result):
            told = mdgp.report(problem, labels).to_dict()
            assert told["group_names"] == list(names)
            assert "nobody moves" in json.dumps(told["rules"])
            assert mdgp.evaluate(problem, labels) == pytest.approx(result.objective)
            assert mdgp.solve(problem, initial=labels, seed=0, **QUICK).group_names == names
            assert mdgp.best_swaps(problem, labels, 0)


def test_teams_given_as_labels_keep_them():
    before = np.arange(12) % 4
    for seed in range(8):
        result = mdgp.solve(staying(before), seed=seed, **QUICK)
        for g, name in enumerate(result.group_names):
            assert name in (str(g + 1), "4")
            assert (result.labels[before == int(name) - 1] == g).all()


@pytest.mark.parametrize("titles", ["ABCD", "1234"])
def test_only_the_smallest_teams_close(titles):
    a, b, c, d = titles
    tied = staying([a] * 4 + [b] * 2 + [c] * 2 + [d] * 4)._spec
    assert {drawn(tied, seed).sizes.titles for seed in range(30)} == {(a, b, d), (a, c, d)}
    clear = staying([a] * 2 + [b] * 3 + [c] * 3 + [d] * 4)
    assert clear.group_names == (b, c, d) and not clear._spec.has_variants


@pytest.mark.parametrize("titles", ["ABCD", "1234"])
def test_a_team_that_another_rule_names_goes_on(titles):
    problem = staying(list(titles) * 3, mdgp.Pin({0: titles[3]}))
    results = [mdgp.solve(problem, seed=seed, **QUICK) for seed in range(20)]
    assert {names_of(each)[0] for each in results} == {titles[3]}
    assert len({each.group_names for each in results}) == 3


def test_groups_that_the_user_lists_are_not_drawn():
    assert not staying(list("ABCD") * 3, groups=["A", "B", "D"])._spec.has_variants
    assert not staying(list("1234") * 3, mdgp.Pin({0: 2}))._spec.has_variants


def test_every_kind_of_search_draws_by_its_seed():
    problem = pickle.loads(pickle.dumps(staying(list("ABCD") * 3)))
    weights = of_points(range(5))
    for seed in range(5):
        names = mdgp.solve(problem, seed=seed, **QUICK).group_names
        series = [
            *mdgp.solve_rounds(problem, 2, seed=seed, **QUICK),
            *mdgp.solve_rounds(problem, 2, absent={0: 1}, seed=seed, **QUICK),
            *mdgp.solve_front(problem, seed=seed, **QUICK),
        ]
        for result in series:
            assert result.group_names == names
            assert mdgp.report(problem, result).to_dict()["group_names"] == list(names)
        outliers = left_out(mdgp.solve(weights, seed=seed, **QUICK))
        assert left_out(mdgp.solve_front(weights, seed=seed, **QUICK)[0]) == outliers
        assert left_out(mdgp.solve_rounds(weights, 1, seed=seed, **QUICK)[0]) == outliers
    [runs] = mdgp.solve_many([problem], runs=40, seed=1, **QUICK)
    assert len({each.group_names for each in runs}) == 4


@pytest.mark.parametrize(
    "build",
    [
        lambda: staying(list("ABCD") * 3),
        lambda: staying(list("ABCD") * 3, moves=0),
        lambda: of_points([0, 0, 3, 3, 50, 50 + 4.5**0.5, 50 + 4.5**0.5, 50 + 18**0.5]),
        lambda: of_points(range(6), rules=[mdgp.Spread(list("aaaabb"), hard=True)]),
    ],
)
def test_a_bound_holds_for_every_variant(build):
    problem = build()
    assert problem._spec.has_variants
    results = [mdgp.solve(problem, seed=seed, **QUICK) for seed in range(12)]
    results += [mdgp.solve(problem, seed=seed, prove=True, **QUICK) for seed in range(3)]
    best = max(each.objective for each in results)
    assert mdgp.bound(problem) >= best
    assert all(each.stop_reason != "optimal" for each in results)
    assert all(each.bound is None or each.bound >= best for each in results)


def team_file(folder, titles):
    rows = [f"p{u}@example.org,{titles[u % 4]},{SKILLS[u, 0]:.3f}" for u in range(12)]
    (folder / "teams.csv").write_text("\n".join(["email,team,skill", *rows]))
    return folder / "teams.csv"


@pytest.mark.parametrize("titles", [["Oak", "Elm", "Ash", "Fir"], list("1234")], ids=str)
def test_the_command_writes_the_names_that_were_drawn(titles, tmp_path, capsys):
    table, out, zoom = team_file(tmp_path, titles), tmp_path / "out.csv", tmp_path / "zoom.csv"
    closed = set()
    for seed in range(12):
        flags = ["--groups=3", "--stay=team", f"--seed={seed}", "--effort=0.002", "--json"]
        assert main(["group", str(table), *flags, f"--out={out}", f"--export=zoom={zoom}"]) == 0
        names = json.loads(capsys.readouterr().out)["group_names"]
        rows = list(csv.DictReader(out.read_text("utf-8-sig").splitlines()))
        assert all(row["group"] == row["team"] for row in rows if row["team"] in names)
        rooms = {email: room for room, email in csv.reader(zoom.read_text().splitlines())}
        assert all(rooms[row["email"]].endswith(row["group"]) for row in rows)
        closed |= set(titles) - set(names)
    assert len(closed) > 1


def draft_of(table, **settings):
    return Draft(LoadedFile.at(table), blank() | {"sizes": {"groups": 3}} | settings)


@pytest.mark.parametrize("titles", ["ABCD", "1234"])
def test_saved_groups_keep_the_names_that_were_drawn(titles, tmp_path):
    draft = draft_of(team_file(tmp_path, titles), rules=[{"kind": "Stay", "by": "team"}])
    seen = set()
    for seed in range(8):
        [grouping] = regrouped(draft, {"seed": seed, **QUICK})
        names = tuple(group["name"] for group in grouping["groups"])
        saved = draft.with_groups_of(draft.settings | {"groupings": [grouping]})
        assert saved.fits(grouping, 0) and as_result(saved, grouping).group_names == names
        assert regrouped(saved, {"seed": 99, **QUICK}, keeps=True) == [grouping]
        grouping["groups"][-1]["locked"] = True
        [again] = regrouped(saved, {"seed": 99, **QUICK})
        assert again["groups"][-1] == grouping["groups"][-1]
        seen.add(names)
    assert len(seen) > 1


def test_adjusting_to_fewer_groups_draws_the_one_that_closes(tmp_path):
    teams = [{2 + g, 6 + g, 10 + g} for g in range(4)]
    groups = [{"name": str(g + 1), "members": sorted(teams[g]), "locked": False} for g in range(4)]
    before = {"groups": groups, "spares": [], "locked": []}
    draft, closed = draft_of(team_file(tmp_path, "ABCD"), groupings=[before]), []
    for seed in range(100):
        [after] = regrouped(draft, {"seed": seed, **QUICK}, keeps=True)
        found = [set(group["members"]) for group in after["groups"]]
        [gone] = [g for g, team in enumerate(teams) if not any(team <= each for each in found)]
        assert all(teams[g] <= found[g] for g in range(3) if g != gone)
        closed.append(gone)
    assert_fair(closed, range(4))
