"""Columns that each stand for a group, as in a form's grid of ranks or ratings."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from mdgp._cells import key_of, unaccented

_RATING = (
    r"rat(e|ed|es|ings?)|scor(e|es|ing)|stars?|points?|interest\w*|like|how (much|keen|well)"
    r"|bewertung\w*|punkte|puntuacion|valoracion|evaluation|waardering"
)
_RANK = r"rank\w*|choices?|order|priorit\w+|rang\w*|wahl|choix|opcion|keuze"


def _says(pattern: str, titles: Sequence[str]) -> bool:
    words = [" ".join(re.findall(r"[^\W\d_]+", unaccented(title))) for title in titles]
    return bool(words) and all(re.search(rf"\b({pattern})\b", each) for each in words)


def says_rating(titles: Sequence[str]) -> bool:
    """A question such as "Rank these by interest" asks for ranks, whatever else it says."""
    return _says(_RATING, titles) and not _says(r"rank\w*|rang\w*|order", titles)


def says_rank(titles: Sequence[str]) -> bool:
    return _says(_RANK, titles) and not says_rating(titles)


def marked_parts(titles: Sequence[str]) -> list[str] | None:
    """The group in each title, where a form has marked it: `Rank [Art]`, or `Rank - Art`."""
    found = [re.fullmatch(r"(?s).*\[(.+)\]\s*|.*? - (.+)", title) for title in titles]
    parts = [(each[1] or each[2]).strip() for each in found if each]
    return parts if len(set(map(key_of, parts))) == len(titles) else None


def _shared(lists: list[list[str]]) -> int:
    """How many items they all begin with."""
    return len(list(takewhile(lambda items: len(set(items)) == 1, zip(*lists, strict=False))))


def _without_stem(titles: Sequence[str]) -> list[str] | None:
    """What is left when the words that all titles begin or end with are taken off."""
    words = [re.findall(r"[^\W_]+|[\W_]+", title) for title in titles]
    start = _shared(words)
    end = _shared([each[start:][::-1] for each in words])
    parts = ["".join(each[start : len(each) - end]).strip() for each in words]
    return parts if len(titles) > 1 and all(parts) and (start or end) else None


def spellings(titles: Sequence[str]) -> list[list[str]]:
    """The ways in which the titles could name groups, the most literal first."""
    last_parts = [title.rpartition(" - ")[2] for title in titles]
    found = [list(titles), marked_parts(titles), last_parts, _without_stem(titles)]
    return [each for each in found if each]


def likely_groups(titles: Sequence[str], names: Sequence[str]) -> list[str | None]:
    """For each title, the only name that holds its words or that they hold: "Art" for "Art club".

    Short words and numbers could be shared by chance, so they do not count.
    """

    def words(text: str) -> str:
        return " " + " ".join(re.findall(r"[^\W_]+", unaccented(text))) + " "

    def holds(whole: str, part: str) -> bool:
        return part in whole and bool(re.search(r"[^\W\d]{3}", part))

    known = {name: words(name) for name in names}
    found: list[str | None] = []
    for title in map(words, marked_parts(titles) or _without_stem(titles) or titles):
        fits = [name for name, own in known.items() if holds(own, title) or holds(title, own)]
        found.append(fits[0] if len(fits) == 1 else None)
    uses = Counter(found)
    return [name if uses[name] == 1 else None for name in found]


def names_in_titles(titles: Sequence[str]) -> list[str]:
    """Where no groups are given. A stem is kept unless it is a word for ratings."""
    if parts := marked_parts(titles):
        return parts
    parts = _without_stem(titles)
    return parts if parts and says_rating(titles) and not says_rating(parts) else list(titles)


def is_ranking(numbers: Sequence[Any]) -> bool:
    """Whether they are 1, 2, 3 and so on, in any order."""
    return sorted(numbers) == list(range(1, len(numbers) + 1))
