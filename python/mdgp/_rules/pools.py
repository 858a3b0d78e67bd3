"""`across`: the groups that a rule counts as one pool.

A rule counts and reasons about pools just as it does about groups. It is simply given a seating and
a grouping whose groups are the pools. Without `across`, each group is a pool by itself.
"""

from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mdgp._arrays import Floats, Indices, Mask, renamed
from mdgp._cells import NOBODY, distinct, key_of, levels_of, text_of
from mdgp._checks import counted, is_list, listed, shown, suggestion
from mdgp._errors import InputError
from mdgp._options import option, option_name
from mdgp._rules.group_names import names_in
from mdgp._rules.keywords import keyword
from mdgp._rules.rule import Rule, frozen
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.sections import Sections
from mdgp._rules.term import Clause, Ints
from mdgp._size_keywords import ANY
from mdgp._sizes import Sizes

ACROSS_HELP = (
    "a label for each group, or a column of the groups' table; groups with the same label count "
    "as one"
)


@dataclass(frozen=True, repr=False)
class PoolingRule(Rule):
    """A rule that can count several groups as one."""

    _: KW_ONLY
    across: Any = keyword(None, str | list[str], "Across", ACROSS_HELP, qualifies=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        check_across(self)


def check_across(rule: Rule) -> None:
    """`across` is None, a column's name, or labels, which are kept as text."""
    across = vars(rule)["across"]
    if isinstance(across, Mapping | Set):
        raise InputError(
            f"across is {shown(across)}; list a label for each group in the groups' order, or "
            "name a column of the table of groups"
        )
    if across is not None and not isinstance(across, str):
        rule._set(across=tuple(map(text_of, frozen("across", across))))


def check_bounds(rule: Rule, check: Callable[[str, Any], float]) -> None:
    """Each of `at_least` and `at_most` is None, a number, one for each pool, or some by label."""
    for name in "at_least", "at_most":
        value = getattr(rule, name)
        if isinstance(value, Mapping):
            value = {text_of(key): check(f"{name}[{shown(key)}]", x) for key, x in value.items()}
        elif is_list(value):
            value = tuple(check(f"{name}[{k}]", x) for k, x in enumerate(value))
        elif value is not None:
            value = check(name, value)
        rule._set(**{name: value})


@dataclass(frozen=True, eq=False)
class Pools:
    rule: Rule
    of_group: Indices
    titles: tuple[str, ...]  # a pool's label, or else the title of its only group
    # What the user gives bounds for: the labels, and the listed groups that have none. The copies
    # of such a group are pools of their own, which share its entry.
    entry_names: tuple[str, ...]
    entries: Indices  # of each pool; −1 for one that takes no bounds
    are_given: bool

    @classmethod
    def of(cls, rule: Rule, sizes: Sizes, bounds_unlabelled: bool = True) -> "Pools":
        bases = np.array(sizes.bases)
        listed_names = _listed_names(sizes)
        across = getattr(rule, "across", None)
        if across is None:
            return cls(rule, np.arange(len(bases)), sizes.titles, listed_names, bases, False)

        labels, codes = _labels_of_groups(rule, across, sizes)
        # A group without a label is told from all others by a negative number.
        pools, of_group = distinct(np.where(codes < 0, -1 - np.arange(len(codes)), codes).tolist())
        titles = [labels[pool] if pool >= 0 else sizes.titles[-1 - pool] for pool in pools]
        keys = [pool if pool >= 0 else -1 - int(bases[-1 - pool]) for pool in pools]
        bounded = list(dict.fromkeys(key for key in keys if key >= 0 or bounds_unlabelled))
        names = [labels[key] if key >= 0 else listed_names[-1 - key] for key in bounded]
        places = {key: place for place, key in enumerate(bounded)}
        entries = np.array([places.get(key, -1) for key in keys])
        return cls(rule, of_group.astype(np.intp), tuple(titles), tuple(names), entries, True)

    @property
    def count(self) -> int:
        return len(self.titles)

    @property
    def noun(self) -> str:
        return "pool" if self.are_given else "group"

    @property
    def explained(self) -> str:
        """The end of a sentence about pools, which says what they are."""
        if not self.are_given:
            return ""
        labels = listed(self.entry_names, 4)
        return f", where a pool is the groups with one label ({labels})"

    def sums(self, of_groups: ArrayLike) -> Ints:
        sums = np.zeros(self.count, np.int64)
        np.add.at(sums, self.of_group, of_groups)
        return sums

    def groups_in(self, pools: Ints) -> Ints:
        return np.flatnonzero(np.isin(self.of_group, pools)) if self.are_given else pools

    def bounds(self) -> Floats:
        """A row of least and most for each pool, or one for all. A missing bound is infinite."""
        bounds = np.stack([self._bound("at_least", -np.inf), self._bound("at_most", np.inf)], 1)
        for least, most in bounds[bounds[:, 0] > bounds[:, 1]]:
            raise InputError(
                f"{self.rule} has {option_name('at_least')} {least:g} above "
                f"{option_name('at_most')} {most:g}; swap them"
            )
        return bounds[:1] if (bounds == bounds[0]).all() else bounds

    def _bound(self, name: str, missing: float) -> Floats:
        value, entries = getattr(self.rule, name), len(self.entry_names)
        if isinstance(value, dict):
            value = self._by_label(name, value, missing)
        elif isinstance(value, tuple) and len(value) != entries:
            if len(value) == self.count and self.entries.min() >= 0:
                return np.array(value, float)
            raise InputError(
                f"{self.rule} has {option_name(name)} {listed(value)} for "
                f"{counted(entries, self.noun)}; "
                f"give one number, or one for each {self.noun}"
                + (f": {listed(self.entry_names)}" if self.are_given else "")
            )
        each = np.broadcast_to(missing if value is None else value, entries)
        return np.append(each.astype(float), missing)[self.entries]

    def _by_label(self, name: str, given: dict[str, float], missing: float) -> list[float]:
        places = {key_of(label): place for place, label in enumerate(self.entry_names)}
        bounds = [missing] * len(self.entry_names)
        for label, bound in given.items():
            if key_of(label) not in places:
                hint = suggestion(label, self.entry_names)
                raise InputError(
                    f"{self.rule} has {name} for {shown(label)}, which is no {self.noun}"
                    + (hint or f"; choose from {listed(self.entry_names)}")
                )
            bounds[places[key_of(label)]] = bound
        return bounds

    def within(self, sections: Sections) -> "Pools":
        """Cut at the borders of the sections, for a rule that compares pools within each."""
        if not self.are_given or len(sections.of_group) != len(self.of_group):
            return self
        pairs = zip(self.of_group.tolist(), sections.of_group.tolist(), strict=True)
        parts, of_group = distinct(pairs)
        whole = [pool for pool, _ in parts]
        titles = tuple(self.titles[pool] for pool in whole)
        return replace(
            self, of_group=of_group.astype(np.intp), titles=titles, entries=self.entries[whole]
        )

    def are_optional(self, sizes: Sizes) -> Mask:
        """Whether all of a pool's groups are."""
        are_optional: Mask = self.sums(~sizes.is_optional) == 0
        return are_optional

    def seating(self, seating: Seating) -> Seating:
        """With the pools as its groups. If a pool crosses sections, all sections become one."""
        if not self.are_given:
            return seating
        pins = [
            {u: frozenset(self.of_group[sorted(own)].tolist()) for u, own in each.items()}
            for each in seating.pins
        ]
        return replace(
            seating,
            sections=self._sections(seating.sections),
            pins=pins,
            sizes=self._sizes(seating.sizes),
            even=seating.even and self._sizes(seating.even),
        )

    def _sections(self, sections: Sections) -> Sections:
        of_pool = np.zeros(self.count, np.int32)
        if len(sections.of_group) != len(self.of_group):  # A grouping is only being scored.
            return sections
        of_pool[self.of_group] = sections.of_group
        if np.array_equal(of_pool[self.of_group], sections.of_group):
            return replace(sections, of_group=of_pool)
        return Sections([], np.zeros_like(sections.of_element), np.zeros_like(of_pool))

    def _sizes(self, sizes: Sizes) -> Sizes:
        lower, upper = tuple(self.sums(sizes.lower).tolist()), self.sums(sizes.upper).tolist()
        return Sizes(lower, tuple(upper), self.titles)

    def placed(self, placed: Placed) -> Placed:
        """With the pools as its groups."""
        if not self.are_given:
            return placed
        if placed.m != len(self.of_group):
            raise InputError(
                f"{self.rule} has labels for {counted(len(self.of_group), 'group')}, but the "
                f"grouping has {placed.m}; name its groups as the problem does, or drop the rule"
            )
        return Placed(renamed(placed.labels, self.of_group), self.titles)

    def excused(self, seating: Seating, pooled: Placed) -> Mask:
        """The pools that are optional and empty, of which nothing is asked."""
        if pooled.m != self.count:  # The groups of another grouping all have members.
            return np.zeros(pooled.m, bool)
        excused: Mask = self.are_optional(seating.sizes) & (pooled.sizes == 0)
        return excused

    def clause(self, clause: Clause) -> Clause:
        """A clause that was made for the pooled seating, as one for the groups."""
        return replace(clause, pools=self.of_group) if self.are_given else clause

    def lapsing(self, clause: Clause, seating: Seating) -> Clause:
        """The same, where the bounds are to ask nothing of an optional pool that is empty."""
        are_optional = self.are_optional(seating.sizes)
        excludes_zero = (clause.bounds[:, 0] > 0) | (clause.bounds[:, 1] < 0)
        if (are_optional & excludes_zero).any():
            clause = replace(clause, lapses=are_optional.astype(np.int32))
        return self.clause(clause)


def joint_labels(rule: Rule, sizes: Sizes) -> list[str]:
    """A warning where a label lists another, as when a project has two supervisors."""
    across = getattr(rule, "across", None)
    labels = [] if across is None else _labels_of_groups(rule, across, sizes)[0]
    known = {key_of(label): label for label in labels}
    for label in labels:
        parts = names_in(label)
        shared = [known[part] for part in parts if part in known]
        if len(parts) > 1 and shared:
            return [
                f"{rule} takes {shown(label)} for a label of its own, which does not count for "
                f"{shown(shared[0])}; to count it there, give each name a column and a rule"
            ]
    return []


def _listed_names(sizes: Sizes) -> tuple[str, ...]:
    """Of the groups as the user listed them, before copies and sections repeated them."""
    if not sizes.origins:
        return sizes.titles
    return sizes.listed_names or tuple(str(g + 1) for g in range(max(sizes.origins) + 1))


def _labels_of_groups(
    rule: Rule, across: str | Sequence[str], sizes: Sizes
) -> tuple[list[str], Ints]:
    """The labels in order of appearance, and each group's; −1 where it is blank."""
    if sizes.is_open:
        raise InputError(
            f"{rule} has labels for the groups, so it does not go with {option('groups', ANY)}; "
            "give a number of groups, or drop the rule"
        )
    if isinstance(across, str):
        columns = {key_of(title): cells for title, cells in sizes.columns.items()}
        if key_of(across) in columns:
            return levels_of(columns[key_of(across)], NOBODY)
        if "," not in across:
            raise _no_such_column(rule, across, sizes)
        across = across.split(",")
    labels, codes = levels_of(across, [""])
    m, listed_groups = len(sizes.lower), len(_listed_names(sizes))
    if len(codes) == m:
        return labels, codes
    if len(codes) == listed_groups:
        return labels, codes[list(sizes.bases)]
    raise InputError(
        f"{rule} has {counted(len(codes), 'label')} in {option('across')} for "
        f"{counted(listed_groups, 'group')}; give one for each group: "
        f"{listed(_listed_names(sizes))}"
    )


def _no_such_column(rule: Rule, title: str, sizes: Sizes) -> InputError:
    problem = f"{rule} goes across {shown(title)}, but "
    if sizes.columns:
        hint = suggestion(title, sizes.columns) or f"; choose from {listed(list(sizes.columns))}"
        return InputError(f"{problem}the table of groups has no such column{hint}")
    return InputError(
        f"{problem}there is no table of groups with such a column; give one, or give a label for "
        f"each group: {listed(_listed_names(sizes))}"
    )
