"""`Within`: the groups of each section, and their sizes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mdgp._arrays import Codes
from mdgp._cells import distinct, levels_of
from mdgp._checks import shown
from mdgp._errors import InfeasibleError, InputError
from mdgp._rules.kinds import Rule, Within
from mdgp._rules.roster import Roster
from mdgp._sizes import SizeKeywords, Sizes, resolve_sizes


@dataclass(frozen=True, eq=False)
class Sections:
    of_element: Codes
    of_group: Codes
    sizes: Sizes


def sections_of_elements(rules: Sequence[Rule], roster: Roster) -> tuple[list[str], Codes]:
    """The sections' titles, if there are any, and each element's section."""
    columns = []
    for rule in (rule for rule in rules if isinstance(rule, Within)):
        levels, codes = levels_of(roster.labels(rule))
        if codes.min() < 0:
            blank = roster.names(np.flatnonzero(codes < 0))
            raise InputError(f"{rule} gives no section for {blank}; give every element one")
        columns.append([levels[code] for code in codes.tolist()])
    if not columns:
        return [], np.zeros(roster.n, np.int32)
    found, of_element = distinct(zip(*columns, strict=True))
    return ["-".join(parts) for parts in found], of_element


def find_sections(rules: Sequence[Rule], roster: Roster, keywords: SizeKeywords) -> Sections:
    titles, of_element = sections_of_elements(rules, roster)
    if not titles:
        sizes = resolve_sizes(roster.n, keywords)
        return Sections(of_element, np.zeros(len(sizes.lower), np.int32), sizes)
    lower: list[int] = []
    upper: list[int] = []
    names: list[str] = []
    of_group: list[int] = []
    for section, (title, count) in enumerate(zip(titles, np.bincount(of_element), strict=True)):
        try:
            own = resolve_sizes(int(count), keywords)
        except InfeasibleError as error:
            raise InfeasibleError(f"in section {shown(title)}, {error}") from None
        lower += own.lower
        upper += own.upper
        names += [f"{title}-{name}" for name in own.names or range(1, len(own.lower) + 1)]
        of_group += [section] * len(own.lower)
    sizes = Sizes(tuple(lower), tuple(upper), tuple(names))
    return Sections(of_element, np.array(of_group, np.int32), sizes)
