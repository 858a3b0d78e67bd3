"""The groups of a finished grouping, as the rules know them.

A column of groups shows only those that ran, and shows a copy as "Solar car 2" and a section's
group as "North-Solar car". The rules name the groups as they were offered.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from mdgp._cells import key_of
from mdgp._checks import quoted, shown, suggestion
from mdgp._rules.groups_in_cells import names_in_cells, title_spellings
from mdgp._rules.rule import Rule
from mdgp._sizes import Sizes
from mdgp._tables.layout.table import Table

_MOST_CHECKED = 20  # for being misspelt, since each is compared with every group


@dataclass(frozen=True)
class Offered:
    sizes: Sizes
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def _stems(title: str, has_sections: bool) -> list[str]:
    """The keys of the names that a group could have been offered by, the most literal first."""
    key = key_of(title)
    tails = [key[dash.end() :] for dash in re.finditer("-", key) if has_sections]
    return [stem for own in [key, *tails] for stem in (own, re.sub(r" \(*[0-9]+\)*$", "", own))]


def _offered_by(rule: Rule, table: Table, stems: list[str]) -> list[str]:
    """Titles that fit no group at all are left to stand for the groups in order."""
    known = set(stems)
    ways = title_spellings(rule, table) if rule._LETS_CHOOSE else []
    titles = max(ways, key=lambda own: len(known & set(map(key_of, own))), default=[])
    if rule._COLUMN_KIND == "number":
        return titles if known & set(map(key_of, titles)) else []
    names = [name.removesuffix(".0") for name in names_in_cells(rule, table, stems)]
    if known & set(map(key_of, titles)) and not known & set(map(key_of, names)):
        return titles
    are_indices = "0" in names and "0" not in known
    return [] if are_indices else names


def as_offered(sizes: Sizes, rules: Sequence[Rule], table: Table) -> Offered:
    """With the groups that did not run, and each copy's original."""
    titles = sizes.titles
    has_sections = all("-" in title for title in titles)
    stems = [_stems(title, has_sections) for title in titles]
    every_stem = [stem for own in stems for stem in own]
    # `Stay` names earlier groups, and itself says which of those are gone.
    naming = [rule for rule in rules if rule._NAMES_GROUPS and not hasattr(rule, "moves")]
    offered = {
        key_of(name): name for rule in naming for name in _offered_by(rule, table, every_stem)
    }
    originals = [
        next((offered[stem] for stem in own if stem in offered and not stem.isdecimal()), title)
        for own, title in zip(stems, titles, strict=True)
    ]
    running = set(map(key_of, [*titles, *originals]))
    idle = [name for key, name in offered.items() if key not in running]
    renamed = [g for g, title in enumerate(titles) if key_of(title) != key_of(originals[g])]
    if not (idle or renamed):
        return Offered(sizes)
    places = {name: k for k, name in enumerate(dict.fromkeys([*originals, *idle]))}
    whole = replace(
        sizes,
        lower=sizes.lower + (0,) * len(idle),
        upper=sizes.upper + (max(sizes.upper),) * len(idle),
        names=(*titles, *idle),
        least_if_run=(0,) * len(titles) + (1,) * len(idle) if idle else (),
        origins=tuple(places[name] for name in [*originals, *idle]),
        listed_names=tuple(places),
    )
    warnings, notes = [], []
    for name in idle[:_MOST_CHECKED]:
        if near := suggestion(name, originals):
            warnings.append(f"a rule names the group {shown(name)}, which nobody is in{near}")
    if idle:
        notes.append(f"nobody is in {quoted(idle)}, which the rules name, so they count as not run")
    if renamed:
        g = renamed[0]
        likewise = f", and {len(renamed) - 1:,} more likewise" * (len(renamed) > 1)
        notes.append(f"group {shown(titles[g])} counts as {shown(originals[g])}{likewise}")
    return Offered(whole, tuple(warnings), tuple(notes))
