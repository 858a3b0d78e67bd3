"""mdgp on one thread, in a twentieth of the time in which anticlust 0.8.14 reached its values."""

import argparse
import statistics
from pathlib import Path

import pandas as pd

import mdgp
from protocol.tables import markdown


def measurements(table: pd.DataFrame, groups: int) -> mdgp.Problem:
    table = table.select_dtypes("number").dropna()
    return mdgp.Problem.from_features((table - table.mean()) / table.std(), groups=groups)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", type=Path, help="holds iris.csv, penguins.csv, student-mat.csv")
    folder = parser.parse_args().tables
    penguins = pd.read_csv(folder / "penguins.csv").drop(columns="year")
    students = pd.read_csv(folder / "student-mat.csv", sep=";")
    cases = [
        ("iris", measurements(pd.read_csv(folder / "iris.csv"), 10), 2_766.11, 1.8),
        ("penguins", measurements(penguins, 18), 8_207.15, 9.9),
        ("student-mat", measurements(students, 79), 4_804.28, 12),
        ("RanInt_n480_ss_01", mdgp.published_instance("RanInt_n480_ss_01"), 378_174, 12),
        ("Geo_n480_ss_01", mdgp.published_instance("Geo_n480_ss_01"), 551_960, 18),
    ]
    rows = []
    for name, problem, theirs, seconds in cases:
        values = [
            mdgp.solve(problem, time_limit=seconds / 20, threads=1, seed=seed).objective
            for seed in range(10)
        ]
        ours = f"{statistics.fmean(values):,.2f} in {seconds / 20:g} s"
        rows.append([name, f"{theirs:,.2f} in {seconds} s", ours, f"{min(values):,.2f}"])
    print(markdown(["input", "anticlust", "mdgp, mean of 10 seeds", "worst seed"], rows))
