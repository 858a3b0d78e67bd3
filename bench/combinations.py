"""Problems with 3 to 7 kinds of rule at once, built around a grouping that breaks none.

    case = plant("course", 120, seed=1)
    result = mdgp.solve(case.problem())
    case.broken(case.labels_of(result))  # {} if nothing is broken

The counts follow docs/rules.md and share no code with mdgp. As a script, it solves one case:

    python combinations.py course 120 1 [--kinds Request,Overlap,Spread] [--csv case.csv]
"""

import argparse
import csv
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

import mdgp

OUT = -1  # the label of a row that is left out
KINDS = (
    "Together", "Apart", "Pin", "Within", "Spread", "NotAlone", "Avoid",
    "Request", "Prefer", "Overlap", "Quota", "Total", "Stay",
)  # fmt: skip
# These are drawn only for an allocation. "Across" is another rule, on pools of groups.
ALLOCATING = ("Forbid", "Rate", "Capacity", "Across")
ALL_KINDS = KINDS + ALLOCATING
USUALLY_HARD = {"Together", "Apart", "Pin", "Within", "Total", "Stay", "Forbid", "Capacity"}


@dataclass(frozen=True)
class Setting:
    """How tight the rules are. A fraction is a part of the rows."""

    sizes: dict[int, int]  # from this many rows on, the size of a group
    usual: tuple[str, ...]  # these kinds are drawn four times as often as the others
    together: tuple[float, int]  # the rows that are in sets, and the largest set
    apart: float  # pairs
    pinned: float
    asking: float  # each names three, of whom one at least is a planted mate
    slots: tuple[int, int]  # how many there are, and in how many each row is free
    choices: int
    slack: float  # of a bounded total, either side of the mean


SETTINGS = {
    "school": Setting(
        {0: 10, 120: 30, 400: 25},
        ("Request", "Apart", "Together", "Spread", "NotAlone", "Quota", "Pin"),
        together=(0.06, 2), apart=0.15, pinned=0.05, asking=0.95, slots=(4, 2), choices=3,
        slack=0.01,
    ),
    "course": Setting(
        {0: 5},
        ("Overlap", "Within", "NotAlone", "Avoid", "Prefer", "Quota", "Request", "Apart"),
        together=(0.08, 2), apart=0.08, pinned=0.03, asking=0.4, slots=(20, 8), choices=5,
        slack=0.05,
    ),
    "lab": Setting(
        {0: 6, 120: 12, 400: 20},
        ("Together", "Spread", "Total", "Quota", "Pin", "Avoid", "Within"),
        together=(0.6, 4), apart=0.1, pinned=0.08, asking=0.2, slots=(5, 2), choices=3,
        slack=0.02,
    ),
}  # fmt: skip


@dataclass(frozen=True)
class Need:
    """One rule: as mdgp takes it, as plain data for other solvers, and how to count its faults."""

    rule: Any
    data: dict[str, Any]
    faults: Callable[[np.ndarray], int]

    @property
    def kind(self) -> str:
        return type(self.rule).__name__

    @property
    def title(self) -> str:
        """A hard rule has an exclamation mark."""
        return self.kind + "!" * self.rule.hard


