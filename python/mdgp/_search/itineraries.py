"""Which groups each is to get over all rounds, and then in which order.

With nothing but choices, the first is a minimum-cost flow, which is solved by cancelling negative
cycles (Klein, 1967). The second is an equitable colouring of the edges of a bipartite graph, which
always exists (de Werra, 1971). So the two together are exact, as planning round by round is not.
"""

from collections.abc import Callable, Sequence

import numpy as np

from mdgp._arrays import LEFT_OUT, Indices, Labels, Mask
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.term import ANYWHERE
from mdgp._search.visits import Visits

_MOST_CELLS = 5_000_000  # of the table of each element's cost in each group
_MOST_GROUPS = 2000
_BARRED = 1 << 61  # The cost of a move that is not allowed. Twice that still fits in 64 bits.
_MOST_PATH = 1 << 59  # No path of allowed moves costs more.


def _costs(book: Rulebook) -> tuple[Labels, int]:
    """What each element costs in each group, and what it costs to get a group again.

    Each tier outweighs all that a cycle could gain in the later ones. The last tiers are dropped if
    64 bits cannot hold them all.
    """
    n, m = book.seating.roster.n, book.seating.m
    tiers = book.tiers
    wishes = tiers[tiers.index("new_groups") + 1 :]
    costs, span = np.zeros((n, m), np.int64), 1
    for tier in wishes:
        own = np.zeros((n, m), np.int64)
        for clause in book.clauses:
            if clause.kind == "placement" and clause.tier == tier:
                at = ~np.isin(clause.marks, (ANYWHERE, LEFT_OUT))
                amounts = clause.amounts[at] * clause.weight
                np.add.at(own, (clause.elements[at], clause.marks[at]), amounts)
        steps = int(np.ptp(own)) * (m + 1) + 1
        if span * steps * (m + 1) * n > _MOST_PATH:
            break
        costs = costs * steps + own
        span *= steps
    return costs, span


def _allowed(book: Rulebook) -> Mask:
    seating = book.seating
    allowed: Mask = seating.sections.of_element[:, None] == seating.sections.of_group
    for element, unit in enumerate(seating.unit.tolist()):
        if (groups := seating.pinned_units.get(unit)) is not None:
            allowed[element] = False
            allowed[element, sorted(groups)] = True
    return allowed


def _negative_cycle(arcs: Labels) -> tuple[list[int], int]:
    """By Bellman and Ford. Returns its nodes, or none if there is none, and the passes made."""
    count = len(arcs)
    distance, before = np.zeros(count, np.int64), np.full(count + 1, count)
    passes = 0
    while True:
        passes += 1
        through = distance[:, None] + arcs
        shortest = through.min(axis=0)
        shorter = np.flatnonzero(shortest < distance)
        if not len(shorter):
            return [], passes
        distance[shorter] = shortest[shorter]
        before[shorter] = through[:, shorter].argmin(axis=0)
        # Far enough back, each node has reached the extra one, which is the root, or a cycle.
        ancestor = before
        for _ in range(count.bit_length()):
            ancestor = ancestor[ancestor]
        if ancestor.min() < count:
            cycle = [int(ancestor.min())]
            while before[cycle[-1]] != cycle[0]:
                cycle.append(int(before[cycle[-1]]))
            return cycle[::-1], passes


