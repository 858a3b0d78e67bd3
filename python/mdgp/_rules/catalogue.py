"""The one list of rules. The flags, the saved file and the page all follow from it."""

from collections.abc import Callable
from typing import Any

from mdgp._options import RULE_TITLES
from mdgp._rules.kinds.apart import Apart, ApartTerm
from mdgp._rules.kinds.avoid import Avoid, AvoidTerm
from mdgp._rules.kinds.capacity import Capacity, CapacityTerm
from mdgp._rules.kinds.forbid import Forbid, ForbidTerm
from mdgp._rules.kinds.not_alone import NotAlone, NotAloneTerm
from mdgp._rules.kinds.overlap import Overlap, OverlapTerm
from mdgp._rules.kinds.pin import Pin, PinTerm
from mdgp._rules.kinds.prefer import Prefer, PreferTerm
from mdgp._rules.kinds.quota import Quota, QuotaTerm
from mdgp._rules.kinds.rate import Rate, RateTerm
from mdgp._rules.kinds.request import Request, RequestTerm
from mdgp._rules.kinds.spread import Spread, SpreadTerm
from mdgp._rules.kinds.stay import Stay, StayTerm
from mdgp._rules.kinds.together import Together, TogetherTerm
from mdgp._rules.kinds.total import Total, total_term
from mdgp._rules.kinds.within import Within, WithinTerm
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.term import Term
from mdgp._sizes import Sizes

# Each public class, and the term that counts it. The hard rules come first, and then the wishes,
# the weightiest first.
KINDS: dict[type[Rule], Callable[[Any, Roster, Sizes], Term]] = {
    Together: TogetherTerm,
    Apart: ApartTerm,
    Pin: PinTerm,
    Forbid: ForbidTerm,
    Within: WithinTerm,
    Capacity: CapacityTerm,
    Stay: StayTerm,
    Request: RequestTerm,
    Prefer: PreferTerm,
    Rate: RateTerm,
    Overlap: OverlapTerm,
    Quota: QuotaTerm,
    NotAlone: NotAloneTerm,
    Spread: SpreadTerm,
    Avoid: AvoidTerm,
    Total: total_term,
}

for _kind in KINDS:
    _kind.__module__ = "mdgp"
    RULE_TITLES[_kind.__name__] = _kind._WORDS.title


def kind_of(rule: Rule) -> type[Rule]:
    """Users may derive classes of their own from ours."""
    return next(kind for kind in KINDS if isinstance(rule, kind))


def term_of(rule: Rule, roster: Roster, sizes: Sizes) -> Term:
    return KINDS[kind_of(rule)](rule, roster, sizes)
