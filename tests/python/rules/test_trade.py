"""Wishes with priority=0, which are traded against the balance."""

from dataclasses import replace

import numpy as np
import pytest

import mdgp
from oracle import OBJECTIVES, Case, Draw, values
from reference import all_groupings, random_matrix

# For each kind of wish, the oracle's name for the cost that is traded.
TRADED = {
    "together": "bonds",
    "apart": "bonds",
    "pin": "bonds",
    "within": "bonds",
    "spread": "shares",
    "not_alone": "loneliness",
    "avoid": "shares",
    "request": "requests",
    "prefer": "ranks",
    "overlap": "overlaps",
    "quota": "quotas",
    "capacity": "sums",
    "total": "totals",
    "stay": "settling",
}


class Tiny:
    """One traded wish, and every grouping with its objective and its cost by the definitions."""

    def __init__(self, seed, kind, objective, sizes, weight=1.0, spare=0):
        rng = np.random.default_rng(seed)
        n, m = sum(sizes) + spare, len(sizes)
        x = rng.random((n, 3)).round(2)
        rule, costs_of = getattr(Draw(rng, n, m), kind)(False)
        rules = [replace(rule, priority=0, weight=weight)]
        aims = {"objective": objective}
        self.problem = Case(x, sizes, sizes, spare > 0, aims, rules, []).problem()
        all_sizes = sizes + [spare] * (spare > 0)
        rows = all_groupings(n, all_sizes, all_sizes)
        self.rows = np.where(rows == m, -1, rows).astype(np.int64)
        self.values = values(self.rows, m, x, objective)
        costs = costs_of(self.rows)
        self.costs = costs[TRADED[kind]] + np.zeros(len(rows))
        self.floors = costs.get("choices", np.zeros(len(rows)))

    def rate(self):
        """The package's, for a unit of the oracle's cost. It is 0 if all groupings cost alike."""
        cheap, dear = self.costs.argmin(), self.costs.argmax()
        if self.costs[cheap] == self.costs[dear]:
            return 0
        low, high = (self.problem._spec.charge(self.rows[k]) for k in (cheap, dear))
        return (high - low) / (self.costs[dear] - self.costs[cheap])

    def place_of(self, labels):
        return np.flatnonzero((self.rows == labels).all(axis=1))[0]

    def loss_of(self, result):
        """How far it is from the best trade, among groupings that give as many some choice."""
        place, net = self.place_of(result.labels), self.values - self.rate() * self.costs
        assert result.objective == pytest.approx(self.values[place], abs=1e-9)
        assert self.floors[place] == self.floors.min()
        return net[self.floors == self.floors.min()].max() - net[place]


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("kind", TRADED)
def test_enumeration_finds_the_best_trade(kind, objective):
    for seed, (weight, spare) in enumerate([(0.3, 0), (1, 0), (2, 1)]):
        tiny = Tiny(seed, kind, objective, [3, 2, 2], weight, spare)
        result = mdgp.solve(tiny.problem, seed=1)
        assert tiny.loss_of(result) == pytest.approx(0, abs=1e-9)
        assert result.stop_reason == "optimal"
        assert result.bound is None


@pytest.mark.parametrize("kind", TRADED)
def test_the_search_itself_finds_the_best_trade(kind):
    """An effort too small to try all groupings can miss it by a little, so it has six tries."""
    for seed, objective in enumerate(OBJECTIVES[:4]):
        tiny = Tiny(seed, kind, objective, [5, 4, 3], weight=0.5)
        results = (mdgp.solve(tiny.problem, seed=k, effort=0.04) for k in range(6))
        found = next(each for each in results if tiny.loss_of(each) < 1e-9)
        assert "enumeration" not in found.statistics


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("kind", ["apart", "spread", "prefer", "request", "total"])
def test_at_weight_one_a_random_split_is_as_bad_for_the_wish_as_for_balance(kind, objective):
    tiny = Tiny(1, kind, objective, [3, 3, 3])
    best = tiny.values.max()
    if objective in ("variance", "kplus"):
        best = mdgp.evaluate(tiny.problem, np.zeros(9, int))  # No split has more.
    assert tiny.rate() * tiny.costs.mean() == pytest.approx(best - tiny.values.mean(), rel=0.08)


def allocation(n=120, m=24, seed=0):
    rng = np.random.default_rng(seed)
    return rng.normal(size=(n, 3)), [rng.permutation(m)[:3].tolist() for _ in range(n)]


