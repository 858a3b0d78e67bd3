"""Finds the row that a name, an id or an e-mail address means."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from mdgp._cells import NOBODY, key_of, text_of, unaccented
from mdgp._tables.layout.table import Table
from mdgp._tables.titles import Hint

_Index = dict[object, list[int]]
_MOST_COMPARED = 5000
# A row may be meant if its name is this like what was written, and nearly as like as the best.
_LEAST_LIKENESS, _NEARLY_AS_LIKE = 0.6, 0.05


def _plain(text: str) -> str:
    plain = unaccented(text)
    for apostrophe in "'’`":
        plain = plain.replace(apostrophe, "")
    return plain


def words_of(text: str) -> list[str]:
    """O'Neill is one word, and Anne-Marie two. An e-mail address stays whole."""
    plain = _plain(text)
    return re.findall(r"[\w.+-]{1,64}@[\w.-]*\w|" * ("@" in plain) + r"[^\W_]+", plain)


def _first_name_first(name: str) -> list[str]:
    last, _, first = name.rpartition(",")
    return words_of(f"{first} {last}")


def _is_short_for(words: list[str], own: list[str]) -> bool:
    """With initials for some names, or with a middle name more or less."""
    initials = {word[0] for word in own[1:]}
    has_one_more = len(own) > 1 and set(own) < set(words) and len(words) == len(own) + 1
    return has_one_more or all(word in own or word in initials for word in words)


def _word_likeness(word: str, other: str) -> float:
    if len(word) == 1:  # It is an initial.
        return float(other.startswith(word))
    return difflib.SequenceMatcher(None, word[:40], other[:40]).ratio()


def _likeness(text: str, name: str) -> float:
    """From 0 to 1: how like each word of the text is to the nearest word of the name."""
    own, words = words_of(name), words_of(text)[:6]
    best = [max((_word_likeness(word, each) for each in own), default=0) for word in words]
    return sum(best) / max(1, len(best))


class Match(NamedTuple):
    elements: Sequence[int]  # none, one, or several that fit equally
    is_partial: bool = False  # only a part of the name was given


def _index(pairs: Iterable[tuple[object, int]]) -> _Index:
    found: _Index = defaultdict(list)
    for key, element in pairs:
        if key and element not in found[key][-1:]:
            found[key].append(element)
    return dict(found)


