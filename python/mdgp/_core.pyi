from collections.abc import Callable, Sequence
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]
_Ints = NDArray[np.int32]

LARGEST_DISTANCE: float
LONG_TABLE: int
TIER_COUNT: int
UNBOUNDED: int

class _Named:
    @property
    def name(self) -> str: ...

def symmetrize(matrix: _Floats) -> tuple[int, int] | None: ...
def is_clean(matrix: _Floats) -> bool: ...

class Metric(_Named):
    __members__: ClassVar[dict[str, Metric]]

class Objective(_Named):
    __members__: ClassVar[dict[str, Objective]]

class SparseRows:
    def __init__(
        self, starts: NDArray[np.int64], columns: _Ints, values: _Floats, width: int
    ) -> None: ...

class Features:
    def __init__(
        self,
        values: _Floats,
        metric: Metric,
        codes: _Ints,
        heights: _Floats,
        similar: int,
        sparse: SparseRows | None = None,
    ) -> None: ...
    def pairwise_distances(self) -> _Floats: ...

class Elements:
    def __init__(
        self,
        matrix: _Floats | None,
        features: Features | None,
        reweighted: bool = False,
        graph: SparseRows | None = None,
    ) -> None: ...
    def score(
        self, objective: Objective, labels: _Ints, sections: _Ints, exactly: bool
    ) -> tuple[float, bool]: ...

class ClauseKind(_Named):
    __members__: ClassVar[dict[str, ClauseKind]]

class Clause:
    def __init__(
        self,
        kind: ClauseKind,
        tier: int,
        elements: _Ints,
        marks: _Ints,
        amounts: NDArray[np.int64],
        tallies: _Ints,
        bounds: NDArray[np.int64],
        weight: int,
        forgiven: int,
        knee: int,
        pools: _Ints,
        lapses: _Ints,
        rate: float,
    ) -> None: ...

def differenced_range(amounts: NDArray[np.int64], m: int, /) -> int: ...

class Rules:
    def __init__(
        self,
        unit: _Ints,
        allowed: Sequence[Sequence[int]],
        allowance: _Ints,
        clauses: Sequence[Clause],
        traded: Sequence[Clause],
        section: _Ints,
        even_lower: _Ints,
        even_upper: _Ints,
        even_tier: int,
        leaves_out: bool,
        least_distance: float,
    ) -> None: ...

class Problem:
    def __init__(
        self,
        elements: Elements,
        lower: Sequence[int],
        upper: Sequence[int],
        objective: Objective,
        rules: Rules | None,
    ) -> None: ...

class Chance:
    @property
    def imbalance(self) -> float: ...
    @property
    def shortfalls(self) -> list[float]: ...

def chance_in(problem: Problem) -> Chance: ...
def charge(problem: Problem, labels: _Ints) -> float: ...
def nearest_to_hard_rules(problem: Problem) -> _Ints: ...
def ranked_partners(problem: Problem, labels: Sequence[int], element: int) -> list[int]: ...
def forced_sizes(lower: Sequence[int], upper: Sequence[int], n: int) -> dict[int, int]: ...
def imbalance_floor(
    features: Features, part: int, sizes: dict[int, int]
) -> tuple[float, float]: ...
def dispersion_bound_at(matrix: _Floats, u: int, crowd: int, mates: int, known: float) -> float: ...
def visit_sphere(
    factor: _Floats,
    weights: Sequence[int],
    squared_radius: float,
    visit: Callable[[_Ints], float],
    check: Callable[[], None],
) -> None: ...

class GroupCosts:
    def __init__(self, problem: Problem) -> None: ...
    def rules(self) -> list[tuple[int, int, int, bool]]: ...
    def of(self, group: int, members: Sequence[int]) -> list[int]: ...
    def of_grouping(self, labels: Sequence[int]) -> list[int]: ...
    def best_groups(
        self,
        group: int,
        size: int,
        pairs: _Floats,
        singles: _Floats,
        most_costs: NDArray[np.int64],
        cost_prices: _Floats,
        least: float,
        most: int,
        check: Callable[[], None],
    ) -> tuple[_Floats, _Ints, NDArray[np.int64]]: ...

