"""What a search returns."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mdgp._arrays import Labelled, Labels, groups_of, sizes_of
from mdgp._checks import counted, from_to
from mdgp._problem.attendance import Attendance
from mdgp._proof.words import gap_of
from mdgp._search.statistics import Statistics
from mdgp._text import printable


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Result(Labelled):
    """A grouping, and how it was found. Two results are equal when grouping and value are.

    Attributes:
        labels: The group of each element, from 0; −1 for one that is left out or absent.
        objective: Its value, in double precision from the numbers that were given.
        group_names: The name of each group.
        seed: The seed that was given or drawn.
        method: "auto" or "tpsdp".
        simd: The vector kernels used: "avx512", "avx2" or "baseline".
        runtime: Wall seconds from the call.
        effort: The work done, in the units of `solve`'s `effort`.
        history: (seconds, value) at each new best.
        stop_reason: "time_limit", "effort", "target", "optimal", "callback" or "interrupted";
            "running" within a callback.
        notes: What was assumed or left unmet, in words. Any warnings come first.
        warnings: Those of the notes that are doubts about the input, and could change the groups.
        dispersion: From `solve_front`, the least distance within any group; otherwise None.
        statistics: For each method or start step that ran, by its name: its "runs", its "work" in
            the units of `effort`, and its "improvements", the runs that beat the best before.
        bound: No grouping that meets the wishes as well has a greater objective. None if unknown.
            Where wishes have `priority=0`, it holds whatever becomes of the wishes.
    """

    labels: Labels
    objective: float
    group_names: tuple[str, ...]
    seed: int
    method: str
    simd: str
    runtime: float
    effort: float
    history: list[tuple[float, float]]
    stop_reason: str
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    dispersion: float | None = None
    bound: float | None = None
    statistics: Statistics = field(default_factory=dict)
    _claim: str = ""  # what the bound shows, in words, if one was asked for
    _noun: str = "element"  # what the summary calls one
    _problem: bytes = b""  # the identity of the one that was solved
    _lot: int | None = None  # the seed that drew its outliers
    _attendance: Attendance | None = None  # of a round with absences

    def __post_init__(self) -> None:
        self.labels.flags.writeable = False

    @property
    def sizes(self) -> list[int]:
        """The number of elements in each group."""
        sizes: list[int] = sizes_of(self.labels, len(self.group_names)).tolist()
        return sizes

    @property
    def gap(self) -> float | None:
        """(bound − objective) / |objective|, which is infinite if only the objective is 0."""
        return None if self.bound is None else gap_of(self.objective, self.bound)

    @cached_property
    def groups(self) -> list[NDArray[np.intp]]:
        """The indices of each group's elements, ascending."""
        return groups_of(self.labels, len(self.group_names))

    def to_dict(self) -> dict[str, Any]:
        """The fields as plain values, ready for JSON."""
        return {
            "objective": self.objective,
            "labels": self.labels.tolist(),
            "groups": [group.tolist() for group in self.groups],
            "sizes": self.sizes,
            "group_names": list(self.group_names),
            "seed": self.seed,
            "method": self.method,
            "simd": self.simd,
            "runtime": self.runtime,
            "effort": self.effort,
            "history": [list(point) for point in self.history],
            "stop_reason": self.stop_reason,
            "statistics": {name: dict(each) for name, each in self.statistics.items()},
            "bound": self.bound,
            "gap": None if self.gap == math.inf else self.gap,
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        } | ({} if self.dispersion is None else {"dispersion": self.dispersion})

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result):
            return NotImplemented
        return self.objective == other.objective and np.array_equal(self.labels, other.labels)

    def __hash__(self) -> int:
        return hash(self.labels.tobytes())

    def __repr__(self) -> str:
        kinds = ["warning"] * len(self.warnings) + ["note"] * len(self.notes)
        told = (
            f"{kind:11}{printable(note)}" for kind, note in zip(kinds, self.notes, strict=False)
        )
        return "\n".join([summary(self), *told])


Result.__module__ = "mdgp"


def summary(result: Result) -> str:
    sizes = from_to(min(result.sizes), max(result.sizes))
    bound = f"bound      {result.bound:,.10g}; {result._claim}\n" if result._claim else ""
    return (
        f"objective  {result.objective:,.10g}\n{bound}"
        f"groups     {len(result.group_names):,} of {sizes}, "
        f"from {counted(len(result.labels), result._noun)}\n"
        f"search     {result.method} on {result.simd} kernels, seed {result.seed}, "
        f"{result.runtime:.2f} s, stop: {result.stop_reason.replace('_', ' ')}"
    )
