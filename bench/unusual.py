"""`auto` beside `tpsdp`, at equal time on one thread, on data unlike the published instances."""

import argparse
import statistics

import numpy as np

import mdgp
from protocol.tables import markdown
from unusual_data import KINDS


def lead(problem: mdgp.Problem, seconds: float, seed: int) -> float:
    """Percent of tpsdp's value; one huge entry, which both collect, is left out of that."""
    auto, tpsdp = (
        mdgp.solve(problem, method=method, time_limit=seconds, threads=1, seed=seed).objective
        for method in ("auto", "tpsdp")
    )
    top = problem.distances.max()
    return 100 * (auto - tpsdp) / abs(tpsdp - (top if top > tpsdp / 2 > 0 else 0))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=1)
    parser.add_argument("--seeds", type=int, default=5)
    args = parser.parse_args()
    rows = []
    for kind, build in KINDS.items():
        seeds = range(args.seeds)
        leads = [lead(build(np.random.default_rng(seed)), args.seconds, seed) for seed in seeds]
        rows.append([kind, f"{statistics.fmean(leads):+.4f}", f"{min(leads):+.4f}"])
    print(markdown(["data", "mean lead of auto, %", "least lead, %"], rows))
