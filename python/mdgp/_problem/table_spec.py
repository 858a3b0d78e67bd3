"""A problem's parts from a table, to search or only to score."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from mdgp._problem.encoding import encode
from mdgp._problem.prepare import Prepared, prepare
from mdgp._problem.spec import Spec, build_spec
from mdgp._rules.idle import idle_labels
from mdgp._rules.kinds import Rule, checked_rules
from mdgp._rules.rulebook import rulebook_for_scoring
from mdgp._sizes import SizeKeywords
from mdgp._tables.table import Table


def _spec_of(
    ready: Prepared, objective: str, rules: Sequence[Rule], sizes: SizeKeywords, scale: bool
) -> Spec:
    features = encode(ready.columns, ready.roster.n, ready.weights, objective == "kplus", scale)
    spec = build_spec(features, objective, rules, sizes, ready.roster)
    return replace(spec, columns=ready.columns, notes=ready.notes + spec.notes)


def spec_for_search(
    table: Table, sizes: SizeKeywords, objective: str, rules: Any, scale: bool, **choices: Any
) -> Spec:
    listed = checked_rules(rules)
    return _spec_of(prepare(table, listed, **choices), objective, listed, sizes, scale)


def spec_for_scoring(
    table: Table,
    groups: list[str],
    objective: str,
    rules: Sequence[Rule],
    scale: bool,
    **choices: Any,
) -> Spec:
    """The groups exist already, so a rule that they cannot meet is counted rather than refused."""
    ready = prepare(table, rules, **choices)
    spec = _spec_of(ready, objective, (), {"groups": groups}, scale)
    book = rulebook_for_scoring(rules, ready.roster, spec.sizes)
    return replace(spec, rules=book, notes=spec.notes + idle_labels(book))
