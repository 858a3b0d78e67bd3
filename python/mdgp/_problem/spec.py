"""A problem's checked parts, for the package's own use."""

import os
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from mdgp import _core
from mdgp._arrays import Floats, Labels
from mdgp._machine import require_room_for_matrix
from mdgp._problem.aims import BY_SUMS, Aims
from mdgp._problem.features import Features
from mdgp._problem.sparse import SparseRows
from mdgp._problem.trade import rated_clauses
from mdgp._rules.build import build_rulebook
from mdgp._rules.fewer_groups import Closing
from mdgp._rules.for_core import CoreGroups, core_problem
from mdgp._rules.roles import roles_of
from mdgp._rules.roster import Roster
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.task import Task
from mdgp._rules.term import Clause, Ints
from mdgp._size_keywords import SizeKeywords
from mdgp._sizes import Sizes
from mdgp._tables.columns.column import Column

MOST_ROWS_FOR_DISPERSION = 10_000
SMALL_GRAPH = 1000  # Up to this many nodes a graph has a dense copy, so every method can compete.
_DEMANDING = ("together", "within", "request", "quota", "total", "equal", "overlap")
_MORE_WORK, _MOST_RAISED_WORK = 6, 1.2e9


@dataclass(frozen=True, eq=False)
class Spec:
    matrix: Floats | None
    sizes: Sizes
    aims: Aims = field(default_factory=Aims)
    name: str | None = None
    features: Features | None = None
    graph: SparseRows | None = None  # the matrix, if it is mostly zeros
    rules: Rulebook | None = None
    roster: Roster | None = None
    task: Task | None = None  # what the rules and sizes were made from, for trying remedies
    columns: list[Column] = field(default_factory=list)  # for the report
    sparse_table: SparseRows | None = None  # in their place, for sparse features
    similar: frozenset[str] = frozenset()  # those of them in which members are to be alike
    warnings: list[str] = field(default_factory=list)  # doubts that could change the groups
    notes: list[str] = field(default_factory=list)
    least_distance: float = -np.inf  # nearer pairs are kept apart, where the rules allow
    # One of many searches, as for rounds or folds, skips the solver's try at wishes and the extra
    # search behind the note on means.
    is_one_step: bool = False
    # It is one of several equally good variants, of which variants.py chooses one.
    variants_of: Floats | SparseRows | Features | None = None  # the elements, without any strata
    closing: Closing | None = None  # Which earlier groups close is still to be drawn.
    has_tied_outliers: bool = False  # Which rows are outliers is still to be drawn.
    lot: int | None = None  # the seed that has drawn the outliers
    identity: bytes = field(default_factory=lambda: os.urandom(8))  # it outlasts pickling

    @property
    def objective(self) -> str:
        return self.aims.objective

    @property
    def noun(self) -> str:
        """What messages call an element."""
        return self.roster.noun if self.roster else "element"

    @property
    def by_sums(self) -> bool:
        return self.objective in BY_SUMS

    @property
    def leaves_out(self) -> bool:
        return bool(self.rules and self.rules.seating.leaves_out)

    @property
    def has_trade(self) -> bool:
        """Whether some wishes are traded against the objective."""
        return bool(self.rules and not all(each.is_idle for each in self.rules.traded))

    @property
    def has_variants(self) -> bool:
        return self.variants_of is not None

    @property
    def is_exact(self) -> bool:
        """Whether the core ranks groupings just as the rules do. Only then is its best optimal."""
        if self.has_variants:  # The core sees only one of them.
            return False
        return self.rules is None or self.rules.is_exact

    @property
    def is_reweighted(self) -> bool:
        """Whether the matrix is more than the distances between the features."""
        return self.matrix is not None and self.aims.strata is not None

    @property
    def n(self) -> int:
        if self.graph:
            return len(self.graph)
        return len(self.features.values if self.features else self.full_matrix())

    def full_matrix(self, remedy: str = "use fewer rows") -> Floats:
        if self.matrix is not None:
            return self.matrix
        require_room_for_matrix(self.n, remedy, self.noun)
        if self.graph:
            return self.graph.dense()
        assert self.features is not None
        return self.features.core().pairwise_distances()

    def core_elements(self) -> _core.Elements:
        if self.graph and self.objective != "dispersion" and self.least_distance == -np.inf:
            matrix = self.matrix if self.n <= SMALL_GRAPH else None
            return _core.Elements(matrix, None, graph=self.graph.core())
        features = self.features.core() if self.features else None
        matrix = self.full_matrix() if self.graph else self.matrix
        return _core.Elements(matrix, features, self.is_reweighted)

    def core_objective(self) -> _core.Objective:
        name = "variance" if self.by_sums else self.objective.replace("-", "_")
        return _core.Objective.__members__[name]

    def core(self) -> _core.Problem:
        elements, objective = self.core_elements(), self.core_objective()
        if self.rules is None:
            return _core.Problem(elements, self.sizes.lower, self.sizes.upper, objective, None)
        seating, clauses = self.rules.seating, self.rules.clauses
        return core_problem(
            elements, objective, seating, clauses, self.least_distance, self._traded
        )

    @cached_property
    def _traded(self) -> list[Clause]:
        if self.rules is None or not self.has_trade:
            return []
        return rated_clauses(self.core_elements(), self.core_objective(), self.rules)

    def charge(self, labels: Labels) -> float:
        """What the traded wishes take off the objective, when groupings are ranked."""
        if not self.has_trade:
            return 0.0
        return _core.charge(self.core(), self.to_core(labels).astype(np.int32))

    def work_per_effort(self) -> float:
        """Rules that are hard to meet at all get more, where the problem is small."""
        clauses = self.rules.clauses if self.rules else []
        is_hard = self.leaves_out or any(each.kind in _DEMANDING for each in clauses)
        is_hard |= self.has_trade  # It takes three searches.
        usual = _core.work_per_effort(self.n)
        return max(usual, min(_MORE_WORK * usual, _MOST_RAISED_WORK)) if is_hard else usual

    def roles(self) -> Labels:
        return roles_of(self.rules) if self.rules else np.zeros(len(self.sizes.lower), np.int64)

    def to_core(self, labels: Labels) -> Ints:
        return CoreGroups(self.rules.seating).from_ours(labels) if self.rules else labels

    def from_core(self, labels: Ints) -> Labels:
        if self.rules and self.leaves_out:
            return CoreGroups(self.rules.seating).to_ours(labels)
        return labels.astype(np.int64)

    def with_rulebook(self) -> "Spec":
        """With one, even if it has no rules, for a caller that adds clauses of its own."""
        sizes: SizeKeywords = {
            "min_size": self.sizes.lower,
            "max_size": self.sizes.upper,
            "groups": self.sizes.names,
        }
        return (
            self
            if self.rules
            else replace(self, rules=build_rulebook((), self.roster or Roster(self.n), sizes))
        )
