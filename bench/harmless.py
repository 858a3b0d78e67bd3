"""What a rule costs that a good grouping already meets: each of the 13 kinds, and any two of them.

A figure is the loss in percent beside the same search without the rule. For a table it is the rise
of the imbalance, and otherwise the fall of the objective.
"""

import argparse
import itertools
import statistics
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

import mdgp
from aba import between_groups
from combinations import KINDS
from protocol.tables import markdown


@dataclass(frozen=True)
class Base:
    """A problem to which rules can be added."""

    build: Callable[[list[Any]], mdgp.Problem]
    points: np.ndarray | None = None

    def figure(self, result: mdgp.Result) -> float:
        """More is better."""
        if self.points is None:
            return result.objective
        return -between_groups(self.points, result.labels)


def _published(name: str) -> Base:
    given = mdgp.published_instance(name)
    sizes = {"min_size": given.min_size, "max_size": given.max_size}
    return Base(lambda rules: mdgp.Problem(given.distances, rules=rules, **sizes))


def _capacities(n: int, m: int, least: int, most: int) -> Base:
    rng = np.random.default_rng(n)
    loads = rng.integers(1, 11, size=n)
    distances = rng.uniform(0, 100, n * (n - 1) // 2).round(3)
    total = mdgp.Total(loads, least, most)
    return Base(lambda rules: mdgp.Problem(distances, groups=m, rules=[total, *rules]))


def _table(n: int, columns: int, m: int, objective: str) -> Base:
    points = np.random.default_rng(n).standard_normal((n, columns))

    def build(rules: list[Any]) -> mdgp.Problem:
        sizes = [n // m] * m
        return mdgp.Problem.from_features(points, sizes=sizes, objective=objective, rules=rules)

    return Base(build, points if objective == "variance" else None)


BASES: dict[str, Callable[[], Base]] = {
    "matrix": lambda: _published("RanInt_n480_ss_07"),
    "free-matrix": lambda: _published("RanReal_n960_ds_07"),
    "points": lambda: _published("Geo_n480_ds_07"),
    "capacities": lambda: _capacities(480, 20, 100, 150),
    "long-table": lambda: _table(10_000, 10, 200, "variance"),
    "long-diversity": lambda: _table(6000, 4, 300, "diversity"),
}


def harmless_rule(kind: str, labels: np.ndarray) -> Any:
    """A rule of that kind which these labels meet. It binds a few rows, or binds all loosely."""
    rng = np.random.default_rng(list(kind.encode()))
    n = len(labels)
    u = int(rng.integers(n))
    home = int(labels[u])
    mate = int(rng.choice(np.setdiff1d(np.flatnonzero(labels == home), [u])))
    stranger = int(rng.choice(np.flatnonzero(labels != home)))

    def marking(*rows: int) -> list[str]:
        return ["yes" if row in rows else "" for row in range(n)]

    free = rng.random((n, 6)) < 0.5
    free[:, 0] = True
    loads = rng.integers(1, 100, n)
    many = rng.integers(3, size=n)
    most_of_a_level = max(np.bincount(labels, many == level).max() for level in range(3))
    rules = {
        "Together": lambda: mdgp.Together(sets=[[u, mate]]),
        "Together?": lambda: mdgp.Together(sets=[[u, mate]], hard=False),
        "Apart": lambda: mdgp.Apart(sets=[[u, stranger]]),
        "Pin": lambda: mdgp.Pin({u: home}),
        "Within": lambda: mdgp.Within(["all"] * n, hard=False),
        "Spread": lambda: mdgp.Spread(marking(u, stranger)),
        "NotAlone": lambda: mdgp.NotAlone(marking(u, mate), ["yes"]),
        "Avoid": lambda: mdgp.Avoid(marking(u, stranger)),
        "Request": lambda: mdgp.Request({u: [mate]}),
        "Prefer": lambda: mdgp.Prefer({u: [home]}),
        "Overlap": lambda: mdgp.Overlap(free),
        "Quota": lambda: mdgp.Quota(many, at_most=int(most_of_a_level)),
        "Total": lambda: mdgp.Total(loads, 0, int(np.bincount(labels, loads).max())),
        "Stay": lambda: mdgp.Stay({u: home}),
    }
    return rules[kind]()


@cache
def _prepared(name: str) -> tuple[Base, np.ndarray]:
    base = BASES[name]()
    return base, mdgp.solve(base.build([]), seed=100, threads=1).labels


def _figure(job: tuple[str, tuple[str, ...], int, dict[str, float]]) -> float:
    name, kinds, seed, budget = job
    base, good = _prepared(name)
    problem = base.build([harmless_rule(kind, good) for kind in kinds])
    result = mdgp.solve(problem, seed=seed, threads=1, **budget)
    if not all(rule["met"] for rule in mdgp.report(problem, result).to_dict()["rules"]):
        return float("nan")
    return base.figure(result)


def losses(
    name: str, additions: list[tuple[str, ...]], seeds: int, budget: dict[str, float], at_once: int
) -> list[float]:
    plain = [(name, (), seed, budget) for seed in range(3 * seeds)]
    ruled = [(name, kinds, seed, budget) for kinds in additions for seed in range(seeds)]
    with ProcessPoolExecutor(at_once) as pool:
        figures = list(pool.map(_figure, plain + ruled))
    without = statistics.fmean(figures[: len(plain)])
    means = np.reshape(figures[len(plain) :], (len(additions), seeds)).mean(axis=1)
    return (100 * (without - means) / abs(without)).tolist()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bases", nargs="*", default=list(BASES), help=", ".join(BASES))
    parser.add_argument("--kinds", nargs="+", default=[*KINDS, "Together?"])
    parser.add_argument("--pairs", action="store_true", help="any two kinds together")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--seconds", type=float, help="in place of the default effort")
    parser.add_argument("--at-once", type=int, default=2, help="one-thread runs side by side")
    args = parser.parse_args()
    budget = {"time_limit": args.seconds} if args.seconds else {}
    additions = list(itertools.combinations(args.kinds, 2 if args.pairs else 1))
    columns = [losses(name, additions, args.seeds, budget, args.at_once) for name in args.bases]
    rows = [
        [" + ".join(kinds), *(f"{loss:.3f}" for loss in row)]
        for kinds, row in zip(additions, zip(*columns, strict=True), strict=True)
    ]
    rows.append(["mean", *(f"{np.mean(column):.3f}" for column in columns)])
    rows.append(["worst", *(f"{np.max(column):.3f}" for column in columns)])
    print(markdown(["rule", *args.bases], rows))


if __name__ == "__main__":
    main()
