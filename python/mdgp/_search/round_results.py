"""From the labels of all rounds to their results, and how long that takes."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from mdgp._arrays import Labels, Mask
from mdgp._problem.evaluate import ESTIMATE, score
from mdgp._problem.spec import Spec
from mdgp._rules.audit import audit
from mdgp._rules.seating import Placed
from mdgp._search.meetings import notes_on_meetings
from mdgp._search.most_rounds import notes_on_too_many
from mdgp._search.result import Result
from mdgp._search.verdict import notes_on

# The steps that take all rounds at once cannot be timed on one. These are their seconds on a slow
# core: for each round, for each element in it, and for each look at a pair to count the repeats.
_EACH_ROUND, _EACH_SEAT, _EACH_LOOK = 3e-5, 3e-7, 3e-9
_QUICK = 0.002  # Seconds. A step this short is timed again, lest a hiccup count a thousand times.


@dataclass(frozen=True)
class Scorer:
    whole: Spec  # of all elements
    own: Spec  # Its sizes and rules are for those present.
    present: Mask | slice = field(default_factory=lambda: slice(None))

    def scored(self, model: Result, labels: Labels, notes: list[str]) -> Result:
        spec = self.whole
        value, is_estimate = score(spec, labels, exactly=False)
        own = [*spec.warnings, *spec.notes, *notes_on(self.own, labels[self.present])]
        if spec is not self.own and spec.rules:  # Only the whole table has names to settle.
            outcomes = audit(spec.rules, Placed(labels, spec.sizes.titles), hard_only=True)
            own += [str(each) for each in outcomes if each.is_in_doubt and str(each) not in own]
        if is_estimate:
            own.append(ESTIMATE)
        return replace(model, labels=labels, objective=value, notes=own + notes)


def results_of(
    spec: Spec,
    model: Result,
    rounds: Labels,
    turns: list[str],
    scorers: Sequence[Scorer] | None = None,
) -> list[Result]:
    """Each is like `model`, but for its labels, their objective and its notes.

    `turns` are notes for the last. `scorers` are for rounds that have problems of their own.
    """
    assert spec.rules is not None
    rounds.flags.writeable = False  # The results share it.
    too_many = notes_on_too_many(rounds, spec.rules.seating)
    meetings = notes_on_meetings(rounds, spec.rules.seating)
    meetings[-1] += turns
    scorers = scorers or [Scorer(spec, spec)] * len(rounds)
    return [
        scorer.scored(model, labels, too_many + notes)
        for scorer, labels, notes in zip(scorers, rounds, meetings, strict=True)
    ]


def seconds_for_results(scorer: Scorer, first: Result, labels: Labels, rounds: int) -> float:
    """About how long it takes to collect so many rounds like `first`, and make their results."""
    spec = scorer.whole
    times: list[float] = []
    while len(times) < 2 or (len(times) < 5 and min(times) < _QUICK):
        began = time.perf_counter()
        scorer.scored(first, labels, [])
        times.append(time.perf_counter() - began)
        if times[0] > 10 * _QUICK:
            break
    mean_size = float(np.square(first.sizes).sum()) / spec.n
    looks = spec.n * min(mean_size, rounds)
    return rounds * (min(times) + _EACH_ROUND + spec.n * _EACH_SEAT + looks * _EACH_LOOK)
