"""The rulebooks for fewer groups than a `Stay` has earlier ones."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from mdgp._checks import listed, shown
from mdgp._errors import InfeasibleError
from mdgp._optional_sizes import with_copies
from mdgp._options import option
from mdgp._rules.closing import Teams, in_natural_order
from mdgp._rules.group_count import as_counted
from mdgp._rules.kinds.stay import StayTerm
from mdgp._rules.naming import lending_stay
from mdgp._rules.probe import failing_sections
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.rulebook import Rulebook, rulebook_with
from mdgp._rules.sections import find_sections
from mdgp._size_keywords import Asked, SizeKeywords


@dataclass(frozen=True, eq=False)
class Closing:
    """All that it takes to build the rulebook for any m of the teams."""

    teams: Teams
    m: int
    rules: Sequence[Rule]
    roster: Roster
    asked: Asked

    def rulebook(self, survivors: Sequence[int]) -> Rulebook:
        """Raises `InfeasibleError` if the hard rules need others to go on."""
        names = self.teams.names(survivors)
        are_places = self.teams.are_indices and names == tuple(map(str, range(1, self.m + 1)))
        asked = with_copies(replace(self.asked, names=None if are_places else names))
        sections = find_sections(self.rules, self.roster)
        build = partial(
            rulebook_with, rules=self.rules, roster=self.roster, sections=sections, asked=asked
        )
        book = as_counted(build, [len(asked.names or names)])
        has_limit = any(isinstance(term, StayTerm) and term.tier == "hard" for term in book.terms)
        if has_limit and failing_sections(book):
            raise InfeasibleError("too many would have to move")
        return book

    def _listed(self, teams: Sequence[int]) -> str:
        titles = in_natural_order([self.teams.titles[team] for team in teams])
        return listed(list(map(shown, titles)))

    def note(self, survivors: Sequence[int]) -> str:
        closed = sorted(set(self.teams.tied(self.m)) - set(survivors))
        verb = "closes" if len(closed) == 1 else "close"
        return f"of the earlier groups that are equally large, {self._listed(closed)} {verb}"

    def warning(self, stay: Rule) -> str:
        """It is true whichever of them close."""
        return (
            f"{stay} names {len(self.teams.titles):,} groups, but there are to be {self.m:,}, so "
            "the smallest close, and their rows are placed like newcomers; the seed draws among "
            f"{self._listed(self.teams.tied(self.m))}; "
            f"to choose, list those that go on in {option('groups')}"
        )


def with_largest_teams(
    book: Rulebook, keywords: SizeKeywords, columns: Mapping[str, tuple[Any, ...]] | None
) -> tuple[Rulebook, Closing | None]:
    """The largest teams go on, under their own names. The `Closing` is for a tie among them."""
    term = next((term for term in book.terms if isinstance(term, StayTerm)), None)
    if term is None or not term.gone:
        return book, None
    rules, roster, sizes = (
        [term.rule for term in book.terms],
        book.seating.roster,
        book.seating.sizes,
    )
    if lending_stay(rules, roster, keywords, bool(book.seating.sections.titles)) is None:
        return book, None
    teams, m = Teams.of(term.rule, rules, roster), len(set(sizes.bases))
    # Under new names, a rule's numbers would no longer mean the places that they stand for.
    if len(teams.titles) <= m or (teams.have_indexed_rules and not sizes.names):
        return book, None
    closing = Closing(teams, m, rules, roster, replace(Asked.of(keywords), columns=columns or {}))
    survivors = teams.survivors(m)
    is_built = teams.names(survivors) == (sizes.listed_names or sizes.titles)
    if not is_built or len(term.gone) > len(teams.titles) - m:
        with suppress(InfeasibleError):  # The rulebook that there is has shown no clash.
            book = replace(closing.rulebook(survivors), notes=book.notes)
    if not teams.tied(m):
        return book, None
    for each in book.terms:
        if each.rule is term.rule:
            each.warnings = [closing.warning(term.rule)]
    return book, closing
