"""Descents per second, against a plain Algorithm 8 compiled with -O3 and timed in the same run.

Each descent starts from an undirected perturbation of the last local optimum, with θ halfway
through its range. The last column, nanoseconds per unit of counted work, should be near 1.
"""

import subprocess
import sys
from pathlib import Path

import mdgp

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build" / "bench"
INSTANCES = [
    f"{family}_{sizes}_01"
    for family in ("RanInt_n120", "RanInt_n960", "RanReal_n960", "Geo_n960")
    for sizes in ("ss", "ds")
]


def main() -> None:
    for step in (["-S", ROOT, "-B", BUILD, "-DMDGP_BENCH=ON"], ["--build", BUILD, "-j", "2"]):
        subprocess.run(["cmake", *map(str, step)], check=True, stdout=subprocess.DEVNULL)
    print(f"{'kernels':9} {'plain/s':>10} {'fast/s':>10} {'ratio':>8} {'ns/work':>9}")
    for name in sys.argv[1:] or INSTANCES:
        problem = mdgp.published_instance(name)
        words = [problem.n, problem.m, 0.65 if problem.n <= 400 else 1.5]
        words += [b for pair in zip(problem.min_size, problem.max_size, strict=True) for b in pair]
        words += problem.distances.ravel().tolist()
        print(name, flush=True)
        text = " ".join(map(str, words))
        subprocess.run([BUILD / "descent_speed"], input=text, text=True, check=True)


if __name__ == "__main__":
    main()
