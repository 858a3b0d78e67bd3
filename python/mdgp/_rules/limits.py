"""Which rules leave the balance little say, and how a user gives it more."""

import numpy as np

from mdgp._checks import listed
from mdgp._options import option, wish_option
from mdgp._rules.catalogue import kind_of
from mdgp._rules.kinds.prefer import Prefer
from mdgp._rules.rule import Rule
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.seating import Placed, Seating
from mdgp._rules.term import Term

# A rule that decides the place of so many of the rows is taken to be what limits the balance.
_MANY_ROWS = 0.3
_LESS_WEIGHT = 4  # Half the weight seldom shows in the groups.


def _rows_failed(term: Term, seating: Seating, placed: Placed) -> int:
    found = term.count(seating, placed)
    if len(found.groups):  # A group's fault is mended by moving only as many rows as it counts.
        return found.count
    return len(np.unique(found.elements)) if found.count else 0


def _rows_held(term: Term, seating: Seating, placed: Placed, shuffled: Placed) -> int:
    """Those who rank or rate the groups, or else those whom the rule fails only by chance."""
    if term.rule._NAMES_GROUPS:
        for clause in term.clauses(seating):
            if clause.part == "score":
                return len(np.unique(clause.elements))
    return _rows_failed(term, seating, shuffled) - _rows_failed(term, seating, placed)


def limiting_rules(book: Rulebook, placed: Placed) -> list[Rule]:
    """Those that decide where many rows go. Those that are traded count only if no other does."""
    labels = placed.labels.copy()
    labels[placed.kept] = np.random.default_rng(0).permutation(labels[placed.kept])
    shuffled, many = Placed(labels, placed.names), _MANY_ROWS * placed.kept.sum()
    found = [
        term.rule for term in book.terms if _rows_held(term, book.seating, placed, shuffled) >= many
    ]
    return [rule for rule in found if not is_traded(rule)] or found


def is_traded(rule: Rule) -> bool:
    return rule.priority == 0 and not rule.hard


def _change(rule: Rule) -> str:
    if is_traded(rule):
        return f"{option('weight', float(f'{rule.weight / _LESS_WEIGHT:.2g}'))} for {rule}"
    if rule.hard:
        return f"{wish_option(kind_of(rule).__name__)} with {option('priority', 0)}"
    return f"{option('priority', 0)} for {rule}"


def reason_and_remedy(rules: list[Rule]) -> tuple[str, str]:
    names, changes = listed(rules, 3, " and "), listed(list(map(_change, rules)), 3, " and ")
    is_one = len(rules) == 1
    if all(map(is_traded, rules)):
        reason = f"{names} {'is' if is_one else 'are'} traded against the balance"
        if any(isinstance(rule, Prefer) for rule in rules):
            reason += ", but giving everyone one of their choices still comes first"
            changes = f"more choices for each row, with {changes},"
        return reason, f"{changes} would give the balance more say"
    reason = f"{names} {'comes' if is_one else 'come'} before the balance"
    return reason, f"{changes} would trade {'it' if is_one else 'them'} against the balance"
