"""`kplus` gives up a little of equal means for equal spreads. This says so where it shows."""

from dataclasses import replace

import numpy as np

from mdgp import _core
from mdgp._arrays import Floats, Labels, sizes_of
from mdgp._checks import shown
from mdgp._options import option, rule_option
from mdgp._problem.aims import Aims
from mdgp._problem.encoding import z_scores
from mdgp._problem.spec import Spec
from mdgp._rules.kinds.total import Total
from mdgp._search.params import Params, core_params
from mdgp._search.settings import limits, run_settings
from mdgp._search.supervise import supervise
from mdgp._tables.columns.column import Numeric

OPENING = "to make the spreads alike too,"
_VISIBLE = 0.08  # standard deviations between the greatest mean and the least
_PART_FOR_CHECK, _MOST_EFFORT = 0.02, 0.1  # of the search's own effort


def _means(values: Floats, labels: Labels, m: int) -> Floats:
    labels = np.where(np.isnan(values), -1, labels)
    counts = sizes_of(labels, m)
    means: Floats = np.bincount(labels + 1, values, m + 1)[1:][counts > 0] / counts[counts > 0]
    return means if len(means) else np.zeros(1)


def _by_means_alone(spec: Spec, labels: Labels, effort: float) -> Labels:
    assert spec.features is not None
    plain = replace(spec, aims=Aims("variance"), features=spec.features.plain())
    method, start = _core.Method.__members__["auto"], spec.to_core(labels).tolist()
    options = _core.Options(method, core_params(Params(), spec.n), start, None)
    run = _core.Run(
        plain.core(), options, run_settings(limits(spec.work_per_effort(), None, effort), 0, 1)
    )
    supervise(run, lambda _: False, None)
    return spec.from_core(run.best().labels) if len(run.best().labels) else labels


def notes_on_means(spec: Spec, labels: Labels, effort: float) -> list[str]:
    """A short search for equal means alone shows whether they have paid, or could be no closer."""
    if spec.is_one_step or spec.has_trade:
        return []
    if spec.objective != "kplus" or not spec.aims.is_usual or spec.n > _core.LONG_TABLE:
        return []
    if spec.rules and (
        spec.rules.extra or any(isinstance(t.rule, Total) for t in spec.rules.terms)
    ):
        return []
    m, columns = (
        len(spec.sizes.lower),
        {each.name: each.values for each in spec.columns if each.kind == "number"},
    )
    numbers = {name: each.values for name, each in columns.items() if isinstance(each, Numeric)}

    def gaps(grouping: Labels) -> dict[str, float]:
        scores = {name: np.where(np.isnan(x), np.nan, z_scores(x)) for name, x in numbers.items()}
        return {name: float(np.ptp(_means(x, grouping, m))) for name, x in scores.items()}

    if max((found := gaps(labels)).values(), default=0) < _VISIBLE:
        return []
    # A tiny problem's own search was short, since it tried everything; so can this one be.
    part = 2 * effort if spec.n < 16 else _PART_FOR_CHECK * effort
    other = _by_means_alone(spec, labels, min(_MOST_EFFORT, part))
    possible = gaps(other)
    name = max(found, key=lambda name: found[name] - possible[name])
    if found[name] < max(_VISIBLE, 2 * possible[name]):
        return []
    now, then = (np.ptp(_means(numbers[name], each, m)) for each in (labels, other))
    total = (
        f", or {rule_option('Total', name)} for equal totals"
        if spec.roster and spec.roster.table
        else ""
    )
    return [
        f"{OPENING} the means of {shown(name)} were left {now:,.4g} apart, where {then:,.4g} is "
        f"possible; use {option('objective', 'variance')} for equal means alone{total}"
    ]
