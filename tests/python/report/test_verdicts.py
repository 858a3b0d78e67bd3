"""Verdicts are absolute, "best possible" is held against enumeration, and remedies work."""

import itertools

import numpy as np
import pytest
from scipy import sparse

import mdgp
from reference import ROOT

NEEDS = ROOT / "tests/cases/needs"
CHOICES = ["First choice", "Second choice", "Third choice"]
SKILL = "Programming skill"


def told(values, labels, **keywords):
    keywords = {"groups": max(labels) + 1, "kinds": {"x": "number"}, **keywords}
    return mdgp.report(mdgp.Problem.from_table({"x": values}, **keywords), labels).to_dict()


def verdict(values, labels, **keywords):
    found = told(values, labels, **keywords)["balance"]["x"]
    assert found["even"] == (found["verdict"] in ("even", "best possible"))
    return found["verdict"]


def joined(weight=1, **keywords):
    projects = (NEEDS / "joined-projects.txt").read_text("utf-8").strip().split(", ")
    rules = [mdgp.Prefer(CHOICES, **keywords)]
    problem = mdgp.Problem.from_table(
        NEEDS / "joined.csv", groups=projects, rules=rules, weights={SKILL: weight}
    )
    result = mdgp.solve(problem, seed=1, effort=0.2)
    return result, mdgp.report(problem, result)


@pytest.mark.parametrize(
    ("values", "labels", "expected"),
    [
        ([1, 2, 3, 4], [0, 1, 1, 0], "even"),
        ([1, 2, 3, 4], [0, 1, 0, 1], "uneven"),
        ([0, 0, 1, 1, 2, 90], [0, 1, 1, 2, 2, 0], "best possible"),
        # No grouping has a better worst group, but the other two could be nearly equal.
        ([0, 0, 0, 9, 9, 30], [0, 1, 1, 2, 2, 0], "uneven"),
        ([1, 2, 3], [0, 1, 2], "best possible"),
        ([1, None, 3, None, 2, 2], [0, 1, 0, 2, 1, 2], "even"),
        ([90, 104, 100, 100, 96, 101, 110, 99], [0, 0, 0, 0, 1, 1, 1, 1], "even"),
    ],
)
def test_numbers(values, labels, expected):
    assert verdict(values, labels) == expected


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("date", ["2024-01-01", "2024-01-02", "2024-01-03", "2024-01-04"]),
        (["a", "b", "c", "d"], list("abcd")),
        ("category", list("FFMM")),
        ("set", ["Mon;Tue", "Mon", "Wed", "Wed;Tue"]),
    ],
)
def test_every_kind_is_uneven_when_sorted_and_even_when_mixed(kind, values):
    mixed = [0, 1, 0, 1] if kind == "set" else [0, 1, 1, 0]
    assert verdict(values, [0, 0, 1, 1], kinds={"x": kind}) == "uneven"
    assert verdict(values, mixed, kinds={"x": kind}) == "even"


def test_a_set_that_no_pairs_can_share_out():
    """Each two of the four rows share a tick, so some pair always has both and the other none."""
    ticks = ["a;b;c", "a;d;e", "b;d;f", "c;e;f"]
    assert verdict(ticks, [0, 0, 1, 1], kinds={"x": "set"}) == "best possible"


def test_rare_levels_are_judged_one_by_one():
    common = [f"c{k}" for k in range(30) for _ in range(6)]
    rare = [f"r{k}" for k in range(10) for _ in range(4)]
    spread, clumped = [0, 1] * 110, [0, 1] * 90 + [0, 0, 0, 0, 1, 1, 1, 1] * 5
    assert verdict(common + rare, spread, kinds={"x": "category"}) == "even"
    assert verdict(common + rare, clumped, kinds={"x": "category"}) == "uneven"


def every_grouping(sizes):
    found = [np.full(sum(sizes), len(sizes) - 1)]
    for g, size in enumerate(sizes[:-1]):
        found = [
            np.where(np.isin(np.arange(len(each)), members), g, each)
            for each in found
            for members in itertools.combinations(np.flatnonzero(each == len(sizes) - 1), size)
        ]
    return np.array(found)


