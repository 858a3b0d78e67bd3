"""`Avoid`, which is `Apart` for the groups of an earlier grouping."""

from mdgp._rules.flag import Flag
from mdgp._rules.kinds.apart import ApartTerm
from mdgp._rules.rule import LABELS, Rule, Words


class Avoid(Rule):
    """As few pairs as possible from this earlier grouping meet again. A wish."""

    _WORDS = Words("New partners", "Few meet again from earlier groups.", LABELS)
    _FLAGS = (Flag("avoid", "COLUMN", "few pairs of this earlier grouping meet again"),)


class AvoidTerm(ApartTerm):
    TIER = "shares"

    def meaning(self) -> str:
        return "no pair from the earlier groups meets again"
