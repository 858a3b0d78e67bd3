"""The sizes and rules as the user gave them, so that they can be changed and tried again."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, cast

from mdgp._changes import Change, Remedy
from mdgp._checks import is_list
from mdgp._rules.build import build_rulebook
from mdgp._rules.group_table import group_columns, size_titles, with_group_table
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, frozen
from mdgp._rules.rulebook import Rulebook
from mdgp._size_keywords import SizeKeywords, given

_PER_GROUP = ("sizes", "shares", "min_size", "max_size", "optional", "copies")
_BOUNDS = ("size", "sizes", "shares", "min_size", "max_size")


@dataclass(frozen=True, eq=False)
class Task:
    rules: tuple[Rule, ...]
    roster: Roster
    keywords: Mapping[str, Any]  # the size keywords that have a value
    columns: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)  # of the groups' table
    titles: Mapping[str, str] = field(default_factory=dict)  # in that table, of those keywords
    warnings: tuple[str, ...] = ()  # about that table

    @classmethod
    def of(cls, rules: Sequence[Rule], roster: Roster, keywords: SizeKeywords) -> "Task":
        table = group_columns(keywords.get("groups"))
        if table is not None:
            keywords = {**keywords, "groups": table}
        found, columns, warnings = with_group_table(keywords, roster.n)
        names, values = given(found), dict(found)
        titles = {
            name: title
            for name, title in size_titles(table or {}).items()
            if values.get(name) is not keywords.get(name)
        }
        plain = {
            name: list(frozen(name, own)) if is_list(own) and not isinstance(own, Mapping) else own
            for name, own in values.items()
            if name in names
        }
        return cls(tuple(rules), roster, plain, columns, titles, tuple(warnings))

    @property
    def sizes(self) -> SizeKeywords:
        return cast(SizeKeywords, self.keywords)

    def rulebook(self, may_probe: bool = True) -> Rulebook:
        return build_rulebook(self.rules, self.roster, self.sizes, self.columns, may_probe)

    def is_source_of(self, book: Rulebook) -> bool:
        """It is not where some are absent, or where rules were added."""
        has_rules = [id(term.rule) for term in book.terms] == list(map(id, self.rules))
        return has_rules and book.seating.roster is self.roster

    def value_before(self, change: Change) -> Any:
        if change.rule is None:
            return self.keywords.get(change.keyword)
        return getattr(change.rule, change.keyword)

    def changed(self, remedy: Remedy) -> "Task":
        keywords, rules = dict(self.keywords), {id(rule): copy.copy(rule) for rule in self.rules}
        for change in remedy:
            value = change.applied_to(self.value_before(change))
            if change.rule is not None:
                rules[id(change.rule)]._set(**{change.keyword: value})
            elif value is None:
                keywords.pop(change.keyword, None)
            else:
                keywords[change.keyword] = value
        return replace(self, rules=tuple(rules[id(rule)] for rule in self.rules), keywords=keywords)

    def fitted(self, *changes: Change) -> Remedy:
        """The changes in terms of the keywords that were given, less those that change nothing."""
        remedy = {
            each.target: each
            for change in changes
            for each in (self._fitted_sizes(change) if change.rule is None else [change])
        }.values()
        return tuple(
            each
            for each in remedy
            if each.applied_to(self.value_before(each)) != self.value_before(each)
        )

    def _fitted_sizes(self, change: Change) -> Iterator[Change]:
        keywords = self.keywords
        if change.keyword == "groups":
            if not isinstance(keywords.get("groups"), list):
                lists = [name for name in _PER_GROUP if isinstance(keywords.get(name), list)]
                yield change
                yield from (Change(name, None) for name in ["size", *lists])
        elif change.keyword == "max_size" and "size" in keywords:
            yield Change("size", change.value)
        elif change.keyword == "max_size" and {"sizes", "shares"} & set(keywords):
            yield from self.without_bounds()
        elif change.keyword not in _BOUNDS or change.keyword in keywords:
            yield change

    def without_bounds(self) -> Remedy:
        """The same groups, as even as the rules allow."""
        drops = tuple(Change(name, None) for name in _BOUNDS if name in self.keywords)
        lists = [each for each in self.keywords.values() if isinstance(each, list)]
        if "groups" in self.keywords or not drops:
            return drops
        if lists:
            return (Change("groups", len(lists[0])), *drops)
        if any(rule._LETS_CHOOSE for rule in self.rules):
            return drops
        usual_size = max(1, self.keywords[drops[0].keyword])
        return (Change("groups", max(1, self.roster.n // usual_size)), *drops)
