"""A bound on the objective that holds whatever becomes of the wishes."""

import math
from contextlib import suppress
from dataclasses import replace

from mdgp import _core
from mdgp._arrays import Labels, sizes_of
from mdgp._problem.outliers import reads_outliers
from mdgp._problem.spec import Spec
from mdgp._proof.cheap import cheap_bound
from mdgp._proof.clock import Clock, TimeUp
from mdgp._proof.ledger import has_whole_values
from mdgp._proof.scope import Scope
from mdgp._proof.semidefinite import semidefinite_bounds
from mdgp._rules.for_core import CoreGroups
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.seating import Seating
from mdgp._rules.term import Term
from mdgp._search.search import Search

_TINY = 30  # elements; up to here the search may try every grouping
_TIES = 1e-9  # of the objective; a search that says `optimal` may have taken that for a tie


def _differs_by_variant(term: Term, seating: Seating) -> bool:
    has_outliers = seating.central is not None
    is_tied = term.rule._NAMES_GROUPS or (has_outliers and reads_outliers(term))
    return term.tier == "hard" and is_tied


def _for_all_variants(book: Rulebook) -> Rulebook:
    """Without the hard rules that differ among them, which may also have made the sizes uneven."""
    terms = [term for term in book.terms if not _differs_by_variant(term, book.seating)]
    if len(terms) == len(book.terms):
        return book
    extra = [clause for clause in book.extra if clause.tier == "hard"]
    return Rulebook(replace(book.seating, pins=[], even=None), terms, extra=extra)


def _without_wishes(spec: Spec) -> Spec:
    if spec.rules is None:
        return spec
    book = _for_all_variants(spec.rules) if spec.has_variants else spec.rules
    # A clause that only comes near to its rule might rule out the best grouping.
    exact = [clause for term, clause in book.owned if term is None or term.is_exact]
    kept = [clause for clause in exact if clause.tier in ("hard", "evenness")]
    return replace(spec, rules=Rulebook(book.seating, [], extra=kept))


def _scope(spec: Spec, witness: Labels | None) -> Scope:
    """The witness shows how even the sizes can be."""
    if witness is None or not (spec.rules and spec.rules.seating.even):
        return Scope(spec, {})
    groups = CoreGroups(spec.rules.seating)
    sizes, (least, most) = sizes_of(groups.from_ours(witness), groups.count), groups.bounds()[2:]
    beyond = (least - sizes).clip(0) + (sizes - most).clip(0)
    return Scope(spec, {"evenness": int(beyond @ beyond)})


def bound_without_wishes(spec: Spec, witness: Labels | None, clock: Clock) -> float:
    """The `witness` is some grouping that meets the hard rules, if one is known."""
    spec = _without_wishes(spec)
    even = spec.rules and spec.rules.seating.even
    may_end = spec.n <= _TINY or (
        max((even or spec.sizes).upper) == 2 and spec.n <= _core.LONG_TABLE
    )
    needs_witness = even and witness is None and (spec.n <= _core.LONG_TABLE or not spec.by_sums)
    if may_end or needs_witness:
        run = Search(spec, 0).run(clock.limit(0.4), 1.0 if may_end else 0.1, None)
        reason, value = run.stop_reason().name, run.value()
        if witness is None and run.history():
            witness = spec.from_core(run.best().labels)
        if reason == "optimal" and run.history():
            return (
                value
                if has_whole_values(spec) or spec.objective == "dispersion"
                else value + _TIES * abs(value)
            )
        clock = Clock.of(0) if reason == "interrupted" else clock
    scope = _scope(spec, witness)
    try:
        found = cheap_bound(scope, clock)
    except KeyboardInterrupt:
        found = cheap_bound(scope, clock := Clock.of(0))
    with suppress(TimeUp, KeyboardInterrupt):
        for each in semidefinite_bounds(scope, clock):
            found = min(found, each)
    return (
        float(math.floor(found)) if spec.n <= _core.LONG_TABLE and has_whole_values(spec) else found
    )
