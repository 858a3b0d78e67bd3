"""The last word on labels under rules: hard rules hold, and what else is unmet is said."""

import numpy as np

from mdgp._arrays import Labels
from mdgp._errors import InfeasibleError, InputError
from mdgp._problem.spec import Spec
from mdgp._rules.audit import Unmet, audit


def _audited(spec: Spec, labels: Labels) -> list[Unmet]:
    """Here labels number the problem's own groups, so each must be of its element's section."""
    if spec.rules is None:
        return []
    sections = spec.rules.sections
    astray = int((sections.of_group[labels] != sections.of_element).sum())
    misplaced = [Unmet("Within", True, astray, "elements in another section's group")]
    return misplaced * (astray > 0) + audit(spec.rules, labels)


def refuse_broken_start(spec: Spec, initial: Labels) -> None:
    for unmet in _audited(spec, initial):
        if unmet.hard:
            raise InputError(f"in initial, {unmet}; give labels that meet the hard rules")


def no_grouping(stop_reason: str) -> BaseException:
    if stop_reason == "interrupted":
        return KeyboardInterrupt()
    if stop_reason == "optimal":
        return InfeasibleError(
            "the rules are impossible: every grouping of these sizes breaks one; "
            "drop a rule or change the sizes"
        )
    return InfeasibleError(
        "the search found no way to meet the hard rules, though there may be one; "
        "give it more effort or time, loosen the sizes, or drop a rule"
    )


def notes_on(spec: Spec, labels: Labels) -> list[str]:
    """Raises if the search has broken a hard rule, which would be a bug."""
    if spec.rules is None:
        return []
    sizes = np.bincount(labels, minlength=len(spec.sizes.lower))
    unmet = _audited(spec, labels)
    misfit = (sizes < spec.sizes.lower).any() or (sizes > spec.sizes.upper).any()
    if misfit or any(each.hard for each in unmet):
        raise RuntimeError(f"the search broke a hard rule ({unmet}); please report this")
    notes = list(map(str, unmet))
    if (even := spec.rules.even) and ((sizes < even.lower).any() or (sizes > even.upper).any()):
        notes.insert(
            0,
            f"the sizes run from {sizes.min()} to {sizes.max()}, "
            "as even as the search could make them under the rules",
        )
    return notes
