"""Designs in rounds, the note on too many rounds, and series with little time."""

import itertools
from collections import Counter

import numpy as np
import pytest

import mdgp
from mdgp._search import planner as planning
from mdgp._search.allowance import Allowance
from mdgp._search.meetings import pairs_meeting_again
from mdgp._search.most_rounds import OPENING, most_rounds
from mdgp._search.solve_front import CUT_SHORT
from mdgp._search.timed_matrix import matrix_within
from needs import repeats
from reference import CASES, call, objective


def points(n, **keywords):
    x = np.random.default_rng(n).normal(size=(n, 2))
    return x, mdgp.Problem.from_features(x, **{"objective": "variance"} | keywords)


def pairs_of(groups):
    return [pair for group in groups for pair in itertools.combinations(group, 2)]


@pytest.fixture
def no_time(monkeypatch):
    """A clock that stands still, so a limit of 0 has no time to spare and is never passed."""
    monkeypatch.setattr(Allowance, "elapsed", lambda _: 0.0)
    monkeypatch.setattr(planning, "seconds_for_results", lambda *_: 0.0)


def test_a_design_loses_points_for_uneven_sizes():
    results = mdgp.solve_rounds(points(22, groups=6)[1], 7, seed=1, effort=0.2)
    assert all(sorted(each.sizes) == [3, 3, 4, 4, 4, 4] for each in results)
    assert repeats(results) == 0


def test_a_design_is_cast_to_suit_the_rules():
    rules = [mdgp.Apart(sets=[[0, 1, 2]]), mdgp.Pin({5: 3})]
    results = mdgp.solve_rounds(points(24, size=4, rules=rules)[1], 7, seed=1, effort=0.2)
    assert repeats(results) == 0
    assert all(len(set(each.labels[:3])) == 3 and each.labels[5] == 3 for each in results)


def test_each_table_can_keep_its_host():
    hosts = mdgp.Pin({table: table for table in range(7)})
    results = mdgp.solve_rounds(points(35, size=5, rules=[hosts])[1], 7, seed=1, effort=0.05)
    assert repeats(results) == 0
    assert all(each.labels[:7].tolist() == list(range(7)) for each in results)


def test_a_design_is_the_same_at_any_thread_count():
    problem = points(28, size=4)[1]
    one, three = (mdgp.solve_rounds(problem, 9, seed=2, effort=0.2, threads=k) for k in (1, 3))
    assert one == three and repeats(one) == 0


def longest_without_repeats(n, lower, upper, seated):
    """By trying every set of rounds."""
    rounds = set()
    for labels in itertools.product(range(-(seated < n), len(lower)), repeat=n):
        groups = [[u for u in range(n) if labels[u] == g] for g in range(len(lower))]
        fits = all(a <= len(own) <= b for a, own, b in zip(lower, groups, upper, strict=True))
        if fits and sum(map(len, groups)) == seated:
            rounds.add(frozenset(pairs_of(groups)))

    def longest(rest):
        after = (
            1 + longest([other for other in rest[k + 1 :] if not other & first])
            for k, first in enumerate(rest)
        )
        return max(after, default=0)

    return longest(list(rounds))


@pytest.mark.parametrize(
    ("n", "lower", "upper", "seated", "bound"),
    [
        (6, [2, 2, 2], [2, 2, 2], 6, 5),
        (6, [3, 3], [3, 3], 6, 1),
        (5, [2, 2], [3, 3], 5, 1),
        (5, [2, 2], [2, 2], 4, 5),
        (6, [3], [3], 3, 4),
        (7, [3, 3], [3, 3], 6, 3),
        (7, [2, 2, 2], [3, 3, 3], 7, 4),
        (6, [1, 1, 1], [1, 2, 4], 6, 3),
    ],
)
def test_no_schedule_beats_the_bound_on_rounds(n, lower, upper, seated, bound):
    assert most_rounds(n, seated, np.array(lower), np.array(upper)) == bound
    assert longest_without_repeats(n, lower, upper, seated) <= bound