@dataclass(frozen=True, eq=False)
class Directory:
    table: Table
    columns: tuple[str, ...]  # those that say who a row is, the most telling first

    def _with(self, hint: Hint) -> list[str]:
        return [name for name in self.columns if hint.fits(name)]

    @cached_property
    def name_parts(self) -> list[tuple[str, str]]:
        """Pairs of columns of first and last names. In French, the last name is just "nom"."""
        firsts, lasts = self._with(Hint.FIRST_NAME), self._with(Hint.LAST_NAME)
        plain = [name for name in self._with(Hint.NAME) if name not in firsts + lasts]
        plain = [name for name in plain if not Hint.LOGIN.fits(name) and not Hint.EMAIL.fits(name)]
        if firsts and not lasts:
            lasts = [name for name in plain if key_of(name) in ("nom", "name", "naam")]
        return [(first, last) for first in firsts or plain[:1] for last in lasts[:1]]

    def _texts(self, name: str) -> list[str]:
        texts = (text_of(cell).strip() for cell in self.table.cells(name))
        return [text * (text.casefold() not in NOBODY or text in ("Nan", "Na")) for text in texts]

    @cached_property
    def spellings(self) -> list[list[str]]:
        """Each way to call the elements: one text for each of them."""
        in_parts = {name for pair in self.name_parts for name in pair}
        whole = [
            [f"{a} {b}".strip() for a, b in zip(*map(self._texts, pair), strict=True)]
            for pair in self.name_parts
        ]
        return whole + [self._texts(name) for name in self.columns if name not in in_parts]

    def _each(self) -> Iterator[tuple[str, int]]:
        for element, texts in enumerate(zip(*self.spellings, strict=True)):
            yield from ((text, element) for text in texts if text)

    @cached_property
    def _all_text(self) -> str:
        columns = (self.table.cells(name) for name in self.columns)
        texts = (cells if self.table.grid.dialect else map(text_of, cells) for cells in columns)
        return _plain("\n".join(map("\n".join, texts)))

    def has_word_of(self, text: str) -> bool:
        """A quick test that spares a long table its indexes. Figures say less than letters."""
        words = sorted(words_of(text), key=lambda word: (word.isdigit(), -len(word)))
        telling = [word for word in words[:2] if not word.isdigit()] or words[:2]
        whole_words = (rf"{word}(?![^\W_])(?<![^\W_]{word})" for word in map(re.escape, telling))
        return any(re.search(pattern, self._all_text) for pattern in whole_words)

    @cached_property
    def _exactly(self) -> _Index:
        return _index((key_of(text), element) for text, element in self._each())

    @cached_property
    def _in_any_order(self) -> _Index:
        return _index((tuple(sorted(words_of(text))), element) for text, element in self._each())

    @cached_property
    def _by_first_name(self) -> _Index:
        firsts = ((_first_name_first(text), element) for text, element in self._each())
        return _index(
            (words[0].partition("@")[0], element)
            for words, element in firsts
            if words and not any(map(str.isdigit, words[1:]))
        )

    def _partly(self, words: list[str]) -> list[int]:
        """Those whose first name is among the words, if the others fit too."""
        if len(words) == 1:
            return self._by_first_name.get(words[0], [])
        candidates = {u for word in words for u in self._by_first_name.get(word, [])[:200]}
        return [
            u
            for u in sorted(candidates)
            if any(_is_short_for(words, _first_name_first(texts[u])) for texts in self.spellings)
        ]

    def find(self, text: str) -> Match:
        words = words_of(text)
        found = self._exactly.get(key_of(text)) or self._in_any_order.get(tuple(sorted(words)))
        if found:
            return Match(found)
        # Such as "Ada Arno <ada@example.edu>" or "Ada Arno (7000)".
        if (parts := re.fullmatch(r"([^<(]+)[<(]([^<>()]+)[>)]", text)) is not None:
            outer, inner = self.find(parts[1].strip()), self.find(parts[2].strip())
            both = [u for u in inner.elements if u in outer.elements]
            if both or not (outer.elements and inner.elements):
                return Match(both or inner.elements or outer.elements, not both)
        return Match(self._partly(words) if 0 < len(words) < 6 else [], is_partial=True)

    @cached_property
    def _comparable(self) -> dict[str, str]:
        return {
            " ".join(sorted(words_of(name))): name
            for texts in self.spellings
            for name in texts[:_MOST_COMPARED]
        }

    def _spelt_like(self, text: str, likeness: float) -> list[str]:
        key = " ".join(sorted(words_of(text)))[:100]
        near = difflib.get_close_matches(key, self._comparable, n=3, cutoff=likeness)
        return [self._comparable[each] for each in near]

    def resembling(self, text: str, loosely: bool) -> Match:
        """Only evidence that a column holds names; never the meaning of one."""
        if re.search(r"\d", text) or len(text) < 3:
            return Match([])
        near = self._spelt_like(text, 0.75 if loosely else 0.85) or self._sharing(text) * loosely
        return Match([u for name in near for u in self.find(name).elements], is_partial=True)

    def _sharing(self, text: str) -> list[str]:
        words = set(words_of(text))
        sharing = (name for key, name in self._comparable.items() if words & set(key.split()))
        return list(islice(sharing, 3))

    def nearest(self, text: str) -> list[str]:
        """Names that are spelt nearly so, or else that share a word with it."""
        return self._spelt_like(text, 0.65) or self._sharing(text)

    @cached_property
    def _by_word(self) -> _Index:
        spelt = islice(self._each(), _MOST_COMPARED * len(self.spellings))
        return _index((word, element) for text, element in spelt for word in words_of(text))

    @cached_property
    def _guesses(self) -> dict[str, list[int]]:
        return {}

    def _guess(self, text: str) -> list[int]:
        known = [word for word in self._by_word if isinstance(word, str)]
        rows = {
            element
            for word in words_of(text)[:6]
            if len(word) > 1 and not word.isdigit()
            for near in difflib.get_close_matches(word[:40], known, n=5, cutoff=_LEAST_LIKENESS)
            for element in self._by_word[near][:50]
        }
        rows.update(u for name in self._spelt_like(text, 0.85) for u in self.find(name).elements)
        likeness = {
            element: max(_likeness(text, texts[element]) for texts in self.spellings)
            for element in sorted(rows)
        }
        least = max(_LEAST_LIKENESS, max(likeness.values(), default=0) - _NEARLY_AS_LIKE)
        return sorted((u for u in likeness if likeness[u] >= least), key=lambda u: -likeness[u])

    def likely(self, text: str) -> list[int]:
        """The rows that a name which fits none may mean, the likeliest first.

        A number that is nearly an id says nothing about whose it is.
        """
        if text not in self._guesses:
            self._guesses[text] = self._guess(text) if any(map(str.isalpha, text)) else []
        return self._guesses[text]
