"""The thesis's families of instances, and what it published about each."""

import fnmatch
import re
import statistics
from functools import cache

from mdgp._instances.results import published_results

ALGORITHMS = ("tpsdp", "its", "ims", "ndha", "nsgga")


@cache
def family_of(instance: str) -> str:
    """RanInt_n120_ds_01 is of RanInt_n120_ds, and MDG-c_1_m50_48_72 of MDG-c_m50_48_72."""
    return re.sub(r"(?<=s)_\d+$|_\d+(?=_m)", "", instance)


@cache
def published() -> dict[str, dict[str, float]]:
    """A row for each instance that can be built. A LIKE-a row holds its MDG-a family's means."""
    rows = {name.replace("MDG-a", "LIKE-a"): row for name, row in published_results().items()}
    means = {}
    for name in (name for name in rows if name.startswith("LIKE-a")):
        kin = [row for other, row in rows.items() if family_of(other) == family_of(name)]
        columns = [column for column in kin[0] if all(column in row for row in kin)]
        means[name] = {column: statistics.fmean(row[column] for row in kin) for column in columns}
    return rows | means


def instances(patterns: list[str], first: int) -> list[str]:
    """The first instances of each family that matches a pattern such as Ran*_n120_*."""
    families: dict[str, list[str]] = {}
    for name in sorted(published(), key=lambda name: (len(name), name)):
        families.setdefault(family_of(name), []).append(name)
    chosen: dict[str, list[str]] = {}
    for pattern in patterns:
        matches = fnmatch.filter(sorted(families), pattern)
        if not matches:
            raise SystemExit(f"no family matches {pattern!r}; there are {' '.join(families)}")
        chosen |= {family: families[family][:first] for family in matches}
    return [name for names in chosen.values() for name in names]


def gap(instance: str, value: float) -> float:
    """Percent above the best value published in the thesis."""
    return 100 * (value / published()[instance]["best"] - 1)


def published_gaps(names: list[str]) -> dict[str, float]:
    """Each algorithm's mean gap, over those of the instances for which its mean was published."""
    gaps = {
        algorithm: [
            gap(name, value)
            for name in names
            if (value := published()[name].get(f"{algorithm}_avg"))
        ]
        for algorithm in ALGORITHMS
    }
    return {algorithm: statistics.fmean(found) for algorithm, found in gaps.items() if found}
