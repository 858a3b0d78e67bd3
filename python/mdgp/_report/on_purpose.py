"""Which rules are about a balanced column, and whether they ask for it to be unequal."""

import numpy as np

from mdgp._report.balance import Balance
from mdgp._rules.audit import Outcome
from mdgp._rules.kinds.apart import ApartTerm
from mdgp._rules.kinds.not_alone import NotAloneTerm
from mdgp._rules.kinds.quota import QuotaTerm
from mdgp._rules.kinds.spread import SpreadTerm
from mdgp._rules.kinds.total import BoundedTotalTerm, TotalTerm
from mdgp._rules.rule import columns_of
from mdgp._rules.seating import Placed
from mdgp._rules.term import Term
from mdgp._tables.columns.column import Column, Numeric

_PAIR = 2  # Keeping a row from being alone takes a group no further than this from its share.


def _reads(term: Term, column: Column) -> bool:
    table = term.roster.table
    if table is not None and column.name in map(table.find, columns_of(term.rule, table)):
        return True
    if isinstance(term, TotalTerm) and isinstance(column.values, Numeric):
        return np.array_equal(term.values, np.nan_to_num(column.values.values))
    return False


def may_unbalance(term: Term, column: Column) -> bool:
    """Whether the rule is about this column, and does anything but spread it out."""
    return not isinstance(term, SpreadTerm | ApartTerm) and _reads(term, column)


def _cannot_hold_shares(term: QuotaTerm, placed: Placed) -> bool:
    """Whether the bounds rule out a group's plain share of some level."""
    sizes, sets = term.pools.placed(placed).sizes, term.sets
    if len(term.asked) not in (1, len(sizes)):  # These are other groups than the problem's.
        return False
    totals = np.bincount(sets.codes, placed.kept[sets.elements], len(sets.names))
    shares = np.outer(sizes, totals) / sizes.sum()
    least, most = term.asked[:, :1], term.asked[:, 1:]
    return bool((((shares < least - 0.5) | (shares > most + 0.5)) & (sizes[:, None] > 0)).any())


def is_on_purpose(outcome: Outcome, balance: Balance, placed: Placed) -> bool:
    """A rule that the grouping does not meet excuses nothing."""
    term = outcome.term
    if not (outcome.met and may_unbalance(term, balance.column)):
        return False
    if isinstance(term, QuotaTerm):
        return _cannot_hold_shares(term, placed)
    if isinstance(term, TotalTerm):
        # Totals that are alike make unequal means only in groups of unequal sizes.
        has_own_bounds = isinstance(term, BoundedTotalTerm) and len(term.asked) > 1
        sizes = term.pools.placed(placed).sizes
        return has_own_bounds or bool(np.ptp(sizes[sizes > 0]))
    if isinstance(term, NotAloneTerm):
        return balance.imbalance < _PAIR
    return True
