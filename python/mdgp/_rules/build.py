"""From rules and size keywords to a rulebook in which nothing provably clashes."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import count

from mdgp._cells import key_of
from mdgp._checks import counted, shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._rules.group_count import as_counted, as_needed
from mdgp._rules.kinds.prefer import Prefer, names_in_choices
from mdgp._rules.kinds.stay import Stay, names_in_stay
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.rulebook import Rulebook, rulebook_with
from mdgp._rules.sections import find_sections
from mdgp._size_keywords import ANY, Asked, SizeKeywords, given, is_open
from mdgp._sizes import group_count


def _in_natural_order(names: list[str]) -> tuple[str, ...]:
    """Team 2 comes before Team 10."""
    return tuple(
        sorted(names, key=lambda name: re.sub(r"\d+", lambda x: x[0].zfill(20), key_of(name)))
    )


def _named_by(rule: Prefer | Stay, roster: Roster, keywords: SizeKeywords) -> Asked:
    """Groups that have no names take those that the rule uses."""
    names = (
        names_in_stay(rule, roster) if isinstance(rule, Stay) else names_in_choices(rule, roster)
    )
    are_numbers = all(re.fullmatch(r"[0-9]+(\.0)?", name) for name in names)
    if names and not set(given(keywords)) - {"leave_out"}:
        return Asked.of(
            {
                **keywords,
                "groups": len(names)
                if are_numbers and max(map(float, names)) <= len(names)
                else _in_natural_order(names),
            }
        )
    asked = Asked.of(keywords)
    m = group_count(roster.n, asked)
    if asked.names or (are_numbers and all(float(name) <= max(m, len(names)) for name in names)):
        return asked
    if isinstance(rule, Prefer) and len(names) > m:
        if asked.m:
            raise InputError(
                f"{rule} names {counted(len(names), 'group')}, {shown(names)}, but there are to be "
                f"{m}; correct the names, or ask for them with {option('groups', len(names))}"
            )
        # Each that is chosen is offered, and the sizes are bounds on it.
        return replace(
            asked,
            m=len(names),
            names=_in_natural_order(names),
            size=None,
            max_size=asked.size or asked.max_size,
        )
    unused = (name for name in map(str, count(1)) if name not in names)
    more = [next(unused) for _ in range(m - len(names))]
    return replace(asked, names=(*_in_natural_order(names[:m]), *more))


def _needs_given_groups(rule: Rule, reason: str) -> InputError:
    return InputError(
        f"{rule} {reason}, so it does not go with {option('groups', ANY)}; "
        "give a number of groups, or drop the rule"
    )


def _for_any_number(rules: Sequence[Rule], roster: Roster, asked: Asked) -> Rulebook:
    """The search has a group for each element, so an empty one must meet every rule."""
    for rule in rules:
        if rule._NAMES_GROUPS:
            raise _needs_given_groups(rule, "names groups")
    book = rulebook_with([roster.n], rules, roster, find_sections((), roster), asked)
    for term in book.terms:
        for clause in term.clauses(book.seating):
            bounds = clause.bounds.reshape(-1, 2)
            excludes_zero = (bounds[:, 0] > 0).any() or (bounds[:, 1] < 0).any()
            if clause.kind == "equal" or len(bounds) > 1 or excludes_zero:
                raise _needs_given_groups(term.rule, "asks something of every group")
    return as_counted(lambda _: book, [roster.n])


def build_rulebook(rules: Sequence[Rule], roster: Roster, keywords: SizeKeywords) -> Rulebook:
    if is_open(keywords):
        return _for_any_number(rules, roster, Asked.of(keywords))
    sections = find_sections(rules, roster)
    naming = next((rule for rule in rules if isinstance(rule, Prefer | Stay)), None)
    asked = (
        _named_by(naming, roster, keywords)
        if naming and not sections.titles
        else Asked.of(keywords)
    )
    counts = [group_count(n, asked) for n in sections.populations]
    build = partial(rulebook_with, rules=rules, roster=roster, sections=sections, asked=asked)
    has_labelled_groups = any(getattr(rule, "across", None) is not None for rule in rules)
    if asked.m or asked.names or asked.leave_out or has_labelled_groups:
        return as_counted(build, counts)
    return as_needed(build, counts, -1 if asked.min_size else 1)
