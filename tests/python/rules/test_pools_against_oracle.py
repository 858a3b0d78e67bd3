"""Pooled rules, alone and together, against all groupings of tiny problems."""

import numpy as np
import pytest

import mdgp
from mdgp._proof.clock import Clock
from mdgp._proof.ledger import Ledger
from mdgp._proof.partition import prove_by_partition
from mdgp._proof.wishes import settle_wishes
from pool_oracle import KINDS, LAYOUTS, PooledCase


def check_claims_nothing(case, **search):
    best = case.best()
    try:
        result = mdgp.solve(case.problem(), seed=1, **search)
    except mdgp.InfeasibleError as error:
        if not best[0] and "no way" not in str(error):
            raise
        return
    assert case.rank_of(result.labels)[0] == 0
    assert result.stop_reason != "optimal"
    assert result.bound is None or result.bound >= -best[-1]


def check(case, **search):
    best = case.best()
    if not case.is_exact:
        check_claims_nothing(case, **search)
    elif best[0]:
        with pytest.raises(mdgp.InfeasibleError):
            mdgp.solve(case.problem(), seed=1, **search)
    else:
        result = mdgp.solve(case.problem(), seed=1, **search)
        assert case.rank_of(result.labels) == best
        assert result.objective == -best[-1]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("kind", KINDS)
def test_each_pooled_rule_alone(kind, layout):
    for seed in range(4):
        check(PooledCase(seed, [kind], layout, n=7 + (layout == "sections")))


@pytest.mark.parametrize("seed", range(45))
def test_the_search_itself_finds_the_best(seed):
    """With too little effort to try all groupings, except where sections leave few."""
    check(PooledCase(100 + seed), effort=0.04)


@pytest.mark.parametrize("seed", range(30))
def test_the_report_agrees_on_which_rules_any_labels_meet(seed):
    case = PooledCase(200 + seed)
    if case.best()[0]:
        return
    problem = case.problem()
    for labels in case.rows[np.random.default_rng(seed).choice(len(case.rows), 5)]:
        told = mdgp.report(problem, labels.astype(int)).to_dict()["rules"][-len(case.costs) :]
        for (tier, cost), outcome in zip(case.costs, told, strict=True):
            is_met = cost(labels[None])[0] == 0
            if tier != 5 or is_met:  # Unequal totals can be as near as a swap gets them.
                assert outcome["met"] == is_met
            assert outcome["met"] or outcome["elements"] or outcome["groups"]


@pytest.mark.parametrize("seed", range(30))
def test_proofs_lead_from_a_poor_grouping_to_the_best(seed):
    pytest.importorskip("ortools")
    case = PooledCase(300 + seed)
    ranks, best = case.ranks(case.rows), case.best()
    if best[0] or not case.is_exact:
        return
    problem, allowed = case.problem(), ranks[:, 0] == 0
    assert mdgp.bound(problem) >= -ranks[allowed, -1].min()

    spec, worst = problem._spec, np.lexsort(ranks[allowed].T[::-1])[-1]
    labels = spec.to_core(case.rows[allowed][worst].astype(np.int64))
    ledger = Ledger(spec, labels, -float(ranks[allowed][worst, -1]))
    settle_wishes(ledger, lambda: None, 0, Clock.of(None))
    assert ledger.open_tier is None
    assert case.rank_of(spec.from_core(ledger.labels))[:-1] == best[:-1]
    prove_by_partition(ledger, Clock.of(None))
    assert ledger.is_proved
    assert case.rank_of(spec.from_core(ledger.labels)) == best


@pytest.mark.parametrize("seed", range(20))
def test_equal_totals_among_optional_groups_lead_to_no_false_claim(seed):
    pytest.importorskip("ortools")
    case = PooledCase(400 + seed, ["equal"], "optional", n=7)
    check(case, prove=True, effort=1)
    ranks = case.ranks(case.rows)
    if (is_allowed := ranks[:, 0] == 0).any():
        assert mdgp.bound(case.problem()) >= -ranks[is_allowed, -1].min()
