"""Students to optional projects, beside an integer program. `python bench/allocation.py --help`.

A student who gets the kth of five choices scores k, and one who gets none scores `NO_CHOICE`. With
ratings, the score is their sum. HiGHS solves the program with a variable for each choice.
"""

import argparse
from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array, diags_array, eye_array, hstack, vstack

import mdgp
from protocol.tables import markdown

NO_CHOICE = 1000  # So much that fewer without a choice are always better.


@dataclass(frozen=True)
class Shape:
    least: int
    most: int
    skew: float  # The kth most popular project is chosen in proportion to k to minus this power.
    by_ratings: bool = False
    choices: int = 5


SHAPES = {
    "3 to 5": Shape(3, 5, 0.5),
    "4 to 5": Shape(4, 5, 0.5),
    "4 to 6, much skew": Shape(4, 6, 0.9),
    "exactly 5": Shape(5, 5, 0.3),
    "6 to 10": Shape(6, 10, 0.5),
    "12 to 20": Shape(12, 20, 0.3),
    "4 to 6, ratings": Shape(4, 6, 0.7, by_ratings=True, choices=10),
    "8 to 10, ratings": Shape(8, 10, 0.3, by_ratings=True, choices=10),
}


@dataclass(frozen=True)
class Case:
    shape: Shape
    m: int
    chosen: np.ndarray  # a row of projects for each student
    scores: np.ndarray  # of those; less is better
    otherwise: int  # the score of any other project

    @classmethod
    def drawn(cls, shape: Shape, n: int, m: int, seed: int) -> "Case":
        rng = np.random.default_rng(seed)
        popularity = -shape.skew * np.log(1 + rng.permutation(m))
        chosen = np.argsort(-popularity - rng.gumbel(size=(n, m)))[:, : shape.choices]
        if shape.by_ratings:
            return cls(shape, m, chosen, -rng.integers(1, 11, chosen.shape), 0)
        return cls(shape, m, chosen, np.tile(1 + np.arange(shape.choices), (n, 1)), NO_CHOICE)

    def problem(self) -> mdgp.Problem:
        rule: mdgp.Prefer | mdgp.Rate = mdgp.Prefer(self.chosen.tolist())
        if self.shape.by_ratings:
            ratings = np.zeros((len(self.chosen), self.m))
            np.put_along_axis(ratings, self.chosen, -self.scores, axis=1)
            rule = mdgp.Rate(ratings)
        marks = np.random.default_rng(0).normal(size=(len(self.chosen), 2))
        return mdgp.Problem.from_features(
            marks,
            objective="kplus",
            rules=[rule],
            groups=self.m,
            optional=True,
            min_size=self.shape.least,
            max_size=self.shape.most,
        )

    def score(self, labels: np.ndarray) -> int:
        sizes = np.bincount(labels)
        assert ((sizes == 0) | (sizes >= self.shape.least) & (sizes <= self.shape.most)).all()
        got = self.chosen == labels[:, None]
        return int(self.scores[got].sum() + self.otherwise * (~got.any(axis=1)).sum())

    def by_program(self, seconds: float) -> tuple[float, float]:
        """The best score that it finds, and its bound.

        The variables are the choices that are granted, the students who get none, the number of
        those in each project, and the projects that run.
        """
        (n, k), m = self.chosen.shape, self.m
        entries = np.arange(n * k)
        of_student = coo_array((np.ones(n * k), (entries // k, entries)))
        of_project = coo_array((np.ones(n * k), (self.chosen.ravel(), entries)), (m, n * k))
        widths = n * k, n, m, m

        def row(height: int, *blocks: object) -> object:
            return hstack(
                [
                    coo_array((height, w)) if b is None else b
                    for b, w in zip(blocks, widths, strict=True)
                ]
            )

        def beyond(size: int) -> object:
            return row(m, of_project, None, eye_array(m), diags_array(np.full(m, -float(size))))

        constraints = [
            LinearConstraint(row(n, of_student, eye_array(n), None, None), 1, 1),
            LinearConstraint(
                row(1, None, coo_array(np.ones((1, n))), coo_array(-np.ones((1, m))), None), 0, 0
            ),
            LinearConstraint(beyond(self.shape.least), 0, np.inf),
            LinearConstraint(
                vstack(
                    [
                        beyond(self.shape.most),
                        row(n * k, eye_array(n * k), None, None, -of_project.T),
                    ]
                ),
                -np.inf,
                0,
            ),
        ]
        costs = np.concatenate([self.scores.ravel(), np.full(n, self.otherwise), np.zeros(2 * m)])
        upper = np.repeat([1, 1, n, 1], widths)
        found = milp(
            costs,
            constraints=constraints,
            integrality=np.repeat([0, 0, 0, 1], widths),
            bounds=Bounds(0, upper),
            options={"time_limit": seconds, "mip_rel_gap": 1e-6},
        )
        return np.inf if found.fun is None else found.fun, found.mip_dual_bound or -np.inf


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shapes", nargs="*", default=list(SHAPES), help=", ".join(SHAPES))
    parser.add_argument("--students", type=int, default=2000)
    parser.add_argument("--projects", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1000, help="the search was tuned on 0")
    parser.add_argument("--seconds", type=float, default=5)
    parser.add_argument("--program-seconds", type=float, default=60)
    args = parser.parse_args()
    lines = []
    for name in args.shapes:
        case = Case.drawn(SHAPES[name], args.students, args.projects, args.seed)
        result = mdgp.solve(case.problem(), time_limit=args.seconds, threads=1, seed=1)
        ours, (best, bound) = case.score(result.labels), case.by_program(args.program_seconds)
        figures = [f"{abs(each):,.0f}" for each in (ours, best, bound)]
        lines.append([name, *figures, f"{100 * (ours - best) / abs(ours):+.2f}"])
    print(
        markdown(["Sizes", "mdgp", "The program's best", "Its bound", "Behind its best, %"], lines)
    )