class _Flow:
    """A seat is one element's place in one round. An arc is the cheapest move of a seat."""

    def __init__(self, visits: Visits, rounds: Labels, lower: Labels, upper: Labels) -> None:
        self._visits, self._lower, self._upper = visits, lower, upper
        self._costs, self._again = _costs(visits.book)
        self._allowed = _allowed(visits.book)
        numbers, self.owners = np.nonzero(rounds != LEFT_OUT)
        self.groups = rounds[numbers, self.owners]
        self._m = m = len(lower)
        self._held = np.zeros((rounds.shape[1], visits.bases.max() + 1), np.int64)
        np.add.at(self._held, (self.owners, visits.bases[self.groups]), 1)
        # The last node stands for the play in the sizes.
        self._arcs = np.full((m + 1, m + 1), _BARRED)
        self._movers = np.zeros((m, m), np.intp)
        self.work = 0  # the cells that have been read
        self._price_arcs_from(np.arange(m))

    def _prices(self, seats: Indices, g: int) -> Labels:
        """Of moving each of these seats from group g to each group."""
        owners, bases = self.owners[seats], self._visits.bases
        times = self._held[owners][:, bases] - (bases == bases[g])
        times[self._visits.homes[owners, None] == bases] = 0
        costs = self._costs[owners] + self._again * times
        return np.where(self._allowed[owners], costs - costs[:, [g]], _BARRED)

    def _price_arcs_from(self, groups: Indices) -> None:
        m = self._m
        for g in groups.tolist():
            seats = np.flatnonzero(self.groups == g)
            self._arcs[g, :m] = _BARRED
            if len(seats):
                prices = self._prices(seats, g)
                self._arcs[g, :m] = prices.min(axis=0)
                self._movers[g] = seats[prices.argmin(axis=0)]
            self.work += len(self.groups) + 10 * len(seats) * m
        totals = np.bincount(self.groups, minlength=m)
        self._arcs[m, :m] = np.where(totals > self._lower, 0, _BARRED)
        self._arcs[:m, m] = np.where(totals < self._upper, 0, _BARRED)

    def _move(self, seat: int, to: int) -> int:
        """Returns what it costs."""
        owner, g, bases = self.owners[seat], int(self.groups[seat]), self._visits.bases
        price = int(self._prices(np.array([seat]), g)[0, to])
        self._held[owner, bases[g]] -= 1
        self._held[owner, bases[to]] += 1
        self.groups[seat] = to
        return price

    def cancel_a_cycle(self) -> bool:
        """Returns whether that lowered the cost."""
        cycle, passes = _negative_cycle(self._arcs)
        self.work += 3 * passes * self._arcs.size
        arcs = zip(cycle, cycle[1:] + cycle[:1], strict=True)
        moves = [(int(self._movers[g, h]), g, h) for g, h in arcs if self._m not in (g, h)]
        if sum(self._move(seat, to) for seat, _, to in moves) >= 0:
            # One element may have been sent to two copies of a group, which no arc foresees.
            for seat, origin, _ in moves:
                self._move(seat, origin)
            return False
        moved = np.isin(self.owners, self.owners[[seat for seat, _, _ in moves]])
        self._price_arcs_from(np.union1d(self.groups[moved], [g for _, g, _ in moves]))
        return True


def _edge_colours(left: Sequence[int], right: Sequence[int], colours: int) -> list[int]:
    """After König (1916). Edge k joins left[k] and right[k], and no node has over `colours`."""
    nodes = max(right) + 1
    edge_at = [[-1] * colours for _ in range(nodes)]
    found = [0] * len(left)

    def paint(edge: int, colour: int) -> None:
        found[edge] = colour
        edge_at[left[edge]][colour] = edge_at[right[edge]][colour] = edge

    for edge, (one, other) in enumerate(zip(left, right, strict=True)):
        free, spare = edge_at[one].index(-1), edge_at[other].index(-1)
        # Exchanging these two colours along the path from `other` frees the first there.
        path, node, colour = [], other, free
        while (step := edge_at[node][colour]) != -1:
            path.append(step)
            node = left[step] + right[step] - node
            colour = free + spare - colour
        for step in path:
            edge_at[left[step]][found[step]] = edge_at[right[step]][found[step]] = -1
        for step in path:
            paint(step, free + spare - found[step])
        paint(edge, free)
    return found


def _in_rounds(owners: Labels, groups: Labels, present: Mask) -> Labels:
    """Each group's seats are shared evenly among the rounds, but for those of absentees."""
    rounds, n = present.shape
    order = np.argsort(groups, kind="stable")
    owners, groups = owners[order], groups[order]
    # A group is cut into nodes of one seat for each round.
    is_first = (np.arange(len(groups)) - np.searchsorted(groups, groups)) % rounds == 0
    nodes = n + np.cumsum(is_first) - 1
    labels = np.full(present.shape, LEFT_OUT)
    labels[_edge_colours(owners.tolist(), nodes.tolist(), rounds), owners] = groups
    for element in np.flatnonzero(~present.all(axis=0)).tolist():
        own, attends = labels[:, element], present[:, element]
        own[attends & (own == LEFT_OUT)] = own[~attends & (own != LEFT_OUT)]
        own[~attends] = LEFT_OUT
    return labels


def by_itineraries(
    visits: Visits, draft: Labels, lower: Labels, upper: Labels, goes_on: Callable[[int], bool]
) -> Labels | None:
    """Rounds with the same people as the draft, in which few get a group twice or one unwanted.

    `lower` and `upper` bound each group's seats in all rounds together, and `goes_on` is asked with
    the work so far. Other rules are ignored. There is no result if the problem is too large.
    """
    if draft.shape[1] * len(lower) > _MOST_CELLS or len(lower) > _MOST_GROUPS:
        return None
    flow = _Flow(visits, draft, lower, upper)
    while goes_on(flow.work) and flow.cancel_a_cycle():
        pass
    return _in_rounds(flow.owners, flow.groups, draft != LEFT_OUT)