@pytest.mark.parametrize(
    ("n", "keywords", "most"),
    [
        (9, {"size": 3}, 4),
        (10, {"groups": 4}, 5),
        (7, {"size": 2}, 7),
        (10, {"size": 3, "leave_out": "any"}, 4),
        (12, {"size": 2, "rules": [mdgp.Within([0] * 4 + [1] * 8)]}, 3),
        (9, {"size": 3, "rules": [mdgp.Together(sets=[[0, 1]])]}, 4),
    ],
)
def test_too_many_rounds_are_told_and_no_others(n, keywords, most):
    def told(rounds):
        results = mdgp.solve_rounds(points(n, **keywords)[1], rounds, seed=1, effort=0.002)
        return [note for each in results for note in each.notes if note.startswith(OPENING)]

    assert told(most) == []
    notes = told(most + 1)
    assert len(notes) == most + 1 and f"no more than {most} rounds" in notes[0]


def test_the_command_tells_once_of_too_many_rounds(capsys):
    assert call("group", CASES / "eight.csv", "--size=2", "--rounds=8", "--effort=0.002") == 0
    assert capsys.readouterr().err.count("no more than 7 rounds can be free of repeats") == 1


@pytest.mark.usefixtures("no_time")
@pytest.mark.parametrize(("size", "rounds"), [(4, 40), (9, 3)])
def test_rounds_without_time_are_valid_and_truly_told(size, rounds):
    rules = [mdgp.Together(sets=[[0, 1]])]
    x, problem = points(21, size=size, leave_out="any", rules=rules, objective="diversity")
    start = mdgp.solve(problem, seed=1, effort=0.01)
    results = mdgp.solve_rounds(problem, rounds, seed=1, time_limit=0)
    assert len({frozenset(pairs_of(each.groups)) for each in results}) == rounds
    met = Counter()
    for each in results:
        assert each.sizes == start.sizes and each.labels[0] == each.labels[1]
        kept = each.labels >= 0
        assert each.objective == pytest.approx(objective("diversity", x[kept], each.labels[kept]))
        again = sum(met[pair] for pair in pairs_of(each.groups) if pair != (0, 1))
        told = [note.split(": ")[-1] for note in each.notes if note.startswith("in round")]
        assert told == ([str(again)] if again else [])
        met.update(pairs_of(each.groups))
    assert pairs_meeting_again([each.labels for each in results]) == repeats(results)


@pytest.mark.usefixtures("no_time")
def test_sitting_out_is_shared_without_time():
    results = mdgp.solve_rounds(points(22, size=4, leave_out="any")[1], 33, seed=1, time_limit=0)
    assert sum(each.labels < 0 for each in results).tolist() == [3] * 22


@pytest.mark.usefixtures("no_time")
def test_a_limit_that_cannot_be_kept_is_refused_with_one_that_can(monkeypatch):
    monkeypatch.setattr(planning, "seconds_for_results", lambda *_: 0.5)
    problem = points(12, size=3)[1]
    with pytest.raises(mdgp.InputError, match=r"time_limit=0.1 is too short.*time_limit=2 or"):
        mdgp.solve_rounds(problem, 3, time_limit=0.1)
    assert len(mdgp.solve_rounds(problem, 3, time_limit=2, effort=0.002)) == 3


@pytest.mark.usefixtures("no_time")
def test_a_front_without_time_is_one_true_point_and_says_so():
    x, problem = points(100, size=5)
    (only,) = mdgp.solve_front(problem, seed=1, time_limit=0)
    assert only.dispersion == pytest.approx(objective("dispersion", x, only.labels))
    assert only.notes == [CUT_SHORT]


def test_a_matrix_in_bands_is_the_whole_matrix():
    features = points(1001, size=5)[1]._spec.features
    assert np.array_equal(matrix_within(features, np.inf), features.core().pairwise_distances())