def allocated(x, choices, m=24, effort=0.05, objective="variance", **keywords):
    """The objective, and the sum of the ranks."""
    rules = [mdgp.Prefer(choices, **keywords)]
    problem = mdgp.Problem.from_features(x, groups=m, objective=objective, rules=rules)
    result = mdgp.solve(problem, seed=1, effort=effort)
    ranks = [[*own, g].index(g) for own, g in zip(choices, result.labels.tolist(), strict=True)]
    return result.objective, sum(ranks)


@pytest.mark.parametrize("objective", ["variance", "diversity", "average-diversity"])
def test_a_lighter_wish_buys_more_balance_with_worse_ranks(objective):
    x, choices = allocation()
    found = [allocated(x, choices, objective=objective, priority=0, weight=w) for w in (30, 2, 0.1)]
    balances, ranks = zip(*found, strict=True)
    assert balances[0] < balances[1] < balances[2]
    assert ranks[0] < ranks[1] < ranks[2]


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_huge_weight_gives_the_ranks_of_no_trade(objective):
    x, choices = allocation()
    first = allocated(x, choices, objective=objective)[1]
    assert allocated(x, choices, objective=objective, priority=0, weight=1e5)[1] == first


def ring(n):
    sparse = pytest.importorskip("scipy.sparse")
    one_way = sparse.coo_matrix((np.ones(n), (np.arange(n), (np.arange(n) + 1) % n)))
    return (one_way + one_way.T).tocsr()


def of_shape(shape, weight):
    """A problem, and the earlier groups that it has the wish to keep."""
    rng = np.random.default_rng(0)
    n, m = {"graph": (1200, 4), "long": (3200, 400), "pairs": (60, 30)}.get(shape, (100, 10))
    earlier = rng.permutation(n) % m
    rules = [mdgp.Stay(earlier, hard=False, priority=0, weight=weight)] if weight else []
    if shape in ("graph", "matrix"):
        matrix = ring(n) if shape == "graph" else random_matrix(n)
        return mdgp.Problem(matrix, groups=m, rules=rules), earlier
    objective = "dispersion" if shape == "dispersion" else "diversity"
    x = rng.normal(size=(n, 3))
    return mdgp.Problem.from_features(x, groups=m, objective=objective, rules=rules), earlier


@pytest.mark.parametrize("shape", ["matrix", "graph", "long", "pairs", "dispersion"])
def test_every_shape_of_problem_has_both_ends_and_a_middle(shape):
    def solved(weight):
        problem, earlier = of_shape(shape, weight)
        result = mdgp.solve(problem, seed=1, effort=0.1)
        gain = result.objective - mdgp.evaluate(problem, earlier)
        return gain, (result.labels != earlier).sum(), problem._spec.charge(result.labels)

    free = solved(None)[0]
    assert solved(1e-5)[0] > 0.9 * free
    assert solved(1e5)[1] == 0
    gain, _, charge = solved(0.7)
    assert gain - charge > 0.3 * free  # Either end gives about that much, or less.


def test_threads_do_not_change_a_trade():
    x, choices = allocation()
    problem = mdgp.Problem.from_features(x, groups=24, rules=[mdgp.Prefer(choices, priority=0)])
    one, three = (mdgp.solve(problem, seed=3, effort=0.05, threads=count) for count in (1, 3))
    assert one == three


def test_rows_that_are_all_alike_leave_the_wish_to_decide():
    _, choices = allocation()
    x = np.ones((120, 2))
    assert allocated(x, choices, priority=0, weight=0.01)[1] == allocated(x, choices)[1]


def test_a_start_is_never_made_worse_in_the_trade():
    problem, _ = of_shape("matrix", 0.7)
    good = mdgp.solve(problem, seed=1, effort=0.1)
    again = mdgp.solve(problem, seed=2, effort=0.001, initial=good)
    charges = [problem._spec.charge(each.labels) for each in (good, again)]
    assert again.objective - charges[1] >= good.objective - charges[0]


def test_a_target_is_not_reached_by_giving_up_the_wish():
    problem, _ = of_shape("matrix", 1e5)
    free = mdgp.solve(of_shape("matrix", None)[0], seed=1, effort=0.02)
    result = mdgp.solve(problem, seed=1, effort=0.05, target=0.9 * free.objective)
    assert result.stop_reason == "effort"
    assert problem._spec.charge(result.labels) == 0


