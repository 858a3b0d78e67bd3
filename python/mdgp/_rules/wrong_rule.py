"""Warnings for `Apart` and `Together` on a column that was meant for another rule."""

from mdgp._cells import distinct, text_of
from mdgp._options import rule_option
from mdgp._rules.group_names import hashable
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._sizes import Sizes
from mdgp._tables.columns.group_names import groups_named, in_words, once_corrected


def group_name_warnings(rule: Rule, roster: Roster, sizes: Sizes, is_apart: bool) -> list[str]:
    """These rules bind rows to each other, and never to a group, whatever the labels are called."""
    if rule.by is None or not sizes.names:
        return []
    labels = distinct(map(hashable, roster.labels(rule)))[0]
    parts = (part for each in labels for part in (each if isinstance(each, tuple) else [each]))
    found, others = groups_named(map(text_of, parts), (*sizes.names, *sizes.listed_names))
    if not found:
        return []
    right = "Forbid" if is_apart else "Pin"
    instead = rule_option(right, rule.by) if isinstance(rule.by, str) else f"{right}(…)"
    does, aim = ("apart from", "keep them out of") if is_apart else ("with", "put them in")
    return [
        f"the labels of {rule} are {in_words(found)}, but it only keeps rows with the same label "
        f"{does} each other; to {aim} those groups, use {instead} in its place"
        f"{once_corrected(others)}"
    ]
