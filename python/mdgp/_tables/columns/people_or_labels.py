"""Whether a column names other rows. In a rule, the alternative is labels that rows share."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mdgp._cells import key_of
from mdgp._tables.columns.cells import Cells
from mdgp._tables.columns.directory import Directory, Match
from mdgp._tables.columns.mentions import NO_NAME, mentions
from mdgp._tables.titles import Hint

_MOST_SEARCHED, _MOST_TRIED = 16, 100  # cells, to judge a column by
# These fit the ids 1, 2, 3 or A, B, C, whatever they mean.
_BY_CHANCE = re.compile(r"-?\d*\.\d+|\d+([\s,;|]+\d+)*|[^\W\d]")


class Verdict(NamedTuple):
    names_others: bool
    is_close: bool = False  # the other reading fits too, and would change what a rule does


def _is_familiar(sample: list[str], directory: Directory, enough: float) -> bool:
    tried = sample[:: 1 + len(sample) // _MOST_SEARCHED]
    familiar = {text for text in set(tried) if directory.has_word_of(text)}
    return sum(text in familiar for text in tried) >= enough / 2 * len(tried)


def _matches(cells: Cells, directory: Directory, is_for_rule: bool) -> Iterator[tuple[int, Match]]:
    """Where names are expected, a near miss is evidence of them too."""
    is_hinted = Hint.OTHERS.fits(cells.name)
    elements = np.flatnonzero(cells.known[cells.codes])
    for element in elements[:: 1 + len(elements) // _MOST_TRIED].tolist():
        for name, match in mentions(cells.texts[cells.codes[element]], directory):
            is_settled = match.elements or not (is_hinted or is_for_rule)
            yield element, match if is_settled else directory.resembling(name, is_hinted)


def _count_from_one(sample: list[str]) -> bool:
    """As the labels of pairs do: 1, 1, 2, 2, 3."""
    numbers = {int(text) if text.isdecimal() else 0 for text in sample}
    return numbers == set(range(1, len(numbers) + 1)) and len(numbers) < 0.75 * len(sample)


def _most_are_shared(cells: Cells) -> bool:
    labels = zip(cells.texts, cells.counts.tolist(), strict=True)
    counts = [count for text, count in labels if count and key_of(text) not in NO_NAME]
    return 2 * counts.count(1) <= len(counts)


def _none_is_shared(cells: Cells) -> bool:
    keys = [key for key in map(key_of, cells.raw) if key not in NO_NAME]
    return len(set(keys)) == len(keys)


def judge(cells: Cells, directory: Directory, is_for_rule: bool) -> Verdict:
    is_hinted = Hint.OTHERS.fits(cells.name)
    is_expected, enough = is_hinted or is_for_rule, 0.25 if is_hinted else 0.5
    sample = [text for text in cells.sample if key_of(text) not in NO_NAME]
    by_chance = all(map(_BY_CHANCE.fullmatch, sample))
    if not sample or (by_chance and not is_hinted and (not is_for_rule or _most_are_shared(cells))):
        return Verdict(False)
    if not (is_hinted and is_for_rule) and not _is_familiar(sample, directory, enough):
        return Verdict(False)
    found = list(_matches(cells, directory, is_for_rule))
    named = [match for element, match in found if match.elements and element not in match.elements]
    if len(named) < max(1, enough * len(found)):
        # Labels that no two rows share would bind nobody, so these are names that fit no row.
        are_strangers = not any(match.elements for _, match in found)
        are_names = is_hinted and is_for_rule and not by_chance and are_strangers
        return Verdict(are_names and _none_is_shared(cells))

    different = {tuple(match.elements) for match in named}
    # A label is often the name of one of those who have it, such as their leader's.
    leaders = different & {tuple(match.elements) for u, match in found if u in match.elements}
    if by_chance and not is_for_rule and not any(re.search(r"\d{4}", text) for text in sample):
        # Unlike a count of siblings, ids are many, and all fit.
        is_varied = len(different) > len(sample) / 3 and "0" not in cells.sample
        return Verdict(is_varied and len(named) == len(found) and not _count_from_one(sample))
    are_codes = by_chance or (not is_hinted and all(re.search(r"\d", text) for text in sample))
    if are_codes and is_for_rule and _most_are_shared(cells):
        are_labels = bool(leaders) or _count_from_one(sample) or not is_hinted
        return Verdict(not are_labels, is_close=not leaders)
    if 2 * len(leaders) >= len(different) and (is_for_rule or not is_hinted):
        return Verdict(False, is_close=is_for_rule and is_hinted)
    has_sure = any(not match.is_partial for match in named)
    return Verdict(is_expected or (len(different) > 2 and has_sure))
