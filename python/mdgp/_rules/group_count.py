"""How many groups there are, where the size keywords leave the hard rules a say in it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mdgp._changes import Change, Impossible
from mdgp._checks import counted
from mdgp._errors import InfeasibleError
from mdgp._rules.contradictions import clashes
from mdgp._rules.probe import failing_sections
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.term import Clash, Ints

_MOST_PROBES = 10  # in vain, before the number of groups is taken not to be the trouble

Builder = Callable[[list[int]], Rulebook]  # for that many groups in each section


def _impossible(clash: Clash) -> Impossible:
    """To give up a rule comes last, since it is the greatest change."""
    count = [Change("groups", clash.groups)] if clash.groups else []
    changes = sorted([*clash.changes, *count], key=lambda change: change.keyword == "hard")
    return Impossible(f"the rules are impossible: {clash.reason}", changes, clash.cause)


def as_counted(build: Builder, counts: list[int]) -> Rulebook:
    book = build(counts)
    for clash in clashes(book):
        raise _impossible(clash)
    return book


def _past_clashes(build: Builder, counts: Ints, direction: int) -> tuple[Rulebook, Clash | None]:
    """Changes `counts` until nothing provably clashes. Also returns the first clash, if any."""
    book, first = build(counts.tolist()), None
    while clash := next(clashes(book), None):
        first = first or clash
        if clash.groups is None or (clash.groups - counts[clash.section]) * direction <= 0:
            raise _impossible(clash)
        counts[clash.section] = clash.groups
        try:
            book = build(counts.tolist())
        except InfeasibleError:
            raise _impossible(clash) from None
    return book, first


def _failing(build: Builder, counts: Ints) -> list[int]:
    try:
        book = as_counted(build, counts.tolist())
    except InfeasibleError:
        return list(range(len(counts)))
    return failing_sections(book)


def _first_that_works(build: Builder, counts: Ints, failing: list[int], direction: int) -> Ints:
    """In ever longer steps, and then by halving. If none works, `counts` is as good as any."""
    failed, tried = counts.copy(), counts.copy()
    for attempt in range(_MOST_PROBES):
        failed[failing] = tried[failing]
        tried[failing] += direction * (1 << max(0, attempt - 2))
        if tried.min() < 1:
            return counts
        if not (failing := _failing(build, tried)):
            break
    else:
        return counts
    while (open_ := np.abs(tried - failed) > 1).any():
        middle = np.where(open_, (tried + failed) // 2, tried)
        if failing := [section for section in _failing(build, middle) if open_[section]]:
            failed[failing] = middle[failing]
        else:
            tried = middle
    return tried


def as_needed(build: Builder, counts: list[int], direction: int, may_probe: bool) -> Rulebook:
    """As near to `counts` as the hard rules allow: upwards if `direction` is 1, or else down."""
    found = np.array(counts)
    book, clash = _past_clashes(build, found, direction)
    can_fail = any(term.bends_sizes for term in book.terms)
    if may_probe and can_fail and (failing := failing_sections(book)):
        found = _first_that_works(build, found, failing, direction)
        book = as_counted(build, found.tolist())
    if found.tolist() == counts:
        return book
    why = (
        clash.reason + clash.cause
        if clash
        else f"no way was found to meet the hard rules in {sum(counts):,}"
    )
    note = f"{counted(int(found.sum()), 'group')} were made, not {sum(counts):,}, because {why}"
    return replace(book, notes=[note])
