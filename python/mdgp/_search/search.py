"""One run of the core's search, and the `Result` for any labels that come of it."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from mdgp import _core, _machine
from mdgp._arrays import Labels
from mdgp._checks import one_of, shown
from mdgp._errors import InputError
from mdgp._problem.evaluate import ESTIMATE
from mdgp._problem.spec import Spec
from mdgp._rules.term import Ints
from mdgp._search.idle_weight import notes_on_weights
from mdgp._search.lots import Lots, kept_names
from mdgp._search.params import Params, core_params
from mdgp._search.result import Result
from mdgp._search.settings import limits, run_settings, seed_of
from mdgp._search.statistics import Statistics, added, statistics_of
from mdgp._search.supervise import supervise
from mdgp._search.trade_off import notes_on_means
from mdgp._search.verdict import notes_on, refuse_broken_start

METHODS = tuple(_core.Method.__members__)
_UNFINISHED = ("running", "callback", "interrupted")


@dataclass(eq=False)
class Search:
    """All that one call of `solve` has been told and has done. It may take several runs."""

    spec: Spec
    seed: int
    threads: int | None = None
    method: str = "auto"
    params: Params | None = None
    target: float | None = None
    initial: Labels | None = None
    bar_delay: float | None = None
    callback: Callable[[Result], bool | None] | None = None
    started: float = field(default_factory=time.perf_counter)

    def __post_init__(self) -> None:
        spec = self.spec
        if not isinstance(self.params, Params | None):
            raise InputError(f"params is {shown(self.params)}; give an mdgp.Params(...)")
        if self.initial is not None:
            refuse_broken_start(spec, self.initial)
        self._method = _core.Method.__members__[one_of("method", self.method, METHODS)]
        self._params = core_params(self.params or Params(), spec.n)
        self._core = (_for_tpsdp(spec) if self.method == "tpsdp" else spec).core()
        self._lots, self._names = Lots(spec, self.seed), spec.sizes.titles
        self._runs, self.effort = 0, 0.0
        self.history: list[tuple[float, float]] = []
        self.statistics: Statistics = {}
        self.has_handed_over = False  # The last run was ended at half time.

    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    def run(
        self,
        time_limit: float | None,
        effort: float | None,
        start: Ints | None,
        gives_up: Callable[[_core.Run], bool] | None = None,
    ) -> _core.Run:
        """`start` is in the core's numbers. The run ends at half time if it then `gives_up`."""
        unit, pauses = self.spec.work_per_effort(), self.callback is not None
        seed = seed_of(self.seed, self._runs) if self._runs else self.seed
        options = _core.Options(
            self._method, self._params, None if start is None else start.tolist(), None
        )
        settings = run_settings(
            limits(unit, time_limit, effort), seed, self.threads, self.target, pauses
        )
        began, history, spent = self.elapsed(), self.history, self.effort
        statistics = self.statistics
        # A later run begins by finding its start, which has been told of already.
        known = int(bool(history))
        run = _core.Run(self._core, options, settings)

        def catch_up() -> None:
            self.effort = spent + run.work() / unit
            self.history = history + [(began + at, value) for at, value in run.history()[known:]]
            self.statistics = added(statistics, statistics_of(run, unit))

        def on_best(best: _core.Best) -> bool:
            catch_up()
            is_new = len(self.history) > len(history)
            return is_new and self.tell(best.labels, best.value, best.estimated)

        self.has_handed_over = supervise(run, on_best, self.bar_delay, gives_up)
        catch_up()
        self._runs += 1
        return run

    def count_solver(self, has_found: bool) -> None:
        """Its work is of another kind, and is no part of the effort."""
        tried: Statistics = {"solver": {"runs": 1, "work": 0.0, "improvements": int(has_found)}}
        self.statistics = added(self.statistics, tried)

    def tell(self, labels: Ints, value: float, estimated: bool = False) -> bool:
        """Of a new best. Returns whether the callback ends the search."""
        return bool(
            self.callback and self.callback(self.result(labels, value, "running", estimated))
        )

    def result(self, found: Ints, value: float, reason: str, estimated: bool = False) -> Result:
        spec, labels = self.spec, self.spec.from_core(found)
        if spec.sizes.is_open and spec.graph and spec.objective == "diversity" and not spec.rules:
            # Strangers add nothing to a group, so only chance could have put them in one.
            labels = spec.graph.connected_parts(labels)
        if self.initial is None:
            labels = self._lots.drawn_names(labels)
        else:
            labels = kept_names(labels, spec, self.initial)
        names = self._names
        if spec.sizes.is_open:
            used, labels = np.unique(labels, return_inverse=True)
            names = names[: len(used)]
        if reason == "optimal" and not spec.is_exact:
            reason = "effort"  # It has done all it can, but by a count that is only near the rules.
        on_means = [] if reason in _UNFINISHED else notes_on_means(spec, labels, self.effort)
        if reason not in _UNFINISHED:
            on_means += notes_on_weights(spec, labels, self.effort)
        return Result(
            labels=labels,
            objective=value,
            group_names=names,
            seed=self.seed,
            method=self.method,
            simd=_machine.kernels().name,
            runtime=self.elapsed(),
            effort=self.effort,
            history=list(self.history),
            stop_reason=reason,
            statistics=self.statistics,
            notes=[
                *spec.warnings,
                *spec.notes,
                *on_means,
                *notes_on(spec, labels),
                *[ESTIMATE] * estimated,
            ],
            warnings=list(spec.warnings),
            _problem=spec.identity,
            _lot=spec.lot,
            _noun=spec.noun,
            # Beside the best trade, other groupings may well have a greater objective.
            bound=value if reason == "optimal" and not spec.has_trade else None,
        )


def _for_tpsdp(spec: Spec) -> Spec:
    if spec.rules or spec.objective != "diversity":
        beyond = "rules or leave_out" if spec.rules else f"the objective {spec.objective!r}"
        raise InputError(
            f"method 'tpsdp' is the thesis's algorithm, which does not define {beyond}; "
            "use the default method, 'auto'"
        )
    matrix = spec.full_matrix("use the default method, which needs no matrix")
    return replace(spec, matrix=matrix, graph=None)
