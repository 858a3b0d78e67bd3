"""The rulebook of a round that some miss: the same groups, with sizes for those who are there."""

import copy
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mdgp._arrays import Labels
from mdgp._errors import InfeasibleError
from mdgp._optional_sizes import can_hold
from mdgp._rules.contradictions import clashes
from mdgp._rules.kinds.apart import ApartTerm
from mdgp._rules.present import Present
from mdgp._rules.probe import failing_sections
from mdgp._rules.remedies import as_wishes_in_words
from mdgp._rules.rulebook import Rulebook, _least_sizes, _units
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sections import Sections
from mdgp._rules.tallies import clause_of_sets
from mdgp._rules.term import Clause, Count, Term
from mdgp._rules.tiers import at_priority
from mdgp._rules.unsettled import Unsettled
from mdgp._sizes import Sizes


def _whole(numbers: Labels) -> tuple[int, ...]:
    return tuple(numbers.tolist())


def _sections_among(sections: Sections, present: Present) -> Sections:
    """A section of which nobody is present leaves its groups, which stay empty, to a neighbour."""
    attended, of_element = np.unique(sections.of_element[present.mask], return_inverse=True)
    of_group = (np.searchsorted(attended, sections.of_group, "right") - 1).clip(0)
    titles = [sections.titles[section] for section in attended] if sections.titles else []
    return Sections(titles, of_element.astype(np.int32), of_group.astype(np.int32))


def _people_for_groups(sections: Sections, present: Present) -> Labels:
    """How many are present in each group's section."""
    counts = np.bincount(sections.of_element[present.mask], minlength=sections.count)
    people: Labels = counts[sections.of_group]
    return people


def _closing_unattended(sizes: Sizes, sections: Sections, present: Present) -> Sizes:
    """The groups of a section that is away become optional, so that no rule asks for members."""
    people = _people_for_groups(sections, present)
    if people.all():
        return sizes
    return replace(sizes, least_if_run=_whole(np.where(people, sizes.least_if_run or 0, 1)))


def _sizes_among(sizes: Sizes, seating: Seating, present: Present) -> Sizes:
    """Where too few are present for the lower bounds, these all shrink in the same ratio."""
    sections = seating.sections
    people = _people_for_groups(sections, present)
    # With a full house all optional groups may have to run, but here some can stay empty.
    sizes = replace(sizes, lower=_whole(np.where(sizes.is_optional, 0, sizes.lower)))
    sizes = _closing_unattended(sizes, sections, present)
    needed = seating.by_section(sizes.lower)[sections.of_group]
    share, rest = np.divmod(np.array(sizes.lower) * people, np.maximum(1, needed))
    lower = np.where(people < needed, share, sizes.lower)
    upper = np.where(people < needed, share + (rest > 0), sizes.upper)
    return replace(sizes, lower=_whole(lower), upper=_whole(np.minimum(upper, people)))


def _closing_unfilled(sizes: Sizes, even: Sizes | None) -> tuple[Sizes, Sizes | None]:
    """An optional group that those present cannot fill is closed, and no wish asks for more."""
    if not sizes.least_if_run:
        return sizes, even
    upper = np.where(np.array(sizes.least_if_run) > sizes.upper, 0, sizes.upper)
    if even and even.least_if_run:
        wished = np.minimum(even.upper, upper)
        least = np.minimum(even.least_if_run, wished.clip(1))
        even = replace(even, upper=_whole(wished), least_if_run=_whole(least))
    return replace(sizes, upper=_whole(upper)), even


def _with_sizes(book: Rulebook, sizes: Sizes, even: Sizes | None, may_leave: bool) -> Rulebook:
    seating, n = book.seating, book.seating.roster.n
    sizes, even = _closing_unfilled(sizes, even)
    has_too_many = even is not None or sum(sizes.upper) < n or seating.sections.count > 1
    leaves_out = may_leave and sum(sizes.lower) < n and has_too_many
    seating = replace(seating, sizes=sizes, even=even, leaves_out=leaves_out)
    return replace(book, seating=seating, extra=book.extra + _least_sizes(seating))


