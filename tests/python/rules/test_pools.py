"""`across` and `Capacity`: how they are written, what they report, and when they clash."""

import re
from collections import Counter

import numpy as np
import pytest

import mdgp
from mdgp import Apart, Capacity, Quota, Spread, Total
from mdgp._cli.main import main
from mdgp._search.lots import Lots
from reference import ROOT

HALVES = ["top", "top", "bottom", "bottom"]


def problem(*rules, n=12, **sizes):
    points = np.random.default_rng(0).normal(size=(n, 2))
    return mdgp.Problem.from_features(points, rules=rules, **(sizes or {"groups": 4}))


def heads(labels, across):
    return Counter(across[g] for g in labels if g >= 0)


def outcome(own, labels):
    return mdgp.report(own, labels).to_dict()["rules"][0]


def test_each_supervisor_takes_at_most_two():
    table = ROOT / "tests" / "cases" / "supervisor_quota.csv"
    rows = [line.split(",") for line in table.read_text("utf-8").split()[1:]]
    projects = sorted({project for row in rows for project in row[1:]})
    supervisors = [project[0] for project in projects]
    rules = [mdgp.Prefer(["first", "second", "third"]), Capacity(supervisors, at_most=2)]
    own = mdgp.Problem.from_table(table, max_size=1, rules=rules)
    assert list(own.group_names) == projects
    labels = mdgp.solve(own, seed=1).labels
    assert max(heads(labels, supervisors).values()) == 2
    assert sum(row.index(projects[g]) for row, g in zip(rows, labels, strict=True)) == 12


def test_a_capacity_bends_even_sizes_no_further_than_it_must():
    labels = mdgp.solve(problem(Capacity(HALVES, at_most={"top": 4})), seed=1).labels
    assert np.bincount(labels).tolist() == [2, 2, 4, 4]


def test_a_bound_on_the_pools_totals_leaves_the_sizes_even():
    labels = mdgp.solve(problem(Total(range(12), at_most=34, across=HALVES)), seed=1).labels
    assert np.bincount(labels).tolist() == [3, 3, 3, 3]


def test_bounds_follow_the_order_in_which_the_labels_first_appear():
    across = ["z", "a", None, "z"]
    labels = mdgp.solve(problem(Capacity(across, at_most=[3, 1])), seed=1).labels
    assert heads(labels, across) == {"z": 3, "a": 1, None: 8}


def test_labels_that_differ_only_in_case_or_spaces_are_one():
    own = problem(Apart(sets=[[0, 1]], across=["NA", " na", "EU", "eu "]))
    assert not outcome(own, [0, 1, 2, 3] * 3)["met"]
    assert outcome(own, [0, 2, 1, 3] * 3)["met"]


def test_a_quota_among_all_who_are_chosen():
    is_local = [u < 5 for u in range(40)]
    rule = Quota(is_local, levels=[True], at_least=5, across=["chosen"] * 3, hard=True)
    labels = mdgp.solve(problem(rule, n=40, sizes=[4, 4, 4], leave_out="any"), seed=1).labels
    assert (labels[:5] >= 0).all()


def test_the_report_names_the_pool_and_its_groups():
    told = outcome(problem(Capacity(HALVES, at_most=[4, 9], hard=False)), [0, 1, 2, 3] * 3)
    assert (told["count"], told["groups"], told["detail"]) == (2, ["1", "2"], "top has 6")


def test_a_grouping_with_other_groups_is_not_taken_to_meet_a_pooled_rule():
    with pytest.raises(mdgp.InputError, match="labels for 4 groups, but the grouping has 3"):
        mdgp.report(problem(Apart(sets=[[0, 1]], across=HALVES)), list("xyz") * 4)


@pytest.mark.parametrize(
    ("rule", "sizes", "message"),
    [
        (Apart(sets=[[0, 1]], across=["a", "b"]), {}, "2 labels in across= for 4 groups"),
        (Apart(sets=[[0, 1]], across="half"), {}, "no table of groups"),
        (Apart(sets=[[0, 1]], across=HALVES), {"groups": "any"}, "give a number of groups"),
        (Capacity(HALVES, at_most=[1, 2, 3, 4]), {}, "one for each pool: top, bottom"),
        (Capacity(HALVES, at_most={"botom": 7}), {}, "did you mean 'bottom'"),
        (Capacity(HALVES, 7, 6), {}, "at_least 7 above at_most 6"),
    ],
)
def test_mistakes_are_named(rule, sizes, message):
    with pytest.raises(mdgp.InputError, match=message):
        problem(rule, **sizes)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (Apart(sets=[[0, 1, 2]], across=HALVES), "have only 2 pools"),
        (Apart(sets=[[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]], across=HALVES), "ring of odd"),
        (Quota([0, 1] * 6, at_most=2, across=HALVES, hard=True), "room for 4 of '0' in 2 pools"),
        (Total(range(12), at_most=32, across=HALVES), "66, but 2 pools hold 64"),
        (Capacity(HALVES, at_most=5), "leaves 10 places, but there are 12 elements"),
    ],
)
def test_clashes_among_pools_are_found_without_a_search(rule, message):
    with pytest.raises(mdgp.InfeasibleError, match=message) as raised:
        problem(rule)
    assert "raise groups" not in str(raised.value)  # More groups would need more labels.


