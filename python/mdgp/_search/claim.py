"""A result with its bound, and what that shows."""

from dataclasses import replace

from mdgp._problem.evaluate import ESTIMATE
from mdgp._problem.spec import Spec
from mdgp._proof.words import Wishes, in_words, wishes_in
from mdgp._search.result import Result


def claiming(spec: Spec, result: Result, bound: float, wishes: Wishes | None = None) -> Result:
    """Without `wishes`, no grouping meets them better.

    Where a wish is traded, or the core only comes near to a rule or sees one of several variants,
    the bound must ignore the wishes.
    """
    if spec.has_trade:
        wishes = "best trade" if result.stop_reason == "optimal" else "traded"
    elif not spec.is_exact:
        wishes = "ignored"
    # An estimate above the bound is known to be too high.
    value, is_estimate = min(result.objective, bound), ESTIMATE in result.notes
    claim = in_words(spec, value, bound, wishes or wishes_in(spec, result.labels), is_estimate)
    return replace(result, objective=value, bound=bound, _claim=claim)


def claim_about(spec: Spec, result: Result) -> str:
    """A result of another problem shows nothing about this one."""
    if result.bound is None or result._problem != spec.identity:
        return ""
    return result._claim or claiming(spec, result, result.bound)._claim
