"""Which of the groups that a search found gets which name."""

import numpy as np

from mdgp._arrays import Labels, pair_keys, renamed, sizes_of
from mdgp._problem.spec import Spec
from mdgp._rules.roles import alike_pools


class Lots:
    """Groups can trade places if they are equally large, or have the same bounds.

    Groups in different pools never do, but whole pools that are alike can.

    All that needs no labels is done at once, so that little is left for after the time limit.
    """

    def __init__(self, spec: Spec, seed: int) -> None:
        self._roles, m = spec.roles(), len(spec.sizes.lower)
        # Unlike NumPy's shuffles, these numbers are the same in every version of it.
        first, second = np.random.SeedSequence(seed).generate_state(2 * m, np.uint64).reshape(2, m)
        self._order = np.argsort(first, kind="stable")
        bounds = np.array(spec.sizes.lower), np.array(spec.sizes.upper)
        self._by_bounds = self._traded(np.argsort(second, kind="stable"), *bounds)
        self._copies = None  # These are equal for copies of a group that no rule tells apart.
        if spec.sizes.origins and spec.sizes.least_if_run:
            self._copies = [np.array(spec.sizes.origins), self._roles, *bounds]
        for number, pools in enumerate(alike_pools(spec.rules) if spec.rules else ()):
            lots = np.random.SeedSequence(seed, spawn_key=[number]).generate_state(len(pools))
            names = np.arange(m)
            names[pools] = pools[np.argsort(lots, kind="stable")]
            self._by_bounds = names[self._by_bounds]

    def _traded(self, order: Labels, *traits: Labels) -> Labels:
        """Among groups with the same role and traits, the names are dealt out in this order."""
        keys = (*traits, self._roles)
        names = np.empty(len(order), np.int64)
        names[order[np.lexsort([key[order] for key in keys])]] = np.lexsort(keys)
        return names

    def drawn_names(self, labels: Labels) -> Labels:
        """The same grouping, after groups that could trade places have drawn lots for them."""
        sizes = sizes_of(labels, len(self._order))
        return self.first_copies(renamed(labels, self._by_bounds[self._traded(self._order, sizes)]))

    def first_copies(self, labels: Labels) -> Labels:
        """The same grouping, in which "Solar car 2" runs only if "Solar car" does."""
        if self._copies is None:
            return labels
        is_empty = sizes_of(labels, len(self._order)) == 0
        names = np.empty(len(is_empty), np.int64)
        names[np.lexsort([is_empty, *self._copies])] = np.lexsort(self._copies)
        return renamed(labels, names)


def kept_names(labels: Labels, spec: Spec, initial: Labels) -> Labels:
    """The same grouping, each group named after the initial one that it shares most with."""
    kinds = list(zip(spec.roles().tolist(), spec.sizes.lower, spec.sizes.upper, strict=True))
    pairs, shared = np.unique(
        pair_keys(labels, initial)[np.minimum(labels, initial) >= 0], return_counts=True
    )
    names: dict[int, int] = {}
    free = set(range(len(kinds)))
    for pair in pairs[np.argsort(-shared, kind="stable")].tolist():
        group, name = divmod(pair, 1 << 32)
        if group not in names and name in free and kinds[group] == kinds[name]:
            names[group] = name
            free.remove(name)
    unnamed = [group for group in range(len(kinds)) if group not in names]
    by_kind = (sorted(groups, key=lambda g: (kinds[g], g)) for groups in (unnamed, free))
    names.update(zip(*by_kind, strict=True))
    found = renamed(labels, np.array([names[group] for group in range(len(kinds))]))
    # The largest overlap first is not always best in all, and the search's own names may be.
    return found if (found == initial).sum() > (labels == initial).sum() else labels
