"""From rules and size keywords to a rulebook in which nothing provably clashes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from mdgp._errors import InputError
from mdgp._optional_sizes import with_copies
from mdgp._options import option
from mdgp._rules.group_count import as_counted, as_needed
from mdgp._rules.naming import asked_under
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.rulebook import Rulebook, rulebook_with
from mdgp._rules.sections import find_sections
from mdgp._size_keywords import ANY, Asked, SizeKeywords, is_open
from mdgp._sizes import group_count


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


def build_rulebook(
    rules: Sequence[Rule],
    roster: Roster,
    keywords: SizeKeywords,
    columns: Mapping[str, tuple[Any, ...]] | None = None,
    may_probe: bool = True,
) -> Rulebook:
    """`columns` are those of the table of groups, if there is one.

    If it `may_probe`, short searches help to find the number of groups that the hard rules need.
    """
    if is_open(keywords):
        return _for_any_number(rules, roster, Asked.of(keywords))
    sections = find_sections(rules, roster)
    asked = asked_under(rules, roster, keywords, has_sections=bool(sections.titles))
    asked = with_copies(replace(asked, columns=columns or {}, noun=roster.noun))
    counts = [group_count(n, asked) for n in sections.populations]
    build = partial(rulebook_with, rules=rules, roster=roster, sections=sections, asked=asked)
    has_labelled_groups = any(getattr(rule, "across", None) is not None for rule in rules)
    if asked.m or asked.names or asked.leave_out or has_labelled_groups:
        return as_counted(build, counts)
    return as_needed(build, counts, -1 if asked.min_size else 1, may_probe)
