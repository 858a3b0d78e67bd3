"""Warnings for answers that become groups only because the choices define the groups."""

import difflib
import re
from collections import Counter
from collections.abc import Sequence

from mdgp._cells import key_of
from mdgp._checks import shown
from mdgp._options import option
from mdgp._rules.kinds.prefer import PreferTerm
from mdgp._rules.term import Term
from mdgp._sizes import Sizes

_NO_CHOICE = (
    r"\?+|any(thing|where| of them)?|either|whatever|no (preference|choice|idea)s?|not sure"
    r"|(i )?(don.?t|do not) (mind|care|know)|egal|peu importe"
)
_LEAST_LIKENESS = 0.85  # One slip in a name of seven letters stays above this.
_MOST_COMPARISONS = 20_000  # Beyond that, most names are rare, and rarity shows no slip.


def _is_slip(name: str, other: str) -> bool:
    """Names that differ in a number or a letter of their own, as "Lab A" does, are meant to."""
    differing = set(key_of(name).split()) ^ set(key_of(other).split())
    if not all(len(word) > 2 and word.isalpha() for word in differing):
        return False
    return difflib.SequenceMatcher(None, key_of(name), key_of(other)).ratio() >= _LEAST_LIKENESS


def odd_choices(terms: Sequence[Term], sizes: Sizes) -> list[str]:
    found, names, bases = [], sizes.listed_names or sizes.titles, sizes.bases
    for term in terms:
        if not isinstance(term, PreferTerm):
            continue
        chosen = ({names[bases[g]] for g in own} for own in term.ranks.values())
        counts = Counter(name for own in chosen for name in sorted(own))
        found += [
            f"{term.rule} takes {shown(name)} for a group; if it is none, leave those cells blank"
            for name in counts
            if re.fullmatch(_NO_CHOICE, key_of(name))
        ]
        rare = [name for name, count in counts.items() if count == 1]
        common = [name for name, count in counts.items() if count > 2]
        if len(rare) * len(common) > _MOST_COMPARISONS:
            continue
        found += [
            f"{term.rule} takes {shown(name)} and {shown(other)} for two groups; if they are one, "
            f"correct the table, and if not, list the groups in {option('groups')}"
            for name in rare
            for other in common
            if _is_slip(name, other)
        ]
    return found
