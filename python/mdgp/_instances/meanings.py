"""The problem that a CP-Lib, Gset or METIS file stands for, as a greatest sum inside groups."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from mdgp._arrays import Floats
from mdgp._errors import InputError
from mdgp._instances.graph import Graph
from mdgp._instances.header import Header
from mdgp._options import option
from mdgp._problem.problem import Problem
from mdgp._rules.kinds.total import Total
from mdgp._rules.remedies import sizes_without_rules
from mdgp._size_keywords import SizeKeywords, given


def clique_partitioning(matrix: Floats, asked: SizeKeywords, name: str) -> Problem:
    sizes = Header(len(matrix), {"groups": "any"}).keywords(asked)
    return _named(Problem(matrix, **sizes), name)


def max_cut(graph: Graph, asked: SizeKeywords, name: str) -> Problem:
    """The weights are negated, so the cut is the objective plus the total weight."""
    sizes = Header(graph.n, {"groups": 2, "min_size": 0}).keywords(asked)
    notes = []
    if _is_groups_alone(asked):
        notes.append(
            f"{option('groups')} alone makes the sizes as even as possible; "
            f"for a cut with any sizes, add {option('min_size', 0)}"
        )
    return _named(Problem(-graph.matrix(), **sizes), name, graph.warnings, notes)


def graph_partitioning(graph: Graph, asked: SizeKeywords, name: str) -> Problem:
    """The cut is the total weight less the objective."""
    if not given(asked):
        raise InputError(
            f"a METIS file gives no number of groups; add one, as in {option('groups', 2)}"
        )
    warnings = list(graph.warnings)
    notes = []
    rules = []
    weights = graph.vertex_weights
    # Where all vertices weigh the same, to count them is to weigh them.
    if weights is not None and (weights != weights[0]).any():
        if _is_groups_alone(asked):
            rules = _weight_limits(weights, len(sizes_without_rules(graph.n, asked).lower))
            limits = ", ".join(f"{rule.at_most:.15g}" for rule in rules)
            notes.append(f"the file's vertex weights are balanced, to at most {limits} a group")
        else:
            warnings.append(
                "the file's vertex weights are not used, as the sizes asked for count vertices; "
                f"to balance the weights, give only a number of groups, as in {option('groups', 2)}"
            )
    return _named(Problem(graph.matrix(), rules=rules, **asked), name, warnings, notes)


def _is_groups_alone(asked: SizeKeywords) -> bool:
    groups: Any = asked.get("groups")
    return given(asked) == ["groups"] and not (isinstance(groups, str) and groups == "any")


def _weight_limits(weights: Floats, m: int) -> list[Total]:
    """A limit for each kind of weight, which is ⌈n / m⌉ if each vertex weighs 1.

    A limit of ⌈total / m⌉ often cannot be met. This one can, by giving each vertex in turn to the
    lightest group. Several limits may still clash, so then they are wishes.
    """
    rules = []
    for column in weights.T:
        heaviest = column.max()
        limit = float(np.floor((column.sum() - heaviest) / m) + heaviest)
        rules.append(Total(column.tolist(), at_most=limit, hard=weights.shape[1] == 1))
    return rules


def _named(
    problem: Problem, name: str, warnings: Sequence[str] = (), notes: Sequence[str] = ()
) -> Problem:
    spec = problem._spec
    return Problem._of(
        replace(spec, name=name, warnings=[*warnings, *spec.warnings], notes=[*notes, *spec.notes])
    )
