"""Hard rules that provably cannot be met, found before the search and named by the user's ids."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mdgp._changes import Change
from mdgp._checks import counted, listed, shown
from mdgp._rules.colouring import colouring_clashes
from mdgp._rules.kinds.apart import ApartTerm
from mdgp._rules.kinds.together import TogetherTerm
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.seating import Seating
from mdgp._rules.term import Clash, Term


def clashes(book: Rulebook) -> Iterator[Clash]:
    """Each may assume that those before it found nothing."""
    seating, hard = book.seating, [term for term in book.terms if term.rule.hard]
    yield from _across_sections(seating)
    if seating.leaves_out:  # then the rows that clash can be among those left out
        return
    if seating.unit.max() + 1 < len(seating.unit):
        yield from _of_units(book)
    yield from _of_pins(book)
    for term in hard:
        for clash in term.clashes(seating):
            yield replace(clash, changes=[*clash.changes, Change.to_wish(term.rule)])
    yield from colouring_clashes([t.sets for t in hard if isinstance(t, ApartTerm)], seating)


def _section_of_units(seating: Seating) -> NDArray[np.int32]:
    section = np.empty(seating.unit.max() + 1, np.int32)
    section[seating.unit] = seating.sections.of_element
    return section


def _across_sections(seating: Seating) -> Iterator[Clash]:
    for element in np.flatnonzero(
        _section_of_units(seating)[seating.unit] != seating.sections.of_element
    ):
        names = seating.members(seating.unit[element])
        yield Clash(f"{names} must be together, but are in different sections")


def _bins_needed(weights: NDArray[np.intp], room: int) -> int:
    """A lower bound for bin packing: L2 of Martello and Toth (1990), and one by counting."""
    sizes, counts = np.unique(weights, return_counts=True)
    needed = 0
    for least in [1, *sizes[2 * sizes <= room].tolist()]:
        # Those that leave no room for one of `least` waste the rest of their bin.
        filling = np.where(sizes > room - least, room, np.where(sizes >= least, sizes, 0))
        by_count = -(-int(counts[sizes >= least].sum()) // (room // least))
        needed = max(needed, -(-int(filling @ counts) // room), by_count)
    return max(needed, int(counts[2 * sizes > room].sum()))


def _of_units(book: Rulebook) -> Iterator[Clash]:
    seating, sections = book.seating, book.seating.sections
    weight, section_of = np.bincount(seating.unit), _section_of_units(seating)
    room = np.zeros(sections.count, int)
    np.maximum.at(room, sections.of_group, seating.sizes.upper)
    for unit in np.flatnonzero(weight > room[section_of]):
        terms = (term for term in book.terms if isinstance(term, TogetherTerm))
        why = next(filter(None, (term.cause_of(seating.unit == unit) for term in terms)), "")
        yield Clash(
            f"{seating.members(unit)} must be together, which is "
            f"{counted(weight[unit], seating.roster.noun)}, but no group holds more "
            f"than {room[section_of[unit]]}",
            [Change("max_size", int(weight.max()))],
            cause=why,
        )
    filled, groups = seating.by_section(np.array(seating.sizes.lower) > 0), seating.by_section(1)
    order, ends = np.argsort(section_of, kind="stable"), np.cumsum(np.bincount(section_of))
    for section, units in enumerate(np.split(order, ends[:-1])):
        where = sections.where(section)
        if len(units) < filled[section]:
            yield Clash(
                f"{where}there are only {counted(len(units), 'unit')} once "
                f"{seating.roster.noun}s are kept together, too few for {filled[section]} groups",
                [Change("optional", True)],
                section,
                len(units),
            )
        if (needed := _bins_needed(weight[units], room[section])) > groups[section]:
            largest = units[np.argsort(-weight[units], kind="stable")]
            yield Clash(
                f"{where}the sets that stay together do not fit in "
                f"{counted(groups[section], 'group')} of at most {room[section]}: they have "
                f"{listed(weight[largest], 12)} members, and the largest is "
                f"{seating.members(largest[0])}",
                [Change("max_size", int(room[section]) + 1)],
                section,
                needed,
            )


def _confining(book: Rulebook, units: list[int]) -> list[Term]:
    """The rules that keep any of these units out of some group."""
    members = np.flatnonzero(np.isin(book.seating.unit, units)).tolist()
    return [term for term in book.terms if any(u in term.pins for u in members)]


def _without_a_group(book: Rulebook, unit: int) -> Clash:
    seating, terms = book.seating, _confining(book, [unit])
    rules = " and ".join(dict.fromkeys(str(term.rule) for term in terms))
    joined = ", who must be together," * bool((seating.unit == unit).sum() > 1)
    section = " in their section" * bool(seating.sections.titles)
    return Clash(
        f"no group is left for {seating.members(unit)}{joined}{section} under {rules}",
        [Change.to_wish(term.rule) for term in terms],
    )


def _of_pins(book: Rulebook) -> Iterator[Clash]:
    """`Forbid` and hard choices and ratings are pins too, to the groups that they leave."""
    seating = book.seating
    weight, allowed = np.bincount(seating.unit), seating.pinned_units
    load: Counter[frozenset[int]] = Counter()
    for unit, groups in allowed.items():
        if not groups:
            yield _without_a_group(book, unit)
        load[groups] += int(weight[unit])
    for groups, own in load.items():
        inside = own + sum(load[frozenset([g])] for g in groups if len(groups) > 1)
        if inside > (room := sum(seating.sizes.upper[g] for g in groups)):
            units = [unit for unit, others in allowed.items() if others <= groups]
            titles = [shown(seating.sizes.titles[g]) for g in sorted(groups)]
            rules = [term.rule for term in _confining(book, units)]
            yield Clash(
                f"under {' and '.join(dict.fromkeys(map(str, rules)))}, "
                f"{counted(inside, seating.roster.noun)} can only be in group "
                f"{listed(titles, joint=' or ')}, where {room} fit: "
                f"{seating.roster.names(np.flatnonzero(np.isin(seating.unit, units)))}",
                [Change("max_size", -(-inside // len(groups))), *map(Change.to_wish, rules)],
            )
