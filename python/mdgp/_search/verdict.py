"""The last word on labels under rules: hard rules hold, and what else is unmet is said."""

from dataclasses import replace

import numpy as np

from mdgp._arrays import LEFT_OUT, Labels
from mdgp._checks import shown
from mdgp._errors import InfeasibleError, InputError
from mdgp._problem.spec import Spec
from mdgp._rules.audit import audit
from mdgp._rules.probe import nearest_grouping
from mdgp._rules.remedies import advice, as_wishes_in_words, changes_for
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.seating import Placed


def _astray(book: Rulebook, placed: Placed) -> int:
    """Here labels number the problem's own groups, so each must be of its element's section."""
    sections = book.seating.sections
    return int(((sections.of_group[placed.labels] != sections.of_element) & placed.kept).sum())


def _misfits(spec: Spec, placed: Placed) -> bool:
    return bool(spec.sizes.misfits(placed.sizes).any())


def refuse_broken_start(spec: Spec, initial: Labels) -> None:
    if spec.rules is None:
        return
    placed = Placed(initial, spec.sizes.titles)
    faults = [str(each) for each in audit(spec.rules, placed, hard_only=True) if not each.met]
    if astray := _astray(spec.rules, placed):
        noun = spec.rules.seating.roster.noun
        faults.insert(0, f"Within is broken; {noun}s in another section's group: {astray}")
    for fault in faults:
        raise InputError(f"in initial, {fault}; give labels that meet the hard rules")


def way_out(spec: Spec, nearest: Labels) -> str:
    """What the nearest grouping breaks, and the changes that were found to be enough."""
    assert spec.rules is not None
    if not len(nearest):
        nearest = nearest_grouping(spec.rules)
    placed, task = Placed(nearest, spec.sizes.titles), spec.task
    broken = [each for each in audit(spec.rules, placed, hard_only=True) if not each.met]
    faults = [f"{each.term.rule} has {each.shortfall()}" for each in broken]
    if _misfits(spec, placed):
        worst = spec.sizes.misfits(placed.sizes).argmax()
        members = spec.rules.seating.roster.names(np.flatnonzero(nearest == worst))
        faults.append(
            f"a group has {placed.sizes[worst]} ({members})"
            if members
            else f"group {shown(spec.sizes.titles[worst])} is empty"
        )
    told = f"; in the nearest grouping, {', and '.join(faults)}" * bool(faults)
    if task is None or not task.is_source_of(spec.rules):
        return f"{told}; {as_wishes_in_words(spec.rules)}"
    if spec.is_one_step:
        # Its caller may go on without it, so no time is spent on trials.
        enough = None if _misfits(spec, placed) else [each.term.rule for each in broken] or None
        return f"{told}; {as_wishes_in_words(spec.rules, enough)}"
    guesses = [task.fitted(*changes_for(spec.rules, nearest, each)) for each in (False, True)]
    return f"{told}; {advice(task, guesses)}"


def no_grouping(spec: Spec, nearest: Labels, stop_reason: str, effort: float) -> BaseException:
    if stop_reason == "interrupted":
        return KeyboardInterrupt()
    change = way_out(spec, nearest)
    if stop_reason == "optimal":
        return InfeasibleError(
            f"the rules are impossible: every grouping of these sizes breaks one{change}"
        )
    # The usual effort seldom misses a way that exists, so only a short search is told to go on.
    hurried = "; the search was short, so more time may do too" if effort < 0.5 else ""
    return InfeasibleError(f"the search found no way to meet the hard rules{change}{hurried}")


def notes_on(spec: Spec, labels: Labels) -> list[str]:
    """Raises if the search has broken a hard rule, which would be a bug."""
    if spec.rules is None:
        return []
    seating, placed = spec.rules.seating, Placed(labels, spec.sizes.titles)
    unmet = [each for each in audit(spec.rules, placed) if not each.is_surely_met]
    notes = list(map(str, unmet))
    is_broken = any(each.hard and not each.met for each in unmet)
    if _misfits(spec, placed) or _astray(spec.rules, placed) or is_broken:
        raise RuntimeError(f"the search broke a hard rule ({notes}); please report this")
    if (even := seating.even) and _misfits(replace(spec, sizes=even), placed):
        aim = "even" if max(even.lower) <= min(even.upper) else "near to their shares"
        running = placed.sizes[(placed.sizes > 0) | ~spec.sizes.is_optional]
        least = running.min(initial=placed.sizes.max())  # None runs if all are left out.
        notes.insert(
            0,
            f"the sizes run from {least} to {placed.sizes.max()}, "
            f"as {aim} as the search could make them under the rules",
        )
    if len(out := np.flatnonzero(labels == LEFT_OUT)):
        notes.append(f"left out, {len(out):,} of {len(labels):,}: {seating.roster.names(out)}")
    return notes
