"""The groups that rules name, where the user has not listed them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from mdgp._cells import key_of, levels_of
from mdgp._changes import Change, Mismatch
from mdgp._checks import counted, listed
from mdgp._rules.closing import Teams, in_natural_order
from mdgp._rules.group_names import entries_of
from mdgp._rules.kinds.stay import Stay, names_in_stay
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule, columns_of
from mdgp._rules.sections import find_sections
from mdgp._size_keywords import Asked, SizeKeywords, given
from mdgp._sizes import group_count

_BOUNDS = ("size", "min_size", "max_size")


def _are_numbers(names: Sequence[str]) -> bool:
    return all(re.fullmatch(r"[0-9]{1,9}(\.0)?", name) for name in names)


def _has_text(given: Any) -> bool:
    return any(map(_has_text, given)) if isinstance(given, tuple) else isinstance(given, str)


def _gives_indices(rule: Rule, own: list[str] | int, roster: Roster) -> bool:
    """Numbers from Python are indices, while those in a column or in quotes are names."""
    if isinstance(own, int):
        return True
    if not _are_numbers(own) or columns_of(rule, roster.table):
        return False
    return not any(map(_has_text, entries_of(rule, roster).values()))


def _gives_count(keywords: SizeKeywords) -> bool:
    has_lists = any(isinstance(keywords.get(name), Sequence) for name in _BOUNDS)
    return has_lists or bool(set(given(keywords)) & {"groups", "sizes", "shares"})


def _with_count(names: list[str], roster: Roster, asked: Asked) -> Asked:
    """The keywords say how many groups there are. Those get these names, and any others numbers."""
    m = group_count(roster.n, asked)
    are_own = _are_numbers(names) and all(float(name) <= max(m, len(names)) for name in names)
    if asked.names or are_own:
        return asked
    unused = (name for name in map(str, count(1)) if name not in names)
    more = [next(unused) for _ in range(m - len(names))]
    return replace(asked, names=(*in_natural_order(names[:m]), *more))


def _by_stay(rule: Stay, rules: Sequence[Rule], roster: Roster, keywords: SizeKeywords) -> Asked:
    names = names_in_stay(rule, roster)
    if not names or set(given(keywords)) - {"leave_out", "optional", "copies"}:
        asked = _with_count(names, roster, Asked.of(keywords))
        m = group_count(roster.n, asked)
        if len(names) <= m or not any(each._NAMES_GROUPS and each is not rule for each in rules):
            return asked
        # A team that another rule names must go on.
        teams = Teams.of(rule, rules, roster)
        needed = {
            title for title, is_named in zip(teams.titles, teams.is_named, strict=True) if is_named
        }
        if teams.have_indexed_rules or needed <= set(asked.names or map(str, range(1, m + 1))):
            return asked
        return replace(asked, names=teams.names(teams.survivors(m)))
    are_own = _are_numbers(names) and max(map(float, names)) <= len(names)
    return Asked.of({**keywords, "groups": len(names) if are_own else in_natural_order(names)})


def _has_room(m: int, n: int, keywords: SizeKeywords) -> bool:
    most = keywords.get("size") or keywords.get("max_size")
    is_short = isinstance(most, int) and m * most < n
    return not is_short or keywords.get("copies") is not None


def _as_groups(
    names: list[str], rules: Sequence[Rule], roster: Roster, keywords: SizeKeywords
) -> tuple[str, ...] | int | None:
    """The value of `groups` that the choices stand for. It is None if the sizes are to say.

    Numbers can also be those of groups that the sizes make: in Python their indices, and in a
    column the names 1, 2, 3.
    """
    if not _are_numbers(names):
        return in_natural_order(names)
    numbers = [int(float(name)) for name in names]
    are_indices = 0 in numbers or all(_gives_indices(rule, names, roster) for rule in rules)
    m = max(numbers) + 1 if are_indices else len(names)
    if any(keywords.get(name) is not None for name in _BOUNDS):
        by_sizes = group_count(roster.n, Asked.of({**keywords, "copies": None}))
        fit_sizes = max(numbers) + are_indices <= by_sizes
        if fit_sizes and (are_indices or not _has_room(m, roster.n, keywords)):
            return None
    if are_indices and m <= 2 * (len(names) + roster.n):
        return m
    return in_natural_order(list(map(str, numbers)))


def _is_copy(name: str, originals: set[str]) -> bool:
    return re.sub(r" \(*[0-9]+\)*$", "", key_of(name)) in originals


def _by_choices(
    chosen: Mapping[int, list[str] | int],
    rules: Sequence[Rule],
    roster: Roster,
    keywords: SizeKeywords,
) -> Asked:
    """`chosen` has what each rule of choices names, by its place among the rules."""
    lists = [own for own in chosen.values() if isinstance(own, list)]
    names = levels_of(name for own in lists for name in own)[0]
    choosers = [rules[k] for k in chosen]
    originals = set(map(key_of, names)) if keywords.get("copies") is not None else set()
    earlier = (name for r in rules if isinstance(r, Stay) for name in names_in_stay(r, roster))
    with_earlier = levels_of(
        [*names, *(each for each in earlier if not _is_copy(each, originals))]
    )[0]
    if _gives_count(keywords):
        asked = Asked.of(keywords)
        if asked.names is None and not _are_numbers(names) and len(names) > (asked.m or 0):
            raise Mismatch(
                f"{choosers[0]} names {counted(len(names), 'group')} ({listed(names)}), but there "
                f"are to be {asked.m}, so look for misspelt names",
                [Change("groups", len(names))],
            )
        named = _with_count(with_earlier, roster, asked)
        # Columns of ratings have an order of their own, which any lists of sizes follow.
        if asked.names is None and choosers[0]._COLUMN_KIND == "number" and len(names) == asked.m:
            return replace(asked, names=tuple(names))
        return named
    groups: Any = max((own for own in chosen.values() if isinstance(own, int)), default=None)
    if names:
        groups = _as_groups(with_earlier, choosers, roster, keywords)
        if choosers[0]._COLUMN_KIND == "number":
            groups = tuple(with_earlier)
    if groups is None:
        return Asked.of(keywords)
    optional = keywords.get("optional")
    asked = Asked.of(
        {**keywords, "groups": groups, "optional": True if optional is None else optional}
    )
    return replace(asked, wants_even=optional is None and asked.copies is None)


def _has_own_names(keywords: SizeKeywords) -> bool:
    groups = keywords.get("groups")
    return groups is not None and not isinstance(groups, int) and bool(Asked.of(keywords).names)


def _chosen(rules: Sequence[Rule], roster: Roster) -> dict[int, list[str] | int]:
    return {k: own for k, rule in enumerate(rules) if (own := rule._chosen_groups(roster))}


def lending_stay(
    rules: Sequence[Rule], roster: Roster, keywords: SizeKeywords, has_sections: bool
) -> Stay | None:
    """The one whose earlier groups lend their names, if nothing else names the groups."""
    stay = next((rule for rule in rules if isinstance(rule, Stay)), None)
    if stay is None or has_sections or _has_own_names(keywords):
        return None
    chosen = _chosen(rules, roster)
    if not chosen:
        return stay
    # Choices by index name nothing, but among numbered groups they do say how many there are.
    are_indices = all(_gives_indices(rules[k], own, roster) for k, own in chosen.items())
    return stay if are_indices and not _are_numbers(names_in_stay(stay, roster)) else None


def asked_under(
    rules: Sequence[Rule], roster: Roster, keywords: SizeKeywords, has_sections: bool
) -> Asked:
    """Choices or ratings define the groups. Failing those, a `Stay` lends them its names."""
    if _has_own_names(keywords):
        return Asked.of(keywords)
    if stay := lending_stay(rules, roster, keywords, has_sections):
        return _by_stay(stay, rules, roster, keywords)
    chosen = _chosen(rules, roster)
    if chosen and not (has_sections and _name_sections(chosen, rules, roster)):
        return _by_choices(chosen, rules, roster, keywords)
    return Asked.of(keywords)


def _name_sections(
    chosen: Mapping[int, list[str] | int], rules: Sequence[Rule], roster: Roster
) -> bool:
    """Whether the choices are of the groups that sections make, by index or as in "North-2"."""
    titles = tuple(f"{key_of(title)}-" for title in find_sections(rules, roster).titles)
    for k, own in chosen.items():
        if isinstance(own, int) or (_are_numbers(own) and not columns_of(rules[k], roster.table)):
            return True
        if all(key_of(name).startswith(titles) for name in own) or "0" in own:
            return True
    return False
