"""A short search for any grouping that meets the hard rules. It is the same every time."""

import numpy as np

from mdgp import _core
from mdgp._arrays import Labels, sizes_of
from mdgp._rules.audit import audit
from mdgp._rules.for_core import CoreGroups, core_problem
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.seating import Placed


def nearest_grouping(book: Rulebook) -> Labels:
    seating, none = book.seating, np.zeros((book.seating.roster.n, 0), np.int32)
    alike = _core.Features(
        np.zeros((len(none), 1)), _core.Metric.__members__["euclidean"], none, np.zeros(0), 0
    )
    hard = [clause for clause in book.clauses if clause.tier == "hard"]
    problem = core_problem(
        _core.Elements(None, alike), _core.Objective.__members__["variance"], seating, hard
    )
    return CoreGroups(seating).to_ours(_core.nearest_to_hard_rules(problem))


def failing_sections(book: Rulebook) -> list[int]:
    """Those in which the probe found no way."""
    seating, labels = book.seating, nearest_grouping(book)
    sizes = sizes_of(labels, seating.m)
    failed = seating.sizes.misfits(sizes)
    for outcome in audit(book, Placed(labels, seating.sizes.titles), hard_only=True):
        if not outcome.met:
            failed[outcome.found.groups] = failed[labels[outcome.found.elements]] = True
    return sorted(set(seating.sections.of_group[failed].tolist()))