class FormatError(ValueError): ...

class PairReader:
    def __init__(self, matrix: _Floats, lines_read: int) -> None: ...
    def feed(self, chunk: bytes) -> None: ...
    def finish(self) -> None: ...

class JavaRandom:
    def __init__(self, state: int) -> None: ...
    def integers(self, bound: int, count: int) -> NDArray[np.int32]: ...
    def doubles(self, count: int) -> _Floats: ...
    def floats(self, count: int) -> NDArray[np.float32]: ...

class BetaSchedule(_Named):
    __members__: ClassVar[dict[str, BetaSchedule]]

class ThetaSchedule(_Named):
    __members__: ClassVar[dict[str, ThetaSchedule]]

class Discard(_Named):
    __members__: ClassVar[dict[str, Discard]]

class Method(_Named):
    __members__: ClassVar[dict[str, Method]]

class StopReason(_Named):
    time_limit: ClassVar[StopReason]
    callback: ClassVar[StopReason]
    interrupted: ClassVar[StopReason]

class KernelSet(_Named): ...

def supported_kernels() -> list[KernelSet]: ...
def work_per_effort(n: int) -> float: ...

class Params:
    def __init__(
        self,
        beta_max: int,
        beta_min: int,
        theta_max: float,
        theta_min: float,
        alpha: float,
        eta_d: int,
        beta_schedule: BetaSchedule,
        theta_schedule: ThetaSchedule,
        discard: Discard,
        undirected: bool,
        reconstruction: bool,
        directed: bool,
    ) -> None: ...

class RoundProblem:
    def __init__(self, problem: Problem, people: Sequence[int], groups: Sequence[int]) -> None: ...

class TimetableProblem:
    def __init__(
        self,
        rounds: Sequence[RoundProblem],
        unit: Sequence[int],
        bases: Sequence[int],
        homes: Sequence[int],
        alone_sits_out: bool,
        new_groups_tier: int,
        sitting_tier: int,
        repeats_tier: int,
        starts: Sequence[Sequence[int]],
    ) -> None: ...

class Draft:
    kinds: Sequence[int]
    timetable: TimetableProblem | None
    def __init__(
        self,
        labels: Sequence[int],
        rounds: int,
        benches: Sequence[int],
        recasting: float,
        sitting_tier: int,
        repeats_tier: int,
    ) -> None: ...

def count_repeats(
    labels: NDArray[np.int32], unit: NDArray[np.int32]
) -> tuple[list[int], NDArray[np.uint8]]: ...
def pairs_meeting_again(labels: NDArray[np.int32], n: int) -> int: ...
def fill_distances(
    features: Features, matrix: NDArray[np.float64], first: int, last: int
) -> None: ...

class Options:
    def __init__(
        self, method: Method, params: Params, initial: Sequence[int] | None, draft: Draft | None
    ) -> None: ...

class Limits:
    def __init__(self, seconds: float | None, work: float | None) -> None: ...

class RunSettings:
    def __init__(
        self,
        limits: Limits,
        target: float | None,
        seed: int,
        threads: int,
        kernels: KernelSet,
        pause_at_best: bool,
    ) -> None: ...

class Best:
    @property
    def labels(self) -> NDArray[np.int32]: ...
    @property
    def value(self) -> float: ...
    @property
    def estimated(self) -> bool: ...
    @property
    def seconds(self) -> float: ...

class Run:
    def __init__(self, problem: Problem, options: Options, settings: RunSettings) -> None: ...
    def wait(self, seconds: float) -> bool: ...
    def waiting_best(self) -> Best | None: ...
    def resume(self) -> None: ...
    def stop(self, reason: StopReason) -> None: ...
    def progress(self) -> float: ...
    def work(self) -> int: ...
    def stop_reason(self) -> StopReason: ...
    def value(self) -> float: ...
    def best(self) -> Best: ...
    def nearest(self) -> _Ints: ...
    def statistics(self) -> list[tuple[str, int, int, int]]: ...
    def history(self) -> list[tuple[float, float]]: ...