@dataclass
class Case:
    setting: Setting
    planted: np.ndarray
    names: list[str]  # of the groups
    section: np.ndarray  # of each row, under a hard `Within`; otherwise 0
    least: int
    most: int
    keywords: dict[str, Any]
    table: dict[str, list[Any]]
    needs: list[Need] = field(default_factory=list)
    # Optional groups that the planted grouping leaves empty come last. For each of those: its
    # section, and the group of which it is a copy, or else itself.
    idle: list[tuple[int, int]] = field(default_factory=list)

    @property
    def n(self) -> int:
        return len(self.planted)

    @property
    def m(self) -> int:
        return len(self.names)

    def groups(self, labels: np.ndarray) -> list[np.ndarray]:
        """The members of each group, but for optional ones that are empty."""
        found = [np.flatnonzero(labels == g) for g in range(self.m)]
        return [own for own in found if len(own) or not self.idle]

    def originals(self, labels: np.ndarray) -> np.ndarray:
        """With each copy as the group that it is a copy of."""
        running = range(self.m - len(self.idle))
        return np.array([*running, *(original for _, original in self.idle), OUT])[labels]

    def problem(self, **keywords: Any) -> mdgp.Problem:
        """Keywords such as `objective` and `similar` go to `from_table`."""
        rules = [need.rule for need in self.needs]
        return mdgp.Problem.from_table(
            self.table, id="name", rules=rules, **self.keywords | keywords
        )

    def labels_of(self, result: mdgp.Result) -> np.ndarray:
        """Numbered as here, whatever the order of the result's groups."""
        return np.array([*map(self.names.index, result.group_names), OUT])[result.labels]

    def broken(self, labels: np.ndarray) -> dict[str, int]:
        sizes = [len(own) for own in self.groups(labels)]
        found = Counter(sizes=sum(not self.least <= size <= self.most for size in sizes))
        for need in self.needs:
            found[need.title] += int(need.faults(labels))
        return dict(+found)

    def write_csv(self, path: Path) -> None:
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([list(self.table), *zip(*self.table.values(), strict=True)])


