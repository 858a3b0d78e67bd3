"""The one route from a table and a job's options to a reading, and on to a problem's parts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, cast

from mdgp._errors import InputError
from mdgp._job_options import DEFAULTS, Options, Unsaid, given_in, names_in
from mdgp._options import option
from mdgp._problem.aims import BY_SUMS, Aims
from mdgp._problem.spec import Spec
from mdgp._problem.table_spec import spec_for_search, with_needs
from mdgp._rules.group_table import group_columns, with_group_table
from mdgp._rules.groups_in_cells import chosen_names
from mdgp._rules.rule import checked_rules
from mdgp._size_keywords import Asked, SizeKeywords, given
from mdgp._tables.choices import Choices

if TYPE_CHECKING:  # The readers load when a table is read.
    from mdgp._tables.read import Laid
    from mdgp._tables.reading import Reading


def options_of(arguments: Mapping[str, Any]) -> Options:
    """From the `locals()` of a function that takes `from_table`'s keywords."""
    keywords = {name: value for name, value in arguments.items() if name in DEFAULTS}
    sizes = keywords.pop("sizes")
    keywords |= {name: sizes[name] for name in given(sizes)}
    # Each of these is read twice, which would find a generator empty.
    keywords["rules"] = checked_rules(keywords["rules"])
    keywords["similar"] = Aims(similar=keywords["similar"]).similar
    groups = keywords.get("groups")
    keywords["groups"] = list(groups) if isinstance(groups, Iterator) else groups
    # A table of groups may be in a file, or even in a pipe.
    keywords["groups"] = group_columns(keywords["groups"]) or keywords["groups"]
    return Options(**keywords)


def sizes_of(options: Options) -> SizeKeywords:
    return cast(SizeKeywords, given_in(options, "sizes"))


def choices_of(options: Options) -> Choices:
    names = [name for name in names_in("reading", "columns") if name != "scale"]
    return Choices(**{name: getattr(options, name) for name in names})


def _group_names(options: Options) -> tuple[str, ...]:
    """Groups that are given wrongly are refused later, where the sizes are checked."""
    try:
        # The number of rows only fills a table's blank sizes, which do not matter here.
        keywords, _, _ = with_group_table({"groups": options.groups}, n=1)
        return Asked.of({"groups": keywords["groups"]}).names or ()
    except InputError:
        return ()


def aims_of(options: Options) -> Aims:
    keywords = {name: getattr(options, name) for name in [*names_in("aims"), "scale"]}
    objective = options.objective
    if isinstance(objective, Unsaid):
        keywords["objective"] = "diversity" if options.matrix else str(objective)
    elif options.matrix and objective in BY_SUMS:
        raise InputError(
            f"the objective {objective!r} needs features, but a matrix holds only distances; "
            f"use {option('objective', 'diversity')} or {option('objective', 'average-diversity')}"
        )
    return Aims(**keywords)


def reading_of(table: Any, options: Options, laid: Laid | None = None) -> Reading:
    """A caller that has laid the table out already, to see its titles, can pass that on."""
    from mdgp._tables.read import lay_out, read_laid, table_of

    choices, aims = choices_of(options), aims_of(options)
    if laid is None:
        laid = lay_out(table, choices)
    choices = with_needs(choices, table_of(laid), checked_rules(options.rules), aims)
    names = _group_names(options) or chosen_names(checked_rules(options.rules), table_of(laid))
    choices = replace(choices, group_names=tuple(names))
    if isinstance(options.absent, str):
        choices = replace(choices, labels=(*choices.labels, options.absent))
    return read_laid(laid, choices)


def spec_of(reading: Reading, options: Options) -> Spec:
    rules = checked_rules(options.rules)
    return spec_for_search(reading, sizes_of(options), aims_of(options), rules)
