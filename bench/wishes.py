"""How well the search meets rules in combination. It runs on one thread, and without OR-Tools.

Name the parts to run; all by default. The search was tuned on seeds below 1,000.
"""

import argparse
import statistics
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

import mdgp
from combinations import SETTINGS, plant
from protocol.tables import markdown

sys.modules["ortools"] = None  # The figures are for the core alone.

Rows = Iterator[list[str]]
FIRST_SEED = 1000


@dataclass(frozen=True)
class Trial:
    setting: str
    rows: int
    seed: int
    planting: dict[str, Any] = field(default_factory=dict)
    keywords: dict[str, Any] = field(default_factory=dict)  # of the problem
    budget: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Outcome:
    is_met: bool
    seconds: float
    imbalance: float = float("nan")  # The mean of a random split is 1.


def _imbalance(table: dict[str, list[Any]], labels: np.ndarray) -> float:
    """The sum of squares between groups in the two columns that no rule names."""
    kept = labels >= 0
    values = np.array([table["mark"], table["age"]]).T[kept]
    values = (values - values.mean(axis=0)) / values.std(axis=0, ddof=1)
    groups = [values[labels[kept] == g] for g in np.unique(labels[kept])]
    between = sum(len(own) * (own.mean(axis=0) ** 2).sum() for own in groups)
    return between / (values.shape[1] * (len(groups) - 1))


def outcome_of(trial: Trial) -> Outcome:
    case = plant(trial.setting, trial.rows, trial.seed, **trial.planting)
    began = time.perf_counter()
    try:
        problem = case.problem(**trial.keywords)
        result = mdgp.solve(problem, seed=trial.seed, threads=1, **trial.budget)
    except mdgp.InfeasibleError:
        return Outcome(False, time.perf_counter() - began)
    labels = case.labels_of(result)
    return Outcome(not case.broken(labels), result.runtime, _imbalance(case.table, labels))


def outcomes(trials: list[Trial]) -> list[Outcome]:
    with ProcessPoolExecutor(2) as pool:
        return list(pool.map(outcome_of, trials))


def trials_of(rows: int, seeds: int, **options: Any) -> list[Trial]:
    numbers = range(FIRST_SEED, FIRST_SEED + seeds)
    return [Trial(setting, rows, seed, **options) for setting in SETTINGS for seed in numbers]


def _met(found: list[Outcome]) -> str:
    return f"{sum(each.is_met for each in found)} of {len(found)}"


def planted(seeds: int) -> Rows:
    yield ["rows", "met at default effort", "longest, s", "met in 2 s"]
    for rows in 30, 120, 400, 1000:
        by_effort = outcomes(trials_of(rows, seeds))
        by_time = outcomes(trials_of(rows, seeds, budget={"time_limit": 2}))
        longest = max(each.seconds for each in by_effort)
        yield [f"{rows:,}", _met(by_effort), f"{longest:.1f}", _met(by_time)]


def allocations(seeds: int) -> Rows:
    """With the rules about named groups, priorities and weights too."""
    shapes = {
        "All run": {"groups": "all run"},
        "Optional": {"groups": "optional"},
        "Optional, free sizes": {"groups": "optional", "free_sizes": True},
        "Copies, free sizes": {"groups": "copies", "free_sizes": True},
    }
    sizes = 30, 120, 400, 1000
    yield ["met at default effort", *(f"{rows:,} rows" for rows in sizes)]
    for name, planting in shapes.items():
        yield [name, *(_met(outcomes(trials_of(rows, seeds, planting=planting))) for rows in sizes)]


VARIANTS: dict[str, dict[str, Any]] = {
    "free sizes": {"planting": {"free_sizes": True}},
    "leave_out any": {"planting": {"leave_out": "any"}},
    "leave_out outliers": {"planting": {"leave_out": "outliers"}},
    "similar": {"keywords": {"similar": ["age"]}},
    "variance": {"keywords": {"objective": "variance"}},
    "diversity": {"keywords": {"objective": "diversity"}},
    "average-diversity": {"keywords": {"objective": "average-diversity"}},
    "dispersion": {"keywords": {"objective": "dispersion"}},
}


def variants(seeds: int) -> Rows:
    sizes = 30, 120, 400, 1000
    yield ["met at default effort", *(f"{rows:,} rows" for rows in sizes)]
    for name, options in VARIANTS.items():
        yield [name, *(_met(outcomes(trials_of(rows, seeds, **options))) for rows in sizes)]


def balance(seeds: int) -> Rows:
    """Of the cases that both efforts meet. A ratio is of the two imbalances in one case."""
    yield ["rows", "cases", "median at effort 1", "at effort 30", "median ratio", "worst ratio"]
    for rows in 30, 120, 400:
        trials = trials_of(rows, seeds, keywords={"objective": "variance"})
        longer = [replace(trial, budget={"effort": 30}) for trial in trials]
        pairs = [
            (short.imbalance, long.imbalance)
            for short, long in zip(outcomes(trials), outcomes(longer), strict=True)
            if short.is_met and long.is_met
        ]
        ratios = [short / long for short, long in pairs]
        medians = [f"{statistics.median(column):.2g}" for column in zip(*pairs, strict=True)]
        spread = [f"{figure(ratios):.2f}" for figure in (statistics.median, max)]
        yield [f"{rows:,}", str(len(pairs)), *medians, *spread]


def random_friends(n: int, seed: int) -> np.ndarray:
    """Three for each row."""
    rng = np.random.default_rng(seed)
    steps = np.array([1 + rng.choice(n - 1, 3, replace=False) for _ in range(n)])
    return (np.arange(n)[:, None] + steps) % n


def without_a_friend(friends: np.ndarray, labels: np.ndarray) -> int:
    return int((labels[friends] != labels[:, None]).all(axis=1).sum())


def friends(seeds: int) -> Rows:
    yield ["1,000 rows in teams of five", "without a friend: mean", "worst"]
    counts = []
    for seed in range(FIRST_SEED, FIRST_SEED + seeds):
        named = random_friends(1000, seed)
        table = {"mark": np.random.default_rng(seed).normal(size=1000)}
        problem = mdgp.Problem.from_table(table, size=5, rules=[mdgp.Request(named)])
        counts.append(without_a_friend(named, mdgp.solve(problem, seed=seed, threads=1).labels))
    yield ["three random friends each", f"{statistics.fmean(counts):.0f}", str(max(counts))]


def refusal(_: int) -> Rows:
    """No grouping gives everyone two of three random friends, and no count shows that."""
    yield ["rows in teams of five", "seconds until the search gives up"]
    for n in 400, 1000, 3000, 10_000, 100_000:
        rules = [mdgp.Request(random_friends(n, FIRST_SEED), 2, hard=True)]
        table = {"mark": np.random.default_rng(0).normal(size=n)}
        problem = mdgp.Problem.from_table(table, sizes=[5] * (n // 5), rules=rules)
        began = time.perf_counter()
        with suppress(mdgp.InfeasibleError):
            mdgp.solve(problem, seed=1, threads=1)
        yield [f"{n:,}", f"{time.perf_counter() - began:.1f}"]


if __name__ == "__main__":
    parts = {
        part.__name__: part for part in (planted, allocations, variants, balance, friends, refusal)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts), help=", ".join(parts))
    parser.add_argument("--seeds", type=int, default=10, help="for each of the three settings")
    args = parser.parse_args()
    for name in args.parts:
        titles, *rows = parts[name](args.seeds)
        print(markdown(titles, rows), end="\n\n", flush=True)
