"""Hard cases for the rules. Run it with the path of samples.csv to measure them."""

import sys

import numpy as np
import pandas as pd

import mdgp


def tight_planted(seed: int) -> mdgp.Problem:
    """500 elements fill 25 groups; 70% in together-sets of 2 to 8; 1,000 apart pairs; 25 pins."""
    rng = np.random.default_rng(seed)
    planted, sets = np.arange(500) // 20, []
    for start in range(0, 500, 20):
        end = start + 14
        while start < end:
            left = end - start
            size = rng.choice([size for size in range(2, min(8, left) + 1) if left - size != 1])
            sets.append(range(start, start + size))
            start += size
    pairs = rng.integers(500, size=(2000, 2))
    apart = pairs[planted[pairs[:, 0]] != planted[pairs[:, 1]]][:1000]
    pins = {int(u): int(planted[u]) for u in rng.choice(500, 25, replace=False)}
    rules = [mdgp.Together(sets=sets), mdgp.Apart(sets=apart), mdgp.Pin(pins)]
    return mdgp.Problem.from_features(rng.random((500, 4)), sizes=[20] * 25, rules=rules)


def samples_problem(table: pd.DataFrame) -> mdgp.Problem:
    traits = table.drop(columns="patient").to_numpy()
    differences = (traits[:, None] != traits).sum(axis=2)
    return mdgp.Problem(differences, sizes=[16] * 20, rules=[mdgp.Together(table.patient)])


def is_solved(seed: int) -> bool:
    try:
        return mdgp.solve(tight_planted(seed), seed=seed).sizes == [20] * 25
    except mdgp.InfeasibleError:
        return False


if __name__ == "__main__":
    samples = samples_problem(pd.read_csv(sys.argv[1], keep_default_na=False))
    values = [mdgp.solve(samples, time_limit=2, threads=1, seed=s).objective for s in range(5)]
    print("samples.csv in 2 s on one thread:", values)
    print("tight planted cases solved:", sum(map(is_solved, range(20))), "of 20")
