"""The problem of one round, which some may miss."""

from dataclasses import dataclass, fields, replace

import numpy as np

from mdgp._arrays import LEFT_OUT, Floats, Labelled, Labels, Mask
from mdgp._checks import shown
from mdgp._problem.build import _with_elements
from mdgp._problem.encoding import encode
from mdgp._problem.features import Features
from mdgp._problem.outliers import keeping_closest
from mdgp._problem.sparse import SparseRows
from mdgp._problem.spec import Spec
from mdgp._rules.present import Present
from mdgp._rules.roster import Roster
from mdgp._rules.round_books import book_among, book_for_counting
from mdgp._rules.rulebook import Rulebook


@dataclass(frozen=True, eq=False)
class Attendance:
    """What a round's result must remember, so that it is reported as it was planned."""

    present: Mask
    column: str | None = None  # that which says who is absent


@dataclass(frozen=True, eq=False, kw_only=True)
class SpecWithAbsent(Spec):
    """For scoring and reporting only."""

    present: Mask


def _present(spec: Spec, mask: Mask) -> Present:
    return Present.of(spec.roster or Roster(spec.n), mask)


def _elements(spec: Spec) -> Floats | SparseRows | Features:
    return spec.features or spec.graph or spec.full_matrix()


def _with_outliers_anew(spec: Spec) -> Spec:
    if spec.rules is None or spec.rules.seating.central is None or not spec.leaves_out:
        return spec
    return replace(spec, rules=keeping_closest(spec.rules, _elements(spec), spec.lot)[0])


def without_column(spec: Spec, name: str | None) -> Spec:
    """The problem was built before that column was known to hold absences, and may balance it."""
    columns = [column for column in spec.columns if column.name != name]
    if len(columns) == len(spec.columns):
        return spec
    assert spec.roster is not None and spec.roster.reading is not None
    similar = spec.similar - {name}
    features = encode(columns, spec.n, spec.roster.reading._weights, spec.aims, similar)
    note = f"column {shown(name)} says who is absent, so it is not balanced"
    bare = replace(spec, matrix=None, columns=columns, similar=similar, notes=[*spec.notes, note])
    return _with_outliers_anew(_with_elements(bare, features, spec.roster))


def _features_among(features: Features, mask: Mask) -> Features:
    sparse = features.sparse and SparseRows.of(features.sparse.scipy()[mask])
    codes = features.codes[mask] if len(features.codes) else features.codes
    return replace(features, values=features.values[mask], codes=codes, sparse=sparse)


def book_of_round(spec: Spec, mask: Mask) -> Rulebook:
    """Its elements are those present."""
    assert spec.rules is not None
    if mask.all():
        return spec.rules
    book = book_among(spec.rules, _present(spec, mask))
    if book.seating.central is None:
        return book
    return _with_outliers_anew(spec_among(spec, mask, book)).rules or book


def spec_among(spec: Spec, mask: Mask, book: Rulebook) -> Spec:
    """The problem of those present, to search. It may hold a matrix, so it is not to be kept."""
    spec = replace(
        spec, sizes=book.seating.sizes, rules=book, closing=None, has_tied_outliers=False
    )
    if mask.all():
        return spec
    return replace(
        spec,
        matrix=None if spec.matrix is None else spec.matrix[np.ix_(mask, mask)],
        features=spec.features and _features_among(spec.features, mask),
        graph=spec.graph and SparseRows.of(spec.graph.scipy()[mask][:, mask]),
        roster=book.seating.roster,
        columns=[],
        sparse_table=None,
    )


def note_on_absent(spec: Spec, mask: Mask) -> list[str]:
    absent = np.flatnonzero(~mask)
    if not len(absent):
        return []
    return [f"absent, {len(absent):,} of {spec.n:,}: {_present(spec, mask).whole.names(absent)}"]


def spec_with_absent(spec: Spec, mask: Mask) -> Spec:
    """All elements are in it, but the absent are no part of its rules."""
    if mask.all():
        return spec
    parts = {field.name: getattr(spec, field.name) for field in fields(Spec)}
    book = spec.rules and book_for_counting(spec.rules, _present(spec, mask))
    notes = spec.notes + note_on_absent(spec, mask)
    return replace(
        SpecWithAbsent(**parts, present=mask),
        rules=book,
        notes=notes,
        closing=None,
        has_tied_outliers=False,
    )


def spec_for_labels(spec: Spec, given: object, labels: Labels) -> Spec:
    """For what the user has given, which is `labels` in numbers.

    Where the problem may leave some out, only a round's result can tell the absent from those.
    """
    attendance = getattr(given, "_attendance", None) if isinstance(given, Labelled) else None
    if attendance is not None:
        return spec_with_absent(without_column(spec, attendance.column), attendance.present)
    return spec if spec.leaves_out else spec_with_absent(spec, labels != LEFT_OUT)


def without_group(spec: Spec, labels: Labels) -> str:
    """What those with the label −1 are."""
    if not isinstance(spec, SpecWithAbsent):
        return "left out"
    return "absent or left out" if (labels[spec.present] == LEFT_OUT).any() else "absent"