class _Planter:
    """A method for each kind, which adds its columns and returns its needs."""

    def __init__(self, case: Case, rng: np.random.Generator, kinds: dict[str, bool]) -> None:
        self.case, self.rng, self.kinds, self.setting = case, rng, kinds, case.setting
        self.groups, self.ids = case.groups(case.planted), case.table["name"]
        self.n, self.m, self.planted = case.n, len(self.groups), case.planted
        self.has_scores = "Prefer" in kinds or "Rate" in kinds
        self.kept = np.flatnonzero(case.planted != OUT)
        self.sections = np.array([case.section[own[0]] for own in self.groups])  # of each group

    def _column(self, name: str, cells: dict[int, Any]) -> str:
        self.case.table[name] = [cells.get(u, "") for u in range(self.n)]
        return name

    def _flag(self, name: str, rows: Iterable[int]) -> np.ndarray:
        flag = np.isin(np.arange(self.n), list(rows))
        self.case.table[name] = np.where(flag, "yes", "no").tolist()
        return flag

    def _some(self, part: float) -> list[int]:
        return self.rng.choice(self.kept, max(2, round(part * len(self.kept))), False).tolist()

    def _near(self, u: int) -> np.ndarray:
        """The groups of this row's section."""
        return np.flatnonzero(self.sections == self.case.section[u])

    def _offered(self, u: int) -> np.ndarray:
        """Those, and its section's idle groups that are no copies."""
        own = self.case.section[u]
        idle = [g for g, entry in enumerate(self.case.idle, self.m) if entry == (own, g)]
        return np.array([*self._near(u), *idle])

    def _count(self, labels: np.ndarray, amounts: np.ndarray) -> np.ndarray:
        return np.array([amounts[own].sum() for own in self.case.groups(labels)], int)

    def _meetings(self, sets: list[list[int]]) -> Callable[[np.ndarray], int]:
        return lambda labels: sum(
            k * (k - 1) // 2 for own in sets for g, k in Counter(labels[own]).items() if g != OUT
        )

    def together(self, hard: bool) -> list[Need]:
        """Twins, partners, or one patient's samples."""
        (part, largest), sets = self.setting.together, []
        for own in self.groups:
            rest = self.rng.permutation(own).tolist()
            while len(rest) >= (k := self.rng.integers(2, largest + 1)):
                sets.append(rest[:k])
                rest = rest[k:]
        chosen = self.rng.permutation(len(sets))[: max(2, int(2 * part * self.n / (2 + largest)))]
        sets = [sets[k] for k in chosen]
        name = self._column("family", {u: f"F{k}" for k, own in enumerate(sets) for u in own})
        return [
            Need(
                mdgp.Together(name, hard=hard),
                {"sets": sets},
                lambda labels: sum(len(set(labels[own])) > 1 for own in sets),
            )
        ]

    def apart(self, hard: bool) -> list[Need]:
        """Pairs, among a fifth of the rows."""
        rows, pairs = self._some(0.2), set()
        for _ in range(max(2, round(self.setting.apart * self.n))):
            u = int(self.rng.choice(rows))
            others = [v for v in rows if self.planted[v] != self.planted[u]]
            pairs |= {tuple(sorted((u, int(self.rng.choice(others)))))} if others else set()
        sets = sorted(map(list, pairs))
        named = {u: "; ".join(self.ids[b] for a, b in sets if a == u) for u in rows}
        rule = mdgp.Apart(self._column("not with", named), hard=hard)
        self.case.keywords["kinds"]["not with"] = "people"
        return [Need(rule, {"sets": sets}, self._meetings(sets))]

    def _allowed(self, allowed: dict[int, list[int]], may_be_out: bool) -> Callable[..., int]:
        spare = [OUT] * may_be_out

        def faults(labels: np.ndarray) -> int:
            originals = self.case.originals(labels)
            return sum(originals[u] not in own + spare for u, own in allowed.items())

        return faults

    def _name(self, g: int) -> str:
        """Where groups are optional, without its section, so that it covers the copies there."""
        return self.case.names[g].split("-")[-1] if self.case.idle else self.case.names[g]

    def pin(self, hard: bool) -> list[Need]:
        """To one group, or to either of two."""
        allowed = {
            u: sorted({self.planted[u], *self.rng.choice(self._near(u), self.rng.integers(2))})
            for u in self._some(self.setting.pinned)
        }
        cells = {u: "|".join(map(self._name, own)) for u, own in allowed.items()}
        rule = mdgp.Pin(self._column("pinned", cells), hard=hard)
        return [Need(rule, {"allowed": allowed}, self._allowed(allowed, True))]

    def within(self, hard: bool) -> list[Need]:
        count = _section_count(self.m)
        section = self.case.section if hard else self.planted % count
        name = self._column("section", {u: f"S{s}" for u, s in enumerate(section)})
        return [
            Need(
                mdgp.Within(name, hard=hard),
                {"section": section},
                lambda labels: sum(len(set(section[own])) > 1 for own in self.case.groups(labels)),
            )
        ]

    def spread(self, hard: bool) -> list[Need]:
        """Two columns. In a section, the running count of "yes" follows the running size."""
        needs, section = [], self.case.section
        counted = np.ones(self.n, bool)
        if self.case.keywords.get("leave_out") == "outliers":
            counted = self.planted != OUT
        for name, part in ("female", self.rng.uniform(0.4, 0.6)), ("support", 0.22):
            rows: list[int] = []
            for s in np.unique(section):
                own = np.flatnonzero((section == s) & counted)
                place = self.rng.permutation(self.m + 1)[self.planted[own]]
                own = own[np.lexsort((self.rng.random(len(own)), place))]
                running = np.arange(len(own) + 1) * round(part * len(own)) // len(own)
                rows += own[np.diff(running) > 0].tolist()
            flag = self._flag(name, rows)

            def faults(labels: np.ndarray, flag: np.ndarray = flag) -> int:
                off = 0
                for own in filter(len, self.case.groups(labels)):
                    whole = flag[(section == section[own[0]]) & counted]
                    off += abs(flag[own].sum() * len(whole) - whole.sum() * len(own)) // len(whole)
                return off

            needs.append(Need(mdgp.Spread(name, hard=hard), {"flag": flag}, faults))
        return needs

    def notalone(self, hard: bool) -> list[Need]:
        """A minority, in twos and threes in half of the groups."""
        chosen = self.rng.permutation(self.m)[: max(2, self.m // 2)]
        parts = (self.rng.permutation(self.groups[g])[: self.rng.integers(2, 4)] for g in chosen)
        flag = self._flag("minority", np.concatenate(list(parts)))
        return [
            Need(
                mdgp.NotAlone("minority", ["yes"], hard=hard),
                {"flag": flag},
                lambda labels: (self._count(labels, flag) == 1).sum(),
            )
        ]

    def avoid(self, hard: bool) -> list[Need]:
        """Last term's teams of up to five, or a sample's replicates."""
        sets = []
        for s in np.unique(self.sections):
            groups = np.flatnonzero(self.sections == s)
            parts = [self.rng.permutation(self.groups[g]) for g in groups]
            for k in range(max(map(len, parts))):
                layer = self.rng.permutation([own[k] for own in parts if k < len(own)]).tolist()
                sets += [layer[i : i + 5] for i in range(0, len(layer), 5)]
        name = self._column("last time", {u: f"T{k}" for k, own in enumerate(sets) for u in own})
        return [Need(mdgp.Avoid(name, hard=hard), {"sets": sets}, self._meetings(sets))]

    def request(self, hard: bool) -> list[Need]:
        """A planted mate, and two others of the section."""
        named = {}
        for u in self._some(self.setting.asking):
            mate = self.rng.choice(np.setdiff1d(self.groups[self.planted[u]], [u]))
            near = np.flatnonzero(self.case.section == self.case.section[u])
            others = self.rng.choice(np.setdiff1d(near, [u, mate]), 2, False)
            named[u] = self.rng.permutation([mate, *others]).tolist()
        columns = [
            self._column(f"friend {k + 1}", {u: self.ids[own[k]] for u, own in named.items()})
            for k in range(3)
        ]
        return [
            Need(
                mdgp.Request(columns, hard=hard),
                {"named": named},
                lambda labels: sum(OUT != labels[u] not in labels[own] for u, own in named.items()),
            )
        ]

    def prefer(self, hard: bool) -> list[Need]:
        """The planted group at any rank, among others of which some are much more popular."""
        appeal, allowed = self.rng.lognormal(0, 1, self.case.m), {}
        for u in self._some(0.9):
            others = np.setdiff1d(self._offered(u), [self.planted[u]])
            count = min(self.setting.choices - 1, max(1, len(others) // 2))
            drawn = self.rng.choice(others, count, False, appeal[others] / appeal[others].sum())
            allowed[u] = self.rng.permutation([self.planted[u], *drawn]).tolist()
        columns = [
            self._column(f"choice {k + 1}", {u: self._name(g[k]) for u, g in allowed.items()})
            for k in range(min(map(len, allowed.values())))
        ]
        rule = mdgp.Prefer(columns, hard=hard)
        return [Need(rule, {"allowed": allowed}, self._allowed(allowed, hard))]

    def overlap(self, hard: bool) -> list[Need]:
        """Each planted group has one slot in common; the rest of a row's slots are random."""
        slots, each = self.setting.slots
        draws = self.rng.random((self.n, slots))
        for own in self.groups:
            draws[own, self.rng.integers(slots)] = -1
        free = draws.argsort(axis=1).argsort(axis=1) < each
        cells = {u: ";".join(f"slot {k}" for k in np.flatnonzero(free[u])) for u in range(self.n)}
        return [
            Need(
                mdgp.Overlap(self._column("free", cells), hard=hard),
                {"free": free},
                lambda labels: sum(not free[o].all(axis=0).any() for o in self.case.groups(labels)),
            )
        ]

    def _bounded(self, rule: Any, amounts: np.ndarray, least: int, most: int) -> Need:
        def faults(labels: np.ndarray) -> int:
            sums = self._count(labels, amounts)
            return int(((sums < least) | (sums > most)).sum())

        return Need(rule, {"amounts": amounts, "least": least, "most": most}, faults)

    def quota(self, hard: bool) -> list[Need]:
        """One or two in every group: a leader, a driver, a control sample."""
        parts = [self.rng.permutation(own)[: 1 + (self.rng.random() < 0.3)] for own in self.groups]
        flag = self._flag("leader", np.concatenate(parts))
        return [self._bounded(mdgp.Quota("leader", ["yes"], 1, 2, hard=hard), flag, 1, 2)]

    def total(self, hard: bool) -> list[Need]:
        """Whole numbers from 20 to 100, within bounds or else equal."""
        # The sum of ranks outranks equal totals, so with `Prefer` they may rightly be given up.
        is_equal = not hard and not self.has_scores and self.rng.random() < 0.6
        mean = round(60 * len(self.kept) / self.m)
        slack = 0 if is_equal else round(self.setting.slack * mean)
        loads = self.rng.integers(20, 101, self.n)
        for own in self.groups:
            aim = mean + self.rng.integers(-slack, slack + 1)
            while gap := aim - loads[own].sum():
                u = self.rng.choice(own)
                loads[u] = np.clip(loads[u] + np.clip(gap, -5, 5), 20, 100)
        self.case.table["load"] = loads.tolist()
        if not is_equal:
            # With `groups` alone, such bounds would set the head counts free.
            self.case.keywords |= {"min_size": self.case.least, "max_size": self.case.most}
            rule = mdgp.Total("load", mean - slack, mean + slack, hard=hard)
            return [self._bounded(rule, loads, mean - slack, mean + slack)]

        def faults(labels: np.ndarray) -> int:
            sums = self._count(labels, loads)
            sections = self.case.section[[own[0] for own in self.case.groups(labels)]]
            return sum(np.ptp(sums[sections == s]) > 1 for s in np.unique(sections))

        data = {"amounts": loads, "least": mean, "most": mean}
        return [Need(mdgp.Total("load", hard=False), data, faults)]

    def stay(self, hard: bool) -> list[Need]:
        """A fifth are new. Either nobody need move, or 15% were elsewhere and 20% may move."""
        hard = hard or self.has_scores  # as a wish, it would give way to the sum of ranks
        homes, moves = {u: self.planted[u] for u in self._some(0.8)}, None
        if self.rng.random() < 0.6:
            moves = round(0.2 * len(homes))
            for u in list(homes)[: round(0.15 * len(homes))]:
                homes[u] = self.rng.choice(self._near(u))
        name = self._column("earlier", {u: self.case.names[g] for u, g in homes.items()})
        return [
            Need(
                mdgp.Stay(name, moves, hard=hard),
                {"homes": homes, "moves": moves or 0},
                lambda labels: max(0, sum(labels[u] != g for u, g in homes.items()) - (moves or 0)),
            )
        ]

    def forbid(self, hard: bool) -> list[Need]:
        """A third of the rows are barred from a third of their other groups."""
        barred = {}
        for u in self._some(1 / 3):
            others = np.setdiff1d(self._offered(u), [self.planted[u]])
            barred[u] = self.rng.choice(others, max(1, len(others) // 3), False).tolist()
        cells = {u: "; ".join(map(self._name, own)) for u, own in barred.items()}

        def faults(labels: np.ndarray) -> int:
            originals = self.case.originals(labels)
            return sum(originals[u] in own for u, own in barred.items())

        return [Need(mdgp.Forbid(self._column("barred", cells), hard=hard), {}, faults)]

    def rate(self, hard: bool) -> list[Need]:
        """From 1 to 5. The planted group gets at least 4, and so do a few popular others."""
        appeal, ratings, allowed = self.rng.lognormal(0, 1, self.case.m), {}, {}
        for u in self._some(0.9):
            others = np.setdiff1d(self._offered(u), [self.planted[u]])
            count = min(self.setting.choices - 1, max(1, len(others) // 2))
            liked = self.rng.choice(others, count, False, appeal[others] / appeal[others].sum())
            allowed[u] = [self.planted[u], *liked]
            own = dict(zip(others, self.rng.integers(1, 4, len(others)), strict=True))
            own |= {g: self.rng.integers(4, 6) for g in allowed[u]}
            ratings[self.ids[u]] = {self._name(g): int(value) for g, value in own.items()}
        rule = mdgp.Rate(ratings, at_least=4, hard=hard)
        return [Need(rule, {"allowed": allowed}, self._allowed(allowed, hard))]

    def _pools(self, each: int) -> tuple[list[str], Callable[[np.ndarray], np.ndarray]]:
        """A label for each group that is listed, and a function from labels to their pools."""
        listed = self.case.keywords["groups"]
        pools = self.rng.permutation(len(listed)) % max(2, len(listed) // each)
        names = [name.split("-")[-1].removesuffix(" 2") for name in self.case.names]
        of_group = np.array([*(pools[listed.index(name)] for name in names), OUT])
        return [f"pool {pool}" for pool in pools], lambda labels: of_group[labels]

    def capacity(self, hard: bool) -> list[Need]:
        """Each supervisor of about three groups has room for at most one more than is planted."""
        across, pools_of = self._pools(3)
        heads = Counter(pools_of(self.planted).tolist())
        most = {label: heads[int(label.split()[1])] + int(self.rng.integers(2)) for label in across}

        def faults(labels: np.ndarray) -> int:
            counts = Counter(pools_of(labels[labels != OUT]).tolist())
            return sum(count > most[f"pool {pool}"] for pool, count in counts.items())

        return [Need(mdgp.Capacity(across, at_most=most, hard=hard), {}, faults)]

    def across(self, hard: bool) -> list[Need]:
        """Rivals are in different halves of a draw, or each room of four groups has a limit."""
        is_draw = self.rng.random() < 0.5
        across, pools_of = self._pools(self.n if is_draw else 4)
        pools = pools_of(self.planted)
        if is_draw:
            halves = (self.rng.permutation(np.flatnonzero(pools == half)) for half in (0, 1))
            sets = [[int(u), int(v)] for u, v in zip(*halves, strict=False)][: 2 + self.n // 10]
            meetings = self._meetings(sets)
            rule = mdgp.Apart(sets=sets, across=across, hard=hard)
            return [Need(rule, {}, lambda labels: meetings(pools_of(labels)))]
        flag = self._flag("needs a socket", self._some(0.3))
        held = Counter(pools[flag].tolist())
        most = {label: held[int(label.split()[1])] for label in across}

        def faults(labels: np.ndarray) -> int:
            counts = Counter(pools_of(labels[flag & (labels != OUT)]).tolist())
            return sum(count > most[f"pool {pool}"] for pool, count in counts.items())

        quota = mdgp.Quota("needs a socket", ["yes"], at_most=most, across=across, hard=hard)
        return [Need(quota, {}, faults)]


def _section_count(m: int) -> int:
    return next((count for count in (4, 2) if m % count == 0 and m >= 2 * count), 1)


def _drawn_kinds(setting: Setting, m: int, allocates: bool, rng: np.random.Generator) -> list[str]:
    kinds = ALL_KINDS if allocates else KINDS
    odds = np.array([4.0 if kind in (*setting.usual, *ALLOCATING) else 1.0 for kind in kinds])
    odds[kinds.index("Within")] *= _section_count(m) > 1
    return rng.choice(kinds, rng.integers(3, 8), False, odds / odds.sum()).tolist()


def _add_idle_groups(case: Case, groups: str, sections: int) -> None:
    """Half as many again that are optional, or else a copy of each."""
    listed, has_sections = case.keywords["groups"], case.names != case.keywords["groups"]
    more = [f"X{g + 1}" for g in range(1 + len(listed) // 2)]
    if groups == "copies":
        more = [f"{name} 2" for name in listed]
    case.names = list(case.names)
    for section in range(sections):
        for k, name in enumerate(more):
            original = section * len(listed) + k if groups == "copies" else case.m
            case.idle.append((section, original))
            case.names.append(f"S{section}-{name}" if has_sections else name)
    case.keywords |= {"optional": True, "min_size": case.least, "max_size": case.most}
    case.keywords |= {"copies": 2} if groups == "copies" else {"groups": listed + more}


def _reordered(need: Need, rng: np.random.Generator) -> Need:
    """Any order will do where all can be met, but a score must not come before other wishes."""
    if need.rule.hard or need.kind in ("Prefer", "Rate") or rng.random() < 0.5:
        return need
    order = {"priority": int(rng.integers(1, 3)), "weight": float(rng.choice([0.5, 1, 3]))}
    return replace(need, rule=replace(need.rule, **order))


def plant(
    setting: str,
    n: int,
    seed: int,
    *,
    kinds: Iterable[str] | None = None,
    hard: bool | None = None,
    free_sizes: bool = False,
    leave_out: str | None = None,
    groups: str | None = None,
) -> Case:
    """A case of about n rows. The same arguments give the same case.

    Args:
        setting: "school", "course" or "lab".
        kinds: In place of a draw. "Request!" is hard, and "Request?" a wish.
        hard: For every rule. By default a kind is as mdgp has it, but one time in four switched.
        free_sizes: Sizes may lie a fifth either side of the usual.
        leave_out: "any" or "outliers". About 8% more rows are added, which get no group.
        groups: "all run", "optional" or "copies" makes it an allocation. The rules about named
            groups are then drawn too, and half of the wishes get a priority and a weight.
    """
    rng, own = np.random.default_rng([seed, n, *setting.encode()]), SETTINGS[setting]
    size = own.sizes[max(start for start in own.sizes if start <= n)]
    m = n // size
    is_hard = {}
    for given in _drawn_kinds(own, m, groups is not None, rng) if kinds is None else kinds:
        kind = given.rstrip("!?")
        drawn = (kind in USUALLY_HARD) != (rng.random() < 0.25)
        is_hard[kind] = {"!": True, "?": False}.get(given[-1], drawn if hard is None else hard)

    count = _section_count(m) if is_hard.get("Within") else 1
    each, leeway = m // count, max(1, size // 5) * free_sizes
    sizes = np.full((count, each), size)
    steps = rng.integers(leeway + 1, size=(count, each // 2))
    sizes[:, : each // 2] += steps
    sizes[:, each - each // 2 :] -= steps
    spares = np.repeat(np.arange(count), max(1, round(0.08 * n / count)) * bool(leave_out))
    planted = np.repeat(np.arange(m), sizes.ravel())
    order = rng.permutation(len(planted) + len(spares))
    section = np.concatenate([planted // each, spares])[order]
    planted = np.concatenate([planted, np.full(len(spares), OUT)])[order]

    marks = rng.normal(60, 12, (2, len(planted)))
    marks[:, planted == OUT] += 300 * (leave_out == "outliers")
    table = {"name": [f"P{u:04}x" for u in range(len(planted))]}
    table |= {"mark": marks[0].round(1).tolist(), "age": marks[1].round(1).tolist()}
    names = [f"G{g + 1}" for g in range(each)]
    keywords: dict[str, Any] = {"groups": names, "kinds": {}}
    keywords |= {"min_size": size - leeway, "max_size": size + leeway} if free_sizes else {}
    if leave_out:
        keywords |= {"leave_out": leave_out, "min_size": size, "max_size": size}
    if is_hard.get("Within"):
        names = [f"S{s}-{name}" for s in range(count) for name in names]

    case = Case(own, planted, names, section, size - leeway, size + leeway, keywords, table)
    if groups in ("optional", "copies"):
        _add_idle_groups(case, groups, count)
    for kind in sorted(is_hard, key=ALL_KINDS.index):
        # A stream for each kind, so that dropping one leaves the others as they were.
        stream = np.random.default_rng([seed, n, ALL_KINDS.index(kind), *setting.encode()])
        case.needs += getattr(_Planter(case, stream, is_hard), kind.lower())(is_hard[kind])
    if groups:
        case.needs = [_reordered(need, rng) for need in case.needs]
    assert not case.broken(planted), case.broken(planted)
    return case


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("setting", choices=SETTINGS)
    parser.add_argument("rows", type=int)
    parser.add_argument("seed", type=int)
    parser.add_argument("--kinds", type=lambda text: text.split(","))
    parser.add_argument("--groups", choices=["all run", "optional", "copies"])
    parser.add_argument("--time-limit", type=float)
    parser.add_argument("--csv", type=Path, help="write the table")
    args = parser.parse_args()
    case = plant(args.setting, args.rows, args.seed, kinds=args.kinds, groups=args.groups)
    if args.csv:
        case.write_csv(args.csv)
    result = mdgp.solve(case.problem(), seed=args.seed, threads=1, time_limit=args.time_limit)
    print(*(need.title for need in case.needs), f"in {result.runtime:.1f} s")
    print("broken:", case.broken(case.labels_of(result)) or "nothing")


if __name__ == "__main__":
    main()
