"""Clauses whose cost depends only on where each element is."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from mdgp._rules.term import ANYWHERE, Clause


def placement(tier: str, gains: Mapping[int, Mapping[int, int]], cost: int, **more: Any) -> Clause:
    """Each of these elements has that cost, less its gain in the group where it is."""
    entries = [(u, g, -gain) for u, own in gains.items() for g, gain in own.items()]
    entries += [(u, ANYWHERE, cost) for u in gains]
    elements, marks, amounts = np.array(entries, np.int64).reshape(-1, 3).T
    return Clause("placement", tier, elements, marks, amounts, **more)
