"""The cost of each kind of clause, in a `Program`. cpp/rules/ has the same costs for the search."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from mdgp._arrays import groups_of
from mdgp._proof.program import Expr, Program
from mdgp._rules.term import Clause, Ints, Term


def _parted(count: int, inside: int) -> int:
    return inside * (count - inside)


class Charges:
    """Each method is named for a kind, and yields costs. Where none is allowed, it forbids them."""

    def __init__(self, program: Program, clause: Clause, term: Term | None, most: int) -> None:
        self._program, self._model, self._scope = program, program.model, program.scope
        self._clause, self._term, self._most = clause, term, most
        self._amounts = clause.amounts if len(clause.amounts) else np.ones_like(clause.elements)
        # The groups that count as one, but for the spare ones. Most clauses have one in each.
        pools = clause.pools if len(clause.pools) else np.arange(self._scope.m)
        self._pools: dict[int, list[int]] = {}
        for g in program.real:
            self._pools.setdefault(int(pools[g]), []).append(g)
        self._runs: dict[int, Expr] = {}

    def total_cost(self) -> Expr:
        kind = "quota" if self._clause.kind in ("total", "request") else self._clause.kind
        return self._program.sum(list(getattr(self, kind)()))

    def _tallies(self) -> Iterator[tuple[int, Ints, Ints]]:
        marks = self._clause.marks.astype(np.int64)
        for tally, entries in enumerate(groups_of(marks, 0) if len(marks) else []):
            self._program.clock.check()
            yield tally, self._clause.elements[entries], self._amounts[entries]

    def _switch(self, elements: Ints | list[int]) -> list[Expr]:
        return self._program.switch(self._term, elements)

    def _slack(self, most: int) -> Expr:
        return self._program.number(0, min(most, self._most)) if self._most else 0

    def _tabled(self, load: Expr, most: int, cost: Callable[[int], int]) -> Expr:
        table = list(map(cost, range(most + 1)))
        index, found = self._program.number(0, most), self._program.number(min(table), max(table))
        self._model.add(index == load)
        self._model.add_element(index, table, found)
        return found

    def _bounds(self, pool: int) -> list[int]:
        row = pool if len(self._clause.bounds) > 1 else 0
        bounds: list[int] = self._clause.bounds[row].tolist()
        return bounds

    def _load(self, pool: int, elements: Ints, amounts: Ints | None = None) -> Expr:
        loads = [self._program.load(g, elements, amounts) for g in self._pools[pool]]
        return loads[0] if len(loads) == 1 else self._program.sum(loads)

    def _size(self, pool: int) -> Expr:
        sizes = [self._program.sizes[g] for g in self._pools[pool]]
        return sizes[0] if len(sizes) == 1 else self._program.sum(sizes)

    def _room(self, pool: int) -> int:
        return int(self._scope.upper[self._pools[pool]].sum())

    def _pools_in(self, section: int) -> list[int]:
        """For the kinds whose pools cross no section."""
        section_of = self._scope.section
        return [pool for pool, groups in self._pools.items() if section_of[groups[0]] == section]

    def _unless_empty(self, pool: int) -> list[Expr]:
        """The conditions under which the clause asks anything of that pool."""
        if not (len(self._clause.lapses) and self._clause.lapses[pool]):
            return []
        if pool not in self._runs:
            runs = self._runs[pool] = self._model.new_bool_var("")
            self._program.require(self._size(pool) >= 1, [runs])
            self._program.require(self._size(pool) == 0, [~runs])
        return [self._runs[pool]]

    def apart(self) -> Iterator[Expr]:
        program = self._program
        for _, elements, _ in self._tallies():
            if len(elements) > 1 and not self._most and not len(self._clause.pools):
                program.keep_apart(elements.tolist(), self._switch(elements))
            elif len(elements) > 1 and not self._most:
                switch = self._switch(elements)
                for pool in self._pools:
                    program.require(self._load(pool, elements) <= 1, switch)
            elif len(elements) > 1:
                # A pair can meet in one group only, so it needs only one cost.
                for pools in [list(self._pools)] if len(elements) == 2 else zip(self._pools):
                    yield (pairs := self._slack(math.comb(len(elements), 2)))
                    for pool in pools:
                        load = self._load(pool, elements)
                        for k in range(1, min(len(elements), self._room(pool))):
                            self._model.add(pairs >= k * load - math.comb(k + 1, 2))

    def together(self) -> Iterator[Expr]:
        for _, elements, _ in self._tallies():
            count, groups = len(elements), range(self._scope.m)
            if count == 2:
                yield 2 * (parted := self._slack(1))
                for g in groups:
                    self._model.add(self._program.load(g, elements, np.array([1, -1])) <= parted)
            for g in groups if count > 2 else ():
                yield self._tabled(self._program.load(g, elements), count, partial(_parted, count))

    def within(self) -> Iterator[Expr]:
        program = self._program
        for g in program.real:
            yield self._tabled(program.sizes[g], self._scope.upper[g], lambda k: math.comb(k, 2))
            for _, elements, _ in self._tallies():
                yield -self._tabled(
                    program.load(g, elements), len(elements), lambda k: math.comb(k, 2)
                )

    def not_alone(self) -> Iterator[Expr]:
        for _, elements, _ in self._tallies():
            switch = self._switch(elements)
            for g in self._program.real:
                excused = [self._model.new_bool_var("")] if self._most else []
                load = self._program.load(g, elements)
                self._program.require(load != 1, switch + [~each for each in excused])
                yield from excused

    def spread(self) -> Iterator[Expr]:
        program = self._program
        for tally, elements, _ in self._tallies():
            section, total, population = self._clause.tallies[tally].tolist()
            switch = self._switch(elements)
            for pool in self._pools_in(section):
                off = population * self._load(pool, elements) - total * self._size(pool)
                yield (slack := self._slack(self._room(pool)))
                for side in off, -off:
                    program.require(side <= population * slack + population - 1, switch)

    def quota(self) -> Iterator[Expr]:
        program = self._program
        for _, elements, amounts in self._tallies():
            is_request = self._clause.kind == "request"
            is_level = self._clause.kind == "quota"
            switch = self._switch(
                elements if is_level else elements[amounts < 0] if is_request else []
            )
            lowest, highest = int(amounts.clip(max=0).sum()), int(amounts.clip(0).sum())
            # A request can fall short in one group only.
            for pools in [list(self._pools)] if is_request else zip(self._pools):
                least, most = self._bounds(pools[0])
                yield (slack := self._slack(max(least - lowest, highest - most, 0)))
                for pool in pools:
                    load = self._load(pool, elements, amounts)
                    conditions = switch + self._unless_empty(pool)
                    if least > lowest:
                        program.require(load + slack >= least, conditions)
                    if most < highest:
                        program.require(load - slack <= most, conditions)

    def least_size(self) -> Iterator[Expr]:
        """An optional group costs those who would have to leave or to join, whichever are fewer."""
        for g in self._program.real:
            least, size = self._bounds(g)[0], self._program.sizes[g]
            if least > 1:
                yield (slack := self._slack(least))
                closes = self._model.new_bool_var("")
                self._program.require(size <= slack, [closes])
                self._program.require(size + slack >= least, [~closes])

    def equal(self) -> Iterator[Expr]:
        """A group that lies d above the mean, rounded down, costs d (d − 1)."""
        program, elements, switch = self._program, self._clause.elements, self._switch([])
        if self._clause.knee:
            assert not self._most, "only a cost of 0 can be stated; see `can_state`"
            yield from self.quota()
            return
        if len(self._clause.lapses):
            yield from self._equal_to_guess(switch)
            return
        widest = int(np.abs(self._amounts).sum())
        reach = min(2 * widest, math.isqrt(self._most)) + 1
        for section in range(self._scope.section.max() + 1):
            pools = self._pools_in(section)
            mean, offs = program.number(-widest - 1, widest), []
            for pool in pools:
                offs.append(off := program.number(1 - reach, reach))
                program.require(off == self._load(pool, elements, self._amounts) - mean, switch)
                self._model.add_multiplication_equality(
                    cost := self._slack(reach * reach), [off, off - 1]
                )
                yield cost
            self._model.add_linear_constraint(program.sum(offs), 0, len(pools) - 1)

    def _equal_to_guess(self, switch: list[Expr]) -> Iterator[Expr]:
        """Among optional groups, the search measures from the bounds and not from the true mean."""
        program, reach = self._program, math.isqrt(self._most) + 1
        for pool in self._pools:
            least, most = self._bounds(pool)
            load = self._load(pool, self._clause.elements, self._amounts)
            off = program.number(-reach, reach)
            program.require(off == load - least, switch + self._unless_empty(pool))
            for runs in self._unless_empty(pool):
                program.require(off == 0, [~runs])
            yield (cost := self._slack(reach * (reach + 1)))
            self._model.add_multiplication_equality(cost, [off, off - (most - least)])

    def overlap(self) -> Iterator[Expr]:
        program, needed = self._program, self._bounds(0)[0]
        has = np.zeros((self._scope.n, self._clause.marks.max(initial=0) + 1), bool)
        has[self._clause.elements, self._clause.marks] = True
        switches = [self._switch([u]) for u in range(self._scope.n)]
        lacks = [np.flatnonzero(~row).tolist() for row in has]
        for g in program.real:
            program.clock.check()
            common = [self._model.new_bool_var("") for _ in has.T]
            absent, is_used = [~tick for tick in common], self._model.new_bool_var("")
            for u, inside in program.inside[g].items():
                ruled_out = [is_used, *(absent[tick] for tick in lacks[u])]
                self._model.add_bool_and(ruled_out).only_enforce_if([inside, *switches[u]])
            yield (slack := self._slack(needed))
            program.require(program.sum(common) + slack >= needed * is_used, [])

    def placement(self) -> Iterator[Expr]:
        program, forgiven = self._program, self._clause.forgiven
        costs = [
            int(amounts.sum()) if g == self._scope.m else program.load(g, elements, amounts)
            for g, elements, amounts in self._tallies()
        ]
        yield (slack := self._slack(int(np.abs(self._amounts).sum())))
        program.require(program.sum(costs) <= slack + forgiven, self._switch([]))
