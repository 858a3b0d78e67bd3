"""Several rules at once, by the core alone."""

import json
import sys
from pathlib import Path

import numpy as np
import pytest

import mdgp
from combinations import KINDS, SETTINGS, plant
from harmless import harmless_rule
from mdgp._cli.main import main
from mdgp._proof.scope import Scope
from mdgp._proof.tariff import Tariff
from reference import all_groupings, diversity, random_matrix

CASES = Path(__file__).with_name("cases")
CHOICES = ",".join(f"choice {k}" for k in range(1, 6))
TEN_GROUPS = ",".join(f"G{k}" for k in range(1, 11))


@pytest.fixture(autouse=True)
def without_solver(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools", None)


def broken_by_search(case, effort, **keywords):
    result = mdgp.solve(case.problem(**keywords), seed=1, effort=effort)
    return case.broken(case.labels_of(result))


@pytest.mark.parametrize("setting", SETTINGS)
@pytest.mark.parametrize("rows", [30, 120])
@pytest.mark.parametrize("seed", range(4))
def test_planted_rules_are_all_met(setting, rows, seed):
    assert broken_by_search(plant(setting, rows, seed), 0.5) == {}


@pytest.mark.parametrize(
    "planting", [{"free_sizes": True}, {"leave_out": "any"}, {"leave_out": "outliers"}], ids=str
)
@pytest.mark.parametrize("setting", SETTINGS)
def test_planted_rules_are_met_with_other_sizes(setting, planting):
    assert broken_by_search(plant(setting, 120, 5, **planting), 0.3) == {}


@pytest.mark.parametrize("objective", ["diversity", "average-diversity", "variance", "dispersion"])
def test_planted_rules_are_met_under_each_objective(objective):
    assert broken_by_search(plant("course", 120, 3), 0.3, objective=objective) == {}


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("overlap", ["--groups=4", "--overlap=free"]),
        ("overlap", ["--groups=4", "--overlap=free", "--hard=overlap"]),
        ("prefer_quota", ["--groups=80", f"--prefer={CHOICES}", "--quota=leader=yes:1..2"]),
        (
            "within",
            [
                f"--groups={TEN_GROUPS}",
                "--pin=pinned",
                "--within=section",
                "--wish=within",
                "--quota=leader=yes:1..2",
                "--hard=quota",
            ],
        ),
    ],
)
@pytest.mark.parametrize("seed", range(3))
def test_the_command_meets_every_rule_with_even_sizes(name, flags, seed, capsys):
    budget = [f"--seed={seed}", "--effort=0.2"]
    assert main(["group", str(CASES / f"{name}.csv"), *flags, *budget, "--json"]) == 0
    told = json.loads(capsys.readouterr().out)
    assert told["rules"] and all(rule["met"] for rule in told["rules"])
    assert len(set(told["sizes"])) == 1


def test_far_fewer_lack_a_friend_than_when_teams_are_grown_greedily():
    rng, n = np.random.default_rng(0), 1000
    named = np.array([rng.choice(np.delete(np.arange(n), u), 3, replace=False) for u in range(n)])
    table = {"mark": rng.normal(size=n)}
    problem = mdgp.Problem.from_table(table, size=5, rules=[mdgp.Request(named)])
    labels = mdgp.solve(problem, seed=1, effort=0.2).labels
    assert (labels[named] != labels[:, None]).all(axis=1).sum() < 200  # The greedy leaves 303.


def test_a_wish_that_cannot_be_met_leaves_the_later_ones_their_turn():
    """Six are to be apart in five groups, so one pair must meet."""
    case = plant("lab", 30, 2, kinds=["Quota?", "Spread?", "NotAlone?"])
    crowd = [int(own[0]) for own in case.groups(case.planted)]
    crowd.append(int(case.groups(case.planted)[0][1]))
    rules = [mdgp.Apart(sets=[crowd], hard=False), *(need.rule for need in case.needs)]
    problem = mdgp.Problem.from_table(case.table, id="name", rules=rules, **case.keywords)
    labels = case.labels_of(mdgp.solve(problem, seed=1, effort=0.2))
    assert len(set(labels[crowd])) == 5 and case.broken(labels) == {}


@pytest.mark.parametrize("kind", [*KINDS, "Together?"])
@pytest.mark.parametrize("method", ["relaxed anneal", "capacity anneal"])
def test_a_harmless_rule_switches_no_method_off(kind, method):
    matrix, loads = random_matrix(120, 1), np.arange(120) % 10 + 1
    if method == "relaxed anneal":
        keywords, rules = {"sizes": [12] * 10}, []
    else:
        keywords, rules = {"groups": 6}, [mdgp.Total(loads, 90, 130)]
    good = mdgp.solve(mdgp.Problem(matrix, rules=rules, **keywords), seed=1, effort=0.05)
    problem = mdgp.Problem(matrix, rules=[*rules, harmless_rule(kind, good.labels)], **keywords)
    result = mdgp.solve(problem, seed=2, effort=0.05)
    assert max(result.statistics, key=lambda name: result.statistics[name]["work"]) == method
    assert all(rule["met"] for rule in mdgp.report(problem, result).to_dict()["rules"])


def test_clauses_of_one_kind_and_tier_keep_their_own_weights():
    rules = [mdgp.Avoid(["a", "a", "", ""]), mdgp.Avoid(["", "", "b", "b"])]
    spec = mdgp.Problem(random_matrix(4, 0), groups=2, rules=rules)._spec
    object.__setattr__(spec.rules.clauses[1], "weight", 5)
    assert Tariff(Scope(spec, {})).by_tier(np.array([0, 0, 1, 1]))["shares"] == 6


@pytest.mark.parametrize("seed", range(8))
def test_enumeration_counts_shares_within_each_section(seed):
    rng, matrix = np.random.default_rng(seed), random_matrix(10, seed)
    section, level = np.repeat([0, 1], [4, 6]), rng.integers(3, size=10)
    problem = mdgp.Problem(matrix, groups=2, rules=[mdgp.Within(section), mdgp.Spread(level)])

    def rank(labels):
        return -mdgp.report(problem, labels).to_dict()["rules"][1]["count"], diversity(
            matrix, labels
        )

    firsts, seconds = all_groupings(4, [2, 2], [2, 2]), all_groupings(6, [3, 3], [3, 3])
    best = max(rank(np.concatenate([a, np.add(b, 2)])) for a in firsts for b in seconds)
    result = mdgp.solve(problem, seed=seed)
    assert result.stop_reason == "optimal" and rank(result.labels) == pytest.approx(best)


def test_pairs_within_sections_are_proved_by_matching():
    problem = mdgp.Problem(random_matrix(40, 0), size=2, rules=[mdgp.Within(np.arange(40) % 2)])
    assert mdgp.solve(problem, seed=1).stop_reason == "optimal"


def test_pins_and_a_set_of_two_leave_the_matching_its_value():
    matrix = random_matrix(200, 0)
    best = mdgp.solve(matrix, size=2, seed=1)
    rules = [mdgp.Together(sets=[best.groups[0]]), mdgp.Pin({int(best.groups[1][0]): 7})]
    problem = mdgp.Problem(matrix, sizes=[2] * 100, rules=rules)
    assert mdgp.solve(problem, seed=1, effort=0.1).objective == pytest.approx(best.objective)