@pytest.mark.parametrize("sizes", [(2, 2, 2, 2), (3, 3, 3), (1, 2, 5), (2, 3, 4), (2, 2, 3)])
def test_best_possible_against_every_grouping(sizes):
    rng, groupings, claims = np.random.default_rng(sum(sizes)), every_grouping(sizes), 0
    members = groupings[:, None] == np.arange(len(sizes))[:, None]
    for _ in range(15):
        x = np.round(rng.lognormal(0, rng.uniform(0.3, 2), sum(sizes)), 1)
        gaps = np.abs(members @ x / sizes - x.mean()) / x.std(ddof=1)
        worst, typical = gaps.max(axis=1), np.sqrt((gaps**2).mean(axis=1))
        problem = mdgp.Problem.from_features(x, sizes=sizes)
        for k in np.argsort(worst)[[0, *rng.integers(len(worst) // 3, size=4)]]:
            found = mdgp.report(problem, groupings[k]).to_dict()["balance"]["feature 0"]["verdict"]
            claims += found == "best possible"
            assert found != "best possible" or worst[k] < worst.min() + 0.12
            assert found != "even" or worst[k] <= 0.27
            gains = np.maximum(worst[k] - worst, typical[k] - typical)[worst < worst[k] + 1e-9]
            assert found != "uneven" or gains.max() > 0.1
    assert claims


def test_sparse_features_get_the_verdicts_of_dense_ones():
    rng = np.random.default_rng(0)
    table = rng.integers(1, 9, (40, 30)) * (rng.random((40, 30)) < np.linspace(0.02, 0.5, 30))
    found = [
        [each["verdict"] for each in report.to_dict()["balance"].values()]
        for given in (table, sparse.csr_array(table))
        for report in [mdgp.report(mdgp.Problem.from_features(given, groups=8), np.arange(40) % 8)]
    ]
    assert found[0] == found[1] and {"best possible", "uneven"} <= set(found[0])


def test_what_a_rule_or_similar_makes_unequal_is_as_asked():
    values, labels = [6, 6, 3, 3, 3, 3], [0, 0, 1, 1, 1, 1]
    assert verdict(values, labels) == "uneven"
    assert verdict(values, labels, rules=[mdgp.Total("x")], columns=["x"]) == "as asked"
    assert verdict(values, labels, similar=["x"]) == "as asked"
    sexes, quota = {"kinds": {"x": "category"}}, mdgp.Quota("x", levels="F", at_least=[3, 0])
    assert verdict(list("FFFMMM"), [0, 0, 0, 1, 1, 1], rules=[quota], **sexes) == "as asked"
    loose = mdgp.Quota("x", at_most=3)
    assert verdict(list("FFFMMM"), [0, 0, 0, 1, 1, 1], rules=[loose], **sexes) == "uneven"


def test_groups_that_are_like_their_own_sections_are_as_asked():
    table = {"year": list("aaaabbbb"), "age": [10, 11, 12, 13, 14, 15, 16, 17]}
    problem = mdgp.Problem.from_table(table, size=2, rules=[mdgp.Within("year")])
    for labels, expected in ([0, 1, 1, 0], "as asked"), ([0, 0, 1, 1], "uneven"):
        found = mdgp.report(problem, labels + [2 + g for g in labels]).to_dict()
        assert found["balance"]["age"]["verdict"] == expected


def test_choices_that_outrank_the_balance_are_named_wherever_it_is_shown():
    result, report = joined()
    skill = report.to_dict()["balance"][SKILL]
    assert (skill["verdict"], skill["even"]) == ("uneven", False)
    for text in report.to_dict()["summary"], " ".join(str(report).split()), report.to_html():
        assert "uneven in" in text and "comes before the balance" in text and "priority=0" in text
    assert not any("weight" in note for note in result.notes)


def test_a_weight_that_the_choices_leave_no_say_gets_a_note():
    (note,) = [note for note in joined(weight=10)[0].notes if "weight" in note]
    assert SKILL in note and "priority=0 for Prefer" in note


def test_a_weight_that_has_its_say_gets_none():
    rng = np.random.default_rng(0)
    table = {name: rng.normal(size=60) for name in "abcd"}
    rules = [mdgp.Apart(sets=[[0, 1]])]
    problem = mdgp.Problem.from_table(table, size=3, rules=rules, weights={"a": 1.5})
    assert not any("weight" in note for note in mdgp.solve(problem, seed=1, effort=0.1).notes)


def test_the_weight_of_the_only_column_gets_a_note():
    reading = mdgp.inspect({"x": [1.5, 2, 7]}, weights={"x": 3})
    assert any("changes nothing" in note for note in reading.notes)


def test_empty_groups_and_absent_rows_are_in_no_figure():
    keywords = {"groups": ["Art", "Bio", "Chess", "Drama"], "min_size": 0, "max_size": 4}
    table = {"x": [1.0, 2, 3, 4, 99], "sex": list("FFMMM")}
    problem = mdgp.Problem.from_table(
        table, rules=[mdgp.Total("x", at_most=200)], columns=list(table), **keywords
    )
    report = mdgp.report(problem, [0, 2, 2, 0, -1])
    found = report.to_dict()
    assert found["sizes"] == [2, 0, 2, 0] and found["empty_groups"] == ["Bio", "Drama"]
    assert found["summary"].startswith("4 rows are in 2 groups of 2, and 1 absent.")
    assert "Groups Bio and Drama did not run" in found["summary"]
    assert "Their total x is 5 in each" in found["summary"]
    assert found["balance"]["x"]["groups"]["mean"] == [2.5, None, 2.5, None]
    assert found["balance"]["sex"]["range"] == "F 1, M 1"
    assert {each["verdict"] for each in found["balance"].values()} == {"even"}
    assert "Did not run: Bio" in str(report) and "Did not run: Bio" in report.to_html()


def test_minus_one_still_names_one_of_two_groups():
    problem = mdgp.Problem.from_features([1, 2, 3, 4], groups=2)
    assert mdgp.report(problem, [-1, 1, 1, -1]).to_dict()["sizes"] == [2, 2]


def test_optional_groups_that_do_not_run_are_named():
    table = {"x": [1.0, 2, 3, 4], "wants": ["Art", "Bio", "Bio", "Art"]}
    keywords = {"groups": ["Art", "Bio", "Chess"], "min_size": 2, "max_size": 3, "optional": True}
    problem = mdgp.Problem.from_table(table, rules=[mdgp.Prefer("wants")], **keywords)
    summary = mdgp.report(problem, mdgp.solve(problem, seed=1)).to_dict()["summary"]
    assert summary.startswith("4 rows are in 2 groups of 2. Group Chess did not run.")
    assert mdgp.report(problem, [0, 1, 1, -1]).to_dict()["sizes"] == [1, 2, 0]


def test_trading_the_choices_brings_the_means_closer_and_ends_the_note():
    def spread_of_means(**keywords):
        result, report = joined(weight=10, **keywords)
        assert any(SKILL in note and "little" in note for note in result.notes) == (not keywords)
        return np.nanstd(np.array(report.to_dict()["balance"][SKILL]["groups"]["mean"], float))

    assert spread_of_means(priority=0) < 0.95 * spread_of_means()
