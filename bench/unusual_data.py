"""Problems unlike the published ones, each built from a seed."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from mdgp import Problem

N = 400
FREE = {"groups": 16, "min_size": 10, "max_size": 40}


def _symmetric(entries: np.ndarray) -> np.ndarray:
    upper = np.triu(entries, 1).astype(float)
    return upper + upper.T


def _uniform(rng: Generator) -> np.ndarray:
    return _symmetric(rng.random((N, N)))


def _clusters(rng: Generator) -> np.ndarray:
    centres = 10 * rng.standard_normal((5, 4))
    return centres[rng.integers(5, size=N)] + rng.standard_normal((N, 4))


def _one_huge(rng: Generator) -> np.ndarray:
    matrix = _uniform(rng)
    matrix[3, 7] = matrix[7, 3] = 1e12
    return matrix


def _planted(rng: Generator) -> np.ndarray:
    """Communities of unequal sizes that attract within and repel between."""
    community = rng.choice(16, N, p=np.arange(10, 42, 2) / 400)
    same = community[:, None] == community
    return _symmetric(rng.standard_normal((N, N)) + 0.8 * same - 0.3)


def _points(rng: Generator, columns: int) -> np.ndarray:
    return rng.standard_normal((N, columns))


_UNEQUAL = {"min_size": [1, 2, 5, 10, 20, 50], "max_size": [4, 10, 30, 80, 150, 250]}

KINDS: dict[str, Callable[[Generator], Problem]] = {
    "clustered": lambda rng: Problem.from_features(_clusters(rng), groups=16),
    "clustered, free sizes": lambda rng: Problem.from_features(_clusters(rng), **FREE),
    "heavy-tailed points": lambda rng: Problem.from_features(
        rng.standard_t(1.5, (N, 5)), groups=16
    ),
    "heavy-tailed matrix": lambda rng: Problem(_symmetric(rng.lognormal(0, 2, (N, N))), groups=16),
    "duplicate rows": lambda rng: Problem.from_features(
        _points(rng, 5)[rng.integers(60, size=N)], groups=16
    ),
    "0/1 matrix": lambda rng: Problem(_symmetric(rng.random((N, N)) < 0.5), groups=16),
    "0/1 features": lambda rng: Problem.from_features(
        _points(rng, 20) > 0.5, metric="manhattan", groups=40
    ),
    "30 dimensions": lambda rng: Problem.from_features(_points(rng, 30), groups=40),
    "200 dimensions": lambda rng: Problem.from_features(_points(rng, 200), groups=16),
    "sparse": lambda rng: Problem(_uniform(rng) * _symmetric(rng.random((N, N)) < 0.02), groups=16),
    "mixed signs, free sizes": lambda rng: Problem(_symmetric(_points(rng, N)), **FREE),
    "negative, free sizes": lambda rng: Problem(-_uniform(rng), **FREE),
    "negated clusters, free sizes": lambda rng: Problem(
        -Problem.from_features(_clusters(rng), groups=2).distances, **FREE
    ),
    "planted communities, free sizes": lambda rng: Problem(_planted(rng), **FREE),
    "one huge entry": lambda rng: Problem(_one_huge(rng), groups=16),
    "pairs": lambda rng: Problem(_uniform(rng), size=2),
    "pairs of points": lambda rng: Problem.from_features(_points(rng, 4), size=2),
    "two groups": lambda rng: Problem(_uniform(rng), groups=2),
    "two groups of points": lambda rng: Problem.from_features(_points(rng, 4), groups=2),
    "very unequal bounds": lambda rng: Problem(_uniform(rng), **_UNEQUAL),
    "very unequal bounds, points": lambda rng: Problem.from_features(_points(rng, 4), **_UNEQUAL),
}