@pytest.mark.parametrize("objective", OBJECTIVES[:4])
def test_swaps_are_ranked_by_the_whole_trade(objective):
    tiny = Tiny(2, "pin", objective, [3, 3, 2])
    net, labels = tiny.values - tiny.rate() * tiny.costs, tiny.rows[100]
    for element in range(8):
        found = []
        for partner in mdgp.best_swaps(tiny.problem, labels, element):
            swapped = labels.copy()
            swapped[[element, partner]] = labels[[partner, element]]
            found.append(net[tiny.place_of(swapped)])
        assert (np.diff(found) < 1e-9).all()


def test_a_front_holds_the_best_trade_for_each_dispersion():
    tiny = Tiny(3, "spread", "diversity", [3, 3, 3], weight=0.5)
    front = mdgp.solve_front(tiny.problem, seed=1)
    assert tiny.loss_of(front[0]) == pytest.approx(0, abs=1e-9)
    losses = [tiny.loss_of(point) for point in front]
    assert losses == sorted(losses)
    assert [point.dispersion for point in front] == sorted(point.dispersion for point in front)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_proof_of_a_tiny_trade_keeps_a_true_bound(objective):
    tiny = Tiny(1, "prefer", objective, [3, 3, 2], weight=3)
    result = mdgp.solve(tiny.problem, seed=1, prove=True)
    assert tiny.loss_of(result) == pytest.approx(0, abs=1e-9)
    assert result.bound >= tiny.values.max() - 1e-12
    assert mdgp.bound(tiny.problem) >= tiny.values.max() - 1e-12
    assert "proved optimal: no grouping makes a better trade" in repr(result)


def test_a_larger_trade_ends_without_a_proof_and_says_so():
    x = np.random.default_rng(0).random((24, 2))
    stay = mdgp.Stay(np.arange(24) % 4, hard=False, priority=0)
    problem = mdgp.Problem.from_features(x, groups=4, objective="diversity", rules=[stay])
    plain = mdgp.solve(problem, seed=1, effort=0.1)
    result = mdgp.solve(problem, seed=1, effort=0.1, prove=True)
    assert result == plain
    assert result.stop_reason == "effort"
    free = mdgp.Problem.from_features(x, groups=4, objective="diversity")
    assert result.bound >= mdgp.solve(free, seed=1, effort=0.1).objective
    assert "optimal" not in repr(result)
    assert "whether there is a better trade with the wishes is not known" in repr(result)


@pytest.mark.parametrize("weight", [1e-4, 1e4])
def test_rounds_are_planned_with_the_trade(weight):
    """Four rounds of pairs leave little to move within one, so the plan of all must see it."""
    x = np.random.default_rng(0).normal(size=(16, 2))
    levels = x[:, 0] > np.median(x[:, 0])

    def rounds(*rules):
        problem = mdgp.Problem.from_features(x, size=2, rules=rules)
        found = mdgp.solve_rounds(problem, 4, seed=1, effort=0.2)
        mixed = sum(len(set(levels[group])) == 2 for each in found for group in each.groups)
        return sum(each.objective for each in found), mixed

    balance, mixed = rounds(mdgp.Within(levels, hard=False, priority=0, weight=weight))
    if weight > 1:
        assert mixed == 0
    else:
        assert balance > 0.98 * rounds()[0]


def test_ranks_are_traded_among_hard_choices():
    x, choices = allocation()
    rule = mdgp.Prefer(choices, hard=True, priority=0)
    result = mdgp.solve(mdgp.Problem.from_features(x, groups=24, rules=[rule]), seed=1, effort=0.05)
    assert all(g in own for g, own in zip(result.labels.tolist(), choices, strict=True))
    first = mdgp.Problem.from_features(x, groups=24, rules=[mdgp.Prefer(choices, hard=True)])
    assert result.objective > mdgp.solve(first, seed=1, effort=0.05).objective


def test_equal_totals_over_optional_groups_are_never_called_optimal():
    x = np.random.default_rng(0).random((6, 2))
    rules = [mdgp.Total([1, 2, 3, 4, 5, 7])]
    sizes = {"groups": 3, "min_size": 2, "max_size": 3, "optional": True}
    problem = mdgp.Problem.from_features(x, rules=rules, **sizes)
    for prove in (False, True):
        result = mdgp.solve(problem, seed=1, prove=prove)
        assert result.stop_reason == "effort"
        assert "optimal" not in repr(result)
    assert "by the objective alone" in repr(result)
