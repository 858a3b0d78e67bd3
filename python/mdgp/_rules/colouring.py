"""Separations that clash only in combination. Groups are colours, and each pair is an edge."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from mdgp._checks import counted
from mdgp._rules.seating import Seating
from mdgp._rules.sets import Sets
from mdgp._rules.term import Clash

_MOST_EDGES = 20_000  # with more, the search is left to find the clash

_Graph = dict[int, set[int]]  # between units of one section


def _graph(apart: list[Sets], seating: Seating) -> _Graph:
    graph: _Graph = defaultdict(set)
    for sets in apart:
        for members in sets.members():
            places = list(
                zip(
                    seating.unit[members].tolist(),
                    seating.sections.of_element[members].tolist(),
                    strict=True,
                )
            )
            for u, section in places:
                graph[u].update(v for v, other in places if v != u and other == section)
    return graph


def _clique(graph: _Graph, start: int) -> list[int]:
    """Greedily."""
    clique, common = [start], graph[start]
    while common:
        clique.append(max(sorted(common), key=lambda v: len(graph[v])))
        common = common & graph[clique[-1]]
    return clique


def _odd_cycle(graph: _Graph, start: int, paths: dict[int, tuple[int, int]]) -> list[int]:
    """By breadth-first search. `paths` gains the parent and depth of each unit that is reached."""
    paths[start], queue = (start, 0), [start]
    for u in queue:
        for v in sorted(graph[u]):
            if v not in paths:
                paths[v] = u, paths[u][1] + 1
                queue.append(v)
            elif paths[v][1] == paths[u][1]:
                left, right = [u], [v]
                while left[-1] != right[-1]:
                    left.append(paths[left[-1]][0])
                    right.append(paths[right[-1]][0])
                return left + right[-2::-1]
    return []


def colouring_clashes(apart: list[Sets], seating: Seating, noun: str = "group") -> Iterator[Clash]:
    """`noun` is what the seating's groups are called."""
    if sum(int((np.bincount(sets.codes) ** 2).sum()) for sets in apart) > 2 * _MOST_EDGES:
        return
    graph, groups = _graph(apart, seating), seating.by_section(1).tolist()
    first = np.unique(seating.unit, return_index=True)[1] if graph else seating.unit
    paths: dict[int, tuple[int, int]] = {}
    for u in sorted(graph, key=lambda u: -len(graph[u])):
        m = groups[section := int(seating.sections.of_element[first[u]])]
        if len(graph[u]) >= m and len(units := _clique(graph, u)) > m:
            how, needed = "must all be apart", len(units)
        elif m == 2 and u not in paths and (units := _odd_cycle(graph, u, paths)):
            how, needed = "form a ring of odd length, each apart from the next", 3
        else:
            continue
        with_theirs = ", with those they are kept with," * bool(
            (np.bincount(seating.unit)[units] > 1).any()
        )
        yield Clash(
            f"{seating.roster.names(first[units], 12)}{with_theirs} {how}, but there "
            f"{'is' if m == 1 else 'are'} only {counted(m, noun)} for them",
            section=section,
            groups=needed if noun == "group" else None,
        )
