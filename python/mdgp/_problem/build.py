"""From checked elements, rules and size keywords to a problem's parts."""

from dataclasses import replace
from typing import Any

from mdgp import _core
from mdgp._arrays import Codes, Floats
from mdgp._cells import levels_of
from mdgp._checks import is_list
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._problem.aims import Aims
from mdgp._problem.features import Features
from mdgp._problem.outliers import keeping_closest
from mdgp._problem.sparse import MOST_DENSITY, SparseRows
from mdgp._problem.spec import MOST_ROWS_FOR_DISPERSION, SMALL_GRAPH, Spec
from mdgp._problem.strata import stratified_features, stratified_graph, stratified_matrix
from mdgp._rules.fewer_groups import with_largest_teams
from mdgp._rules.kinds.spread import Spread
from mdgp._rules.odd_choices import odd_choices
from mdgp._rules.remedies import with_remedies
from mdgp._rules.roster import Roster
from mdgp._rules.rule import checked_rules
from mdgp._rules.task import Task
from mdgp._size_keywords import ANY, SizeKeywords, given
from mdgp._sizes import plain_sizes, size_warnings

_UNEVEN = (
    "diversity puts the extreme rows in the larger groups; "
    "for groups that are alike, choose 'kplus' or 'average-diversity'"
)


def _needs_matrix(spec: Spec) -> str | None:
    """What it is that compares every pair, if anything does."""
    if spec.objective == "dispersion":
        return "dispersion"
    return option("groups", ANY) if spec.sizes.is_open else None


def _with_features(spec: Spec, features: Features, stratum: Codes | None) -> Spec:
    spec, cause = replace(spec, features=features), _needs_matrix(spec)
    if spec.sizes.is_open and spec.by_sums:
        raise InputError(
            f"the objective {spec.objective!r} cannot choose the number of groups; give a number, "
            f"or use {option('groups', ANY)} with 'diversity' and distances of both signs"
        )
    if cause and spec.n > MOST_ROWS_FOR_DISPERSION:
        remedy = "choose 'diversity' or 'kplus', which take millions"
        raise InputError(
            f"{cause} takes at most {MOST_ROWS_FOR_DISPERSION:,} rows, and there are {spec.n:,}; "
            + (remedy if cause == "dispersion" else "give a number of groups, or a sparse matrix")
        )
    if cause or (spec.n <= _core.LONG_TABLE and not spec.by_sums):
        matrix = spec.full_matrix()
        return replace(
            spec, matrix=matrix if stratum is None else stratified_matrix(matrix, stratum)
        )
    if stratum is None:
        return spec
    return replace(spec, features=stratified_features(features, stratum))


def _with_matrix(spec: Spec, distances: Floats | SparseRows, stratum: Codes | None) -> Spec:
    """However it was given, a matrix of mostly zeros is searched as a graph, and no other is."""
    if spec.by_sums:
        raise InputError(
            f"the objective {spec.objective!r} needs features, not distances; "
            "use Problem.from_features or from_table, or choose 'average-diversity'"
        )
    if not isinstance(distances, SparseRows):
        matrix = distances if stratum is None else stratified_matrix(distances.copy(), stratum)
        return replace(spec, matrix=matrix, graph=SparseRows.if_mostly_zeros(matrix))
    graph = distances if stratum is None else stratified_graph(distances, stratum)
    spec = replace(spec, graph=graph)
    if graph.density > MOST_DENSITY:
        return replace(spec, matrix=spec.full_matrix("use fewer rows"), graph=None)
    if spec.objective == "dispersion":
        return replace(spec, matrix=spec.full_matrix("choose 'diversity', which stays sparse"))
    return replace(spec, matrix=spec.full_matrix()) if spec.n <= SMALL_GRAPH else spec


def _gains_from_every_pair(spec: Spec) -> bool:
    if spec.graph:
        return bool(spec.graph.values.min(initial=0) >= 0)
    return spec.matrix is not None and bool(spec.matrix.min() >= 0)


def _gathers_all(spec: Spec) -> bool:
    """Whether one group can take everyone, and the objective would like that best."""
    wanted = (spec.rules and spec.rules.seating.even) or spec.sizes
    largest = max(spec.rules.seating.sections.populations) if spec.rules else spec.n
    if not wanted.is_optional.any() or len(wanted.upper) < 2 or min(wanted.upper) < largest:
        return False
    rules = [term.rule for term in spec.rules.terms] if spec.rules else []
    if any(getattr(rule, "at_most", None) is not None for rule in rules):
        return False
    if any(rule._NAMES_GROUPS for rule in rules):
        return False
    if spec.objective == "dispersion" or spec.aims.similar:
        return False
    return spec.features is not None or _gains_from_every_pair(spec)


def _with_elements(spec: Spec, elements: Floats | SparseRows | Features, roster: Roster) -> Spec:
    stratum = None
    if spec.aims.strata is not None and spec.objective != "dispersion":
        stratum = levels_of(roster.labels(Spread(spec.aims.strata)))[1]
    if isinstance(elements, Features):
        spec = _with_features(spec, elements, stratum)
    else:
        spec = _with_matrix(spec, elements, stratum)
    is_unbounded = spec.sizes.is_open and not spec.rules and spec.sizes.upper[0] >= spec.n
    if is_unbounded and spec.objective == "diversity" and _gains_from_every_pair(spec):
        warning = (
            "no distance is negative, so one group of all is as good as any; give the pairs that "
            f"belong apart negative numbers, or bound the groups with {option('max_size')}"
        )
        return replace(spec, warnings=[*spec.warnings, warning])
    if _gathers_all(spec):
        warning = (
            "the groups have no upper size, so those that may stay empty will do so wherever the "
            f"rules allow, perhaps leaving just one; bound them with {option('max_size')}"
        )
        return replace(spec, warnings=[*spec.warnings, warning])
    return spec


def build_spec(
    elements: Floats | SparseRows | Features,
    aims: Aims,
    rules: Any,
    sizes: SizeKeywords,
    roster: Roster,
) -> Spec:
    listed, book = checked_rules(rules) + aims.strata_rule(), None
    task = Task.of(listed, roster, sizes)
    sizes, closing, has_tie = task.sizes, None, False
    with with_remedies(task):
        if listed or set(given(sizes)) & {"leave_out", "optional", "copies"}:
            book, closing = with_largest_teams(task.rulebook(), sizes, task.columns)
        bounds = book.seating.sizes if book else plain_sizes(roster.n, sizes, roster.noun)
    if book and book.seating.leaves_out and sizes.get("leave_out") == "outliers":
        book, has_tie = keeping_closest(book, elements)
    wanted = (book and book.seating.even) or bounds
    warnings = [*task.warnings, *(book.warnings if book else [])]
    if book and not is_list(sizes.get("groups")):
        warnings += odd_choices(book.terms, bounds)
    warnings += size_warnings(sizes, wanted, roster.n, roster.noun)
    uneven = max(wanted.lower) > 1 + min(wanted.upper) and not aims.similar
    if isinstance(elements, Features) and aims.objective == "diversity" and uneven:
        warnings.append(_UNEVEN)
    if book and not (listed or book.extra or book.seating.leaves_out):
        book = None
    notes = list(book.notes) if book else []
    if sizes.get("leave_out") and not (book and book.seating.leaves_out):
        notes.append("the sizes have room for all, so none is left out")
    spec = Spec(
        None, bounds, aims, rules=book, roster=roster, task=task, warnings=warnings, notes=notes
    )
    if closing or has_tie:
        spec = replace(spec, variants_of=elements, closing=closing, has_tied_outliers=has_tie)
    return _with_elements(spec, elements, roster)