def _with_whole_sizes(book: Rulebook, present: Present) -> Rulebook:
    whole = book.seating
    terms = [term.among(present) for term in book.terms]
    seating = replace(
        whole,
        roster=present,
        sizes=_closing_unattended(whole.sizes, whole.sections, present),
        sections=_sections_among(whole.sections, present),
        unit=_units(present.n, [term.joins for term in terms if term.joins]),
        pins=[term.pins for term in terms if term.pins],
        central=None if whole.central is None else whole.central[present.mask],
    )
    return Rulebook(seating, terms)


def _guesses(book: Rulebook, seating: Seating, present: Present) -> Iterator[Clause]:
    """Only the whole table shows whom an unsettled name is likely to mean."""
    for term in book.terms:
        if isinstance(term, ApartTerm):
            likely = present.of_sets(Unsettled.of(term.rule, term.roster).likely_pairs())
            if len(likely.elements):
                tier = "guesses" if term.rule.hard else term.tier
                clause = clause_of_sets("apart", tier, likely, term.pools.seating(seating))
                yield at_priority(term.pools.clause(clause), term.rule)


def _books_among(book: Rulebook, present: Present) -> Iterator[Rulebook]:
    """First with the user's sizes, as far as those present can fill them, and then looser ones."""
    whole, own = book.seating, _with_whole_sizes(book, present)
    own = replace(own, extra=list(_guesses(book, own.seating, present)))
    sizes = _sizes_among(whole.sizes, whole, present)
    even = whole.even and _sizes_among(whole.even, whole, present)
    yield _with_sizes(own, sizes, even, whole.leaves_out)

    # Hard rules may need smaller groups than the user allowed for a full house.
    no_least = replace(whole.sizes, lower=(0,) * whole.m)
    loose = _sizes_among(no_least, whole, present)
    for fewer in range(max(loose.least_if_run, default=1)):
        least = tuple(max(min(1, each), each - fewer) for each in loose.least_if_run)
        yield _with_sizes(own, replace(loose, least_if_run=least), even or sizes, whole.leaves_out)


def _has_room(seating: Seating) -> bool:
    """Whether some choice of the groups that run holds everyone, or else holds anyone."""
    sizes, sections = seating.sizes, seating.sections
    if not sizes.least_if_run:
        return True
    least, most = np.maximum(sizes.lower, sizes.least_if_run), np.array(sizes.upper)
    if seating.leaves_out:
        return bool((least <= most).any())
    for section, people in enumerate(sections.populations):
        own = sections.of_group == section
        optional = sizes.is_optional[own].tolist()
        if not can_hold(people, least[own].tolist(), most[own].tolist(), optional):
            return False
    return True


def book_among(book: Rulebook, present: Present) -> Rulebook:
    """Its elements are those present.

    Raises:
        InfeasibleError: They provably cannot meet the hard rules.
    """
    clash = None
    can_fail = book.seating.sizes.is_optional.any() or any(term.rule.hard for term in book.terms)
    for each in _books_among(book, present):
        if not can_fail:
            return each
        if not _has_room(each.seating):
            continue
        clash = next(clashes(each), None)
        if clash is None and not failing_sections(each):
            return each
    if clash:
        raise InfeasibleError(
            f"the rules are impossible for those present: {clash.reason}{clash.cause}; "
            f"{as_wishes_in_words(book)}"
        )
    return each


def _counted_among(term: Term, own: Term, seating: Seating, present: Present) -> Term:
    """The term of all elements, which leaves its counting to that of those present."""

    def count(_: Seating, placed: Placed) -> Count:
        found = own.count(seating, Placed(placed.labels[present.mask], placed.names))
        return replace(found, elements=present.elements[found.elements])

    counter = copy.copy(term)
    vars(counter).update(count=count, meaning=own.meaning)
    return counter


def book_for_counting(book: Rulebook, present: Present) -> Rulebook:
    """Its elements are all of the problem's, but the absent fail no rule and help to meet none."""
    own = _with_whole_sizes(book, present)
    terms = [
        _counted_among(term, own_term, own.seating, present)
        for term, own_term in zip(book.terms, own.terms, strict=True)
    ]
    return replace(book, terms=terms)