@pytest.mark.parametrize("seed", range(25))
def test_the_remedy_for_a_capacity_works_and_is_the_least_change(seed):
    random = np.random.default_rng(seed)
    across = random.choice(list("abc"), 5).tolist()
    sizes = {
        "groups": 5,
        "min_size": random.integers(0, 3, 5),
        "max_size": random.integers(3, 7, 5),
    }
    asked, step = ({"at_most": 2}, -1) if seed % 2 else ({"at_least": 9}, 1)
    if len(set(across)) == 1:
        return
    with pytest.raises(mdgp.InfeasibleError) as raised:
        problem(Capacity(across, **asked), **sizes)
    name, bound = re.search(r"(at_most|at_least) to (\d+)", str(raised.value)).groups()
    mdgp.solve(problem(Capacity(across, **{name: int(bound)}), **sizes), effort=0.05)
    with pytest.raises(mdgp.InfeasibleError):
        problem(Capacity(across, **{name: int(bound) + step}), **sizes)


def test_alike_pools_draw_lots_for_their_names():
    quarters = list("aabbccdd")
    rules = Apart(sets=[[0, 1]], across=list("xxxxyyyy")), Spread([0, 1] * 8, across=quarters)
    spec, labels = problem(*rules, n=16, groups=8)._spec, np.arange(16) % 8
    drawn = np.array([Lots(spec, seed).drawn_names(labels)[:8] for seed in range(800)])
    assert np.bincount(drawn[:, 0]).min() > 65
    for width in 2, 4:
        pools = (drawn // width).reshape(len(drawn), -1, width)
        assert (pools == pools[:, :, :1]).all()


@pytest.mark.parametrize(
    "rules",
    [
        [Capacity(HALVES, at_most=[6, 7])],
        [Capacity(HALVES, at_most=6), mdgp.Pin({0: 0})],
        [Capacity(HALVES, at_most=6), Capacity(list("abbb"), at_most=9)],
    ],
)
def test_pools_that_differ_keep_their_names(rules):
    spec, labels = problem(*rules)._spec, np.arange(12) % 4
    for seed in range(20):
        assert (Lots(spec, seed).drawn_names(labels) // 2 == labels // 2).all()


def test_every_round_keeps_a_pooled_rule():
    own = problem(Apart(sets=[[0, 1], [2, 3], [1, 4]], across=HALVES), n=16)
    for each in mdgp.solve_rounds(own, 4, seed=1, effort=0.2):
        half = each.labels // 2
        assert half[0] != half[1] != half[4]
        assert half[2] != half[3]


def pooled_rules(n, m):
    """Hard rules that a random grouping breaks, over two halves and over pairs of groups."""
    halves, pairs = [2 * g // m for g in range(m)], [g // 2 for g in range(m)]
    return [
        Apart(sets=[[u, u + 1] for u in range(0, 40, 2)], across=halves),
        Spread([u % 3 for u in range(n)], across=pairs, hard=True),
        Total([u % 7 for u in range(n)], across=halves, hard=True),
    ]


def check_halves(own, labels, m):
    half = labels * 2 // m
    assert (half[:40:2] != half[1:40:2]).all()
    assert np.ptp(np.bincount(half, np.arange(len(labels)) % 7)) <= 1
    assert all(each["met"] for each in mdgp.report(own, labels).to_dict()["rules"])


@pytest.mark.parametrize(
    ("n", "m", "objective"),
    [
        (60, 6, "dispersion"),
        (60, 6, "variance"),
        (60, 30, "diversity"),
        (3200, 160, "diversity"),
        (3200, 160, "variance"),
    ],
)
def test_pooled_rules_hold_under_any_objective_and_in_a_long_table(n, m, objective):
    points = np.random.default_rng(1).normal(size=(n, 3))
    keywords = {"groups": m, "objective": objective}
    own = mdgp.Problem.from_features(points, rules=pooled_rules(n, m), **keywords)
    result = mdgp.solve(own, seed=1, effort=0.3)
    check_halves(own, result.labels, m)
    if objective != "dispersion":
        free = mdgp.solve(mdgp.Problem.from_features(points, **keywords), seed=1, effort=0.3)
        assert result.objective > 0.93 * free.objective


@pytest.mark.parametrize("n", [120, 1200])
def test_pooled_rules_hold_in_a_graph(n):
    ring = np.roll(np.eye(n), 1, axis=1) + np.roll(np.eye(n), 7, axis=1)
    own = mdgp.Problem(ring + ring.T, groups=4, rules=pooled_rules(n, 4))
    check_halves(own, mdgp.solve(own, seed=1, effort=0.3).labels, 4)


def test_the_best_swaps_keep_a_pooled_rule():
    own = problem(Spread([0, 1] * 6, across=HALVES, hard=True))
    labels = np.arange(12) // 3
    for u in range(12):
        others = [v for v in range(12) if v // 3 != u // 3]
        harmless = {v for v in others if v // 6 == u // 6 or v % 2 == u % 2}
        assert set(mdgp.best_swaps(own, labels, u)[: len(harmless)]) == harmless


def test_a_proof_covers_pooled_rules():
    pytest.importorskip("ortools")
    own = problem(Apart(sets=[[u, u + 1] for u in range(0, 16, 2)], across=HALVES), n=16)
    result = mdgp.solve(own, seed=1, prove=True)
    assert result.stop_reason == "optimal"
    assert (result.labels[::2] // 2 != result.labels[1::2] // 2).all()


@pytest.mark.parametrize(
    "rule",
    [
        Capacity(["a", "a", None, 2], at_most=5),
        Capacity("supervisor", at_most={"Kim": 3}),
        Total("cost", at_most={"Kim": 3.5}, across="supervisor"),
        Apart("club", across=HALVES),
    ],
)
def test_a_saved_job_keeps_a_pooled_rule(rule, tmp_path):
    job = mdgp.Job(groups=4, rules=[rule])
    job.save(tmp_path / "job.json")
    assert mdgp.Job.load(tmp_path / "job.json") == job


PROJECTS = {
    "name": ["Solar", "Wind", "Maps", "Bees"],
    "supervisor": ["Kim", "Kim", "Lee", "-"],
    "max_size": [3, 3, 6, 4],
    "copies": [2, 1, 1, 2],
    "optional": [True] * 4,
}


def test_a_column_of_the_groups_table_pools_all_copies():
    own = problem(Capacity("Supervisor", at_least=[7, 0], at_most={"Lee": 1}), groups=PROJECTS)
    names = Counter(own.group_names[g].split()[0] for g in mdgp.solve(own, seed=1).labels)
    assert names["Solar"] + names["Wind"] >= 7
    assert names["Maps"] <= 1


def test_a_bound_for_a_listed_group_holds_in_each_copy_that_runs():
    rule = Quota([0, 1] * 6, levels=[1], at_least=[3, 0, 0, 2], at_most=[3, 0, 0, 2], hard=True)
    own = problem(rule, groups=PROJECTS)
    labels = mdgp.solve(own, seed=1).labels
    wanted = {"Solar": 3, "Wind": 0, "Maps": 0, "Bees": 2}
    for g in set(labels):
        assert (labels[1::2] == g).sum() == wanted[own.group_names[g].split()[0]]


@pytest.mark.parametrize(
    ("most", "expected"), [([1, 2], [1, 2, 1, 2]), ([1, 2, 3, 0], [1, 2, 3, 0])]
)
def test_bounds_in_sections_are_for_the_listed_groups_or_for_all(most, expected):
    rules = mdgp.Within([0] * 6 + [1] * 6), Quota([0, 1] * 6, levels=[1], at_most=most, hard=True)
    labels = mdgp.solve(problem(*rules, groups=2), seed=1).labels
    assert np.bincount(labels[1::2], minlength=4).tolist() == expected


def test_a_capacity_that_optional_groups_cannot_fill_has_a_remedy_that_works():
    sizes = {"groups": 4, "sizes": [4] * 4, "optional": True}
    with pytest.raises(mdgp.InfeasibleError, match=r"add up to 12; raise at_most to 8"):
        problem(Capacity(HALVES, at_most=7), **sizes)
    labels = mdgp.solve(problem(Capacity(HALVES, at_most=8), **sizes), seed=1).labels
    assert sorted(heads(labels, HALVES).values()) == [4, 8]


@pytest.mark.parametrize("n", [8, 60])
def test_a_pooled_wish_can_be_traded_against_the_balance(n):
    def clashing_pairs(weight):
        sets = [[u, u + 1] for u in range(0, n, 2)]
        rule = Apart(sets=sets, across=HALVES, hard=False, priority=0, weight=weight)
        own = problem(rule, n=n)
        return outcome(own, mdgp.solve(own, seed=1, effort=0.3))["count"]

    assert clashing_pairs(1000) == 0
    if n > 8:  # Among so many pairs, the best balance alone is sure to leave some in one half.
        assert clashing_pairs(1e-6) > 0


def test_scoring_compares_the_pools_totals_within_each_section(tmp_path, capsys):
    """Over both sections the two pools have 11 each, but in neither are they equal."""
    table = tmp_path / "teams.csv"
    table.write_text("team,site,cost\n1,x,1\n2,x,10\n3,y,10\n4,y,1\n")
    flags = ["--by=team", "--within=site", "--total=cost", "--across=a,b,a,b", "--hard", "--json"]
    main(["score", str(table), *flags])
    assert "pools whose total is off the mean (groups 1, 2, 3, 4)" in capsys.readouterr().out
