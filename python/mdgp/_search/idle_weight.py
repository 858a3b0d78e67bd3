"""A note for a column's weight that can change little, because the rules come first."""

from dataclasses import replace

import numpy as np

from mdgp import _core
from mdgp._arrays import LEFT_OUT, Labels
from mdgp._checks import shown
from mdgp._problem.aims import Aims
from mdgp._problem.encoding import encode
from mdgp._problem.evaluate import score
from mdgp._problem.spec import Spec
from mdgp._rules.limits import is_traded, limiting_rules, reason_and_remedy
from mdgp._rules.seating import Placed
from mdgp._search.params import Params, core_params
from mdgp._search.settings import limits, run_settings
from mdgp._search.supervise import supervise
from mdgp._sizes import Sizes
from mdgp._tables.columns.column import Column

IDLE = "can change little or nothing"

_PART_FOR_CHECK, _MOST_EFFORT = 0.05, 0.1  # of the search's own effort, for all columns together
_MOST_COLUMNS = 3
# No weight can do more than a search for that column alone. So the weight is idle if such a search
# leaves this part of the imbalance under the rules.
_HARDLY_LESS = 0.7
# It is worth a note only if, without the rules, this part of a random split's imbalance would go.
_WORTH_TELLING = 0.25


def _searched(spec: Spec, start: Labels, effort: float) -> Labels:
    method = _core.Method.__members__["auto"]
    options = _core.Options(
        method, core_params(Params(), spec.n), spec.to_core(start).tolist(), None
    )
    settings = run_settings(limits(spec.work_per_effort(), None, effort), 0, 1)
    run = _core.Run(spec.core(), options, settings)
    supervise(run, lambda _: False, None)
    return spec.from_core(run.best().labels) if len(run.best().labels) else start


def _is_idle(spec: Spec, column: Column, labels: Labels, effort: float) -> bool:
    aims = Aims("variance")
    features = encode([column], spec.n, {}, aims, frozenset())
    alone = replace(spec, aims=aims, features=features, matrix=None)
    running, compact = np.unique(labels, return_inverse=True)
    sizes = tuple(np.bincount(compact).tolist())
    free = replace(alone, rules=None, sizes=Sizes(sizes, sizes))
    whole = score(free, np.zeros_like(labels), exactly=True)[0]

    def imbalance(grouping: Labels) -> float:
        """The sum of squares between the groups."""
        return whole - score(free, np.unique(grouping, return_inverse=True)[1], exactly=True)[0]

    by_chance = whole * (len(running) - 1) / (spec.n - 1)
    now = imbalance(labels)
    if now <= _WORTH_TELLING * by_chance:
        return False
    under_rules = imbalance(_searched(alone, labels, effort / 2))
    if under_rules < _HARDLY_LESS * now:
        return False
    without_rules = imbalance(_searched(free, compact, effort / 2))
    return under_rules - without_rules > _WORTH_TELLING * by_chance


def notes_on_weights(spec: Spec, labels: Labels, effort: float) -> list[str]:
    """A short search for each weighted column alone shows the most that its weight could do."""
    book, reading = spec.rules, spec.roster.reading if spec.roster else None
    if book is None or reading is None or spec.is_one_step or spec.n > _core.LONG_TABLE:
        return []
    if spec.sizes.is_open or LEFT_OUT in labels or any(is_traded(t.rule) for t in book.terms):
        return []
    weighted = [
        column
        for column in spec.columns
        if reading._weights.get(column.name, 1) > 1 and column.name not in spec.similar
    ][:_MOST_COLUMNS]
    if not weighted:
        return []
    # A tiny problem's own search was short, since it tried everything; so can this one be.
    part = 2 * effort if spec.n < 16 else _PART_FOR_CHECK * effort
    each = min(_MOST_EFFORT, part) / len(weighted)
    idle = [column.name for column in weighted if _is_idle(spec, column, labels, each)]
    if not idle:
        return []
    rules = limiting_rules(book, Placed(labels, spec.sizes.titles))
    reason, remedy = reason_and_remedy(rules or [term.rule for term in book.terms])
    return [f"the weight of {shown(name)} {IDLE}, because {reason}; {remedy}" for name in idle]
